"""Where `lining` has no answer, and what its answer takes for granted."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Notice, Texts
from rockcheck_plugins.lining._mesh import MOST_ELEMENTS
from rockcheck_plugins.shapes._size import drawn_size

_MOST_DISTORTION = 5.0
_LEAST_BUCKLING_FACTOR = 3.0
# In MPa: the weight of about 0.1 m of rock.
_LEAST_LOAD = 0.002
# Room, in m, for overbreak and for primary support that is not given.
_MOST_OVERSIZE = 1.5


def _has_no_axis(lining_rrc: Column, lining_elements: Column) -> Flags:
    return (lining_rrc > 0) & np.isnan(lining_elements)


def _unsettled(lining_elements: Column, max_moment: Column) -> Flags:
    return (lining_elements > 0) & np.isnan(max_moment)


def _softer_than_assumed(
    design_rrc: Column, max_bearing_pressure: Column, lining_pressure: Column
) -> Flags:
    return np.isnan(design_rrc) & (max_bearing_pressure > lining_pressure)


def _factored_at_the_top_alone(
    lateral_load: Column,
    lateral_load_bottom: Column,
    stretch_lateral_load: Column,
    stretch_lateral_load_bottom: Column,
) -> Flags:
    """The curves keep the loads as `rock_load` found them, before any factor."""
    top, bottom = stretch_lateral_load[:, 0], stretch_lateral_load_bottom[:, 0]
    return np.asarray((lateral_load != top) & (lateral_load_bottom == bottom))


def _larger_than_drawn(
    shape: Texts,
    span: Column,
    height: Column,
    lining_thickness: Column,
    reserved_deformation: Column,
    shotcrete_thickness: Column,
) -> Flags:
    drawn = drawn_size(shape, lining_thickness, reserved_deformation, shotcrete_thickness)
    most_span, most_height = drawn + _MOST_OVERSIZE
    return np.asarray((span > most_span) | (height > most_height))


INVALID = (
    Notice(
        Message(
            "lining.no-springs",
            "The springs have no stiffness. Add design_rrc, or add rrc to models.",
        ),
        lambda lining_rrc: np.isnan(lining_rrc),
    ),
    Notice(
        Message(
            "lining.no-axis",
            "The lining cannot be laid out. Check that span and height suit a ready shape, that "
            "the lining and what lies outside it fit the tightest curve, and that it is not so "
            "thin or large as to need over {most} elements.",
            most=MOST_ELEMENTS,
        ),
        _has_no_axis,
    ),
    Notice(
        Message(
            "lining.unsettled",
            "The contact with the rock did not settle into a balance. Check the units of the "
            "loads, the lining and design_rrc.",
        ),
        _unsettled,
    ),
    Notice(
        Message(
            "lining.large-movement",
            "The lining moves by over {most:g} % of half its width, which is beyond this theory. "
            "Thicken it, or check the units of the loads and design_rrc.",
            most=_MOST_DISTORTION,
        ),
        lambda lining_distortion: lining_distortion > _MOST_DISTORTION,
    ),
    Notice(
        Message(
            "lining.open-and-wet",
            "An open lining cannot hold external_water_pressure. Close it with an invert, or "
            "drain it.",
        ),
        lambda foot_force, external_water_pressure: (
            ~np.isnan(foot_force) & (external_water_pressure > 0)
        ),
    ),
    Notice(
        Message(
            "lining.feet-lift",
            "The feet would have to pull on the rock. Check the loads, or close the lining with "
            "an invert.",
        ),
        lambda foot_force: foot_force < 0,
    ),
    Notice(
        Message(
            "lining.side-half-factored",
            "A factor on lateral_load reaches only the top of the side load that rock_load "
            "finds. Give lateral_load_bottom a factor too.",
        ),
        _factored_at_the_top_alone,
    ),
)

CAVEATS = (
    Caveat(
        "incomplete",
        Message(
            "lining.larger-than-drawn",
            "span or height is over {most:g} m more than the excavation of the shape, so the "
            "lining that was solved is too small for this opening. Remove them, or correct the "
            "shape.",
            most=_MOST_OVERSIZE,
        ),
        _larger_than_drawn,
        on="lining",
    ),
    Caveat(
        "incomplete",
        Message(
            "lining.no-floor",
            "An open lining has no invert to hold floor_load. Close it with one, or give "
            "floor_load = 0 and check the floor by other means.",
        ),
        lambda foot_force, floor_load: ~np.isnan(foot_force) & (floor_load > 0),
        on="lining",
    ),
    Caveat(
        "caution",
        Message(
            "lining.unloaded",
            "vertical_load is under {least:g} kPa, so the lining carries next to no rock. Check "
            "that load, or the inputs that it is found from.",
            least=1000 * _LEAST_LOAD,
        ),
        lambda vertical_load: vertical_load < _LEAST_LOAD,
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.weightless",
            "The lining's own weight is left out, since lining_unit_weight is 0.",
        ),
        lambda lining_unit_weight: lining_unit_weight == 0,
        on="lining",
    ),
    Caveat(
        "incomplete",
        Message(
            "lining.beyond-the-secant",
            "The lining bears on the rock harder than lining_pressure, at which rrc was found, so "
            "the rock may be softer. Raise lining_pressure above max_bearing_pressure.",
        ),
        _softer_than_assumed,
        on="lining",
    ),
    Caveat(
        "incomplete",
        Message(
            "lining.slender",
            "The lining is so slender that it may buckle, which is not modelled: buckling_thrust "
            "is under {least:g} times max_thrust. Thicken it, or check it by a second-order "
            "analysis.",
            least=_LEAST_BUCKLING_FACTOR,
        ),
        lambda buckling_thrust, max_thrust: buckling_thrust < _LEAST_BUCKLING_FACTOR * max_thrust,
        on="lining",
    ),
    Caveat(
        "caution",
        Message(
            "lining.water-not-stated",
            "pore_pressure is given, but no water loads the lining. Give "
            "external_water_pressure, as 0 if the lining is drained.",
        ),
        lambda pore_pressure, given_external_water_pressure: (
            (pore_pressure > 0) & ~given_external_water_pressure
        ),
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.load-shared",
            "The lining carries only its load_share of the rock load. No clause fixes that "
            "share, and the lining check does not show that the primary support carries the rest.",
        ),
        lambda load_share: load_share < 1,
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.feet-unchecked",
            "Nothing checks that the rock can bear foot_pressure under an open lining.",
        ),
        lambda foot_pressure: ~np.isnan(foot_pressure),
        on="lining",
    ),
)
