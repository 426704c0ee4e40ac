"""Inputs that follow from others."""

import math

import pytest

from tests.plugins.support import derive

GSI = {"gsi": 45, "mi": 10, "intact_strength": 50}


@pytest.mark.parametrize(
    ("given", "name", "expected"),
    [
        ({"span": 10}, "radius", 5),
        ({"span": 10, "height": 8}, "radius", 5),
        ({"span": 10, "height": 12}, "radius", 6),
        ({"radius": 3}, "span", 6),
        ({"unit_weight": 27, "depth": 100}, "in_situ_stress", 2.7),
        ({"shear_modulus": 5000, "poisson": 0.25} | GSI, "modulus", 12_500),
        ({"cohesion": 2, "friction_angle": 30}, "rock_mass_strength", 4 * math.sqrt(3)),
        ({"dilation_angle": 0}, "dilatancy_broken", 1),
        ({"dilation_angle": 30}, "dilatancy_softening", 3),
        ({"dilation_angle": 30, "usc_b": 0.5}, "dilatancy_broken", 3.4),
        (GSI, "hb_mb", 10 * math.exp(-55 / 28)),
        (GSI | {"disturbance": 1}, "hb_mb", 10 * math.exp(-55 / 14)),
        (GSI | {"disturbance": 0.5}, "hb_s", math.exp(-55 / 7.5)),
        (GSI, "hb_a", 0.5 + (math.exp(-3) - math.exp(-20 / 3)) / 6),
        ({"gsi": 75}, "modulus", 50_000),
        ({"gsi": 100, "disturbance": 1}, "modulus", 25_000),
        ({"gsi": 60, "intact_modulus": 10_000}, "modulus", 5200),
        ({"gsi": 75, "intact_modulus": 10_000, "disturbance": 1}, "modulus", 2700),
    ],
)
def test_derived_value(given, name, expected):
    assert derive(**given)[name] == pytest.approx(expected)


def test_global_strength_is_preferred_and_is_that_of_the_fit_up_to_a_quarter_of_the_intact():
    strength = derive(**GSI, in_situ_stress=2.7)["rock_mass_strength"]
    assert strength == derive(**GSI)["rock_mass_strength"]
    # The in-situ stress at which the tunnel's fit reaches σ3 = σci/4.
    fit = derive(**GSI, in_situ_stress=(12.5 / 0.47 / strength**0.06) ** (1 / 0.94))
    line = derive(cohesion=fit["cohesion"], friction_angle=fit["friction_angle"])
    assert line["rock_mass_strength"] == pytest.approx(strength)


@pytest.mark.parametrize(
    ("bq", "expected"),
    [(0, "V"), (250, "V"), (250.5, "IV"), (350, "IV"), (450, "III"), (550, "II"), (551, "I")],
)
def test_rock_class(bq, expected):
    assert derive(bq=bq)["rock_class"] == expected
