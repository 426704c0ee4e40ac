"""The tornado plot: a bar for each input, from the utilisation as written to each side's."""

import math

from rockcheck._base.language import label
from rockcheck._report.page import Bars
from rockcheck._report.pictures.axes import Axis, drawable, extent, rounded_out
from rockcheck._report.pictures.svg import GRID, INK, MUTED, picture, text_at, text_width

_WIDTH, _ROW, _TOP, _TICKS = 560, 22, 44, 6
_SIDES = ((label("Input lowered"), "#c9d8e6"), (label("Input raised"), "#1f4e79"))


def bar_ends(plot: Bars) -> tuple[Axis, list[list[float | None]]]:
    """A scale from 0 to 1, and each bar's two ends on it. An infinite one runs to the edge."""
    ends = [plot.centre, *(end for _, *pair in plot.bars for end in pair if end is not None)]
    low, high = extent([drawable(ends)])
    room = (high - low) / 4 if math.inf in ends else 0
    scale = Axis(*rounded_out(low, high + room, _TICKS), 0, 1)
    return scale, [
        [None if end is None else min(float(scale(end)), 1.0) for end in pair]
        for _, *pair in plot.bars
    ]


def tornado_svg(plot: Bars) -> str:
    scale, ends = bar_ends(plot)
    left = 10 + min(max(text_width(name) for name, _, _ in plot.bars), _WIDTH / 2)
    bottom = _TOP + _ROW * len(ends)

    def across(share: float) -> float:
        return left + share * (_WIDTH - 20 - left)

    def upright(value: float, stroke: str) -> str:
        return f'<path d="M{across(float(scale(value))):.1f} {_TOP - 4}V{bottom}" {stroke}/>'

    parts = [text_at(0, 14, plot.title, style='font-weight="600" font-size="13"')]
    for value, text in scale.ticks(_TICKS):
        parts.append(upright(value, f'stroke="{GRID}"'))
        parts.append(text_at(across(float(scale(value))), bottom + 15, text, "middle"))
    centre = across(float(scale(plot.centre)))
    for n, ((name, *values), pair) in enumerate(zip(plot.bars, ends, strict=True)):
        y = _TOP + _ROW * n
        parts.append(text_at(left - 8, y + 13, name, "end"))
        # The shorter bar goes on top, in case both sides move the same way.
        sides = [
            (across(e), v, s) for e, v, s in zip(pair, values, _SIDES, strict=True) if e is not None
        ]
        for x, end, (_, fill) in sorted(sides, key=lambda side: -abs(side[0] - centre)):
            parts.append(_box(min(x, centre), y + 2, abs(x - centre), fill))
            if end == math.inf:
                parts.append(text_at(x + 3, y + 13, "∞"))
    parts.append(upright(plot.centre, f'stroke="{INK}"'))
    if scale.low <= 1 <= scale.high:
        parts.append(upright(1, f'stroke="{INK}" stroke-dasharray="5 4"'))
        parts.append(text_at(across(float(scale(1))), _TOP - 8, label("limit"), "middle"))
    parts.append(text_at(across(0.5), bottom + 32, label("Utilisation"), "middle"))
    for n, (text, fill) in enumerate(_SIDES):
        parts += [
            _box(130 * n + 1, bottom + 40, 22, fill),
            text_at(130 * n + 30, bottom + 51, text),
        ]
    return picture(_WIDTH, bottom + 60, plot.title, parts, "figure")


def _box(x: float, y: float, width: float, fill: str) -> str:
    return (
        f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="14" fill="{fill}" '
        f'stroke="{MUTED}" stroke-width=".6"/>'
    )
