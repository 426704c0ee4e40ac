"""A Figure as inline SVG. Series differ in dash, marker or tone, so colour is never needed."""

from collections import Counter
from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from rockcheck._base.language import declared, label
from rockcheck._declare.columns import Column
from rockcheck._declare.figure import Figure, Series
from rockcheck._report.pictures.axes import Axis, drawable, extent, rounded_out
from rockcheck._report.pictures.svg import (
    FONT_SIZE,
    GRID,
    INK,
    MUTED,
    outline,
    picture,
    text_at,
    text_width,
    wrapped,
)

_LINE_HEIGHT, _KEY_WIDTH, _MARGIN, _TICKS = 16, 32, 14, 6
_COLOURS = ("#1f4e79", "#b4451f", "#2e7048", "#6b4c9a", "#86660b", "#17757f", "#444444")
_TONES = ("#eeeae1", "#e9c994", "#c98f62", "#7b8794", "#363e48", "#c9d8e6", "#93ab8d")
_DASHES = {
    "line": ("", "10 4 1 4", "1 4", "14 4 1 4 1 4", "18 5"),
    "dashed": ("6 5", "3 4", "11 7"),
}
_MARKERS = (
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
    "m-3.5-3.5h7v7h-7z",
    "m0-5l4.5 8h-9z",
    "m0-5l5 5l-5 5l-5-5z",
    "m0 5l4.5-8h-9z",
)
_MARKERS_ON_A_LINE = 6
_CROSSINGS_OF_A_MESH = 12


