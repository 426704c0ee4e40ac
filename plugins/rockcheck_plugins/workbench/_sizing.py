"""Sizing at one press: choosing the values to try, and saying what the study found."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import attrs

import rockcheck
from rockcheck import Audit, Message
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._tasks import Watch
from rockcheck_plugins.workbench._text import Value, as_written, joined, label, number
from rockcheck_plugins.workbench._trial import Field, Subject

# From a fifth of the present value to five times it, in steps of about a tenth of it.
_REACH, _STEPS_IN_VALUE, _MOST_NAMED = 5, 10, 5
_FIELD_OF_OPTION = {
    "--from": label("Lowest"),
    "--to": label("Highest"),
    "--step": label("In steps of"),
}


class Range(NamedTuple):
    """As typed, so in the unit in which the input is shown. `goal` is "least" or "greatest".

    With any `strict`, a value that has a warning or a caution does not pass.
    """

    start: str
    stop: str
    step: str
    goal: str = ""
    strict: str = ""


class Sized(NamedTuple):
    """`value` is as it would be typed, or "" if none passes.

    It `is_enough` if nothing of the section or class is left failing for another reason.
    """

    field: Field
    range: Range
    value: str
    message: str
    is_enough: bool = False


def range_for(field: Field, wide: bool = False) -> Range:
    """Round values that are possible: near the present one, or else all that are usual."""
    quantity, scale = field.term.quantity, field.term.scale
    value = abs(float(field.value))
    low, high = quantity.usual or (0, math.inf)
    if not 0 < value < math.inf:
        value = math.sqrt(low * high) if 0 < low < high < math.inf else 1 / scale
    if wide and high < math.inf:
        value = high / _REACH
    else:
        low, high = max(value / _REACH, min(low, value)), min(value * _REACH, max(high, value))
    step = _round_step(value * scale / _STEPS_IN_VALUE)
    bounds = (quantity.above, quantity.at_least, quantity.below, quantity.at_most)
    above, at_least, below, at_most = (None if x is None else x * scale / step for x in bounds)
    first = max(
        math.ceil(low * scale / step - 1e-9),
        1 if above is None else math.floor(above + 1e-9) + 1,
        1 if at_least is None else math.ceil(max(at_least, 0) - 1e-9),
    )
    last = math.floor(
        min(
            high * scale / step + 1e-9,
            math.inf if below is None else below - 1e-9,
            math.inf if at_most is None else at_most + 1e-9,
        )
    )
    return Range(*(f"{count * step:.10g}" for count in (first, max(first, last), 1)))


@attrs.frozen(slots=False, eq=False)
class _Search:
    """`reached` are the subject's rows that take its value. The rest state their own."""

    subject: Subject
    field: Field
    others: Mapping[str, Value]
    watch: Watch

    def trial(self, typed: str) -> Checked:
        values = {**self.others, **self.subject.values({self.field.name: typed})}
        return Checked(self.subject.tried(values, self.watch))

    @cached_property
    def reached(self) -> list[int]:
        after, name = self.trial(self.field.now), self.field.name
        ids, cases = after.rows["section"], after.rows["case"]
        rows = self.subject.rows
        return [row for row in rows if not after.audit.source(ids[row], name, cases[row] or None)]

    def sections(self, in_every_case: bool) -> list[str]:
        ids = self.subject.checked.rows["section"]
        cases, reached = Counter(ids.tolist()), Counter(ids[self.reached].tolist())
        return [id for id, count in reached.items() if count == cases[id] or not in_every_case]

    def first_to_pass(self, values: Sequence[float]) -> tuple[float, list[str]] | None:
        """By the very trial that Keep would write; and the sections that then do not pass."""
        for value in values:
            rows = self.trial(f"{value * self.field.term.scale:.10g}").rows
            if (rows["verdict"][self.reached] == "pass").all():
                failing = set(rows["section"][rows["verdict"] != "pass"].tolist())
                return value, [id for id in self.subject.members if id in failing]
        return None


def size(
    subject: Subject,
    field: Field,
    others: Mapping[str, Value],
    stated: Mapping[str, str],
    watch: Watch,
) -> Sized:
    """One value for the subject, with `others` in force. `stated` has any parts of a `Range`."""
    search, first = _Search(subject, field, others, watch), range_for(field)._replace(**stated)
    audit = subject.tried(others, watch)
    if not search.reached:
        message = label("{name}: every section here states its own value.", name=field.term.title)
        return Sized(field, first, "", message)
    try:
        sized = _size(search, audit, first)
    except rockcheck.InputError as error:
        return Sized(field, first, "", joined(map(_about_the_range, error.problems)))
    wider = range_for(field, wide=True)
    if sized.value or stated or float(wider.stop) <= float(sized.range.stop):
        return sized
    return _size(search, audit, wider)


