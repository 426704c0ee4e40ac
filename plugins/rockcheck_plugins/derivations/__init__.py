"""Inputs that follow from others. Each is filled only where a section does not give it."""

import numpy as np

from rockcheck import Column, Derivation, Measurement, Step, Texts, hookimpl
from rockcheck_plugins._mechanics.ground_class import CLASSES, class_of_bq
from rockcheck_plugins._mechanics.strength import coulomb, unified, unified_slope_formula
from rockcheck_plugins.derivations._gsi import FROM_GSI
from rockcheck_plugins.derivations._measured import MEASURED
from rockcheck_plugins.derivations._site import OF_THE_SITE
from rockcheck_plugins.shapes import FROM_SHAPE


def _modulus(shear_modulus: Column, poisson: Column) -> Column:
    return 2 * shear_modulus * (1 + poisson)


def _coulomb_strength(cohesion: Column, friction_angle: Column) -> Column:
    return coulomb(cohesion, friction_angle)[1]


def _dilatancy(dilation_angle: Column, usc_b: Column | float = 0.0) -> Column:
    return 1 + unified(0.0, dilation_angle, np.asarray(usc_b))[0]


def _rock_class(bq: Column) -> Texts:
    names = np.array(["", *CLASSES], dtype=object)
    return np.asarray(names[np.nan_to_num(class_of_bq(bq)).astype(int)])


@hookimpl
def rockcheck_safeguards() -> list[Measurement]:
    return list(MEASURED)


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    """In order of preference: a measured modulus before one from GSI, σcm before c and φ."""
    return [
        *FROM_SHAPE,
        *OF_THE_SITE,
        Derivation(
            target="modulus",
            compute=_modulus,
            source="E = 2G (1 + ν)",
            context=("poisson",),
            steps=[Step("modulus", "2 * shear_modulus * (1 + poisson)")],
        ),
        *FROM_GSI,
        Derivation(
            target="rock_mass_strength",
            compute=_coulomb_strength,
            source="Mohr-Coulomb: 2c cos φ/(1 − sin φ)",
            steps=[
                Step(
                    "rock_mass_strength",
                    "2 * cohesion * cos(friction_angle) / (1 - sin(friction_angle))",
                )
            ],
        ),
        *(
            Derivation(
                target=target,
                compute=_dilatancy,
                source="Flow rule of Sustainability 14(13), 8099, 2022, Eq. 19",
                context=("usc_b",),
                steps=[Step(target, unified_slope_formula("dilation_angle"))],
            )
            for target in ("dilatancy_softening", "dilatancy_broken")
        ),
        Derivation(
            target="rock_class",
            compute=_rock_class,
            source="BQ classes of JTG 3370.1-2018, Table 3.6.4",
            steps=[
                Step(
                    "rock_class",
                    "'I' if bq > 550 else 'II' if bq > 450 else 'III' if bq > 350"
                    " else 'IV' if bq > 250 else 'V'",
                )
            ],
        ),
    ]
