"""The values that --vary, --from, --to and --step stand for."""

import math
from decimal import Decimal

import attrs
import numpy as np

from rockcheck import _limits
from rockcheck._declare.columns import Column
from rockcheck._declare.quantity import Quantity
from rockcheck._problems import Place, Problems, refusal
from rockcheck._read.project import Project
from rockcheck._read.structure import attempt
from rockcheck._read.values import parse_number, parse_value
from rockcheck._wording import quoted, shown, suggestion

# Enough for any value that is typed, and few enough to shed what a change of unit adds.
DIGITS = 14


@attrs.frozen(eq=False)
class Axis:
    """`values` rise by `step`, in the input's declared `unit`."""

    name: str
    unit: str
    step: float
    values: Column

    def shown(self, value: float | None) -> str:
        return shown(value, self.unit, DIGITS)

    def __str__(self) -> str:
        first, last = map(self.shown, self.values[[0, -1]].tolist())
        return f"{self.name} from {first} to {last} in steps of {self.shown(self.step)}"


def read_axis(project: Project, name: str, start: str, stop: str, step: str) -> Axis:
    quantity, problems = _varied(project, name), Problems()
    first = attempt(Place(problems, "--from"), parse_value, start, quantity)
    last = attempt(Place(problems, "--to"), parse_value, stop, quantity)
    stride = attempt(Place(problems, "--step"), parse_number, step, quantity.unit)
    for option, number in (("--from", first), ("--to", last), ("--step", stride)):
        if isinstance(number, float) and math.isinf(number):
            problems.add(option, "", "This must be finite. Write a number.")
    if stride is not None and stride <= 0:
        problems.add("--step", "", "This must be above 0. Write the distance between two values.")
    problems.raise_any()
    # In decimals, 0.1 + 2 × 0.1 is 0.3, and the last step lands on --to.
    low, high, by = (Decimal(f"{number:.{DIGITS}g}") for number in (first, last, stride))
    if low > high:
        raise refusal("--from", "", "This is above --to. Swap them: a range always rises.")
    if (high - low) / by >= _limits.STEPS:
        message = (
            f"This makes more than {_limits.STEPS:,} values, which is the limit. "
            "Take a larger step or a narrower range."
        )
        raise refusal("--step", "", message)
    values = [float(low + by * index) for index in range(int((high - low) / by) + 1)]
    return Axis(name, quantity.unit, float(by), np.array(values))


def _varied(project: Project, name: str) -> Quantity:
    numbers = {key: one for key, one in project.inputs.items() if one.kind == "number"}
    if name in numbers:
        return numbers[name]
    if name in project.inputs:
        message = f"{name} is not a number. Compare its values with design cases."
    elif name in project.catalog.results:
        message = f"{name} is a result, which a model computes. Vary an input."
    else:
        hint = suggestion(name, numbers, "See them all with: rockcheck list inputs.")
        message = f"There is no input {quoted(name)}. {hint} {' '.join(project.catalog.faults)}"
    raise refusal("--vary", "", message.strip())


def possible_bounds(quantity: Quantity) -> tuple[float, float]:
    """The least and the greatest possible value, infinite where there is none."""
    above = None if quantity.above is None else math.nextafter(quantity.above, math.inf)
    below = None if quantity.below is None else math.nextafter(quantity.below, -math.inf)
    return (
        max((x for x in (above, quantity.at_least) if x is not None), default=-math.inf),
        min((x for x in (below, quantity.at_most) if x is not None), default=math.inf),
    )
