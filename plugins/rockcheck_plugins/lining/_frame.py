"""The right half of a symmetrical lining, as straight beams on springs that only push.

Every array has a row for each lining. Nodes run from the crown down, with x to the right and y
up. Units are m, MN and MPa, for a strip 1 m wide. JTG 3370.1-2018, 9.2.2 and Appendix L.
"""

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.lining._contact import settle

# Times its own stiffness, this holds a freedom to within rounding.
_HELD = 1e30


@attrs.frozen
class Axis:
    """The nodes, and their outward unit normals. An axis that is not `closed` ends at a foot."""

    x: Column
    y: Column
    normal_x: Column
    normal_y: Column
    closed: bool


@attrs.frozen
class Strip:
    """The lining, the rock's stiffness K and the pressures, each as a column of one per row."""

    thickness: Column
    modulus: Column
    rrc: Column
    weight: Column
    roof: Column
    floor: Column
    side_top: Column
    side_bottom: Column
    water: Column


@attrs.frozen
class Response:
    """At each node: M (inner face in tension), N (compression), V = dM/ds, and the rock's push.

    `load` is the net downward load on the half, and `reaction` what the rock carries of it.
    """

    distance: Column
    moment: Column
    thrust: Column
    shear: Column
    bearing: Column
    move_x: Column
    move_y: Column
    foot_force: Column
    load: Column
    reaction: Column
    settled: Flags


@attrs.frozen
class _Beams:
    """The terms of each element's stiffness matrix, in x, y and the rotation r."""

    xx: Column
    xy: Column
    yy: Column
    xr: Column
    yr: Column
    rr: Column


def analyse(axis: Axis, strip: Strip) -> Response:
    """The forces in each lining once its contact with the rock has settled."""
    run, rise = np.diff(axis.x), np.diff(axis.y)
    length = np.sqrt(run * run + rise * rise)
    beams = _beams(run / length, rise / length, length, strip)
    load_x, load_y = _loads(axis, strip, run, rise, length)
    springs = strip.rrc * _to_nodes(length / 2)
    band = _band(beams)
    band[:, 0, ::2, 0] *= _HELD  # The crown neither sways nor turns.
    band[:, -1, 0, 0] *= _HELD
    foot = np.zeros(len(band)) if axis.closed else (strip.rrc * strip.thickness)[:, 0]
    if axis.closed:
        band[:, -1, 2, 0] *= _HELD
    else:
        band[:, -1, 1, 0] += foot
        band[:, -1, 2, 0] += foot * strip.thickness[:, 0] ** 2 / 12
    loads = np.stack([load_x, load_y, np.zeros_like(load_x)], axis=-1)
    moves, settled = settle(band, loads, springs, axis.normal_x, axis.normal_y)

    outward = np.maximum(moves[..., 0] * axis.normal_x + moves[..., 1] * axis.normal_y, 0)
    push_x, push_y = -springs * outward * axis.normal_x, -springs * outward * axis.normal_y
    force_x, force_y, moment = _element_forces(beams, moves)
    force_x = _at_nodes(force_x, load_x + push_x, length)
    force_y = _at_nodes(force_y, load_y + push_y, length)
    foot_force = -foot * moves[:, -1, 1]
    return Response(
        distance=np.column_stack([np.zeros(len(length)), np.cumsum(length, axis=1)]),
        moment=moment,
        thrust=force_y * axis.normal_x - force_x * axis.normal_y,
        shear=-force_x * axis.normal_x - force_y * axis.normal_y,
        bearing=strip.rrc * outward,
        move_x=moves[..., 0],
        move_y=moves[..., 1],
        foot_force=foot_force,
        load=-load_y.sum(axis=1),
        reaction=push_y.sum(axis=1) + foot_force,
        settled=settled,
    )


