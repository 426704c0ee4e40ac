"""Ground and support in equilibrium."""

import math

import attrs
import pytest
from scipy.optimize import brentq

from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.seepage import seepage
from tests.plugins.cases import ROADWAY, TUTORIAL
from tests.plugins.support import GROUND_MODELS, MODELS, RANGES, messages, random_sections

model = convergence_on(mohr_coulomb)
BARE = mohr_coulomb(**TUTORIAL)
PLACED = TUTORIAL | {"install_distance": 3}
SHOTCRETE = {
    "shotcrete_thickness": 0.2,
    "shotcrete_modulus": 20_000,
    "shotcrete_poisson": 0.2,
    "shotcrete_strength": 30,
}
SETS = {
    "steel_set_area": 0.005,
    "steel_set_spacing": 1.25,
    "steel_set_modulus": 207_000,
    "steel_set_strength": 245,
}
BOLTS = {
    "bolt_length": 4,
    "bolt_spacing": 1.5,
    "bolt_diameter": 0.025,
    "bolt_modulus": 207_000,
    "bolt_capacity": 0.267,
    "bolt_slip": 0.143,
}
CUSTOM = {"custom_support_capacity": 0.354, "custom_support_strain": 0.2}
SPRINGS = {
    "shotcrete": (
        SHOTCRETE,
        20_000 * (36 - 5.8**2) / (1.2 * 6 * (0.6 * 36 + 5.8**2)),
        30 * (1 - 5.8**2 / 36) / 2,
    ),
    "steel sets": (SETS, 207_000 * 0.005 / (1.25 * 36), 245 * 0.005 / (1.25 * 6)),
    "bolts": (BOLTS, 1 / (2.25 * (16 / (math.pi * 0.025**2 * 207_000) + 0.143)), 0.267 / 2.25),
    "custom support": (CUSTOM, 0.354 / 0.012, 0.354),
}


def cautions(section):
    return " ".join(messages(model.cautions, model, section))


def explained(supported, section):
    defaults = {"ldp": "vlachopoulos"}
    return " ".join(supported.explain(defaults | section | attrs.asdict(supported(**section))))


@pytest.mark.parametrize("name", SPRINGS)
def test_each_element(name):
    inputs, stiffness, capacity = SPRINGS[name]
    found = model(**PLACED, **inputs)
    assert (found.support_stiffness, found.support_capacity) == pytest.approx((stiffness, capacity))
    assert found.governing_support == name


def test_elements_add_up_until_the_first_yields():
    found = model(**PLACED, **SHOTCRETE, **SETS, **BOLTS, **CUSTOM)
    stiffness = sum(spring[1] for spring in SPRINGS.values())
    assert found.support_capacity == pytest.approx(stiffness * 245 * 6 / 207_000)
    assert found.governing_support == "steel sets"


@pytest.mark.parametrize("name", GROUND_MODELS)
def test_demand_is_where_the_line_meets_the_curve(name):
    for section in random_sections(f"convergence on {name}", 8):
        found = MODELS[f"convergence on {name}"](**section)
        ground = {key: value for key, value in section.items() if key in RANGES[name]}

        def gap(pressure, ground=ground, found=found):
            moved = MODELS[name](**ground, support_pressure=pressure).wall_displacement
            return min(moved, 1e3) - found.install_convergence - pressure / found.support_stiffness

        demand = brentq(gap, 0, 1.3 * section["in_situ_stress"], xtol=1e-13) if gap(0) > 0 else 0
        assert found.support_demand == pytest.approx(demand, rel=1e-9)
        expected = MODELS[name](**ground, support_pressure=found.wall_pressure)
        assert found.wall_pressure == min(found.support_demand, found.support_capacity)
        assert found.plastic_radius == expected.plastic_radius


@pytest.mark.parametrize(
    ("ldp", "share"),
    [
        ("vlachopoulos", lambda r: 1 - (1 - math.exp(-0.15 * r) / 3) * math.exp(-0.75 / r)),
        ("panet", lambda _: 0.25 + 0.75 * (1 - 0.6**2)),
        ("chern", lambda _: (1 + math.exp(-0.5 / 1.1)) ** -1.7),
    ],
)
def test_longitudinal_profiles(ldp, share):
    section = PLACED | CUSTOM | {"ldp": ldp}
    expected = share(BARE.plastic_radius / 6) * BARE.wall_displacement
    assert model(**section).install_convergence == pytest.approx(expected)
    assert ("Panet" in cautions(section)) == (ldp == "panet")
    assert ldp.capitalize() in explained(model, section)


