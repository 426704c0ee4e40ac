"""What was checked, when, and with which software."""

from rockcheck._audit.overview import Overview
from rockcheck._audit.record import provenance
from rockcheck._report.content.blocks import Heading, Table, table

_DIGEST = Heading("SHA-256", "code")


def particulars(overview: Overview) -> dict[str, str]:
    """The facts of a title block."""
    heading, record = overview.project.heading, provenance(overview)
    options = ["--strict"] * record["options"]["strict"]
    options += [f"--ruleset {one}" for one in record["options"]["rulesets"]]
    facts = {
        "Revision": heading.revision,
        "Date": record["date"],
        "Software": f"rockcheck {record['engine']}",
        "Options": " ".join(options),
    }
    return {name: fact for name, fact in facts.items() if fact}


def provenance_tables(overview: Overview) -> list[Table]:
    record = provenance(overview)
    plugins: dict[tuple[str, ...], list[str]] = {}
    for one in record["plugins"]:
        alike = tuple(one[key] or "" for key in ("package", "version", "sha256", "fault"))
        plugins.setdefault(alike, []).append(one["name"])
    return [
        table(
            "file",
            "Input files",
            ["File", "Role", _DIGEST],
            ([one["path"], one["role"], one["sha256"]] for one in record["files"]),
        ),
        table(
            "ruleset",
            "Rulesets",
            ["Ruleset", Heading("Title", "long"), "Version", _DIGEST],
            (
                [one[key] or "" for key in ("id", "title", "version", "sha256")]
                for one in record["rulesets"]
            ),
        ),
        table(
            "plugin",
            "Plugins",
            [Heading("Plugins", "long"), "Package", "Version", _DIGEST, Heading("Fault", "long")],
            ([", ".join(names), *alike] for alike, names in plugins.items()),
        ),
    ]
