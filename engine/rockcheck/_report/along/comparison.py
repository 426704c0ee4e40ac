"""A demand against its limit along a tube, with the stretches where it is beyond it."""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import shown_chainage, stretch
from rockcheck._declare.columns import Column, Flags
from rockcheck._expressions.evaluate import Evaluator, at_most
from rockcheck._judge.scope import Scope
from rockcheck._read.profiles import Comparison
from rockcheck._report.along.frame import Frame
from rockcheck._report.along.route import Route, merged
from rockcheck._report.pictures.axes import Axis, drawable, rounded_out
from rockcheck._report.pictures.svg import GRID, MUTED, clipped, text_at, text_width

HEIGHT = 84
_VALUE, _LIMIT, _BEYOND = "#1f66ad", "#7a5a22", "#f6dcae"
_HEADROOM = 1.6  # A limit far above every value is drawn at the top, so that the values show.
_MOST_STRETCHES = 3


@attrs.frozen(eq=False)
class Compared:
    """Both columns have a value for each row of the route."""

    comparison: Comparison
    value: Column
    limit: Column

    @property
    def title(self) -> str:
        rule = self.comparison.rule
        name = declared(rule.title)
        return label("{name} ({unit})", name=name, unit=rule.unit) if rule.unit else name

    @property
    def beyond(self) -> Flags:
        return np.asarray(~np.isnan(self.value + self.limit) & ~at_most(self.value, self.limit))


def comparisons(overview: Overview, route: Route) -> Iterator[Compared]:
    """Those of the listed rulesets that have something to draw in this tube."""
    resolved = overview.judgement.resolved
    for ruleset, rows in resolved.rulesets:
        for one in ruleset.profiles:
            evaluate = Evaluator(Scope(resolved, ruleset, None), rows)
            value, limit = (
                np.where(rows, evaluate(one.rule.parts[key].root) / one.rule.factor, np.nan)
                for key in ("value", "max")
            )
            found = Compared(one, drawable(value[route.rows]), drawable(limit[route.rows]))
            if not np.isnan(found.value + found.limit).all():
                yield found


def plot(
    overview: Overview, route: Route, frame: Frame, found: Compared, top: float
) -> tuple[list[str], float]:
    """Its parts with their key, and where they end. The worst of a section's cases shows."""
    most = np.nanmax(found.value)
    high = max(most, min(np.nanmax(found.limit), _HEADROOM * abs(most)))
    low = min(np.nanmin(found.value), 0)
    up = Axis(*rounded_out(low, high if high > low else low + 1, 4), top + HEIGHT, top)
    parts = [
        f'<rect class="beyond" x="{start:.1f}" y="{top:g}" width="{end - start:.1f}" '
        f'height="{HEIGHT}" fill="{_BEYOND}"/>'
        for start, end in merged(route.start[found.beyond] - 0.5, route.end[found.beyond] + 0.5)
    ]
    for value, text in up.ticks(3):
        y = float(up(value))
        parts.append(f'<path d="M{route.left} {y:.1f}H{route.right}" stroke="{GRID}"/>')
        parts.append(text_at(route.left - 3, y + 3, text, "end", f'font-size="9" fill="{MUTED}"'))
    limits, values = (up(one).clip(top, top + HEIGHT) for one in (found.limit, found.value))
    parts += [_line(_steps(route, limits, np.fmax), _LIMIT)]
    parts += [_line(_steps(route, values, np.fmin), _VALUE)]
    key, bottom = _key(frame, found, _stretches(overview, route, found.beyond), top + HEIGHT + 16)
    return parts + key, bottom


def _steps(route: Route, heights: Column, worst: np.ufunc) -> str:
    line, known = np.full(int(route.right) + 10, np.nan), ~np.isnan(heights)
    bars = np.round([route.start[known] - 0.5, route.end[known] + 0.5, heights[known]])
    for start, end, y in np.unique(bars.astype(int), axis=1).T.tolist():
        line[start:end] = worst(line[start:end], y)
    line = np.nan_to_num(line, nan=-1)
    return "".join(
        f"M{x} {line[x]:g}" if line[x - 1] < 0 else f"H{x}" + f"V{line[x]:g}" * bool(line[x] >= 0)
        for x in (np.flatnonzero(np.diff(line)) + 1).tolist()
    )


def _line(path: str, colour: str) -> str:
    dashes = ' stroke-dasharray="5 2"' * (colour == _LIMIT)
    return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.6"{dashes}/>'


def _stretches(overview: Overview, route: Route, beyond: Flags) -> str:
    schedule, sections = overview.project.schedule, overview.rows.section[route.rows[beyond]]
    ends = schedule.chainage[sections], schedule.chainage_end[sections]
    first, last = np.fmin(*ends), np.fmax(*ends)
    found = merged(first[~np.isnan(first)], last[~np.isnan(first)])
    texts = [stretch(one) if one[1] > one[0] else shown_chainage(one[0]) for one in found]
    return joined([*texts[:_MOST_STRETCHES], *["…"] * (len(texts) > _MOST_STRETCHES)], ", ")


def _key(frame: Frame, found: Compared, stretches: str, y: float) -> tuple[list[str], float]:
    value, limit, beyond = map(declared, found.comparison.legend)
    entries = [(value, _VALUE), (limit, _LIMIT)]
    if found.beyond.any():
        names = [beyond or label("Beyond the limit"), stretches]
        entries.append((joined([name for name in names if name], ": "), _BEYOND))
    parts: list[str] = []
    x = frame.left + 1.0
    for name, colour in entries:
        text = clipped(name, frame.right - frame.left)
        needed = 30 + 0.9 * text_width(text)
        if parts and x + needed > frame.width:
            x, y = frame.left + 1, y + 14
        box = f'<rect x="{x:.1f}" y="{y - 9:g}" width="16" height="11" fill="{colour}"/>'
        parts.append(box if colour == _BEYOND else _line(f"M{x:.1f} {y - 4:g}h16", colour))
        parts.append(text_at(x + 20, y, text, style='font-size="11"'))
        x += needed
    return parts, y + 10
