"""The largest wedge of each pyramid, and the search for a smaller one that is worse.

A smaller wedge has its apex on a line from the farthest apex to a point of the wall. Between two
sizes, no wedge is much worse than the larger one would be with the support of the smaller, so
only the spans where that could beat the worst so far are halved.
"""

from collections.abc import Sequence
from typing import Any, TypeVar

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.wedge._blocks import Blocks, blocks, drawn_in, on_the_wall
from rockcheck_plugins.wedge._bolts import Hold, Pattern, worst_hold
from rockcheck_plugins.wedge._forces import Motion, motion, reactions_by_contact
from rockcheck_plugins.wedge._pyramids import Pyramids
from rockcheck_plugins.wedge._wall import FLOOR, Indices, Points

RecordT = TypeVar("RecordT", bound=attrs.AttrsInstance)

# Shares of the wall that the farthest apex sees: its tenths, and then the eighths between them.
_TARGETS = np.append(
    [0.5, 0.2, 0.8, 0.4, 0.6, 0.3, 0.7, 0.1, 0.9], [n / 80 for n in range(80) if n % 8]
)
_SIZES = np.array([1, 0.6, 0.25, 0.002])
_HALVINGS = 9
_AMPLE = 3.0  # a factor above which only a section's worst wedge is searched closely
_LEAST_VOLUME = 1e-6  # m³
_AT_ONCE = 400


@attrs.frozen
class Effort:
    """How closely a pyramid is searched."""

    lines: int  # the first of `_TARGETS`
    shifts: int  # of the bolts round the outline
    close_enough: float  # a span of sizes is left once its bound is this share of its factor
    near: float = np.inf  # only pyramids within this multiple of their section's worst


ROUGH = Effort(lines=3, shifts=8, close_enough=0.98)
CLOSE = Effort(lines=9, shifts=32, close_enough=0.98, near=1.2)
# More places find more than more shifts do, as each place meets the bolts differently too.
CLOSEST = Effort(lines=79, shifts=24, close_enough=0.99, near=1.2)
# The share by which each may overstate a factor. `python -m benchmarks.wedges` measures them.
CLOSE_ERROR, CLOSEST_ERROR = 0.2, 0.04
# The closest search is slow, so it is kept for factors that narrowly meet the usual limit. This
# only spends the effort: the ruleset allows for the error, whatever its limit is.
_NARROW = 1.5, 1.5 * (1 + CLOSE_ERROR)


@attrs.frozen(eq=False)
class Setting:
    """What acts on each pyramid, in kN and m. Joints have a column each."""

    down: Column
    unit_weight: Column
    friction: Column
    cohesion: Column
    water: Column
    longest_trace: Column
    shotcrete_weight: Column  # for each m² of the face
    shotcrete_shear: Column  # for each m of its edge
    spacing: Column
    lesser_spacing: Column
    reach: Column
    capacity: Column
    least_weight: Column  # of a wedge that counts


@attrs.frozen(eq=False)
class Wedges:
    """One row for each wedge that was tried."""

    block: Blocks
    motion: Motion
    hold: Hold
    weight: Column
    unsupported_factor: Column


def taken(record: RecordT, rows: Indices | Flags) -> RecordT:
    parts = attrs.astuple(record, recurse=False)
    return type(record)(*(taken(p, rows) if attrs.has(type(p)) else p[rows] for p in parts))


def joined(records: Sequence[RecordT]) -> RecordT:
    columns: Any = zip(*(attrs.astuple(one, recurse=False) for one in records), strict=True)
    return type(records[0])(
        *(joined(c) if attrs.has(type(c[0])) else np.concatenate(c) for c in columns)
    )


