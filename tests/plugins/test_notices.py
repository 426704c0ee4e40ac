"""Where a model refuses to answer, and where it answers with a caution."""

import pytest

from rockcheck_plugins.hoek_brown import hoek_brown
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.rrc import rrc
from rockcheck_plugins.seepage import seepage
from rockcheck_plugins.softening import pressure_tunnel, softening
from rockcheck_plugins.usc import usc
from tests.plugins.cases import ITASCA, LINED, ROADWAY, SOFT, XIANGAN, XU_YU
from tests.plugins.support import messages

SLURRY = {"cohesion": 0.01, "residual_cohesion": 0.01, "friction_angle": 0, "support_pressure": 19}


@pytest.mark.parametrize(
    ("model", "section", "words"),
    [
        (usc, XU_YU | {"outer_radius": 3}, "outer_radius must be greater"),
        (usc, XU_YU | {"support_pressure": 62.6}, "outward"),
        (usc, XU_YU | {"support_pressure": 50, "outer_radius": 3.5}, "outward"),
        (mohr_coulomb, XU_YU | {"support_pressure": 62.6}, "outward"),
        (hoek_brown, ITASCA | {"support_pressure": 44.3}, "outward"),
        (hoek_brown, ITASCA | {"residual_hb_a": 0.4}, "stronger than the peak"),
        (seepage, ROADWAY | {"support_pressure": 35}, "outward"),
        (seepage, ROADWAY | SLURRY, "far from the opening"),
        (pressure_tunnel, LINED | {"lining_thickness": 500}, "no bore"),
    ],
)
def test_invalid(model, section, words):
    assert any(words in message for message in messages(model.invalid, model, section))


@pytest.mark.parametrize(
    ("model", "section"),
    [
        (usc, XU_YU | {"support_pressure": 62.5}),
        (mohr_coulomb, XU_YU | {"support_pressure": 62.5}),
        (hoek_brown, ITASCA | {"support_pressure": 44.2}),
        (seepage, ROADWAY | {"support_pressure": 25}),
        (softening, SOFT | {"support_pressure": 18}),
    ],
)
def test_valid_under_a_high_pressure(model, section):
    assert model(**section).stable


@pytest.mark.parametrize(
    ("model", "section", "words"),
    [
        (usc, XU_YU | {"depth": 12, "span": 6, "height": 4}, None),
        (usc, XU_YU | {"depth": 11.9}, "two diameters"),
        (usc, XU_YU | {"span": 6, "height": 3.9}, "assumes a circle"),
        (usc, XU_YU | {"span": 3.9, "height": 6}, "assumes a circle"),
        (usc, XU_YU | {"modulus": 1000}, "small-strain"),
        (usc, XU_YU | {"cohesion": 0}, None),
        (usc, XU_YU | {"in_situ_stress": 0}, "no load"),
        (usc, XU_YU | {"cohesion": 0.5, "depth": 13}, "reaches the surface"),
        (mohr_coulomb, XU_YU | {"dilation_angle": 31}, "dilation_angle"),
        (pressure_tunnel, LINED | {"depth": 10}, "two diameters"),
        (rrc, XIANGAN | {"lining_pressure": 1}, "Eq. 32"),
    ],
)
def test_cautions(model, section, words):
    found = messages(model.cautions, model, section)
    assert [words in message for message in found] == ([True] if words else [])
