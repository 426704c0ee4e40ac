"""The longitudinal profile of a tube: its ground, its support classes and its verdict."""

from collections.abc import Iterator
from itertools import islice, pairwise

import attrs
import numpy as np

from rockcheck._base.language import declared, label
from rockcheck._declare.columns import AnyColumn, Column
from rockcheck._judge.outcome import Status
from rockcheck._report.along import comparison
from rockcheck._report.along.frame import Frame
from rockcheck._report.along.route import Route, merged, route_of
from rockcheck._report.along.strip import key, marks, section_names, tube_name, verdict_lane
from rockcheck._report.content.governing import Governing
from rockcheck._report.pictures.axes import Axis, drawable, rounded_out
from rockcheck._report.pictures.svg import GRID, MUTED, clipped, picture, text_at, text_width

_LABELS, _PLOT, _BAND, _MOST_PLOTS, _MOST_BANDS = 116, 56, 20, 2, 3
_SMALL = f'font-size="11" fill="{MUTED}"'
_MOST_IN_KEY = 10
# The lightest and the darkest, in red, green and blue.
Tones = tuple[tuple[int, int, int], tuple[int, int, int]]
_GROUND: Tones = ((243, 239, 230), (183, 143, 92))
_SUPPORT: Tones = ((237, 242, 247), (104, 148, 190))


def profile_svg(governing: Governing, tube: str, frame: Frame) -> str:
    """Each section is drawn in its governing case."""
    overview = governing.overview
    frame = attrs.evolve(frame, left=frame.left + 8 if frame.stacked else _LABELS)
    route = route_of(overview, tube, frame.left, frame.right)
    title = tube_name(tube) if tube else label("Profile")
    parts, y = [text_at(0, 14, title, style='font-weight="700" font-size="13"')], 22.0
    above = 16 * frame.stacked
    for name, values in list(_declared(governing, "number"))[:_MOST_PLOTS]:
        parts.append(_name(frame, name, y + above + 8 + _PLOT / 2 * (not frame.stacked)))
        parts += _plot(route, drawable(values[route.rows]), y + above + 4)
        y += above + _PLOT + 8
    for found in islice(comparison.comparisons(overview, route), _MOST_PLOTS):
        middle = comparison.HEIGHT / 2 * (not frame.stacked)
        parts.append(_name(frame, found.title, y + above + 8 + middle))
        drawn, y = comparison.plot(overview, route, frame, found, y + above + 8)
        parts += drawn
    unnamed: dict[str, str] = {}
    for name, values, tones in _bands(governing):
        band, without_room = _band(route, values, tones, y + above)
        unnamed |= without_room
        parts += [_name(frame, name, y + above + 10), *band]
        y += above + _BAND + 2
    name, statuses = verdict_lane(governing, route.rows)
    y += above
    parts += [_name(frame, name, y + 10), *marks(route, statuses, y + 10)]
    parts += [_gap(*gap, y + 2) for gap in merged(*np.reshape(route.gaps, (-1, 2)).T)]
    names = section_names(governing, route, 18) if not frame.stacked else []
    legend, height = key(frame, y + 54, [Status.PASS, Status.INCOMPLETE, Status.FAIL])
    if route.gaps:
        x = frame.right - 19 - 0.85 * text_width(label("no section"))
        legend += ['<g class="key">', _gap(x, x + 14, height - 18), "</g>"]
        legend.append(text_at(x + 19, height - 6, label("no section"), style='font-size="11"'))
    colours, height = _colour_key(frame, unnamed, height)
    parts = [*route.scale(22, y + _BAND), *parts, *names, *legend, *colours]
    parts += _targets(governing, route, y + _BAND)
    return picture(frame.width, height, title, parts, "profile")


def _declared(governing: Governing, kind: str) -> Iterator[tuple[str, AnyColumn]]:
    """The inputs that their plugins put on the profile, for every row."""
    overview = governing.overview
    columns = overview.judgement.resolved.columns
    rows = overview.governing[overview.rows.section]
    for name, one in overview.project.inputs.items():
        if one.on_profile and one.kind == kind and columns.present(name)[rows].any():
            title = declared(one.label or name)
            unit = label("{name} ({unit})", name=title, unit=one.unit)
            yield unit if one.unit else title, columns.values[name][rows]


def _bands(governing: Governing) -> Iterator[tuple[str, AnyColumn, Tones]]:
    overview = governing.overview
    plan = overview.rows.plan[overview.governing[overview.rows.section]]
    rocks, supports = (
        np.array([getattr(one, kind) or "" for one in overview.rows.plans], object)[plan]
        for kind in ("rock", "support")
    )
    ground = list(_declared(governing, "text"))[:_MOST_BANDS] or [(label("Rock"), rocks)]
    bands = [*((*one, _GROUND) for one in ground), (label("Support class"), supports, _SUPPORT)]
    return (band for band in bands if any(band[1]))


