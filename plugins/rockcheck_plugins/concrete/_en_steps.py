"""The working of `en1992_concrete`, at the node that governs each check."""

from rockcheck import Step
from rockcheck_plugins.concrete._bars import (
    ALIKE,
    BAR_STEPS,
    STIRRUP_RATIO,
    UNLIKE,
    far_bar_steps,
    far_size_steps,
    near_bar_steps,
)
from rockcheck_plugins.concrete._nodes import governing_steps

_REINFORCED, _PLAIN = "counts_as_reinforced", "not counts_as_reinforced"
_H, _X = "lining_thickness", "neutral_axis_depth"
_WITHIN, _BEYOND = f"{_REINFORCED} and {_X} <= {_H}", f"{_REINFORCED} and {_X} > {_H}"
_CARRIES = f"{_PLAIN} and design_moment < design_thrust * {_H} / 2"


def _step(
    name: str,
    formula: str,
    symbol: str,
    unit: str,
    title: str,
    when: str | None = _REINFORCED,
    source: str = "",
) -> Step:
    return Step(name, formula, when=when, symbol=symbol, unit=unit, title=title, source=source)


def _bar_stress(depth: str) -> str:
    return (
        f"max(-steel_strength, min(steel_strength, rebar_modulus * curvature * ({_X} - {depth})))"
    )


def _has_least(face: str) -> str:
    return f"{face}_area >= least_ratio * (thickest - {face}_depth)"


_STEEL = (
    _step(
        "mean_tensile_strength",
        "0.3 * MPa * (lining_cylinder_strength / MPa) ** (2 / 3)",
        "f_ctm",
        "MPa",
        "Mean tensile strength of the concrete",
        None,
        "Table 3.1",
    ),
    *BAR_STEPS,
    _step(
        "least_ratio",
        "max(0.26 * mean_tensile_strength / rebar_strength, 0.0013)",
        "ρ_min",
        "",
        "Least steel on a face, over its effective depth",
        "rebar_diameter > 0",
        "Eq. 9.1N",
    ),
    _step(
        "thickest",
        f"max({_H}, invert_thickness) if given(invert_thickness) else {_H}",
        "h_max",
        "mm",
        "Greatest thickness",
        "rebar_diameter > 0",
    ),
    Step("counts_as_reinforced", _has_least("bar"), when=ALIKE, source="9.2.1.1"),
    Step(
        "counts_as_reinforced",
        f"{_has_least('inner')} and {_has_least('outer')}",
        when=UNLIKE,
        source="9.2.1.1",
    ),
)

_BENDING = (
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
        _PLAIN,
    ),
    _step(
        "plain_strength",
        "0.8 * lining_cylinder_strength / 1.5",
        "f_cd,pl",
        "MPa",
        "Design strength of plain concrete",
        _PLAIN,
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
        when=f"{_PLAIN} and design_moment >= design_thrust * {_H} / 2",
    ),
    _step(
        "design_moment",
        f"max(load_factor * abs(utilisation_moment), design_thrust * max({_H} / 30, 20 * mm))",
        "M_Ed",
        "kN·m/m",
        "Design moment",
    ),
    Step("utilisation_face", when="given(utilisation_face)", source="6.1"),
    *far_bar_steps("utilisation_face == 'inner'", _REINFORCED),
    *near_bar_steps("utilisation_face == 'outer'", _REINFORCED),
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
    _step(
        "near_stress", _bar_stress("near_depth"), "σ_1", "MPa", "Stress in the compression steel"
    ),
    _step(
        "far_stress", _bar_stress("effective_depth"), "σ_2", "MPa", "Stress in the tension steel"
    ),
    _step(
        "thrust_resistance",
        "concrete_force + near_area * near_stress + bar_area * far_stress",
        "N_Rd",
        "kN/m",
        "Resistance to thrust",
    ),
    _step(
        "moment_resistance",
        f"concrete_moment + near_area * near_stress * ({_H} / 2 - near_depth) "
        f"- bar_area * far_stress * ({_H} / 2 - bar_depth)",
        "M_Rd",
        "kN·m/m",
        "Resistance to moment",
    ),
    Step(
        "section_utilisation",
        "design_moment / abs(moment_resistance) "
        f"if design_moment > abs(design_thrust) * {_H} / 100 else "
        "design_thrust / thrust_resistance",
        when=_REINFORCED,
        source="6.1",
    ),
)

