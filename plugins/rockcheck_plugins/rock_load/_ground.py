"""The ground over each section, and tables of the loads that it gives at several covers."""

from collections.abc import Sequence
from typing import TypeVar

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.columns import columns_of
from rockcheck_plugins._mechanics.ground_class import (
    STEEPEST_LEVEL_GROUND,
    class_number,
    limits_of_cover,
)
from rockcheck_plugins._quantities.loads import CUT_AND_COVER
from rockcheck_plugins.rock_load._fields import RockLoadInputs

TableT = TypeVar("TableT")

THIN, SHALLOW, DEEP = range(3)
REGIME_OF_COVER = np.array([THIN] * 2 + [SHALLOW] * 5 + [DEEP])


@attrs.frozen
class Ground:
    """Each array has one column. Lengths are in m, γ in MN/m³, loads in MPa, angles in radians.

    Over cut and cover, it is the backfill: that has no class, no arch and no friction θ.
    """

    is_fill: Flags
    number_of_class: Column
    weight: Column
    span: Column
    height: Column
    least_cover: Column
    most_cover: Column
    arch: Column
    shallow_limit: Column
    phi: Column
    theta: Column
    alpha: Column
    lateral_ratio: Column
    surcharge: Column

    @classmethod
    def of(cls, inputs: RockLoadInputs) -> "Ground":
        is_fill = inputs.structure == CUT_AND_COVER
        number = np.where(is_fill, np.nan, class_number(inputs.rock_class))
        arch, shallow_limit = limits_of_cover(number, inputs.span, inputs.separate_drifts)
        phi = np.radians(
            np.where(is_fill, inputs.backfill_friction_angle, inputs.load_friction_angle)
        )
        slopes = inputs.slope_angle > np.where(is_fill, 0, STEEPEST_LEVEL_GROUND)
        columns = {
            "is_fill": is_fill,
            "number_of_class": number,
            "weight": np.where(is_fill, inputs.backfill_unit_weight, inputs.unit_weight) / 1000,
            "span": inputs.span,
            "height": inputs.height,
            "least_cover": inputs.overburden,
            "most_cover": np.fmax(inputs.overburden, inputs.max_overburden),
            "arch": arch,
            "shallow_limit": shallow_limit,
            "phi": phi,
            "theta": np.where(is_fill, 0, inputs.slip_friction_ratio * phi),
            "alpha": np.radians(np.where(slopes, inputs.slope_angle, 0)),
            "lateral_ratio": inputs.lateral_load_ratio,
            "surcharge": np.nan_to_num(inputs.surcharge),
        }
        return cls(**{name: column[:, None] for name, column in columns.items()})


@attrs.frozen
class Pressures:
    """A column for each set of loads that a section has. One with a `cover` of NaN is none.

    `kind` counts in `UNEVEN_KINDS`. `theta` and `alpha` are the friction and the slope that it was
    found with, and `surcharge` is what it includes.
    """

    kind: Column
    cover: Column
    theta: Column
    alpha: Column
    surcharge: Column
    roof_left: Column
    roof_right: Column
    left_top: Column
    left_bottom: Column
    right_top: Column
    right_bottom: Column

    @classmethod
    def of(cls, **parts: Column | float) -> "Pressures":
        return cls(**dict(zip(parts, np.broadcast_arrays(*parts.values()), strict=True)))

    def only(self, where: Flags) -> "Pressures":
        return attrs.evolve(self, cover=np.where(where, self.cover, np.nan))


def side_by_side(tables: Sequence[TableT]) -> TableT:
    """One table of all their columns. Those that a section has come first, and the rest are NaN."""
    parts = [columns_of(table) for table in tables]
    joined = {name: np.hstack([part[name] for part in parts]) for name in parts[0]}
    absent = np.isnan(joined["cover"])
    order = np.argsort(absent, axis=1, kind="stable")[:, : (~absent).sum(axis=1).max(initial=1)]
    return type(tables[0])(
        **{
            name: np.take_along_axis(np.where(absent, np.nan, values), order, axis=1)
            for name, values in joined.items()
        }
    )


def covers_to_check(ground: Ground, shallow_limit: Column, peak: Column) -> Column:
    """A row of covers for each stretch, in the regimes of `REGIME_OF_COVER`. NaN is none.

    Any of them may govern: thrust helps a lining, and a narrow one is bent by the lateral load.
    The loads are linear in H under very shallow cover, so its two ends will do. The shallow load
    is a parabola in H, which is taken at its `peak`, its ends and its thirds.
    """
    least, most, arch = ground.least_cover, ground.most_cover, ground.arch
    thin = np.minimum(most, arch)
    low, high = np.maximum(least, arch), np.minimum(most, shallow_limit)
    peak, third = np.clip(np.nan_to_num(peak, nan=np.inf), low, high), (high - low) / 3
    shallow = (most > arch) & (least <= shallow_limit)
    covers = (
        (least, least < thin),
        (thin, least <= arch),
        (low, shallow & (low != peak)),
        (low + third, shallow & (third > 0)),
        (high - third, shallow & (third > 0)),
        (peak, shallow),
        (high, shallow & (high != peak)),
        (most, most > shallow_limit),
    )
    return np.hstack([np.where(reached, cover, np.nan) for cover, reached in covers])
