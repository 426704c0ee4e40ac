"""Rock mass properties from the geological strength index."""

import numpy as np

from rockcheck import Column, Derivation
from rockcheck_plugins._mechanics.ground import greater_stress

_CRITERION = "Hoek, Carranza-Torres & Corkum 2002"
_MODULUS = "Hoek & Diederichs 2006"


def _mb(gsi: Column, mi: Column, disturbance: Column | float = 0.0) -> Column:
    return mi * np.exp((gsi - 100) / (28 - 14 * disturbance))


def _s(gsi: Column, disturbance: Column | float = 0.0) -> Column:
    return np.exp((gsi - 100) / (9 - 3 * disturbance))


def _a(gsi: Column) -> Column:
    return 0.5 + (np.exp(-gsi / 15) - float(np.exp(-100 / 15))) / 6


def _global_strength(intact_strength: Column, hb_mb: Column, hb_s: Column, hb_a: Column) -> Column:
    mb, s, a = hb_mb, hb_s, hb_a
    shape = (mb + 4 * s - a * (mb - 8 * s)) * (mb / 4 + s) ** (a - 1)
    return intact_strength * shape / (2 * (1 + a) * (2 + a))


def _fitted_line(
    strength: Column, mb: Column, s: Column, a: Column, stress: Column
) -> tuple[Column, Column]:
    """The cohesion and friction angle that fit the envelope over the stresses around a tunnel."""
    confinement = 0.47 * _global_strength(strength, mb, s, a) ** 0.06 * stress**0.94 / strength
    weight = (1 + a) * (2 + a)
    power = (s + mb * confinement) ** (a - 1)
    steepness = 6 * a * mb * power
    intercept = strength * ((1 + 2 * a) * s + (1 - a) * mb * confinement) * power
    return (
        intercept / (weight * np.sqrt(1 + steepness / weight)),
        np.degrees(np.arcsin(steepness / (2 * weight + steepness))),
    )


def _greater(stress: Column, ratio: Column | None) -> Column:
    return stress if ratio is None else greater_stress(stress, ratio)


def _cohesion(
    intact_strength: Column,
    hb_mb: Column,
    hb_s: Column,
    hb_a: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column | None = None,
) -> Column:
    stress = _greater(in_situ_stress, horizontal_stress_ratio)
    return _fitted_line(intact_strength, hb_mb, hb_s, hb_a, stress)[0]


def _friction_angle(
    intact_strength: Column,
    hb_mb: Column,
    hb_s: Column,
    hb_a: Column,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column | None = None,
) -> Column:
    stress = _greater(in_situ_stress, horizontal_stress_ratio)
    return _fitted_line(intact_strength, hb_mb, hb_s, hb_a, stress)[1]


def _modulus_from_intact(
    gsi: Column, intact_modulus: Column, disturbance: Column | float = 0.0
) -> Column:
    share = (1 - disturbance / 2) / (1 + np.exp((60 + 15 * disturbance - gsi) / 11))
    return np.asarray(intact_modulus * (0.02 + share))


def _modulus(gsi: Column, disturbance: Column | float = 0.0) -> Column:
    share = (1 - disturbance / 2) / (1 + np.exp((75 + 25 * disturbance - gsi) / 11))
    return np.asarray(100_000 * share)


FROM_GSI = (
    Derivation(target="hb_mb", compute=_mb, source=_CRITERION),
    Derivation(target="hb_s", compute=_s, source=_CRITERION),
    Derivation(target="hb_a", compute=_a, source=_CRITERION),
    Derivation(
        target="rock_mass_strength",
        compute=_global_strength,
        source=f"Global strength σcm, {_CRITERION}",
    ),
    Derivation(
        target="cohesion",
        compute=_cohesion,
        source=f"Mohr-Coulomb fit for tunnels, {_CRITERION}",
        context=("in_situ_stress", "horizontal_stress_ratio"),
    ),
    Derivation(
        target="friction_angle",
        compute=_friction_angle,
        source=f"Mohr-Coulomb fit for tunnels, {_CRITERION}",
        context=("in_situ_stress", "horizontal_stress_ratio"),
    ),
    Derivation(
        target="modulus", compute=_modulus_from_intact, source=f"From intact modulus, {_MODULUS}"
    ),
    Derivation(target="modulus", compute=_modulus, source=f"From GSI alone, {_MODULUS}"),
)
