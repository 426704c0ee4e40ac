"""The risk of one section: of each check, of each case, and of any failure at all."""

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, label
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._studies.findings import cautions_on
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.risk.counts import Count, Counts
from rockcheck._studies.risk.estimate import NO_ESTIMATE, Estimate, estimate, samples_needed
from rockcheck._studies.study import Study

_CERTAIN = Message(
    "risk.section-certain",
    "No input of this section is uncertain, so its risk is unknown, not zero. "
    "Give one a distribution, or leave the section out with --section.",
)


@attrs.frozen(kw_only=True)
class CheckRisk:
    """`not_applicable` counts the samples on which the rule did not apply."""

    rule: str
    model: str | None
    case: str | None
    severity: str
    not_applicable: int
    risk: Estimate


@attrs.frozen(kw_only=True)
class CaseRisk:
    case: str | None
    risk: Estimate


@attrs.frozen(kw_only=True)
class SectionRisk(SectionHeading):
    """`risk` is of a failure in any case. With no target, only an incomplete one has a verdict."""

    verdict: str | None
    risk: Estimate
    samples_needed: int | None
    governing_case: str | None
    cases: list[CaseRisk]
    checks: list[CheckRisk]
    cautions: list[str]
    problems: list[str]


def section_risk(
    study: Study,
    counts: Counts,
    nominal: Judgement,
    section: int,
    samples: int,
    target: float | None,
) -> SectionRisk:
    def risk_at(count: Count, index: int) -> Estimate:
        return estimate(int(count.failed[index]), int(count.unjudged[index]), samples)

    rows, overall = study.rows_of(section), risk_at(counts.sections, section)
    cases = [
        CaseRisk(case=study.written.case(row), risk=risk_at(counts.cases, row)) for row in rows
    ]
    checks = [
        CheckRisk(
            rule=key.rule,
            model=key.model,
            case=study.written.case(row),
            severity=counts.rules[key].severity,
            not_applicable=int(count.skipped[row]),
            risk=NO_ESTIMATE if count.skipped[row] == samples else risk_at(count, row),
        )
        for row in rows
        for key, count in counts.checks.items()
        if count.seen[row]
    ]
    checks.sort(key=lambda c: (c.severity != "fail", -c.risk.failures, c.rule, c.model or ""))
    problems = counts.reasons.of(section) + ([_CERTAIN] if counts.certain[rows[0]] else [])
    verdict, needed = Verdict.INCOMPLETE if problems else None, None
    if target is not None:
        rate = overall.failures / samples
        if rate >= target:
            verdict = Verdict.FAIL
        elif not problems and overall.interval and overall.interval[1] <= target:
            verdict = Verdict.PASS
        elif not problems:
            verdict, needed = Verdict.INCOMPLETE, max(samples_needed(rate, target), samples + 1)
            problems = [_too_few(samples, needed, overall.failures)]
    return SectionRisk(
        **heading_of(study, section),
        verdict=None if verdict is None else verdict.word,
        risk=overall,
        samples_needed=needed,
        governing_case=max(cases, key=lambda one: (one.risk.failures, one.risk.unjudged)).case,
        cases=cases,
        checks=checks,
        cautions=cautions_on(nominal, rows) + _capped(study, counts, rows, samples),
        problems=problems,
    )


def _too_few(samples: int, needed: int, failures: int) -> str:
    if needed <= limits.SAMPLES:
        remedy = label("Run with --samples {needed} or more.", needed=needed)
    else:
        remedy = label(
            "That is above the limit of {limit:,}, so it takes another method.",
            limit=limits.SAMPLES,
        )
    said = {"samples": samples, "needed": needed, "remedy": remedy}
    if failures:
        return Message(
            "risk.too-few-samples",
            "{samples:,} samples cannot show that the target is met. "
            "It takes {needed:,} if failures keep this rate. {remedy}",
            **said,
        )
    return Message(
        "risk.too-few-samples",
        "{samples:,} samples cannot show that the target is met. "
        "It takes {needed:,} if none of them fails. {remedy}",
        **said,
    )


def _capped(study: Study, counts: Counts, rows: list[int], samples: int) -> list[str]:
    return [
        Message(
            "risk.capped",
            "{name} was above {ceiling} in {count:,} of {samples:,} "
            "samples, and was lowered to it. If that is many, correlate the two.",
            name=name,
            ceiling=study.project.inputs[name].never_above,
            count=int(capped[rows].max()),
            samples=samples,
        )
        for name, capped in sorted(counts.capped.items())
        if capped[rows].any()
    ]
