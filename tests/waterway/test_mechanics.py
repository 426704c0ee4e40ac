"""The three models against worked values, an independent solution, and what must always hold."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import liners
from rockcheck.testing import check_derivation, check_model
from rockcheck_plugins import waterway
from rockcheck_plugins.waterway import cracked_lining, dewatered_lining, steel_liner
from tests.waterway.rings import hoop_stresses

INCH, PSI = 0.0254, 0.00689476
ROCK = {
    "radius": 3,
    "rock_shares_pressure": True,
    "lining_modulus": 30_000,
    "design_rrc": 931.4,
    "minimum_principal_stress": 8,
    "rock_cover": 400,
    "slope_angle": 0,
    "unit_weight": 26,
}
BARS = ROCK | {
    "internal_pressure": 1,
    "surge_pressure": 1,
    "lining_thickness": 0.5,
    "rebar_layers": 2,
    "rebar_diameter": 0.025,
    "rebar_spacing": 0.15,
    "rebar_cover": 0.075,
    "rebar_modulus": 200_000,
    "contact_gap": 0,
}
LINER = ROCK | {
    "internal_pressure": 2.5,
    "surge_pressure": 3,
    "liner_radius": 2.4,
    "liner_thickness": 0.022,
    "liner_corrosion_allowance": 0,
    "liner_yield_strength": 345,
    "liner_tensile_strength": 490,
    "weld_efficiency": 1,
    "contact_gap": 0.0003 * 2.4,
}
RING = {"radius": 3, "internal_pressure": 0, "lining_thickness": 0.3, "lining_modulus": 33_000}


def bars(**changes):
    return cracked_lining(**BARS | changes)


def liner(**changes):
    return steel_liner(**LINER | changes)


def ring(**changes):
    return dewatered_lining(**RING | changes)


def test_bars_share_the_pressure_as_worked_separately():
    found = bars(pore_pressure=0.5, permeability=1e-7)
    assert found.rebar_stress == pytest.approx(71.7, abs=0.05)
    assert found.crack_spacing == pytest.approx(0.342, abs=5e-4)
    assert found.hoop_crack_width == pytest.approx(0.208, abs=5e-4)
    assert found.leakage == pytest.approx(9.07e-6, abs=5e-9)
    assert bars(rock_shares_pressure=False).rebar_stress == pytest.approx(485.5, abs=0.05)


def test_a_cracked_lining_is_no_seal():
    unlined = 2 * math.pi * 1e-7 * (0.5 / 0.00981) / math.log(2 * 0.5 / 0.00981 / 3)
    assert 0.998 < bars(pore_pressure=0.5, permeability=1e-7).leakage / unlined < 1


def test_leakage_has_no_value_under_a_low_water_table():
    assert math.isnan(bars(pore_pressure=0.05, permeability=1e-7).leakage)


def test_a_liner_shares_the_pressure_as_worked_separately():
    found = liner()
    assert (found.liner_stress, found.liner_free_stress) == pytest.approx((179.7, 327.3), abs=0.05)


@pytest.mark.parametrize("layers", [1, 2])
@pytest.mark.parametrize(("modulus", "gap"), [(1000, 0), (3500, 0), (20_000, 0), (20_000, 0.001)])
def test_bars_agree_with_finite_elements(layers, modulus, gap):
    area = math.pi * 0.025**2 / 4 / 0.15
    hoops = [(2.5875, area, 200_000), (2.9125, area, 200_000)][:layers]
    expected = hoop_stresses(3, hoops, 3, 30_000, modulus, 0.25, gap)[0]
    found = bars(rebar_layers=layers, design_rrc=modulus / 3.75, contact_gap=gap)
    assert found.rebar_stress == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize("thickness", [0.012, 0.03])
@pytest.mark.parametrize(("modulus", "gap"), [(1000, 0.00072), (8000, 0.00072), (20_000, 0.002)])
def test_a_liner_agrees_with_finite_elements(thickness, modulus, gap):
    hoop = (2.4, thickness, 206_000 / 0.91)
    (expected,) = hoop_stresses(3 * 2.4, [hoop], 3, 30_000, modulus, 0.25, gap)
    found = liner(liner_thickness=thickness, design_rrc=modulus / 3.75, contact_gap=gap)
    assert found.liner_stress == pytest.approx(expected, rel=0.003)


def test_rock_beyond_a_gap_that_never_closes_takes_nothing():
    found = liner(contact_gap=0.01)
    assert (found.liner_stress, found.rock_pressure) == (found.liner_free_stress, 0)


def test_the_softer_of_two_resistance_coefficients_is_taken():
    assert bars(rrc=400).rebar_stress == bars(design_rrc=400, rrc=2000).rebar_stress


@pytest.mark.parametrize(
    "lacking",
    [
        {"rock_shares_pressure": False},
        {"contact_gap": None},
        {"minimum_principal_stress": None},
        {"design_rrc": None},
        {"rock_cover": None},
        {"rock_cover": 17},
        {"minimum_principal_stress": 0},
    ],
    ids=str,
)
@pytest.mark.parametrize("model", [bars, liner])
def test_the_rock_is_credited_only_on_every_condition(model, lacking):
    assert model().rock_credited
    assert (model(**lacking).rock_credited, model(**lacking).rock_pressure) == (False, 0)


@pytest.mark.parametrize(
    ("stress", "surge", "credited"), [(1.3, 1.18, True), (1.29, 1, False), (1.3, 1.19, False)]
)
def test_bars_need_confinement_both_static_and_at_surge(stress, surge, credited):
    assert bars(minimum_principal_stress=stress, surge_pressure=surge).rock_credited == credited


def test_a_liner_gives_the_rock_no_more_than_it_confines():
    assert liner(minimum_principal_stress=0.65).rock_pressure == pytest.approx(0.5)
    assert liner(rock_cover=20, slope_angle=60).rock_pressure == pytest.approx(0.2)


def test_a_liner_has_at_least_the_gap_of_cooling():
    tight, cooled = liner(contact_gap=0), liner()
    assert tight.liner_stress == pytest.approx(cooled.liner_stress)
    assert tight.liner_buckling_pressure == pytest.approx(cooled.liner_buckling_pressure)


def test_buckling_agrees_with_a_public_worksheet():
    steel = {"liner_yield_strength": 690, "liner_modulus": 210_000}
    found = liner(liner_radius=2, liner_thickness=0.041, contact_gap=0, **steel)
    assert found.liner_buckling_pressure == pytest.approx(5.856, abs=5e-4)
    assert (found.liner_lobe_angle, found.liner_wave_angle) == pytest.approx(
        (0.778, 0.754), abs=5e-4
    )


@pytest.mark.parametrize(("inches", "psi"), [(0.5, 46.5), (0.75, 101.5), (1, 171.3)])
def test_buckling_of_the_manuals_liner_is_the_converged_value(inches, psi):
    steel = {"liner_yield_strength": 38_000 * PSI, "liner_modulus": 30e6 * PSI, "contact_gap": 0}
    found = liner(liner_radius=90 * INCH, liner_thickness=inches * INCH, **steel)
    assert found.liner_buckling_pressure / PSI == pytest.approx(psi, abs=0.05)


def over_the_whole_range(n, g, strength):
    return liner(liner_thickness=2.4 / n, contact_gap=2.4 * g, liner_yield_strength=strength)


def test_jacobsens_equations_balance_over_the_whole_range():
    axes = np.geomspace(25, 250, 20), np.geomspace(3e-4, 0.02, 12), np.geomspace(100, 1400, 12)
    n, g, strength = (one.ravel() for one in np.meshgrid(*axes))
    found, modulus = over_the_whole_range(n, g, strength), 206_000 / 0.91
    angles = found.liner_lobe_angle, found.liner_wave_angle
    left, right, pressure, stress = np.vectorize(liners.sides)(*angles, n, g)
    np.testing.assert_allclose(left, right, rtol=1e-6, equal_nan=False)
    np.testing.assert_allclose(modulus * stress, strength, rtol=1e-8)
    np.testing.assert_allclose(modulus * pressure, found.liner_buckling_pressure, rtol=1e-9)


@given(n=st.floats(25, 250), g=st.floats(3e-4, 0.003), strength=st.floats(200, 900))
def test_the_root_is_the_first_that_stepping_up_finds(n, g, strength):
    expected = liners.buckling_pressure(2.4, 2.4 / n, 0, strength, 2.4 * g)
    found = over_the_whole_range(n, g, strength)
    assert found.liner_buckling_pressure == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("n", [24, 260])
def test_buckling_has_no_value_outside_the_range(n):
    assert math.isnan(over_the_whole_range(n, 3e-4, 345).liner_buckling_pressure)


def never_rises(values):
    return bool(np.all(np.diff(values) <= 1e-9 * np.abs(values[1:])))


@given(
    thickness=st.floats(0.01, 0.09),
    gap=st.floats(0, 0.005),
    rrc=st.floats(50, 8000),
    stress=st.floats(0.1, 8),
    strength=st.floats(200, 900),
)
def test_thicker_steel_a_smaller_gap_or_stiffer_rock_never_does_worse(
    thickness, gap, rrc, stress, strength
):
    rock = {"contact_gap": gap, "design_rrc": rrc, "minimum_principal_stress": stress}
    steel = {"liner_thickness": thickness, "liner_yield_strength": strength}
    kinder = [
        {"contact_gap": np.linspace(0.005, 0, 30)},
        {"design_rrc": np.geomspace(50, 8000, 30)},
        {"minimum_principal_stress": np.linspace(0, 8, 30)},
    ]
    for change in (*kinder, {"liner_thickness": np.linspace(0.01, 0.09, 30)}):
        found = liner(**rock | steel | change)
        assert never_rises(found.liner_stress)
        assert never_rises(-found.liner_buckling_pressure)
    for change in (*kinder, {"rebar_spacing": np.linspace(0.4, 0.06, 30)}):
        found = bars(**rock | change)
        assert never_rises(found.rebar_stress)
        assert never_rises(found.hoop_crack_width)
    assert never_rises(bars(**rock, rebar_diameter=np.linspace(0.01, 0.04, 30)).rebar_stress)


def test_an_empty_lining_has_lames_stress():
    found = ring(external_water_pressure=4)
    assert found.dewatered_hoop_stress == pytest.approx(42.105, abs=5e-4)
    assert found.ring_buckling_pressure == pytest.approx(3 * 33_000 * 0.3**3 / 12 / 2.85**3)


def test_an_empty_lining_bears_the_water_that_it_leaked():
    assert ring(external_water_pressure=1, internal_pressure=2.5).dewatered_load == 2.5


def test_a_slender_lining_bends_where_it_is_out_of_round():
    found = ring(lining_thickness=0.2, external_water_pressure=1, lining_out_of_roundness=0.02)
    # A thrust of 2.9 MN/m acts 20 mm off the axis, and buckling at 2.706 MPa magnifies that.
    moment = 2.9 * 0.02 / (1 - 1 / 2.70614)
    assert found.dewatered_hoop_stress == pytest.approx(14.5 + moment / (0.2**2 / 6), rel=1e-5)


@given(load=st.floats(0.01, 12), offset=st.floats(0, 0.05))
def test_a_thicker_lining_never_does_worse_even_past_buckling(load, offset):
    thickness = np.linspace(0.05, 1, 60)
    found = ring(lining_thickness=thickness, pore_pressure=load, lining_out_of_roundness=offset)
    assert np.array_equal(np.isinf(found.dewatered_hoop_stress), found.ring_buckling_ratio >= 1)
    assert never_rises(np.minimum(found.dewatered_hoop_stress, 1e12))


SOUND = {"radius": (3, 4), "design_rrc": (300, 3000), "rock_cover": (15, 600)}
NARROWED = {
    cracked_lining: SOUND | {"lining_thickness": (0.4, 0.8), "internal_pressure": (0.1, 2)},
    dewatered_lining: {"radius": (2, 5), "lining_thickness": (0.15, 0.8)},
    steel_liner: SOUND | {"liner_radius": (1.5, 2.8), "liner_thickness": (0.01, 0.07)},
}


@pytest.mark.parametrize("model", NARROWED, ids=lambda model: model.name)
def test_the_sheet_shows_the_formulas_that_the_model_uses(model):
    check_model(model, inputs=NARROWED[model], sections=600)


@pytest.mark.parametrize("derivation", waterway.rockcheck_derivations(), ids=lambda d: d.target)
def test_the_sheet_shows_how_a_level_gives_a_pressure(derivation):
    check_derivation(derivation)
