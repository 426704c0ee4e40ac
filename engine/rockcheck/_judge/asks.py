"""What an audit asks for, as data.

A message that asks for something says so in a parameter that its text does not show: `asks` has
inputs, and `asks_for_model` has models of which one would do.
"""

from collections.abc import Iterable, Iterator, Sequence

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.columns import Flags, Rows
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.signature import required_parameters
from rockcheck._judge.judgement import Judgement
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.feeding import missing_inputs


@attrs.frozen(kw_only=True)
class Ask:
    """An input that some `sections` lack, with the `rocks` and `supports` that those are of."""

    name: str
    quantity: Quantity
    question: str
    sections: tuple[str, ...]
    rocks: tuple[str, ...]
    supports: tuple[str, ...]


def asks_of(judgement: Judgement) -> tuple[Ask, ...]:
    """The questions of the design basis come first."""
    project, layered = judgement.resolved.project, judgement.resolved.rows
    problems = [one for one in judgement.notes if one.kind == "problem"]
    questions = {
        name: message
        for message, _ in requests(problems, "asks")
        if message.code == "basis.question"
        for name in message.parameters["asks"]
    }
    asks = []
    for name, where in inputs_asked([*problems, *judgement.outcomes], judgement.resolved).items():
        plans = [layered.plans[index] for index in np.unique(layered.plan[where])]
        asks.append(
            Ask(
                name=name,
                quantity=project.inputs[name],
                question=questions.get(name) or missing_inputs([name], project.catalog),
                sections=tuple(project.schedule.ids[np.unique(layered.section[where])].tolist()),
                rocks=tuple(dict.fromkeys(plan.rock for plan in plans if plan.rock)),
                supports=tuple(dict.fromkeys(plan.support for plan in plans if plan.support)),
            )
        )
    return tuple(asks)


def inputs_asked(sources: Iterable[Note | Outcome], resolved: Resolved) -> dict[str, Flags]:
    lacking: dict[str, Flags] = {}
    for message, rows in requests(sources, "asks"):
        for name in _fewest(message.parameters["asks"], rows, resolved):
            lacking.setdefault(name, np.zeros(resolved.rows.size, bool))[rows] = True
    return lacking


def requests(sources: Iterable[Note | Outcome], key: str) -> Iterator[tuple[Message, Rows]]:
    """The messages with this parameter, in notes and in checks that are incomplete."""
    for one in sources:
        if isinstance(one, Note):
            said: Iterable[tuple[str, Rows]] = [(one.message, np.flatnonzero(one.rows))]
        else:
            said = one.message.groups(one.where(Status.INCOMPLETE))
        yield from ((part, rows) for text, rows in said for part in _parts(text, key))


def _parts(text: object, key: str) -> Iterator[Message]:
    if isinstance(text, Message):
        if text.parameters.get(key):
            yield text
        for part in text.parameters.values():
            yield from _parts(part, key)


def _fewest(names: Sequence[str], rows: Rows, resolved: Resolved) -> Sequence[str]:
    """These inputs, or those that they derive from if they are fewer."""
    ways: dict[str, list[list[str]]] = {}
    for derivation, _ in resolved.project.catalog.derivations:
        if derivation.target in names:
            sources = required_parameters(derivation.compute)
            way = [one for one in sources if not resolved.columns.present(one)[rows].all()]
            # With all its sources given, a derivation has been tried, and does not apply.
            ways.setdefault(derivation.target, []).extend([way] if way else [])
    shared = {name for own in ways.values() for way in own for name in way}
    behind = dict.fromkeys(
        source
        for name in names
        for source in ([name] if name in shared else min(ways.get(name) or [[name]], key=len))
    )
    return list(behind) if len(behind) < len(names) else names
