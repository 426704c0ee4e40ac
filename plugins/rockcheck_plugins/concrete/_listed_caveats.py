"""What keeps forces from another program from being believed, and what they take for granted."""

from collections.abc import Callable

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Texts
from rockcheck_plugins.concrete._bars import ROUNDING
from rockcheck_plugins.concrete._listed_forces import ListedForces, where_table
from rockcheck_plugins.concrete._section import is_a_code

_LEAST_PLACES, _LEAST_ABOVE_THE_INVERT = 5, 3
_CROWN = "crown", "拱顶"
# In kN/m: the weight of 1 m of a lining that is 0.4 m thick.
_LEAST_THRUST = 10

NO_FORCES = Message(
    "concrete.no-forces",
    "There are no forces to check. Add lining to models, or name those of another program as "
    "lining_forces.",
)


def _too_few(table: ListedForces) -> bool:
    distinct = {(one.moment, one.thrust, abs(one.shear)) for one in table.places}
    return len(distinct) < _LEAST_PLACES


def _mostly_tension(table: ListedForces) -> bool:
    return 2 * sum(one.thrust < 0 for one in table.places) > len(table.places)


def _too_light(table: ListedForces) -> bool:
    return bool(np.all(np.abs(table.column("thrust")) < _LEAST_THRUST))


def _bends_without_shear(table: ListedForces) -> bool:
    return not (table.column("moment").any() and table.column("shear").any())


def _only_the_invert(table: ListedForces) -> bool:
    marked = sum(bool(one.in_invert) for one in table.places)
    return marked > 0 and len(table.places) - marked < _LEAST_ABOVE_THE_INVERT


def _has_no_signs(table: ListedForces) -> bool:
    moments = table.column("moment")
    return bool(moments.min() >= 0 or moments.max() <= 0)


def _crown_bends_outward(table: ListedForces) -> bool:
    crowns = (one for one in table.places if (one.place or "").strip().casefold() in _CROWN)
    return any(one.moment < 0 for one in crowns)


def _with_unequal_faces(test: Callable[[ListedForces], bool]) -> Callable[..., Flags]:
    """Only then does the sign of a moment matter."""

    def holds(
        lining_forces: Texts,
        rebar_diameter: Column,
        rebar_spacing: Column,
        outer_rebar_diameter: Column,
        outer_rebar_spacing: Column,
    ) -> Flags:
        gaps = outer_rebar_diameter - rebar_diameter, outer_rebar_spacing - rebar_spacing
        unequal = (rebar_diameter > 0) & (np.abs(gaps) > ROUNDING).any(axis=0)
        return np.asarray(unequal & where_table(test)(lining_forces))

    return holds


LISTED_CAVEATS = (
    *(
        Caveat("incomplete", message, where_table(test), on=is_a_code)
        for message, test in (
            (
                Message(
                    "concrete.too-few-places",
                    "lining_forces has fewer than {least} places with different forces, so it may "
                    "miss the worst. List at least the crown, haunch, springline, foot and invert.",
                    least=_LEAST_PLACES,
                ),
                _too_few,
            ),
            (
                Message(
                    "concrete.mostly-tension",
                    "Most thrusts in lining_forces are negative, which here means tension. If your "
                    "program takes compression as negative, change their sign.",
                ),
                _mostly_tension,
            ),
            (
                Message(
                    "concrete.forces-too-light",
                    "No thrust in lining_forces reaches {least} kN/m, which is less than a "
                    "lining's own weight gives. If the forces are in MN, write their units.",
                    least=_LEAST_THRUST,
                ),
                _too_light,
            ),
            (
                Message(
                    "concrete.forces-left-at-zero",
                    "Every moment or every shear in lining_forces is 0, which no lining in rock "
                    "has. Copy all three forces from the analysis.",
                ),
                _bends_without_shear,
            ),
            (
                Message(
                    "concrete.only-the-invert",
                    "lining_forces has fewer than {least} places outside the invert. List the "
                    "crown, the haunch and the wall too, and do not mark them as in_invert.",
                    least=_LEAST_ABOVE_THE_INVERT,
                ),
                _only_the_invert,
            ),
        )
    ),
    Caveat(
        "incomplete",
        Message(
            "concrete.moments-unsigned",
            "The two faces have different bars, but all moments in lining_forces have one sign, "
            "so one face is never checked. Give each moment its sign: + with the inner face in "
            "tension.",
        ),
        _with_unequal_faces(_has_no_signs),
        on=is_a_code,
    ),
    Caveat(
        "caution",
        Message(
            "concrete.crown-bends-outward",
            "The moment at the crown in lining_forces is negative, which here puts the outer face "
            "in tension. That is unusual. If your program has the other sign, change every "
            "moment's.",
        ),
        _with_unequal_faces(_crown_bends_outward),
        on=is_a_code,
    ),
    Caveat(
        "incomplete",
        Message(
            "concrete.forces-unread",
            "No listed model checks lining_forces. Add jtg_concrete or en1992_concrete to models, "
            "with its ruleset.",
        ),
        lambda unread_lining_forces: unread_lining_forces,
    ),
    Caveat(
        "qualification",
        Message(
            "concrete.forces-not-ours",
            "The forces in lining_forces come from another program. rockcheck has not checked "
            "their loads, springs or thickness. It takes them as unfactored, for each metre, with "
            "a positive moment putting the inner face in tension.",
        ),
        lambda lining_forces: lining_forces != "",
        on=is_a_code,
    ),
)
