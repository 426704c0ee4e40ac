"""Two descriptions of one thing must agree, or the checks must use the worse."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import permutations

import attrs
import numpy as np

from rockcheck._base.language import Message, declared
from rockcheck._declare.columns import Flags
from rockcheck._declare.safeguards import Grading, exclusion_id
from rockcheck._judge.asking import Asker, with_unit
from rockcheck._judge.outcome import Outcome
from rockcheck._judge.reading import Reading, excluded
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Columns
from rockcheck._resolve.resolved import Resolved

_CLASSES_APART = 2


def disagreements(asker: Asker, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    resolved = asker.resolved
    gradings = [
        (one, plugin)
        for one, plugin in resolved.project.catalog.safeguards
        if isinstance(one, Grading) and one.input in resolved.columns.values
    ]
    if len(gradings) < 2:
        return
    asker = attrs.evolve(asker, resolved=_as_logged(resolved))
    columns, grades = asker.resolved.columns, {}
    for one, plugin in gradings:
        rows = columns.of_kind(one.input, "given", "derived")
        rows &= ~excluded(resolved, exclusion_id(one))
        grades[one] = asker.ask(one.grade, "number", rows, plugin)
    said = np.zeros(columns.size, bool)
    for better, worse in permutations(grades, 2):
        rows = (grades[worse] - grades[better] >= _CLASSES_APART) & ~said
        if better.scale == worse.scale and rows.any():
            rows &= ~_share_a_source(columns, better.input, worse.input, rows)
            rows &= Reading(resolved, better.input).by_any(outcomes)
            said |= rows
            say = partial(_say, columns, better, worse)
            yield Note("problem", say(None), rows, say)


def _as_logged(resolved: Resolved) -> Resolved:
    """A factor or a random sample is no description of anything."""
    columns = (resolved.unfactored or resolved.columns).take()
    columns.values |= resolved.rows.before_sampling
    return attrs.evolve(resolved, columns=columns)


def _share_a_source(columns: Columns, first: str, second: str, rows: Flags) -> Flags:
    """Where they are one description in two forms, whose difference the forms explain."""
    one, other = (columns.traced_back({name: rows}) for name in (first, second))
    shared = (one[name] & other[name] for name in one.keys() & other.keys())
    return np.asarray(np.logical_or.reduce([np.zeros_like(rows), *shared]))


def _say(columns: Columns, better: Grading, worse: Grading, row: int | None) -> str:
    def stated(name: str) -> str:
        if row is None:
            return name
        return f"{name} = {with_unit(columns.quantities[name], columns.values[name][row])}"

    return Message(
        "grading.disagree",
        "{better} and {worse} describe the {scale} at least two classes apart, and the checks use "
        "the better one. Correct one of them. If the worse one does not apply here, write an "
        '[[exclusion]] with grading = "{name}" and the reason.',
        better=stated(better.input),
        worse=stated(worse.input),
        scale=declared(better.scale),
        name=worse.input,
    )
