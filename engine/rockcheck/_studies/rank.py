"""`sweep --rank`: how far one check moves as each given input goes down and up by a share."""

import math
from collections.abc import Mapping, Sequence

import attrs
import numpy as np

from rockcheck._audit.overview import past_limit
from rockcheck._base import limits
from rockcheck._base.language import Message, label
from rockcheck._base.problems import refusal
from rockcheck._base.wording import listed, quoted, suggestion
from rockcheck._declare.columns import Column
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._studies.changes import Side, judge_changes
from rockcheck._studies.findings import Reasons, cautions_on, gaps, key_of
from rockcheck._studies.forecast import forecast
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.study import Study

_NO_EFFECT = 1e-9


@attrs.frozen(kw_only=True)
class Effect:
    """`swing` is the range that the utilisation covers, as written and on both sides."""

    input: str
    value: float
    low: Side
    high: Side
    swing: float


@attrs.frozen(kw_only=True)
class RankedSection(SectionHeading):
    """No share moves the inputs `at_zero`, so they are not ranked."""

    case: str | None = None
    rule: str | None = None
    model: str | None = None
    utilisation: float | None = None
    effects: list[Effect] = attrs.field(factory=list)
    no_effect: list[str] = attrs.field(factory=list)
    at_zero: list[str] = attrs.field(factory=list)
    cautions: list[str]
    problems: list[str]


@attrs.frozen(eq=False)
class Ranking:
    study: Study
    change: float
    sections: list[RankedSection]

    @property
    def complete(self) -> bool:
        return not any(section.problems for section in self.sections)


def rank(study: Study, change: float, rule: str | None = None) -> Ranking:
    """`change` is a fraction. Without `rule`, each section's most utilised check is ranked."""
    given, written = study.rows.given, study.written.judgement
    names = [name for name in given.values if given.quantities[name].kind == "number"]
    forecast(study, names, 2 * len(names), limits.RANK_TRIALS, label("changes of input"))
    targets = _targets(study, _candidates(study, rule))
    sides = judge_changes(study, names, change, {row: key_of(one) for row, one in targets.values()})
    reasons = Reasons()
    reasons.add(written, gaps(written))
    unranked = _unranked(rule)
    sections = []
    for section in study.sections.tolist():
        one = RankedSection(
            **heading_of(study, section),
            cautions=cautions_on(written, study.rows_of(section)),
            problems=reasons.of(section) + ([] if section in targets else [unranked]),
        )
        if section in targets:
            row, outcome = targets[section]
            one = _ranked(study, one, row, outcome, sides[row])
        sections.append(one)
    return Ranking(study, change, sections)


def _unranked(rule: str | None) -> Message:
    if rule:
        return Message(
            "rank.no-utilisation",
            "{rule} has no finite utilisation as written, so there is "
            "nothing to rank. See why with explain, or choose a check with --rule.",
            rule=rule,
        )
    return Message(
        "rank.no-utilisation",
        "The governing check has no finite utilisation as written, so there is "
        "nothing to rank. See why with explain, or choose a check with --rule.",
    )


def _binding(outcome: Outcome) -> Column:
    """A limit of scope counts only once it is passed: to be near one says nothing of safety."""
    if outcome.rule.severity == "fail":
        return outcome.severity()
    return np.where(past_limit(outcome), outcome.utilisation, np.nan)


def _candidates(study: Study, rule: str | None) -> list[Outcome]:
    outcomes = study.written.judgement.outcomes
    if rule is None:
        can_block = (one for one in outcomes if one.rule.severity != "warn")
        return [attrs.evolve(one, utilisation=_binding(one)) for one in can_block]
    if rule not in (known := {outcome.rule.id for outcome in outcomes}):
        message = Message(
            "rank.unknown-rule",
            "The project checks no rule {rule}. {hint}",
            rule=quoted(rule),
            hint=suggestion(rule, known),
        )
        raise refusal("--rule", "", message)
    return [outcome for outcome in outcomes if outcome.rule.id == rule]


def _targets(study: Study, outcomes: Sequence[Outcome]) -> dict[int, tuple[int, Outcome]]:
    """The row and outcome of each section's most utilised check, if that is finite."""
    severities = np.array([np.nan_to_num(o.severity(), nan=-1, posinf=np.inf) for o in outcomes])
    targets = {}
    for section in study.sections.tolist() if outcomes else ():
        rows = study.rows_of(section)
        part = severities[:, rows]
        if 0 <= part.max() < math.inf:
            which, case = divmod(int(part.argmax()), len(rows))
            targets[section] = (rows[case], outcomes[which])
    return targets


def _ranked(
    study: Study,
    section: RankedSection,
    row: int,
    outcome: Outcome,
    sides: Mapping[str, Sequence[Side]],
) -> RankedSection:
    written = float(outcome.utilisation[row])
    effects, no_effect, at_zero, unjudged = [], [], [], []
    for name, (low, high) in sides.items():
        value = float(study.rows.given.values[name][row])
        known = [written, *(s.utilisation for s in (low, high) if s.utilisation is not None)]
        swing = max(known) - min(known)
        if {low.status, high.status} & {Status.INCOMPLETE.word, Status.ERROR.word}:
            unjudged.append(name)
        if value == 0:
            at_zero.append(name)
        elif swing <= _NO_EFFECT and len(known) == 3:
            no_effect.append(name)
        else:
            effects.append(Effect(input=name, value=value, low=low, high=high, swing=swing))
    doubt = Message(
        "rank.unjudged",
        "The check could not be judged with {names} changed, so the rank may be too "
        "low. Sweep that input to see why, or use a smaller --change.",
        names=listed(unjudged),
    )
    return attrs.evolve(
        section,
        case=study.written.case(row),
        rule=outcome.rule.id,
        model=outcome.model,
        utilisation=written,
        effects=sorted(effects, key=lambda effect: -effect.swing),
        no_effect=no_effect,
        at_zero=at_zero,
        problems=section.problems + ([doubt] if unjudged else []),
    )
