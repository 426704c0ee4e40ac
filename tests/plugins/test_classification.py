"""Q, RMR and BQ, and what follows from them."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck_plugins.rock_load._barton import roof_pressure
from tests.plugins.support import derive

JOINTS = {"rqd": 90, "jn": 4, "jr": 3, "ja": 1}
LOG = JOINTS | {"jw": 1, "srf": 15}
SOUND = {"saturated_strength": 85, "integrity": 0.6}


@pytest.mark.parametrize(
    ("logged", "name", "expected"),
    [
        (LOG, "q_value", 4.5),
        (LOG | {"rqd": 0}, "q_value", 0.5),
        (LOG | {"jw": 0.5, "ja": 2}, "q_value", 1.125),
        ({"rmr": 60}, "gsi", 55),
        (LOG | {"rmr": 60}, "gsi", 55),
        (LOG, "gsi", 9 * math.log(67.5) + 44),
        (JOINTS | {"rmr": 23}, "gsi", 9 * math.log(67.5) + 44),
        ({"q_value": 1}, "gsi", 44),
        ({"q_value": 1, "jn": 9, "jr": 1}, "gsi", 44),
        ({"q_value": 1000}, "gsi", 100),
        ({"q_value": 0.001}, "gsi", 0),
        (SOUND, "bq", 502),
        ({"saturated_strength": 5, "integrity": 0.9}, "bq", 265),
        ({"saturated_strength": 40, "integrity": 0.5}, "bq", 345),
        (SOUND | {"bq_water": 0.1, "bq_joints": 0.4, "bq_stress": 0.5}, "bq", 402),
        ({"saturated_strength": 1, "integrity": 0.1, "bq_water": 1, "bq_stress": 1}, "bq", 0),
        (SOUND, "rock_class", "II"),
        (SOUND | {"bq_stress": 1}, "rock_class", "III"),
    ],
)
def test_derived_value(logged, name, expected):
    assert derive(**logged)[name] == pytest.approx(expected)


def test_an_rmr_too_low_for_the_correlation_gives_no_gsi():
    assert derive(rmr=23).get("gsi") is None


def test_no_chinese_class_comes_from_q_or_rmr():
    assert derive(**LOG, rmr=60).get("rock_class") is None


def test_a_sections_own_stress_factor_does_not_contradict_its_rocks_gsi():
    rock = JOINTS | {"jw": 1, "mi": 10, "intact_strength": 80, "poisson": 0.25}
    section = {"id": "A", "rock": "granite", "srf": 2, "radius": 3, "in_situ_stress": 5}
    project = {"format": 1, "rock": {"granite": rock}, "section": [section]}
    audit = rockcheck.check(
        project | {"defaults": {"models": ["hoek_brown"], "rulesets": ["ground"]}}
    )
    assert audit.sections[0].verdict == "pass"


@pytest.mark.parametrize(("jn", "kilopascals"), [(4, 26.92), (9, 40.38), (15, 40.38)])
def test_roof_pressure(jn, kilopascals):
    found = roof_pressure(np.array(4.5), np.array(jn), np.array(3.0))
    assert 1000 * found == pytest.approx(kilopascals, abs=0.005)


@given(st.floats(0.3, 300), st.floats(0, 1), st.floats(0.1, 1), st.floats(0, 1))
def test_weaker_rock_never_has_a_higher_bq(strength, integrity, of_strength, of_integrity):
    weaker = derive(saturated_strength=strength * of_strength, integrity=integrity * of_integrity)
    assert weaker["bq"] <= derive(saturated_strength=strength, integrity=integrity)["bq"]
