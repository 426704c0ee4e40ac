"""Where an answer of `plane_strain` should not be taken as it stands."""

from rockcheck import Caveat, Column, Flags, Message

_SHARP_TURN = 45  # degrees


def _loses_strength(
    cohesion: Column,
    friction_angle: Column,
    residual_cohesion: Column,
    residual_friction_angle: Column,
) -> Flags:
    return (residual_cohesion < cohesion) | (residual_friction_angle < friction_angle)


def _shears_from_roof_corners(
    roof_corner: Column, friction_angle: Column, dilation_angle: Column
) -> Flags:
    return (roof_corner > _SHARP_TURN) & (dilation_angle < friction_angle / 2)


_STRESS_GIVEN = Caveat(
    "incomplete",
    Message(
        "plane-strain.hoop-stress-given",
        "max_hoop_stress is given, and plane_strain yields it too. Remove one of them.",
    ),
    lambda given_max_hoop_stress: given_max_hoop_stress,
    on="plane_strain",
)
_RESIDUAL_STRENGTH = Caveat(
    "incomplete",
    Message(
        "plane-strain.residual-strength",
        "The rock has a residual strength below its peak, and plane_strain keeps the peak. To be "
        "on the safe side, give the residual values as cohesion and friction_angle.",
    ),
    _loses_strength,
    on="plane_strain",
)
_ROOF_CORNERS = Caveat(
    "caution",
    Message(
        "plane-strain.roof-corners",
        "The roof has sharp corners and the rock dilates little, so a finer mesh could find yield "
        "up to a fifth deeper. Draw the corners with their real radius, or allow for that in the "
        "bolts.",
    ),
    _shears_from_roof_corners,
    on="plane_strain",
)

CAVEATS = (_STRESS_GIVEN, _RESIDUAL_STRENGTH, _ROOF_CORNERS)
