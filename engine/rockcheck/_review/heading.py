"""Holding all of a report but its sections and its provenance to the recomputation."""

from collections import Counter
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import REPORTED_STATUSES
from rockcheck._review.compare import MISSING, Data
from rockcheck._review.facts import REMARK_KEYS, Facts
from rockcheck._review.provenance import project_path
from rockcheck._review.sections import SectionComparison

_TABLES = ("rules", "models", "cases")
_LISTS = ("overrides", "waivers", "exclusions")
_TOTALS = ("verdict", "summary", "section_summary")
_APART = {
    *_TABLES,
    *_LISTS,
    *_TOTALS,
    *REMARK_KEYS,
    "project",
    "units",
    "derivations",
    "provenance",
}


def compare_heading(
    stored: Data, fresh: Data, overview: Overview, sections: SectionComparison, facts: Facts
) -> None:
    _totals(stored, fresh, overview, sections, facts)
    known = {k: v for k, v in fresh["hazards"].items() if k not in facts.release.amended.hazards}
    hazards = known if stored.get("hazards") == known else fresh["hazards"]
    facts.fields("report", "", stored, {**fresh, "hazards": hazards}, skip=_APART)
    # A waiver may waive more checks, or fewer, where those of its rule are judged otherwise now.
    rejudged = {rule for rule, _ in sections.checks.surplus}
    waives_otherwise = any(one["rule"] in rejudged for one in fresh["waivers"])
    facts.remarks("report", "", stored, fresh, follow_other_results=waives_otherwise)
    _project(stored, fresh, facts)
    _rules(stored["rules"], fresh["rules"], sections.checks.surplus, facts)
    units = {
        name: unit
        for name, unit in fresh["units"].items()
        if name in stored["units"] or not _may_lack_unit(name, facts)
    }
    facts.differ("", stored["units"], units, "units")
    for part in ("models", "cases"):
        _each(part, stored.get(part, MISSING), fresh[part], facts)
    skip = ("state", "checks_waived") if waives_otherwise else ()
    for part in _LISTS:
        _each(part, _numbered(stored.get(part, MISSING)), _numbered(fresh[part]), facts, skip)
    _derivations(stored.get("derivations", MISSING), fresh["derivations"], facts)


def _totals(
    stored: Data, fresh: Data, overview: Overview, sections: SectionComparison, facts: Facts
) -> None:
    """An earlier release's totals must be those of its own sections."""
    due = {key: fresh[key] for key in _TOTALS}
    if facts.release.earlier:
        worst = np.zeros(overview.project.schedule.ids.size, np.int8)
        np.maximum.at(worst, overview.rows.section, sections.verdicts)
        doubted = overview.judgement.strict and stored.get("cautions")
        unjudged = Verdict.INCOMPLETE if stored.get("problems") else Verdict.PASS
        due["verdict"] = (Verdict.FAIL if doubted else Verdict(max(worst.max(), unjudged))).word
        due["section_summary"] = {one.word: int((worst == one).sum()) for one in Verdict}
        due["summary"] = _with_surplus(fresh["summary"], sections.checks.surplus)
    for key in _TOTALS:
        facts.differ("", stored.get(key, MISSING), due[key], key)


def _with_surplus(
    counts: Mapping[str, int], surplus: Counter[tuple[str, str]], rule: str | None = None
) -> dict[str, int]:
    totals = dict(counts)
    for (name, status), count in surplus.items():
        if rule in (None, name):
            totals[status] += count
    return totals


def _project(stored: Data, fresh: Data, facts: Facts) -> None:
    """A project with no name is called after its file, which may be renamed."""
    then, now = stored.get("project", MISSING), fresh["project"]
    if not isinstance(then, dict):
        facts.differ("", then, now, "project")
        return
    is_unnamed = all(
        project.get("name") == PurePosixPath(project_path(report["provenance"])).stem
        for project, report in ((then, stored), (now, fresh))
    )
    facts.fields("project", "", then, now, path="project", skip=("name",) if is_unnamed else ())


def _rules(stored: Data, fresh: Data, surplus: Counter[tuple[str, str]], facts: Facts) -> None:
    for name in {**stored, **fresh}:
        then, now = stored.get(name, MISSING), fresh.get(name, MISSING)
        if now is not MISSING:
            now = {**now, "summary": _with_surplus(now["summary"], surplus, name)}
        if isinstance(then, dict) and isinstance(now, dict):
            # A ruleset's edition is the report's, so it describes its rules as it did then.
            by_edition = now["kind"] == "rule"
            path = f"rules.{name}"
            facts.fields("rules", "", then, now, path=path, described_by_edition=by_edition)
        elif now is MISSING and isinstance(then, dict) and any(rule == name for rule, _ in surplus):
            # Only its corrected model had this condition.
            counts = _with_surplus({one.word: 0 for one in REPORTED_STATUSES}, surplus, name)
            facts.differ("", then.get("summary", MISSING), counts, f"rules.{name}.summary")
        elif then is not MISSING or any(now["summary"].values()):
            facts.differ("", then, now, f"rules.{name}")


def _may_lack_unit(name: str, facts: Facts) -> bool:
    release = facts.release
    was_known = name in release.inputs or any(one.endswith(f".{name}") for one in release.results)
    return release.earlier and (name in facts.added_names or not was_known)


def _numbered(items: Any) -> Any:
    return dict(enumerate(items, start=1)) if isinstance(items, list) else items


def _each(part: str, stored: Any, fresh: Data, facts: Facts, skip: tuple[str, ...] = ()) -> None:
    if not isinstance(stored, dict):
        facts.differ("", stored, fresh, part)
        return
    for name in {**stored, **fresh}:
        then, now = stored.get(name, MISSING), fresh.get(name, MISSING)
        if isinstance(then, dict) and isinstance(now, dict):
            facts.fields(part, "", then, now, path=f"{part}.{name}", skip=skip)
        else:
            facts.differ("", then, now, f"{part}.{name}")


def _derivations(stored: Any, fresh: Data, facts: Facts) -> None:
    """They describe how inputs came about. The inputs themselves are compared in each section."""
    if not isinstance(stored, dict):
        facts.differ("", stored, fresh, "derivations")
        return
    for name in {**stored, **fresh}:
        then, now = stored.get(name, MISSING), fresh.get(name, MISSING)
        if then == now or (then is MISSING and name in facts.added_names):
            continue
        if facts.release.earlier and MISSING not in (then, now):
            text = Message(
                "verify.derivation", "The derivation of {name} is described otherwise.", name=name
            )
            facts.rewordings.add(text)
        else:
            _each_derivation(name, then, now, facts)


def _each_derivation(name: str, stored: Any, fresh: Any, facts: Facts) -> None:
    if isinstance(stored, list) and isinstance(fresh, list):
        _each(f"derivations.{name}", _numbered(stored), _numbered(fresh), facts)
    else:
        facts.differ("", stored, fresh, f"derivations.{name}")
