import attrs
import numpy as np
import pytest

from rockcheck import Notice
from rockcheck._plugins.catalog import load_catalog
from rockcheck.testing import check_model, check_rule
from tests.extending.kit import model, solve
from tests.support import write_ruleset

BUILT_IN = {
    f"{entry.name} {base}".strip(): variant
    for entry in load_catalog().models.values()
    if entry.plugin.built_in
    for base, variant in entry.variants.items()
    # These are too slow for so many sections, or need a table. Their own tests run the same check.
    if entry.name not in ("lining", "plane_strain", "wedge")
}


@pytest.mark.parametrize("name", BUILT_IN)
def test_our_own_models_conform(name):
    assert check_model(BUILT_IN[name], sections=1000) is None


def moving(displacement):
    return model(solve=lambda g: attrs.evolve(solve(g), wall_displacement=displacement(g)))


def mutate(given):
    given.radius.flags.writeable = True
    given.radius[:] += 1
    return given.squeeze


@pytest.mark.parametrize(
    ("faulty", "expected"),
    [
        (moving(lambda g: g.squeeze[:, None]), "shape"),
        (moving(lambda g: np.sqrt(g.radius - 50)), "NaN with no explanation.*radius="),
        (moving(lambda g: np.multiply(g.radius, 2, out=g.radius)), "untouched"),
        (moving(mutate), "untouched"),
        (moving(lambda g: np.random.default_rng().random(g.radius.size)), "not deterministic"),
        (moving(lambda g: g.squeeze / g.squeeze.max()), "between a batch and one by one"),
        (moving(lambda g: g.support_pressure), "more support gives more displacement"),
        (moving(lambda g: 1 if g.radius > 2 else 0), "truth value"),
        (model(invalid=[Notice("never", lambda radius: radius > 0)]), "Narrow the ranges"),
    ],
)
def test_each_breach_is_caught(faulty, expected):
    with pytest.raises(AssertionError, match=expected):
        check_model(faulty)


def test_a_nan_is_explained_by_a_notice_or_avoided_by_a_range():
    rooted = moving(lambda g: np.sqrt(g.radius - 50))
    explained = attrs.evolve(rooted, invalid=[Notice("small", lambda radius: radius < 50)])
    assert check_model(explained) is None
    assert check_model(rooted, inputs={"radius": (50, 60), "squeeze": 5}) is None


def test_a_rule_is_tested_on_stated_inputs_and_results(tmp_path):
    stated = {"radius": 2, "plastic_radius": "400 cm", "bolt_length": 2.5}
    assert check_rule("bolting/bolt-length", **stated).status == "pass"
    assert check_rule("bolting/bolt-length", stated, parameters={"anchorage": 1}).min == 3
    path = write_ruleset(tmp_path, {"value": "radius", "max": 1})
    assert check_rule("firm/r1", ruleset=path, radius=2).utilisation == 2
    with pytest.raises(AssertionError, match="bolting/bolt-length"):
        check_rule("bolting/bolt-lenght", radius=2)
