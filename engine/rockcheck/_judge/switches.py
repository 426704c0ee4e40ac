"""A rule that is switched off must be taken over by another, unless it would be met anyway."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._base.language import Message
from rockcheck._base.wording import shown_utilisation
from rockcheck._declare.columns import Flags
from rockcheck._judge.expression_rule import judge_expressions
from rockcheck._judge.outcome import Outcome, Status, bare_outcome
from rockcheck._judge.reading import excluded
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Resolved


def rules_switched_off(resolved: Resolved, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    for outcome in outcomes:
        rule = outcome.rule
        if not (rule.taken_over_by and rule.can_fail and "when" in rule.parts):
            continue
        rows = outcome.where(Status.NOT_APPLICABLE)
        for name in (rule.id, *rule.taken_over_by):
            rows &= ~excluded(resolved, name)
        for other in outcomes:
            if other.rule.id in rule.taken_over_by and other.rule.can_fail:
                rows &= ~other.applies()
            elif other.scope and outcome.scope and other.scope.ruleset is outcome.scope.ruleset:
                # Its ruleset already asks for something, which may well switch it on.
                rows &= ~other.where(Status.INCOMPLETE)
        if rows.any():
            yield _judged_anyway(resolved, outcome, rows)


def _judged_anyway(resolved: Resolved, outcome: Outcome, rows: Flags) -> Note:
    rule, scope = outcome.rule, outcome.scope
    assert scope
    always = attrs.evolve(rule, parts={k: part for k, part in rule.parts.items() if k != "when"})
    bare = bare_outcome(always, outcome.model, scope.size)
    anyway = judge_expressions(bare, scope, rows, resolved.project.catalog)
    names = {"rule": rule.id, "condition": rule.parts["when"].text}
    message = Message(
        "rule.switched-off",
        "{rule} is switched off, since it applies only when {condition}, and no rule that can fail "
        "takes over from it. Make that check by other means, and exclude {rule} with that reason.",
        **names,
    )

    def detail(row: int) -> str:
        utilisation = float(anyway.utilisation[row])
        if utilisation != utilisation:
            return message
        return Message(
            "rule.switched-off",
            "{reason} Its utilisation would be {utilisation}.",
            reason=message,
            utilisation=shown_utilisation(utilisation),
        )

    return Note("problem", message, rows & ~anyway.where(Status.PASS), detail)
