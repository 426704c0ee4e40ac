"""The strip: a lane for each rule, showing where along the tunnel it is not met.

No status is averaged or sampled. Each is drawn wherever it occurs, the worst last and largest,
so a single failure among 100,000 passes still shows.
"""

from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck._base.language import label
from rockcheck._declare.columns import Rows
from rockcheck._judge.outcome import Status
from rockcheck._report.along.frame import Frame
from rockcheck._report.along.route import Route, merged, route_of
from rockcheck._report.content.findings import is_expected
from rockcheck._report.content.governing import Governing
from rockcheck._report.pictures.svg import GRID, MUTED, TONES, clipped, picture, text_at, text_width

_MOST_LANES = 8
_SIGN_WIDTH = 9


@attrs.frozen
class _Mark:
    name: str
    height: int
    fill: str
    sign: str = ""
    solid: bool = True


_MARKS = {
    Status.NOT_APPLICABLE: _Mark(label("not applicable"), 1, "#8a949e"),
    Status.PASS: _Mark(label("pass"), 5, "#7db594"),
    Status.WAIVED: _Mark(label("waived"), 10, "#fff", "w", solid=False),
    Status.WARN: _Mark(label("warning"), 11, "#f0c14b", "!"),
    Status.INCOMPLETE: _Mark(label("incomplete or error"), 15, "#f1ebf8", "?", solid=False),
    Status.FAIL: _Mark(label("fail"), 16, TONES["fail"], "×"),
}
_OF_VERDICT = np.array([Status.PASS, Status.INCOMPLETE, Status.FAIL], np.int8)
Lane = tuple[str, NDArray[np.int8]]


def strip_svg(governing: Governing, tube: str, frame: Frame) -> str:
    route = route_of(governing.overview, tube, frame.left, frame.right)
    lanes = _lanes(governing, route.rows)
    top, pitch = 16, 32 if frame.stacked else 20
    bottom = top + pitch * len(lanes)
    parts = [*route.scale(top, bottom), *section_names(governing, route, top - 4)]
    if tube:
        lanes[0] = label("{tube}: verdict", tube=tube_name(tube)), lanes[0][1]
    for index, (name, statuses) in enumerate(lanes):
        y = top + pitch * (index + 1) - 10
        text = clipped(name, frame.width if frame.stacked else frame.left - 4)
        style = "" if index else 'font-weight="700"'
        parts.append(text_at(0, y - 11 if frame.stacked else y + 4, text, style=style))
        parts.append(f'<path d="M0 {y + 10}H{frame.right}" stroke="{GRID}"/>')
        parts += marks(route, statuses, y)
    legend, height = key(frame, bottom + 34, list(_MARKS))
    return picture(frame.width, height, label("Where each rule is met"), parts + legend, "strip")


def marks(route: Route, statuses: NDArray[np.int8], y: float) -> list[str]:
    """One lane, with a status for each of the route's rows."""
    return [
        _mark(status, *run, y)
        for status in _MARKS
        for run in merged(route.start[statuses == status], route.end[statuses == status])
    ]


def verdict_lane(governing: Governing, rows: Rows) -> Lane:
    return label("Verdict"), _OF_VERDICT[governing.overview.judgement.verdicts[rows]]


def _lanes(governing: Governing, rows: Rows) -> list[Lane]:
    """The verdict, then rules by status and utilisation. Those past the last lane share it."""
    overview = governing.overview
    lanes: list[Lane] = []
    for tally in sorted(overview.tallies, key=lambda one: -np.nan_to_num(one.worst, nan=-1)):
        statuses = np.maximum.reduce([outcome.status[rows] for outcome in tally.outcomes])
        statuses = np.where(statuses == Status.ERROR, np.int8(Status.INCOMPLETE), statuses)
        if is_expected(overview, tally.rule):
            statuses[statuses == Status.WARN] = Status.NONE
            if statuses.max() <= Status.PASS:
                continue
        if statuses.any():
            lanes.append((tally.rule.id, statuses))
    lanes.sort(key=lambda lane: -int(lane[1].max()))
    if len(lanes) > _MOST_LANES:
        rest = [statuses for _, statuses in lanes[_MOST_LANES - 1 :]]
        name = label("Worst of {count} other rules", count=len(rest))
        lanes[_MOST_LANES - 1 :] = [(name, np.maximum.reduce(rest))]
    return [verdict_lane(governing, rows), *lanes]


def _mark(status: Status, start: float, end: float, y: float) -> str:
    mark, tone = _MARKS[status], TONES[status.word]
    edge = "" if mark.solid else f' stroke="{tone}"'
    box = (
        f'<rect class="{status.word}" x="{start:.1f}" y="{y - mark.height / 2:g}" '
        f'width="{end - start:.1f}" height="{mark.height}" fill="{mark.fill}"{edge}/>'
    )
    if not mark.sign or end - start < _SIGN_WIDTH:
        return box
    size, ink = min(mark.height, 13), "#fff" if status == Status.FAIL else tone
    style = f'font-size="{size}" font-weight="700" fill="{ink}"'
    return box + text_at((start + end) / 2, y + size / 3, mark.sign, "middle", style)


def section_names(governing: Governing, route: Route, y: float) -> list[str]:
    """As many as there is room for, worst first."""
    overview = governing.overview
    middles = np.full(overview.rows.size, np.nan)
    middles[route.rows] = route.middle
    rows = governing.worst_first
    rows = rows[governing.is_worst_case[rows] & ~np.isnan(middles[rows])]
    if rows.size > 60:
        rows = rows[overview.judgement.verdicts[rows] > 0][:60]
    taken: list[tuple[float, float]] = []
    names = []
    for row in rows.tolist():
        name = clipped(overview.section_id(row), 100)
        half = 0.46 * text_width(name) + 2
        x = float(np.clip(middles[row], half, route.right + 8 - half))
        if all(abs(x - other) >= half + room for other, room in taken):
            taken.append((x, half))
            style = 'font-weight="700"' if overview.judgement.verdicts[row] else f'fill="{MUTED}"'
            names.append(text_at(x, y, name, "middle", f'font-size="10" {style}'))
    return names


def key(frame: Frame, y: float, statuses: Sequence[Status]) -> tuple[list[str], float]:
    """What the marks mean, and where that ends."""
    parts, x = ['<g class="key">'], frame.left + 1.0
    for status in reversed(statuses):
        mark = _MARKS[status]
        needed = 24 + 0.85 * text_width(mark.name)
        if x + needed > frame.width:
            x, y = frame.left + 1, y + 20
        parts += [
            _mark(status, x, x + 14, y),
            text_at(x + 19, y + 4, mark.name, style='font-size="11"'),
        ]
        x += needed + 6
    return [*parts, "</g>"], y + 10


def tube_name(tube: str) -> str:
    """Chinese has words for the letters of the left and the right tube."""
    usual = {"ZK": label("Tube ZK"), "YK": label("Tube YK")}
    return usual.get(tube) or label("Tube {name}", name=tube)
