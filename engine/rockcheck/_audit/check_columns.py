"""An audit's checks as plain columns, for a data frame."""

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._declare.columns import AnyColumn, Rows
from rockcheck._judge.outcome import Outcome, Status

_NAMES = ("rule", "model", "status", "value", "min", "max", "unit", "utilisation", "message")


def check_columns(overview: Overview) -> dict[str, AnyColumn]:
    """In the order of the sections, and then of their checks."""
    outcomes, layered, schedule = (
        overview.judgement.outcomes,
        overview.rows,
        overview.project.schedule,
    )
    checked = [np.flatnonzero(outcome.status) for outcome in outcomes]
    rows = np.concatenate([np.zeros(0, np.intp), *checked])
    order = np.argsort(rows, kind="stable")
    section, plan = layered.section[rows[order]], layered.plan[rows[order]]
    parts = [_own(outcome, part) for outcome, part in zip(outcomes, checked, strict=True)]
    return {
        "section": schedule.ids[section],
        "case": _texts([one.case.name if one.case else None for one in layered.plans])[plan],
        "chainage": schedule.chainage[section],
        **{
            name: np.concatenate([np.zeros(0), *(part[name] for part in parts)])[order]
            for name in _NAMES
        },
    }


def _own(outcome: Outcome, rows: Rows) -> dict[str, AnyColumn]:
    return {
        "rule": _texts([outcome.rule.id]).repeat(rows.size),
        "model": _texts([outcome.model]).repeat(rows.size),
        "unit": _texts([outcome.rule.unit]).repeat(rows.size),
        "status": _texts([status.word for status in Status])[outcome.status[rows]],
        "message": _texts(list(outcome.message.texts))[outcome.message.codes[rows]],
        **{name: getattr(outcome, name)[rows] for name in ("value", "min", "max", "utilisation")},
    }


def _texts(texts: list[str | None]) -> AnyColumn:
    """Plain strings: some data frames take a subclass for an object of unknown kind."""
    return np.array([text and "".join(iter(text)) for text in texts], dtype=object)
