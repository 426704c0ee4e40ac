"""What keeps forces from another program from being believed, and what they take for granted."""

import numpy as np

from rockcheck import Caveat, Message
from rockcheck_plugins.concrete._listed_forces import ListedForces, where_table
from rockcheck_plugins.concrete._section import is_a_code

_LEAST_PLACES = 5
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
        )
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
