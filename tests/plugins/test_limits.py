"""Limiting cases, and where one model must reduce to another."""

import math

import numpy as np
import pytest

from rockcheck_plugins.hoek_brown import hoek_brown
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.rrc import rrc
from rockcheck_plugins.seepage import seepage
from rockcheck_plugins.softening import pressure_tunnel, softening
from rockcheck_plugins.usc import usc
from tests.plugins.cases import ITASCA, LINED, ROADWAY, SOFT, XIANGAN, XU_YU
from tests.plugins.support import run

CLAY = {"friction_angle": 0, "cohesion": 8}
SAND = {"cohesion": 0, "residual_cohesion": 0, "biot": 0}


@pytest.mark.parametrize(
    ("model", "section", "name", "limit"),
    [
        (usc, XU_YU | CLAY, "friction_angle", 0),
        (usc, XU_YU | CLAY | {"outer_radius": 90}, "friction_angle", 0),
        (usc, XU_YU | {"support_pressure": 1}, "cohesion", 0),
        (mohr_coulomb, XU_YU | CLAY | {"dilation_angle": 10}, "friction_angle", 0),
        (mohr_coulomb, XU_YU, "dilation_angle", 0),
        (hoek_brown, ITASCA, "dilation_angle", 0),
        (hoek_brown, ITASCA, "hb_s", 0),
        (seepage, ROADWAY | CLAY | {"residual_cohesion": 6}, "friction_angle", 0),
        (seepage, ROADWAY, "softening_modulus", 0),
        (seepage, ROADWAY, "pore_pressure", 0),
        (softening, SOFT, "softening_alpha", 0.25),
        (softening, SOFT, "softening_alpha", 0.25 - 1e-11),
        (pressure_tunnel, LINED | {"internal_pressure": 6}, "softening_alpha", 0),
        (pressure_tunnel, LINED | {"internal_pressure": 6}, "softening_alpha", 0.25),
        (rrc, XIANGAN | {"lining_pressure": 1}, "friction_angle", 0),
        (rrc, XIANGAN | {"lining_pressure": 1, "rrc_confinement": 1}, "cohesion", 0),
    ],
)
def test_a_limit_agrees_with_its_neighbour(model, section, name, limit):
    found = run(model, section | {name: [limit, limit + 1e-11]})
    assert found["stable"].all()
    for key, (at, near) in found.items():
        if key not in (name, "dilation_integral"):  # J has no value without dilation
            assert at == pytest.approx(near, rel=1e-8, abs=1e-8, nan_ok=True), key


@pytest.mark.parametrize(
    ("model", "section"),
    [
        *((usc, XU_YU | {"cohesion": 0, "friction_angle": angle}) for angle in (0, 30, 89)),
        (usc, XU_YU | {"cohesion": 0, "friction_angle": 80, "outer_radius": 300}),
        (usc, XU_YU | {"outer_radius": 4}),
        (mohr_coulomb, XU_YU | {"residual_cohesion": 0}),
        (hoek_brown, ITASCA | {"hb_a": 1, "hb_s": 0, "support_pressure": 0}),
        *((seepage, ROADWAY | SAND | {"friction_angle": angle}) for angle in (30, 60, 85)),
        (softening, SOFT | {"softening_alpha": math.inf}),
        (softening, SOFT | {"rock_mass_strength": 0, "softening_alpha": 0}),
        (softening, SOFT | {"support_pressure": 21}),
    ],
)
def test_no_equilibrium(model, section):
    found = model(**section)
    assert not found.stable
    assert found.plastic_radius == found.wall_displacement == found.wall_strain == math.inf


@pytest.mark.parametrize("alpha", [0.01, 0.25, 1, 50])
def test_softening_stands_up_to_its_bearing_capacity(alpha):
    section = SOFT | {"softening_alpha": alpha, "support_pressure": 1, "disturbed_depth": 0.4}
    around = softening(**section).ultimate_in_situ_stress * np.array([1 - 1e-9, 1 + 1e-9])
    assert softening(**section | {"in_situ_stress": around}).stable.tolist() == [True, False]


