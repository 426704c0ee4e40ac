"""The working of `rrc`."""

from rockcheck import Step
from rockcheck_plugins._mechanics.ring import RING_STEPS

_SIN = "sin(friction_angle)"

STEPS = (
    Step("rrc_elastic", "modulus / ((1 + poisson) * radius)", source="Galerkin"),
    *RING_STEPS,
    Step(
        "p2",
        "lining_pressure * radius / r2",
        symbol="p_2",
        unit="MPa",
        title="Push on the uncracked rock",
        source="The Xiang'an paper, Eq. 26",
    ),
    Step(
        "py",
        f"cohesion * cos(friction_angle) + rrc_confinement * {_SIN}",
        symbol="p_2y",
        unit="MPa",
        title="Push at which that rock yields",
        source="Mohr-Coulomb, for an expanding opening",
    ),
    Step("rrc_yield_pressure", "py * r2 / radius"),
    Step("rrc_plastic_radius", "r2", when="p2 <= py", title="The uncracked rock stays elastic"),
    Step("rrc", "1 / (1 / rrc_elastic + f)", when="p2 <= py"),
    Step(
        "rrc_plastic_radius",
        f"r2 * ((py + p2 * {_SIN}) / (py * (1 + {_SIN}))) ** ((1 + {_SIN}) / (2 * {_SIN}))"
        " if friction_angle > 0 else r2 * exp((p2 / py - 1) / 2)",
        when="p2 > py",
        source="Equilibrium of the yielded rock",
    ),
    Step(
        "u2",
        "r2 * ((2 - poisson) * py * (rrc_plastic_radius / r2) ** 2 - (1 - 2 * poisson) * p2)"
        " / modulus",
        when="p2 > py",
        symbol="u_2",
        unit="mm",
        title="Outward displacement of the uncracked rock",
    ),
    Step("rrc", "lining_pressure / (u2 + f * lining_pressure)", when="p2 > py and stable"),
    Step(
        "H",
        "cohesion / tan(friction_angle)",
        symbol="H",
        unit="MPa",
        title="Tension at the tip of the yield condition",
    ),
    Step(
        "rrc_as_published",
        "1 / (f + r2 / (modulus * lining_pressure) * ((1 - 2 * poisson) * p2"
        f" + (2 - poisson) * (p2 + H) * {_SIN} / (1 - {_SIN})"
        f" * (H * (1 - {_SIN}) / (H + p2)) ** (1 / {_SIN})))",
        when="friction_angle > 0 and lining_pressure > 0",
        title="The coefficient as published, for comparison",
        source="The Xiang'an paper, Eq. 32",
    ),
)