@attrs.frozen
class _Pen:
    """The `nth` series of its style, in the colour of its place among all the series."""

    style: str
    nth: int
    colour: str

    def draw(self, x: Column, y: Column) -> str:
        if self.style == "area":
            return (
                f'<path d="{outline(x, y, closed=True)}" fill="{_TONES[self.nth % len(_TONES)]}" '
                f'fill-rule="evenodd" stroke="{MUTED}" stroke-width=".6"/>'
            )
        if self.style == "points":
            return self._markers(x, y, self.nth)
        dashes = _DASHES.get(self.style, _DASHES["line"])
        cycle, position = divmod(self.nth, len(dashes))
        dash = f' stroke-dasharray="{dashes[position]}"' if dashes[position] else ""
        width = 0.5 if _is_dense(x, y) else 1.8
        line = (
            f'<path d="{outline(x, y)}" fill="none" stroke="{self.colour}" stroke-width="{width}" '
            f'stroke-linecap="round" stroke-linejoin="round"{dash}/>'
        )
        # Once the dashes are used up, markers tell the lines apart.
        some = slice(None, None, max(x.size // _MARKERS_ON_A_LINE, 1))
        return line + (self._markers(x[some], y[some], cycle - 1) if cycle else "")

    def key(self, x: float, y: float) -> str:
        shapes = {"area": ([2, 24, 24, 2], [-5, -5, 5, 5]), "points": ([13], [0])}
        across, down = shapes.get(self.style, ([0, 26], [0, 0]))
        return self.draw(x + np.array(across, float), y + np.array(down, float))

    def _markers(self, x: Column, y: Column, nth: int) -> str:
        cycle, position = divmod(nth, len(_MARKERS))
        drawn = ~(np.isnan(x) | np.isnan(y))
        places = dict.fromkeys(f"M{a:.1f} {b:.1f}" for a, b in zip(x[drawn], y[drawn], strict=True))
        path = "".join(place + _MARKERS[position] for place in places)
        fill, stroke = ("#fff", self.colour) if cycle % 2 else (self.colour, "#fff")
        return f'<path d="{path}" fill="{fill}" stroke="{stroke}" paint-order="stroke"/>'


def _is_dense(x: Column, y: Column) -> bool:
    """Whether it crosses the drawing so often that thick lines would run together."""
    drawn = ~np.isnan(x)
    size = max(np.ptp(x[drawn]), np.ptp(y[drawn])) if drawn.any() else 0
    return bool(np.nansum(np.hypot(np.diff(x), np.diff(y))) > _CROSSINGS_OF_A_MESH * size)


def figure_svg(figure: Figure, width: int = 400, height: int = 230) -> str:
    """`height` is that of the plot itself: the title, axes and legend add to it."""
    figure = _with_declared_texts(figure)
    points = [_points(one) for one in figure.series]
    titles = wrapped(figure.title, 0.9 * width)
    top = _MARGIN + _LINE_HEIGHT * len(titles)
    across, up = _axes(figure, points, width, top, height)
    pens = list(_pens(figure.series))
    parts = [
        text_at(0, _LINE_HEIGHT * n - 2, line, style='font-weight="600" font-size="13"')
        for n, line in enumerate(titles, start=1)
    ]
    parts += _frame(figure, across, up)
    parts += [pen.draw(across(x), up(y)) for pen, (x, y) in zip(pens, points, strict=True)]
    parts += _beside(figure.series, points, across, up)
    if all(np.isnan(x).all() for x, _ in points):
        parts.append(
            text_at(width / 2, top + height / 2, label("Nothing finite to draw"), "middle")
        )
    legend, bottom = _legend(figure.series, pens, width, top + height + 54)
    return picture(width, bottom, figure.title, parts + legend, "figure")


def _beside(
    series: Sequence[Series], points: Sequence[tuple[Column, Column]], across: Axis, up: Axis
) -> Iterator[str]:
    """Labels at their points, on the side of the plot's middle and clear of each other."""
    taken: list[tuple[float, float, float]] = []
    for one, (xs, ys) in zip(series, points, strict=True):
        if not (one.beside and xs.size and np.isfinite(xs[0])):
            continue
        x, y, half = float(across(xs[0])), float(up(ys[0])), text_width(one.label) / 2
        down = _LINE_HEIGHT if y < (up.start + up.end) / 2 else -_LINE_HEIGHT
        x, y = min(max(x, across.start + half + 2), across.end - half), y + 4 + 0.8 * down
        while any(abs(x - a) < half + room and abs(y - b) < FONT_SIZE for a, b, room in taken):
            y += down
        taken.append((x, y, half))
        yield (
            f'<rect x="{x - half - 1:.0f}" y="{y - 11:.0f}" width="{2 * half + 2:.0f}" height="14" '
            'fill="#fff" fill-opacity=".8"/>'
        )
        yield text_at(x, y, one.label, "middle", 'font-weight="600"')


def _with_declared_texts(figure: Figure) -> Figure:
    return attrs.evolve(
        figure,
        title=declared(str(figure.title)),
        x_label=declared(str(figure.x_label)),
        y_label=declared(str(figure.y_label)),
        series=[attrs.evolve(one, label=declared(str(one.label or ""))) for one in figure.series],
    )


def _points(series: Series) -> tuple[Column, Column]:
    x, y = np.broadcast_arrays(drawable(series.x), drawable(series.y))
    missing = np.isnan(x) | np.isnan(y)
    return np.where(missing, np.nan, x), np.where(missing, np.nan, y)


def _pens(series: Sequence[Series]) -> Iterator[_Pen]:
    seen: Counter[str] = Counter()
    for one in series:
        if one.beside:
            yield _Pen(one.style, 0, INK)
            continue
        coloured = seen.total() - seen["area"]
        nth = one.shade if one.style == "area" and one.shade is not None else seen[one.style]
        yield _Pen(one.style, nth, _COLOURS[coloured % len(_COLOURS)])
        seen[one.style] += 1


def _axes(
    figure: Figure, points: Sequence[tuple[Column, Column]], width: int, top: int, height: int
) -> tuple[Axis, Axis]:
    xs, ys = extent(x for x, _ in points), extent(y for _, y in points)
    if not figure.to_scale:
        xs, ys = rounded_out(*xs, _TICKS + 2), rounded_out(*ys, _TICKS + 2)
    up = Axis(*ys, top + height, top)
    left = 26 + max(text_width(text) for _, text in up.ticks(_TICKS + 2))
    across = Axis(*xs, max(left, 46), width - _MARGIN)
    if not figure.to_scale:
        return across, up
    per_point = 1.04 * max((a.high - a.low) / abs(a.end - a.start) for a in (across, up))

    def centred(axis: Axis) -> Axis:
        middle, half = (axis.low + axis.high) / 2, per_point * abs(axis.end - axis.start) / 2
        return attrs.evolve(axis, low=middle - half, high=middle + half)

    return centred(across), centred(up)


def _frame(figure: Figure, across: Axis, up: Axis) -> list[str]:
    left, right, bottom, top = across.start, across.end, up.start, up.end
    widest = max(text_width(text) for _, text in across.ticks(_TICKS + 2))
    most = int(np.clip((right - left) // (widest + 12), 3, _TICKS + 2))
    most += 2 * (len(across.ticks(most)) < 2)  # one mark gives no scale
    xs = [(float(across(value)), text) for value, text in across.ticks(most)]
    ys = [(float(up(value)), text) for value, text in up.ticks(_TICKS + 2)]
    grid = "".join(f"M{x:.1f} {top}V{bottom}" for x, _ in xs)
    grid += "".join(f"M{left:.1f} {y:.1f}H{right}" for y, _ in ys)
    axes = f"M{left:.1f} {top}V{bottom}H{right}"
    if up.low < 0 < up.high and not figure.to_scale:
        axes += f"M{left:.1f} {float(up(0)):.1f}H{right}"
    size = min(FONT_SIZE, FONT_SIZE * (bottom - top + 30) / max(text_width(figure.y_label), 1))
    upright = f'transform="rotate(-90)" font-size="{max(size, 8):.1f}"'
    return [
        f'<path d="{grid}" stroke="{GRID}" fill="none"/>',
        f'<path d="{axes}" stroke="{MUTED}" fill="none"/>',
        f'<g fill="{MUTED}" font-size="11" text-anchor="middle">',
        *(text_at(x, bottom + 15, text) for x, text in xs),
        f'</g><g fill="{MUTED}" font-size="11" text-anchor="end">',
        *(text_at(left - 5, y + 4, text) for y, text in ys),
        "</g>",
        text_at((left + right) / 2, bottom + 32, figure.x_label, "middle"),
        text_at(-(top + bottom) / 2, 12, figure.y_label, "middle", upright),
    ]


def _legend(
    series: Sequence[Series], pens: Sequence[_Pen], width: int, y: float
) -> tuple[list[str], float]:
    """Keys that flow in lines from `y` down, and where they end. No label, no key."""
    parts, x = [], 0.0
    for one, pen in zip(series, pens, strict=True):
        if not one.label or one.beside:
            continue
        lines = wrapped(one.label, width - _KEY_WIDTH)
        needed = _KEY_WIDTH + text_width(lines[0]) if len(lines) == 1 else width
        if x and x + needed > width:
            x, y = 0, y + _LINE_HEIGHT
        parts.append(pen.key(x + 1, y - 4))
        for n, line in enumerate(lines):
            parts.append(text_at(x + _KEY_WIDTH, y + n * _LINE_HEIGHT, line))
        x, y = x + needed + 8, y + (len(lines) - 1) * _LINE_HEIGHT
    return parts, y + 6 if parts else y - _LINE_HEIGHT
