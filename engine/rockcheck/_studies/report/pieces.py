"""Pieces that the pages of several studies share."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from rockcheck._base.language import joined, label
from rockcheck._base.wording import shown_utilisation, status_word
from rockcheck._declare.columns import Column
from rockcheck._declare.figure import Figure, Series
from rockcheck._report.page import Notes
from rockcheck._studies.heading import SectionHeading

MOST_DETAILED = 12  # sections with plots and tables of their own
_HIGHEST_DRAWN = 5.0


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def utilisation_figure(title: str, x_label: str, series: Sequence[Series]) -> Figure:
    """With the limit drawn in. Values far above it are left out, as they would flatten the rest."""
    xs = np.concatenate([np.asarray(one.x, float) for one in series])
    ys = np.concatenate([np.asarray(one.y, float) for one in series])
    ceiling = _HIGHEST_DRAWN if (ys <= _HIGHEST_DRAWN).any() else np.inf

    def drawn(values: ArrayLike) -> ArrayLike:
        return np.where(np.asarray(values, float) <= ceiling, values, np.nan)

    return Figure(
        title=title,
        x_label=x_label,
        y_label=label("Utilisation (drawn up to {most:g})", most=ceiling)
        if (ys > ceiling).any()
        else label("Utilisation"),
        series=[
            *(Series(one.label, one.x, drawn(one.y), style=one.style) for one in series),
            Series(label("Limit"), [xs.min(), xs.max()], [1, 1], style="dashed"),
        ],
    )


def not_shown(sections: int) -> Notes:
    left_out = sections - MOST_DETAILED
    text = label(
        "{count:,} more are in the CSV and JSON reports. Choose some with --section.",
        count=left_out,
    )
    return Notes(label("Sections not shown"), [(text, "")] if left_out > 0 else [])


def judged(status: str, utilisation: float | None) -> str:
    """A utilisation, after its status unless that is a pass."""
    if utilisation is None:
        return status_word(status)
    return joined(["" if status == "pass" else status_word(status), shown_utilisation(utilisation)])


def positions(sections: Sequence[SectionHeading]) -> tuple[str, Column]:
    """An axis along the tunnel: its label, and each section's place on it."""
    chainages = np.array([one.chainage for one in sections], float)
    if np.isnan(chainages).any():
        return label("Section, in the project's order"), np.arange(1.0, len(sections) + 1)
    return label("Chainage (m)"), chainages
