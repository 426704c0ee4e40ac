"""Where the checks of a pressure tunnel do not hold, or tell only half the story."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Model, Texts
from rockcheck_plugins._mechanics.catalogues import EN_REBAR, JTG_CONCRETE, JTG_REBAR, look_up
from rockcheck_plugins.waterway._cracked import cracked_lining
from rockcheck_plugins.waterway._dewatered import dewatered_lining, is_slender
from rockcheck_plugins.waterway._liner import steel_liner
from rockcheck_plugins.waterway._liner_steps import LEAST_RADII_OF_COVER

_MOST_OFF_ROUND = 0.05
_LEAST_SHARE_OF_RADIUS, _LEAST_SHARE_OF_BORE = 0.5, 0.8


def _one_of(*models: Model[Any, Any]) -> Callable[[Model[Any, Any]], bool]:
    """By the equations and not the name, which a user's own model may have."""
    return lambda model: any(model.solve is one.solve for one in models)


_CONCRETE = _one_of(cracked_lining, dewatered_lining)
_SHARING = _one_of(cracked_lining, steel_liner)
_CRACKED, _DEWATERED = _one_of(cracked_lining), _one_of(dewatered_lining)
_LINER = _one_of(steel_liner)


def _not_round(shape: Texts, span: Column, height: Column, radius: Column) -> Flags:
    off = np.fmax(np.abs(span - 2 * radius), np.abs(height - 2 * radius))
    return np.asarray((off > _MOST_OFF_ROUND * 2 * radius) | ~np.isin(shape, ("", "circle")))


def _water_unknown(
    external_water_pressure: Column,
    given_water_head: Flags,
    pore_pressure: Column,
    given_groundwater: Flags,
    groundwater: Flags,
) -> Flags:
    """A pressure of 0 does not answer for a section that is said to have groundwater."""
    pressure = np.fmax(external_water_pressure, pore_pressure)
    stated = given_water_head | (pressure > 0) | (pressure == 0) & ~groundwater
    return np.asarray(~stated & ~(given_groundwater & ~groundwater))


def _slender_and_perfect(
    radius: Column, lining_thickness: Column, lining_out_of_roundness: Column
) -> Flags:
    return is_slender(radius, lining_thickness) & np.isnan(lining_out_of_roundness)


def _never_full(
    internal_pressure: Column,
    given_surge_pressure: Flags,
    given_lining_gap: Flags,
    unread_lining_gap: Flags,
) -> Flags:
    """Only `pressure_tunnel` reads `lining_gap`. A surge is a load, and speaks for itself."""
    uncracked = given_lining_gap & ~unread_lining_gap
    return (internal_pressure > 0) & ~uncracked & ~given_surge_pressure


def _emptied(
    given_lining_compressive_strength: Flags, unread_lining_compressive_strength: Flags
) -> Flags:
    """`dewatered_lining` reads the strength, and `cracked_lining` does not."""
    return given_lining_compressive_strength & ~unread_lining_compressive_strength


def _never_empty(
    pore_pressure: Column,
    given_lining_compressive_strength: Flags,
    unread_lining_compressive_strength: Flags,
) -> Flags:
    """`cracked_lining` reads this load only for its leakage, and so seems to have felt it."""
    emptied = _emptied(given_lining_compressive_strength, unread_lining_compressive_strength)
    return (pore_pressure > 0) & ~emptied


def _only_full(
    pore_pressure: Column,
    given_lining_compressive_strength: Flags,
    unread_lining_compressive_strength: Flags,
) -> Flags:
    emptied = _emptied(given_lining_compressive_strength, unread_lining_compressive_strength)
    return ~(pore_pressure > 0) & ~emptied


def _cover_beyond_the_surface(
    internal_pressure: Column, rock_cover: Column, overburden: Column, radius: Column
) -> Flags:
    """With room for a cover that is measured from the invert."""
    return (internal_pressure > 0) & (rock_cover > overburden + 2 * np.nan_to_num(radius))


def _small_liner(liner_radius: Column, radius: Column, lining_thickness: Column) -> Flags:
    short_of_the_bore = liner_radius < _LEAST_SHARE_OF_BORE * (radius - lining_thickness)
    return short_of_the_bore | (liner_radius < _LEAST_SHARE_OF_RADIUS * radius)


def _thickness_forgotten(
    given_surge_pressure: Flags,
    given_liner_radius: Flags,
    given_liner_thickness: Flags,
    given_lining_concrete: Flags,
    given_lining_thickness: Flags,
) -> Flags:
    """The thickness is what tells one kind of reach from another."""
    concrete = given_lining_concrete & ~given_lining_thickness & given_surge_pressure
    return (given_liner_radius | concrete) & ~given_liner_thickness


def _above_its_grade(
    lining_concrete: Texts,
    lining_compressive_strength: Column,
    lining_tensile_strength: Column,
    rebar_grade: Texts,
    rebar_strength: Column,
) -> Flags:
    of_the_bars = np.fmax(*(look_up(one, rebar_grade, "strength") for one in (JTG_REBAR, EN_REBAR)))
    return np.asarray(
        (lining_compressive_strength > look_up(JTG_CONCRETE, lining_concrete, "Ra"))
        | (lining_tensile_strength > look_up(JTG_CONCRETE, lining_concrete, "Rl"))
        | (rebar_strength > of_the_bars)
    )


def _not_credited(rock_shares_pressure: Flags, rock_credited: Flags) -> Flags:
    return rock_shares_pressure & ~rock_credited


