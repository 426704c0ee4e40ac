"""What was checked, for whom, when, and with which software."""

from collections.abc import Collection

from rockcheck._audit.overview import Overview
from rockcheck._audit.record import provenance
from rockcheck._base.language import declared, label
from rockcheck._report.page import Heading, Notes, Table, table

_DIGEST = Heading("SHA-256", "code")
_ROLES = {
    "project": label("project"),
    "ruleset": label("ruleset"),
    "basis": label("design basis"),
    "table": label("table"),
    "logo": label("logo"),
    "template": label("template"),
}


def particulars(overview: Overview) -> list[tuple[str, str]]:
    """The facts of a title block."""
    heading, record = overview.project.heading, provenance(overview)
    options = ["--strict"] * record["options"]["strict"]
    options += [f"--ruleset {one}" for one in record["options"]["rulesets"]]
    facts = [
        (label("Client"), heading.client),
        (label("Document number"), heading.document_number),
        (label("Revision"), heading.revision),
        (label("Date"), record["date"]),
        (label("Prepared by"), heading.prepared_by),
        (label("Checked by"), heading.checked_by),
        (label("Approved by"), heading.approved_by),
        (label("Software"), f"rockcheck {record['engine']}"),
        (label("Options"), " ".join(options)),
    ]
    return [(name, fact) for name, fact in facts if fact]


def signatories(overview: Overview) -> list[tuple[str, str]]:
    heading = overview.project.heading
    return [
        (label("Prepared"), heading.prepared_by),
        (label("Checked"), heading.checked_by),
        (label("Approved"), heading.approved_by),
    ]


def provenance_notes(overview: Overview) -> Notes:
    """The date, the software and the hashes, for a narrow page."""
    record = provenance(overview)
    plugins = [
        f"{one['package']} {one['version']}" if one["package"] else one["name"]
        for one in record["plugins"]
    ]
    software = ", ".join(dict.fromkeys([f"rockcheck {record['engine']}", *plugins]))
    files = [
        *((one["path"], one["sha256"]) for one in record["files"]),
        *((one.file, one.sha256) for one in overview.project.bases.values()),
        *((one["file"], one["sha256"]) for one in record["rulesets"]),
        *((one["name"], one["sha256"]) for one in record["plugins"]),
    ]
    return Notes(
        label("Checked on {date} with {software}", date=record["date"], software=software),
        [(f"sha256 {digest}  {name}", "") for name, digest in dict.fromkeys(files) if digest],
        key="hashes",
    )


def provenance_tables(overview: Overview, only: Collection[str] | None = None) -> list[Table]:
    """With every plugin, or `only` those of these names."""
    record = provenance(overview)
    plugins: dict[tuple[str, ...], list[str]] = {}
    for one in (x for x in record["plugins"] if only is None or x["name"] in only):
        alike = tuple(one[key] or "" for key in ("package", "version", "sha256", "fault"))
        plugins.setdefault(alike, []).append(one["name"])
    return [
        table(
            "file",
            label("Input files"),
            [label("File"), label("Role"), _DIGEST],
            ([f["path"], _ROLES.get(f["role"], f["role"]), f["sha256"]] for f in record["files"]),
        ),
        table(
            "design_basis",
            label("Design bases"),
            [label("Basis"), Heading(label("Title"), "long"), label("Version"), _DIGEST],
            (
                [x.id, declared(x.title), x.version, x.sha256]
                for x in overview.project.bases.values()
            ),
        ),
        table(
            "ruleset",
            label("Rulesets"),
            [label("Ruleset"), Heading(label("Title"), "long"), label("Version"), _DIGEST],
            (
                [one["id"], declared(one["title"] or ""), one["version"] or "", one["sha256"] or ""]
                for one in record["rulesets"]
            ),
        ),
        table(
            "plugin",
            label("Plugins"),
            [
                Heading(label("Plugins"), "long"),
                *(label("Package"), label("Version"), _DIGEST),
                Heading(label("Fault"), "long"),
            ],
            ([", ".join(names), *alike] for alike, names in plugins.items()),
        ),
    ]
