"""What a section gives that `plane_strain` would otherwise ignore in silence."""

from rockcheck import Caveat, Column, Flags, Message


def _loses_strength(
    cohesion: Column,
    friction_angle: Column,
    residual_cohesion: Column,
    residual_friction_angle: Column,
) -> Flags:
    return (residual_cohesion < cohesion) | (residual_friction_angle < friction_angle)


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

CAVEATS = (_STRESS_GIVEN, _RESIDUAL_STRENGTH)
