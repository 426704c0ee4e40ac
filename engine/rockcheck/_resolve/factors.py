"""The factors of design cases, and the cap of one input at another."""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._base.language import Message, label
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import shown
from rockcheck._declare.columns import Flags, Rows
from rockcheck._read.cases import Case
from rockcheck._resolve.layers import Layered
from rockcheck._resolve.origins import Columns


def factored_cases(rows: Layered) -> list[tuple[Case, Flags]]:
    cases = dict.fromkeys(plan.case for plan in rows.plans if plan.case and plan.case.factors)
    return [(case, rows.rows_of(case)) for case in cases]


def apply_factors(
    unfactored: Columns, into: Columns, cases: list[tuple[Case, Flags]], with_set: bool
) -> None:
    """Each factor multiplies the value as it was before this round, so none acts twice."""
    for case, rows in cases:
        for name, factor in case.factors.items():
            if name not in unfactored.values or factor.with_set != with_set:
                continue
            values = unfactored.values[name]
            with np.errstate(all="ignore"):
                if factor.on_tangent:
                    radians = parse_unit(unfactored.quantities[name].unit).factor
                    values = np.arctan(factor.value * np.tan(values * radians)) / radians
                else:
                    values = values * factor.value
            for origin, part in unfactored.split_by_origin(name, rows):
                names = {"origin": origin.label, "factor": factor.value, "case": case.name}
                text = (
                    label("{origin}, tangent × {factor:.4g} by case.{case}", **names)
                    if factor.on_tangent
                    else label("{origin}, × {factor:.4g} by case.{case}", **names)
                )
                factored = attrs.evolve(origin, label=text, factored=True, with_set=with_set)
                into.fill(name, part, values, factored)


def _above_ceiling(columns: Columns) -> Iterator[tuple[str, str, Flags]]:
    for name in list(columns.values):
        ceiling = columns.quantities[name].never_above
        if ceiling is not None and ceiling in columns.values:
            yield name, ceiling, columns.values[name] > columns.values[ceiling]


def ceiling_breaches(columns: Columns) -> Iterator[tuple[Rows, str]]:
    for name, ceiling, rows in _above_ceiling(columns):
        unit = columns.quantities[name].unit
        for origin, part in columns.split_by_origin(name, rows & columns.of_kind(name, "given")):
            first = int(np.argmax(part))
            value, limit = (shown(columns.values[n][first], unit) for n in (name, ceiling))
            message = Message(
                "input.above-ceiling",
                "{name} ({value}, {origin}) is above {ceiling} ({limit}), which is impossible. "
                "Lower it.",
                name=name,
                value=value,
                origin=origin.label,
                ceiling=ceiling,
                limit=limit,
            )
            yield np.flatnonzero(part), message


def cap_at_ceilings(columns: Columns) -> dict[str, Flags]:
    """Returns the rows on which a given value was capped: those that `ceiling_breaches` finds."""
    breached = {}
    for name, ceiling, rows in _above_ceiling(columns):
        given = rows & columns.of_kind(name, "given")
        if given.any():
            breached[name] = given
        for origin, part in columns.split_by_origin(name, rows):
            text = label("{origin}, capped at {ceiling}", origin=origin.label, ceiling=ceiling)
            capped = attrs.evolve(origin, label=text)
            columns.fill(name, part, columns.values[ceiling], capped)
    return breached
