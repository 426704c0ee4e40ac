"""Reading a judgement as the studies do. Its outcomes differ from chunk to chunk."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from rockcheck._audit.overview import past_limit
from rockcheck._base.language import Message, code_of
from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.judgement import Judgement
from rockcheck._judge.outcome import Outcome, Status


class CheckKey(NamedTuple):
    rule: str
    model: str | None


def key_of(outcome: Outcome) -> CheckKey:
    return CheckKey(outcome.rule.id, outcome.model)


def collapsed(judgement: Judgement, outcome: Outcome) -> Flags:
    """The checks on a model that found no equilibrium, or that builds on one that found none.

    They fail, whatever else they lack.
    """
    unstable = np.zeros(outcome.status.size, bool)
    for run in judgement.runs:
        if run.entry.name == outcome.model:
            for source, rows in [(run, run.listed), *run.sources.items()]:
                unstable |= rows & source.unstable()
    return np.asarray(unstable & (outcome.status >= Status.PASS))


def gaps(judgement: Judgement) -> Iterator[tuple[str, Rows]]:
    """Each reason why something could not be judged, with its rows."""
    for note in judgement.notes:
        if note.kind == "problem":
            yield note.message, np.flatnonzero(note.rows)
    for outcome in judgement.outcomes:
        undecided = outcome.where(Status.INCOMPLETE, Status.ERROR)
        if not undecided.any():
            continue
        undecided &= ~collapsed(judgement, outcome)
        # "Below the minimum" says little with no rule beside it.
        beyond_limit = undecided & past_limit(outcome)
        yield from outcome.message.groups(undecided & ~beyond_limit)
        for text, rows in outcome.message.groups(beyond_limit):
            yield Message(code_of(text), "{rule}: {text}", rule=outcome.rule.id, text=text), rows


def refusals(judgement: Judgement) -> Iterator[tuple[str, Rows]]:
    """Each reason why `check` would refuse rows that a study has varied, with those rows."""
    for name, rows in judgement.resolved.capped.items():
        ceiling = judgement.resolved.project.inputs[name].never_above
        message = Message(
            "study.above-ceiling",
            "{name} would be above {ceiling}, which is impossible. Narrow the range.",
            name=name,
            ceiling=ceiling,
        )
        yield message, np.flatnonzero(rows)


def cautions_on(judgement: Judgement, rows: list[int]) -> list[str]:
    notes = (note for note in judgement.notes if note.kind == "caution")
    return list(dict.fromkeys(note.text(row) for note in notes for row in rows if note.rows[row]))


class Reasons:
    """Texts gathered for each section, in an order that does not depend on the chunks."""

    def __init__(self) -> None:
        self._texts: dict[int, set[str]] = {}

    def add(self, judgement: Judgement, found: Iterable[tuple[str, Rows]]) -> None:
        for text, rows in found:
            for section in np.unique(judgement.resolved.rows.section[rows]).tolist():
                self._texts.setdefault(section, set()).add(text)

    def of(self, section: int) -> list[str]:
        return sorted(self._texts.get(section, ()))
