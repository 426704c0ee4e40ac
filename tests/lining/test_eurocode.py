"""Shear, cracks and the least steel by Eurocode 2, against structuralcodes and by hand."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import fsolve

import rockcheck
from rockcheck.testing import check_model
from rockcheck_plugins.concrete import en1992_concrete
from tests.lining.support import EN_STRIP, at_nodes, project_of, section_of

PLAIN = EN_STRIP | {"rebar_diameter": 0}
EUROPEAN = {
    "models": ["rock_load", "lining", "en1992_concrete"],
    "rulesets": ["en1992-lining"],
    "lining_concrete": "C30/37",
    "rebar_grade": "B500",
}


@pytest.fixture(scope="module")
def ec2():
    return pytest.importorskip("structuralcodes.codes.ec2_2004")


def at_one_node(strip, thrust, moment, shear=0):
    return at_nodes(en1992_concrete, strip, [thrust], [moment], node_shear=[shear])


def strip_of(h, fck, bar, spacing):
    """Sizes are in mm."""
    sizes = {"lining_thickness": h, "rebar_diameter": bar, "rebar_spacing": spacing}
    return EN_STRIP | {k: v / 1e3 for k, v in sizes.items()} | {"lining_cylinder_strength": fck}


def statuses(section):
    return {check.rule.partition("/")[2]: check.status for check in section.checks}


@pytest.mark.parametrize("diameter", [0, (0.006, 0.032)], ids=["plain", "with bars"])
def test_the_steps_give_the_results_in_tension_too(diameter):
    forces = {"node_moment": (-300, 300), "node_thrust": (-2500, 5000), "node_shear": (-400, 400)}
    bars = {"rebar_diameter": diameter, "rebar_spacing": (0.1, 0.4)}
    check_model(en1992_concrete, inputs=EN_STRIP | bars | forces, sections=120)


@pytest.mark.parametrize("thrust", [-300, 0, 900, 6000])
@pytest.mark.parametrize(
    ("h", "fck", "bar", "spacing"), [(250, 25, 32, 100), (400, 30, 20, 200), (800, 50, 20, 180)]
)
def test_shear_without_links_agrees_with_structuralcodes(ec2, h, fck, bar, spacing, thrust):
    area, d = np.pi * bar**2 / 4 * 1000 / spacing, h - 50 - bar / 2
    expected = ec2.VRdc(fck, d, area, 1000, 1350 * thrust, 1000 * h, fck / 1.5) / 1e3
    found = at_one_node(strip_of(h, fck, bar, spacing) | {"load_factor": 1.35}, thrust, 10, -200)
    assert found.shear_utilisation == pytest.approx(1.35 * 200 / expected)


@pytest.mark.parametrize(
    ("thrust", "moment", "resistance"), [(1000, 0, 524.8), (5000, 0, 763.3), (1000, 150, 289.4)]
)
def test_plain_shear_by_hand(thrust, moment, resistance):
    """fcd = 16, fctd = 1.081 and σc,lim = 7.404 MPa. The last has 150 mm in compression."""
    found = at_one_node(PLAIN, thrust, moment, 100)
    assert 100 / found.shear_utilisation == pytest.approx(resistance, abs=0.2)


@pytest.mark.parametrize(("thrust", "moment"), [(-10, 0), (0, 0), (100, 20), (6500, 0)])
def test_plain_concrete_that_is_open_or_crushed_resists_no_shear(thrust, moment):
    assert at_one_node(PLAIN, thrust, moment, 1).shear_utilisation == np.inf


def test_the_node_with_the_least_thrust_can_govern_shear():
    found = at_nodes(en1992_concrete, EN_STRIP, [1500, 0], [0, 0], node_shear=[250, -200])
    assert (found.sheared_at, found.sheared_force) == (1, 200)


def test_forces_with_no_shear_leave_it_unknown():
    forces = {"node_distance": [0, 1], "node_moment": [50, 90], "node_thrust": [900, 900]}
    found = en1992_concrete(**EN_STRIP, **forces)
    assert found.section_utilisation > 0
    assert np.isnan(found.shear_utilisation)


@pytest.mark.parametrize(
    ("h", "fck", "bar", "spacing", "thrust", "moment"),
    [
        (400, 30, 20, 200, 0, 110),
        (400, 30, 20, 200, 800, 260),
        (600, 45, 28, 125, -300, 420),
        (700, 25, 25, 350, 500, 400),
    ],
)
def test_crack_width_agrees_with_structuralcodes(ec2, h, fck, bar, spacing, thrust, moment):
    area, a = np.pi * bar**2 / 4 * 1000 / spacing, 50 + bar / 2
    modulus, y, bars = ec2.Ecm(fck + 8), (np.arange(20_000) + 0.5) / 20_000 * h, np.r_[a, h - a]

    def unbalanced(state):
        """The fibres' forces, for the depth of the neutral axis and the stress at the face."""
        x, top = state
        concrete = np.maximum(top * (1 - y / x), 0) * 1000 * h / y.size
        steel = 200e3 / modulus * top * (1 - bars / x) * area
        return [
            (concrete.sum() + steel.sum()) / 1e3 - thrust,
            (concrete @ (h / 2 - y) + steel @ (h / 2 - bars)) / 1e6 - moment,
        ]

    x, top = fsolve(unbalanced, [h / 4, 10])
    stress, ratio = 200e3 / modulus * top * ((h - a) / x - 1), area / 1000 / ec2.hc_eff(h, h - a, x)
    strain = ec2.eps_sm_eps_cm(stress, 200e3 / modulus, ratio, 0.4, ec2.fctm(fck), 200e3)
    close = spacing <= ec2.w_spacing(50, bar)
    apart = ec2.sr_max_close(50, bar, ratio, 0.8, 0.5) if close else ec2.sr_max_far(h, x)

    found = at_one_node(strip_of(h, fck, bar, spacing) | {"load_factor": 1.35}, thrust, -moment)
    assert found.crack_width == pytest.approx(ec2.wk(apart, strain), rel=1e-3)


