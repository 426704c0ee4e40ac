"""How a hoop of steel shares the internal pressure with the rock, in m and MPa.

After USACE EM 1110-2-2901, Box 9-3. The concrete between them is cracked, and passes on only
radial stress.
"""

import attrs
import numpy as np

from rockcheck import Column, Flags, Quantity, Step
from rockcheck_plugins import vocabulary
from rockcheck_plugins._quantities.actions import SURGE_PRESSURE
from rockcheck_plugins.waterway import _inputs

# Rock is credited only with these margins, whatever a project sets for the `confinement` ruleset.
STATIC_MARGIN, SURGE_MARGIN = 1.3, 1.1
COOLING_GAP = 0.0003  # of the radius; EM 9-5b
BOX_9_3 = "After USACE EM 1110-2-2901, Box 9-3"

ROCK_CREDITED = Quantity(
    "",
    "Whether the rock is credited with part of the internal pressure",
    kind="boolean",
    label="Rock credited",
)
ROCK_PRESSURE = Quantity(
    "MPa",
    "Pressure that the rock is credited with, at the peak of the surge",
    label="Pressure on the rock",
    symbol="p_r",
)


@attrs.frozen(slots=False)
class Sharing:
    radius: Column = vocabulary.RADIUS.field()
    internal_pressure: Column = vocabulary.INTERNAL_PRESSURE.field()
    surge_pressure: Column = SURGE_PRESSURE.field()
    rock_shares_pressure: Flags = _inputs.ROCK_SHARES_PRESSURE.field(default=False)
    contact_gap: Column = _inputs.CONTACT_GAP.field(optional=True)
    lining_modulus: Column = vocabulary.LINING_MODULUS.field(optional=True)
    design_rrc: Column = vocabulary.DESIGN_RRC.field(optional=True)
    rrc: Column = _inputs.RRC.field(optional=True, from_model=True)
    lining_pressure: Column = _inputs.LINING_PRESSURE.field(optional=True)
    minimum_principal_stress: Column = _inputs.MINIMUM_PRINCIPAL_STRESS.field(optional=True)
    rock_cover: Column = vocabulary.ROCK_COVER.field(optional=True)
    slope_angle: Column = vocabulary.SLOPE_ANGLE.field(optional=True)
    unit_weight: Column = vocabulary.UNIT_WEIGHT.field(optional=True)


def peak_pressure(given: Sharing) -> Column:
    """A factor on the static pressure may take it past the surge."""
    return np.maximum(given.surge_pressure, given.internal_pressure)


def confining_stress(given: Sharing) -> Column:
    """The weight of the cover, or the least principal stress if that is measured and less."""
    weight = given.unit_weight / 1000 * given.rock_cover * np.cos(np.radians(given.slope_angle))
    return np.where(given.minimum_principal_stress < weight, given.minimum_principal_stress, weight)


def compliance(given: Sharing, hoop_radius: Column) -> Column:
    """C: how far the concrete and the rock give way, in m for each MN/m of ring force."""
    stiffness = np.fmin(given.design_rrc, given.rrc)
    concrete = np.log(given.radius / hoop_radius) / given.lining_modulus
    return np.asarray(concrete + 1 / (stiffness * given.radius))


def may_credit(given: Sharing, compliance: Column) -> Flags:
    """Where the section asks for it, and gives all that it rests on."""
    known = np.isfinite(compliance + given.contact_gap + given.minimum_principal_stress)
    return np.asarray(given.rock_shares_pressure & known)


def shared_stress(
    force: Column, area: Column, stretch: Column, compliance: Column, gap: Column
) -> Column:
    """`stretch` is x/E′, the hoop's own movement for each MPa. The rock never pulls on it."""
    return np.minimum(force / area, (force * compliance + gap) / (area * compliance + stretch))


PEAK_STEP = Step(
    "peak",
    "max(surge_pressure, internal_pressure)",
    symbol="p_max",
    unit="MPa",
    title="Greatest pressure inside",
)


def confining_step(when: str) -> Step:
    weight = "unit_weight * rock_cover * cos(slope_angle)"
    return Step(
        "confining",
        f"min(minimum_principal_stress, {weight}) if given(minimum_principal_stress) else {weight}",
        when=when,
        symbol="σ_c",
        unit="MPa",
        title="Stress that confines the tunnel",
    )


def compliance_steps(hoop_radius: str) -> tuple[Step, ...]:
    return (
        Step(
            "stiffness",
            "min(design_rrc, rrc) if given(design_rrc) and given(rrc) "
            "else design_rrc if given(design_rrc) else rrc",
            when="rock_credited",
            symbol="K_r",
            unit="MPa/m",
            title="Resistance coefficient that is counted on",
        ),
        Step(
            "compliance",
            f"log(radius / {hoop_radius}) / lining_modulus + 1 / (stiffness * radius)",
            when="rock_credited",
            symbol="C",
            unit="1/GPa",
            title="Compliance of the cracked concrete and the rock",
            source=BOX_9_3,
        ),
    )
