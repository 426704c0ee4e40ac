"""The simulation: every sample of every section goes through the pipeline and is counted."""

import attrs
import numpy as np

from rockcheck._base import limits
from rockcheck._base.language import label
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._read.scatter import Scatter
from rockcheck._studies.chunks import chunks, groups
from rockcheck._studies.forecast import forecast
from rockcheck._studies.risk.counts import Counts
from rockcheck._studies.risk.sampler import Sampler, open_sampler
from rockcheck._studies.risk.sections import SectionRisk, section_risk
from rockcheck._studies.study import Study


@attrs.frozen(kw_only=True)
class UncertainInput:
    """`impossible_share` of the distribution lies outside the possible range, and is cut off."""

    input: str
    sections: list[str]
    scatter: Scatter
    impossible_share: float


@attrs.frozen(kw_only=True, eq=False)
class Risk:
    """`target` is the greatest acceptable probability of failure of a section."""

    study: Study
    samples: int
    seed: int
    target: float | None
    inputs: list[UncertainInput]
    sections: list[SectionRisk]

    @property
    def verdict(self) -> Verdict | None:
        words = (section.verdict for section in self.sections)
        return max((Verdict[word.upper()] for word in words if word), default=None)


def simulate(study: Study, samples: int, seed: int, target: float | None = None) -> Risk:
    forecast(study, study.rows.scatter_codes, samples, limits.RISK_TRIALS, label("samples"))
    sampler, counts = open_sampler(study, samples, seed), Counts(study)
    for group in groups(study, samples):
        for chunk in chunks(study, group, samples):
            counts.add(chunk, study.judge(sampler.sampled(chunk.rows), share=chunk.share))
    nominal = _nominal(study)
    return Risk(
        study=study,
        samples=samples,
        seed=seed,
        target=target,
        inputs=_uncertain_inputs(study, sampler),
        sections=[
            section_risk(study, counts, nominal, s, samples, target)
            for s in study.sections.tolist()
        ],
    )


def _nominal(study: Study) -> Judgement:
    """The values as written, but marked as varied: its cautions say what will not follow them."""
    rows = study.rows
    for name in study.rows.scatter_codes:
        rows = rows.with_samples(name, rows.given.values[name])
    return study.judge(rows, with_cautions=True)


def _uncertain_inputs(study: Study, sampler: Sampler) -> list[UncertainInput]:
    rows, ids = study.rows, study.project.schedule.ids
    return [
        UncertainInput(
            input=name,
            sections=ids[sections].tolist(),
            scatter=one.scatter,
            impossible_share=one.impossible,
        )
        for name, distributions in sampler.distributions.items()
        for code, one in distributions.items()
        if (
            sections := np.unique(rows.section[study.chosen & (rows.scatter_codes[name] == code)])
        ).size
    ]
