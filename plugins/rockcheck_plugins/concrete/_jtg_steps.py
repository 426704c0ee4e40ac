"""The working of `jtg_concrete`: each check, at the node that governs it."""

from rockcheck import Step
from rockcheck_plugins.concrete._bars import (
    ALIKE,
    BAR_STEPS,
    PLAIN,
    REINFORCED,
    STIRRUP_RATIO,
    UNLIKE,
    effective_depth_step,
    far_bar_steps,
    far_size_steps,
    near_bar_steps,
)
from rockcheck_plugins.concrete._nodes import governing_steps, place_steps

_COMPRESSED = "given(plain_compression_thrust)"
_TENSIONED = "given(plain_tension_thrust) and plain_tension_thrust > 0"
_CRACKED, _STIRRUPS = "given(crack_thrust)", "given(stirrup_strength)"
_IS_SHALLOW, _IS_SMALL = "block_depth < 2 * near_depth", "block_depth > 0.55 * effective_depth"
_SHALLOW, _SMALL = f"{REINFORCED} and {_IS_SHALLOW}", f"{REINFORCED} and {_IS_SMALL}"
_RA, _RW = "lining_compressive_strength", "concrete_bending_strength"
_ARM = "(effective_depth - near_depth)"


def _eccentricity(check: str, symbol: str, when: str) -> Step:
    return Step(
        f"{check}_eccentricity",
        f"abs({check}_moment) / {check}_thrust",
        when=when,
        symbol=symbol,
        unit="mm",
        title="Eccentricity",
    )


def _block(steel_moment: str) -> str:
    lever = "far_lever - effective_depth"
    return f"sqrt(max(({lever}) ** 2 + 2 * {steel_moment} / {_RW}, 0)) - ({lever})"


_PLAIN_STEPS = (
    *governing_steps("plain_compression", "The worst of the nodes where e0 ≤ 0.2 h"),
    _eccentricity("plain_compression", "e_c", _COMPRESSED),
    Step(
        "ratio",
        "plain_compression_eccentricity / lining_thickness",
        when=_COMPRESSED,
        symbol="r_c",
        title="Relative eccentricity",
    ),
    Step(
        "alpha",
        "min(1, 1 + 0.648 * ratio - 12.569 * ratio ** 2 + 15.444 * ratio ** 3)",
        when=_COMPRESSED,
        symbol="α",
        title="Eccentricity coefficient",
        source="Table 9.2.11-2",
    ),
    Step(
        "plain_compression_factor",
        "alpha * lining_compressive_strength * lining_thickness / plain_compression_thrust",
        when=_COMPRESSED,
        source="Eq. 9.2.11",
    ),
    *governing_steps("plain_tension", "The worst of the nodes where e0 > 0.2 h"),
    _eccentricity("plain_tension", "e_t", _TENSIONED),
    Step(
        "plain_tension_factor",
        "1.75 * lining_tensile_strength * lining_thickness "
        "/ (plain_tension_thrust * (6 * plain_tension_eccentricity / lining_thickness - 1))",
        when=_TENSIONED,
        source="Eq. 9.2.12",
    ),
    Step(
        "plain_tension_factor",
        title="Plain concrete with no thrust has no safety",
        when="given(plain_tension_thrust) and plain_tension_thrust <= 0",
    ),
    *governing_steps(
        "eccentricity", "The node where the thrust lies farthest from the axis", PLAIN
    ),
    Step(
        "eccentricity_ratio",
        "abs(eccentricity_moment) / (eccentricity_thrust * lining_thickness)",
        when=f"{PLAIN} and eccentricity_thrust > 0",
        source="9.2.10",
    ),
)

