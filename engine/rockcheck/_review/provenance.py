"""Are the files, rulesets and plugins those that a report was made from?"""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from rockcheck._audit.record import RELEASE
from rockcheck._base.language import Message, label
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.files import WORKBOOK_STARTS
from rockcheck._read.project import Project
from rockcheck._review.compare import MISSING, described, differences
from rockcheck._review.editions import text_hashes
from rockcheck._review.findings import mismatch
from rockcheck._review.releases import Release

Provenance: TypeAlias = Mapping[str, Any]
_RULESET_KEYS = {"title": label("title"), "version": label("version"), "file": label("file")}


def is_same_file(content: bytes | Path, entry: Mapping[str, Any]) -> bool:
    """Whether a report's `entry` is of this content, whatever its line ends and its mark."""
    try:
        content = content.read_bytes() if isinstance(content, Path) else content
    except OSError:
        return False
    hashes = text_hashes(content)
    if content.startswith(WORKBOOK_STARTS):
        return bool(entry["sha256"] == next(hashes))
    return any(one in (entry["sha256"], entry.get("lf_sha256")) for one in hashes)


def changed_sources(
    then: Provenance, now: Provenance, project: Project, plugins: Iterable[Path], release: Release
) -> Iterator[str]:
    files = dict(zip((file["path"] for file in now["files"]), project.files, strict=True))
    contents: dict[str, bytes | Path] = {
        **{_file_name(file): files[file["path"]].path for file in now["files"]},
        **{_plugin_name({"name": path.name}): path for path in plugins},
    }
    for one in now["rulesets"]:
        installed = project.catalog.rulesets.get(one["id"])
        source = files[one["file"]] if installed is None else installed.file
        contents[_ruleset_name(one)] = source.content if source else b""
    stored, fresh = dict(_sources(then)), dict(_sources(now))
    mixed = {file["sha256"]: file.get("lf_sha256") for file in then["files"]}
    plugin_names = [_plugin_name(plugin) for plugin in then["plugins"]]
    for name in stored | fresh:
        if name not in fresh and name in plugin_names:
            yield Message(
                "verify.plugin-unused",
                "{name} is in the report, but is not used now. Pass it with --plugin.",
                name=name,
            )
        elif name not in fresh:
            yield Message(
                "verify.source-unused", "{name} is in the report, but is not used now.", name=name
            )
        elif name not in stored:
            yield Message(
                "verify.source-added", "{name} is used now, but is not in the report.", name=name
            )
        elif stored[name]["sha256"] != fresh[name]["sha256"] and not is_same_file(
            contents.get(name, b""),
            {"lf_sha256": mixed.get(stored[name]["sha256"]), **stored[name]},
        ):
            yield _changed(name, stored[name], fresh[name], project.catalog)
        elif "id" in stored[name]:
            yield from _changed_ruleset(name, stored[name], fresh[name], release)


def _sources(provenance: Provenance) -> Iterator[tuple[str, Mapping[str, Any]]]:
    yield from ((_file_name(file), file) for file in provenance["files"])
    yield from ((_ruleset_name(ruleset), ruleset) for ruleset in provenance["rulesets"])
    yield from ((_plugin_name(one), one) for one in provenance["plugins"] if one["sha256"])


def _file_name(file: Mapping[str, Any]) -> str:
    if file["role"] == "project":
        return label("The project file")
    return label("The file {path}", path=file["path"])


def _ruleset_name(ruleset: Mapping[str, Any]) -> str:
    return label("The ruleset {id}", id=ruleset["id"])


def _plugin_name(plugin: Mapping[str, Any]) -> str:
    return label("The plugin file {name}", name=plugin["name"])


def _changed(
    name: str, stored: Mapping[str, Any], fresh: Mapping[str, Any], catalog: Catalog
) -> Message:
    installed = catalog.rulesets.get(fresh.get("id", ""))
    if installed and installed.plugin.built_in:
        return Message(
            "verify.edition-unreleased",
            "{name} is built in, but the report's edition (SHA-256 {stored}) is none that was "
            "released up to this rockcheck. If the report is from a later one, upgrade.",
            name=name,
            stored=stored["sha256"][:12],
        )
    return Message(
        "verify.source-changed",
        "{name} has changed: SHA-256 {stored} in the report, {fresh} now.",
        name=name,
        stored=stored["sha256"][:12],
        fresh=fresh["sha256"][:12],
    )


def _changed_ruleset(
    name: str, stored: Mapping[str, Any], fresh: Mapping[str, Any], release: Release
) -> Iterator[str]:
    """What a report says of a ruleset whose hash is right."""
    for key in _RULESET_KEYS if stored["sha256"] else ():
        if stored.get(key) != fresh[key]:
            place = label("The {key} of the ruleset {id}", key=_RULESET_KEYS[key], id=stored["id"])
            yield mismatch(place, stored.get(key, MISSING), fresh[key])
    if stored.get("text") != fresh["text"] and ("text" in stored or not release.earlier):
        yield Message(
            "verify.ruleset-text",
            "{name} has a text in the report that is not that of its SHA-256.",
            name=name,
        )


def circumstances(then: Provenance, now: Provenance) -> Iterator[str]:
    """What may differ: the software, and the name of the project's file."""
    number = then.get("release") or 1
    if number < RELEASE:
        yield Message(
            "verify.earlier-release", "An earlier release of rockcheck wrote this report."
        )
    elif number > RELEASE:
        yield Message(
            "verify.later-release",
            "A later release of rockcheck wrote this report. Upgrade, to verify all of it.",
        )
    for name, was, value in differences(_versions(then), _versions(now)):
        yield Message(
            "verify.circumstance",
            "{name}: {stored} in the report, {fresh} now.",
            name=name,
            stored=described(was),
            fresh=described(value),
        )


def project_path(provenance: Provenance) -> str:
    return next((file["path"] for file in provenance["files"] if file["role"] == "project"), "")


def _versions(provenance: Provenance) -> dict[str, str]:
    plugins = provenance["plugins"]
    others = [one for one in plugins if one["package"] != "rockcheck"]
    return {
        **{one["package"]: one["version"] for one in others if one["package"]},
        **{label("The plugin {name}", name=one["name"]): label("present") for one in others},
        "rockcheck": provenance["engine"],
        label("The project"): project_path(provenance),
    }
