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
