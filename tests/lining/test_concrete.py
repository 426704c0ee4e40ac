"""The concrete codes, against equilibrium, fibres, structuralcodes and their own steps."""

import sys

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from rockcheck.testing import check_model
from rockcheck_plugins.concrete import en1992_concrete, jtg_concrete
from tests.lining.support import EN_STRIP, JTG_STRIP, at_nodes

BARS = {
    "lining_thickness": (0.25, 0.8),
    "rebar_spacing": (0.1, 0.3),
    "rebar_cover": (0.01, 0.07),
    "rebar_strength": (300, 500),
    "rebar_modulus": (200e3, 210e3),
}
PLAIN = JTG_STRIP | {"rebar_diameter": 0}


@pytest.mark.parametrize("diameter", [0, (0.012, 0.032)], ids=["plain", "reinforced"])
@pytest.mark.parametrize("moment", [30, 900])
@pytest.mark.parametrize(
    ("model", "strip"), [(jtg_concrete, JTG_STRIP), (en1992_concrete, EN_STRIP)], ids=["jtg", "en"]
)
def test_it_conforms_and_its_steps_give_its_results(model, strip, moment, diameter):
    forces = {"node_moment": (-moment, moment), "node_thrust": (50, 3000)}
    check_model(model, inputs=strip | BARS | forces | {"rebar_diameter": diameter}, sections=60)


@pytest.mark.parametrize(("ratio", "alpha"), [(0.04, 1), (0.1, 0.954), (0.16, 0.845), (0.2, 0.75)])
def test_plain_compression_follows_the_codes_table(ratio, alpha):
    found = at_nodes(jtg_concrete, PLAIN, [1000], [-1000 * ratio * 0.5])
    assert found.plain_compression_factor == pytest.approx(alpha * 29.5 * 0.5, abs=0.01)
    assert found.plain_tension_factor == np.inf


@pytest.mark.parametrize("thrust", [0, -10])
def test_with_no_thrust_plain_concrete_fails_and_reinforced_has_no_answer(thrust):
    assert at_nodes(jtg_concrete, PLAIN, [900, thrust], [0, 0]).plain_tension_factor == 0
    plain = EN_STRIP | {"rebar_diameter": 0}
    assert at_nodes(en1992_concrete, plain, [900, thrust], [0, 0]).section_utilisation == np.inf
    with pytest.raises(ValueError, match="no thrust"):
        at_nodes(jtg_concrete, JTG_STRIP, [900, thrust], [0, 0])


@given(e0=st.floats(0.17, 0.27))
def test_at_large_eccentricity_the_failing_section_is_in_equilibrium(e0):
    failing = at_nodes(jtg_concrete, JTG_STRIP, [1000], [1000 * e0]).reinforced_factor  # MN
    x = failing / 36.9
    assert 0.1 <= x <= 0.55 * 0.45
    assert failing * e0 == pytest.approx(failing * (0.25 - x / 2) + 400 * 0.0019 * 0.4)


def test_the_capacity_falls_with_eccentricity_and_has_no_jump():
    e0 = np.geomspace(1e-4, 50, 4000)[:, None]
    factors = at_nodes(jtg_concrete, JTG_STRIP, 1000 + 0 * e0, 1000 * e0).reinforced_factor
    steps = factors[1:] / factors[:-1]
    assert steps.max() <= 1 + 1e-12
    assert steps.min() > 0.98


def test_each_check_names_its_own_node():
    thrust, moment, shear = [4000, 300, 900], [10, -150, 20], [0, 5, -250]
    found = at_nodes(jtg_concrete, JTG_STRIP, thrust, moment, node_shear=shear)
    assert (found.crack_at, found.crack_moment, found.shear_at) == (1, -150, 2)
    assert found.shear_factor == pytest.approx(0.07 * 29.5 * 0.45 / 0.25)
    each = [
        at_nodes(jtg_concrete, JTG_STRIP, [n], [m]).reinforced_factor
        for n, m in zip(thrust, moment, strict=True)
    ]
    assert (found.reinforced_factor, found.reinforced_at) == (min(each), np.argmin(each))


def test_cracks_start_at_the_codes_eccentricity_and_smooth_bars_widen_them():
    def width(e0, **changes):
        return at_nodes(jtg_concrete, JTG_STRIP | changes, [1000], [1000 * e0]).crack_width

    assert width(0.247) == 0 < width(0.248)
    assert width(0.4, rebar_grade="HPB300") == pytest.approx(width(0.4) / 0.7)


