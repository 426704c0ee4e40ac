"""Where `wedge` gives no answer, what it cannot judge, and what it leaves out."""

import numpy as np

from rockcheck import Caveat, Column, Condition, Flags, Message, Notice, Texts
from rockcheck_plugins.wedge import _fields
from rockcheck_plugins.wedge._joints import of_each_set, sets_of


def _ended(ending: str, message: str) -> Notice:
    return Notice(message, lambda wedge_search: wedge_search == ending)


INVALID = (
    _ended(
        _fields.NO_OUTLINE,
        Message(
            "wedge.no-outline",
            "Wedges are found only round a convex outline. Give a shape with no hollow, and the "
            "span and height that it needs.",
        ),
    ),
    _ended(
        _fields.FEW_SETS,
        Message(
            "wedge.few-sets",
            "It takes three joint sets to bound a wedge, but with fewer, slabs and blocks on "
            "random joints still fall. Add the likeliest random joint as a set.",
        ),
    ),
    _ended(
        _fields.NO_FRICTION,
        Message(
            "wedge.no-friction",
            "A joint set has no friction angle. Give joint_friction_angle, or a friction_angle "
            "for each set.",
        ),
    ),
    _ended(
        _fields.NO_WEDGE,
        Message(
            "wedge.none-found",
            "These sets cut no tetrahedron from the roof or walls, but slabs and prisms can still "
            "fall. Check the dips and dip directions, or check those blocks by another method.",
        ),
    ),
)

SCREENS = (
    Condition(
        "slabs",
        "No set is so flat that it parts the roof into slabs",
        value="flattest_dip",
        min="10",
        screen=True,
        advice="Only tetrahedra are checked. Check the roof as a beam or as slabs hung on the "
        "bolts, and exclude this check with that reason.",
    ),
    Condition(
        "prisms",
        "No three sets share a line, and no two share one with the tunnel's axis",
        value="prism_angle",
        min="1",
        screen=True,
        advice="Such sets cut prisms, and only tetrahedra are checked. Remove a set that is given "
        "twice, or check the prisms by another method and exclude this check with that reason.",
    ),
    Condition(
        "spread",
        "The sets lie in three distinct directions",
        value="joint_spread",
        min="7",
        screen=True,
        advice="These are in effect two sets, or all nearly share a line. Check that the dip "
        "directions are in degrees, and that no set is given twice in place of another. If they "
        "are right, add the likeliest cross joint as a set.",
    ),
)


def _wet_beside_dry_joints(
    joints: Texts,
    given_joint_water_pressure: Flags,
    groundwater: Flags,
    pore_pressure: Column,
    external_water_pressure: Column,
    internal_pressure: Column,
    given_water_head: Flags,
    jw: Column,
) -> Flags:
    pressed = (pore_pressure > 0) | (external_water_pressure > 0) | (internal_pressure > 0)
    unstated = (pressed | groundwater | given_water_head | (jw < 1)) & ~given_joint_water_pressure
    for row in np.flatnonzero(unstated):
        unstated[row] = np.isnan(of_each_set(joints[row], "water_pressure")).any()
    return np.asarray(unstated)


def _bolts_unknown(
    bolt_length: Column, bolt_spacing: Column, bolt_capacity: Column, bolt_anchorage: Column
) -> Flags:
    listed = (bolt_length > 0) | np.isnan(bolt_length) & (bolt_spacing > 0)
    return listed & ~((bolt_length > bolt_anchorage) & (bolt_spacing > 0) & (bolt_capacity > 0))


def _reaches_the_surface(
    wedge_rise: Column, wedge_reach: Column, overburden: Column, rock_cover: Column
) -> Flags:
    return (wedge_rise > overburden) | (wedge_reach > rock_cover)


def _fewer_sets_than_logged(joints: Texts, jn: Column) -> Flags:
    """Jn is 15 for four sets or more, and is doubled at a portal and tripled at an intersection."""
    three = np.array([len(sets_of(one)) == 3 for one in joints], bool)
    return np.asarray(np.isin(jn, (15, 30, 45)) & three)


CAVEATS = (
    Caveat(
        "caution",
        Message(
            "wedge.set-left-out",
            "jn says that there are four joint sets or more, but three are given. A set that is "
            "left out may free the worst wedge: give them all.",
        ),
        _fewer_sets_than_logged,
        on="wedge",
        about="joints",
    ),
    Caveat(
        "incomplete",
        Message(
            "wedge.reaches-surface",
            "A wedge reaches the surface, which cuts it short and may free others. Give the mapped "
            "trace lengths, or check the blocks by another method.",
        ),
        _reaches_the_surface,
        on="wedge",
    ),
    Caveat(
        "incomplete",
        Message(
            "wedge.dry-joints",
            "The section has water, but its joints are taken as dry. Give joint_water_pressure: "
            "0 if they drain freely into the tunnel.",
        ),
        _wet_beside_dry_joints,
        on="wedge",
        about="joints",
    ),
    Caveat(
        "qualification",
        Message(
            "wedge.bolts-not-counted",
            "The bolts hold no wedge. To count, they need bolt_spacing, bolt_capacity, and a "
            "bolt_length above bolt_anchorage.",
        ),
        _bolts_unknown,
        on="wedge",
    ),
    Caveat(
        "qualification",
        Message(
            "wedge.shotcrete-not-counted",
            "The shotcrete holds no wedge, as shotcrete_shear_strength is not given.",
        ),
        lambda shotcrete_thickness, shotcrete_shear_strength: (
            (shotcrete_thickness > 0) & np.isnan(shotcrete_shear_strength)
        ),
        on="wedge",
    ),
)
