"""Where each requirement applies, by the facts that a section states."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import attrs
import numpy as np

from rockcheck._base.units import parse_unit
from rockcheck._declare.columns import Flags, absent, blank
from rockcheck._expressions.evaluate import FALSE, TRUE, UNKNOWN, Evaluator
from rockcheck._read.basis import Requirement
from rockcheck._read.basis_names import LAYOUT
from rockcheck._read.ruleset import POSITION
from rockcheck._resolve.layers import Layered, select
from rockcheck._resolve.origins import Columns

if TYPE_CHECKING:
    from rockcheck._resolve.resolved import Resolved


@attrs.frozen(kw_only=True, eq=False)
class Demand:
    """One requirement, on the `rows` that answer for it.

    It `applies`, or is `unknown`, or neither. `lacks` has the rows that lack each fact, whether to
    decide that or to be checked. It is `checked` where its `models` and `rulesets` join.
    """

    requirement: Requirement
    rows: Flags
    applies: Flags
    unknown: Flags
    lacks: Mapping[str, Flags]
    elsewhere: Flags
    checked: Flags
    models: dict[str, Flags] = attrs.field(factory=dict)
    rulesets: dict[str, Flags] = attrs.field(factory=dict)

    @property
    def optional(self) -> Flags:
        """Where the section may pass without its checks, if they lack inputs."""
        return self.elsewhere | self.requirement.advised


@attrs.frozen
class _Facts:
    """What a `when` sees: what is stated or derived, and never a default."""

    resolved: "Resolved"
    columns: Columns
    requirement: Requirement

    @property
    def size(self) -> int:
        return self.columns.size

    def _is_of_the_schedule(self, name: str) -> bool:
        is_hidden = name in self.resolved.project.inputs or name in self.requirement.parameters
        return name in POSITION or (name in LAYOUT and not is_hidden)

    def given(self, name: str) -> Flags:
        if self._is_of_the_schedule(name):
            return ~absent(self.coherent(name))
        return self.columns.of_kind(name, "given", "derived")

    def coherent(self, name: str) -> Any:
        if self._is_of_the_schedule(name):
            return getattr(self.resolved.project.schedule, name)[self.resolved.rows.section]
        if parameter := self.requirement.parameters.get(name):
            quantity, is_text = parameter.quantity, parameter.quantity.kind == "text"
            values = np.array(parameter.value, dtype=object if is_text else float)
        else:
            quantity = self.columns.quantities[name]
            values = np.where(self.given(name), self.columns.column(name), blank(quantity.kind, 1))
        factor = parse_unit(quantity.unit).factor
        return values if factor == 1 else values * factor


def demands_on(resolved: "Resolved") -> Iterator[Demand]:
    project, rows = resolved.project, resolved.rows
    named = {plan.basis for plan in rows.plans}
    under: dict[Requirement, list[str]] = {}
    for basis in (basis for basis in project.bases.values() if basis.id in named):
        for requirement in basis.requirements:
            under.setdefault(requirement, []).append(basis.id)
    for requirement, bases in under.items():
        yield _demand(resolved, requirement, _rows_of(rows, requirement, bases))


def _rows_of(rows: Layered, requirement: Requirement, bases: list[str]) -> Flags:
    """A case that is there for other requirements alone says nothing of this one."""
    own = {case.name for case in requirement.cases}
    return rows.rows_where(
        lambda plan: plan.basis in bases and (not plan.alone or plan.case_name in own)
    )


def _demand(resolved: "Resolved", requirement: Requirement, rows: Flags) -> Demand:
    facts, when = _Facts(resolved, resolved.columns, requirement), requirement.when.root
    evaluate = Evaluator(facts, rows)
    holds = evaluate(when)
    if resolved.unfactored:  # A partial factor must not take a section out of a requirement.
        before = Evaluator(attrs.evolve(facts, columns=resolved.unfactored), rows)(when)
        holds = np.where((before == TRUE) | (holds == FALSE), np.maximum(before, holds), holds)
    applies, unknown = rows & (holds == TRUE), rows & (holds == UNKNOWN)
    lacks: dict[str, Flags] = {}
    for name, part in evaluate.blame(when, unknown):
        lacks[name or ""] = part | lacks.get(name or "", False)
    checked = applies & bool(requirement.rulesets)
    for group in requirement.needs:
        lacking = applies & ~np.any([facts.given(name) for name in group], axis=0)
        lacks[group[0]] = lacking | lacks.get(group[0], False)
        checked &= ~lacking
    elsewhere = np.zeros_like(rows)
    for entry in resolved.project.checked_elsewhere:
        if entry.requirement == requirement.id:
            elsewhere |= select(resolved.project, resolved.rows, entry.sections, None)
    return Demand(
        requirement=requirement,
        rows=rows,
        applies=applies,
        unknown=unknown,
        lacks=lacks,
        elsewhere=elsewhere,
        checked=checked,
    )


def in_its_cases(rows: Layered, requirement: Requirement) -> Flags:
    """All rows, for a requirement that brings no case."""
    own = {case.name for case in requirement.cases}
    return rows.rows_where(lambda plan: not own or plan.case_name in own)
