"""A ground model's conditions, notices and steps, restated for the pressure at equilibrium."""

import re
from collections.abc import Callable
from typing import Any

import attrs

from rockcheck import Condition, Model, Notice, Step


def on_columns(base: Model[Any, Any], notice: Notice) -> Callable[..., Any]:
    if not (base.scalar and notice.needs):
        return notice.when
    return lambda *columns: [
        notice.when(*row) for row in zip(*(column.tolist() for column in columns), strict=True)
    ]


def carried_notice(base: Model[Any, Any], notice: Notice) -> Notice:
    needs = tuple(_at_equilibrium(name) for name in notice.needs)
    return Notice(notice.message, on_columns(base, notice), needs=needs)


def carried_condition(condition: Condition) -> Condition:
    parts = {part: getattr(condition, part) for part in ("when", "require", "value", "min", "max")}
    expressions: dict[str, Any] = {
        part: _at_equilibrium(text) for part, text in parts.items() if text is not None
    }
    # `capacity` is the support's own condition.
    renamed = "ground-capacity" if condition.id == "capacity" else condition.id
    return attrs.evolve(condition, id=renamed, **expressions)


def carried_step(step: Step) -> Step:
    formula, solves, when = (
        None if text is None else _at_equilibrium(text)
        for text in (step.formula, step.solves, step.when)
    )
    return attrs.evolve(step, formula=formula, solves=solves, when=when)


def _at_equilibrium(text: str) -> str:
    return re.sub(r"\bsupport_pressure\b", "wall_pressure", text)