_SHEARED = "given(sheared_force)"
_LINKED = f"{_SHEARED} and given(stirrup_strength)"
_BARS_SHEARED, _PLAIN_SHEARED = f"{_SHEARED} and {_REINFORCED}", f"{_SHEARED} and {_PLAIN}"
_COMPRESSED = f"{_PLAIN_SHEARED} and abs(sheared_moment) < sheared_thrust * {_H} / 2"
_SHEAR = (
    *governing_steps("sheared", "The node with the greatest utilisation in shear", _SHEARED),
    Step("sheared_force", when=_SHEARED),
    _step("design_shear", "load_factor * sheared_force", "V_Ed", "kN/m", "Design shear", _SHEARED),
    *far_bar_steps("sheared_moment >= 0", _BARS_SHEARED),
    _step(
        "size_factor",
        "min(1 + sqrt(200 * mm / effective_depth), 2)",
        "k",
        "",
        "Size factor",
        _BARS_SHEARED,
    ),
    _step(
        "steel_ratio",
        "min(bar_area / effective_depth, 0.02)",
        "ρ_l",
        "",
        "Ratio of the steel in tension",
        _BARS_SHEARED,
    ),
    _step(
        "shear_strength",
        "MPa * max(0.12 * size_factor * (100 * steel_ratio * lining_cylinder_strength / MPa) "
        "** (1 / 3), 0.035 * size_factor ** 1.5 * sqrt(lining_cylinder_strength / MPa))",
        "v_c",
        "MPa",
        "Shear strength with no thrust",
        _BARS_SHEARED,
        "Eq. 6.2 and 6.3N",
    ),
    _step(
        "mean_stress",
        f"min(load_factor * sheared_thrust / {_H}, 0.2 * concrete_strength)",
        "σ_cp",
        "MPa",
        "Mean stress from the thrust",
        _BARS_SHEARED,
    ),
    _step(
        "shear_resistance",
        "max(shear_strength + 0.15 * mean_stress, 0) * effective_depth",
        "V_Rd",
        "kN/m",
        "Resistance to shear, with no links",
        _BARS_SHEARED,
        "Eq. 6.2",
    ),
    Step("stirrup_strength", when=_LINKED),
    _step(
        "link_stress",
        f"stirrup_strength / 1.15 * {STIRRUP_RATIO}",
        "w_k",
        "MPa",
        "Design force of the links, over the area that they serve",
        _LINKED,
        "Eq. 6.8",
    ),
    _step(
        "strut_factor",
        f"max(min(2.5 * (1 - load_factor * sheared_thrust / ({_H} * concrete_strength)), 1), 0)",
        "α_cw",
        "",
        "Effect of the thrust on the struts, never taken above 1",
        _LINKED,
        "Eq. 6.11cN",
    ),
    _step(
        "strut_strength",
        "strut_factor * 0.6 * (1 - lining_cylinder_strength / (250 * MPa)) * concrete_strength",
        "f_cw",
        "MPa",
        "Design strength of the struts",
        _LINKED,
        "Eq. 6.6N",
    ),
    _step(
        "strut_slope",
        "sqrt(min(max(strut_strength / link_stress - 1, 1), 2.5 ** 2))",
        "c_θ",
        "",
        "The cot θ, from 1 to 2.5, that gives the greatest resistance",
        _LINKED,
        "Eq. 6.7N",
    ),
    _step(
        "shear_resistance",
        "max(shear_resistance, 0.9 * effective_depth * min(link_stress * strut_slope, "
        "strut_strength / (strut_slope + 1 / strut_slope)))",
        "V_Rd",
        "kN/m",
        "Resistance to shear, with links",
        _LINKED,
        "Eq. 6.8 and 6.9",
    ),
    _step(
        "compressed_depth",
        f"min(3 * ({_H} / 2 - abs(sheared_moment) / sheared_thrust), {_H})",
        "h_cc",
        "mm",
        "Depth in compression",
        _COMPRESSED,
    ),
    _step(
        "mean_stress",
        "load_factor * sheared_thrust / compressed_depth",
        "σ_cp",
        "MPa",
        "Mean stress from the thrust",
        _COMPRESSED,
        "Eq. 12.3",
    ),
    _step(
        "plain_tension",
        "0.8 * 0.7 * mean_tensile_strength / 1.5",
        "f_ctd,pl",
        "MPa",
        "Design tensile strength of plain concrete",
        _COMPRESSED,
    ),
    _step(
        "limit_stress",
        "plain_strength - 2 * sqrt(plain_tension * (plain_tension + plain_strength))",
        "σ_c,lim",
        "MPa",
        "Stress above which crushing lowers the shear strength",
        _COMPRESSED,
        "Eq. 12.7",
    ),
    _step(
        "shear_strength",
        "sqrt(max(plain_tension ** 2 + mean_stress * plain_tension "
        "- (max(mean_stress - limit_stress, 0) / 2) ** 2, 0))",
        "f_cvd",
        "MPa",
        "Design shear strength of plain concrete",
        _COMPRESSED,
        "Eq. 12.5 and 12.6",
    ),
    _step(
        "shear_resistance",
        "shear_strength * compressed_depth / 1.5",
        "V_Rd",
        "kN/m",
        "Resistance to shear, with no links",
        _COMPRESSED,
        "Eq. 12.4",
    ),
    Step(
        "shear_utilisation",
        "design_shear / shear_resistance",
        when=f"({_BARS_SHEARED} or {_COMPRESSED}) and shear_resistance > 0",
    ),
    Step(
        "shear_utilisation",
        title="The section has no resistance to shear left at that node",
        when=f"{_SHEARED} and not (({_BARS_SHEARED} or {_COMPRESSED}) and shear_resistance > 0)",
    ),
)