_STRENGTH_STEPS = (
    *BAR_STEPS,
    Step(_RW, title="Flexural strength of the grade, in proportion to Ra", source="Table 5.2.4"),
    *governing_steps("reinforced"),
    *far_bar_steps("reinforced_moment >= 0", REINFORCED),
    *near_bar_steps("reinforced_moment < 0", REINFORCED),
    Step(
        "bar_force",
        "rebar_strength * bar_area",
        when=REINFORCED,
        symbol="T",
        unit="kN/m",
        title="Yield force of the bars in tension",
    ),
    Step(
        "near_force",
        "rebar_strength * near_area",
        when=REINFORCED,
        symbol="T′",
        unit="kN/m",
        title="Yield force of the compressed bars",
    ),
    Step(
        "far_lever",
        "abs(reinforced_moment) / reinforced_thrust + lining_thickness / 2 - bar_depth",
        when=REINFORCED,
        symbol="e",
        unit="mm",
        title="Distance from the thrust to the tension steel",
    ),
    Step(
        "near_lever",
        f"far_lever - {_ARM}",
        when=REINFORCED,
        symbol="e′",
        unit="mm",
        title="Distance from the thrust to the compression steel",
    ),
    Step(
        "block_depth",
        _block("(bar_force * far_lever - near_force * near_lever)"),
        when=REINFORCED,
        symbol="x",
        unit="mm",
        title="Depth of the compression zone",
        source="Eq. N.0.8-3, solved for x",
    ),
    Step(
        "bare_block_depth",
        _block("bar_force * far_lever"),
        when=_SHALLOW,
        symbol="x_1",
        unit="mm",
        title="As x < 2a′: the same depth without the compressed bars",
        source="N.0.8",
    ),
    Step(
        "shallow_capacity",
        f"max(bar_force * {_ARM} / near_lever, {_RW} * bare_block_depth - bar_force)",
        when=_SHALLOW,
        symbol="N_u1",
        unit="kN/m",
        title="Capacity where the compressed bars do not yield",
        source="Eq. N.0.8-4 and N.0.8-1",
        confirmed=False,
    ),
    Step(
        "small_capacity",
        f"min((0.5 * lining_compressive_strength * effective_depth ** 2 + near_force * {_ARM}) "
        "/ far_lever, lining_compressive_strength * lining_thickness + bar_force + near_force)",
        when=_SMALL,
        symbol="N_u2",
        unit="kN/m",
        title="As x > 0.55 h0: capacity at small eccentricity",
        source="Eq. N.0.9-1, and N.0.10",
        confirmed=False,
    ),
    Step(
        "small_capacity",
        f"min(small_capacity, (0.5 * {_RA} * (lining_thickness - near_depth) ** 2 "
        f"+ bar_force * {_ARM}) / abs(near_lever))",
        when=f"{_SMALL} and {UNLIKE} and near_lever < 0",
        title="As the thrust lies between the bars, the far face may crush first",
        source="Eq. N.0.9-2",
        confirmed=False,
    ),
    *(
        Step("reinforced_factor", f"{capacity} / reinforced_thrust", when=when, source=source)
        for capacity, when, source in (
            (
                f"({_RW} * block_depth + near_force - bar_force)",
                f"{REINFORCED} and not {_IS_SHALLOW} and not {_IS_SMALL}",
                "Eq. N.0.8-1, as 2a′ ≤ x ≤ 0.55 h0",
            ),
            ("shallow_capacity", f"{_SHALLOW} and not {_IS_SMALL}", "N.0.8"),
            ("small_capacity", f"{_SMALL} and not {_IS_SHALLOW}", "N.0.9"),
            (
                "min(shallow_capacity, small_capacity)",
                f"{_SHALLOW} and {_IS_SMALL}",
                "N.0.8, N.0.9",
            ),
        )
    ),
)

