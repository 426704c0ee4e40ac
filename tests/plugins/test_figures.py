"""The plots of one section."""

import math

import numpy as np
import pytest

from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.figures import (
    reaction_figure,
    rockcheck_figures,
    stress_figure,
    zones_figure,
)
from tests.plugins.cases import LINED, ROADWAY, TUTORIAL, TUTORIAL_BOLTS, XIANGAN, XU_YU
from tests.plugins.support import MODELS, random_sections, run
from tests.plugins.third_party import linear


def draw(maker, model, section):
    values = {name: column.tolist()[0] for name, column in run(model, section).items()}
    present = {name: value for name, value in values.items() if value == value and value != ""}
    return maker(model, section | present)


def series_of(maker, name, section):
    return {series.label: series for series in draw(maker, MODELS[name], section).series}


@pytest.mark.parametrize("name", MODELS)
def test_every_model_draws(name):
    for section in random_sections(name, 6):
        figures = [draw(maker, MODELS[name], section) for maker in rockcheck_figures()]
        if MODELS[name](**section).stable:
            is_ground = name not in ("rrc", "pressure_tunnel")
            assert [figure is not None for figure in figures] == [True, True, is_ground]
        for figure in filter(None, figures):
            for series in figure.series:
                assert 0 < len(series.x) == len(series.y) <= 100
                breaks = 1 if series.style == "area" else 0
                assert (~np.isfinite([series.x, series.y])).sum() == 2 * breaks


def test_zones_and_bolts_are_to_scale():
    section = ROADWAY | {"bolt_length": 2.5, "bolt_spacing": 1, "lining_thickness": 0.3}
    found = series_of(zones_figure, "seepage", section)
    zones = ["Plastic zone, to r = 3.555 m", "Broken zone, to r = 2.933 m"]
    assert list(found) == ["Elastic rock", *zones, "Bolts, 2.5 m long"]
    radii = [np.hypot(series.x, series.y) for series in found.values()]
    assert list(map(np.nanmax, radii[1:])) == pytest.approx([3.555, 2.93331, 4.5], rel=1e-5)
    assert list(map(np.nanmin, radii)) == pytest.approx([3.555, 2.93331, 2, 2], rel=1e-5)
    assert np.isnan(found["Bolts, 2.5 m long"].x).sum() == round(4 * math.pi)


def test_only_zones_that_exist_are_drawn():
    found = series_of(zones_figure, "pressure_tunnel", LINED | {"disturbed_depth": 0.5})
    assert list(found) == ["Elastic rock", "Cracked ring, to r = 4 m", "Lining, 500 mm"]
    assert [series.shade for series in found.values()] == [0, 3, 4]


def test_bolts_are_not_set_against_the_zone_of_a_linings_push():
    found = series_of(zones_figure, "rrc", XIANGAN | {"lining_pressure": 1, "bolt_length": 3})
    assert list(found) == ["Elastic rock", "Plastic zone, to r = 22.32 m"]


def test_a_support_that_yields_shows_the_demand_on_the_ground_curve():
    section = TUTORIAL | TUTORIAL_BOLTS | {"custom_support_capacity": 0.1}
    figure = draw(reaction_figure, MODELS["convergence on mohr_coulomb"], section)
    ground, _, held, demand = figure.series
    assert "support yields" in figure.title
    assert held.label.startswith("At capacity")
    assert demand.y[0] > held.y[0] == pytest.approx(0.1)
    assert np.interp(demand.y, ground.y, ground.x) == pytest.approx(demand.x, rel=0.01)


def test_stress_shows_the_peak_and_the_lining():
    assert max(series_of(stress_figure, "seepage", ROADWAY)["Hoop stress"].y) == pytest.approx(
        31.0394, 1e-5
    )
    hoop = series_of(stress_figure, "pressure_tunnel", LINED)["Hoop stress"]
    assert (hoop.x[0], hoop.y[0]) == pytest.approx((3, -2.11549), 1e-5)


def test_the_equilibrium_lies_on_the_ground_curve_and_the_support_line():
    found = series_of(reaction_figure, "convergence on mohr_coulomb", TUTORIAL | TUTORIAL_BOLTS)
    ground, support, point = found.values()
    assert np.interp(point.x, support.x, support.y) == pytest.approx(point.y)
    assert np.interp(point.y, ground.y, ground.x) == pytest.approx(point.x)


def test_unstable_ground_has_only_a_reaction_curve():
    section = XU_YU | {"cohesion": 0}
    zones, stress, reaction = (draw(maker, MODELS["usc"], section) for maker in rockcheck_figures())
    assert zones is stress is None
    assert "no equilibrium" in reaction.title
    ground, support = reaction.series
    assert min(ground.y) > max(support.y) == 0


def test_a_third_party_model_is_drawn_by_its_names():
    section = {"radius": 2, "load": 2, "support_pressure": 0.5}
    supported = {"radius": 2, "load": 2} | TUTORIAL_BOLTS
    for model, values in ((linear, section), (convergence_on(linear), supported)):
        drawn = [draw(maker, model, values) is not None for maker in rockcheck_figures()]
        assert drawn == [True, False, True]