def _name(frame: Frame, name: str, y: float) -> str:
    if frame.stacked:
        return text_at(0, y - 14, clipped(name, frame.width), style=_SMALL)
    return text_at(0, y + 4, clipped(name, frame.left - 18), style='font-size="11"')


def _plot(route: Route, values: Column, top: float) -> list[str]:
    """As steps. Where sections share a unit of the picture, the highest shows."""
    known = ~np.isnan(values)
    low, high = values[known].min(initial=0), values[known].max(initial=0)
    up = Axis(*rounded_out(low, high if high > low else low + 1, 4), top + _PLOT, top)
    base, line = float(up(0)), np.full(int(route.right) + 10, np.nan)
    bars = np.round([route.start[known] - 0.5, route.end[known] + 0.5, up(values[known])])
    for start, end, y in np.unique(bars.astype(int), axis=1).T.tolist():
        line[start:end] = np.fmin(line[start:end], y)
    line[np.isnan(line)] = base
    steps = "".join(f"H{x}V{line[x]:g}" for x in (np.flatnonzero(np.diff(line)) + 1).tolist())
    parts = [f'<path d="M{route.left} {base:g}{steps}z" fill="#e6dcc6" stroke="#8a7a55"/>']
    for value, text in up.ticks(2):
        y = float(up(value))
        parts.insert(0, f'<path d="M{route.left} {y:.1f}H{route.right}" stroke="{GRID}"/>')
        parts.append(text_at(route.left - 3, y + 3, text, "end", f'font-size="9" fill="{MUTED}"'))
    return parts


def _band(
    route: Route, values: AnyColumn, tones: Tones, top: float
) -> tuple[list[str], dict[str, str]]:
    """Its parts, and the colour of each name that somewhere has no room.

    Names take darker tones in their order, as classes of rock and support mostly run.
    """
    names = sorted(set(filter(None, values.tolist())))
    rank = dict(zip(names, range(len(names)), strict=True))
    codes = np.array([rank.get(one, -1) for one in values[route.rows].tolist()])
    order = np.argsort(codes, kind="stable")
    boxes, texts, unnamed = [], [], {}
    for rows in np.split(order, np.flatnonzero(np.diff(codes[order])) + 1):
        code = int(codes[rows[0]])
        if code < 0:
            continue
        light, dark = np.array(tones)
        tone = "#" + bytes(map(round, light + (dark - light) * code / max(len(names) - 1, 1))).hex()
        for start, end in merged(route.start[rows] - 0.5, route.end[rows] + 0.5):
            boxes.append(_box(start, top, end - start, _BAND, tone))
            if 0.8 * text_width(names[code]) <= end - start:
                middle = (start + end) / 2
                texts.append(text_at(middle, top + 14, names[code], "middle", 'font-size="10"'))
            else:
                unnamed[names[code]] = tone
    return boxes + texts, unnamed


def _colour_key(frame: Frame, tones: dict[str, str], y: float) -> tuple[list[str], float]:
    """Under `y`, and where it ends. Tones cannot tell very many names apart."""
    if len(tones) > _MOST_IN_KEY:
        return [], y
    parts, x = [], float(frame.width)
    for name, tone in tones.items():
        text = clipped(name, 200)
        needed = 26 + 0.9 * text_width(text)
        if x + needed > frame.width:
            x, y = frame.left + 1, y + 16
        parts += [
            _box(x, y - 13, 14, 11, tone),
            text_at(x + 19, y - 4, text, style='font-size="11"'),
        ]
        x += needed
    return parts, y


def _targets(governing: Governing, route: Route, bottom: float) -> list[str]:
    """Unseen boxes that tell a program the worst row at each place, for a click to open."""
    rank = np.argsort(governing.worst_first)[route.rows]
    worst = np.full(int(route.right) + 10, governing.worst_first.size)
    spans = np.round([route.start, route.end]).astype(int).clip(0)
    order = np.argsort(rank)
    distinct, first = np.unique(spans[:, order], axis=1, return_index=True)
    for (start, end), place in zip(distinct.T.tolist(), rank[order][first].tolist(), strict=True):
        worst[start:end] = np.minimum(worst[start:end], place)
    edges = (np.flatnonzero(np.diff(worst)) + 1).tolist()
    return [
        f'<rect data-row="{governing.worst_first[worst[start]]}" x="{start}" y="22" '
        f'width="{end - start}" height="{bottom - 22:g}" fill-opacity="0"/>'
        for start, end in pairwise(edges)
        if worst[start] < governing.worst_first.size
    ]


def _box(x: float, y: float, width: float, height: float, fill: str) -> str:
    return (
        f'<rect x="{x:.1f}" y="{y:g}" width="{width:.1f}" height="{height}" fill="{fill}" '
        'stroke="#fff" stroke-width=".6"/>'
    )


def _gap(start: float, end: float, top: float) -> str:
    return (
        f'<rect class="gap" x="{start:.1f}" y="{top:g}" width="{max(end - start, 2):.1f}" '
        f'height="16" fill="#fff" stroke="{MUTED}" stroke-dasharray="2 2"/>'
    )
