"""Every check, caution and problem of every row, for the reports that leave nothing out."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._judge.outcome import Status

_ROWS_AT_ONCE = 2000
_NONE = float("nan")


class Place(NamedTuple):
    """A section in one design case."""

    section: str
    case: str
    governing_case: str
    chainage: float
    chainage_end: float
    rock: str
    support: str
    verdict: str


class Entry(NamedTuple):
    """`record` is "check" or the kind of a note. A number is NaN where there is none."""

    record: str
    rule: str = ""
    model: str = ""
    status: str = ""
    value: float = _NONE
    min: float = _NONE
    max: float = _NONE
    unit: str = ""
    utilisation: float = _NONE
    confirmed: bool | None = None
    message: str = ""


def note_entry(kind: str, text: str, strict: bool) -> Entry:
    statuses = {"problem": "incomplete", "caution": "fail" if strict else "caution"}
    return Entry(kind, status=statuses.get(kind, kind), message=text)


def project_entries(overview: Overview) -> list[Entry]:
    judgement = overview.judgement
    said = {"caution": judgement.cautions, "qualification": judgement.qualifications}
    return [note_entry(kind, text, judgement.strict) for kind in said for text in said[kind]]


def place_at(overview: Overview, row: int) -> Place:
    schedule, section = overview.project.schedule, overview.rows.section[row]
    plan = overview.rows.plan_at(row)
    return Place(
        overview.section_id(row),
        overview.case(row) or "",
        overview.case(overview.governing_row(row)) or "",
        float(schedule.chainage[section]),
        float(schedule.chainage_end[section]),
        plan.rock or "",
        plan.support or "",
        overview.judgement.verdict_at(row).word,
    )


def entries(overview: Overview) -> Iterator[tuple[Place, list[Entry]]]:
    """In input order. No list is empty: a row with no check has that as its problem."""
    for start in range(0, overview.rows.size, _ROWS_AT_ONCE):
        chunk = slice(start, min(start + _ROWS_AT_ONCE, overview.rows.size))
        for row, found in enumerate(_entries_in(overview, chunk), start):
            yield place_at(overview, row), found


def _entries_in(overview: Overview, chunk: slice) -> list[list[Entry]]:
    judgement, words = overview.judgement, [status.word for status in Status]
    found: list[list[Entry]] = [[] for _ in range(chunk.start, chunk.stop)]
    for outcome in judgement.outcomes:
        rows, rule = np.flatnonzero(outcome.status[chunk]), outcome.rule
        model, texts = outcome.model or "", outcome.message.texts
        numbers = (outcome.utilisation, outcome.value, outcome.min, outcome.max)
        columns = (outcome.status, outcome.message.codes, *numbers)
        lists = [column[chunk][rows].tolist() for column in columns]
        for row, status, code, utilisation, value, low, high in zip(
            rows.tolist(), *lists, strict=True
        ):
            found[row].append(
                Entry(
                    "check", rule.id, model, words[status], value, low, high, rule.unit,
                    utilisation, rule.confirmed, texts[code],
                )
            )  # fmt: skip
    for note in judgement.notes:
        for row in np.flatnonzero(note.rows[chunk]).tolist():
            text = note.text(row + chunk.start)
            found[row].append(note_entry(note.kind, text, judgement.strict))
    return found
