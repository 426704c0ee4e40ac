"""The strip: a lane for each rule, showing where along the tunnel it is not met.

No status is averaged or sampled. Each is drawn wherever it occurs, the worst last and largest,
so a single failure among 100,000 passes still shows.
"""

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck._judge.outcome import Status
from rockcheck._report.along.frame import Frame
from rockcheck._report.along.route import Route, merged, route_of
from rockcheck._report.content.standing import Standing
from rockcheck._report.pictures.svg import GRID, MUTED, TONES, clipped, picture, text_at, text_width

_MOST_LANES = 12
_SIGN_WIDTH = 9


@attrs.frozen
class _Mark:
    name: str
    height: int
    fill: str
    sign: str = ""
    solid: bool = True


_MARKS = {
    Status.NOT_APPLICABLE: _Mark("not applicable", 1, "#8a949e"),
    Status.PASS: _Mark("pass", 5, "#7db594"),
    Status.WAIVED: _Mark("waived", 10, "#fff", "w", solid=False),
    Status.WARN: _Mark("warning", 11, "#f0c14b", "!"),
    Status.INCOMPLETE: _Mark("incomplete or error", 15, "#f1ebf8", "?", solid=False),
    Status.FAIL: _Mark("fail", 16, TONES["fail"], "×"),
}
_OF_VERDICT = np.array([Status.PASS, Status.INCOMPLETE, Status.FAIL], np.int8)
Lane = tuple[str, NDArray[np.int8]]


def strip_svg(standing: Standing, frame: Frame) -> str:
    route, lanes = route_of(standing.overview, frame.left, frame.right), _lanes(standing)
    top, pitch = 16, 32 if frame.stacked else 20
    bottom = top + pitch * len(lanes)
    parts = [*route.scale(top, bottom), *_section_names(standing, route, top - 4)]
    for index, (name, statuses) in enumerate(lanes):
        y = top + pitch * (index + 1) - 10
        text = clipped(name, frame.width if frame.stacked else frame.left - 4)
        style = "" if index else 'font-weight="700"'
        parts.append(text_at(0, y - 11 if frame.stacked else y + 4, text, style=style))
        parts.append(f'<path d="M0 {y + 10}H{frame.right}" stroke="{GRID}"/>')
        for status in _MARKS:
            rows = statuses == status
            parts += [_mark(status, *run, y) for run in merged(route.start[rows], route.end[rows])]
    key, height = _key(frame, bottom + 34)
    return picture(frame.width, height, "Where each rule is met", parts + key, "strip")


def _lanes(standing: Standing) -> list[Lane]:
    """The verdict, then rules by status and utilisation. Those past the last lane share it."""
    overview = standing.overview
    lanes: list[Lane] = []
    for tally in sorted(overview.tallies, key=lambda one: -np.nan_to_num(one.worst, nan=-1)):
        statuses = np.maximum.reduce([outcome.status for outcome in tally.outcomes])
        statuses = np.where(statuses == Status.ERROR, np.int8(Status.INCOMPLETE), statuses)
        lanes.append((tally.rule.id, statuses))
    lanes.sort(key=lambda lane: -int(lane[1].max()))
    if len(lanes) > _MOST_LANES:
        rest = [statuses for _, statuses in lanes[_MOST_LANES - 1 :]]
        lanes[_MOST_LANES - 1 :] = [(f"Worst of {len(rest)} other rules", np.maximum.reduce(rest))]
    return [("Verdict", _OF_VERDICT[overview.judgement.verdicts]), *lanes]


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


def _section_names(standing: Standing, route: Route, y: float) -> list[str]:
    """As many as there is room for, worst first."""
    overview, middles = standing.overview, route.middle
    rows = standing.worst_first[standing.governs[standing.worst_first]]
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


def _key(frame: Frame, y: float) -> tuple[list[str], float]:
    parts, x = ['<g class="key">'], frame.left + 1.0
    for status, mark in reversed(_MARKS.items()):
        needed = 24 + 0.85 * text_width(mark.name)
        if x + needed > frame.width:
            x, y = frame.left + 1, y + 20
        parts += [
            _mark(status, x, x + 14, y),
            text_at(x + 19, y + 4, mark.name, style='font-size="11"'),
        ]
        x += needed + 6
    return [*parts, "</g>"], y + 10
