"""The values that --vary, --from, --to and --step stand for."""

import math
from decimal import Decimal

import attrs
import numpy as np

from rockcheck._base import limits
from rockcheck._base.language import Message, joined, label
from rockcheck._base.problems import Place, Problems, refusal
from rockcheck._base.wording import quoted, shown, suggestion
from rockcheck._declare.columns import Column
from rockcheck._declare.quantity import Quantity
from rockcheck._read.project import Project
from rockcheck._read.structure import attempt
from rockcheck._read.values import parse_number, parse_value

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
        return label(
            "{name} from {first} to {last} in steps of {step}",
            name=self.name,
            first=first,
            last=last,
            step=self.shown(self.step),
        )


def read_axis(
    project: Project, name: str, start: float | str, stop: float | str, step: float | str
) -> Axis:
    quantity, problems = _varied(project, name), Problems()
    first = attempt(Place(problems, "--from"), parse_value, start, quantity)
    last = attempt(Place(problems, "--to"), parse_value, stop, quantity)
    stride = attempt(Place(problems, "--step"), parse_number, step, quantity.unit)
    for option, number in (("--from", first), ("--to", last), ("--step", stride)):
        if isinstance(number, float) and math.isinf(number):
            problems.add(
                option, "", Message("axis.infinite", "This must be finite. Write a number.")
            )
    if stride is not None and stride <= 0:
        message = Message(
            "axis.step", "This must be above 0. Write the distance between two values."
        )
        problems.add("--step", "", message)
    problems.raise_any()
    # In decimals, 0.1 + 2 × 0.1 is 0.3, and the last step lands on --to.
    low, high, by = (Decimal(f"{number:.{DIGITS}g}") for number in (first, last, stride))
    if low > high:
        message = Message("axis.falls", "This is above --to. Swap them: a range always rises.")
        raise refusal("--from", "", message)
    if (high - low) / by >= limits.STEPS:
        message = Message(
            "axis.too-many-values",
            "This makes more than {limit:,} values, which is the limit. "
            "Take a larger step or a narrower range.",
            limit=limits.STEPS,
        )
        raise refusal("--step", "", message)
    values = [float(low + by * index) for index in range(int((high - low) / by) + 1)]
    return Axis(name, quantity.unit, float(by), np.array(values))


def _varied(project: Project, name: str) -> Quantity:
    catalog = project.catalog
    numbers = {key: one for key, one in project.inputs.items() if one.kind == "number"}
    if name in catalog.results and name not in catalog.inputs:
        message = Message(
            "axis.result", "{name} is a result, which a model computes. Vary an input.", name=name
        )
    elif name in numbers:
        return numbers[name]
    elif name in project.inputs:
        message = Message(
            "axis.not-a-number",
            "{name} is not a number. Compare its values with design cases.",
            name=name,
        )
    else:
        message = Message(
            "axis.unknown-input",
            "There is no input {name}. {hint} {faults}",
            name=quoted(name),
            hint=suggestion(name, numbers, label("See them all with: rockcheck list inputs.")),
            faults=joined(catalog.faults),
        )
    raise refusal("--vary", "", message)


def possible_bounds(quantity: Quantity) -> tuple[float, float]:
    """The least and the greatest possible value, infinite where there is none."""
    above = None if quantity.above is None else math.nextafter(quantity.above, math.inf)
    below = None if quantity.below is None else math.nextafter(quantity.below, -math.inf)
    return (
        max((x for x in (above, quantity.at_least) if x is not None), default=-math.inf),
        min((x for x in (below, quantity.at_most) if x is not None), default=math.inf),
    )
