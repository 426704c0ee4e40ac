"""The working of `steel_liner`."""

from rockcheck import Step
from rockcheck_plugins.waterway import _sharing, _water

STEEL_POISSON = 0.3
LEAST_RADII_OF_COVER = 6

_BUCKLES = "given(liner_buckling_pressure)"
_N, _ALPHA, _BETA = "liner_slenderness", "liner_lobe_angle / rad", "liner_wave_angle / rad"
_TAN = "tan(liner_lobe_angle - liner_wave_angle)"


def _jacobsen(equation: str) -> str:
    return f"Jacobsen, in USACE EM 1110-2-2901, Eq. {equation}"


STEPS = (
    Step(
        "plate",
        "liner_thickness - liner_corrosion_allowance",
        symbol="t",
        unit="mm",
        title="Thickness after corrosion",
    ),
    Step(
        "plane_modulus",
        f"liner_modulus / (1 - {STEEL_POISSON} ** 2)",
        symbol="E′",
        unit="GPa",
        title="Modulus in plane strain",
    ),
    Step(
        "gap",
        f"max(contact_gap, {_sharing.COOLING_GAP} * liner_radius) if given(contact_gap)"
        f" else {_sharing.COOLING_GAP} * liner_radius",
        symbol="δ",
        unit="mm",
        title="Gap behind the liner, at least that of cooling",
        source="USACE EM 1110-2-2901, 9-5b",
    ),
    _sharing.PEAK_STEP,
    Step("liner_free_stress", "peak * liner_radius / plate"),
    Step("rock_pressure", "0", when="not rock_credited"),
    *_sharing.compliance_steps("liner_radius"),
    Step(
        "shared",
        "min(liner_free_stress, (peak * liner_radius * compliance + gap)"
        " / (plate * compliance + liner_radius / plane_modulus))",
        when="rock_credited",
        symbol="σ_e",
        unit="MPa",
        title="Stress in the liner if the rock takes its whole share",
        source=_sharing.BOX_9_3,
    ),
    _sharing.confining_step("rock_credited"),
    Step(
        "rock_pressure",
        f"min((liner_free_stress - shared) * plate / radius, confining / {_sharing.STATIC_MARGIN})",
        when="rock_credited",
        source="rockcheck's own limit: the rock takes no more than it confines",
    ),
    Step("liner_stress", "liner_free_stress - rock_pressure * radius / plate"),
    *_water.OUTSIDE_STEPS,
    Step("liner_slenderness", "liner_radius / plate"),
    Step("liner_empty_stress", "outside_pressure * liner_slenderness"),
    Step("liner_lobe_angle", when=_BUCKLES, title="By iteration, and checked below"),
    Step("liner_wave_angle", when=_BUCKLES, title="By iteration, and checked below"),
    Step(
        "ratio",
        "sin(liner_lobe_angle) / sin(liner_wave_angle)",
        when=_BUCKLES,
        symbol="M",
        title="Mean radius of the lobe, over that of the liner",
    ),
    Step(
        "waves",
        f"9 * pi ** 2 / (4 * ({_BETA}) ** 2) - 1",
        when=_BUCKLES,
        symbol="B",
        title="Buckling factor of the lobe",
    ),
    Step(
        "liner_buckling_pressure",
        f"plane_modulus * waves / (12 * {_N} ** 3 * ratio ** 3)",
        when=_BUCKLES,
        source=_jacobsen("9-25"),
        confirmed=False,
    ),
    Step(
        "liner_wave_angle",
        solves=f"12 * {_N} ** 2 * ratio ** 3 * ({_ALPHA} - pi * gap / liner_radius"
        f" - {_BETA} * ratio * (1 + {_TAN} ** 2 / 4))"
        f" == waves * (pi - {_ALPHA} + {_BETA} * ratio ** 2)",
        when=_BUCKLES,
        title="Check: the buckled liner fits its cavity",
        source=_jacobsen("9-24"),
        confirmed=False,
    ),
    Step(
        "liner_lobe_angle",
        solves=f"liner_yield_strength == plane_modulus * (1 - 1 / ratio) / (2 * {_N})"
        f" + liner_buckling_pressure * {_N} * ratio"
        f" * (1 + 4 * {_BETA} * {_N} * ratio * {_TAN} / pi)",
        when=_BUCKLES,
        title="Check: the lobe just yields",
        source=_jacobsen("9-26"),
        confirmed=False,
    ),
)