def test_a_weaker_concrete_than_its_grade_is_weaker_in_bending_too():
    found = at_nodes(jtg_concrete, JTG_STRIP | {"lining_compressive_strength": 14.75}, [1e3], [300])
    assert found.concrete_bending_strength == pytest.approx(36.9 / 2)


def test_the_plain_eurocode_section():
    plain = EN_STRIP | {"rebar_diameter": 0, "load_factor": 1.35}
    found = at_nodes(en1992_concrete, plain, [1000, 1000], [0, -100])
    assert found.section_utilisation == pytest.approx(1.35 / (16 * 0.2))
    assert at_nodes(en1992_concrete, plain, [1000], [200]).section_utilisation == np.inf


def test_the_least_eccentricity():
    centred, least = (at_nodes(en1992_concrete, EN_STRIP, [5000], [m]) for m in (0, 100))
    assert centred.section_utilisation == least.section_utilisation


@settings(max_examples=40)
@given(depth=st.floats(0.02, 0.47))
def test_forces_summed_over_fibres_use_the_eurocode_section_fully(depth):
    y = (np.arange(4000) + 0.5) / 4000 * 0.4
    curvature = 0.0035 / depth if depth <= 0.4 else 0.002 / (depth - 0.4 * 3 / 7)
    concrete = 20 * (1 - (1 - np.clip(curvature * (depth - y) / 0.002, 0, 1)) ** 2) * 0.4 / 4000
    bars = np.array([0.06, 0.34])
    steel = np.clip(200e3 * curvature * (depth - bars), -500 / 1.15, 500 / 1.15) * np.pi * 5e-4
    thrust, moment = concrete.sum() + steel.sum(), concrete @ (0.2 - y) + steel @ (0.2 - bars)
    found = at_nodes(en1992_concrete, EN_STRIP, [1000 * thrust], [1000 * moment])
    assert found.section_utilisation == pytest.approx(1, rel=1e-4)


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info >= (3, 14), reason="structuralcodes does not install")
@pytest.mark.parametrize(("h", "fck", "bar", "thrust"), [(300, 25, 16, 400), (600, 45, 28, 7000)])
def test_structuralcodes_agrees(h, fck, bar, thrust):
    from structuralcodes import sections
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement_line
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004

    steel = ReinforcementEC2_2004(fyk=500, Es=200_000, ftk=500, epsuk=0.075)
    strip = RectangularGeometry(1000, h, ConcreteEC2_2004(fck=fck, alpha_cc=1))
    for side in (-1, 1):
        level = side * (h / 2 - 50 - bar / 2)
        strip = add_reinforcement_line(strip, (-400, level), (400, level), bar, steel, n=5)
    section = sections.BeamSection(strip)
    expected = abs(section.section_calculator.calculate_bending_strength(n=-1e3 * thrust).m_y) / 1e6

    ours = {
        "lining_thickness": h / 1e3,
        "lining_cylinder_strength": fck,
        "rebar_diameter": bar / 1e3,
    }

    def spare(moment):
        return (
            at_nodes(en1992_concrete, EN_STRIP | ours, [thrust], [moment]).section_utilisation - 1
        )

    assert brentq(spare, 1, 1e4) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("diameter", [0, 0.02])
@pytest.mark.parametrize(
    ("model", "strip"), [(jtg_concrete, JTG_STRIP), (en1992_concrete, EN_STRIP)], ids=["jtg", "en"]
)
def test_forces_at_the_ends_of_their_range_are_judged_right(model, strip, diameter):
    ends = [1e-30, 1e-9, 1, 1e9, 1e30]
    for thrust in ends:
        for moment in [0, *ends]:
            found = at_nodes(model, strip | {"rebar_diameter": diameter}, [thrust], [moment])
            results = attrs.asdict(found)
            factors = [value for name, value in results.items() if name.endswith("_factor")]
            factor = np.nanmin(factors) if factors else 1 / found.section_utilisation
            assert factor >= 0
            if max(thrust, moment) >= 1e9:
                assert factor < 1e-3, (thrust, moment)
            elif diameter:
                assert factor > 10, (thrust, moment)
