"""The loads and the designer's choices of a pressure tunnel, and what bounds each choice."""

import numpy as np

from rockcheck import Assumption, Column, Load, Message, Texts
from rockcheck_plugins._mechanics.catalogues import (
    ROCK_RANGES,
)
from rockcheck_plugins._mechanics.ground_class import ground_class, of_class
from rockcheck_plugins.waterway._sharing import COOLING_GAP

_STIFFEST = {name: stiff for name, (_, stiff) in ROCK_RANGES["design_rrc"].items()}
_LEAST_POISSON = 0.15  # where poisson is not given
# Our own choices. A valley's sides can raise the stress under it above the weight of the cover.
_MOST_OVER_WEIGHT = 1.25
_ORDINARY_OUT_OF_ROUNDNESS = 0.005  # of the radius


def _stiffest_rock(
    rock_pressure: Column,
    rrc: Column,
    modulus: Column,
    poisson: Column,
    radius: Column,
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
) -> Column:
    """No rock resists an even pressure more stiffly than if it were elastic and uncracked."""
    elastic = modulus / ((1 + np.nan_to_num(poisson, nan=_LEAST_POISSON)) * radius)
    by_class = of_class(ground_class(rock_class, rmr, q_value, gsi), _STIFFEST)
    bound = np.nan_to_num(np.fmin(elastic, by_class), nan=np.inf)
    return np.where((rock_pressure > 0) & np.isnan(rrc), bound, np.inf)


def _weight_of_the_cover(
    in_situ_stress: Column, unit_weight: Column, rock_cover: Column, slope_angle: Column
) -> Column:
    under_the_slope = unit_weight / 1000 * rock_cover / np.cos(np.radians(slope_angle))
    return np.nan_to_num(_MOST_OVER_WEIGHT * np.fmax(in_situ_stress, under_the_slope), nan=np.inf)


def _gap_of_cooling(rebar_stress: Column, radius: Column) -> Column:
    """`steel_liner` takes at least this by itself."""
    return np.where(np.isnan(rebar_stress), np.nan, COOLING_GAP * radius)


def _full_head(outside_pressure: Column) -> Column:
    return np.where(np.isnan(outside_pressure), np.nan, 1.0)


SAFEGUARDS: tuple[Load | Assumption, ...] = (
    # With an elevation a level gives its pressure, which is a load itself.
    *(
        Load(
            input=level,
            hazards=(),
            when=lambda axis_elevation: np.isnan(axis_elevation),
            advice=Message("", "Give axis_elevation, the level of the tunnel's axis."),
        )
        for level in ("reservoir_level", "surge_level")
    ),
    Load(
        input="grouting_pressure",
        hazards=("lining",),
        advice=Message("", "List the dewatered_lining or the steel_liner model, with its ruleset."),
    ),
    Assumption(
        input="design_rrc",
        flatters="high",
        bound=_stiffest_rock,
        advice=Message(
            "waterway.rock-too-stiff",
            "Stiffer rock takes pressure off the steel. Lower design_rrc, or list the rrc model.",
        ),
    ),
    Assumption(
        input="minimum_principal_stress",
        flatters="high",
        bound=_weight_of_the_cover,
        beyond="caution",
        advice=Message(
            "waterway.stress-above-weight",
            "The least stress seldom exceeds the weight of the cover. Give the stress that was "
            "measured at this section's depth.",
        ),
    ),
    Assumption(
        input="contact_gap",
        flatters="low",
        cautious=_gap_of_cooling,
        advice=Message("", "Cold water shrinks a lining away from the rock. Allow for that gap."),
    ),
    Assumption(
        input="lining_out_of_roundness",
        flatters="low",
        cautious=lambda radius: _ORDINARY_OUT_OF_ROUNDNESS * radius,
        advice=Message("", "No lining is cast perfectly round. Give what the tolerances allow."),
    ),
    Assumption(
        input="water_reduction",
        flatters="low",
        cautious=_full_head,
        advice=Message(
            "", "With no drains, the whole head reaches an empty lining. Remove water_reduction."
        ),
    ),
    Assumption(input="weld_efficiency", flatters="high"),
    Assumption(input="liner_corrosion_allowance", flatters="low"),
    Assumption(input="rock_shares_pressure", flatters="high"),
)
