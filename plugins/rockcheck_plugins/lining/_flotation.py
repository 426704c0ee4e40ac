"""The weight of the ground that holds a wet lining down."""

import numpy as np

from rockcheck import Assumption, Column, Derivation, Message, Step, Texts
from rockcheck_plugins._mechanics.water import WATER_UNIT_WEIGHT
from rockcheck_plugins._quantities.loads import CUT_AND_COVER
from rockcheck_plugins.lining._loads import KILO

# In kN/m³. No ground is lighter under water, so a unit_weight that would give less is taken to be
# a submerged weight already.
_LEAST_SUBMERGED = 5


def _effective_weight(
    overburden: Column, unit_weight: Column, water_head: Column | None, pressure: Column | None
) -> Column:
    """NaN for a dry section, which has no need of it."""
    pressure = np.asarray(pressure)
    as_head = np.where(pressure > 0, KILO * pressure / WATER_UNIT_WEIGHT, np.nan)
    submerged = np.clip(np.fmax(np.asarray(water_head), as_head), 0, overburden)
    buoyant = np.maximum(unit_weight - WATER_UNIT_WEIGHT, _LEAST_SUBMERGED)
    return np.asarray((unit_weight * (overburden - submerged) + buoyant * submerged) / KILO)


def _of_rock(
    overburden: Column,
    unit_weight: Column,
    water_head: Column | None = None,
    external_water_pressure: Column | None = None,
    structure: Texts | None = None,
) -> Column:
    weight = _effective_weight(overburden, unit_weight, water_head, external_water_pressure)
    return np.where(structure == CUT_AND_COVER, np.nan, weight)


def _of_backfill(
    overburden: Column,
    backfill_unit_weight: Column,
    structure: Texts,
    water_head: Column | None = None,
    external_water_pressure: Column | None = None,
) -> Column:
    weight = _effective_weight(
        overburden, backfill_unit_weight, water_head, external_water_pressure
    )
    return np.where(structure == CUT_AND_COVER, weight, np.nan)


def _most_hold_down(
    overburden: Column,
    unit_weight: Column,
    backfill_unit_weight: Column,
    structure: Texts,
    water_head: Column,
    external_water_pressure: Column,
) -> Column:
    """A dry lining does not float, so any value will do for it."""
    weight = np.where(structure == CUT_AND_COVER, backfill_unit_weight, unit_weight)
    is_dry = np.isnan(water_head) & ~(external_water_pressure > 0)
    derived = _effective_weight(overburden, weight, water_head, external_water_pressure)
    return np.where(is_dry, np.inf, derived)


HOLD_DOWN_IS_THE_COVERS = Assumption(
    input="hold_down_pressure",
    flatters="high",
    bound=_most_hold_down,
    advice=Message(
        "",
        "Only the weight of the cover holds the lining down. Remove hold_down_pressure, and give "
        "overburden and unit_weight.",
    ),
)


def water_weight_step(when: str | None = None) -> Step:
    return Step(
        "water_unit_weight",
        f"{WATER_UNIT_WEIGHT} * kN / m ** 3",
        when=when,
        symbol="γ_w",
        unit="kN/m3",
        title="Unit weight of water",
    )


_HEAD = "(water_head if given(water_head) else 0 * m)"
_AS_HEAD = (
    "(external_water_pressure / water_unit_weight if given(external_water_pressure) else 0 * m)"
)

HOLD_DOWN = tuple(
    Derivation(
        target="hold_down_pressure",
        compute=compute,
        source="The weight of the cover, less its buoyancy (our method)",
        steps=(
            water_weight_step(),
            Step(
                "submerged_cover",
                f"min(max({_HEAD}, {_AS_HEAD}, 0 * m), overburden)",
                symbol="H_w",
                unit="m",
                title="Cover that is under water",
            ),
            Step(
                "hold_down_pressure",
                f"{weight} * (overburden - submerged_cover) + submerged_cover "
                f"* max({weight} - water_unit_weight, {_LEAST_SUBMERGED} * kN / m ** 3)",
            ),
        ),
    )
    for compute, weight in ((_of_rock, "unit_weight"), (_of_backfill, "backfill_unit_weight"))
)
