"""Is this report what the project gives, as of the report's date?"""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import attrs
import orjson

from rockcheck._audit.audit import Audit
from rockcheck._pipeline import judge_resolved, open_project
from rockcheck._plugins.catalog import Catalog
from rockcheck._review.compare import MISSING, checks_of, described, differences, sections_of
from rockcheck._review.stored import read_report, report_date


@attrs.frozen
class Verification:
    """`notes` are on the software and the name of the project, which may differ."""

    date: str
    verdict: str
    differences: Sequence[str]
    notes: Sequence[str]


def verify(report: Path, project: Path, catalog: Catalog, rulesets: Sequence[str]) -> Verification:
    """Without `rulesets`, those that the report records are added again."""
    stored = read_report(report)
    date = report_date(stored, report)
    options = stored["provenance"]["options"]
    recorded = [
        name
        if name in catalog.rulesets or "/" not in name
        else str(project.absolute().parent / name)
        for name in options["rulesets"]
    ]
    resolved = open_project(project, catalog, rulesets or recorded)
    fresh = orjson.loads(Audit(judge_resolved(resolved, date, options["strict"])).render("json"))
    then, now = stored["provenance"], fresh["provenance"]
    found = [*_changed_inputs(then, now), *_changed_outcomes(stored, fresh)]
    return Verification(date.isoformat(), fresh["verdict"], found, list(_circumstances(then, now)))


def _hashes(provenance: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for file in provenance["files"]:
        name = "The project file" if file["role"] == "project" else f"The file {file['path']}"
        yield name, file["sha256"]
    for ruleset in provenance["rulesets"]:
        yield f"The ruleset {ruleset['id']}", ruleset["sha256"]
    for plugin in provenance["plugins"]:
        if plugin["sha256"]:
            yield f"The plugin file {plugin['name']}", plugin["sha256"]


def _changed_inputs(then: Mapping[str, Any], now: Mapping[str, Any]) -> Iterator[str]:
    for name, stored, fresh in differences(dict(_hashes(then)), dict(_hashes(now))):
        if fresh is MISSING:
            remedy = " Pass it with --plugin." if name.startswith("The plugin") else ""
            yield f"{name} is in the report, but is not used now.{remedy}"
        elif stored is MISSING:
            yield f"{name} is used now, but is not in the report."
        else:
            yield f"{name} has changed: SHA-256 {stored[:12]} in the report, {fresh[:12]} now."
    editions = {one["sha256"]: one for one in now["rulesets"]}
    for one in then["rulesets"]:
        for key, stored, fresh in differences(one, editions.get(one["sha256"] or None, one)):
            yield _words(f"The {key} of the ruleset {one['id']}", stored, fresh)


def _words(path: str, then: Any, now: Any) -> str:
    return f"{path}: {described(then)} in the report, {described(now)} recomputed"


def _changed_outcomes(stored: dict[str, Any], fresh: dict[str, Any]) -> Iterator[str]:
    def without(data: dict[str, Any], *keys: str) -> dict[str, Any]:
        return {key: value for key, value in data.items() if key not in keys}

    if stored["verdict"] != fresh["verdict"]:
        yield _words("verdict", stored["verdict"], fresh["verdict"])
    then, now = sections_of(stored), sections_of(fresh)
    if list(then) != list(now) and then.keys() == now.keys():
        yield "The sections are in another order."
    for label in then | now:
        if label not in then or label not in now:
            yield f"section {label}: only in the {'report' if label in then else 'project'}"
            continue
        if then[label] == now[label]:
            continue
        sides = [{**without(one, "checks"), **checks_of(one)} for one in (then[label], now[label])]
        for path, *pair in differences(sides[0], sides[1]):
            yield _words(f"section {label}, {path}", *pair)
    rest = [without(one, "verdict", "sections", "provenance") for one in (stored, fresh)]
    for path, *pair in differences(rest[0], rest[1]):
        yield _words(path, *pair)


def _circumstances(then: Mapping[str, Any], now: Mapping[str, Any]) -> Iterator[str]:
    def versions(provenance: Mapping[str, Any]) -> dict[str, str]:
        packages = {p["package"]: p["version"] for p in provenance["plugins"] if p["package"]}
        plugins = {f"The plugin {p['name']}": "present" for p in provenance["plugins"]}
        paths = (file["path"] for file in provenance["files"] if file["role"] == "project")
        return {
            **packages,
            **plugins,
            "rockcheck": provenance["engine"],
            "The project": next(paths, ""),
        }

    for package, stored, fresh in differences(versions(then), versions(now)):
        yield f"{package}: {described(stored)} in the report, {described(fresh)} now."
