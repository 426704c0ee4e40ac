"""A concrete lining when the tunnel is emptied, in m and MPa. After USACE EM 1110-2-2901, 9-4d."""

import attrs
import numpy as np

from rockcheck import Column, Condition, Flags, Message, Model, Notice, Quantity, Step
from rockcheck_plugins import vocabulary
from rockcheck_plugins.waterway import _inputs, _water

_SLENDER = 10  # mean radii over the thickness
_EM = "USACE EM 1110-2-2901"


@attrs.frozen
class DewateredLiningInputs(_water.OutsideWater):
    internal_pressure: Column = vocabulary.INTERNAL_PRESSURE.field()
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field()
    lining_modulus: Column = vocabulary.LINING_MODULUS.field()
    lining_compressive_strength: Column = vocabulary.LINING_COMPRESSIVE_STRENGTH.field(
        optional=True
    )
    lining_out_of_roundness: Column = _inputs.LINING_OUT_OF_ROUNDNESS.field(optional=True)


@attrs.frozen
class DewateredLiningResults:
    outside_pressure: Column = _water.OUTSIDE_PRESSURE.field()
    dewatered_load: Column = Quantity(
        "MPa",
        "Pressure on the empty lining: that outside, or the tunnel's own if it is greater, since "
        "leakage has filled the rock",
        label="Load on the empty lining",
        symbol="p_d",
    ).field()
    ring_buckling_pressure: Column = Quantity(
        "MPa",
        "Pressure at which the lining buckles as a free ring",
        label="Buckling pressure of the ring",
        symbol="p_cr",
    ).field()
    ring_buckling_ratio: Column = Quantity(
        "",
        "Load on the empty lining over its buckling pressure",
        label="Share of the buckling pressure",
        symbol="λ_cr",
    ).field()
    dewatered_hoop_stress: Column = Quantity(
        "MPa",
        "Greatest hoop compression in the empty lining; infinite where it buckles",
        at_most=np.inf,
        label="Hoop stress when empty",
        symbol="σ_d",
    ).field()


def is_slender(radius: Column, lining_thickness: Column) -> Flags:
    return _SLENDER * lining_thickness < radius - lining_thickness / 2


def _solve(given: DewateredLiningInputs) -> DewateredLiningResults:
    r, h = given.radius, given.lining_thickness
    mean = r - h / 2
    outside = _water.outside_pressure(given)
    load = np.maximum(outside, given.internal_pressure)
    buckling = given.lining_modulus * (h / mean) ** 3 / 4  # Eq. 9-3
    thick = 2 * load * r * r / (r * r - (r - h) ** 2)  # Eq. 9-4
    offset = np.nan_to_num(given.lining_out_of_roundness)  # A caveat asks for it where it counts.
    bent = load * mean / h * (1 + 6 * offset / (h * (1 - load / buckling)))  # Eq. 9-2
    stress = np.where(is_slender(r, h), np.maximum(thick, bent), thick)
    return DewateredLiningResults(
        outside_pressure=outside,
        dewatered_load=load,
        ring_buckling_pressure=buckling,
        ring_buckling_ratio=load / buckling,
        # Eq. 9-2 changes sign there.
        dewatered_hoop_stress=np.where(load < buckling, stress, np.inf),
    )


_STANDS = "dewatered_load < ring_buckling_pressure"
_BENDS = f"{_SLENDER} * lining_thickness < mean and given(lining_out_of_roundness)"

STEPS = (
    *_water.OUTSIDE_STEPS,
    Step("dewatered_load", "max(outside_pressure, internal_pressure)", source=f"{_EM}, 9-4d"),
    Step(
        "mean",
        "radius - lining_thickness / 2",
        symbol="R_m",
        unit="m",
        title="Mean radius of the lining",
    ),
    Step(
        "ring_buckling_pressure",
        "lining_modulus * lining_thickness ** 3 / (4 * mean ** 3)",
        source=f"{_EM}, Eq. 9-3",
    ),
    Step("ring_buckling_ratio", "dewatered_load / ring_buckling_pressure"),
    Step(
        "thick",
        "2 * dewatered_load * radius ** 2 / (radius ** 2 - (radius - lining_thickness) ** 2)",
        symbol="σ_r",
        unit="MPa",
        title="Hoop stress of a round lining",
        source=f"{_EM}, Eq. 9-4",
        confirmed=False,
    ),
    Step("dewatered_hoop_stress", "thick", when=f"{_STANDS} and not ({_BENDS})"),
    Step(
        "dewatered_hoop_stress",
        "max(thick, dewatered_load * mean / lining_thickness * (1 + 6 * lining_out_of_roundness"
        " / (lining_thickness * (1 - ring_buckling_ratio))))",
        when=f"{_STANDS} and {_BENDS}",
        title="Hoop stress of a slender lining that is out of round",
        source=f"{_EM}, Eq. 9-2",
    ),
    Step("dewatered_hoop_stress", when=f"not {_STANDS}", title="The ring buckles"),
)

_THICKEN = "Thicken the lining, or lower the water pressure outside it."

dewatered_lining = Model(
    name="dewatered_lining",
    title="Concrete lining of an emptied pressure tunnel",
    description="With the tunnel empty, the lining is a ring under an even external pressure. It "
    "is checked for hoop compression and for buckling.",
    source=f"{_EM}, 9-4d",
    inputs=DewateredLiningInputs,
    results=DewateredLiningResults,
    solve=_solve,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "pressure-tunnel.no-bore",
                "lining_thickness leaves no bore: make it less than radius (is it in mm?)",
            ),
            lambda lining_thickness, radius: lining_thickness >= radius,
        ),
    ),
    conditions=(
        Condition(
            "buckling",
            "The empty lining does not buckle",
            value="dewatered_load",
            max="ring_buckling_pressure",
            advice=_THICKEN,
        ),
        Condition(
            "crushing",
            "The empty lining is not crushed",
            when="given(lining_compressive_strength)",
            value="dewatered_hoop_stress",
            max="lining_compressive_strength",
            advice=_THICKEN,
        ),
    ),
)
