"""Deciding which rule meets which model on which rows, and judging each pair."""

from collections.abc import Iterator
from functools import reduce

import attrs
import numpy as np

from rockcheck._base.language import Message, declared, label
from rockcheck._declare.columns import Flags
from rockcheck._expressions.evaluate import FALSE, Evaluator
from rockcheck._expressions.tree import weighed_names
from rockcheck._judge.criterion_rule import judge_criterion
from rockcheck._judge.expression_rule import judge_expressions
from rockcheck._judge.outcome import Outcome, Status, bare_outcome
from rockcheck._judge.scope import Scope
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.conditions import RUN
from rockcheck._read.rules import Rule
from rockcheck._read.ruleset import Ruleset
from rockcheck._resolve.layers import select
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.run import Run


def judge(resolved: Resolved, runs: list[Run]) -> list[Outcome]:
    outcomes = list(_derivation_faults(resolved))
    for run in runs:
        outcomes += _own_checks(resolved, run)
    for ruleset, rows in resolved.rulesets:
        scopes = {run: Scope(resolved, ruleset, run) for run in (*runs, None)}
        for rule in ruleset.rules:
            pairings = _pairings(rule, ruleset, runs, rows, resolved.project.catalog)
            found = [_judge_rule(rule, scopes[run], part, resolved) for run, part in pairings]
            if rule.in_one_case and found:
                _spare_other_cases(found, resolved)
            outcomes += found
    return outcomes


def met_only_by_overrides(
    resolved: Resolved, runs: list[Run], outcomes: list[Outcome]
) -> dict[str, Flags]:
    """Where each rule of a code stops no section, but would with the code's own limits."""
    originals = [
        (one.before_overrides, rows) for one, rows in resolved.rulesets if one.before_overrides
    ]
    if not (originals and resolved.applied):
        return {}
    eased: dict[str, Flags] = {}
    for one in judge(attrs.evolve(resolved, rulesets=originals), runs):
        if one.rule.basis == "code":
            unmet = one.where(Status.FAIL) | one.where(Status.INCOMPLETE) & one.past_screen
            eased[one.rule.id] = unmet | eased.get(one.rule.id, False)
    for one in outcomes:
        if one.rule.id in eased:
            eased[one.rule.id] &= ~one.where(Status.FAIL, Status.WAIVED, Status.INCOMPLETE)
    return eased


def stated_qualifications(resolved: Resolved, runs: list[Run]) -> Iterator[Note]:
    """Those of the rulesets, each where its condition is true or unknown."""
    for ruleset, rows in resolved.rulesets:
        for stated in ruleset.qualifications:
            message = Message(
                "ruleset.qualification",
                "{ruleset}: {text}",
                ruleset=ruleset.id,
                text=declared(stated.title),
            )
            for paired, part in _pairings(stated, ruleset, runs, rows, resolved.project.catalog):
                holds = Evaluator(Scope(resolved, ruleset, paired), part)(stated.parts["when"].root)
                yield Note("qualification", message, part & (holds != FALSE))


def _pairings(
    rule: Rule, ruleset: Ruleset, runs: list[Run], rows: Flags, catalog: Catalog
) -> Iterator[tuple[Run | None, Flags]]:
    """Each model that, with its sources, has all of the rule's results; then the rows with none.

    A rule goes to the last model that it names a result of. One that names only results of
    separate sources goes to the model where they meet. A section may give some results itself.
    """
    results = [name for name in ruleset.section_names(rule) if name in catalog.results]
    computed = [name for name in results if name not in catalog.inputs]
    unpaired, runs = rows, [run for run in runs if run.entry.name not in rule.except_models]
    attempts = [(True, computed), (False, computed)] if computed else [(True, computed)]
    # Where no model has them all, one will do that lacks only what the rule asks to be given.
    weighed = {name for part in rule.parts.values() for name in weighed_names(part.root)}
    needed = [name for name in computed if name in weighed]
    if needed and needed != computed:
        attempts.append((True, needed))
    for must_produce, names in attempts:
        open_rows = rows if names is computed else unpaired
        for run in runs:
            own = [run.produces[name] for name in results if name in run.produces]
            if not (own if must_produce else run.sources):
                continue
            part = open_rows & reduce(np.logical_or, own) if must_produce else unpaired
            for name in names:
                part = part & np.any([where for _, where in run.producers(name)], axis=0)
            if part.any():
                unpaired = unpaired & ~part
                yield run, part
    if unpaired.any():
        yield None, unpaired