_SHEAR_STEPS = (
    *place_steps("shear"),
    Step("shear_force"),
    Step(
        "bar_depth", "max(inner_depth, outer_depth)", when=UNLIKE, title="Depth of the deeper bars"
    ),
    effective_depth_step(f"({UNLIKE}) or ({ALIKE} and given(invert_thickness))"),
    Step(
        "shear_factor",
        f"0.07 * {_RA} * effective_depth / shear_force",
        when=f"{REINFORCED} and not {_STIRRUPS}",
        source="Eq. N.0.7",
        confirmed=False,
    ),
    Step("stirrup_strength", when=_STIRRUPS, source="Table 5.2.11"),
    Step(
        "stirrup_stress",
        f"stirrup_strength * {STIRRUP_RATIO}",
        when=_STIRRUPS,
        symbol="w_k",
        unit="MPa",
        title="Yield force of the stirrups, over the area that they serve",
        source="Eq. N.0.4-2",
        confirmed=False,
    ),
    Step(
        "shear_strength",
        f"min(0.07 * {_RA} + 2 * stirrup_stress, (0.07 * {_RA} + 3 * stirrup_stress) "
        f"/ (1 + 5 * stirrup_stress / {_RA}), 0.3 * {_RA})",
        when=_STIRRUPS,
        symbol="τ",
        unit="MPa",
        title="Shear strength, as the stirrups' factor falls from 2 at 0.2 Ra to 1.5 at 0.3 Ra",
        source="N.0.2, and Eq. N.0.4-2",
        confirmed=False,
    ),
    Step(
        "shear_factor",
        "shear_strength * effective_depth / shear_force",
        when=_STIRRUPS,
        source="Eq. N.0.4-1",
    ),
)

_CRACK_STEPS = (
    *governing_steps("crack", "The worst of the nodes where e0 > 0.55 h0"),
    *far_bar_steps("crack_moment >= 0", _CRACKED),
    *far_size_steps(
        "diameter", "d_w", "Diameter of the bars in tension", "crack_moment >= 0", _CRACKED
    ),
    Step(
        "crack_lever",
        "abs(crack_moment) / crack_thrust + lining_thickness / 2 - bar_depth",
        when=_CRACKED,
        symbol="e_w",
        unit="mm",
        title="Distance from the thrust to the tension steel",
    ),
    Step(
        "inner_lever",
        "(0.87 - 0.12 * (effective_depth / crack_lever) ** 2) * effective_depth",
        when=_CRACKED,
        symbol="z",
        unit="mm",
        title="Inner lever arm",
        source="N.0.12",
    ),
    Step(
        "bar_stress",
        "crack_thrust * (crack_lever - inner_lever) / (bar_area * inner_lever)",
        when=_CRACKED,
        symbol="σ_s",
        unit="MPa",
        title="Stress in the bars",
        source="Eq. N.0.12-2",
    ),
    Step(
        "steel_ratio",
        "max(bar_area / (0.5 * lining_thickness), 0.01)",
        when=_CRACKED,
        symbol="ρ_te",
        title="Effective reinforcement ratio",
        source="N.0.11",
    ),
    Step(
        "concrete_cracking_strength",
        title="Characteristic tensile strength of the grade, in proportion to Rl",
        when=_CRACKED,
        source="Table 5.2.2",
    ),
    Step(
        "unevenness",
        "min(max(1.1 - 0.65 * concrete_cracking_strength / (steel_ratio * bar_stress), 0.4), 1)",
        when=_CRACKED,
        symbol="ψ",
        title="Non-uniformity coefficient of the steel strain",
        source="N.0.11",
    ),
    Step(
        "surface",
        "1.0 if rebar_grade == 'HPB300' else 0.7",
        when=_CRACKED,
        symbol="γ_s",
        title="Bond coefficient of the bars",
        source="N.0.11",
    ),
    Step(
        "crack_width",
        "2.1 * unevenness * surface * (2.7 * max(rebar_cover, 20 * mm) "
        "+ 0.1 * far_diameter / steel_ratio) * bar_stress / rebar_modulus",
        when=_CRACKED,
        source="Eq. N.0.11",
        confirmed=False,
    ),
    Step(
        "crack_width",
        title="No node has e0 > 0.55 h0, so the code asks for no check",
        when=f"{REINFORCED} and not {_CRACKED}",
        source="N.0.11",
    ),
)

STEPS = (*_PLAIN_STEPS, *_STRENGTH_STEPS, *_SHEAR_STEPS, *_CRACK_STEPS)