def _beams(cosine: Column, sine: Column, length: Column, strip: Strip) -> _Beams:
    axial = strip.modulus * strip.thickness / length  # EA/L
    turning = axial * strip.thickness**2 / 3  # 4EI/L
    coupling = 1.5 * turning / length  # 6EI/L²
    transverse = 2 * coupling / length  # 12EI/L³
    excess = axial - transverse
    return _Beams(
        xx=transverse + excess * cosine * cosine,
        xy=excess * cosine * sine,
        yy=transverse + excess * sine * sine,
        xr=-coupling * sine,
        yr=coupling * cosine,
        rr=turning,
    )


def _loads(
    axis: Axis, strip: Strip, run: Column, rise: Column, length: Column
) -> tuple[Column, Column]:
    """The forces on the nodes. Each element gives half of its load to each of its ends."""
    top, bottom = axis.y.max(axis=1, keepdims=True), axis.y.min(axis=1, keepdims=True)
    gradient = (strip.side_bottom - strip.side_top) / (top - bottom)
    side = strip.side_top + gradient * (top - axis.y[:, 1:] + rise / 2)
    vertical = np.where(run > 0, strip.roof, strip.floor)
    along_x = (side + strip.water) * rise
    along_y = -(vertical + strip.water) * run - strip.weight * strip.thickness * length
    return _to_nodes(along_x / 2), _to_nodes(along_y / 2)


def _to_nodes(of_elements: Column, sign_at_end: int = 1) -> Column:
    """At each node, the sum over the elements that meet there."""
    total = np.zeros((len(of_elements), of_elements.shape[1] + 1))
    total[:, :-1] = of_elements
    total[:, 1:] += sign_at_end * of_elements
    return total


def _band(beams: _Beams) -> Column:
    """The stiffness matrix: [lining, node, freedom, distance below the diagonal]."""
    rows, elements = beams.xx.shape
    band = np.zeros((rows, elements + 1, 3, 6))
    x, y, r = band[:, :, 0], band[:, :, 1], band[:, :, 2]
    x[..., 0], x[..., 1] = _to_nodes(beams.xx), _to_nodes(beams.xy)
    y[..., 0], r[..., 0] = _to_nodes(beams.yy), _to_nodes(beams.rr)
    x[..., 2], y[..., 1] = _to_nodes(beams.xr, -1), _to_nodes(beams.yr, -1)
    x[:, :-1, 3], x[:, :-1, 4], x[:, :-1, 5] = -beams.xx, -beams.xy, beams.xr
    y[:, :-1, 2], y[:, :-1, 3], y[:, :-1, 4] = -beams.xy, -beams.yy, beams.yr
    r[:, :-1, 1], r[:, :-1, 2], r[:, :-1, 3] = -beams.xr, -beams.yr, beams.rr / 2
    return band


def _element_forces(beams: _Beams, moves: Column) -> tuple[Column, Column, Column]:
    """The force on the far end of each element, in x and y, and the moment at each node."""
    gain_x, gain_y = np.diff(moves[..., 0]), np.diff(moves[..., 1])
    near, far = moves[:, :-1, 2], moves[:, 1:, 2]
    force_x = beams.xx * gain_x + beams.xy * gain_y - beams.xr * (near + far)
    force_y = beams.xy * gain_x + beams.yy * gain_y - beams.yr * (near + far)
    sway = beams.xr * gain_x + beams.yr * gain_y
    at_near = sway - beams.rr * (near + far / 2)
    at_last = beams.rr[:, -1] * (near[:, -1] / 2 + far[:, -1]) - sway[:, -1]
    return force_x, force_y, np.column_stack([at_near, at_last])


def _at_nodes(of_elements: Column, on_nodes: Column, length: Column) -> Column:
    """A force across the section at each node, from those at the middles of the elements."""
    before, after = of_elements[:, :-1], of_elements[:, 1:]
    between = before + (after - before) * length[:, :-1] / (length[:, :-1] + length[:, 1:])
    first, last = of_elements[:, 0] + on_nodes[:, 0], of_elements[:, -1] - on_nodes[:, -1]
    return np.column_stack([first, between, last])
