"""The compliance table: each requirement of a design basis, and the metres that meet it."""

from collections import Counter
from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._audit.compliance import Governs, Standing, governing_check, standings
from rockcheck._audit.overview import Overview
from rockcheck._audit.section import check_at
from rockcheck._base.language import Message, code_of, declared, excerpt, joined, label
from rockcheck._base.wording import counted, metres
from rockcheck._declare.columns import Flags
from rockcheck._judge.outcome import Status
from rockcheck._judge.requirements import Compliance, Finding
from rockcheck._report.content.phrases import UNCONFIRMED, clause, value_and_limit
from rockcheck._report.content.stretches import places
from rockcheck._report.page import Block, Cell, Heading, Notes, Table, table

QUESTION = "basis.question"
_MOST_IN_ONE_COLUMN, _MOST_REPEATED = 8, 5
_WORDS = {
    Compliance.MET: (label("met"), "pass"),
    Compliance.NOT_MET: (label("not met"), "fail"),
    Compliance.OPEN: (label("open"), "incomplete"),
    Compliance.ELSEWHERE: (label("elsewhere"), "waived"),
    Compliance.NOT_REQUIRED: (label("not required"), "not_applicable"),
}
_ASKED = Message("requirement.asked", "A fact is missing.")
_REQUIREMENT, _CLAUSE = Heading(label("Requirement"), "long"), Heading(label("Clause"), "long")
_STATUS, _GOVERNING = Heading(label("Status"), "status"), Heading(label("Governing value"), "long")


def compliance_blocks(overview: Overview, described: bool) -> Iterator[Block]:
    """Where there is room, each requirement is `described` in words, required or not."""
    if not overview.judgement.requirements:
        return
    schedule, found = overview.project.schedule, standings(overview)
    has_basis = np.any([one.finding.status[overview.governing] for one in found], axis=0)
    by_length = bool((schedule.chainage_end > schedule.chainage)[has_basis].all())
    bases = dict.fromkeys(plan.basis for plan in overview.rows.plans if plan.basis)
    names = [declared(overview.project.bases[one].title) if described else one for one in bases]
    idle = ""
    if not described:
        ids = [x.finding.requirement.id for x in found if x.status == Compliance.NOT_REQUIRED]
        idle = label("Not required: {names}.", names=joined(ids, ", ")) if ids else ""
        found = [one for one in found if one.status > Compliance.NOT_REQUIRED]
    unconfirmed = not all(one.finding.requirement.confirmed for one in found)
    # A document that most of them cite is named once, over the column.
    cited = Counter(one.finding.requirement.source.partition(", ")[0] for one in found)
    shared = next((name for name, count in cited.most_common(1) if count > _MOST_REPEATED), "")
    yield table(
        "compliance",
        label("Compliance with the design basis: {names}", names=joined(names, "; ")),
        [
            _REQUIREMENT,
            Heading(label("Clause ({document})", document=shared), "long") if shared else _CLAUSE,
            _STATUS,
            Heading(label("Extent"), "long"),
            _GOVERNING,
        ],
        (_line(overview, one, by_length, described, shared) for one in found),
        note=joined([idle, UNCONFIRMED if unconfirmed else ""]),
    )
    yield _questions(overview)


def _line(
    overview: Overview, standing: Standing, by_length: bool, described: bool, shared: str
) -> list[Cell]:
    finding, everywhere = standing.finding, np.ones(overview.rows.size, bool)
    amounts = {
        one: metres(standing.metres[one]) if by_length else counted(count, "section")
        for one, count in standing.sections.items()
        if count and (described or one != Compliance.NOT_REQUIRED)
    }
    each = [label("{amount} {status}", amount=x, status=_WORDS[s][0]) for s, x in amounts.items()]
    name, source, status = _naming(finding, everywhere, described)
    worse = _worse_in_another_case(overview, standing.governs) if described else ""
    why = joined([*_remarks(finding, everywhere), worse])
    return [
        name,
        Cell(excerpt(source.text, lambda text: text.removeprefix(shared).lstrip(",， ") or text)),
        status,
        Cell(joined(each if each[1:] else amounts.values(), ", ")),
        _governing(overview, standing.governs, why, described, placed=True),
    ]


