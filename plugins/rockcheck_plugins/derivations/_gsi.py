"""Rock mass properties from the geological strength index. Stresses are in MPa.

The strength is that of Hoek, Carranza-Torres & Corkum (2002), and the modulus that of Hoek &
Diederichs (2006). D is the disturbance. Both are known at second hand, so no equation is numbered.
"""

import numpy as np

from rockcheck import Column, Derivation, Step
from rockcheck_plugins._mechanics.ground import greater_stress

_CRITERION = "Hoek, Carranza-Torres & Corkum 2002"
_MODULUS = "Hoek & Diederichs 2006"


def _mb(gsi: Column, mi: Column, disturbance: Column | float = 0.0) -> Column:
    """mb = mi e^((GSI − 100)/(28 − 14 D))."""
    return mi * np.exp((gsi - 100) / (28 - 14 * disturbance))


def _s(gsi: Column, disturbance: Column | float = 0.0) -> Column:
    """s = e^((GSI − 100)/(9 − 3 D))."""
    return np.exp((gsi - 100) / (9 - 3 * disturbance))


def _a(gsi: Column) -> Column:
    """a = 1/2 + (e^(−GSI/15) − e^(−20/3))/6."""
    return 0.5 + (np.exp(-gsi / 15) - float(np.exp(-100 / 15))) / 6


def _global_strength(intact_strength: Column, hb_mb: Column, hb_s: Column, hb_a: Column) -> Column:
    """σcm = σci [mb + 4s − a (mb − 8s)] (mb/4 + s)^(a − 1)/[2 (1 + a)(2 + a)], in MPa."""
    mb, s, a = hb_mb, hb_s, hb_a
    shape = (mb + 4 * s - a * (mb - 8 * s)) * (mb / 4 + s) ** (a - 1)
    return intact_strength * shape / (2 * (1 + a) * (2 + a))


def _fitted_line(
    sigma_ci: Column, mb: Column, s: Column, a: Column, sigma_v: Column, k0: Column | None
) -> tuple[Column, Column]:
    """The c, and the φ in degrees, that fit the envelope over the stresses around a tunnel."""
    p0 = sigma_v if k0 is None else greater_stress(sigma_v, k0)
    # 0.47 σcm (σcm/p0)^−0.94/σci, multiplied out so that it holds at p0 = 0.
    sigma_3n = 0.47 * _global_strength(sigma_ci, mb, s, a) ** 0.06 * p0**0.94 / sigma_ci
    w = (1 + a) * (2 + a)
    b = (s + mb * sigma_3n) ** (a - 1)
    steepness = 6 * a * mb * b
    c = (
        sigma_ci
        * ((1 + 2 * a) * s + (1 - a) * mb * sigma_3n)
        * b
        / (w * np.sqrt(1 + steepness / w))
    )
    return c, np.degrees(np.arcsin(steepness / (2 * w + steepness)))


def _cohesion(
    intact_strength: Column,
    hb_mb: Column,
    hb_s: Column,
    hb_a: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column | None = None,
) -> Column:
    ratio = horizontal_stress_ratio
    return _fitted_line(intact_strength, hb_mb, hb_s, hb_a, in_situ_stress, ratio)[0]


def _friction_angle(
    intact_strength: Column,
    hb_mb: Column,
    hb_s: Column,
    hb_a: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column | None = None,
) -> Column:
    ratio = horizontal_stress_ratio
    return _fitted_line(intact_strength, hb_mb, hb_s, hb_a, in_situ_stress, ratio)[1]


def _modulus_from_intact(
    gsi: Column, intact_modulus: Column, disturbance: Column | float = 0.0
) -> Column:
    """Erm = Ei [0.02 + (1 − D/2)/(1 + e^((60 + 15 D − GSI)/11))], in MPa."""
    share = (1 - disturbance / 2) / (1 + np.exp((60 + 15 * disturbance - gsi) / 11))
    return np.asarray(intact_modulus * (0.02 + share))


