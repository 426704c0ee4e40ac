"""What one input says of the ground, and a model misses because it reads another."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Texts
from rockcheck_plugins._mechanics.catalogues import ROCK_RANGES
from rockcheck_plugins._mechanics.ground_class import CLASSES, ground_class, of_class
from rockcheck_plugins.validity._models import is_deep_ground
from rockcheck_plugins.validity._opening import LIGHT_ROCK, less_than_the_weight

_WATER_WEIGHT = 0.00981  # MN/m³
_HEAVY_ROCK = 30.0  # kN/m³, where unit_weight is not given
_NOTABLE_SHARE_OF_STRESS = 0.25  # our own choice
# JTG/T 3373-2024, Table 6.2.9-1 lets less of the water reach a lining only in dry or damp rock.
REDUCTION_IN_DAMP_ROCK = 0.2
_LEAST_SHARE_OF_COVER = 0.9  # A case may lower depth a little, and leave the cover.


def _yields_under_water(
    water_head: Column,
    pore_pressure: Column,
    in_situ_stress: Column,
    plastic_radius: Column,
    radius: Column,
) -> Flags:
    notable = _WATER_WEIGHT * water_head > _NOTABLE_SHARE_OF_STRESS * in_situ_stress
    return notable & np.isnan(pore_pressure) & (plastic_radius > radius)


def _is_token_water(
    pore_pressure: Column,
    external_water_pressure: Column,
    water_head: Column,
    axis_height: Column,
    drained: Flags,
) -> Flags:
    """With no water on the lining at all, pore_pressure is a load that was left out."""
    stated = np.fmax(external_water_pressure, _WATER_WEIGHT * (water_head + axis_height))
    return (stated > 0) & (stated < REDUCTION_IN_DAMP_ROCK * pore_pressure) & ~drained


def _counts_on_an_arch(overburden: Column, shallow_limit: Column, load_method: Texts) -> Flags:
    """Only the code's method has a load for shallow cover."""
    return np.asarray((overburden > shallow_limit) | (load_method != "jtg"))


def _loosens_all_the_rock(
    rock_cover: Column,
    overburden: Column,
    shallow_limit: Column,
    load_method: Texts,
    vertical_load: Column,
    unit_weight: Column,
) -> Flags:
    loosened = 1000 * vertical_load / np.nan_to_num(unit_weight, nan=_HEAVY_ROCK)
    return _counts_on_an_arch(overburden, shallow_limit, load_method) & (rock_cover < loosened)


def _has_a_thin_arch(
    rock_cover: Column,
    overburden: Column,
    shallow_limit: Column,
    load_method: Texts,
    vertical_load: Column,
    unit_weight: Column,
    span: Column,
) -> Flags:
    """Rock that would count as shallow by itself, or is thinner than a span, under deep cover."""
    least = np.fmax(shallow_limit, span)
    lost = _loosens_all_the_rock(
        rock_cover, overburden, shallow_limit, load_method, vertical_load, unit_weight
    )
    return (rock_cover < least) & (overburden > least) & ~lost


def _misses_the_greatest_cover(
    in_situ_stress: Column,
    unit_weight: Column,
    depth: Column,
    overburden: Column,
    max_overburden: Column,
) -> Flags:
    """A stress that is low for `depth` itself may have been measured, and is only qualified."""
    cover = np.fmax(overburden, max_overburden)
    weight = np.nan_to_num(unit_weight, nan=LIGHT_ROCK)
    deeper = ~(depth >= _LEAST_SHARE_OF_COVER * cover)
    return deeper & less_than_the_weight(in_situ_stress, weight, cover)


def _best_of_the_next_class(name: str) -> dict[str, float]:
    """The code's ranges have no top in class I, so nothing is too good for classes I and II."""
    tops = [np.nan, *(ROCK_RANGES[name][one][1] for one in CLASSES[:-1])]
    return dict(zip(CLASSES, tops, strict=True))


def _two_classes_better(
    modulus: Column,
    cohesion: Column,
    friction_angle: Column,
    rock_class: Texts,
    rmr: Column,
    q_value: Column,
    gsi: Column,
) -> Flags:
    """One tested value may well beat its log. All three describe other ground."""
    number = ground_class(rock_class, rmr, q_value, gsi)
    values = {"modulus": modulus, "cohesion": cohesion, "friction_angle": friction_angle}
    better = [one > of_class(number, _best_of_the_next_class(name)) for name, one in values.items()]
    return np.asarray(np.all(better, axis=0))


LEFT_OUT = (
    Caveat(
        "caution",
        Message(
            "ground.dry-under-water",
            "The ground model takes the rock as dry, but it yields under a high water_head, and "
            "water would make it yield further. Give pore_pressure and list the seepage model. If "
            "the rock itself is drained, write pore_pressure = 0.",
        ),
        _yields_under_water,
        on=is_deep_ground,
        about="water_head",
    ),
    Caveat(
        "caution",
        Message(
            "ground.cover-not-felt",
            "The ground model runs on a stress that is less than the weight of the section's "
            "greatest cover. Remove in_situ_stress or depth, so that the stress follows from the "
            "cover, or split the section where the cover changes.",
        ),
        _misses_the_greatest_cover,
        on=is_deep_ground,
        about="max_overburden",
    ),
    Caveat(
        "caution",
        Message(
            "ground.better-than-its-class",
            "modulus, cohesion and friction_angle are all those of rock at least two classes "
            "better than the section's class or log, and the ground model uses them. Give the "
            "values of this section's rock mass, not of intact cores, or correct the class or log.",
        ),
        _two_classes_better,
        on=is_deep_ground,
        about="cohesion",
    ),
    Caveat(
        "caution",
        Message(
            "lining.token-water",
            "The water that is given for the lining is under {share:g} times pore_pressure. Give "
            "the full water_head, with a water_reduction if drains relieve it, or write "
            "drained = true.",
            share=REDUCTION_IN_DAMP_ROCK,
        ),
        _is_token_water,
        on="lining",
        about="pore_pressure",
    ),
    Caveat(
        "incomplete",
        Message(
            "rock-load.no-arch",
            "The load is that of deep cover, but rock_cover is less than the height of the "
            "loosened rock, so no arch of rock carries the ground above. Describe the section by "
            "the class of that ground and remove rock_cover, or give vertical_load from your own "
            "analysis in place of rock_load.",
        ),
        _loosens_all_the_rock,
        on="rock_load",
        about="rock_cover",
    ),
    Caveat(
        "caution",
        Message(
            "rock-load.thin-arch",
            "The load is that of deep cover, but rock_cover is under one span or under the limit "
            "of shallow cover, so the arch of rock may not carry the ground above. Describe the "
            "section by the class of that ground and remove rock_cover, or give vertical_load from "
            "your own analysis in place of rock_load.",
        ),
        _has_a_thin_arch,
        on="rock_load",
        about="rock_cover",
    ),
)
