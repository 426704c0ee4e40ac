"""The JSON report, one section to a line.

A dict for each of a million checks would be slow, so every column is turned into text at once
and the texts are then interleaved.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import repeat
from typing import Any

import numpy as np
import orjson

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._audit.overview import Overview
from rockcheck._audit.record import record
from rockcheck._base.language import code_of
from rockcheck._declare.columns import AnyColumn, Flags, Kind
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.requirements import Compliance
from rockcheck._resolve.notes import Note

_ROWS_AT_ONCE = 2000

Cells = bytes | AnyColumn  # the same text on every row, or one for each


def render(audit: Audit, curves: bool = False) -> Iterator[bytes]:
    overview = overview_of(audit)
    general = record(overview)
    for run in overview.judgement.runs if curves else ():
        general["units"] |= {name: run.entry.results[name].quantity.unit for name in run.curves}
    heading = orjson.dumps(general, option=orjson.OPT_INDENT_2)
    yield heading.removesuffix(b"\n}") + b',\n  "sections": [\n'
    size = overview.rows.size
    for start in range(0, size, _ROWS_AT_ONCE):
        lines = _lines(overview, slice(start, min(start + _ROWS_AT_ONCE, size)), curves)
        yield lines if start + _ROWS_AT_ONCE < size else lines.removesuffix(b",\n")
    yield b"\n  ]\n}\n"


class _Lines:
    """Rows of text, built a column at a time."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._parts: list[Cells] = []
        self._started: list[Flags] = []

    def put(self, *parts: Cells, where: Flags | None = None) -> None:
        for part in parts:
            if where is not None and not where.all():
                part = np.where(where, _boxed(part), _boxed(b""))
            if isinstance(part, bytes) and self._parts and isinstance(self._parts[-1], bytes):
                self._parts[-1] += part
            else:
                self._parts.append(part)

    def open(self, text: bytes, where: Flags | None = None) -> None:
        self.put(text, where=where)
        self._started.append(np.zeros(self.size, bool))

    def item(self, where: Flags, *parts: Cells) -> None:
        """A member of the open list or object, after a comma on the rows that have one before."""
        if (after_another := where & self._started[-1]).any():
            self.put(b",", where=after_another)
        self._started[-1] |= where
        self.put(*parts, where=where)

    def close(self, text: bytes, where: Flags | None = None) -> None:
        self._started.pop()
        self.put(text, where=where)

    def joined(self) -> bytes:
        columns = (
            repeat(part, self.size) if isinstance(part, bytes) else part.tolist()
            for part in self._parts
        )
        return b"".join(map(b"".join, zip(*columns, strict=True)))


def _lines(overview: Overview, rows: slice, curves: bool) -> bytes:
    judgement, layered, schedule = overview.judgement, overview.rows, overview.project.schedule
    section, plan = layered.section[rows], layered.plan[rows]
    out = _Lines(section.size)
    cases = [one.case.name if one.case else None for one in layered.plans]
    out.put(b'    {"id":', _boxed([orjson.dumps(name) for name in schedule.ids[section].tolist()]))
    out.put(b',"case":', _coded(plan, cases))
    out.put(b',"governing_case":', _coded(layered.plan[overview.governing[section]], cases))
    out.put(b',"chainage":', _numbers(schedule.chainage[section]))
    out.put(b',"chainage_end":', _numbers(schedule.chainage_end[section]))
    out.put(b',"tube":', _coded(schedule.tube_number[section], [t or None for t in schedule.tubes]))
    out.put(b',"rock":', _coded(plan, [one.rock for one in layered.plans]))
    out.put(b',"support":', _coded(plan, [one.support for one in layered.plans]))
    out.put(b',"verdict":', _coded(judgement.verdicts[rows], [one.word for one in Verdict]))
    out.open(b',"unchecked":[')
    for hazard, unchecked in overview.unchecked.items():
        if unchecked[rows].any():
            out.item(unchecked[rows], orjson.dumps(hazard))
    out.close(b"]")
    if overview.project.bases:
        _put_requirements(out, overview, rows)
    _put_inputs(out, overview, rows)
    for kind in ("caution", "problem", "qualification"):
        _put_notes(out, kind, [note for note in judgement.notes if note.kind == kind], rows)
    _put_results(out, overview, rows)
    if curves:
        each = (overview.curves_at(row) for row in range(rows.start, rows.stop))
        texts = [orjson.dumps(one, option=orjson.OPT_SERIALIZE_NUMPY) for one in each]
        out.put(b',"curves":', _boxed(texts))
    out.open(b',"checks":[')
    for outcome in judgement.outcomes:
        if (where := outcome.status[rows] != 0).any():
            out.item(where, *_check(outcome, rows))
    out.close(b"]},\n")
    return out.joined()


