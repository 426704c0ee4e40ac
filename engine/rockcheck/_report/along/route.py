"""Where each section lies across a picture."""

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._declare.columns import Column
from rockcheck._report.pictures.axes import Axis
from rockcheck._report.pictures.svg import GRID, MUTED, text_at, text_width
from rockcheck._wording import shown_chainage

_INSET, _GAP, _UNPLACED = 7, 24, 70
_NARROWEST_MARK, _WIDEST_POINT = 3.0, 12.0


@attrs.frozen(kw_only=True)
class Route:
    """Row i covers `start[i]` to `end[i]` of the picture, which is never too little to see.

    Sections with no chainage stand in input order, to the right of any that have one.
    """

    left: float
    right: float
    start: Column
    end: Column
    ticks: list[tuple[float, str]]
    captions: list[tuple[float, str]]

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


def route_of(overview: Overview, left: float, right: float) -> Route:
    schedule = overview.project.schedule
    first = np.fmin(schedule.chainage, schedule.chainage_end)
    last = np.fmax(schedule.chainage, schedule.chainage_end)
    placed = ~np.isnan(first)
    start, end = np.empty(first.size), np.empty(first.size)
    ticks, captions, split = [], [], left - _GAP
    if placed.any():
        room = (right - left) * min(float(np.mean(~placed)), 0.4)
        split = right if placed.all() else right - _GAP - max(room, _UNPLACED)
        low, high = float(first[placed].min()), float(last[placed].max())
        margin = 0 if high - low >= 1 else 5
        axis = Axis(low - margin, high + margin, left + _INSET, split - _INSET)
        start[placed], end[placed] = axis(first[placed]), axis(last[placed])
        marked = axis.ticks(max(int((split - left) // 70), 3))
        ticks = [(float(axis(metres)), shown_chainage(metres)) for metres, _ in marked]
    if not placed.all():
        edges = np.linspace(split + _GAP + _INSET, right - _INSET, np.count_nonzero(~placed) + 1)
        start[~placed], end[~placed] = edges[:-1], edges[1:]
        caption = "No chainage" if placed.any() else "Sections in input order, with no chainage"
        captions = [((split + _GAP + right) / 2, caption)]
    least = np.clip(0.6 * (right - left) / first.size, _NARROWEST_MARK, _WIDEST_POINT)
    middle, half = (start + end) / 2, np.maximum(end - start - 1, least) / 2
    rows = overview.rows.section
    return Route(
        left=left,
        right=right,
        start=(middle - half)[rows],
        end=(middle + half)[rows],
        ticks=ticks,
        captions=captions,
    )


def merged(start: Column, end: Column) -> list[tuple[float, float]]:
    """The stretches that marks cover, where those that touch become one."""
    if not start.size:
        return []
    order = np.argsort(start)
    start, reach = start[order], np.maximum.accumulate(end[order])
    breaks = np.flatnonzero(start[1:] > reach[:-1] + 0.5)
    firsts, lasts = start[np.append(0, breaks + 1)], reach[np.append(breaks, -1)]
    return list(zip(firsts.tolist(), lasts.tolist(), strict=True))