@attrs.frozen(eq=False)
class Search:
    pyramids: Pyramids
    setting: Setting
    _by_contact: Column = attrs.field(init=False)

    @_by_contact.default
    def _reactions(self) -> Column:
        return reactions_by_contact(self.pyramids.inward)

    def shapes(self, which: Indices, apex: Points) -> Blocks:
        parts = np.split(np.arange(which.size), range(_AT_ONCE, which.size, _AT_ONCE))
        return joined([blocks(self.pyramids, which[rows], apex[rows]) for rows in parts])

    def weighed(self, which: Indices, apex: Points, shifts: int) -> Wedges:
        block, acting = self.shapes(which, apex), taken(self.setting, which)
        inward = self.pyramids.inward[which]
        weight = acting.unit_weight * block.volume
        load = weight + acting.shotcrete_weight * block.sprayed_area
        water = ((acting.water * block.joint_areas)[..., None] * inward).sum(axis=1)
        joints = (
            inward,
            self._by_contact[which],
            acting.friction,
            acting.cohesion * block.joint_areas,
        )
        moving, bare = (motion(w[:, None] * acting.down + water, *joints) for w in (load, weight))
        shotcrete = acting.shotcrete_shear * block.sprayed_edge
        pattern = Pattern(
            acting.spacing, acting.lesser_spacing, acting.reach, acting.capacity, shifts
        )
        hold = worst_hold(self.pyramids, block, moving, shotcrete, pattern)
        # Nothing says which way an oblong pattern lies.
        oblong = acting.lesser_spacing < acting.spacing
        if oblong.any():
            turned = Pattern(
                acting.lesser_spacing,
                acting.spacing,
                acting.reach * oblong,
                acting.capacity,
                shifts,
            )
            other = worst_hold(self.pyramids, block, moving, shotcrete, turned)
            worse = oblong & (other.factor < hold.factor)
            hold = taken(joined([hold, other]), np.arange(which.size) + which.size * worse)
        return Wedges(
            block, moving, hold, weight, bare.factor(np.zeros((which.size, 1), complex))[:, 0]
        )

    def lines(self, own: Indices, count: int) -> tuple[Points, Points]:
        """For each pyramid of `own`, the ends of its lines of apexes. The first has its largest."""
        pyramids, longest = self.pyramids, self.setting.longest_trace
        each = np.arange(pyramids.size)
        first, last = pyramids.along[:, :1], pyramids.along[:, -1:]
        targets, _ = on_the_wall(pyramids, each, first + _TARGETS[:count] * (last - first))
        tops = np.repeat(pyramids.apex[:, None], count, axis=1)
        limited = own[np.isfinite(longest[own]).any(axis=1)]
        for rows in np.split(limited, range(_AT_ONCE, limited.size, _AT_ONCE)):
            which = np.repeat(rows, count)
            fitted = drawn_in(pyramids, which, targets[rows].ravel(), longest[which])
            tops[rows] = fitted.reshape(-1, count)
            volumes = self.shapes(which, fitted).volume.reshape(-1, count)
            best = np.argmax(volumes >= (1 - 1e-4) * volumes.max(axis=1, keepdims=True), axis=1)
            for ends in (tops, targets):
                ends[rows, 0], ends[rows, best] = ends[rows, best], ends[rows, 0]
        return tops, targets

    def run(self) -> tuple[Wedges, Wedges, Column]:
        """The largest wedge of each pyramid; all that were tried, with those first; and for each
        pyramid, the share by which its section's factor may be too high on its account.
        """
        each = np.arange(self.pyramids.size)
        ends = self.lines(each, CLOSE.lines)
        largest = self.weighed(each, ends[0][:, 0], CLOSE.shifts)
        tried = largest = taken(largest, largest.block.volume > _LEAST_VOLUME)
        # Dry, a pyramid moves in the same way at every size. Unsupported too, the largest is worst.
        own = largest.block.pyramid
        acting = taken(self.setting, own)
        supported = (acting.reach > 0) | (acting.shotcrete_weight > 0)
        own = own[(acting.water > 0).any(axis=1) | (largest.motion.driving > 0) & supported]
        tried = self._with_smaller(tried, own, ends, ROUGH)
        tried = self._with_smaller(tried, self._near(tried, own, CLOSE), ends, CLOSE)
        factor = self._worst(tried)[1]
        narrow = (factor >= _NARROW[0]) & (factor < _NARROW[1])
        if (again := self._near(tried, own[narrow[own]], CLOSEST)).size:
            tried = self._with_smaller(tried, again, self.lines(again, CLOSEST.lines), CLOSEST)
        error = np.where(narrow, CLOSEST_ERROR, CLOSE_ERROR)
        return largest, tried, np.where(np.isin(each, own), error, 0)

    def _near(self, tried: Wedges, own: Indices, effort: Effort) -> Indices:
        worst, of_section = self._worst(tried)
        return np.asarray(own[worst[own] <= effort.near * of_section[own]])

    def counts(self, wedges: Wedges) -> Flags:
        return wedges.weight >= self.setting.least_weight[wedges.block.pyramid]

    def _with_smaller(
        self, tried: Wedges, own: Indices, ends: tuple[Points, Points], effort: Effort
    ) -> Wedges:
        def at(which: Indices, line: Indices, size: Column) -> Wedges:
            top, target = ends[0][which, line], ends[1][which, line]
            apex = top - (1 - size) * (top - target)
            # With no limit on the traces, all the lines start at one apex.
            keys = np.column_stack([which, apex.real, apex.imag])
            _, first, same = np.unique(keys, axis=0, return_index=True, return_inverse=True)
            return taken(self.weighed(which[first], apex[first], effort.shifts), same.ravel())

        grid = np.meshgrid(own, range(effort.lines), _SIZES, indexing="ij")
        which, line, size = map(np.ravel, grid)
        before, tried = tried.weight.size, joined([tried, at(which, line, size)])
        larger = np.flatnonzero(size > _SIZES[-1])
        smaller = larger + 1
        for _ in range(_HALVINGS):
            doubtful = self._may_hide_worse(tried, before + larger, before + smaller, effort)
            larger, smaller = larger[doubtful], smaller[doubtful]
            if not larger.size:
                break
            new = size.size + np.arange(larger.size)
            which, line = np.append(which, which[larger]), np.append(line, line[larger])
            size = np.append(size, np.sqrt(size[larger] * size[smaller]))
            tried = joined([tried, at(which[new], line[new], size[new])])
            larger, smaller = np.ravel([larger, new], "F"), np.ravel([new, smaller], "F")
        return tried

    def _worst(self, tried: Wedges) -> tuple[Column, Column]:
        """For each pyramid: its own least factor so far, and that of its section."""
        pyramid, section = tried.block.pyramid, self.pyramids.section
        factor = np.where(self.counts(tried), tried.hold.factor, np.inf)
        own, of_section = np.full(section.size, np.inf), np.full(section.max(initial=0) + 1, np.inf)
        np.minimum.at(own, pyramid, factor)
        np.minimum.at(
            of_section, section[pyramid], np.where(is_in_floor(tried.block), np.inf, factor)
        )
        return own, of_section[section]

    def _may_hide_worse(
        self, tried: Wedges, larger: Indices, smaller: Indices, effort: Effort
    ) -> Flags:
        worst, of_section = self._worst(tried)
        to_beat = np.minimum(worst, np.maximum(of_section, _AMPLE))[tried.block.pyramid[larger]]
        bound = tried.motion.take(larger).factor(tried.hold.passive[smaller, None])[:, 0]
        bound = np.minimum(bound, tried.hold.factor[smaller])
        # A tie is followed up too, to find the heaviest wedge that misses every bolt.
        return np.asarray(
            self.counts(tried)[larger]
            & (bound <= to_beat * (1 + 1e-9))
            & (bound < effort.close_enough * tried.hold.factor[larger])
        )


def is_in_floor(block: Blocks) -> Flags:
    return np.asarray(block.face.imag < FLOOR * np.abs(block.face))