def _put_requirements(out: _Lines, overview: Overview, rows: slice) -> None:
    layered, words = overview.rows, [one.word for one in Compliance]
    out.put(b',"design_basis":', _coded(layered.plan[rows], [one.basis for one in layered.plans]))
    out.open(b',"requirements":[')
    for one in overview.judgement.requirements:
        status, name = one.status[rows], orjson.dumps(one.requirement.id)
        out.item(status != 0, b'{"id":%b,"status":' % name, _coded(status, words), b"}")
    out.close(b"]")


def _put_notes(out: _Lines, kind: str, notes: Sequence[Note], rows: slice) -> None:
    """Their texts, and then their codes in the same order."""
    present = [note for note in notes if note.rows[rows].any()]
    out.open(b',"%bs":[' % kind.encode())
    for note in present:
        where = note.rows[rows]
        texts: Cells = orjson.dumps(note.message)
        if note.detail:
            noted = (np.flatnonzero(where) + rows.start).tolist()
            texts = np.empty(out.size, dtype=object)
            texts[where] = _boxed([orjson.dumps(note.text(row)) for row in noted])
        out.item(where, texts)
    out.close(b"]")
    out.open(b',"%b_codes":[' % kind.encode())
    for note in present:
        out.item(note.rows[rows], orjson.dumps(code_of(note.message)))
    out.close(b"]")


def _put_inputs(out: _Lines, overview: Overview, rows: slice) -> None:
    columns = overview.judgement.resolved.columns
    present = {
        name: where
        for name in columns.quantities
        if name in columns.codes and (where := columns.codes[name][rows] != 0).any()
    }
    out.open(b',"inputs":{')
    for name, where in present.items():
        out.item(
            where, _key(name), _values(columns.quantities[name].kind, columns.values[name][rows])
        )
    out.close(b"}")
    labels = [origin.label for origin in columns.origins]
    out.open(b',"origins":{')
    for name, where in present.items():
        out.item(where, _key(name), _coded(columns.codes[name][rows], labels))
    out.close(b"}")


def _put_results(out: _Lines, overview: Overview, rows: slice) -> None:
    out.open(b',"results":{')
    for run in overview.judgement.runs:
        if (listed := run.listed[rows]).any():
            out.item(listed, _key(run.entry.name))
            out.open(b"{", where=listed)
            for name, column in run.results.items():
                if (where := run.solved[rows] & run.produces[name][rows]).any():
                    kind = run.entry.results[name].quantity.kind
                    out.item(where, _key(name), _values(kind, column[rows]))
            out.close(b"}", where=listed)
    out.close(b"}")


def _check(outcome: Outcome, rows: slice) -> list[Cells]:
    rule, model, unit = map(orjson.dumps, (outcome.rule.id, outcome.model, outcome.rule.unit))
    return [
        b'{"rule":%b,"model":%b,"status":' % (rule, model),
        _coded(outcome.status[rows], [status.word for status in Status]),
        b',"value":', _numbers(outcome.value[rows]),
        b',"min":', _numbers(outcome.min[rows]),
        b',"max":', _numbers(outcome.max[rows]),
        b',"unit":%b,"utilisation":' % unit, _numbers(outcome.utilisation[rows]),
        _coded(outcome.message.codes[rows], outcome.message.texts, _message_and_code),
    ]  # fmt: skip


def _message_and_code(text: str) -> bytes:
    return b',"message":%b,"code":%b}' % (orjson.dumps(text), orjson.dumps(code_of(text)))


def _key(name: str) -> bytes:
    return orjson.dumps(name) + b":"


def _boxed(cells: Any) -> AnyColumn:
    return np.asarray(cells, dtype=object)


def _coded(
    codes: AnyColumn, meanings: Sequence[Any], write: Callable[[Any], bytes] = orjson.dumps
) -> Cells:
    if (codes == codes[0]).all():
        return write(meanings[codes[0]])
    used, position = np.unique(codes, return_inverse=True)
    return _boxed([write(meanings[code]) for code in used])[position]


def _numbers(column: AnyColumn) -> Cells:
    """orjson writes a number that is not finite as null."""
    if (column == column[0]).all() or not np.isfinite(column).any():
        return orjson.dumps(float(column[0]))
    text = orjson.dumps(np.ascontiguousarray(column), option=orjson.OPT_SERIALIZE_NUMPY)
    return np.fromiter(text[1:-1].split(b","), dtype=object, count=column.size)


def _values(kind: Kind, column: AnyColumn) -> Cells:
    if kind == "number":
        return _numbers(column)
    if kind == "boolean":
        return _coded(np.nan_to_num(column, nan=2).astype(int), [False, True, None])
    return _boxed([orjson.dumps(str(text) or None) for text in column.tolist()])
