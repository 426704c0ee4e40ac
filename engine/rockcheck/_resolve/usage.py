"""What a project states to no effect. An idle input is only listed; an idle change is a problem."""

from collections.abc import Iterator, Mapping

import attrs
import numpy as np

from rockcheck._base.language import Message, joined
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Flags
from rockcheck._declare.quantity import impossible, possible_range
from rockcheck._declare.safeguards import Grading
from rockcheck._read.bundles import Choices
from rockcheck._resolve.cautions import incredible_values
from rockcheck._resolve.factors import factored_cases
from rockcheck._resolve.left_behind import inputs_left_behind
from rockcheck._resolve.needs import (
    inputs_looked_at,
    inputs_of_bounds,
    inputs_of_caveats,
    inputs_read,
)
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.resolved import Resolved
from rockcheck._resolve.table_rows import doubts_on_rows


def unused_inputs(resolved: Resolved) -> Iterator[str]:
    """One qualification for the project. An unused load is a problem, which is found elsewhere."""
    columns, given = resolved.columns, resolved.rows.given
    used = columns.traced_back(inputs_looked_at(resolved))
    names = []
    for name in given.values:
        here = used.get(name, np.zeros(columns.size, bool))
        layers = given.layers(name)
        unused = (layers > Layer.NONE) & ~here
        if (
            unused.any()
            and (unused & ((layers > Layer.SECTION) | ~_in_any_case(resolved, here))).any()
        ):
            names.append(name)
    if names:
        yield Message(
            "input.unused-in-project",
            "In some or all of the sections that give them, no model or rule uses: {names}.",
            names=joined(sorted(names), ", "),
        )


def idle_choices(resolved: Resolved) -> Iterator[Note]:
    """Factors on zero, and cases that a stronger list drops."""
    if factored_cases(resolved.rows):
        yield from _factors_on_zero(
            resolved, resolved.columns.traced_back(inputs_looked_at(resolved))
        )
    yield from _dropped_cases(resolved)


def ineffective_changes(resolved: Resolved) -> Iterator[Note]:
    """Values, factors and cases that do not act as written, and values that cannot be."""
    columns, nowhere = resolved.columns, np.zeros(resolved.columns.size, bool)
    needs = inputs_read(resolved, count_excluded=False)
    reached = columns.traced_back(needs)
    looked_at = columns.traced_back(inputs_looked_at(resolved))
    for name, varied in resolved.rows.varied.items():
        effective = _in_any_case(resolved, varied.effective & reached.get(name, nowhere))
        message = Message(
            "study.reaches-nothing",
            "{name} is varied, but reaches no model or rule of this section. "
            "Vary an input that one uses and that no case overrides, or leave the section out.",
            name=name,
        )
        yield Note("problem", message, varied.meant & ~effective)
    for conflict in resolved.conflicts:
        rows = conflict.note.rows & looked_at.get(conflict.target, nowhere)
        yield attrs.evolve(conflict.note, rows=rows)
    yield from incredible_values(resolved, looked_at)
    yield from doubts_on_rows(resolved, looked_at)
    yield from _impossible_values(resolved, looked_at)
    yield from _mixed_units(resolved, reached)
    yield from inputs_left_behind(resolved, reached)
    yield from _idle_factors(resolved, needs)
    yield from _idle_cases(resolved, reached)


def _impossible_values(resolved: Resolved, read: Mapping[str, Flags]) -> Iterator[Note]:
    columns = resolved.columns
    computed = [origin.kind == "derived" or origin.factored for origin in columns.origins]
    for name in (name for name in columns.values if name in read):
        quantity = columns.quantities[name]
        suspect = read[name] & (columns.per_row(name, computed) | (name in resolved.rows.varied))
        if suspect.any():
            message = Message(
                "input.comes-out-impossible",
                "{name} comes out impossible: it must be {possible}. "
                "Check the inputs and factors behind it.",
                name=name,
                possible=possible_range(quantity),
            )
            yield Note("problem", message, suspect & impossible(quantity, columns.values[name]))


def _mixed_units(resolved: Resolved, reached: Mapping[str, Flags]) -> Iterator[Note]:
    """A bare number among those of an uncertain input: a problem wherever it is relied on."""
    rows = resolved.rows
    for code, scatter in enumerate(rows.scatters):
        if scatter is None or scatter.bare is None:
            continue
        for name in (name for name in rows.scatter_codes if name in reached):
            message = Message(
                "input.mixed-units",
                "{name} has a number in {stated}, but its {keys} has no unit, and so is in "
                "{declared}. Write the unit of each number.",
                name=name,
                keys=joined(scatter.bare.keys, ", "),
                stated=scatter.bare.beside,
                declared=resolved.project.inputs[name].unit,
            )
            relied_on = scatter.bare.sets_value or name in rows.varied
            where = (rows.scatter_codes[name] == code) & reached[name]
            yield Note("problem" if relied_on else "caution", message, where)


