"""A steel liner with no stiffeners, in concrete backfill: full, and empty. In m and MPa."""

import attrs
import numpy as np

from rockcheck import Column, Condition, Flags, Message, Model, Notice, Quantity
from rockcheck_plugins.waterway import _inputs, _sharing, _water
from rockcheck_plugins.waterway._jacobsen import Lobe, buckle
from rockcheck_plugins.waterway._liner_steps import LEAST_RADII_OF_COVER, STEEL_POISSON, STEPS

_STOCKIEST, _MOST_SLENDER = 25, 250
STEEL_MODULUS = 206_000.0


@attrs.frozen
class SteelLinerInputs(_water.OutsideWater, _sharing.Sharing):
    liner_radius: Column = _inputs.LINER_RADIUS.field()
    liner_thickness: Column = _inputs.LINER_THICKNESS.field()
    liner_corrosion_allowance: Column = _inputs.LINER_CORROSION_ALLOWANCE.field()
    liner_yield_strength: Column = _inputs.LINER_YIELD_STRENGTH.field()
    liner_tensile_strength: Column = _inputs.LINER_TENSILE_STRENGTH.field()
    liner_modulus: Column = _inputs.LINER_MODULUS.field(default=STEEL_MODULUS)
    weld_efficiency: Column = _inputs.WELD_EFFICIENCY.field()


def _lobe_angle(description: str, label: str, symbol: str) -> Quantity:
    return Quantity("rad", description, label=label, symbol=symbol)


@attrs.frozen
class SteelLinerResults:
    rock_credited: Flags = _sharing.ROCK_CREDITED.field()
    rock_pressure: Column = _sharing.ROCK_PRESSURE.field()
    liner_stress: Column = Quantity(
        "MPa",
        "Hoop tension in the liner at the peak of the surge",
        label="Stress in the liner",
        symbol="σ_l",
    ).field()
    liner_free_stress: Column = Quantity(
        "MPa",
        "Hoop tension in the liner at the peak of the surge, with no help from the rock",
        label="Stress in the liner alone",
        symbol="σ_f",
    ).field()
    outside_pressure: Column = _water.OUTSIDE_PRESSURE.field()
    liner_empty_stress: Column = Quantity(
        "MPa",
        "Hoop compression in the empty liner, before it buckles",
        label="Stress in the empty liner",
        symbol="σ_o",
    ).field()
    liner_slenderness: Column = Quantity(
        "",
        "Radius of the liner over its thickness after corrosion",
        label="Slenderness of the liner",
        symbol="n",
    ).field()
    liner_lobe_angle: Column = _lobe_angle(
        "Half the angle of the buckled lobe, at the liner's centre", "Half angle of the lobe", "α"
    ).field(optional=True)
    liner_wave_angle: Column = _lobe_angle(
        "Half the angle of the buckled lobe, at the centre of its own mean curve",
        "Half angle of the lobe's waves",
        "β_l",
    ).field(optional=True)
    liner_buckling_pressure: Column = Quantity(
        "MPa",
        "Outside pressure at which the empty liner buckles, by Jacobsen",
        label="Buckling pressure of the liner",
        symbol="P",
    ).field(optional=True)


def buckled(
    radius: Column, plate: Column, contact_gap: Column, strength: Column, modulus: Column
) -> Lobe:
    """`modulus` is that in plane strain. The lobe's pressure is a share of it."""
    n = radius / plate
    in_range = (n >= _STOCKIEST * (1 - 1e-9)) & (n <= _MOST_SLENDER * (1 + 1e-9))
    gap = np.fmax(contact_gap / radius, _sharing.COOLING_GAP)
    return buckle(np.where(in_range, n, np.nan), gap, strength / modulus)


def _solve(given: SteelLinerInputs) -> SteelLinerResults:
    radius, plate = given.liner_radius, given.liner_thickness - given.liner_corrosion_allowance
    modulus = given.liner_modulus / (1 - STEEL_POISSON**2)
    gap = np.fmax(given.contact_gap, _sharing.COOLING_GAP * radius)

    force = _sharing.peak_pressure(given) * radius
    free = force / plate
    compliance = _sharing.compliance(given, radius)
    # The liner holds the water in, so the rock need confine only the part that it is given.
    most = _sharing.confining_stress(given) / _sharing.STATIC_MARGIN
    deep = given.rock_cover >= LEAST_RADII_OF_COVER * given.radius
    credited = _sharing.may_credit(given, compliance) & deep & (most > 0)
    shared = _sharing.shared_stress(force, plate, radius / modulus, compliance, gap)
    stress = np.where(credited, np.maximum(shared, free - most * given.radius / plate), free)

    n, outside = radius / plate, _water.outside_pressure(given)
    lobe = buckled(radius, plate, given.contact_gap, given.liner_yield_strength, modulus)
    return SteelLinerResults(
        rock_credited=credited,
        rock_pressure=(free - stress) * plate / given.radius,
        liner_stress=stress,
        liner_free_stress=free,
        outside_pressure=outside,
        liner_empty_stress=outside * n,
        liner_slenderness=n,
        liner_lobe_angle=lobe.alpha,
        liner_wave_angle=lobe.beta,
        liner_buckling_pressure=lobe.pressure * modulus,
    )


steel_liner = Model(
    name="steel_liner",
    title="Steel liner of a pressure tunnel, full and empty",
    description="With the tunnel full, the liner carries the internal pressure, with the rock "
    "where it may be counted on. With it empty, the liner must not buckle in its "
    "cavity under the external pressure.",
    source="USACE EM 1110-2-2901, 9-5: Box 9-3, and Jacobsen's equations",
    inputs=SteelLinerInputs,
    results=SteelLinerResults,
    solve=_solve,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "steel-liner.no-plate",
                "liner_corrosion_allowance leaves nothing of liner_thickness. Check both, and "
                "their units.",
            ),
            lambda liner_thickness, liner_corrosion_allowance: (
                liner_corrosion_allowance >= liner_thickness
            ),
        ),
        Notice(
            Message(
                "steel-liner.no-room",
                "The liner does not fit in the excavation. liner_radius is the liner's inner "
                "radius, and radius is that of the rock.",
            ),
            lambda liner_radius, liner_thickness, radius: liner_radius + liner_thickness > radius,
        ),
    ),
    conditions=(
        Condition(
            "slenderness",
            "The liner is one that Jacobsen's equations were tried on",
            value="liner_slenderness",
            min=str(_STOCKIEST),
            max=str(_MOST_SLENDER),
            screen=True,
            advice="Its buckling is not checked. Change liner_thickness, or check the empty liner "
            "by another method.",
        ),
    ),
)
