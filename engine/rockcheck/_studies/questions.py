"""From what is asked to its report, for the commands and the functions alike.

Each study is imported only when it is asked for: `risk` needs SciPy, and the others do not.
"""

from collections.abc import Sequence
from numbers import Integral
from typing import TypeAlias

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._studies.axis import read_axis
from rockcheck._studies.report.page import Report
from rockcheck._studies.study import Study

Range: TypeAlias = tuple[str, float | str, float | str, float | str]  # input, from, to, step


@attrs.frozen
class Sampling:
    """What `risk` is asked. It refuses what cannot be done."""

    samples: int
    seed: int
    target_probability: float | None
    target_beta: float | None

    def __attrs_post_init__(self) -> None:
        if not (isinstance(self.samples, Integral) and 1 <= self.samples <= limits.SAMPLES):
            message = Message(
                "risk.samples", "This must be from 1 to {most:,} (the limit).", most=limits.SAMPLES
            )
            raise refusal("--samples", "", message)
        if not (isinstance(self.seed, Integral) and 0 <= self.seed < 2**63):
            message = Message(
                "risk.seed", "This must be a whole number from 0, of at most 18 digits."
            )
            raise refusal("--seed", "", message)
        _check_between("--target-probability", self.target_probability, 1e-15, 1)
        _check_between("--target-beta", self.target_beta, 0, 7.5)
        if self.target_probability and self.target_beta:
            message = Message(
                "risk.two-targets", "Give --target-probability or --target-beta, not both."
            )
            raise refusal("", "", message)


def size(study: Study, stated: Range, greatest: bool) -> Report:
    from rockcheck._studies.report.size import size_report
    from rockcheck._studies.size import search

    study = study.varying([stated[0]])
    return size_report(search.size(study, read_axis(study.project, *stated), greatest))


def sweep(study: Study, stated: Sequence[Range]) -> Report:
    from rockcheck._studies.report.sweep import sweep_report
    from rockcheck._studies.sweep import sweep

    study = study.varying(one[0] for one in stated)
    return sweep_report(sweep(study, [read_axis(study.project, *one) for one in stated]))


def rank(study: Study, percent: float, rule: str | None) -> Report:
    from rockcheck._studies.rank import rank
    from rockcheck._studies.report.rank import rank_report

    _check_between("--change", percent, 0, 100)
    return rank_report(rank(study, percent / 100, rule))


def risk(study: Study, asked: Sampling) -> Report:
    from rockcheck._studies.report.risk import risk_report
    from rockcheck._studies.risk.estimate import probability_of
    from rockcheck._studies.risk.simulation import simulate

    target = probability_of(asked.target_beta) if asked.target_beta else asked.target_probability
    study = study.varying(study.rows.scatter_codes)
    return risk_report(simulate(study, int(asked.samples), int(asked.seed), target))


def _check_between(option: str, number: float | None, low: float, high: float) -> None:
    if number is not None and not low < number < high:
        message = Message(
            "study.out-of-range",
            "Write a number above {low:g} and below {high:g}.",
            low=low,
            high=high,
        )
        raise refusal(option, "", message)
