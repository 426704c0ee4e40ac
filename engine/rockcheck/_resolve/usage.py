"""Which inputs reach a model or rule. One that does not is a caution; a factor, a problem."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from rockcheck._declare.columns import Flags
from rockcheck._declare.quantity import impossible, possible_range, slots_of
from rockcheck._notes import Note
from rockcheck._resolve.factors import factored_cases
from rockcheck._resolve.held import held_inputs
from rockcheck._resolve.layers import select
from rockcheck._resolve.origins import Columns, Layer, Origin
from rockcheck._resolve.resolved import Resolved
from rockcheck._wording import listed


def unused_inputs(resolved: Resolved) -> Iterator[Note]:
    columns = resolved.columns
    needs = _needs(resolved, count_excluded=True)
    for name, rows in resolved.listed.items():
        entry = resolved.project.catalog.models[name]
        settled = np.zeros(columns.size, bool)
        for model, part in resolved.variants[name]:
            settled |= part
            _add(needs, (n for one in (*model.invalid, *model.cautions) for n in one.needs), part)
        _add(needs, entry.inputs, rows & ~settled)
    used = _traced_back(needs, columns)
    for name in resolved.rows.given.values:
        here = used.get(name, np.zeros(columns.size, bool))
        layers = resolved.rows.given.layers(name)
        unused = (layers > Layer.NONE) & ~here
        if unused.any():
            unused &= (layers > Layer.SECTION) | ~_in_any_case(resolved, here)
            message = (
                f"{name} is given, but no model or rule of this section uses it. "
                "List the model or ruleset that needs it, or remove it."
            )
            yield Note("caution", message, unused)


def ineffective_changes(resolved: Resolved) -> Iterator[Note]:
    """Factors and varied inputs that reach nothing, and computed inputs that are impossible."""
    columns, nowhere = resolved.columns, np.zeros(resolved.columns.size, bool)
    needs = _needs(resolved, count_excluded=False)
    reached = _traced_back(needs, columns)
    for name, varied in resolved.rows.varied.items():
        effective = _in_any_case(resolved, varied.effective & reached.get(name, nowhere))
        message = (
            f"{name} is varied, but reaches no model or rule of this section. "
            "Vary an input that one uses and that no case overrides, or leave the section out."
        )
        yield Note("problem", message, varied.meant & ~effective)
    for name, values in columns.values.items():
        quantity = columns.quantities[name]
        computed = [o.kind == "derived" or o.factored for o in columns.origins]
        suspect = columns.per_row(name, computed) | (name in resolved.rows.varied)
        if (suspect := suspect & reached.get(name, nowhere)).any():
            message = (
                f"{name} comes out impossible: it must be {possible_range(quantity)}. "
                "Check the inputs and factors behind it."
            )
            yield Note("problem", message, suspect & impossible(quantity, values))
    yield from held_inputs(resolved, reached)
    yield from _idle_factors(resolved, needs)


def _idle_factors(resolved: Resolved, needs: Mapping[str, Flags]) -> Iterator[Note]:
    columns, cases = resolved.columns, factored_cases(resolved.rows)
    if not cases:
        return
    by_own = _traced_back(needs, columns, lambda origin: origin.with_set or not origin.factored)
    by_set = _traced_back(needs, columns, lambda origin: not origin.factored)
    for case, rows in cases:
        acts = {
            name: (by_set if factor.with_set else by_own).get(name, False) & columns.present(name)
            for name, factor in case.factors.items()
        }
        ready_set = [name for name, factor in case.factors.items() if factor.from_set]
        groups = [[name] for name in case.factors if name not in ready_set]
        for names in [*groups, ready_set] if ready_set else groups:
            message = (
                f"The factor of case.{case.name} on {listed(names, 10)} reaches no model or rule "
                "of this section. Factor an input that one uses, or take the case off the section."
            )
            yield Note("problem", message, rows & ~np.any([acts[n] for n in names], axis=0))


def _needs(resolved: Resolved, count_excluded: bool) -> dict[str, Flags]:
    project = resolved.project
    needs: dict[str, Flags] = {}
    for name, rows in resolved.listed.items():
        _add(needs, filter(None, [project.catalog.models[name].selector]), rows)
        for model, part in resolved.variants[name]:
            _add(needs, slots_of(model.inputs), part)
    for ruleset, rows in resolved.rulesets:
        for rule in ruleset.rules:
            part = rows
            for one in () if count_excluded else project.exclusions:
                if one.rule == rule.id:
                    part = part & ~select(project, resolved.rows, one.sections, one.cases)
            _add(needs, ruleset.section_names(rule), part)
    return needs


def _add(needs: dict[str, Flags], names: Iterable[str], rows: Flags) -> None:
    for name in names:
        known = needs.get(name)
        needs[name] = rows if known is None or known is rows else known | rows


def _traced_back(
    needs: Mapping[str, Flags], columns: Columns, passes: Callable[[Origin], bool] = lambda _: True
) -> dict[str, Flags]:
    """Adds the inputs that needed ones were made from. The trace stops where `passes` fails."""
    traced = dict(needs)
    pending = list(traced)
    while pending:
        target = pending.pop()
        for name, code in columns.made:
            origin = columns.origins[code]
            if name == target and passes(origin):
                rows = traced[name] & (columns.codes[name] == code)
                for source in origin.sources:
                    if (rows & ~traced.get(source, np.False_)).any():
                        _add(traced, [source], rows)
                        pending.append(source)
    return traced


def _in_any_case(resolved: Resolved, rows: Flags) -> Flags:
    section = resolved.rows.section
    found = np.zeros(resolved.project.schedule.ids.size, bool)
    found[section[rows]] = True
    return found[section]