def test_ideal_plasticity_is_frictionless_rock():
    rock = {name: SOFT[name] for name in ("radius", "in_situ_stress", "modulus")} | {"poisson": 0.5}
    ideal = softening(**SOFT | rock | {"softening_alpha": 0})
    tresca = usc(**rock, cohesion=8 / math.sqrt(3), friction_angle=0)
    assert ideal.wall_displacement == pytest.approx(tresca.wall_displacement)


def test_a_lining_holds_brittle_rock_at_its_peak():
    found = pressure_tunnel(**LINED | {"softening_alpha": math.inf, "internal_pressure": 6})
    assert found.plastic_radius > LINED["radius"]
    assert found.contact_pressure == pytest.approx(1.3 + 1 / math.sqrt(3))


def test_rock_yields_just_beyond_each_critical_internal_pressure():
    section = LINED | {"lining_gap": 0.001, "disturbed_depth": 0.5}
    found = pressure_tunnel(**section)
    limits = [found.critical_internal_pressure_low, found.critical_internal_pressure]
    around = np.outer(limits, [1 - 1e-9, 1 + 1e-9]).ravel()
    radii = pressure_tunnel(**section | {"internal_pressure": around}).plastic_radius
    assert (radii > 4).tolist() == [True, False, False, True]


def test_a_free_lining_carries_the_water_alone():
    found = pressure_tunnel(**LINED | {"lining_gap": 0.1, "softening_alpha": 0.1})
    bare = softening(**{name: LINED[name] for name in SOFT} | {"softening_alpha": 0.1})
    assert found.contact_pressure == 0
    assert found.plastic_radius == pytest.approx(bare.plastic_radius)
    assert found.lining_hoop_stress_inner == pytest.approx(-2 * (3.5**2 + 9) / (3.5**2 - 9))


def test_rock_that_stands_elastic_unlined_has_no_inward_limit():
    found = pressure_tunnel(**LINED | {"rock_mass_strength": 5, "lining_gap": 0.01})
    assert found.plastic_radius == LINED["radius"]
    assert found.critical_internal_pressure_low == 0


def test_mohr_coulomb_is_usc_where_the_rock_is_incompressible():
    assert mohr_coulomb(**XU_YU).wall_displacement > usc(**XU_YU).wall_displacement
    section = XU_YU | {"poisson": 0.5}
    expected = usc(**section).wall_displacement
    assert mohr_coulomb(**section).wall_displacement == pytest.approx(expected)


def test_dry_seepage_without_softening_is_the_hollow_cylinder():
    dry = seepage(**XU_YU, pore_pressure=0, residual_cohesion=2.9, softening_modulus=0)
    assert dry.plastic_radius == pytest.approx(usc(**XU_YU, outer_radius=90).plastic_radius)
    assert dry.broken_radius == XU_YU["radius"]


def test_seepage_takes_the_smallest_root_up_to_the_brink_of_collapse():
    section, fails, holds = ROADWAY | {"residual_cohesion": 0.1, "pore_pressure": 4}, 0, 2
    for _ in range(6):
        pressures = np.linspace(fails, holds, 21)
        found = seepage(**section, support_pressure=pressures)
        first = found.stable.argmax()
        assert found.stable[first:].all()
        assert (np.diff(found.plastic_radius[first:]) < 0).all()
        fails, holds = pressures[first - 1], pressures[first]
    # At the true minimum of the curve the radius changes without bound with the pressure.
    radii = seepage(**section, support_pressure=[holds, holds + 1e-6]).plastic_radius
    assert (radii[0] - radii[1]) / 1e-6 > 1000


def test_rrc_without_a_push_is_elastic():
    found = rrc(**XIANGAN, lining_pressure=0)
    assert found.rrc == pytest.approx(found.rrc_elastic)


def test_rock_with_no_strength_gives_no_resistance():
    found = rrc(**XIANGAN | {"cohesion": 0}, lining_pressure=0.1)
    assert (found.stable, found.rrc, found.rrc_plastic_radius) == (False, 0, math.inf)


@pytest.mark.parametrize("change", [{"usc_b": 0.5}, {"outer_radius": 30}, {"cohesion": 30}])
def test_fenner_is_only_for_yielded_infinite_mohr_coulomb_ground(change):
    found = usc(**XU_YU | change)
    assert math.isnan(found.fenner_plastic_radius)
    assert math.isnan(found.fenner_wall_displacement)
