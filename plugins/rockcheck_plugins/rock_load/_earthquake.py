"""The E1 earthquake, by the static method: JTG 3370.1-2018, Appendix K."""

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins._mechanics.catalogues import by_name
from rockcheck_plugins._mechanics.columns import columns_of
from rockcheck_plugins._quantities.loads import TWIN_DEEP, TWIN_SHALLOW
from rockcheck_plugins.rock_load._fields import RockLoadInputs
from rockcheck_plugins.rock_load._ground import Ground, Pressures
from rockcheck_plugins.rock_load._slope import heights_at_the_sides
from rockcheck_plugins.rock_load._wedge import wedge_coefficient

IMPORTANCE = {"B": 0.43, "C": 0.34, "D": 0.26}  # Ci: Table 16.2.3
SEISMIC_ANGLES = {0.15: 1.5, 0.2: 3.0, 0.3: 4.5, 0.4: 6.0}  # η in °, up to each A: Table K.0.3
# The highest column of ground, in spans, for classes I to V: Table K.0.5.
TWO_LANE_COLUMN = (0.5, 0.5, 1.5, 2.5, 3.0)
THREE_LANE_COLUMN = (0.5, 0.5, 1.0, 2.0, 2.5)
LEFTWARD, RIGHTWARD = -1, 1


@attrs.frozen
class Earthquake:
    """Each array has one column. `reduction` is Ci Cs, and `sway` is kh."""

    reduction: Column
    sway: Column
    angle: Column
    highest_column: Column

    @classmethod
    def of(cls, inputs: RockLoadInputs, ground: Ground) -> "Earthquake":
        reduction = by_name(inputs.seismic_category, IMPORTANCE) * inputs.site_coefficient
        peak = inputs.peak_ground_acceleration
        angles = np.radians([*SEISMIC_ANGLES.values(), np.nan])
        angle = angles[np.searchsorted(list(SEISMIC_ANGLES), peak)]
        # The table has no class VI and no backfill, and its column for two lanes is the higher.
        spans = np.array([[*TWO_LANE_COLUMN, np.inf], [*THREE_LANE_COLUMN, np.inf]])
        grade = np.nan_to_num(ground.number_of_class[:, 0], nan=6).astype(int) - 1
        highest = spans[(inputs.lanes == 3).astype(int), grade] * inputs.span
        return cls(*(one[:, None] for one in (reduction, reduction * peak, angle, highest)))


@attrs.frozen
class Shaken(Pressures):
    """With what the earthquake adds. `sway` is kh, and is positive to the right.

    `column_weight` is Q, in MN/m, of which `added_weight` is not the code's.
    """

    sway: Column
    column_height: Column
    column_weight: Column
    added_weight: Column
    gain_left_top: Column
    gain_left_bottom: Column
    gain_right_top: Column
    gain_right_bottom: Column


def shaken(ground: Ground, static: Pressures, quake: Earthquake, direction: int) -> Shaken:
    """Each of the `static` loads, with inertia that points in one `direction`."""
    weight, span, theta, cap = ground.weight, ground.span, static.theta, quake.highest_column
    column = np.minimum(static.cover, cap)
    heights = heights_at_the_sides(static.cover, span, static.alpha)
    friction, gains = np.zeros_like(column), []
    for side, height in zip((LEFTWARD, RIGHTWARD), heights, strict=True):
        alpha = side * static.alpha
        moving = wedge_coefficient(ground.phi, theta, alpha, -side * direction * quake.angle)
        friction += moving * np.minimum(height, cap) ** 2 * np.tan(theta)
        rate = quake.reduction * weight * (moving - wedge_coefficient(ground.phi, theta, alpha))
        # Eq. K.0.4-1 and K.0.4-2
        gains += [rate * np.clip(depth, 0, cap) for depth in (height, height + ground.height)]
    total = weight / 2 * (2 * column * span - friction)  # Eq. K.0.3-3
    # Past the peak of that parabola, more ground would shake less.
    total = np.where(friction <= column * span, total, np.nan)
    of_twins = np.isin(static.kind, (TWIN_SHALLOW, TWIN_DEEP))
    on_the_roof = np.where(of_twins, (static.roof_left + static.roof_right) / 2 * span, 0)
    added = np.maximum(static.surcharge * span, on_the_roof - total)
    sway = np.broadcast_to(direction * quake.sway, column.shape)
    return Shaken(
        **columns_of(static),
        sway=sway,
        column_height=column,
        column_weight=total + added,
        added_weight=added,
        gain_left_top=gains[0],
        gain_left_bottom=gains[1],
        gain_right_top=gains[2],
        gain_right_bottom=gains[3],
    )
