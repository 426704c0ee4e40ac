"""A reinforced lining that the internal pressure has cracked, in m and MPa."""

import attrs
import numpy as np

from rockcheck import Column, Condition, Flags, Message, Model, Notice, Quantity
from rockcheck_plugins import materials, vocabulary
from rockcheck_plugins.waterway import _inputs, _sharing
from rockcheck_plugins.waterway._cracked_steps import STEPS, WIDEST_OVER_MEAN
from rockcheck_plugins.waterway._water import METRE_OF_WATER


@attrs.frozen
class CrackedLiningInputs(_sharing.Sharing):
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field()
    rebar_diameter: Column = materials.REBAR_DIAMETER.field()
    rebar_spacing: Column = materials.REBAR_SPACING.field()
    rebar_cover: Column = materials.REBAR_COVER.field()
    rebar_layers: Column = _inputs.REBAR_LAYERS.field()
    rebar_modulus: Column = materials.REBAR_MODULUS.field()
    pore_pressure: Column = _inputs.PORE_PRESSURE.field(optional=True)
    permeability: Column = _inputs.PERMEABILITY.field(optional=True)
    water_viscosity: Column = _inputs.WATER_VISCOSITY.field(default=0.0013)


@attrs.frozen
class CrackedLiningResults:
    rock_confined: Flags = Quantity(
        "",
        "Whether the rock confines the static and the surge pressure",
        kind="boolean",
        label="Rock confined",
    ).field()
    rock_credited: Flags = _sharing.ROCK_CREDITED.field()
    rock_pressure: Column = _sharing.ROCK_PRESSURE.field()
    hoop_steel_ratio: Column = Quantity(
        "%", "Area of the hoop bars over that of the lining", label="Hoop steel", symbol="ρ"
    ).field()
    rebar_stress: Column = Quantity(
        "MPa",
        "Tension in the inner hoop bars under the static pressure",
        label="Stress in the bars, static",
        symbol="σ_s",
    ).field()
    rebar_surge_stress: Column = Quantity(
        "MPa",
        "Tension in the inner hoop bars at the peak of the surge",
        label="Stress in the bars, at surge",
        symbol="σ_s,max",
    ).field()
    crack_spacing: Column = Quantity(
        "m", "Spacing of the cracks", label="Crack spacing", symbol="S", shown_in="mm"
    ).field()
    hoop_crack_width: Column = Quantity(
        "mm",
        "Width of the widest cracks under the static pressure",
        label="Crack width",
        symbol="w_max",
    ).field()
    leakage_pressure: Column = Quantity(
        "MPa",
        "Static pressure less pore_pressure, which drives the leakage",
        label="Pressure that drives leakage",
        symbol="Δp",
    ).field(optional=True)
    leakage: Column = Quantity(
        "m3/s/m",
        "Water lost from each metre of tunnel; negative where it flows in. It needs permeability, "
        "and a pore_pressure of more than one diameter of head",
        label="Leakage",
        symbol="q_l",
        shown_in=_inputs.LEAKAGE_UNIT,
    ).field(optional=True)


def _solve(given: CrackedLiningInputs) -> CrackedLiningResults:
    r, h, d, c = given.radius, given.lining_thickness, given.rebar_diameter, given.rebar_cover
    layer = np.pi * d * d / (4 * given.rebar_spacing)
    inner = r - h + c + d / 2
    # The outer layer moves as far as the inner, and so strains less.
    area = layer * (1 + (given.rebar_layers - 1) * inner / (r - c - d / 2))
    ratio = given.rebar_layers * layer / h

    static, peak = given.internal_pressure, _sharing.peak_pressure(given)
    needed = np.maximum(_sharing.STATIC_MARGIN * static, _sharing.SURGE_MARGIN * peak)
    confined = _sharing.confining_stress(given) >= needed * (1 - 1e-9)
    compliance = _sharing.compliance(given, inner)
    credited = confined & _sharing.may_credit(given, compliance)

    def stress(pressure: Column) -> Column:
        force = pressure * r  # Water fills the cracks, and so presses on the whole thickness.
        stretch = inner / given.rebar_modulus
        shared = _sharing.shared_stress(force, area, stretch, compliance, given.contact_gap)
        return np.where(credited, shared, force / area)

    at_rest, at_surge = stress(static), stress(peak)
    spacing = 5 * (d - 0.0071) + np.maximum(0.0338, 1.33 * c) + 0.08 * d / ratio  # EM Eq. 9-10
    mean_width = spacing * at_rest / given.rebar_modulus
    return CrackedLiningResults(
        rock_confined=confined,
        rock_credited=credited,
        rock_pressure=(peak * r / area - at_surge) * area / r,
        hoop_steel_ratio=100 * ratio,
        rebar_stress=at_rest,
        rebar_surge_stress=at_surge,
        crack_spacing=spacing,
        hoop_crack_width=1000 * WIDEST_OVER_MEAN * mean_width,
        leakage_pressure=static - given.pore_pressure,
        leakage=_leakage(given, spacing, mean_width),
    )


def _leakage(given: CrackedLiningInputs, spacing: Column, mean_width: Column) -> Column:
    """Through the cracks and then through the rock, each with its flow for 1 MPa."""
    r, h = given.radius, given.lining_thickness
    head, viscosity = given.pore_pressure / METRE_OF_WATER, given.water_viscosity / 1e6
    cracks = 2 * np.pi * (r - h / 2) * mean_width**3 / (12 * viscosity * h * spacing)
    rock = 2 * np.pi * given.permeability / (METRE_OF_WATER * np.log(2 * head / r))
    flow = (given.internal_pressure - given.pore_pressure) * cracks * rock / (cracks + rock)
    return np.where(head > 2 * r, flow, np.nan)


def _bars_do_not_fit(
    radius: Column,
    lining_thickness: Column,
    rebar_diameter: Column,
    rebar_spacing: Column,
    rebar_cover: Column,
    rebar_layers: Column,
) -> Flags:
    too_deep = rebar_layers * (rebar_cover + rebar_diameter) > lining_thickness
    return too_deep | (rebar_spacing <= rebar_diameter) | (lining_thickness >= radius)


cracked_lining = Model(
    name="cracked_lining",
    title="Reinforced lining of a pressure tunnel, cracked",
    description="The concrete is taken as cracked by the internal pressure. The hoop bars carry "
    "that pressure, with the rock where it may be counted on.",
    source="After USACE EM 1110-2-2901, 9-4e and Box 9-3",
    inputs=CrackedLiningInputs,
    results=CrackedLiningResults,
    solve=_solve,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "cracked-lining.no-bars",
                "rebar_diameter is 0, so there are no hoop bars. Check a plain lining with the "
                "pressure_tunnel model.",
            ),
            lambda rebar_diameter: rebar_diameter == 0,
        ),
        Notice(
            Message("cracked-lining.layers", "rebar_layers must be 1 or 2."),
            lambda rebar_layers: (rebar_layers != 1) & (rebar_layers != 2),
        ),
        Notice(
            Message(
                "cracked-lining.no-room",
                "The bars do not fit in the lining, or the lining in the tunnel. Check "
                "rebar_diameter, rebar_spacing, rebar_cover and lining_thickness, and their units.",
            ),
            _bars_do_not_fit,
        ),
    ),
    conditions=(
        Condition(
            "confined",
            "The rock confines the water that passes the cracks",
            require="rock_confined",
            screen=True,
            advice="A cracked lining is no seal, so bars never stand in for confinement. Give "
            "rock_cover, slope_angle and unit_weight. If the rock is not confined, line this "
            "reach with steel.",
        ),
    ),
)
