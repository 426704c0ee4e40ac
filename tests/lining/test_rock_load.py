"""Rock loads, against a wedge's statics, a search over covers, and values worked by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

import rockcheck
from rockcheck.testing import check_model
from rockcheck_plugins.rock_load import rock_load
from rockcheck_plugins.rock_load._wedge import wedge_coefficient

CLASS_V = {
    "load_method": "jtg",
    "rock_class": "V",
    "span": 12,
    "height": 10,
    "overburden": 100,
    "unit_weight": 20,
    "lateral_load_ratio": 0.4,
    "load_friction_angle": 45,
    "slip_friction_ratio": 0.6,
}


def sections_of(*changes):
    common = CLASS_V | {"models": ["rock_load"], "rulesets": ["jtg-lining"]}
    sections = [
        {key: value for key, value in (common | one).items() if value is not None}
        | {"id": f"A{n}", "chainage": 10 * n}
        for n, one in enumerate(changes)
    ]
    return rockcheck.check({"format": 1, "section": sections}).sections


def test_it_conforms_and_its_steps_give_its_results():
    ranges = {"span": (3, 24), "overburden": (1, 90), "max_overburden": (1, 120)}
    given = {"unit_weight": (18, 26), "height": (5, 12), "slope_angle": None}
    check_model(rock_load, inputs=ranges | given | {"load_friction_angle": (30, 70)}, sections=1500)


@pytest.mark.parametrize(
    ("span", "drifts", "width_factor"),
    [(4, False, 0.8), (5, False, 1), (13, True, 1.8), (15, False, 2.2), (15, True, 1.7)],
)
def test_the_width_factor(span, drifts, width_factor):
    found = rock_load(**CLASS_V | {"span": span, "separate_drifts": drifts})
    assert found.load_height == pytest.approx(7.2 * width_factor)
    assert found.lateral_load == found.lateral_load_bottom == 0.4 * found.vertical_load


@pytest.mark.parametrize(("grade", "ratio"), [("III", 2), ("IV", 2.5)])
def test_the_limit_of_shallow_cover(grade, ratio):
    found = rock_load(**CLASS_V | {"rock_class": grade})
    assert found.shallow_limit == ratio * found.load_height
    covers = [found.load_height, found.shallow_limit, found.shallow_limit + 1e-6]
    regimes = rock_load(**CLASS_V | {"rock_class": grade, "overburden": covers}).load_regime
    assert list(regimes) == ["very-shallow", "shallow", "deep"]


@given(phi=st.floats(0.4, 1.4), share=st.floats(0, 0.9))
def test_the_coefficient_is_the_greatest_thrust_of_a_wedge(phi, share):
    def thrust(beta):
        """From the triangle of the wedge's weight and the forces on its two faces."""
        return np.sin(beta - phi) / np.cos(beta - phi + share * phi) / np.tan(beta)

    best = minimize_scalar(lambda beta: -thrust(beta), bounds=(phi, np.pi / 2))
    expected = -best.fun * np.cos(share * phi)
    assert wedge_coefficient(phi, share * phi) == pytest.approx(expected, rel=1e-6)


@given(span=st.floats(3, 20), least=st.floats(0, 50), more=st.floats(0, 50))
def test_a_stretch_takes_the_greatest_load_between_its_covers(span, least, more):
    inputs = CLASS_V | {"span": span}
    found = rock_load(**inputs | {"overburden": least, "max_overburden": least + more})
    covers = np.append(np.linspace(least, least + more, 2000), found.load_cover)
    each = rock_load(**inputs | {"overburden": covers})
    assert found.vertical_load >= each.vertical_load.max() - 1e-12
    assert found.vertical_load == each.vertical_load[-1]
    assert found.lateral_load_bottom == each.lateral_load_bottom[-1]
    assert least <= found.load_cover <= least + more


