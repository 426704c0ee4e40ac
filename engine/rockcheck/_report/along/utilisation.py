"""The utilisation of each section's governing check, along the tunnel."""

import numpy as np

from rockcheck._base.language import label
from rockcheck._declare.columns import Column, Flags
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status
from rockcheck._report.along.frame import Frame
from rockcheck._report.along.route import Route, route_of
from rockcheck._report.content.governing import Governing
from rockcheck._report.pictures.axes import Axis, rounded_out
from rockcheck._report.pictures.svg import GRID, INK, MUTED, TONES, picture, text_at

_TOP, _BOTTOM, _CEILING = 20, 120, 3.0
_TITLE = label("Governing utilisation")


def utilisation_svg(governing: Governing, tube: str, frame: Frame) -> str:
    """Where sections share a place the highest bar shows, and a failure's is drawn last."""
    route = route_of(governing.overview, tube, frame.left, frame.right)
    values, statuses = governing.utilisation[route.rows], governing.status[route.rows]
    highest = float(np.fmax.reduce(values, initial=1.1))
    up = Axis(*rounded_out(0, min(highest, _CEILING), 7), _BOTTOM, _TOP)
    heights = up(np.minimum(values, up.high))
    verdicts = governing.overview.judgement.verdicts[route.rows]
    unmet = (statuses == Status.FAIL) | (statuses == Status.WARN)
    kinds = [
        (verdicts != Verdict.INCOMPLETE, 'fill="#9fb4c7"'),
        (verdicts == Verdict.INCOMPLETE, f'fill="#f1ebf8" stroke="{TONES["incomplete"]}"'),
        (statuses == Status.WAIVED, f'fill="#fff" stroke="{TONES["waived"]}"'),
        (unmet, f'fill="{TONES["fail"]}"'),
    ]
    parts = route.scale(_TOP, _BOTTOM)
    for value, text in up.ticks(7):
        y = float(up(value))
        parts.append(f'<path d="M{frame.left} {y:.1f}H{frame.right}" stroke="{GRID}"/>')
        parts.append(text_at(frame.left - 5, y + 4, text, "end", f'font-size="11" fill="{MUTED}"'))
    for rows, paint in kinds:
        parts.append(f'<path d="{_skyline(route, heights, rows & ~np.isnan(values))}" {paint}/>')
    beyond = np.unique(np.round(route.middle[values > up.high] / 4) * 4).tolist()
    arrows = "".join(f"M{x:g} {_TOP - 9}l4 7h-8z" for x in beyond)
    limit = f"M{frame.left} {float(up(1)):.1f}H{frame.right}"
    parts.append(f'<path d="{arrows}" fill="{INK}"/>')
    parts.append(f'<path d="{limit}" stroke="{INK}" stroke-dasharray="6 3"/>')
    notes = [label("The dashed line is the limit.")]
    notes += [label("Warnings are not drawn.")] * (not governing.overview.judgement.strict)
    notes += [label("An arrow is off the scale.")] * bool(beyond)
    notes += [label("Outlined: incomplete or waived.")] * bool((kinds[1][0] | kinds[2][0]).any())
    x, y = (0, _BOTTOM + 36) if frame.stacked else (0, _TOP + 8)
    parts.append(text_at(x, y, _TITLE, style='font-weight="700"'))
    for n, note in enumerate(notes, start=1):
        parts.append(text_at(x, y + 16 * n, note, style=f'font-size="11" fill="{MUTED}"'))
    height = max(_BOTTOM + 22, y + 16 * len(notes) + 6)
    return picture(frame.width, height, _TITLE, parts, "utilisation")


def _skyline(route: Route, heights: Column, rows: Flags) -> str:
    """Path data that bounds the bars of `rows`, one unit of the picture at a time."""
    bars = np.round([route.start[rows], route.end[rows]]).astype(int)
    spans, span_of = np.unique(bars[0] * 10_000 + bars[1], return_inverse=True)
    tops = np.full(spans.size, _BOTTOM - 1.0)
    np.minimum.at(tops, span_of, heights[rows])
    line = np.full(int(route.right) + 10, float(_BOTTOM))
    for span, top in zip(spans.tolist(), tops.tolist(), strict=True):
        covered = slice(*divmod(span, 10_000))
        line[covered] = np.minimum(line[covered], round(top, 1))
    path = []
    for x in (np.flatnonzero(np.diff(line)) + 1).tolist():
        path.append(f"M{x} {_BOTTOM}" if line[x - 1] == _BOTTOM else f"H{x}")
        path.append(f"V{line[x]:g}")
    return "".join(path)
