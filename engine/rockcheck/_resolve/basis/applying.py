"""The rows of a project, with all that their design bases bring."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

import attrs
import numpy as np

from rockcheck._base.language import Message, code_of
from rockcheck._declare.columns import Flags, blank
from rockcheck._resolve.basis.choosing import Chooser
from rockcheck._resolve.basis.demands import Demand, demands_on, in_its_cases
from rockcheck._resolve.layers import Layered
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Origin

if TYPE_CHECKING:
    from rockcheck._resolve.resolved import Resolved

_ORIGIN = Message("origin.basis", "the design basis")


@attrs.frozen(eq=False)
class Applied:
    """A `dormant` row is a case that no requirement needs there. Only a study keeps one.

    The checks of a ruleset are `insisted` on where the section lists it, or must meet it.
    """

    demands: Sequence[Demand]
    notes: Sequence[Note]
    dormant: Flags
    insisted: Mapping[str, Flags]


def apply_bases(
    rows: Layered, resolve: Callable[[Layered], "Resolved"], keep_rows: bool
) -> tuple[Layered, Applied]:
    """`rows` may have had their bases applied before, as those of a study have."""
    written = resolve(_as_written(rows))
    demands = list(demands_on(written))
    dormant = _dormant(written.rows, demands)
    if dormant.any() and not keep_rows:
        kept = np.flatnonzero(~dormant)
        return apply_bases(written.rows.repeat(kept, written.rows.scenario[kept]), resolve, True)
    joining = [_joining(written.rows, one) & ~dormant for one in demands]
    rows = _with_defaults(written.rows, demands, joining)
    chooser = Chooser(written if rows is written.rows else resolve(rows))
    insisted = dict(chooser.rulesets)
    for demand, where in zip(demands, joining, strict=True):
        if where.any():
            chooser.join(demand, where)
        for name, part in demand.rulesets.items():
            insisted[name] = part & ~demand.optional | insisted.get(name, False)
    models, rulesets = (
        {name: part & ~dormant for name, part in listing.items()}
        for listing in (chooser.models, chooser.rulesets)
    )
    return _replanned(rows, models, rulesets), Applied(demands, chooser.notes, dormant, insisted)


def _as_written(rows: Layered) -> Layered:
    given = rows.given.take()
    ours = [code_of(origin.label) == _ORIGIN.code for origin in given.origins]
    for name in list(given.values) if any(ours) else ():
        if (where := given.per_row(name, ours)).any():
            nothing = blank(given.quantities[name].kind, 1)
            given.values[name] = np.where(where, nothing, given.values[name])
            given.codes[name] = np.where(where, np.int32(0), given.codes[name])
    return attrs.evolve(rows, given=given, plans=[plan.written or plan for plan in rows.plans])


def _dormant(rows: Layered, demands: Sequence[Demand]) -> Flags:
    dormant = rows.rows_where(lambda plan: plan.added)
    for demand in (one for one in demands if one.requirement.cases):
        dormant &= ~(demand.checked & in_its_cases(rows, demand.requirement))
    return dormant


def _joining(rows: Layered, demand: Demand) -> Flags:
    requirement = demand.requirement
    return demand.checked & (in_its_cases(rows, requirement) if requirement.alone else True)


def _with_defaults(rows: Layered, demands: Sequence[Demand], joining: Sequence[Flags]) -> Layered:
    given, changed = rows.given.take(), False
    for demand, where in zip(demands, joining, strict=True):
        for name, value in demand.requirement.defaults.items():
            lacking = where & ~given.present(name)
            given.fill(name, lacking, value, Origin(_ORIGIN, "given"))
            changed |= bool(lacking.any())
    return attrs.evolve(rows, given=given) if changed else rows


def _replanned(
    rows: Layered, models: Mapping[str, Flags], rulesets: Mapping[str, Flags]
) -> Layered:
    """Rows that had one plan and now differ in their models or rulesets get one each."""
    group = rows.plan
    for part in (*models.values(), *rulesets.values()):
        if part.any() != part.all():
            group = np.unique(2 * group + part, return_inverse=True)[1]
    _, firsts, plan = np.unique(group, return_index=True, return_inverse=True)
    plans = [
        attrs.evolve(
            rows.plan_at(row),
            models=tuple(name for name, part in models.items() if part[row]),
            rulesets=tuple(name for name, part in rulesets.items() if part[row]),
            written=rows.plan_at(row),
        )
        for row in firsts.tolist()
    ]
    return attrs.evolve(rows, plan=plan, plans=plans)
