"""The bolts that hold a wedge, with their pattern in its worst position.

Bolts stand square to the roof and walls, in rings. Along the tunnel every position of the rings is
tried: the hold changes only where a bolt enters or leaves the wedge. Round the outline, the pattern
is tried in even steps, and with a line of bolts just outside either end of the face.
"""

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins.wedge._blocks import Blocks, extent, on_the_wall
from rockcheck_plugins.wedge._forces import Motion
from rockcheck_plugins.wedge._pyramids import Pyramids
from rockcheck_plugins.wedge._wall import FLOOR, Indices, Points, dot

JUST_OUTSIDE = 1e-5  # of the spacing
_NO_ROOM = 1e-7  # of the spacing: changes this close are one change
_LINES_AT_ONCE = 4000
# A line of bolts holds from where it enters the face to where it leaves it, but not in between
# where the wedge is too deep for an anchorage.
_CHANGES = np.array([-1.0, 1.0, 1.0, -1.0])[:, None]


@attrs.frozen(eq=False)
class Pattern:
    """For each wedge: the two spacings, the length less the anchorage, and the capacity in kN."""

    round_spacing: Column
    ring_spacing: Column
    reach: Column
    capacity: Column
    shifts: int  # steps in which it is moved round the outline


@attrs.frozen(eq=False)
class Hold:
    """For each wedge: the whole passive force, the bolts that share in it, and the factor."""

    passive: Points
    bolts: Column
    factor: Column


def worst_hold(
    pyramids: Pyramids, wedges: Blocks, moving: Motion, shotcrete: Points, pattern: Pattern
) -> Hold:
    """A wedge whose `reach` is not above 0 has only the force of its `shotcrete`."""
    hold = Hold(shotcrete.copy(), np.zeros(shotcrete.size), moving.factor(shotcrete[:, None])[:, 0])
    lines = np.ceil((wedges.end - wedges.start) / pattern.round_spacing)
    lines = np.where((pattern.reach > 0) & (moving.driving > 0), lines, 0).astype(np.intp)
    lines += lines % 2  # Fewer kinds are quicker, and a line past the face holds nothing.
    kinds = 2 * lines + (wedges.height > pattern.reach)
    for kind in np.unique(kinds[lines > 0]).tolist():
        alike, (count, is_deep) = np.flatnonzero(kinds == kind), divmod(kind, 2)
        at_once = max(_LINES_AT_ONCE // (count * pattern.shifts), 1)
        for rows in np.split(alike, range(at_once, alike.size, at_once)):
            some = moving.take(rows)
            force, ends = _lines(pyramids, wedges, some, pattern, rows, count, is_deep)
            hold.passive[rows], hold.bolts[rows], hold.factor[rows] = _worst_position(
                some, shotcrete[rows], force, ends
            )
    return hold


def _lines(
    pyramids: Pyramids,
    wedges: Blocks,
    moving: Motion,
    pattern: Pattern,
    rows: Indices,
    count: int,
    is_deep: bool,
) -> tuple[Points, Column]:
    """For each wedge, shift and line of bolts: one bolt's force, and where it changes, in rings."""
    which = wedges.pyramid[rows]
    start, end, apex, spacing, ring, reach, capacity = (
        column[rows, None, None]
        for column in (
            wedges.start,
            wedges.end,
            wedges.apex,
            *attrs.astuple(pattern, recurse=False)[:4],
        )
    )
    shifts = np.empty((rows.size, pattern.shifts + 1, 1))
    shifts[:, :-1, 0] = np.arange(1, pattern.shifts + 1) / pattern.shifts - JUST_OUTSIDE
    shifts[:, -1:] = ((end - start) / spacing + JUST_OUTSIDE) % 1
    along = start + (shifts + np.arange(count)) * spacing
    head, normal = on_the_wall(pyramids, which, np.minimum(along, end))
    movement = moving.direction[:, 0] + 1j * moving.direction[:, 1]
    pull = np.maximum(-dot(normal, movement[:, None, None]), 0) * capacity
    force = normal * (pull * ((along < end) & (normal.imag > FLOOR)))
    enters, leaves = extent(pyramids, which, head - apex)
    leaves = np.maximum(enters, leaves)
    ends = [enters, leaves]
    if is_deep:
        deep_from, deep_to = extent(pyramids, which, head + reach * normal - apex)
        ends.append(np.clip(deep_from, enters, leaves))
        ends.append(np.clip(deep_to, ends[-1], leaves))
    return force, np.stack(ends, axis=2) / ring[..., None]


def _worst_position(
    moving: Motion, shotcrete: Points, force: Points, ends: Column
) -> tuple[Points, Column, Column]:
    size, shifts, count = force.shape
    changes = _CHANGES[: ends.shape[2]]
    whole = np.floor(ends)
    phases = (ends - whole).reshape(size, shifts, -1)
    order = np.argsort(phases, axis=2)
    order += np.arange(size * shifts).reshape(size, shifts, 1) * changes.size * count
    in_order = phases.ravel()[order]
    at_first = (whole * changes).sum(axis=2)
    passive = np.cumsum((force[:, :, None] * -changes).ravel()[order], axis=2)
    passive += ((at_first * force).sum(axis=2) + shotcrete[:, None])[..., None]
    lasts = np.diff(in_order, axis=2, append=in_order[..., :1] + 1)
    factors = moving.factor(passive.reshape(size, -1))
    factors[lasts.reshape(size, -1) < _NO_ROOM] = np.inf

    each = np.arange(size)
    worst = factors.argmin(axis=1)
    shift, event = np.divmod(worst, changes.size * count)
    ring_at = (in_order + lasts / 2)[each, shift, event, None, None]
    in_line = (np.floor(ends[each, shift] - ring_at) * changes).sum(axis=1)
    holding = force[each, shift]
    # Summed afresh, so that no bolts give exactly no force.
    passive = (in_line * holding).sum(axis=1) + shotcrete
    return passive, (in_line * (holding != 0)).sum(axis=1), moving.factor(passive[:, None])[:, 0]
