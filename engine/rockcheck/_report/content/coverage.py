"""What was left out: the metres that no section covers, and the hazards that no rule weighed."""

from collections.abc import Iterator

import numpy as np

from rockcheck._audit.compliance import metres_of
from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.wording import counted, listed, metres
from rockcheck._declare.columns import Flags
from rockcheck._read.extent import Tube, length_of
from rockcheck._report.content.compliance import compliance_blocks
from rockcheck._report.content.stretches import places, sections_with
from rockcheck._report.page import Block, Cell, Heading, Notes, Paragraph, Table, table

_MOST_TUBES, _MOST_GAPS = 12, 4


def coverage_blocks(overview: Overview, described: bool = True) -> list[Block]:
    """For the first screen of every report. A terminal has no room for what is `described`."""
    return [
        *compliance_blocks(overview, described),
        coverage_notes(overview),
        _hazard_table(overview, described),
        *_scope(overview),
    ]


def coverage_in_brief(overview: Overview) -> list[Block]:
    """With no advice on how to check more."""
    where: dict[str, list[str]] = {}
    for name, rows in _unchecked_hazards(overview).items():
        where.setdefault("" if rows.all() else places(overview, rows, 3), []).append(declared(name))
    lines = (
        label("Hazards not checked in {where}: {names}.", where=at, names=joined(names, ", "))
        if at
        else label("Hazards not checked: {names}.", names=joined(names, ", "))
        for at, names in where.items()
    )
    unchecked = (Paragraph(line, key="unchecked") for line in lines)
    return [coverage_notes(overview), *unchecked, *_scope(overview)]


def coverage_notes(overview: Overview) -> Notes:
    tubes = list(zip(overview.project.tubes, overview.checked_tubes, strict=True))
    lines = [_tube(overview, *pair) for pair in tubes[:_MOST_TUBES]]
    lines += filter(None, [_unplaced(overview), _weighed(overview)])
    left_out = max(len(tubes) - _MOST_TUBES, 0)
    return Notes(label("Coverage"), [(line, "") for line in lines], left_out, key="coverage")


def _scope(overview: Overview) -> Iterator[Paragraph]:
    """What a pass does not say."""
    if (rows := _without_basis(overview)).all():
        text = Message(
            "scope.no-basis",
            "No design basis is named, so a pass means only that the listed rules are met.",
        )
        yield Paragraph(text, key="scope")
    elif rows.any():
        text = Message(
            "scope.some-without-basis",
            "These have no design basis, so a pass there means only that the listed rules are "
            "met: {sections}.",
            sections=places(overview, rows, 12),
        )
        yield Paragraph(text, key="scope")
    if names := [declared(one.description) for one in overview.project.catalog.unmodelled]:
        text = Message(
            "scope.not-modelled", "rockcheck does not model: {names}.", names=joined(names, ", ")
        )
        yield Paragraph(text, key="scope")


def _unchecked_hazards(overview: Overview) -> dict[str, Flags]:
    """Only where no design basis says what must be checked."""
    outside = _without_basis(overview)
    return {name: at for name, rows in overview.unchecked.items() if (at := rows & outside).any()}


def _without_basis(overview: Overview) -> Flags:
    return ~overview.rows.in_any_case(overview.rows.rows_where(lambda plan: bool(plan.basis)))


def _hazard_table(overview: Overview, described: bool) -> Table:
    hazards, unchecked = overview.project.catalog.hazards, _unchecked_hazards(overview)
    title = label("Hazards not checked")
    if described:  # the table may then run off a small screen
        title = label("Hazards not checked: {names}", names=joined(map(declared, unchecked), ", "))
    return table(
        "unchecked",
        title,
        [
            Heading(label("Hazard"), "long" if described else "text"),
            Heading(label("Where"), "long"),
            Heading(label("To check it"), "long"),
        ],
        (
            [
                Cell(declared(name), note=declared(hazards[name].description * described)),
                _where(overview, rows),
                overview.judgement.coverage.how_to_cover(name, rows),
            ]
            for name, rows in unchecked.items()
        ),
    )


def _tube(overview: Overview, tube: Tube, checked: Tube) -> str:
    schedule = overview.project.schedule
    whole = listed([one.text for one in tube.stretches[:2]], 2, len(tube.stretches))
    own = (schedule.tube == tube.name) & ~np.isnan(schedule.chainage)
    if own.any() and not (schedule.chainage_end > schedule.chainage)[own].any():
        return Message(
            "coverage.points",
            "{stretch}: {sections} at single points, so no length counts as checked. "
            "Give each its chainage_end.",
            stretch=whole,
            sections=counted(int(own.sum()), "section"),
        )
    sentences = [
        Message(
            "coverage.metres",
            "{stretch}: {checked} of {length} checked.",
            stretch=whole,
            checked=metres(round(checked.checked, 3) + 0.0),
            length=metres(tube.length),
        )
    ]
    if tube.gaps:
        gaps = listed([gap.text for gap in tube.gaps[:_MOST_GAPS]], _MOST_GAPS, len(tube.gaps))
        length = metres(length_of(tube.gaps))
        sentences.append(
            Message(
                "coverage.gaps", "No section covers {length}: {gaps}.", length=length, gaps=gaps
            )
        )
    if round(tube.checked - checked.checked, 3):
        length = metres(tube.checked - checked.checked)
        sentences.append(
            Message("coverage.incomplete", "Incomplete sections take {length}.", length=length)
        )
    if not tube.declared:
        sentences.append(
            Message("coverage.no-extent", "No extent is given, so these are its sections' ends.")
        )
    return joined(sentences)


def _unplaced(overview: Overview) -> str:
    count = int(np.isnan(overview.project.schedule.chainage).sum())
    if not count:
        return ""
    return Message(
        "coverage.no-chainage",
        "With no chainage, and so no checked length: {sections}.",
        sections=counted(count, "section"),
    )


def _weighed(overview: Overview) -> str:
    if overview.judgement.requirements:
        return ""
    names = [declared(name) for name, rows in overview.unchecked.items() if not rows.any()]
    if not names:
        return Message("coverage.no-hazard", "Hazards checked in every section: none.")
    return Message(
        "coverage.hazards", "Hazards checked in every section: {names}.", names=joined(names, ", ")
    )


def _where(overview: Overview, rows: Flags) -> str:
    if rows.all():
        return label("Every section")
    length, where = metres_of(overview, sections_with(overview, rows)), places(overview, rows, 3)
    return label("{where} ({length})", where=where, length=metres(length)) if length else where
