"""The working of `cracked_lining`."""

from rockcheck import Step
from rockcheck_plugins.waterway import _sharing
from rockcheck_plugins.waterway._water import WATER_WEIGHT

WIDEST_OVER_MEAN = 1.7


def _stress(result: str, pressure: str) -> tuple[Step, Step]:
    alone = f"{pressure} * radius / area"
    shared = (
        f"({pressure} * radius * compliance + contact_gap)"
        " / (area * compliance + inner / rebar_modulus)"
    )
    return (
        Step(result, alone, when="not rock_credited", source="The bars alone"),
        Step(result, f"min({alone}, {shared})", when="rock_credited", source=_sharing.BOX_9_3),
    )


_COVERED = "given(rock_cover) and given(slope_angle) and given(unit_weight)"
_LEAKS = "given(leakage)"

STEPS = (
    Step(
        "layer",
        "pi * rebar_diameter ** 2 / (4 * rebar_spacing)",
        symbol="A_1",
        unit="mm2/m",
        title="Area of one layer of bars",
    ),
    Step(
        "inner",
        "radius - lining_thickness + rebar_cover + rebar_diameter / 2",
        symbol="x",
        unit="m",
        title="Radius of the inner bars",
    ),
    Step(
        "area",
        "layer * (1 + (rebar_layers - 1) * inner / (radius - rebar_cover - rebar_diameter / 2))",
        symbol="A",
        unit="mm2/m",
        title="Area of the bars, as if all lay at that radius",
    ),
    Step("hoop_steel_ratio", "rebar_layers * layer / lining_thickness"),
    _sharing.PEAK_STEP,
    _sharing.confining_step(_COVERED),
    Step(
        "rock_confined",
        f"confining >= max({_sharing.STATIC_MARGIN} * internal_pressure,"
        f" {_sharing.SURGE_MARGIN} * peak)",
        when=_COVERED,
    ),
    *_sharing.compliance_steps("inner"),
    *_stress("rebar_stress", "internal_pressure"),
    *_stress("rebar_surge_stress", "peak"),
    Step("rock_pressure", "peak - rebar_surge_stress * area / radius", when="rock_credited"),
    Step("rock_pressure", "0", when="not rock_credited"),
    Step(
        "crack_spacing",
        "5 * (rebar_diameter - 7.1 * mm) + max(33.8 * mm, 1.33 * rebar_cover)"
        " + 0.08 * rebar_diameter * lining_thickness / (rebar_layers * layer)",
        source="USACE EM 1110-2-2901, Eq. 9-10",
        confirmed=False,
    ),
    Step(
        "mean_width",
        "crack_spacing * rebar_stress / rebar_modulus",
        symbol="w",
        unit="mm",
        title="Mean crack width",
        source="USACE EM 1110-2-2901, 9-4e(2)",
    ),
    Step(
        "hoop_crack_width",
        f"{WIDEST_OVER_MEAN} * mean_width",
        source="The usual ratio of the widest crack to the mean",
        confirmed=False,
    ),
    Step(
        "through_cracks",
        "2 * pi * (radius - lining_thickness / 2) * mean_width ** 3"
        " / (12 * water_viscosity * lining_thickness * crack_spacing)",
        when=_LEAKS,
        symbol="C_l",
        unit="L/s/km/MPa",
        title="Flow through the cracks, for each MPa",
        source="After USACE EM 1110-2-2901, Eqs. 9-11 and 9-12",
        confirmed=False,
    ),
    Step(
        "through_rock",
        f"2 * pi * permeability / ({WATER_WEIGHT}"
        f" * log(2 * pore_pressure / ({WATER_WEIGHT} * radius)))",
        when=_LEAKS,
        symbol="C_r",
        unit="L/s/km/MPa",
        title="Flow through the rock, for each MPa",
        source="Steady flow to a level water table",
        confirmed=False,
    ),
    Step("leakage_pressure", "internal_pressure - pore_pressure", when="given(pore_pressure)"),
    Step(
        "leakage",
        "leakage_pressure * through_cracks * through_rock / (through_cracks + through_rock)",
        when=_LEAKS,
    ),
)
