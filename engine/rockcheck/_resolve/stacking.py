"""Stacking a project's bundles and sections, the stronger over the weaker, into rows."""

from collections.abc import Callable, Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck._base import limits
from rockcheck._base.language import Message, joined
from rockcheck._base.problems import Place
from rockcheck._declare.columns import AnyColumn, Rows, absent, blank
from rockcheck._read.bundles import Bundle, Choices
from rockcheck._read.cases import Case
from rockcheck._read.project import Project
from rockcheck._read.scatter import Scatter
from rockcheck._resolve.layers import DroppedCases, Layered, Plan
from rockcheck._resolve.origins import Codes, Columns, Layer, Origin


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
    listed = {plan.case_name for plan in plans}.union(
        *(one.cases for one in project.bases.values())
    )
    for name in project.cases.keys() - listed:
        root.at("case").at(name).refuse(
            Message(
                "case.unlisted",
                'No section lists this case. Add cases = ["{name}"] to [defaults] or a section.',
                name=name,
            )
        )
    counts = np.array([len(group) for group in by_choice])
    rows_each = counts[choice]
    if rows_each.sum() > limits.ROWS:
        root.refuse(
            Message(
                "project.too-many-rows",
                "Sections times cases come to {count:,} (limit {limit:,}). Split the project.",
                count=rows_each.sum(),
                limit=limits.ROWS,
            )
        )
        root.problems.raise_any()
    section = np.repeat(np.arange(choice.size), rows_each)
    nth_case = np.arange(section.size) - (np.cumsum(rows_each) - rows_each)[section]
    plan = (np.cumsum(counts) - counts)[choice][section] + nth_case
    given = Columns(section.size, project.inputs)
    scatter_codes, scatters = _fill(project, given, section, plan, plans)
    return Layered(
        section=section,
        scenario=np.zeros(section.size, dtype=np.intp),
        plan=plan,
        plans=plans,
        given=given,
        scatter_codes=scatter_codes,
        scatters=scatters,
    )


def without_cases(project: Project, rows: Layered) -> Columns:
    """What the rows are given before their design cases set anything."""
    plans = [
        attrs.evolve(plan, bundles=tuple(one for one in plan.bundles if one[0] <= Layer.SECTION))
        for plan in rows.plans
    ]
    given = Columns(rows.size, project.inputs)
    _fill(project, given, rows.section, rows.plan, plans)
    return given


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
    named = (stack[layer].choices.design_basis for layer in sorted(stack, reverse=True))
    basis = project.bases.get(next((name for name in named if name), ""))
    # A case can ease any fact, so a basis judges the section as it is written too.
    if not cases or (basis and not any(one and one.is_empty for one in cases)):
        cases.insert(0, None)
    # Every case that the basis could add. Those that it does not need are dropped later.
    added = [name for name in (basis.cases if basis else ()) if name not in names]
    requirements = basis.requirements if basis else ()
    shared = {case.name for one in requirements if not one.alone for case in one.cases}
    plans = []
    for case in (*cases, *(project.cases[name] for name in added)):
        is_added = case is not None and case.name in added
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
                must_cover=_strongest(bundles, lambda choices: choices.must_cover),
                bundles=tuple(bundles.items()),
                dropped=_dropped_cases(stack),
                basis=basis.id if basis else None,
                added=is_added,
                alone=case is not None and is_added and case.name not in shared,
            )
        )
    return plans


def _dropped_cases(stack: Mapping[Layer, Bundle]) -> DroppedCases | None:
    listing = [stack[layer] for layer in sorted(stack) if stack[layer].choices.cases is not None]
    if not listing:
        return None
    *weaker, strongest = listing
    lost = {
        name: bundle.label
        for bundle in weaker
        for name in bundle.choices.cases or ()
        if name not in (strongest.choices.cases or ())
    }
    labels = joined(dict.fromkeys(lost.values()), ", ")
    return DroppedCases(tuple(lost), labels, strongest.label) if lost else None


def _strongest(
    stack: Mapping[Layer, Bundle], pick: Callable[[Choices], tuple[str, ...] | None]
) -> tuple[str, ...]:
    picked = (pick(stack[layer].choices) for layer in sorted(stack, reverse=True))
    return next((names for names in picked if names is not None), ())


def _fill(
    project: Project, given: Columns, section: Rows, plan: Rows, plans: list[Plan]
) -> tuple[dict[str, Codes], list[Scatter | None]]:
    scatters: dict[Scatter | None, int] = {None: 0}
    by_plan: dict[str, tuple[AnyColumn, Codes, Codes]] = {}
    for index, one in enumerate(plans):
        for layer, bundle in one.bundles:
            for name, value in bundle.values.items():
                code = given.code(Origin(bundle.origin_of(name), "given", layer))
                if name not in by_plan:
                    by_plan[name] = _empty(project, name, len(plans))
                values, codes, uncertain = by_plan[name]
                values[index], codes[index] = value, code
                uncertain[index] = scatters.setdefault(bundle.scatters.get(name), len(scatters))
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
            codes[span] = code * ~absent(column)
            for row, stated in block.scatters.get(name, {}).items():
                uncertain[start + row] = scatters.setdefault(stated, len(scatters))
    beats_section = np.array([origin.layer > Layer.SECTION for origin in given.origins])
    scatter_codes = {}
    for name in project.inputs:
        shared: Any = name in by_plan and [part[plan] for part in by_plan[name]]
        own: Any = name in by_section and [part[section] for part in by_section[name]]
        if shared and own:
            wins = (own[1] != 0) & ~beats_section[shared[1]]
            own = [np.where(wins, mine, theirs) for mine, theirs in zip(own, shared, strict=True)]
        if own or shared:
            given.values[name], given.codes[name], uncertain = own or shared
            if uncertain.any():
                scatter_codes[name] = uncertain
    return scatter_codes, list(scatters)


def _empty(project: Project, name: str, size: int) -> tuple[AnyColumn, Codes, Codes]:
    return (
        blank(project.inputs[name].kind, size),
        np.zeros(size, np.int32),
        np.zeros(size, np.int32),
    )
