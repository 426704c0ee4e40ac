"""A model's own table, with the limits that the section's rules set on its columns."""

from collections.abc import Iterator, Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._audit.section import Check, check_at
from rockcheck._base.language import declared, joined, label
from rockcheck._base.units import converted
from rockcheck._base.wording import number
from rockcheck._declare.columns import Column
from rockcheck._declare.figure import ResultTable
from rockcheck._declare.quantity import Quantity
from rockcheck._expressions.evaluate import at_most
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._report.page import Cell, Heading, Table, status_cell, table
from rockcheck._working.formulas import shown_unit, title_of, written_unit

_BOUNDLESS = 1e7  # as a safety factor is where the force is only rounding


def result_table(overview: Overview, row: int, given: ResultTable) -> Table:
    columns = [(quantity, np.asarray(values)) for quantity, values in given.columns]
    columns = [(quantity, values) for quantity, values in columns if not np.isnan(values).all()]
    checks = [list(_checks_on(overview, row, quantity)) for quantity, _ in columns]
    cells = [_cells(values, quantity) for quantity, values in columns]
    lines: list[list[str | Cell]] = [
        [
            declared(name),
            *(column[line] for column in cells),
            _conclusion([values[line] for _, values in columns], checks),
        ]
        for line, name in enumerate(given.names)
    ]
    exempt = [
        "" if on_it else _exemption(overview, row, quantity)
        for (quantity, _), on_it in zip(columns, checks, strict=True)
    ]
    if any(checks):
        limits = (
            label("no limit") if why else _limits(quantity, on_it)
            for (quantity, _), on_it, why in zip(columns, checks, exempt, strict=True)
        )
        lines.append([label("Limit"), *limits, ""])
    key = (
        label("{name}: {value}", name=one.symbol, value=title_of("", one))
        for one, _ in columns
        if one.symbol
    )
    headings = [
        Heading("", "long"),
        *(_heading(quantity) for quantity, _ in columns),
        Heading(label("Conclusion"), "status"),
    ]
    note = joined([*exempt, declared(given.note), label("{clause}.", clause=joined(key, "; "))])
    return table("result", declared(given.title), headings, lines, note=note, repeated=1)


def place_of(tables: Sequence[ResultTable], outcome: Outcome, row: int) -> str:
    """The name of the line that has the value of this check, if a table has one."""
    for one in tables:
        for quantity, values in one.columns:
            if _limits_it(outcome, quantity):
                value = converted(float(outcome.value[row]), outcome.rule.unit, quantity.unit)
                for line in np.flatnonzero(np.isclose(np.asarray(values), value, rtol=1e-6)):
                    return declared(one.names[int(line)])
    return ""


def _limits_it(outcome: Outcome, quantity: Quantity) -> bool:
    """By what it is, as a built-in result changes its name where a user has taken that."""
    part = outcome.rule.parts.get("value")
    if not (part and outcome.scope and part.root.operation == "name"):
        return False
    limited = outcome.scope.quantity(part.root.payload)
    return (limited.description, limited.unit) == (quantity.description, quantity.unit)


def _checks_on(overview: Overview, row: int, quantity: Quantity) -> Iterator[Check]:
    """With their limits in the unit of the quantity."""
    for outcome in overview.judgement.outcomes:
        if not np.isnan(outcome.utilisation[row]) and _limits_it(outcome, quantity):
            check = check_at(outcome, row)
            low, high = (
                None if limit is None else converted(limit, check.unit, quantity.unit)
                for limit in (check.min, check.max)
            )
            yield attrs.evolve(check, min=low, max=high)


def _exemption(overview: Overview, row: int, quantity: Quantity) -> str:
    """That a rule limits this quantity in another case of the section, and not in this one."""
    same_section = overview.rows.section == overview.rows.section[row]
    for outcome in overview.judgement.outcomes:
        limited = same_section & ~np.isnan(outcome.utilisation)
        if limited.any() and not outcome.applies()[row] and _limits_it(outcome, quantity):
            return label(
                "“{rule}” does not apply to {here}, so the conclusions leave it out. It is "
                "checked in {there}.",
                rule=declared(outcome.rule.title),
                here=overview.label(row),
                there=overview.labels(limited),
            )
    return ""


def _conclusion(values: Sequence[Any], checks: Sequence[Sequence[Check]]) -> Cell:
    """A line that is past a limit has the status of that check. The others are within it."""
    statuses = [
        Status[check.status.upper()] if _is_past(value, check) else Status.PASS
        for value, on_it in zip(values, checks, strict=True)
        for check in on_it
        if not np.isnan(value)
    ]
    return status_cell(max(statuses).word) if statuses else Cell()


def _is_past(value: Any, check: Check) -> bool:
    below = check.min is not None and not at_most(-value, -check.min)
    return below or (check.max is not None and not at_most(value, check.max))


def _limits(quantity: Quantity, checks: Sequence[Check]) -> str:
    bounds = (pair for check in checks for pair in (("≥", check.min), ("≤", check.max)))
    scale = converted(1.0, quantity.unit, shown_unit(quantity))
    said = (f"{sign} {number(scale * x)}" for sign, x in bounds if x is not None)
    return ", ".join(dict.fromkeys(said))


def _heading(quantity: Quantity) -> Heading:
    title, unit = quantity.symbol or title_of("", quantity), written_unit(shown_unit(quantity))
    return Heading(title, "number", symbol=bool(quantity.symbol), unit=unit)


def _cells(values: Column, quantity: Quantity) -> list[Cell]:
    """With the same decimals all down the column: as few as show it exactly, or else three."""
    shown = converted(1.0, quantity.unit, shown_unit(quantity)) * values
    finite = shown[np.abs(shown) < _BOUNDLESS]
    decimals = next((n for n in range(3) if np.allclose(finite, finite.round(n), 0, 1e-9)), 3)
    return [
        Cell(f"{round(x, decimals) + 0.0:.{decimals}f}".replace("-", "−"), number=x)
        if abs(x) < _BOUNDLESS
        else Cell("–" if np.isnan(x) else "∞" if x > 0 else "−∞")
        for x in shown.tolist()
    ]
