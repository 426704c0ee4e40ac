"""Where a project departs from its rules, or has them checked elsewhere."""

from collections.abc import Sequence

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import counted, listed, shown
from rockcheck._declare.safeguards import EXCLUSION_KEYS
from rockcheck._judge.requirements import Compliance
from rockcheck._judge.waivers import WaiverUse
from rockcheck._read.basis import Requirement
from rockcheck._read.elsewhere import CheckedElsewhere
from rockcheck._read.project import Project
from rockcheck._read.waivers import Exclusion, Waiver
from rockcheck._report.content.stretches import sections_with
from rockcheck._report.page import Cell, Heading, Notes, Table, numbers, table
from rockcheck._working.formulas import title_of

_SECTIONS, _REASON = Heading(label("Sections"), "long"), Heading(label("Reason"), "long")
_ELSEWHERE = label("Checked elsewhere")
_STATES = {
    "applied": label("applied"),
    "expired": label("expired"),
    "exceeded": label("exceeded"),
    "unmatched": label("unmatched"),
}


def departure_tables(overview: Overview, most: int) -> list[Table]:
    """Even those with no rows: that there are no waivers is worth saying."""
    tables = (make(overview, most) for make in (_waivers, _exclusions, _overrides))
    return [_elsewhere(overview, most), *(attrs.evolve(one, worth_saying=True) for one in tables)]


def departure_notes(project: Project, waivers: list[str]) -> list[Notes]:
    """The same for a narrow page. `waivers` says what became of each."""
    overrides = [
        label(
            "{name} = {value}, in place of {default}",
            name=f"{one.ruleset}.{one.parameter}",
            value=one.value,
            default=one.default,
        )
        for one in project.overrides
    ]
    elsewhere = [
        (
            label(
                "{requirement} for {sections}: {document}, by {name}",
                requirement=one.requirement,
                sections=_sections(one.sections, 8),
                document=one.document,
                name=one.by,
            ),
            loads and label("Loads set aside: {names}", names=loads),
        )
        for one in project.checked_elsewhere
        for loads in [_loads(project, one)]
    ]
    return [
        Notes(_ELSEWHERE, elsewhere, key="elsewhere"),
        Notes(label("Overridden parameters"), [(text, "") for text in overrides], key="override"),
        Notes(
            label("Waivers"),
            list(zip((_line(project, one) for one in project.waivers), waivers, strict=True)),
            key="waiver",
        ),
        Notes(
            label("Exclusions"),
            [(_line(project, x), "") for x in project.exclusions],
            key="exclusion",
        ),
    ]


def waiver_state(use: WaiverUse) -> str:
    state = label(
        "{state}, {checks} waived; approved by {name}",
        state=_STATES[use.state],
        checks=counted(use.checks_waived, "check"),
        name=use.waiver.approved_by,
    )
    expires = use.waiver.expires
    return joined([state, label("expires {date}", date=str(expires)) if expires else ""], "; ")


def _line(project: Project, departure: Waiver | Exclusion) -> str:
    return label(
        "{rule} for {sections}: {reason}",
        rule=_subject(project, departure.rule),
        sections=_scope(departure, 8),
        reason=departure.reason,
    )


def _subject(project: Project, rule: str) -> str:
    """A rule by its id, and a safeguard such as "load:NAME" in words."""
    kind, _, name = rule.partition(":")
    if kind not in EXCLUSION_KEYS or name not in project.inputs:
        return rule
    name = title_of(name, project.inputs[name])
    return {
        "load": label("{name}, as a load", name=name),
        "assumption": label("{name}, as an assumption to be bounded", name=name),
        "grading": label("{name}, as a description that must agree with the others", name=name),
    }[kind]


def _requirement(project: Project, entry: CheckedElsewhere) -> Requirement:
    every = (one for basis in project.bases.values() for one in basis.requirements)
    return next(one for one in every if one.id == entry.requirement)


def _loads(project: Project, entry: CheckedElsewhere) -> str:
    names = _requirement(project, entry).loads
    return joined((title_of(name, project.inputs[name]) for name in names), ", ")


def _elsewhere(overview: Overview, most: int) -> Table:
    project = overview.project
    headings = [
        *(Heading(label("Requirement"), "long"), _SECTIONS, Heading(label("Document"), "long")),
        *(Heading(label("Checked by"), "long"), Heading(label("Loads set aside"), "long")),
    ]
    rows: list[list[str | Cell]] = [
        [
            Cell(declared(_requirement(project, one).title), note=one.requirement),
            *(_where_required(overview, one, most), one.document, one.by, _loads(project, one)),
        ]
        for one in project.checked_elsewhere
    ]
    return table("elsewhere", _ELSEWHERE, headings, rows, most=most)


def _where_required(overview: Overview, entry: CheckedElsewhere, most: int) -> str:
    """An entry that names no sections stands for those to which its requirement applies."""
    if entry.sections is not None:
        return listed(entry.sections, most)
    rows = np.zeros(overview.rows.size, bool)
    for finding in overview.judgement.requirements:
        if finding.requirement.id == entry.requirement:
            rows |= finding.status > Compliance.NOT_REQUIRED
    sections = sections_with(overview, rows)
    if sections.all():
        return label("all sections")
    return listed(overview.project.schedule.ids[sections].tolist(), most) or label("no section")


def _sections(names: Sequence[str] | None, most: int) -> str:
    return label("all sections") if names is None else listed(names, most)


def _scope(departure: Waiver | Exclusion, most: int) -> str:
    sections = _sections(departure.sections, most)
    if not departure.cases:
        return sections
    return label("{sections} in {cases}", sections=sections, cases=listed(departure.cases, most))


def _waivers(overview: Overview, most: int) -> Table:
    return table(
        "waiver",
        label("Waivers"),
        [
            *(label("Rule"), _SECTIONS, _REASON),
            *(label("Approved by"), label("Expires"), label("State")),
            *numbers(label("Up to utilisation"), label("Checks waived")),
        ],
        (
            [
                use.waiver.rule,
                _scope(use.waiver, most),
                use.waiver.reason,
                use.waiver.approved_by,
                str(use.waiver.expires or ""),
                Cell(_STATES[use.state], status="waived" if use.state == "applied" else "warn"),
                shown(use.waiver.max_utilisation or "", digits=10),
                Cell(f"{use.checks_waived:,}", number=use.checks_waived),
            ]
            for use in overview.judgement.waivers
        ),
        most=most,
    )


def _exclusions(overview: Overview, most: int) -> Table:
    project = overview.project
    rows = ([_subject(project, x.rule), _scope(x, most), x.reason] for x in project.exclusions)
    headings = (Heading(label("Rule"), "long"), _SECTIONS, _REASON)
    return table("exclusion", label("Exclusions"), headings, rows, most=most)


def _overrides(overview: Overview, most: int) -> Table:
    return table(
        "override",
        label("Overridden parameters"),
        [label("Parameter"), label("Value used"), label("In place of")],
        ([f"{x.ruleset}.{x.parameter}", x.value, x.default] for x in overview.project.overrides),
        most=most,
    )
