"""What one input says of the ground must not be lost because a model reads another."""

import pytest

from tests.safeguards.support import LINED, PASSES, outcome, section_of

GROUND = {
    "models": ["mohr_coulomb"],
    "rulesets": ["ground", "bolting"],
    "span": 10,
    "overburden": 200,
    "unit_weight": 24,
    "modulus": 3000,
    "poisson": 0.3,
    "cohesion": 0.7,
    "friction_angle": 36,
    "bolt_length": 5,
}
STRONG = {"modulus": 18_000, "cohesion": 2.5, "friction_angle": 48}
DRAINED = {**LINED, **GROUND, "drained": True}
DRAINED |= {key: LINED[key] + GROUND[key] for key in ("models", "rulesets")}


@pytest.mark.parametrize(
    ("design", "changes", "caution"),
    [
        (DRAINED, {"water_head": 180}, "ground.dry-under-water"),
        (DRAINED, {"water_head": 40}, None),
        (DRAINED, {"water_head": 180, "pore_pressure": 0}, None),
        (DRAINED, {"water_head": 180, "cohesion": 4}, None),
        (GROUND, {"in_situ_stress": 5, "max_overburden": 900}, "ground.cover-not-felt"),
        (GROUND, {"depth": 205, "overburden": 400}, "ground.cover-not-felt"),
        (GROUND, {"in_situ_stress": 6.2, "max_overburden": 250}, None),
        (GROUND, {"max_overburden": 250}, None),
        (GROUND, {"in_situ_stress": 4}, None),
        (GROUND, {**STRONG, "rock_class": "V"}, "ground.better-than-its-class"),
        (GROUND, {**STRONG, "rmr": 15}, "ground.better-than-its-class"),
        (GROUND, {**STRONG, "rock_class": "IV"}, None),
        (GROUND, {"modulus": 18_000, "rmr": 15}, None),
    ],
)
def test_a_ground_model_that_misses_what_another_input_says(design, changes, caution):
    expected = ("pass", [], [caution]) if caution else PASSES
    assert outcome(section_of(design, changes)) == expected


THICK = {**LINED, "lining_thickness": 0.6}


@pytest.mark.parametrize(
    ("changes", "cautions"),
    [
        ({"pore_pressure": 3, "external_water_pressure": 0.002}, ["lining.token-water"]),
        ({"pore_pressure": 3, "water_head": 0}, ["lining.token-water"]),
        ({"pore_pressure": 0.05, "external_water_pressure": 0.02}, []),
        ({"pore_pressure": 0.5, "water_head": 50, "water_reduction": 0.2}, []),
        ({"pore_pressure": 3, "water_head": 0, "drained": True}, []),
    ],
)
def test_a_token_of_water_does_not_stand_for_the_pore_pressure(changes, cautions):
    assert outcome(section_of(THICK, changes)) == ("pass", [], cautions)


SLIDING = {"load_friction_angle": 55, "slip_friction_ratio": 0.8}
BARTON = {"load_method": "barton", "rock_class": None, "q_value": 1, "jn": 9, "jr": 1.5}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"rock_cover": 3}, ("incomplete", ["rock-load.no-arch"], [])),
        ({"rock_cover": 3, **BARTON}, ("incomplete", ["rock-load.no-arch"], [])),
        ({"rock_cover": 12}, ("pass", [], ["rock-load.thin-arch"])),
        ({"rock_cover": 8, **BARTON}, ("pass", [], ["rock-load.thin-arch"])),
        ({"rock_cover": 40}, PASSES),
        ({"rock_cover": 4, "overburden": 5, **SLIDING}, PASSES),
    ],
)
def test_a_deep_load_needs_rock_to_arch_in(changes, expected):
    assert outcome(section_of(LINED, changes)) == expected
