"""A kind assumption is believed only as far as the section's other data bear it out."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from rockcheck._base.language import Message, code_of, declared, joined, label
from rockcheck._base.problems import Place, Problems
from rockcheck._base.wording import listed
from rockcheck._declare.columns import AnyColumn, Flags, absent
from rockcheck._declare.safeguards import Assumption, exclusion_id
from rockcheck._expressions.evaluate import at_most
from rockcheck._judge.asking import Asker, with_unit
from rockcheck._judge.checks import judge
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.reading import Reading, excluded
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer, Origin
from rockcheck._resolve.resolved import Resolved, resolve_as_planned
from rockcheck._solve.messages import Messages, combinations
from rockcheck._solve.runs import solve
from rockcheck._solve.solver import Solver


@attrs.frozen(eq=False)
class Assumptions:
    """`notes` on them, and for each hazard the rows where it is `uncovered` because of one."""

    notes: list[Note] = attrs.field(factory=list)
    uncovered: dict[str, Flags] = attrs.field(factory=dict)


def weigh_assumptions(
    asker: Asker, outcomes: Sequence[Outcome], solver: Solver, with_remarks: bool
) -> Assumptions:
    """Without remarks, only what can make a section incomplete."""
    resolved, found = asker.resolved, Assumptions()
    columns = resolved.columns
    unmet = np.logical_or.reduce(
        [np.zeros(columns.size, bool), *(one.status >= Status.INCOMPLETE for one in outcomes)]
    )
    chosen: dict[str, Flags] = {}
    for one, plugin in resolved.project.catalog.safeguards:
        if not isinstance(one, Assumption) or one.input not in columns.values:
            continue
        reading = Reading(resolved, one.input)
        rows = reading.by_any(outcomes) & ~excluded(resolved, exclusion_id(one))
        if one.bound and (with_remarks or one.beyond == "incomplete"):
            bound = asker.ask(one.bound, "number", rows, plugin)
            found.notes.extend(_against_bound(resolved, one, rows, bound))
            # What follows from the very data that bound it is nobody's choice.
            rows &= ~(columns.of_kind(one.input, "derived") & (columns.values[one.input] == bound))
        if not with_remarks:
            rows &= resolved.rows.rows_demanding(*one.hazards)
        if one.cautious:
            cautious = asker.ask(one.cautious, columns.quantities[one.input].kind, rows, plugin)
            # With no bound either, no cautious value means that nothing is assumed here.
            differs = ~absent(cautious) & (cautious != columns.values[one.input])
            rows = rows if one.bound else rows & differs
            note = _tried(resolved, one, cautious, reading, outcomes, rows & ~unmet, solver)
            found.notes.extend([note] * with_remarks)
            for hazard in one.hazards:
                found.uncovered[hazard] = note.rows | found.uncovered.get(hazard, False)
        if with_remarks:
            chosen[one.input] = rows & _chosen(resolved, one) | chosen.get(one.input, False)
    for names, rows in combinations(chosen.items()):
        message = Message(
            "assumption.chosen",
            "The checks rest on the designer's choice of {names}.",
            names=listed(names, 20),
        )
        found.notes.append(Note("qualification", message, rows))
    return found


def _chosen(resolved: Resolved, assumption: Assumption) -> Flags:
    """Where it is no default or result, and not as unkind as it can be."""
    columns, name = resolved.columns, assumption.input
    quantity = columns.quantities[name]
    kinds = ("given",) if name in resolved.project.catalog.results else ("given", "derived")
    harshest = {"low": quantity.at_most, "high": quantity.at_least}.get(assumption.flatters or "")
    return np.asarray(columns.of_kind(name, *kinds) & (columns.values[name] != harshest))


def _against_bound(
    resolved: Resolved, assumption: Assumption, rows: Flags, bound: AnyColumn
) -> Iterator[Note]:
    name, advice = assumption.input, declared(assumption.advice)
    values, quantity = resolved.columns.values[name], resolved.columns.quantities[name]
    pair = (bound, values) if assumption.flatters == "low" else (values, bound)
    beyond = rows & ~absent(bound) & ~absent(values) & ~at_most(*pair)
    code = code_of(advice) or "assumption.beyond-bound"
    remedy = joined([advice, _set_aside(name)])

    def detail(row: int) -> str:
        said = {
            "name": name,
            "value": with_unit(quantity, values[row]),
            "bound": with_unit(quantity, bound[row]),
            "remedy": remedy,
        }
        if assumption.flatters == "low":
            return Message(
                code,
                "{name} is {value}, but the section supports no less than {bound}. {remedy}",
                **said,
            )
        return Message(
            code,
            "{name} is {value}, but the section supports no more than {bound}. {remedy}",
            **said,
        )

    message = Message(
        code,
        "{name} is more favourable than the section's other data support. {remedy}",
        name=name,
        remedy=remedy,
    )
    yield Note(
        "problem" if assumption.beyond == "incomplete" else "caution", message, beyond, detail
    )
    unbounded = Message(
        "assumption.unbounded",
        "{name} is assumed, and nothing else in the section bears it out. {remedy}",
        name=name,
        remedy=remedy,
    )
    yield Note("caution", unbounded, rows & absent(bound) & _chosen(resolved, assumption))


def _set_aside(name: str) -> str:
    return Message(
        "assumption.set-aside",
        'If tests or another analysis support it, write an [[exclusion]] with assumption = "{name}"'
        " and the reason.",
        name=name,
    )


def _tried(
    resolved: Resolved,
    assumption: Assumption,
    cautious: AnyColumn,
    reading: Reading,
    outcomes: Sequence[Outcome],
    rows: Flags,
    solver: Solver,
) -> Note:
    """A caution on those of `rows` that would not pass at the cautious value."""
    name = assumption.input
    values, quantity = resolved.columns.values[name], resolved.columns.quantities[name]
    rows = rows & ~absent(cautious) & (cautious != values)
    if assumption.flatters:
        rows &= (values < cautious) == (assumption.flatters == "low")
    checks = [
        one
        for one in (outcomes if rows.any() else ())
        if (one.rule.hazard in assumption.hazards if assumption.hazards else _can_stop(one))
        and (rows & reading.by(one, or_to_apply=True)).any()
    ]
    lost = Messages(rows.size)
    if checks:
        again = {
            (one.rule.id, one.model): one
            for one in _judged_at(resolved, name, cautious, rows, checks, solver)
        }
        # A warning matters only where it is all that stands for the hazard.
        firm = np.logical_or.reduce([one.decided() & one.rule.can_fail for one in checks])
        for one in reversed(checks):
            status = np.zeros_like(one.status)
            # A model that gives no answer there is in no rule's chain, and that is no pass.
            now = again.get((one.rule.id, one.model))
            status[rows] = now.status if now else Status.INCOMPLETE
            worse = (status >= Status.INCOMPLETE) | (status == Status.WARN) & ~firm
            lost.put(worse & one.where(Status.PASS, Status.NOT_APPLICABLE), one.rule.id)
    remedy = joined([declared(assumption.advice), _set_aside(name)])

    def detail(row: int) -> str:
        return Message(
            "assumption.decides",
            "The section passes with {name} = {value}, but at {cautious} it would not meet {rule}. "
            "{remedy}",
            name=name,
            value=with_unit(quantity, values[row]),
            cautious=with_unit(quantity, cautious[row]),
            rule=lost[row],
            remedy=remedy,
        )

    message = Message(
        "assumption.decides",
        "The pass depends on the assumed {name}: the section would not pass at a less favourable "
        "value that is just as possible. {remedy}",
        name=name,
        remedy=remedy,
    )
    return Note("caution", message, lost.codes != 0, detail)


def _can_stop(outcome: Outcome) -> bool:
    return outcome.rule.severity != "warn"


def _judged_at(
    resolved: Resolved,
    name: str,
    values: AnyColumn,
    rows: Flags,
    checks: Sequence[Outcome],
    solver: Solver,
) -> list[Outcome]:
    """These checks on these rows alone, with only the models that they need."""
    picked, project = np.flatnonzero(rows), resolved.project
    layered = attrs.evolve(
        resolved.rows.repeat(picked, resolved.rows.scenario[picked]),
        varied={},
        before_sampling={},
    )
    origin = Origin(label("a cautious value"), "given", Layer.CASE)
    layered.given.fill(name, np.ones(picked.size, bool), values[picked], origin)
    again = resolve_as_planned(project, layered, Place(Problems(), project.file))
    runs = [one.scope.run for one in checks if one.scope and one.scope.run]
    needed = {link.entry.name for run in runs for link in (run, *run.sources)}
    rules = {one.rule.id for one in checks}
    again = attrs.evolve(
        again,
        listed={model: part for model, part in again.listed.items() if model in needed},
        rulesets=[
            (attrs.evolve(one, rules=tuple(r for r in one.rules if r.id in rules)), part)
            for one, part in again.rulesets
        ],
    )
    with solver.progress.part(0):
        return judge(*solve(again, solver))
