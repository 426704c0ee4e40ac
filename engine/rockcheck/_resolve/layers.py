"""Stacking bundles and sections into rows: one for each section in each of its design cases."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck import _limits
from rockcheck._declare.columns import AnyColumn, Column, Flags, Rows, blank
from rockcheck._problems import Place
from rockcheck._read.bundles import Bundle, Choices
from rockcheck._read.cases import Case
from rockcheck._read.project import Project
from rockcheck._read.spread import Spread
from rockcheck._resolve.origins import Codes, Columns, Layer, Origin


@attrs.frozen(eq=False)
class Plan:
    """What the rows that make the same choices have in common."""

    rock: str | None
    support: str | None
    case: Case | None
    models: tuple[str, ...]
    rulesets: tuple[str, ...]
    bundles: tuple[tuple[Layer, Bundle], ...]


@attrs.frozen
class Varied:
    """The rows on which a study set an input, and those where no case then overrode it."""

    meant: Flags
    effective: Flags


@attrs.frozen(kw_only=True, eq=False)
class Layered:
    """The values that the project gives, before anything is derived.

    Row i is section `section[i]` of the schedule under `plans[plan[i]]`. An uncertain input has a
    code into `spreads` for each row (0: certain). Studies repeat rows, and tell the repeats apart
    by `scenario`.
    """

    section: Rows
    scenario: Rows
    plan: Rows
    plans: Sequence[Plan]
    given: Columns
    spread: Mapping[str, Codes]
    spreads: Sequence[Spread | None]
    varied: Mapping[str, Varied] = attrs.field(factory=dict)

    @property
    def size(self) -> int:
        return self.section.size

    def rows_where(self, test: Callable[[Plan], bool]) -> Flags:
        found = np.array([test(plan) for plan in self.plans], dtype=bool)
        return np.full(self.size, found.all()) if found.all() == found.any() else found[self.plan]

    def rows_of(self, case: Case) -> Flags:
        return self.rows_where(lambda plan: plan.case is case)

    def repeat(self, rows: Rows, scenario: Rows) -> "Layered":
        """The chosen rows, in any order and as often as wanted. Do this before varying."""
        return attrs.evolve(
            self,
            section=self.section[rows],
            scenario=scenario,
            plan=self.plan[rows],
            given=self.given.take(rows),
            spread={name: codes[rows] for name, codes in self.spread.items()},
        )

    def with_section_value(self, name: str, values: Column) -> "Layered":
        """As if each section stated this value (NaN: none), so that a case still beats it."""
        given, meant = self.given.take(), ~np.isnan(values)
        effective = meant & (given.layers(name) <= Layer.SECTION)
        given.fill(name, effective, values, Origin("the study", "given", Layer.SECTION))
        varied = Varied(meant, effective)
        return attrs.evolve(self, given=given, varied={**self.varied, name: varied})

    def with_samples(self, name: str, values: Column) -> "Layered":
        """With `values` in place of an input on the rows where it is uncertain."""
        given = self.given.take()
        uncertain = self.spread[name] != 0
        given.values[name] = np.where(uncertain, values, given.values[name])
        varied = Varied(uncertain, uncertain)
        return attrs.evolve(self, given=given, varied={**self.varied, name: varied})


def stack_layers(project: Project, root: Place) -> Layered:
    schedule = project.schedule
    distinct: dict[Choices, int] = {}
    choice = np.concatenate(
        [
            np.array([distinct.setdefault(c, len(distinct)) for c in block.choices])[block.choice]
            for block in schedule.blocks
        ]
    )
    by_choice = [_plans(project, choices) for choices in distinct]
    plans = [plan for group in by_choice for plan in group]
    for name in project.cases.keys() - {plan.case.name for plan in plans if plan.case}:
        root.at("case").at(name).refuse(
            f'No section lists this case. Add cases = ["{name}"] to [defaults] or a section.'
        )
    counts = np.array([len(group) for group in by_choice])
    rows_each = counts[choice]
    if rows_each.sum() > _limits.ROWS:
        root.refuse(
            f"Sections times cases come to {rows_each.sum():,} (limit {_limits.ROWS:,}). "
            "Split the project."
        )
        root.problems.raise_any()
    section = np.repeat(np.arange(choice.size), rows_each)
    nth_case = np.arange(section.size) - (np.cumsum(rows_each) - rows_each)[section]
    plan = (np.cumsum(counts) - counts)[choice][section] + nth_case
    given = Columns(section.size, project.inputs)
    spread, spreads = _fill(project, given, section, plan, plans)
    return Layered(
        section=section,
        scenario=np.zeros(section.size, dtype=np.intp),
        plan=plan,
        plans=plans,
        given=given,
        spread=spread,
        spreads=spreads,
    )


def _plans(project: Project, own: Choices) -> list[Plan]:
    """Whatever could not be read is left out here, as it has been refused already."""
    defaults = project.defaults
    rock_name = own.rock or defaults.choices.rock
    rock = project.rocks.get(rock_name or "", Bundle(""))
    support_name = own.support or rock.choices.support or defaults.choices.support
    stack = {
        Layer.DEFAULTS: defaults,
        Layer.ROCK: rock,
        Layer.SUPPORT: project.supports.get(support_name or "", Bundle("")),
        Layer.SECTION: Bundle("", own),
    }
    names = _strongest(stack, lambda choices: choices.cases)
    cases: list[Case | None] = [project.cases[name] for name in names if name in project.cases]
    plans = []
    for case in cases or [None]:
        bundles, chosen = dict(stack), case.bundle.choices if case else Choices()
        if chosen.rock:
            del bundles[Layer.ROCK]
            bundles[Layer.CASE_ROCK] = project.rocks[chosen.rock]
        if chosen.support:
            del bundles[Layer.SUPPORT]
            bundles[Layer.CASE_SUPPORT] = project.supports[chosen.support]
        if case:
            bundles[Layer.CASE] = case.bundle
        rulesets = [
            name
            for bundle in (*stack.values(), *bundles.values())
            for name in bundle.choices.rulesets
        ]
        plans.append(
            Plan(
                rock=chosen.rock or rock_name,
                support=chosen.support or support_name,
                case=case,
                models=_strongest(bundles, lambda choices: choices.models),
                rulesets=tuple(dict.fromkeys([*rulesets, *project.added_rulesets])),
                bundles=tuple(bundles.items()),
            )
        )
    return plans


def _strongest(
    stack: Mapping[Layer, Bundle], pick: Callable[[Choices], tuple[str, ...] | None]
) -> tuple[str, ...]:
    picked = (pick(stack[layer].choices) for layer in sorted(stack, reverse=True))
    return next((names for names in picked if names is not None), ())


def _fill(
    project: Project, given: Columns, section: Rows, plan: Rows, plans: list[Plan]
) -> tuple[dict[str, Codes], list[Spread | None]]:
    spreads: dict[Spread | None, int] = {None: 0}
    by_plan: dict[str, tuple[AnyColumn, Codes, Codes]] = {}
    for index, one in enumerate(plans):
        for layer, bundle in one.bundles:
            code = given.code(Origin(bundle.label, "given", layer))
            for name, value in bundle.values.items():
                if name not in by_plan:
                    by_plan[name] = _empty(project, name, len(plans))
                values, codes, uncertain = by_plan[name]
                values[index], codes[index] = value, code
                uncertain[index] = spreads.setdefault(bundle.spreads.get(name), len(spreads))
    schedule = project.schedule
    by_section: dict[str, tuple[AnyColumn, Codes, Codes]] = {}
    for start, block in zip(schedule.starts, schedule.blocks, strict=True):
        code = given.code(Origin(block.label, "given", Layer.SECTION))
        span = slice(start, start + block.ids.size)
        for name, column in block.values.items():
            if name not in by_section:
                by_section[name] = _empty(project, name, schedule.ids.size)
            values, codes, uncertain = by_section[name]
            values[span] = column
            codes[span] = code * (column != "" if column.dtype == object else column == column)
            for row, stated in block.spreads.get(name, {}).items():
                uncertain[start + row] = spreads.setdefault(stated, len(spreads))
    beats_section = np.array([origin.layer > Layer.SECTION for origin in given.origins])
    spread = {}
    for name in project.inputs:
        shared: Any = name in by_plan and [part[plan] for part in by_plan[name]]
        own: Any = name in by_section and [part[section] for part in by_section[name]]
        if shared and own:
            wins = (own[1] != 0) & ~beats_section[shared[1]]
            own = [np.where(wins, mine, theirs) for mine, theirs in zip(own, shared, strict=True)]
        if own or shared:
            given.values[name], given.codes[name], uncertain = own or shared
            if uncertain.any():
                spread[name] = uncertain
    return spread, list(spreads)


def _empty(project: Project, name: str, size: int) -> tuple[AnyColumn, Codes, Codes]:
    return (
        blank(project.inputs[name].kind, size),
        np.zeros(size, np.int32),
        np.zeros(size, np.int32),
    )


def select(
    project: Project, rows: Layered, sections: Sequence[str] | None, cases: Sequence[str] | None
) -> Flags:
    """The rows of the named sections and cases; None stands for all."""
    chosen = rows.rows_where(
        lambda p: cases is None or (p.case is not None and p.case.name in cases)
    )
    if sections is None:
        return chosen
    index = project.schedule.index
    named = np.zeros(len(index), bool)
    named[[index[name] for name in sections if name in index]] = True
    return chosen & named[rows.section]
