"""The inputs that a designer chooses, and what the section's other data say of each."""

import numpy as np

from rockcheck import Assumption, Column, Flags, Message, Texts
from rockcheck_plugins._mechanics.catalogues import LOAD_RANGES, ROCK_RANGES, by_name
from rockcheck_plugins._mechanics.ground_class import ground_class, load_height, of_class
from rockcheck_plugins.validity._left_out import REDUCTION_IN_DAMP_ROCK
from rockcheck_plugins.validity._support import Support, of_support

_STIFFEST = {name: stiff for name, (_, stiff) in ROCK_RANGES["design_rrc"].items()}
_LEAST_LATERAL = {name: low for name, (low, _) in LOAD_RANGES["lateral_load_ratio"].items()}
# The code's own ranges pair a modulus with up to three times its elastic coefficient.
_MOST_OVER_ELASTIC = 4.0
_ROCK_WEIGHT = 0.02  # MN/m³, where unit_weight is not given
_LEAST_SHARE_OF_CODE_LOAD = 0.5
_STRONGEST_SHOTCRETE = 20.0  # MPa of design strength, where none is given
_LEAST_VERTICAL_SEISMIC_RATIO = 0.25
_EUROCODE_LOAD_FACTOR = 1.35
# With K0 = 1, about 35 of 44 recorded strong bursts pass.
_HIGH_STRESS_RATIO = 2.5


def _stiffest_springs(
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
    modulus: Column,
    radius: Column,
    rrc: Column,
    lining_rrc: Column,
) -> Column:
    """The lining's rulesets hold the springs to a stated class, so this is for all the rest."""
    stated = rock_class != ""
    by_class = of_class(ground_class(rock_class, rmr, q_value, gsi), _STIFFEST)
    # A modulus that may come from a correlation does not overrule a stated class.
    elastic = np.where(stated & ~np.isnan(gsi), np.nan, modulus / (1.3 * radius))
    bound = np.fmin(np.where(stated, np.inf, by_class), _MOST_OVER_ELASTIC * elastic)
    # With rrc and no lining, design_rrc is what is being checked.
    return np.where(np.isnan(lining_rrc) & ~np.isnan(rrc), np.inf, np.fmax(bound, rrc))


@of_support
def _least_share(
    support: Support,
    vertical_load: Column,
    under_shallow_load: Flags,
    rock_class: Texts,
    unit_weight: Column,
) -> Column:
    """Shallow rock does not arch. Elsewhere the primary support must be able to carry the rest."""
    stated = ~np.isnan(support.shotcrete_thickness)
    known, is_whole = support.with_shotcrete_strength(_STRONGEST_SHOTCRETE).capacity()
    bolted, *others = (listed for listed, _ in support.elements())
    # Bolts that end inside the loosened rock come down with it, so alone they hold none of it.
    loosened = vertical_load / np.nan_to_num(unit_weight / 1000, nan=_ROCK_WEIGHT)
    nothing = stated & ~np.any([bolted & ~(support.bolt_length < loosened), *others], axis=0)
    tabled = np.isin(rock_class, ("IV", "V"))  # The rulesets warn below the code's shares.
    return np.select(
        [under_shallow_load | nothing, stated & is_whole, stated | tabled],
        [1.0, np.nan_to_num(1 - known / vertical_load, neginf=0), 0.0],
        np.nan,
    )


def _least_lateral_ratio(rock_class: Texts, rmr: Column, q_value: Column, gsi: Column) -> Column:
    return np.nan_to_num(of_class(ground_class(rock_class, rmr, q_value, gsi), _LEAST_LATERAL))


def _least_lateral_load(
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
    vertical_load: Column,
    load_cover: Column,
) -> Column:
    """Only where the load is given, and not found by `rock_load`."""
    ratio = of_class(ground_class(rock_class, rmr, q_value, gsi), _LEAST_LATERAL)
    return np.where(np.isnan(load_cover), ratio * vertical_load, np.nan)


def _least_vertical_load(
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
    span: Column,
    overburden: Column,
    unit_weight: Column,
    load_cover: Column,
) -> Column:
    """Half the deep load of JTG 3370.1-2018, Eq. 6.2.2-1, or of the whole cover if that is less."""
    height = load_height(ground_class(rock_class, rmr, q_value, gsi), span, separate_drifts=True)
    weight = np.nan_to_num(unit_weight / 1000, nan=_ROCK_WEIGHT)
    load = weight * np.where(overburden < height, overburden, height)
    return np.where(np.isnan(load_cover), np.nan_to_num(_LEAST_SHARE_OF_CODE_LOAD * load), 0)


