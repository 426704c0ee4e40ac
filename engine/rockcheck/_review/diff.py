"""What changed between two reports, and whether any of it is a step back."""

import os
from pathlib import Path

import attrs

from rockcheck._base.language import label
from rockcheck._base.wording import counted
from rockcheck._review.changes import Changes, Comparison
from rockcheck._review.compare import WORDS, Data, rank
from rockcheck._review.coverage import dropped_demands, lost_coverage
from rockcheck._review.declarations import declarations_of
from rockcheck._review.moved import loads_on_moved_metres, longer_failures, moved_sections
from rockcheck._review.remarks import changed_remarks
from rockcheck._review.revised_heading import changed_bases, changed_rules, changed_tables
from rockcheck._review.revised_section import SectionChanges
from rockcheck._review.stored import Report, open_report
from rockcheck._review.stretches import placements

_DECIDED = ("pass", "fail", "warn", "waived")


def diff(
    old: str | os.PathLike[str], new: str | os.PathLike[str], *, threshold: float = 0.1
) -> Comparison:
    """Compare the JSON reports of two revisions.

    `threshold` is the least move in utilisation to list. A failure that gets worse is listed
    however little it moves. Raises `InputError` if a file is not a report.
    """
    return largest_changes(Path(old), Path(new), threshold, None)


def largest_changes(old: Path, new: Path, threshold: float, most: int | None) -> Comparison:
    """With only the `most` weighty changes of each kind, or with all."""
    with open_report(old) as before, open_report(new) as after:
        found = Changes(most)
        _compare(before, after, threshold, found)
        comparison = found.comparison(before.heading["verdict"], after.heading["verdict"])
        return attrs.evolve(comparison, names=(_name(before), _name(after)))


def _name(report: Report) -> str:
    project = report.heading.get("project")
    name, revision = (
        project.get(k) if isinstance(project, dict) else "" for k in ("name", "revision")
    )
    if not revision:
        return str(name or report.path.stem)
    return label("{name}, revision {revision}", name=str(name), revision=str(revision))


def _compare(old: Report, new: Report, threshold: float, found: Changes) -> None:
    restated = changed_rules(old.heading, new.heading, found)
    changed_bases(old.heading, new.heading, found)
    changed_tables(old.heading, new.heading, found)
    declared = declarations_of(old, new)
    sections = SectionChanges(old.heading, new.heading, declared, restated, threshold, found)
    changed_remarks("", old.heading, new.heading, sections.one_release, found)
    inferred: dict[str, set[str]] = {}
    hazards = {} if "hazards" in old.heading else _hazards_by_rule(new.heading["rules"])
    for name, entry in old.entries.items():
        line, revised = old.line(entry), new.entries.get(name)
        new_line = new.line(revised) if revised else b""
        if line == new_line:
            continue
        then = old.section(entry, line)
        with old.checked(entry, then):
            if hazards:
                decided = (one["rule"] for one in then["checks"] if one["status"] in _DECIDED)
                inferred.setdefault(entry.id, set()).update(hazards.get(r, "") for r in decided)
            if revised is None:
                found.add("vanished_sections", name, "", (WORDS[entry.verdict], label("absent")))
                continue
            now = new.section(revised, new_line)
            with new.checked(revised, now):
                sections.compare(name, then, now)
    for name, entry in new.entries.items():
        if name not in old.entries:
            now = new.section(entry, new.line(entry))
            with new.checked(entry, now):
                sections.compare(name, None, now)
    for name, count in sections.first_reported.items():
        states = label("absent"), label("in {sections}", sections=counted(count, "section"))
        found.add("changed_inputs", "", name, states)
    placed, replaced = placements(old, new)
    before, after = moved_sections(old, placed, replaced), moved_sections(new, replaced, placed)
    longer_failures(before, after, found)
    loads_on_moved_metres(before, after, sections.loads)
    lost_coverage(old, new, placed, replaced, inferred, found)
    dropped_demands(old, new, found)
    if rank(new.heading) > rank(old.heading) and not found.regressions:
        states = WORDS[old.heading["verdict"]], WORDS[new.heading["verdict"]]
        found.add("worse_verdicts", "", label("the project"), states)


def _hazards_by_rule(rules: Data) -> dict[str, str]:
    return {
        name: rule["hazard"]
        for name, rule in rules.items()
        if isinstance(rule, dict) and isinstance(rule.get("hazard"), str)
    }
