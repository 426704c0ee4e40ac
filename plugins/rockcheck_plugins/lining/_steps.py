"""The working of `lining`: all that a frame program needs to repeat it, and what it finds."""

from rockcheck import Step
from rockcheck_plugins.lining._feet import FOOT_STEPS
from rockcheck_plugins.lining._flotation import water_weight_step

_FRAME = "By the frame on springs that only push"
_DOWN = "shared_vertical_load * axis_roof_width + lining_weight"
_FILL = "given(fill_weight)"
_SEVERAL = "lining_states > 1"
_HEAD = "given(water_head) and not drained"
_WITH_WEIGHT = "external_water_pressure > 0 and water_distribution != 'uniform' and not drained"
_HAS_WEIGHT = f"({_HEAD}) or ({_WITH_WEIGHT})"
_HOLDING = "(hold_down_pressure if given(hold_down_pressure) else vertical_load)"

_WATER_STEPS = (
    water_weight_step(when=_HAS_WEIGHT),
    Step("axis_height", when=_HAS_WEIGHT),
    *(
        Step(
            f"head_pressure_{place}",
            f"water_reduction * water_unit_weight * max({head}, 0 * m)",
            when=_HEAD,
            symbol=symbol,
            unit="kPa",
            title=title,
        )
        for place, head, symbol, title in (
            ("top", "water_head", "p_1", "Pressure of the groundwater at the crown"),
            (
                "bottom",
                "water_head + axis_height",
                "p_2",
                "Pressure of the groundwater at the bottom of the lining",
            ),
        )
    ),
    Step(
        "external_pressure_bottom",
        "external_water_pressure + water_unit_weight * axis_height",
        when=_WITH_WEIGHT,
        symbol="p_e2",
        unit="kPa",
        title="External water pressure at the bottom of the lining, with the water's weight",
    ),
    Step(
        "lining_uplift",
        source="The sum of the water pressures round the axis",
        when="given(lining_uplift)",
    ),
    Step(
        "flotation_factor",
        f"(lining_weight + {_HOLDING} * axis_roof_width) / lining_uplift",
        when="given(flotation_factor)",
        source="Our method, with no friction on the sides",
    ),
)


def _extreme(name: str) -> tuple[Step, ...]:
    """A force, with the place and the state in which it arises."""
    return (
        Step(name, source=_FRAME),
        Step(f"{name}_at", source=_FRAME),
        Step(f"{name}_state", source=_FRAME, when=_SEVERAL),
    )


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
            ("vertical_load", "q′", "Vertical rock pressure on the lining"),
            ("lateral_load", "e′_1", "Lateral rock pressure at the top of the lining"),
            ("lateral_load_bottom", "e′_2", "Lateral rock pressure at the bottom of the lining"),
        )
    ),
    Step(
        "shared_floor_load",
        "load_share * floor_load",
        when="floor_load > 0",
        symbol="q′_f",
        unit="kPa",
        title="Upward rock pressure on the invert",
    ),
    Step(
        "own_weight",
        "lining_unit_weight * lining_thickness",
        symbol="g",
        unit="kPa",
        title="Self-weight of the lining",
    ),
    Step("lining_elements", title="Number of straight beams in half of the axis, at mid-thickness"),
    Step("axis_length"),
    Step("invert_length", source="Where the lining faces within 45° of straight down (our choice)"),
    *(
        Step(
            "lining_weight",
            formula,
            when=when,
            symbol="G",
            unit="kN/m",
            title="Weight of the whole lining",
        )
        for formula, when in (
            ("own_weight * axis_length", "not given(invert_length)"),
            (
                "own_weight * (axis_length - invert_length) "
                "+ lining_unit_weight * invert_thickness * invert_length",
                "given(invert_length)",
            ),
        )
    ),
    Step("axis_roof_width"),
    Step("axis_floor_width", when="floor_load > 0"),
    Step("lining_load", _DOWN, when=f"floor_load == 0 and not {_FILL}"),
    Step(
        "lining_load",
        f"{_DOWN} - shared_floor_load * axis_floor_width",
        when=f"floor_load > 0 and not {_FILL}",
    ),
    Step("lining_load", title="Weight of the lining and of the fill over it", when=_FILL),
    Step("lining_reaction", title="Upward push of the springs and feet, which must balance it"),
    *_WATER_STEPS,
    *(Step(f"crown_{name}", source=_FRAME) for name in ("moment", "thrust", "deflection")),
    *_extreme("max_moment"),
    *_extreme("min_moment"),
    *_extreme("max_thrust"),
    Step("holding_force", source=_FRAME, when="given(holding_force)"),
    Step("max_bearing_pressure", source=_FRAME),
    Step("lining_distortion", source=_FRAME),
    Step(
        "buckling_thrust",
        "8 * bending_stiffness / (axis_roof_width / 2) ** 2",
        source="A hinged circular arch of 120°",
    ),
    *FOOT_STEPS,
)