def _idle_factors(resolved: Resolved, needs: Mapping[str, Flags]) -> Iterator[Note]:
    columns, cases = resolved.columns, factored_cases(resolved.rows)
    if not cases:
        return
    by_own = columns.traced_back(needs, lambda origin: origin.with_set or not origin.factored)
    by_set = columns.traced_back(needs, lambda origin: not origin.factored)
    for case, rows in cases:
        acts = {
            name: (by_set if factor.with_set else by_own).get(name, False) & columns.present(name)
            for name, factor in case.factors.items()
        }
        ready_set = [name for name, factor in case.factors.items() if factor.from_set]
        groups = [[name] for name in case.factors if name not in ready_set]
        for names in [*groups, ready_set] if ready_set else groups:
            message = Message(
                "factor.reaches-nothing",
                "The factor of case.{case} on {names} reaches no model or rule of this section. "
                "Factor an input that one uses, or take the case off the section.",
                case=case.name,
                names=listed(names, 10),
            )
            yield Note("problem", message, rows & ~np.any([acts[n] for n in names], axis=0))


def _factors_on_zero(resolved: Resolved, used: Mapping[str, Flags]) -> Iterator[Note]:
    """Only a qualification, since a case for the whole tunnel rightly meets its dry sections."""
    columns = resolved.columns
    for case, rows in factored_cases(resolved.rows):
        for name, factor in case.factors.items():
            if factor.value and name in used:
                message = Message(
                    "factor.on-zero",
                    "The factor of case.{case} on {name} changes nothing, since {name} is 0 here. "
                    "If it is not, give its value.",
                    case=case.name,
                    name=name,
                )
                zero = columns.column(name) == 0
                yield Note("qualification", message, rows & used[name] & zero)


def _idle_cases(resolved: Resolved, reached: Mapping[str, Flags]) -> Iterator[Note]:
    """Cases that do no more than set inputs that nothing reads, and so check nothing new.

    To test an input, as the bolts do a support pressure, is a check. To bound a model is not.
    """
    cases = [
        case
        for case in resolved.project.cases.values()
        if case.bundle.values and not case.factors and case.bundle.choices == Choices()
    ]
    if not cases:
        return
    caveats = resolved.project.catalog.caveats
    tests = [one for one in caveats if one.caveat.about and one.caveat.kind == "incomplete"]
    tested = resolved.columns.traced_back(inputs_of_caveats(resolved, tests))
    bounding = resolved.columns.traced_back(inputs_of_bounds(resolved, reached))
    for one, _ in resolved.project.catalog.safeguards:
        if isinstance(one, Grading):  # A poorer rock class that only moves a bound checks no rock.
            bounding.pop(one.input, None)
    for case in cases:
        idle = resolved.rows.rows_of(case)
        for name in case.bundle.values:
            for use in (reached, tested, bounding):
                idle = idle & ~use.get(name, np.False_)
        message = Message(
            "case.reaches-nothing",
            "case.{case} sets only {names}, which no model or rule of this section reads, so "
            "it checks nothing new. List a model or ruleset that does, or take the case off "
            "the section.",
            case=case.name,
            names=listed(list(case.bundle.values), 10),
        )
        yield Note("problem", message, idle)


def _dropped_cases(resolved: Resolved) -> Iterator[Note]:
    """A section's own list is meant for it. That of its rock or support may have been missed."""
    rows = resolved.rows
    for dropped in dict.fromkeys(plan.dropped for plan in rows.plans if plan.dropped):
        cases = listed(dropped.cases, 10)
        if dropped.stronger:
            message = Message(
                "case.dropped",
                "The cases of {stronger} replace those of {weaker}, so {cases} is not checked. "
                "Add it to that list, or list the section's cases in the section itself.",
                stronger=dropped.stronger,
                weaker=dropped.weaker,
                cases=cases,
            )
        else:
            message = Message(
                "case.dropped",
                "The section's own cases replace those of {weaker}, so {cases} is not checked.",
                weaker=dropped.weaker,
                cases=cases,
            )
        where = np.array([plan.dropped == dropped for plan in rows.plans])[rows.plan]
        yield Note("caution" if dropped.stronger else "qualification", message, where)


def _in_any_case(resolved: Resolved, rows: Flags) -> Flags:
    section = resolved.rows.section
    found = np.zeros(resolved.project.schedule.ids.size, bool)
    found[section[rows]] = True
    return found[section]
