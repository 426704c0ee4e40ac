"""Where `lining` has no answer, and what its answer takes for granted."""

import numpy as np

from rockcheck import Caveat, Column, Condition, Flags, Message, Notice, Texts
from rockcheck_plugins._geometry.ready import drawn_size
from rockcheck_plugins._quantities.loads import CUT_AND_COVER
from rockcheck_plugins.lining._mesh import MOST_ELEMENTS

_MOST_DISTORTION = 5.0
_LEAST_BUCKLING_FACTOR = 3.0
# In MPa: the weight of about 0.1 m of rock.
_LEAST_LOAD = 0.002
# Room, in m, for overbreak and for primary support that is not given.
_MOST_OVERSIZE = 1.5
# Over the thickness. A foot is taken as rigid, and this limit on that is ours.
_WIDEST_FOOT = 3.0


def _has_no_axis(lining_rrc: Column, lining_elements: Column) -> Flags:
    return (lining_rrc > 0) & np.isnan(lining_elements)


def _free_ring_turns(
    governing_restraint: Texts, max_moment: Column, lining_distortion: Column
) -> Flags:
    """A state with no answer governs."""
    lost = np.isnan(max_moment) | (lining_distortion > _MOST_DISTORTION)
    return np.asarray(lost & (governing_restraint == "free"))


def _unsettled(
    lining_elements: Column, max_moment: Column, stable: Flags, governing_restraint: Texts
) -> Flags:
    lost = stable & (lining_elements > 0) & np.isnan(max_moment)
    return np.asarray(lost & (governing_restraint != "free"))


def _open_under_water(
    foot_force: Column, water_head: Column, axis_height: Column, drained: Flags
) -> Flags:
    return ~np.isnan(foot_force) & ~drained & (water_head > -axis_height)


def _groundwater_not_described(
    groundwater: Flags, water_head: Column, drained: Flags, external_water_pressure: Column
) -> Flags:
    dry = np.isnan(water_head) & ~drained & (external_water_pressure == 0)
    return np.asarray(groundwater & dry)


def _reduces_nothing(
    water_reduction: Column, water_head: Column, external_water_pressure: Column
) -> Flags:
    return (water_reduction < 1) & np.isnan(water_head) & (external_water_pressure > 0)


def _relies_on_reduction(water_reduction: Column, water_head: Column, drained: Flags) -> Flags:
    return (water_reduction < 1) & ~np.isnan(water_head) & ~drained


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


EQUILIBRIUM = Condition(
    "equilibrium",
    "The frame analysis converges to equilibrium",
    require="stable",
    advice="Nothing holds the lining in place. If flotation_factor is under 1, it floats: add "
    "weight or cover, or lower the water. Otherwise its springs have no stiffness: check "
    "design_rrc.",
)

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
            "lining.free-ring-turns",
            "Under its uneven load, the ring turns or slides on its springs, which only push. Use "
            "a less round shape, or give cut and cover a backfill_rrc. If something holds the "
            'invert sideways, write ring_restraint = "invert".',
        ),
        _free_ring_turns,
    ),
    Notice(
        Message(
            "lining.large-movement",
            "The lining moves by over {most:g} % of half its width, which is beyond this theory. "
            "Thicken it, or check the units of the loads and design_rrc.",
            most=_MOST_DISTORTION,
        ),
        lambda lining_distortion, stable, governing_restraint: (
            stable & (lining_distortion > _MOST_DISTORTION) & (governing_restraint != "free")
        ),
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
            "lining.open-under-water",
            "water_head stands above the feet of an open lining, which cannot hold water. Close it "
            "with an invert, or write drained = true if drains keep the water off it.",
        ),
        _open_under_water,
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
        "incomplete",
        Message(
            "lining.may-float",
            "The water lifts the lining by more than its weight and vertical_load. Give overburden "
            "and unit_weight, to show that the cover holds it down.",
        ),
        lambda flotation_factor, stable: stable & (flotation_factor < 1),
        on="lining",
    ),
    Caveat(
        "incomplete",
        Message(
            "lining.groundwater-not-described",
            "There is groundwater, but none loads the lining. Give water_head, or write "
            "drained = true if drains keep the water off it.",
        ),
        _groundwater_not_described,
        on="lining",
    ),
    Caveat(
        "caution",
        Message(
            "lining.reduces-nothing",
            "water_reduction applies only to water_head, so external_water_pressure acts in full. "
            "Give the water as water_head, or remove water_reduction.",
        ),
        _reduces_nothing,
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.water-reduced",
            "The lining carries only a part of the water pressure, as set by the water_reduction. "
            "That rests on drains that keep working.",
        ),
        _relies_on_reduction,
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.drained",
            "No water acts on the lining, since it is drained. That rests on drains that keep "
            "working.",
        ),
        lambda drained: drained,
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.drained-in-poor-rock",
            "In wet rock of class IV or V, JTG/T 3373-2024, 6.2.8 advises checking a drained "
            "lining at 50 to 100 kPa too. A design case can do so, with drained = false and an "
            "external_water_pressure.",
        ),
        lambda drained, rock_class: drained & np.isin(rock_class, ("IV", "V", "VI")),
        on="lining",
        about="drained",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.held-at-invert",
            "The ring is solved only with its lowest point held sideways. That takes the "
            "holding_force, which a waterproof membrane cannot give.",
        ),
        lambda ring_restraint, holding_force: (ring_restraint == "invert") & (holding_force >= 0),
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.backfill-resists",
            "The lining counts on the backfill_rrc. For that, JTG 3370.1-2018, 8.5.6 demands a "
            "backfill of concrete or stonework behind the walls.",
        ),
        lambda structure, backfill_rrc: (structure == CUT_AND_COVER) & (backfill_rrc > 0),
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.load-shared",
            "The lining carries only a part of the rock load. No clause fixes the "
            "load_share, and the lining check does not show that the primary support carries the "
            "rest.",
        ),
        lambda load_share: load_share < 1,
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.earthquake-shared",
            "load_share also reduces the inertia of the ground and the seismic increment of "
            "lateral load. That is rockcheck's own reading, and the lighter one: Appendix K of "
            "JTG 3370.1-2018 gives no share. The primary support is not checked in the earthquake.",
        ),
        lambda load_share, vertical_seismic_coefficient: (
            (load_share < 1) & ~np.isnan(vertical_seismic_coefficient)
        ),
        on="lining",
    ),
    Caveat(
        "qualification",
        Message(
            "lining.feet-unchecked",
            "Only the ruleset jtg-feet checks that the rock can bear the feet of an open lining.",
        ),
        lambda foot_pressure: ~np.isnan(foot_pressure),
        on="lining",
    ),
    Caveat(
        "caution",
        Message(
            "lining.no-invert",
            "invert_thickness is given, but no part of the shape is an invert. Close the shape "
            "with one, or remove invert_thickness.",
        ),
        lambda invert_thickness, invert_length, lining_elements: (
            (invert_thickness > 0) & ~(invert_length > 0) & (lining_elements > 0)
        ),
        on="lining",
    ),
    Caveat(
        "incomplete",
        Message(
            "lining.foot-too-wide",
            "foot_width is over {most:g} times lining_thickness. Such a footing bends, which is "
            "not modelled. Narrow it, or close the lining with an invert.",
            most=_WIDEST_FOOT,
        ),
        lambda foot_width, lining_thickness, foot_force: (
            (foot_width > _WIDEST_FOOT * lining_thickness + 1e-9) & ~np.isnan(foot_force)
        ),
        on="lining",
    ),
)
