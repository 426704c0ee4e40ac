"""Where each section of one tube lies across a picture."""

from collections.abc import Sequence

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import label
from rockcheck._base.wording import shown_chainage
from rockcheck._declare.columns import Column, Rows
from rockcheck._report.pictures.axes import Axis
from rockcheck._report.pictures.svg import GRID, MUTED, text_at, text_width

_INSET, _GAP, _UNPLACED = 7, 24, 70
_NARROWEST_MARK, _WIDEST_POINT = 3.0, 12.0


@attrs.frozen(kw_only=True)
class Route:
    """Row `rows[i]` covers `start[i]` to `end[i]` of the picture, never too little to see.

    Sections with no chainage stand in input order, to the right of any that have one.
    `gaps` are where no section covers the tube.
    """

    left: float
    right: float
    rows: Rows
    start: Column
    end: Column
    gaps: list[tuple[float, float]]
    ticks: list[tuple[float, str]]
    captions: Sequence[tuple[float, str]]

    @property
    def middle(self) -> Column:
        return (self.start + self.end) / 2

    def scale(self, top: float, bottom: float) -> list[str]:
        """Grid lines from `top` to `bottom`, with the chainages under them."""
        grid = "".join(f"M{x:.1f} {top}V{bottom + 4}" for x, _ in self.ticks)
        style = f'font-size="11" fill="{MUTED}"'
        texts = [
            text_at(
                min(x, self.right + 8 - text_width(text) / 2), bottom + 16, text, "middle", style
            )
            for x, text in (*self.ticks, *self.captions)
        ]
        return [f'<path d="{grid}" stroke="{GRID}" fill="none"/>', *texts]


def route_of(overview: Overview, tube: str, left: float, right: float) -> Route:
    schedule = overview.project.schedule
    own = schedule.tube == tube
    first = np.fmin(schedule.chainage, schedule.chainage_end)[own]
    last = np.fmax(schedule.chainage, schedule.chainage_end)[own]
    wholes = [one for one in overview.project.tubes if one.name == tube]
    ends = [end for whole in wholes for one in whole.stretches for end in one[1:]]
    placed = ~np.isnan(first)
    start, end = np.empty(first.size), np.empty(first.size)
    ticks, captions, gaps, split = [], [], [], left - _GAP
    if placed.any():
        room = (right - left) * min(float(np.mean(~placed)), 0.4)
        split = right if placed.all() else right - _GAP - max(room, _UNPLACED)
        low, high = min(first[placed].min(), *ends), max(last[placed].max(), *ends)
        margin = 0 if high - low >= 1 else 5
        axis = Axis(low - margin, high + margin, left + _INSET, split - _INSET)
        start[placed], end[placed] = axis(first[placed]), axis(last[placed])
        marked = axis.ticks(max(int((split - left) // (70 + 8 * len(tube))), 3))
        ticks = [(float(axis(metres)), tube + shown_chainage(metres)) for metres, _ in marked]
        if (last > first).any():
            gaps = [(float(axis(g.start)), float(axis(g.end))) for w in wholes for g in w.gaps]
    if not placed.all():
        edges = np.linspace(split + _GAP + _INSET, right - _INSET, np.count_nonzero(~placed) + 1)
        start[~placed], end[~placed] = edges[:-1], edges[1:]
        caption = (
            label("No chainage")
            if placed.any()
            else label("Sections in input order, with no chainage")
        )
        captions = [((split + _GAP + right) / 2, caption)]
    least = np.clip(0.6 * (right - left) / first.size, _NARROWEST_MARK, _WIDEST_POINT)
    middle, half = (start + end) / 2, np.maximum(end - start - 1, least) / 2
    rows = np.flatnonzero(own[overview.rows.section])
    sections = (np.cumsum(own) - 1)[overview.rows.section[rows]]
    return Route(
        left=left,
        right=right,
        rows=rows,
        start=(middle - half)[sections],
        end=(middle + half)[sections],
        gaps=gaps,
        ticks=ticks,
        captions=captions,
    )


def merged(start: Column, end: Column) -> list[tuple[float, float]]:
    """The stretches that marks cover, where those that touch become one."""
    if not start.size:
        return []
    order = np.argsort(start)
    start, furthest = start[order], np.maximum.accumulate(end[order])
    breaks = np.flatnonzero(start[1:] > furthest[:-1] + 0.5)
    firsts, lasts = start[np.append(0, breaks + 1)], furthest[np.append(breaks, -1)]
    return list(zip(firsts.tolist(), lasts.tolist(), strict=True))