@pytest.mark.parametrize(
    ("inputs", "vertical", "lateral"),
    [
        ({"load_method": "unal", "rmr": 40}, 144, 57.6),
        ({"load_method": "barton", "q_value": 8, "jn": 9, "jr": 2}, 50, 20),
        ({"load_method": "barton", "q_value": 8, "jn": 4, "jr": 2}, 100 / 3, 40 / 3),
        ({"usace_ground": "ordinary", "blasted": False, "horseshoe": False}, 60, 30),
        ({"usace_ground": "shatter-zone", "horseshoe": False}, 156, 78),
        ({"usace_ground": "squeezing"}, 780, 260),
        ({"usace_ground": "squeezing", "squeezing_load_ratio": 1, "blasted": False}, 300, 100),
    ],
)
def test_the_other_methods(inputs, vertical, lateral):
    found = rock_load(**CLASS_V | {"load_method": "usace"} | inputs)
    loads = found.vertical_load, found.lateral_load, found.lateral_load_bottom
    assert 1000 * np.array(loads) == pytest.approx([vertical, lateral, lateral])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"overburden": None}, "Add overburden"),
        ({"rock_class": None}, "needs rock_class"),
        ({"span": 25}, "no load for a span of 25 m"),
        ({"lateral_load_ratio": None}, "0.3 to 0.5 in class V"),
        ({"lateral_load_ratio": None, "rock_class": "III"}, "under 0.15 in class III"),
        ({"overburden": 5, "load_friction_angle": None}, "40 to 50 in class V"),
        ({"overburden": 5, "max_overburden": 99, "slip_friction_ratio": None}, "0.5 to 0.7"),
        ({"overburden": 20, "max_overburden": 99, "lateral_load_ratio": None}, "0.3 to 0.5"),
        ({"overburden": 80, "max_overburden": 5}, "less than overburden"),
        ({"overburden": 20, "height": None}, "needs height"),
        ({"overburden": 20, "slope_angle": 11}, "do not hold the load of a slope"),
        (
            {"overburden": 25, "span": 4, "rock_class": "VI", "slip_friction_ratio": 0.95},
            "friction would carry",
        ),
        ({"load_method": "unal", "rmr": 40, "overburden": 23}, "2 spans"),
        ({"load_method": "unal"}, "needs rmr"),
        ({"load_method": "barton", "q_value": 1, "jr": 1}, "needs jn"),
        ({"load_method": "usace"}, "needs usace_ground"),
        ({"vertical_load": 0.1}, "vertical_load"),
    ],
)
def test_incomplete(change, words):
    [section] = sections_of(change)
    assert section.verdict == "incomplete"
    assert words in " ".join([*section.problems, *(check.message for check in section.checks)])


@pytest.mark.parametrize(
    "change",
    [
        {"load_friction_angle": None, "slip_friction_ratio": None, "height": None},
        {"slope_angle": 40},
        {"overburden": 5, "slip_friction_ratio": None, "lateral_load_ratio": None},
        {"overburden": 20, "lateral_load_ratio": None, "rock_parameters": "jtg-mid"},
    ],
)
def test_only_what_the_cover_needs_is_asked_for(change):
    assert sections_of(change)[0].results["rock_load"]["vertical_load"] > 0


def test_neighbours_that_step_over_the_peak_get_a_caution():
    covers = [{"overburden": 5}, {"overburden": 20}, {"overburden": 45}, {"overburden": 80}]

    def cautioned():
        return ["max_overburden" in " ".join(one.cautions) for one in sections_of(*covers)]

    assert cautioned() == [True, True, True, False]
    covers[0]["max_overburden"], covers[1]["max_overburden"] = 20, 45
    assert not any(cautioned())


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("most", "neighbour", "expected"),
    [(10, 42, True), (10, 18, True), (10, 10.5, False), (35, 60, False)],
)
def test_covers_between_two_stretches_get_a_caution_unless_they_are_deep(
    most, neighbour, expected, order
):
    stretches = [
        {"overburden": 3, "max_overburden": most},
        {"overburden": neighbour, "max_overburden": 90},
    ]
    found = ["covers between" in " ".join(one.cautions) for one in sections_of(*stretches[::order])]
    assert found[::order] == [expected, False]
