"""The working of `en1992_concrete`, at the node that governs."""

from rockcheck import Step
from rockcheck_plugins.concrete._section import BAR_STEPS, PLAIN, REINFORCED, governing_steps

_H, _X = "lining_thickness", "neutral_axis_depth"
_WITHIN, _BEYOND = f"{REINFORCED} and {_X} <= {_H}", f"{REINFORCED} and {_X} > {_H}"
_CARRIES = f"{PLAIN} and design_moment < design_thrust * {_H} / 2"


def _step(
    name: str, formula: str, symbol: str, unit: str, title: str, when: str = REINFORCED
) -> Step:
    return Step(name, formula, when=when, symbol=symbol, unit=unit, title=title)


def _bar_stress(depth: str) -> str:
    return (
        f"max(-steel_strength, min(steel_strength, rebar_modulus * curvature * ({_X} - {depth})))"
    )


STEPS = (
    *governing_steps("utilisation", "The node with the greatest utilisation"),
    Step(
        "design_thrust",
        "load_factor * utilisation_thrust",
        symbol="N_Ed",
        unit="kN/m",
        title="Design thrust",
    ),
    _step(
        "design_moment",
        "load_factor * abs(utilisation_moment)",
        "M_Ed",
        "kN·m/m",
        "Design moment",
        PLAIN,
    ),
    _step(
        "plain_strength",
        "0.8 * lining_cylinder_strength / 1.5",
        "f_cd,pl",
        "MPa",
        "Design strength of plain concrete",
        PLAIN,
    ),
    Step(
        "section_utilisation",
        f"design_thrust / (plain_strength * ({_H} - 2 * design_moment / design_thrust))",
        when=_CARRIES,
        source="Eq. 12.2",
    ),
    Step(
        "section_utilisation",
        title="The thrust lies outside the plain section, which cannot carry it",
        when=f"{PLAIN} and design_moment >= design_thrust * {_H} / 2",
    ),
    _step(
        "design_moment",
        f"max(load_factor * abs(utilisation_moment), design_thrust * max({_H} / 30, 20 * mm))",
        "M_Ed",
        "kN·m/m",
        "Design moment",
    ),
    *BAR_STEPS,
    _step(
        "concrete_strength",
        "lining_cylinder_strength / 1.5",
        "f_cd",
        "MPa",
        "Design strength of the concrete",
    ),
    _step("steel_strength", "rebar_strength / 1.15", "f_yd", "MPa", "Design strength of the bars"),
    Step(
        _X, title="By iteration, so that the resistance has the eccentricity of the design forces"
    ),
    _step(
        "curvature",
        f"0.0035 / {_X} if {_X} <= {_H} else 0.002 / ({_X} - 3 * {_H} / 7)",
        "κ",
        "1/m",
        "Curvature at failure",
    ),
    _step(
        "concrete_force",
        f"17 / 21 * concrete_strength * {_X}",
        "F_c",
        "kN/m",
        "Force in the concrete",
        _WITHIN,
    ),
    _step(
        "concrete_moment",
        f"concrete_force * ({_H} / 2 - 99 / 238 * {_X})",
        "M_cc",
        "kN·m/m",
        "Moment of the concrete about the axis",
        _WITHIN,
    ),
    _step(
        "concrete_force",
        f"concrete_strength * {_H} * (1 - 4 / 21 * (4 * {_H} / (7 * {_X} - 3 * {_H})) ** 2)",
        "F_c",
        "kN/m",
        "Force in the concrete",
        _BEYOND,
    ),
    _step(
        "concrete_moment",
        f"(concrete_strength * {_H} - concrete_force) * 5 * {_H} / 14",
        "M_cc",
        "kN·m/m",
        "Moment of the concrete about the axis",
        _BEYOND,
    ),
    _step("near_stress", _bar_stress("bar_depth"), "σ_1", "MPa", "Stress in the near bars"),
    _step("far_stress", _bar_stress("effective_depth"), "σ_2", "MPa", "Stress in the far bars"),
    _step(
        "thrust_resistance",
        "concrete_force + bar_area * (near_stress + far_stress)",
        "N_Rd",
        "kN/m",
        "Resistance to thrust",
    ),
    _step(
        "moment_resistance",
        f"concrete_moment + bar_area * (near_stress - far_stress) * ({_H} / 2 - bar_depth)",
        "M_Rd",
        "kN·m/m",
        "Resistance to moment",
    ),
    Step(
        "section_utilisation",
        f"design_moment / moment_resistance if design_moment > abs(design_thrust) * {_H} / 100 "
        "else design_thrust / thrust_resistance",
        when=REINFORCED,
        source="6.1",
    ),
)
