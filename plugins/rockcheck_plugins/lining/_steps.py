"""The working of `lining`: all that a frame program needs to repeat it, and what it finds."""

from rockcheck import Step

_FRAME = "JTG 3370.1-2018, 9.2.2 and Appendix L"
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
    Step("lining_elements", title="Straight beams on the axis, from the crown down"),
    Step("lining_load", title="The sum of the loads on the nodes"),
    Step("lining_reaction", title="The sum of the springs that bear, once contact has settled"),
    *(
        Step(name, title="By the frame on springs that only push", source=_FRAME)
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
    Step("foot_force", title="By the frame, on a spring of K h", when=_OPEN),
    Step("foot_moment", title="By the frame, on a spring of K h³/12", when=_OPEN),
    Step(
        "foot_pressure",
        "foot_force / lining_thickness + 6 * abs(foot_moment) / lining_thickness ** 2",
        when=_OPEN,
    ),
)
