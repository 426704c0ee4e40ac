"""The working of `lining`: all that a frame program needs to repeat it, and what it finds."""

from rockcheck import Step

_FRAME = "By the frame on springs that only push"
_DOWN = "shared_vertical_load * axis_roof_width + own_weight * axis_length"
_OPEN = "given(foot_force)"

STEPS = (
    Step("lining_rrc", "design_rrc if given(design_rrc) else rrc"),
    Step(
        "axial_stiffness",
        "lining_modulus * lining_thickness",
        symbol="EA",
        unit="MN/m",
        title="Axial stiffness",
    ),
    Step(
        "bending_stiffness",
        "lining_modulus * lining_thickness ** 3 / 12",
        symbol="EI",
        unit="MN·m2/m",
        title="Bending stiffness",
    ),
    *(
        Step(f"shared_{name}", f"load_share * {name}", symbol=symbol, unit="kPa", title=title)
        for name, symbol, title in (
            ("vertical_load", "q′", "Load on all that faces up"),
            ("lateral_load", "e′_1", "Load on the side, at the top"),
            ("lateral_load_bottom", "e′_2", "Load on the side, at the bottom"),
        )
    ),
    Step(
        "shared_floor_load",
        "load_share * floor_load",
        when="floor_load > 0",
        symbol="q′_f",
        unit="kPa",
        title="Load on all that faces down",
    ),
    Step(
        "own_weight",
        "lining_unit_weight * lining_thickness",
        symbol="g",
        unit="kPa",
        title="Weight of the lining",
    ),
    Step(
        "lining_elements", title="Straight beams in half of the axis, which lies at mid-thickness"
    ),
    Step("axis_length"),
    Step("axis_roof_width"),
    Step("axis_floor_width", when="floor_load > 0"),
    Step("lining_load", _DOWN, when="floor_load == 0"),
    Step("lining_load", f"{_DOWN} - shared_floor_load * axis_floor_width", when="floor_load > 0"),
    Step("lining_reaction", title="Upward push of the springs and feet, which must balance it"),
    *(
        Step(name, source=_FRAME)
        for name in (
            "crown_moment",
            "crown_thrust",
            "crown_deflection",
            "max_moment",
            "min_moment",
            "max_thrust",
            "max_bearing_pressure",
            "lining_distortion",
        )
    ),
    Step(
        "buckling_thrust",
        "8 * bending_stiffness / (axis_roof_width / 2) ** 2",
        source="A hinged circular arch of 120°",
    ),
    Step("foot_force", source="By the frame, on a spring of K h", when=_OPEN),
    Step("foot_moment", source="By the frame, on a spring of K h³/12", when=_OPEN),
    Step(
        "foot_pressure",
        "foot_force / lining_thickness + 6 * abs(foot_moment) / lining_thickness ** 2",
        when=_OPEN,
    ),
)