CAVEATS = (
    Caveat(
        "incomplete",
        Message(
            "waterway.stronger-than-its-grade",
            "lining_compressive_strength, lining_tensile_strength or rebar_strength is above that "
            "of the grade which the section names. Remove it, and the grade gives the right one.",
        ),
        _above_its_grade,
        on=_CONCRETE,
    ),
    Caveat(
        "incomplete",
        Message(
            "waterway.not-round",
            "The lining is taken as a circle of this radius, but shape, span or height say "
            "otherwise. Any other shape bends under water pressure: check it with the lining "
            "model.",
        ),
        _not_round,
        on=_CONCRETE,
    ),
    Caveat(
        "incomplete",
        Message(
            "waterway.water-unknown",
            "What water stands outside the empty tunnel? Give water_head, or an "
            "external_water_pressure or pore_pressure above 0, or write groundwater = false.",
        ),
        _water_unknown,
        on=_one_of(dewatered_lining, steel_liner),
    ),
    Caveat(
        "incomplete",
        Message(
            "dewatered.slender",
            "The lining is thinner than a tenth of its radius, so it bends where it is out of "
            "round. Give lining_out_of_roundness, from the construction tolerances.",
        ),
        _slender_and_perfect,
        on=_DEWATERED,
    ),
    Caveat(
        "caution",
        Message(
            "dewatered.never-full",
            "The lining is checked only empty. To check it full, list cracked_lining for a "
            "reinforced lining, or pressure_tunnel for a plain one.",
        ),
        _never_full,
        on=_DEWATERED,
    ),
    Caveat(
        "incomplete",
        Message(
            "cracked-lining.never-empty",
            "pore_pressure loads the lining when the tunnel is emptied, and that is not checked. "
            "List the dewatered_lining model and the dewatered ruleset, and give lining_concrete.",
        ),
        _never_empty,
        on=_CRACKED,
    ),
    Caveat(
        "caution",
        Message(
            "cracked-lining.only-full",
            "The lining is checked only full, and the water that it leaks presses on it when it is "
            "emptied. List the dewatered_lining model and the dewatered ruleset, and give "
            "lining_concrete.",
        ),
        _only_full,
        on=_CRACKED,
    ),
    Caveat(
        "incomplete",
        Message(
            "waterway.beyond-the-secant",
            "The rock is credited with more than lining_pressure, at which rrc was found, so it "
            "may be softer. Raise lining_pressure above rock_pressure.",
        ),
        lambda rrc, rock_pressure, lining_pressure: (rrc >= 0) & (rock_pressure > lining_pressure),
        on=_SHARING,
    ),
    Caveat(
        "qualification",
        Message(
            "cracked-lining.rock-not-credited",
            "The bars carry the whole pressure, although rock_shares_pressure is true. The rock is "
            "credited only where it is confined, and the section has contact_gap, "
            "minimum_principal_stress, lining_modulus, and design_rrc or the rrc model.",
        ),
        _not_credited,
        on=_CRACKED,
    ),
    Caveat(
        "qualification",
        Message(
            "steel-liner.rock-not-credited",
            "The liner carries the whole pressure, although rock_shares_pressure is true. The rock "
            "is credited only under a rock_cover of {radii} radii, and where the section has "
            "slope_angle, unit_weight, contact_gap, minimum_principal_stress, lining_modulus, and "
            "design_rrc or the rrc model.",
            radii=LEAST_RADII_OF_COVER,
        ),
        _not_credited,
        on=_LINER,
    ),
    Caveat(
        "caution",
        Message(
            "steel-liner.gap-assumed",
            "contact_gap is not given, so the liner is taken to have only the gap of cooling. A "
            "wider one, up to 0.001 of its radius, buckles it sooner. Give contact_gap.",
        ),
        lambda contact_gap: np.isnan(contact_gap),
        on=_LINER,
    ),
    Caveat(
        "caution",
        Message(
            "steel-liner.small",
            "liner_radius is far less than radius and lining_thickness leave room for. Check them: "
            "a smaller liner is stronger, full and empty.",
        ),
        _small_liner,
        on=_LINER,
    ),
    Caveat(
        "caution",
        Message(
            "waterway.no-thickness",
            "The section has liner_radius with no liner_thickness, or lining_concrete with no "
            "lining_thickness, so that liner or lining is not checked. Give its thickness, or give "
            "those inputs only to the reaches that have one.",
        ),
        _thickness_forgotten,
        about="surge_pressure",
    ),
    Caveat(
        "qualification",
        Message(
            "waterway.no-surge",
            "surge_pressure equals internal_pressure, so no surge or water hammer is allowed for.",
        ),
        lambda surge_pressure, internal_pressure: surge_pressure == internal_pressure,
        about="surge_pressure",
    ),
    Caveat(
        "incomplete",
        Message(
            "steel-liner.strengths-swapped",
            "liner_yield_strength is above liner_tensile_strength. Check whether they are swapped.",
        ),
        lambda liner_yield_strength, liner_tensile_strength: (
            liner_yield_strength > liner_tensile_strength
        ),
        on=_LINER,
    ),
    Caveat(
        "incomplete",
        Message(
            "waterway.cover-beyond-the-surface",
            "rock_cover is more than overburden, though it is the shortest way to the surface of "
            "the rock. Give this section its own rock_cover.",
        ),
        _cover_beyond_the_surface,
        about="rock_cover",
    ),
)