def _about_the_range(problem: Any) -> str:
    if getattr(problem.message, "code", "") == "axis.falls":
        return label("The lowest value is above the highest. Swap them.")
    return joined([_FIELD_OF_OPTION.get(problem.file, ""), problem.message], ": ")


def _size(search: _Search, audit: Audit, tried: Range) -> Sized:
    field, term, watch = search.field, search.field.term, search.watch
    start, stop, step = (as_written(text, term.quantity, term.unit) for text in tried[:3])
    # A study sets a section's value in all its cases, so it speaks only for those that take it so.
    whole = search.sections(in_every_case=True)
    sections = whole or search.sections(in_every_case=False)
    record = rockcheck.size(
        audit, field.name, start, stop, step, sections=sections, strict=bool(tried.strict), **watch
    ).record
    values = record["values"]
    passing = _passing(record) if whole else list(values)
    goal = tried.goal or _goal(audit, sections, field.name, values, passing, watch)
    tried = tried._replace(goal=goal)
    facts = {
        "name": term.title,
        "start": number(values[0] * term.scale, 6),
        "stop": f"{number(values[-1] * term.scale, 6)} {term.printed_unit}".strip(),
    }
    strictness = label("Warnings and cautions were counted as failures.") if tried.strict else ""
    answer = search.first_to_pass(passing[::-1] if goal == "greatest" else passing)
    if answer is None:
        return Sized(field, tried, "", joined([_why_none(record, facts), strictness]))
    found, failing = answer
    value = f"{found * term.scale:.10g}"
    facts["value"] = f"{value} {term.printed_unit}".strip()
    sentences = [
        label(
            "{name}: the greatest value that passes is {value}, of those from {start} to {stop}."
            if goal == "greatest"
            else "{name}: the least value that passes is {value}, of those from {start} to {stop}.",
            **facts,
        )
    ]
    if found == values[-1 if goal == "greatest" else 0]:
        sentences.append(label("That is the end of the range, so no check sets this value."))
    beyond = (one for one in values if (one <= found if goal == "greatest" else one >= found))
    if not set(beyond) <= set(passing):
        sentences.append(label("Some values beyond it do not pass, so more is not always safer."))
    if failing:
        sentences.append(
            label(
                "These still do not pass, as they take another value in some case or in all: "
                "{sections}.",
                sections=joined(failing[:_MOST_NAMED], ", "),
            )
        )
    return Sized(field, tried, value, joined([*sentences, strictness]), is_enough=not failing)


def _goal(
    audit: Audit,
    sections: Sequence[str],
    name: str,
    values: Sequence[float],
    passing: Sequence[float],
    watch: Watch,
) -> str:
    """The greatest where more is less safe, as for a span or a spacing, and else the least."""
    if len(passing) < 2:
        return "greatest" if list(passing) == [values[0]] else "least"
    low, high = passing[0], passing[-1]
    if (low == values[0]) != (high == values[-1]):
        return "greatest" if low == values[0] else "least"
    # Both ends pass, or neither does. The checks that can fail show which is the less safe.
    swept = rockcheck.sweep(audit, {name: (low, high, high - low)}, sections=sections, **watch)
    can_fail = {rule for rule, one in audit.record["rules"].items() if one["severity"] == "fail"}
    rise = sum(
        sign * (check["utilisation"] or 0)
        for section in swept.sections
        for sign, point in ((-1, section["points"][0]), (1, section["points"][-1]))
        for check in point["checks"]
        if check["rule"] in can_fail
    )
    return "greatest" if rise > 1e-9 else "least"


def _passing(record: Mapping[str, Any]) -> list[float]:
    stretches = {one["passing"] for one in record["sections"]}
    return [
        value
        for value in record["values"]
        if all(any(low <= value <= high for low, high in own) for own in stretches)
    ]


def _why_none(record: Mapping[str, Any], facts: Mapping[str, str]) -> str:
    stuck = [one for one in record["sections"] if not one["passing"]]
    rules = dict.fromkeys(rule["rule"] for one in stuck for rule in one["blocking"])
    if stuck and not rules:
        return Message(
            "workbench.not-sizable",
            "{name} cannot be sized: no check here reads it, or a section cannot be judged.",
            name=facts["name"],
        )
    named = joined(list(rules)[:_MOST_NAMED], ", ")
    reason = (
        label("These rules stand in the way: {rules}.", rules=named)
        if stuck
        else label("Each section passes at some value, but none suits them all.")
    )
    none = Message("workbench.unsized", "{name}: no value from {start} to {stop} passes.", **facts)
    return joined([none, reason])


def _round_step(rough: float) -> float:
    power = 10.0 ** math.floor(math.log10(rough))
    return min((power * one for one in (1, 2, 5, 10)), key=lambda x: abs(math.log(x / rough)))
