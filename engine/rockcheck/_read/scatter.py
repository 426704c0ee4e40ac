"""An uncertain input: a table in place of a number."""

import math
from typing import Any, Literal

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import number, shown
from rockcheck._declare.quantity import Quantity, impossible, possible_range
from rockcheck._read.values import parse_number, parse_value, split_unit

Distribution = Literal["normal", "lognormal", "uniform", "triangular"]
_LEAST_COV = 1e-12  # Below this, floats cannot tell the samples apart.
_GREATEST_COV = 3  # A greater cov was typed as a percentage.
_GREATEST_SCALE = 1e100


@attrs.frozen(kw_only=True)
class ScatterTable:
    distribution: Distribution = "normal"
    mean: Any = None
    sd: Any = None
    cov: float | None = None
    min: Any = None
    max: Any = None
    mode: Any = None
    value: Any = None


@attrs.frozen
class BareNumbers:
    """The `keys` that have no unit, `beside` one that is not the input's own.

    `sets_value` if the value that `check` uses rests on one of them.
    """

    keys: tuple[str, ...]
    beside: str
    sets_value: bool


@attrs.frozen(kw_only=True)
class Scatter:
    """In the declared unit. `value` is what `check` uses.

    A normal or lognormal has `mean` and `sd` before it is cut off at `low` and `high`, which are
    infinite if not stated. A uniform or triangular runs from `low` to `high`.
    """

    distribution: Distribution
    value: float
    mean: float
    sd: float
    low: float
    high: float
    mode: float
    bare: BareNumbers | None = None


def parse_scatter(table: ScatterTable, quantity: Quantity) -> Scatter:
    if quantity.kind != "number":
        raise BadValue(
            Message("scatter.not-a-number", "Only a number can be uncertain. Write one value.")
        )
    mean, low, high, mode, value = (
        None if raw is None else float(parse_value(raw, quantity))
        for raw in (table.mean, table.min, table.max, table.mode, table.value)
    )
    shape = table.distribution
    if mode is not None and shape != "triangular":
        raise BadValue(
            Message(
                "scatter.mode-misplaced", "Only a triangular distribution has a mode. Remove it."
            )
        )
    if low is not None and high is not None and not low < high:
        raise BadValue(Message("scatter.limits-reversed", "min must be below max. Correct one."))
    if shape in ("normal", "lognormal"):
        mean, sd = _moments(table, mean, quantity)
        if shape == "lognormal" and mean <= 0:
            raise BadValue(
                Message(
                    "scatter.lognormal-mean",
                    "A lognormal distribution needs a mean above 0. Choose another.",
                )
            )
        if shape == "lognormal" and sd > _GREATEST_COV * mean:
            raise BadValue(
                Message(
                    "scatter.sd-too-large",
                    "An sd over {limit} times the mean is not credible. Check its unit.",
                    limit=_GREATEST_COV,
                )
            )
        low, high = -math.inf if low is None else low, math.inf if high is None else high
    elif low is None and high is None and mode is None:
        mean, sd = _moments(table, mean, quantity)
        half_width = sd * math.sqrt(3 if shape == "uniform" else 6)
        low, high = mean - half_width, mean + half_width
        if impossible(quantity, np.array([low, high])).any() or not low < high:
            raise BadValue(
                Message(
                    "scatter.impossible",
                    "This distribution reaches from {low} to {high}, but the input must be "
                    "{possible}. Give min and max instead.",
                    low=number(low),
                    high=shown(high, quantity.unit),
                    possible=possible_range(quantity),
                )
            )
    elif low is None or high is None or any(x is not None for x in (mean, table.sd, table.cov)):
        raise BadValue(
            Message(
                "scatter.half-stated",
                "Give a {distribution} distribution either min and max, or mean with sd or cov.",
                distribution=shape,
            )
        )
    else:
        mode = (low + high) / 2 if mode is None else mode
        mean = (low + high + mode) / 3
        sd = math.hypot(high - low, high - mode, mode - low) / 6
        sd = (high - low) / math.sqrt(12) if shape == "uniform" else sd
    mode, value = mean if mode is None else mode, mean if value is None else value
    if not (low <= mean <= high and low <= mode <= high):
        raise BadValue(
            Message(
                "scatter.mean-outside",
                "The mean and mode must lie between min and max. Correct them.",
            )
        )
    if not abs(mean) + sd < _GREATEST_SCALE:
        raise BadValue(
            Message(
                "scatter.too-large",
                "The mean and scatter must be finite, and not so large. Correct them.",
            )
        )
    return Scatter(
        distribution=shape,
        value=value,
        mean=mean,
        sd=sd,
        low=low,
        high=high,
        mode=mode,
        bare=_bare_numbers(table, quantity),
    )


def _bare_numbers(table: ScatterTable, quantity: Quantity) -> BareNumbers | None:
    stated = {key: getattr(table, key) for key in ("value", "mean", "sd", "min", "max", "mode")}
    units = {key: written_unit(raw) for key, raw in stated.items() if raw is not None}
    own = parse_unit(quantity.unit)
    others = [unit for unit in units.values() if unit and parse_unit(unit) != own]
    # Zero and infinity are the same in every unit.
    bare = [k for k in units if not units[k] and 0 < abs(parse_number(stated[k], "")) < math.inf]
    if not others or not bare:
        return None
    decisive = next(([key] for key in ("value", "mean") if key in units), bare)
    return BareNumbers(tuple(bare), others[0], sets_value=decisive[0] in bare)


def written_unit(raw: object) -> str:
    """The unit after a number, or "" for a bare one."""
    found = split_unit(raw) if isinstance(raw, str) else None
    return found[1] if found else ""


def _moments(table: ScatterTable, mean: float | None, quantity: Quantity) -> tuple[float, float]:
    if mean is None or (table.sd is None) == (table.cov is None):
        raise BadValue(
            Message(
                "scatter.needs-sd-or-cov",
                "Give mean with either sd or cov, as in {{ mean = 2.9, cov = 0.2 }}.",
            )
        )
    if table.cov is not None and table.cov > _GREATEST_COV:
        raise BadValue(
            Message(
                "scatter.cov-too-large",
                "A cov of {cov:g} is not credible. Write a fraction: 0.2 for 20 %.",
                cov=table.cov,
            )
        )
    unit = written_unit(table.mean) or quantity.unit
    if (
        table.cov is None
        and not written_unit(table.sd)
        and parse_unit(unit) != parse_unit(quantity.unit)
    ):
        raise BadValue(
            Message(
                "scatter.sd-without-unit",
                'The mean is in {unit}, but sd has no unit. Give it one, as in "{sd} {unit}".',
                unit=unit,
                sd=table.sd,
            )
        )
    sd = parse_number(table.sd, quantity.unit) if table.cov is None else table.cov * abs(mean)
    if not sd > _LEAST_COV * abs(mean):
        raise BadValue(
            Message(
                "scatter.zero",
                "The scatter must be above 0. For a certain input, write a plain number.",
            )
        )
    return mean, sd