_XW, _CRACKED = "crack_axis_depth", "given(crack_thrust)"
_OPEN = f"{_CRACKED} and {_XW} < effective_depth"
_INNER_CRACKS = "crack_face == 'inner'"
_CRACKS = (
    *governing_steps("crack", "The worst of the nodes where the tension exceeds fctm", _CRACKED),
    Step("crack_face", when="given(crack_face)", source="7.3.4"),
    *far_bar_steps(_INNER_CRACKS, _CRACKED),
    *near_bar_steps("crack_face == 'outer'", _CRACKED),
    *far_size_steps("diameter", "d_w", "Diameter of the bars in tension", _INNER_CRACKS, _CRACKED),
    *far_size_steps("spacing", "s_w", "Spacing of the bars in tension", _INNER_CRACKS, _CRACKED),
    _step(
        "pulling_moment",
        "abs(crack_moment)",
        "M_f",
        "kN·m/m",
        "Moment that pulls those bars",
        f"{_CRACKED} and {ALIKE}",
    ),
    _step(
        "pulling_moment",
        f"crack_moment if {_INNER_CRACKS} else -crack_moment",
        "M_f",
        "kN·m/m",
        "Moment that pulls those bars",
        f"{_CRACKED} and {UNLIKE}",
    ),
    _step(
        "modular_ratio",
        "rebar_modulus / (22 * GPa * ((lining_cylinder_strength / MPa + 8) / 10) ** 0.3)",
        "α_e",
        "",
        "Modular ratio",
        _CRACKED,
    ),
    Step(
        _XW,
        title="By iteration, so that the cracked elastic section carries the unfactored forces",
        when=_CRACKED,
    ),
    _step(
        "steel_stress",
        f"modular_ratio * (effective_depth - {_XW}) "
        f"* (pulling_moment + crack_thrust * ({_H} / 2 - bar_depth)) "
        f"/ ({_XW} ** 2 / 2 * (effective_depth - {_XW} / 3) "
        f"+ modular_ratio * near_area * ({_XW} - near_depth) * (effective_depth - near_depth))",
        "σ_s",
        "MPa",
        "Stress in the bars",
        f"{_OPEN} and {_XW} > 0",
    ),
    _step(
        "steel_stress",
        f"(pulling_moment - crack_thrust * ({_H} / 2 - near_depth)) "
        "/ (bar_area * (effective_depth - near_depth))",
        "σ_s",
        "MPa",
        "Stress in the bars",
        f"{_OPEN} and {_XW} == 0",
    ),
    _step(
        "tension_ratio",
        f"bar_area / min(2.5 * bar_depth, ({_H} - {_XW}) / 3 if {_XW} > 0 else {_H} / 2)",
        "ρ_eff",
        "",
        "Effective reinforcement ratio",
        _OPEN,
        "Eq. 7.10",
    ),
    _step(
        "crack_strain",
        "max(steel_stress - 0.4 * mean_tensile_strength * (1 / tension_ratio + modular_ratio), "
        "0.6 * steel_stress) / rebar_modulus",
        "Δε",
        "",
        "Mean strain of the bars, less that of the concrete",
        _OPEN,
        "Eq. 7.9",
    ),
    _step(
        "crack_spacing",
        f"3.4 * rebar_cover + 0.425 * 0.8 * (0.5 if {_XW} > 0 else 1) * far_diameter "
        "/ tension_ratio",
        "s_r",
        "mm",
        "Greatest spacing of the cracks",
        _OPEN,
        "Eq. 7.11",
    ),
    Step(
        "crack_width",
        "crack_spacing * crack_strain",
        when=f"{_OPEN} and far_spacing <= 5 * bar_depth",
        source="Eq. 7.8",
    ),
    Step(
        "crack_width",
        f"max(crack_spacing, 1.3 * ({_H} - {_XW})) * crack_strain",
        when=f"{_OPEN} and far_spacing > 5 * bar_depth",
        source="Eq. 7.8 and 7.14",
    ),
    Step(
        "crack_width",
        title="No crack reaches the bars under the unfactored forces",
        when=f"{_REINFORCED} and not ({_OPEN})",
        source="7.1",
    ),
)

STEPS = (*_STEEL, *_BENDING, *_SHEAR, *_CRACKS)