def _strongest_pillar(rock_class: Texts, rock_mass_strength: Column) -> Column:
    """The rock mass's own strength, or that at the top of its class's range if that is more."""
    cohesion, angle = (
        by_name(rock_class, {name: top for name, (_, top) in ROCK_RANGES[one].items()})
        for one in ("cohesion", "friction_angle")
    )
    of_the_class = 2 * cohesion * np.tan(np.radians(45 + angle / 2))
    return np.fmax(np.nan_to_num(of_the_class, nan=np.inf), rock_mass_strength)


def _reduction_in_damp_rock(water_head: Column, lining_elements: Column) -> Column:
    return np.where((lining_elements > 0) & ~np.isnan(water_head), REDUCTION_IN_DAMP_ROCK, np.nan)


def _high_stress_ratio(given_horizontal_stress_ratio: Flags) -> Column:
    return np.where(given_horizontal_stress_ratio, np.nan, _HIGH_STRESS_RATIO)


_LOWER_LATERAL = Message(
    "", "More lateral load often flatters a lining. Design it for the low end of the range too."
)

ASSUMPTIONS = (
    Assumption(
        input="design_rrc",
        flatters="high",
        bound=_stiffest_springs,
        advice=Message(
            "",
            "Stiffer springs hide cracks. Give the rock's class, index or modulus and a "
            "design_rrc that suits it, or list the rrc model.",
        ),
    ),
    Assumption(
        input="load_share",
        flatters="low",
        bound=_least_share,
        advice=Message(
            "",
            "The lining carries the whole load under shallow cover, and elsewhere all that the "
            "primary support cannot. Raise load_share, or list the primary support.",
        ),
    ),
    Assumption(
        input="lateral_load_ratio",
        flatters="high",
        cautious=_least_lateral_ratio,
        advice=_LOWER_LATERAL,
    ),
    Assumption(
        input="lateral_load", flatters="high", cautious=_least_lateral_load, advice=_LOWER_LATERAL
    ),
    Assumption(
        input="vertical_load",
        flatters="low",
        bound=_least_vertical_load,
        beyond="caution",
        advice=Message(
            "",
            "That is half the load that JTG 3370.1 gives for this rock. Check it and its unit, "
            "or list the rock_load model.",
        ),
    ),
    Assumption(
        input="load_factor",
        flatters="low",
        bound=lambda: _EUROCODE_LOAD_FACTOR,
        beyond="caution",
        advice=Message("", "Remove load_factor, unless the loads already include their factors."),
    ),
    Assumption(
        input="horizontal_stress_ratio",
        cautious=_high_stress_ratio,
        hazards=("spalling",),
        advice=Message(
            "", "Rockburst is not covered until horizontal_stress_ratio is given. Give it."
        ),
    ),
    Assumption(
        input="water_reduction",
        flatters="low",
        cautious=_reduction_in_damp_rock,
        advice=Message(
            "",
            "Even in dry or damp rock, JTG/T 3373 lets that much reach the lining. Raise "
            "water_reduction.",
        ),
    ),
    Assumption(
        input="water_distribution",
        cautious=lambda: "hydrostatic",
        advice=Message("", "Water has weight, and lifts a lining. Remove water_distribution."),
    ),
    Assumption(
        input="ring_restraint",
        cautious=lambda ring_restraint: np.where(ring_restraint == "invert", "both", ""),
        advice=Message(
            "", "A waterproof membrane cannot hold the invert sideways. Remove ring_restraint."
        ),
    ),
    Assumption(
        input="backfill_rrc",
        flatters="high",
        bound=lambda lining_rrc: lining_rrc,
        advice=Message("", "Backfill is no stiffer than the rock behind it. Lower backfill_rrc."),
    ),
    Assumption(
        input="pillar_strength",
        flatters="high",
        bound=_strongest_pillar,
        beyond="caution",
        advice=Message(
            "",
            "That is the strength of the rock mass. Do not use that of the intact rock, and add "
            "only what the pillar's bolts give.",
        ),
    ),
    Assumption(
        input="vertical_seismic_ratio",
        flatters="low",
        bound=lambda: _LEAST_VERTICAL_SEISMIC_RATIO,
        beyond="caution",
        advice=Message("", "The ground shakes up and down too. Take the ratio from JTG B02."),
    ),
    # Nothing in a section bounds these, so reports name them as the designer's choice.
    *(
        Assumption(input=name, flatters="high")
        for name in (
            "clear_distance",
            "custom_support_capacity",
            "esr",
            "lateral_load_bottom",
            "load_friction_angle",
            "rrc_confinement",
            "slip_friction_ratio",
            "usc_b",
        )
    ),
    *(
        Assumption(input=name, flatters="low")
        for name in ("site_coefficient", "squeezing_load_ratio", "water_reduction")
    ),
    *(
        Assumption(input=name)
        for name in (
            "backfill_friction_angle",
            "biot",
            "install_displacement",
            "install_distance",
            "lining_gap",
        )
    ),
)
