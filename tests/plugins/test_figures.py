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
                assert 0 < len(series.x) == len(series.y) <= 50
                assert np.isfinite([series.x, series.y]).all()


def test_zones_and_bolts_are_to_scale():
    section = ROADWAY | {"bolt_length": 2.5, "bolt_spacing": 1, "lining_thickness": 0.3}
    found = series_of(zones_figure, "seepage", section)
    assert list(found) == ["Elastic rock", "Plastic zone", "Broken zone", "Opening", "Bolts, 2.5 m"]
    radii = [np.nanmax(np.hypot(series.x, series.y)) for series in found.values()]
    assert radii[1:] == pytest.approx([3.555, 2.93331, 2, 4.5], rel=1e-5)
    assert np.isnan(found["Bolts, 2.5 m"].x).sum() == round(4 * math.pi)


def test_only_zones_that_exist_are_drawn():
    found = series_of(zones_figure, "pressure_tunnel", LINED | {"disturbed_depth": 0.5})
    assert list(found) == ["Elastic rock", "Cracked ring", "Lining", "Opening"]
    found = series_of(zones_figure, "rrc", XIANGAN | {"lining_pressure": 1})
    assert list(found) == ["Elastic rock", "Plastic zone", "Opening"]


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


def test_a_third_party_model_is_drawn_by_its_names():
    section = {"radius": 2, "load": 2, "support_pressure": 0.5}
    supported = {"radius": 2, "load": 2} | TUTORIAL_BOLTS
    for model, values in ((linear, section), (convergence_on(linear), supported)):
        drawn = [draw(maker, model, values) is not None for maker in rockcheck_figures()]
        assert drawn == [True, False, True]
