"""Sizing at one press: choosing the values to try, and saying what the study found."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import rockcheck
from rockcheck import Audit, Message
from rockcheck_plugins.workbench._tasks import Watch
from rockcheck_plugins.workbench._text import as_written, joined, label, number
from rockcheck_plugins.workbench._trial import Field

# From a fifth of the present value to five times it, in steps of about a tenth of it.
_REACH, _STEPS_IN_VALUE, _MOST_NAMED = 5, 10, 5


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
    """`value` is as it would be typed, or "" if none passes."""

    field: Field
    range: Range
    value: str
    message: str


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


def size(
    audit: Audit, sections: Sequence[str], field: Field, stated: Mapping[str, str], watch: Watch
) -> Sized:
    """One value at which all the sections pass. `stated` has any parts of a `Range`."""
    sized = _size(audit, sections, field, range_for(field)._replace(**stated), watch)
    wider = range_for(field, wide=True)
    if sized.value or stated or float(wider.stop) <= float(sized.range.stop):
        return sized
    return _size(audit, sections, field, wider, watch)


def _size(audit: Audit, sections: Sequence[str], field: Field, tried: Range, watch: Watch) -> Sized:
    term = field.term
    start, stop, step = (as_written(text, term.quantity, term.unit) for text in tried[:3])

    record = rockcheck.size(
        audit, field.name, start, stop, step, sections=sections, strict=bool(tried.strict), **watch
    ).record
    values, passing = record["values"], _passing(record)
    goal = tried.goal or _goal(audit, sections, field.name, values, passing, watch)
    tried = tried._replace(goal=goal)
    facts = {
        "name": term.title,
        "start": number(values[0] * term.scale, 6),
        "stop": f"{number(values[-1] * term.scale, 6)} {term.printed_unit}".strip(),
    }
    strictness = label("Warnings and cautions were counted as failures.") if tried.strict else ""
    if not passing:
        return Sized(field, tried, "", joined([_why_none(record, facts), strictness]))
    found = passing[-1] if goal == "greatest" else passing[0]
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
    if passing != [one for one in values if (one <= found if goal == "greatest" else one >= found)]:
        sentences.append(label("Some values beyond it do not pass, so more is not always safer."))
    return Sized(field, tried, value, joined([*sentences, strictness]))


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