def test_elastic_ground():
    found = model(**TUTORIAL | {"cohesion": 5}, **CUSTOM, install_displacement=0.03)
    compliance = 1.3 * 6 / TUTORIAL["modulus"]
    assert found.wall_pressure == pytest.approx(
        (1.62 * compliance - 0.03) / (compliance + 1 / 29.5)
    )
    assert found.plastic_radius == 6


def test_a_support_that_yields_holds_its_capacity():
    section = PLACED | CUSTOM | {"custom_support_capacity": 0.05}
    found = model(**section)
    assert found.support_safety_factor < 1
    assert found.plastic_radius == mohr_coulomb(**TUTORIAL, support_pressure=0.05).plastic_radius
    assert "yields" in explained(model, section)


def test_a_support_placed_after_all_movement_carries_nothing():
    section = TUTORIAL | CUSTOM | {"install_displacement": 0.2}
    found = model(**section)
    assert (found.support_safety_factor, found.plastic_radius) == (math.inf, BARE.plastic_radius)
    assert "carries no load" in cautions(section)
    assert "carries no load" in explained(model, section)


def test_ground_that_cannot_stand_unsupported_needs_a_displacement():
    section = TUTORIAL | SHOTCRETE | {"cohesion": 0}
    with pytest.raises(ValueError, match="give install_displacement"):
        model(**section, install_distance=3)
    assert model(**section, install_displacement=0.1).support_safety_factor > 1


def test_ground_that_collapses_before_it_loads_the_support_fails():
    flooded = ROADWAY | {"residual_cohesion": 0.1, "pore_pressure": 4}
    section = flooded | {"custom_support_capacity": 9, "custom_support_strain": 1}
    section |= {"install_displacement": 1e4}
    found = convergence_on(seepage)(**section)
    assert (found.stable, found.support_safety_factor) == (False, 0)
    assert "loses its equilibrium" in explained(convergence_on(seepage), section)


@pytest.mark.parametrize("missing", [*SHOTCRETE, *SETS, *BOLTS, *CUSTOM])
def test_a_half_specified_support_names_what_it_lacks(missing):
    section = PLACED | SHOTCRETE | SETS | BOLTS | CUSTOM
    del section[missing]
    (message,) = messages(model.invalid, model, section)
    assert f"give {missing}," in message


@pytest.mark.parametrize("element", [SHOTCRETE, SETS, BOLTS])
def test_a_size_of_zero_means_none(element):
    size, *others = element
    expected = model(**PLACED, **CUSTOM).support_safety_factor
    for given in (element, {others[-1]: element[others[-1]]}):
        assert model(**PLACED, **CUSTOM, **given | {size: 0}).support_safety_factor == expected


def test_bolts_without_a_stiffness_give_no_support():
    section = PLACED | CUSTOM | {"bolt_length": 4, "bolt_spacing": 1, "bolt_capacity": 0.2}
    assert model(**section).support_capacity == pytest.approx(0.354)
    assert "bolts give no support" in cautions(section)
    assert not cautions(PLACED | BOLTS)


def test_no_support_has_no_safety_factor():
    found = model(**TUTORIAL)
    assert (found.plastic_radius, found.governing_support) == (BARE.plastic_radius, "none")
    assert math.isnan(found.support_safety_factor)
    assert "no support is given" in cautions(TUTORIAL)
    assert "No support" in explained(model, TUTORIAL)


def test_install_displacement_beats_install_distance():
    section = PLACED | CUSTOM | {"install_displacement": 0.01}
    assert model(**section).install_convergence == 0.01
    assert "give only one" in cautions(section)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (TUTORIAL | CUSTOM, "no start"),
        (PLACED | SHOTCRETE | {"shotcrete_thickness": 200}, "fills the opening"),
    ],
)
def test_invalid(section, words):
    (message,) = messages(model.invalid, model, section)
    assert words in message
