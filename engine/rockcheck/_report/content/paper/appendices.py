"""Every stretch, the checks of detailing, what is assumed or unconfirmed, and the files."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._audit.compliance import Governs
from rockcheck._audit.overview import Overview
from rockcheck._audit.section import check_at
from rockcheck._base.language import Message, declared, joined, label
from rockcheck._base.wording import status_word
from rockcheck._report.content import doubts, provenance, qualifications
from rockcheck._report.content.governing import Governing
from rockcheck._report.content.paper.support_types import SupportType
from rockcheck._report.content.paper.working import is_detailing, worst_check
from rockcheck._report.content.phrases import clause, value_and_limit
from rockcheck._report.content.schedule import stretch_table
from rockcheck._report.page import Block, Cell, Heading, Notes, Table, table

_ACROSS, _MOST = 5, 300
_CHOSEN = "assumption.chosen"


def of(
    governing: Governing, types: Sequence[SupportType]
) -> Iterator[tuple[str, str, Sequence[Block]]]:
    """The key, title and blocks of each."""
    overview = governing.overview
    yield "sections", label("Every stretch"), [stretch_table(governing)]
    if detailing := list(_detailing(overview, [one for one in types if one.worked])):
        yield "detailing", label("Checks of detailing and range"), detailing
    assumed = _with_choices_once(qualifications.qualification_notes(overview, _MOST))
    yield (
        "qualifications",
        label("Assumptions and confirmations"),
        [assumed, *doubts.doubt_tables(overview, _MOST)],
    )
    # A built-in plugin is part of the software, which the report has named.
    plugins = overview.project.catalog.plugins
    others = [one.name for one in plugins if not one.built_in or one.fault]
    yield "provenance", label("Files"), provenance.provenance_tables(overview, others)


def _with_choices_once(notes: Notes) -> Notes:
    """Each set of sections has its own list of the designer's choices. One list will do."""
    chosen = [x for x, _ in notes.entries if isinstance(x, Message) and x.code == _CHOSEN]
    if not chosen[1:]:
        return notes
    names = dict.fromkeys(name for one in chosen for name in one.parameters["names"].split(", "))
    once = Message(_CHOSEN, chosen[0].template, names=joined(names, ", "))
    others = (entry for entry in notes.entries if entry[0] not in chosen)
    return attrs.evolve(notes, entries=[(once, ""), *others])


def _detailing(overview: Overview, types: Sequence[SupportType]) -> Iterator[Table]:
    """A column for each type, with its worst value of each rule."""
    tallies = list(filter(is_detailing, overview.tallies))
    across = -(-len(types) // -(-len(types) // _ACROSS)) if types else 1
    for start in range(0, len(types), across):
        part, lines = types[start : start + across], []
        for tally in tallies:
            cells = [_cell(worst_check(overview, tally, kind.rows)) for kind in part]
            if any(cell.lines for cell in cells):
                source = clause(tally.rule.source, tally.rule.confirmed)
                lines.append([Cell(declared(tally.rule.title), note=source), *cells])
        headings = [Heading(label("Check"), "long"), *(Heading(one.name) for one in part)]
        if lines:
            yield table("detailing", "", headings, lines)


def _cell(governs: Governs | None) -> Cell:
    if governs is None:
        return Cell()
    check = check_at(*governs)
    value, limit = ("", "") if check.value is None else value_and_limit(check)
    if check.status == "pass":
        return Cell(value or label("met"), note=limit)
    return Cell(status_word(check.status), status=check.status, outcome=value, note=limit)