def test_a_section_in_pure_tension_cracks_by_the_stress_of_all_its_bars(ec2):
    area = np.pi * 100 * 5
    ratio = area / 1000 / 150
    strain = ec2.eps_sm_eps_cm(600e3 / area, 200e3 / ec2.Ecm(38), ratio, 0.4, ec2.fctm(30), 200e3)
    expected = ec2.sr_max_close(50, 20, ratio, 0.8, 1) * strain
    assert at_one_node(EN_STRIP, -1200, 0).crack_width == pytest.approx(expected, rel=1e-3)


def test_concrete_below_its_tensile_strength_has_no_crack():
    cracking = 2.8965 * 0.4**2 / 6 * 1000
    assert at_one_node(EN_STRIP, 0, cracking - 0.1).crack_width == 0
    assert at_one_node(EN_STRIP, 0, cracking + 0.1).crack_width > 0.1


@settings(max_examples=40)
@given(thrust=st.floats(-1000, 4000), moment=st.floats(0, 500), spacing=st.floats(0.1, 0.4))
def test_more_moment_or_wider_spacing_never_narrows_a_crack(thrust, moment, spacing):
    def width(more_moment, more_spacing):
        strip = EN_STRIP | {"rebar_spacing": spacing + more_spacing}
        return at_one_node(strip, thrust, moment + more_moment).crack_width

    assert width(0, 0.05) >= width(0, 0) - 1e-9
    if thrust >= 0:
        assert width(20, 0) >= width(0, 0) - 1e-9


def test_less_than_the_least_steel_is_plain():
    """As,min is 0.26 × 2.8965/500 × 345 mm, or 520 mm²/m, which Φ10 gives at 151 mm."""
    enough, too_little = (at_one_node(strip_of(400, 30, 10, s), 600, 100, 50) for s in (151, 152))
    plain = at_one_node(PLAIN, 600, 100, 50)
    assert (enough.counts_as_reinforced, too_little.counts_as_reinforced) == (True, False)
    assert enough.section_utilisation < too_little.section_utilisation == plain.section_utilisation
    assert too_little.shear_utilisation == plain.shear_utilisation


def test_a_token_mesh_does_not_mend_a_plain_lining():
    plain, meshed = (section_of(**EUROPEAN, rebar_diameter=bar) for bar in (0, 0.008))
    assert statuses(plain) == statuses(meshed)
    assert statuses(meshed)["utilisation"] == "fail"


def test_size_recommends_no_less_than_the_least_steel():
    study = rockcheck.size(project_of(EUROPEAN), "rebar_diameter", 0.006, 0.032, 0.002)
    bar = study.sections[0]["value"]
    assert np.pi * bar**2 / 4 / 0.2 >= 0.26 * 2.8965 / 500 * (0.45 - bar / 2)


def test_shear_that_needs_links_withholds_the_pass():
    heavy = {"rebar_diameter": 0.028, "rebar_spacing": 0.125, "load_share": 1}
    section = section_of(**EUROPEAN | heavy)
    found = statuses(section)
    assert (found["utilisation"], found["shear"]) == ("pass", "incomplete")
    assert section.verdict == "incomplete"
