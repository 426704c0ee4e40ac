"""Before a study starts: refusing one that is too large, and announcing one that is long."""

import time
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import slots_of
from rockcheck._solve.distinct import row_keys
from rockcheck._solve.solver import too_many_rows
from rockcheck._studies.influence import moved_by
from rockcheck._studies.study import Study

_LONG_SECONDS = 600
_FEWEST_TRIALS_TO_TIME = 100_000
_TRIALS_TIMED = 10_000


def forecast(study: Study, varied: Iterable[str], scenarios: int, limit: int, noun: str) -> None:
    """`noun` is what the user calls the `scenarios`, and `limit` is on the trials."""
    trials = study.needed.size * scenarios
    if trials > limit:
        message = Message(
            "study.too-many-trials",
            "Sections times cases times {noun} come to {trials:,} (limit {limit:,}). "
            "Use fewer {noun}, or choose sections with --section.",
            noun=noun,
            trials=trials,
            limit=limit,
        )
        raise refusal(study.project.file, "", message)
    seconds = 0.0
    for model, distinct in _costly_rows(study, moved_by(study.project, varied)):
        if distinct * scenarios > limits.COSTLY_ROWS:
            raise too_many_rows(model, distinct * scenarios, study.project.file)
        seconds += study.solver.seconds_for(model, distinct * scenarios)
    if trials >= _FEWEST_TRIALS_TO_TIME:
        seconds += trials * _seconds_per_trial(study)
    if seconds > _LONG_SECONDS:
        message = Message(
            "study.long",
            "This study may take about {minutes:,.0f} minutes. "
            "To shorten it, use fewer {noun}, or choose sections with --section.",
            minutes=float(f"{seconds / 60:.2g}"),
            noun=noun,
        )
        study.solver.warn(message)


def _costly_rows(study: Study, moved: set[str]) -> Iterator[tuple[Model[Any, Any], int]]:
    """Each costly model that the study moves, with the number of its distinct rows as written."""
    for run in study.written.judgement.runs:
        for model, listed in run.variants:
            names = slots_of(model.inputs)
            rows = study.needed[listed[study.needed]] if model.costly else study.needed[:0]
            if rows.size and not moved.isdisjoint(names):
                columns = {name: (run.inputs | run.input_curves)[name][rows] for name in names}
                yield model, len(set(row_keys(columns, rows.size)))


def _seconds_per_trial(study: Study) -> float:
    """Timed on the rows as written, whose costly models are solved already."""
    rows = np.resize(study.needed, min(_TRIALS_TIMED, study.rows_at_once))
    repeated = study.rows.repeat(rows, np.arange(rows.size) // study.needed.size)
    started = time.perf_counter()
    study.judge(repeated)
    return (time.perf_counter() - started) / rows.size