def _worse_in_another_case(overview: Overview, governs: Governs | None) -> str:
    """A requirement may leave a case to another. Its value must not hide that of the case."""
    if governs is None:
        return ""
    outcome, row = governs
    same_section = overview.rows.section == overview.rows.section[row]
    worst = governing_check(overview, [(outcome, same_section)])
    if worst is None or not outcome.utilisation[worst.row] > outcome.utilisation[row]:
        return ""
    return label(
        "In {where}, under another requirement: {value}.",
        where=overview.label(worst.row),
        value=joined(value_and_limit(check_at(*worst)), "; "),
    )


def compliance_at_a_glance(overview: Overview) -> Table:
    """For a cover: the worst status of each requirement that applies anywhere."""
    everywhere, every = np.ones(overview.rows.size, bool), overview.judgement.requirements
    applying = [one for one in every if one.status.max() > Compliance.NOT_REQUIRED]
    named = (_naming(one, everywhere) for one in applying)
    lines = ([Cell(name.text), status] for name, _, status in named)
    found = table(
        "glance", label("Compliance with the design basis"), (_REQUIREMENT, _STATUS), lines
    )
    return attrs.evolve(found, narrow=len(applying) > _MOST_IN_ONE_COLUMN)


def section_requirements(overview: Overview, row: int) -> Table:
    """Those that apply to the section of `row`, in whichever of its cases."""
    rows = overview.rows.section == overview.rows.section[row]
    lines = []
    for one in overview.judgement.requirements:
        if one.status[row] > Compliance.NOT_REQUIRED:
            checks = ((outcome, part & rows) for outcome, part in one.checks)
            governs, why = governing_check(overview, checks), joined(_remarks(one, rows))
            lines.append([*_naming(one, rows), _governing(overview, governs, why)])
    headings = (_REQUIREMENT, _CLAUSE, _STATUS, _GOVERNING)
    return table("requirements", label("Requirements of the design basis"), headings, lines)


def _naming(finding: Finding, rows: Flags, described: bool = True) -> tuple[Cell, Cell, Cell]:
    requirement = finding.requirement
    worst = Compliance(finding.status[rows].max())
    word, tone = _WORDS[worst]
    if worst >= Compliance.OPEN and not _has(finding, rows, Status.FAIL):
        waived = _has(finding, rows, Status.WAIVED)
        is_open = (finding.status[rows] == Compliance.OPEN).any() or not waived
        tone = (
            "incomplete" if is_open and not requirement.advised else "waived" if waived else "warn"
        )
    return (
        Cell(declared(requirement.title), note=requirement.id)
        if described
        else Cell(requirement.id),
        Cell(clause(requirement.source, requirement.confirmed)),
        Cell(word, status=tone),
    )


def _has(finding: Finding, rows: Flags, status: Status) -> bool:
    return any((rows & part & one.where(status)).any() for one, part in finding.checks)


def _remarks(finding: Finding, rows: Flags) -> Iterator[str]:
    """That a failure is waived, and why the requirement is open."""
    if _has(finding, rows, Status.WAIVED):
        if _has(finding, rows, Status.FAIL):
            yield label("Some of its failures are waived.")
        else:
            yield label("Its failure is waived.")
    unmet = rows & (finding.status >= Compliance.OPEN)
    reasons = (text for text, _ in finding.why.groups(unmet) if text)
    yield from dict.fromkeys(_ASKED if code_of(text) == QUESTION else text for text in reasons)
    if finding.requirement.advised and unmet.any():
        yield label("It is only advised.")


def _governing(
    overview: Overview,
    governs: Governs | None,
    why: str,
    described: bool = True,
    placed: bool = False,
) -> Cell:
    if governs is None:
        return Cell(why)
    outcome, row = governs
    said = joined(value_and_limit(check_at(outcome, row)), "; ")
    where = overview.label(row) if placed else overview.case(row)
    if where:
        said = label("{value}, in {where}", value=said, where=where)
    return Cell(said, outcome=why, note=declared(outcome.rule.title) if described else "")


def _questions(overview: Overview) -> Notes:
    """Each once, whether it keeps a section from passing or only an advised requirement open."""
    judgement = overview.judgement
    asked = {
        note.message: note.rows for note in judgement.notes if code_of(note.message) == QUESTION
    }
    for finding in judgement.requirements:
        for text, rows in finding.why.groups(finding.status == Compliance.OPEN):
            if code_of(text) == QUESTION:
                asked[text] = asked.get(text, np.zeros(overview.rows.size, bool)).copy()
                asked[text][rows] = True
    entries = [
        (text, places(overview, overview.rows.in_any_case(at))) for text, at in asked.items()
    ]
    return Notes(label("Facts to give"), entries, key="question", status="incomplete")
