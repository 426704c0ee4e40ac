"""Where an answer of `plane_strain` should not be taken as it stands."""

from rockcheck import Caveat, Column, Flags, Message

# Room for a shape whose floor is like its roof.
_CLEARLY_MORE = 1.05


def _loses_strength(
    cohesion: Column,
    friction_angle: Column,
    residual_cohesion: Column,
    residual_friction_angle: Column,
) -> Flags:
    return (residual_cohesion < cohesion) | (residual_friction_angle < friction_angle)


def _floor_governs(
    floor_yield_depth: Column, yield_depth: Column, floor_heave: Column, wall_displacement: Column
) -> Flags:
    yields_deeper = floor_yield_depth > _CLEARLY_MORE * yield_depth
    return yields_deeper | (floor_heave > _CLEARLY_MORE * abs(wall_displacement))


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
_PORE_PRESSURE = Caveat(
    "incomplete",
    Message(
        "plane-strain.water",
        "pore_pressure is given, but plane_strain takes the rock as dry, and no other model of "
        "this section reads it. List the seepage model too, or analyse the section in a program "
        "that takes water.",
    ),
    lambda unread_pore_pressure, pore_pressure: unread_pore_pressure & (pore_pressure > 0),
    on="plane_strain",
    about="pore_pressure",
)
_ROOF_CORNERS = Caveat(
    "qualification",
    Message(
        "plane-strain.mesh-allowance",
        "The roof has sharp corners and the rock dilates little, so a finer mesh could find deeper "
        "yield. plastic_radius allows for that with a quarter more depth.",
    ),
    lambda mesh_allowance: mesh_allowance > 0,
    on="plane_strain",
)
_FLOOR = Caveat(
    "qualification",
    Message(
        "plane-strain.floor",
        "The floor yields deeper or moves further than the roof and walls, and no built-in rule "
        "fails it. See floor_yield_depth and floor_heave, and whether it needs an invert.",
    ),
    _floor_governs,
    on="plane_strain",
)

CAVEATS = (_STRESS_GIVEN, _RESIDUAL_STRENGTH, _PORE_PRESSURE, _ROOF_CORNERS, _FLOOR)