def _judge_rule(rule: Rule, scope: Scope, rows: Flags, resolved: Resolved) -> Outcome:
    project = resolved.project
    model = scope.run.entry.name if scope.run else None
    outcome = attrs.evolve(bare_outcome(rule, model, scope.size), scope=scope)
    judged = rows
    for exclusion in project.exclusions:
        if exclusion.rule == rule.id:
            excluded = judged & select(project, resolved.rows, exclusion.sections, exclusion.cases)
            outcome.status[excluded] = Status.NOT_APPLICABLE
            outcome.message.put(
                excluded, Message("check.excluded", "Excluded: {reason}", reason=exclusion.reason)
            )
            judged = judged & ~excluded
    if rule.criterion:
        return judge_criterion(outcome, rule.criterion, scope, judged, rows, resolved)
    return judge_expressions(outcome, scope, judged, project.catalog)


def _spare_other_cases(outcomes: list[Outcome], resolved: Resolved) -> None:
    """The checks of a rule that one case of a section may meet for all of them."""
    met = np.any([one.where(Status.PASS) for one in outcomes], axis=0)
    in_another = resolved.rows.in_any_case(met) & ~met
    for one in outcomes:
        spared = in_another & one.where(Status.WARN, Status.FAIL, Status.INCOMPLETE)
        one.status[spared] = Status.NOT_APPLICABLE
        one.message.put(spared, Message("check.met-in-a-case", "It is met in another case."))


def _own_checks(resolved: Resolved, run: Run) -> list[Outcome]:
    """The model's conditions, and a check for any trouble that none of them shows."""
    entry = run.entry
    slots = entry.inputs | entry.results
    names = Ruleset(id=entry.name, quantities={n: slot.quantity for n, slot in slots.items()})
    scope = Scope(resolved, names, run)
    conditions: dict[tuple[str, ...], tuple[Rule, Flags]] = {}
    for model, rows in run.variants:
        for rule in resolved.project.conditions[model]:
            key = (rule.id, *(part.text for part in rule.parts.values()))
            conditions[key] = (rule, rows | conditions[key][1] if key in conditions else rows)
    outcomes = [_judge_rule(rule, scope, rows, resolved) for rule, rows in conditions.values()]
    unshown = run.trouble.codes != 0
    for outcome in outcomes if unshown.any() else ():
        unshown &= ~outcome.where(Status.INCOMPLETE, Status.ERROR)
    if unshown.any():
        title = label("The model {model} gives its results", model=entry.name)
        rule = Rule(id=f"{entry.name}/{RUN}", title=title, source=entry.source, own=True)
        outcome = attrs.evolve(bare_outcome(rule, entry.name, scope.size), message=run.trouble)
        outcome.status[unshown] = np.where(run.broken, Status.ERROR, Status.INCOMPLETE)[unshown]
        outcomes.append(outcome)
    return outcomes


def _derivation_faults(resolved: Resolved) -> Iterator[Outcome]:
    for target in dict.fromkeys(fault.target for fault in resolved.faults):
        title = label("The derivation of {target} runs", target=target)
        rule = Rule(id=f"derivation:{target}/{RUN}", title=title, source="rockcheck", own=True)
        outcome = bare_outcome(rule, None, resolved.columns.size)
        for fault in resolved.faults:
            if fault.target == target:
                outcome.status[fault.rows] = Status.ERROR
                outcome.message.put(fault.rows, fault.message)
        yield outcome
