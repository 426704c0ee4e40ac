"""A load must be felt: by a rule that can fail, and by the checks of each hazard that it drives."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import attrs
import numpy as np

from rockcheck._base.language import Message, declared, joined
from rockcheck._base.wording import together
from rockcheck._declare.columns import Flags
from rockcheck._declare.safeguards import Load, exclusion_id
from rockcheck._judge.asking import Asker, with_unit
from rockcheck._judge.outcome import Outcome
from rockcheck._judge.reading import Reading, excluded
from rockcheck._plugins.loading import Plugin
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.messages import combinations


@attrs.frozen(eq=False)
class Acting:
    """The `rows` where a load acts, and those of them where the checks have missed it.

    It is `unfelt` by every rule that can fail, or a hazard was judged only `without` it.
    """

    load: Load
    rows: Flags
    unfelt: Flags
    without: dict[str, Flags]


def acting_loads(
    asker: Asker, outcomes: Sequence[Outcome], aside: Mapping[str, Flags]
) -> list[Acting]:
    """One for each declared load whose input the project has. Some may be set `aside`."""
    columns = asker.resolved.columns
    return [
        _acting(load, plugin, asker, outcomes, aside.get(load.input, np.False_))
        for load, plugin in asker.resolved.project.catalog.safeguards
        if isinstance(load, Load) and load.input in columns.values
    ]


def is_a_load(load: Load, plugin: Plugin, asker: Asker, rows: Flags) -> Flags:
    """Those of `rows` on which the input has a value that must be felt."""
    if load.when:
        acts = asker.ask(load.when, "boolean", rows, plugin) != 0
        # Any comparison with an absent value is false, which must not make the load vanish.
        return np.asarray(rows & (acts | asker.lacking(load.when)))
    return np.asarray(rows & (asker.resolved.columns.values[load.input] != 0))


def _acting(
    load: Load, plugin: Plugin, asker: Asker, outcomes: Sequence[Outcome], aside: Flags | np.bool_
) -> Acting:
    resolved = asker.resolved
    rows = is_a_load(load, plugin, asker, resolved.columns.of_kind(load.input, "given", "derived"))
    due = rows & ~excluded(resolved, exclusion_id(load)) & ~aside
    if not due.any():
        return Acting(load, rows, due, {})
    reading = Reading(resolved, load.input)
    answered = {
        hazard: asker.ask(stands_for_it, "boolean", due, plugin) == 1
        for hazard, stands_for_it in load.answered.items()
    }
    # A check that lacks an input counts, as it keeps the section from passing by itself.
    feels = {
        one: one.applies() & (reading.by(one) | answered.get(one.rule.hazard, False))
        for one in outcomes
    }

    def anywhere(found: Iterator[Flags]) -> Flags:
        return np.asarray(np.logical_or.reduce([np.zeros_like(due), *found]))

    without = {}
    for hazard in load.hazards:
        judging = [one for one in outcomes if one.rule.hazard == hazard]
        firm = [one for one in judging if one.rule.can_fail]
        without[hazard] = due & np.where(
            anywhere(one.decided() for one in firm),
            ~anywhere(feels[one] for one in firm),
            anywhere(one.decided() for one in judging) & ~anywhere(feels[one] for one in judging),
        )
    felt = anywhere(feels[one] for one in outcomes if one.rule.can_fail)
    # A hazard such as water is weighed by any check that reads what brings it in.
    for hazard in load.hazards:
        if resolved.project.catalog.hazards[hazard].inputs:
            without[hazard] &= ~felt
    return Acting(load, rows, due & ~_in_some_case(resolved, load.input, felt & due), without)


def _in_some_case(resolved: Resolved, name: str, felt: Flags) -> Flags:
    """Where a case of the same section feels the same value, as only one does an earthquake."""
    rows, values = resolved.rows, resolved.columns.values[name]
    if not (felt.any() and resolved.project.cases):
        return felt
    keys = np.column_stack([rows.scenario, rows.section, np.nan_to_num(values)])
    alike = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    return np.isin(alike, alike[felt])


def unfelt_loads(resolved: Resolved, loads: Sequence[Acting]) -> Iterator[Note]:
    for acting in loads:
        for hazards, rows in combinations(acting.without.items()):
            say = partial(_say, resolved, acting.load, hazards)
            yield Note("problem", say(None), rows, say)
        rest = np.logical_and.reduce([acting.unfelt, *(~r for r in acting.without.values())])
        say = partial(_say, resolved, acting.load, [])
        yield Note("problem", say(None), rest, say)


def _say(resolved: Resolved, load: Load, hazards: list[str], row: int | None) -> str:
    name = stated = load.input
    if row is not None:
        columns = resolved.columns
        stated = f"{name} = {with_unit(columns.quantities[name], columns.values[name][row])}"
    set_aside = Message(
        "load.set-aside",
        'If it is checked elsewhere, write an [[exclusion]] with load = "{name}" and the reason.',
        name=name,
    )
    remedy = joined([declared(load.advice), set_aside])
    if not hazards:
        return Message(
            "load.unfelt",
            "{input} is a load, but no rule that can fail takes it into account. {remedy}",
            input=stated,
            remedy=remedy,
        )
    return Message(
        "load.judged-without",
        "{input} is a load, but the checks of {hazards} leave it out. {remedy}",
        input=stated,
        hazards=together([declared(one) for one in hazards]),
        remedy=remedy,
    )