def _modulus(gsi: Column, disturbance: Column | float = 0.0) -> Column:
    """Erm = 100,000 (1 − D/2)/(1 + e^((75 + 25 D − GSI)/11)), in MPa."""
    share = (1 - disturbance / 2) / (1 + np.exp((75 + 25 * disturbance - gsi) / 11))
    return np.asarray(100_000 * share)


_GLOBAL_STRENGTH = (
    "intact_strength * (hb_mb + 4 * hb_s - hb_a * (hb_mb - 8 * hb_s))"
    " * (hb_mb / 4 + hb_s) ** (hb_a - 1) / (2 * (1 + hb_a) * (2 + hb_a))"
)
_FIT = (
    Step("strength", _GLOBAL_STRENGTH, symbol="σ_cm", unit="MPa", title="Rock mass strength"),
    Step(
        "confinement",
        "0.47 * strength / intact_strength * ((max(1, horizontal_stress_ratio) * in_situ_stress"
        " if given(horizontal_stress_ratio) else in_situ_stress) / strength) ** 0.94",
        symbol="σ_3n",
        title="Greatest confinement of the fit, over σci",
    ),
    Step("W", "(1 + hb_a) * (2 + hb_a)", symbol="W", title="Term of the fit"),
    Step("B", "(hb_s + hb_mb * confinement) ** (hb_a - 1)", symbol="B_n", title="Term of the fit"),
    Step("A", "6 * hb_a * hb_mb * B", symbol="A", title="Term of the fit"),
)
_FIT_CONTEXT = ("in_situ_stress", "horizontal_stress_ratio")

FROM_GSI = (
    Derivation(
        target="hb_mb",
        compute=_mb,
        source=_CRITERION,
        steps=[Step("hb_mb", "mi * exp((gsi - 100) / (28 - 14 * disturbance))")],
    ),
    Derivation(
        target="hb_s",
        compute=_s,
        source=_CRITERION,
        steps=[Step("hb_s", "exp((gsi - 100) / (9 - 3 * disturbance))")],
    ),
    Derivation(
        target="hb_a",
        compute=_a,
        source=_CRITERION,
        steps=[Step("hb_a", "0.5 + (exp(-gsi / 15) - exp(-20 / 3)) / 6")],
    ),
    Derivation(
        target="rock_mass_strength",
        compute=_global_strength,
        source=f"Global strength σcm, {_CRITERION}",
        steps=[Step("rock_mass_strength", _GLOBAL_STRENGTH)],
    ),
    Derivation(
        target="cohesion",
        compute=_cohesion,
        source=f"Mohr-Coulomb fit for tunnels, {_CRITERION}",
        context=_FIT_CONTEXT,
        steps=[
            *_FIT,
            Step(
                "cohesion",
                "intact_strength * ((1 + 2 * hb_a) * hb_s + (1 - hb_a) * hb_mb * confinement) * B"
                " / (W * sqrt(1 + A / W))",
            ),
        ],
    ),
    Derivation(
        target="friction_angle",
        compute=_friction_angle,
        source=f"Mohr-Coulomb fit for tunnels, {_CRITERION}",
        context=_FIT_CONTEXT,
        steps=[*_FIT, Step("friction_angle", "asin(A / (2 * W + A))")],
    ),
    Derivation(
        target="modulus",
        compute=_modulus_from_intact,
        source=f"From intact modulus, {_MODULUS}",
        steps=[
            Step(
                "modulus",
                "intact_modulus"
                " * (0.02 + (1 - disturbance / 2) / (1 + exp((60 + 15 * disturbance - gsi) / 11)))",
            )
        ],
    ),
    Derivation(
        target="modulus",
        compute=_modulus,
        source=f"From GSI alone, {_MODULUS}",
        steps=[
            Step(
                "modulus",
                "100 * GPa * (1 - disturbance / 2) / (1 + exp((75 + 25 * disturbance - gsi) / 11))",
            )
        ],
    ),
)
