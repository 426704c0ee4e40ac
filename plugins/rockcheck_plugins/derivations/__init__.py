"""Inputs that follow from others. Each is filled only where a section does not give it."""

import numpy as np

from rockcheck import Column, Derivation, Texts, hookimpl
from rockcheck_plugins._strength import coulomb, unified
from rockcheck_plugins.derivations._gsi import FROM_GSI

_MPA_PER_KPA = 1e-3
_BQ_CLASS_TOPS = (250, 350, 450, 550)


def _radius(span: Column, height: Column | None = None) -> Column:
    return (span if height is None else np.fmax(span, height)) / 2


def _radius_of_tall(span: Column, height: Column) -> Column:
    return np.where(height > span, height / 2, np.nan)


def _span(radius: Column) -> Column:
    return 2 * radius


def _overburden(unit_weight: Column, depth: Column) -> Column:
    return unit_weight * depth * _MPA_PER_KPA


def _modulus(shear_modulus: Column, poisson: Column) -> Column:
    return 2 * shear_modulus * (1 + poisson)


def _coulomb_strength(cohesion: Column, friction_angle: Column) -> Column:
    return coulomb(cohesion, friction_angle)[1]


def _dilatancy(dilation_angle: Column, usc_b: Column | float = 0.0) -> Column:
    return 1 + unified(0.0, dilation_angle, np.asarray(usc_b))[0]


def _rock_class(bq: Column) -> Texts:
    classes = np.array(["V", "IV", "III", "II", "I"], dtype=object)
    return np.where(np.isnan(bq), "", classes[np.searchsorted(_BQ_CLASS_TOPS, bq)])


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    """In order of preference: a measured modulus before one from GSI, σcm before c and φ."""
    return [
        # Apart from the next, so that a height conflicts with a radius only where it governs.
        Derivation(
            target="radius",
            compute=_radius_of_tall,
            source="Half the height, which is greater than the span",
        ),
        Derivation(
            target="radius",
            compute=_radius,
            source="Half the span, or half the height if that is greater",
            context=("height",),
        ),
        Derivation(target="span", compute=_span, source="Twice the radius"),
        Derivation(
            target="in_situ_stress",
            compute=_overburden,
            source="Weight of the overburden",
            context=("unit_weight",),
        ),
        Derivation(
            target="modulus", compute=_modulus, source="E = 2G (1 + ν)", context=("poisson",)
        ),
        *FROM_GSI,
        Derivation(
            target="rock_mass_strength",
            compute=_coulomb_strength,
            source="Mohr-Coulomb: 2c cos φ/(1 − sin φ)",
        ),
        *(
            Derivation(
                target=target,
                compute=_dilatancy,
                source="Flow rule of Sustainability 14(13), 8099, 2022, Eq. 19",
                context=("usc_b",),
            )
            for target in ("dilatancy_softening", "dilatancy_broken")
        ),
        Derivation(
            target="rock_class",
            compute=_rock_class,
            source="BQ classes of JTG 3370.1-2018, not confirmed against its text",
        ),
    ]
