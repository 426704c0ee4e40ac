"""The support chart of the Q-system."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck_plugins.classification._q_chart import support_category
from tests.rulesets.test_logged_rock import audit_of
from tests.rulesets.test_screens import unmet, unmet_in

# Category 6: 120 mm of shotcrete, bolts at 1.37 m, and ribs.
POOR = {"q_value": 0.165, "jr": 1.5, "span": 10, "shotcrete_strength": 35}
BOLTS = {"bolt_length": 4, "bolt_spacing": 1.3, "bolt_capacity": 0.5}
LIGHT_SETS = {"steel_set_area": 0.002, "steel_set_spacing": 2, "steel_set_strength": 235}
HEAVY_SETS = LIGHT_SETS | {"steel_set_area": 0.006, "steel_set_spacing": 0.75}


def category(q_value, span, esr=1):
    return support_category(np.array([q_value]), np.array([span]), esr)[0]


@pytest.mark.parametrize(
    ("q_value", "span", "expected"),
    [
        *((0.165, 10, 6), (2, 10, 4), (20, 12, 3), (10, 4, 1), (200, 30, 2), (0.5, 10, 5)),
        *((0.02, 10, 7), (0.002, 10, 8), (0.002, 20, 9), (0.0005, 2, 9), (2500, 10, 1)),
        *((500, 120, 9), (0.05, 0.5, 4)),
    ],
)
def test_places_on_the_chart(q_value, span, expected):
    assert category(q_value, span) == expected


@given(st.floats(-3.2, 3.4), st.floats(0.5, 120), st.floats(1, 3))
def test_worse_rock_a_wider_span_or_a_lower_esr_never_asks_for_less(log_q, span, factor):
    here = category(10**log_q, span)
    assert category(10**log_q / factor, span) >= here
    assert category(10**log_q, span, 1 / factor) >= here
    assert category(10**log_q, span * factor) >= here


@pytest.mark.parametrize(
    ("support", "expected"),
    [
        (BOLTS | LIGHT_SETS | {"shotcrete_thickness": 0.12}, {}),
        (BOLTS | {"shotcrete_thickness": 0.12}, {"ribs": "warn"}),
        (BOLTS | LIGHT_SETS | {"shotcrete_thickness": 0.05}, {"shotcrete": "fail"}),
        (LIGHT_SETS | {"shotcrete_thickness": 0.12, "bolt_length": 0}, {"bolts": "fail"}),
        (LIGHT_SETS | {"shotcrete_thickness": 0.12}, {"bolts": "incomplete"}),
        (BOLTS | LIGHT_SETS, {"shotcrete": "incomplete", "bolt-spacing": "incomplete"}),
        (HEAVY_SETS, {"beside-sets": "warn"}),
        ({"custom_support_capacity": 0.4, "shotcrete_thickness": 0.05}, {"beside-sets": "warn"}),
        (BOLTS | HEAVY_SETS | {"shotcrete_thickness": 0.12}, {}),
    ],
)
def test_the_support_against_the_chart(support, expected):
    found = unmet("q-system", **POOR | support)
    assert found == {f"q-system/chart-{rule}": status for rule, status in expected.items()}


def test_good_rock_needs_only_spot_bolts():
    bolts = {"bolt_length": 6, "bolt_spacing": 4.5, "bolt_capacity": 0.3}
    assert not unmet("q-system", q_value=200, jr=3, span=20, **bolts)


def test_the_esr_moves_a_section_on_the_chart():
    [section] = audit_of("q-system", **POOR, esr=2.5).sections
    assert section.inputs["q_support_category"] == 5


def test_the_chart_is_not_read_with_another_esr_than_the_rules_use():
    section = POOR | BOLTS | {"id": "A", "rulesets": ["q-system"], "shotcrete_thickness": 0.1}
    project = {"format": 1, "parameters": {"q-system": {"usual_esr": 2.5}}, "section": [section]}
    assert unmet_in(rockcheck.check(project).sections[0]) == {"q-system/chart-esr": "incomplete"}


@pytest.mark.parametrize("stated", [{"q_support_category": 3}, {"frame_capacity": 1}])
def test_stating_what_is_derived_does_not_get_round_the_chart(stated):
    inputs = POOR | BOLTS | stated | {"shotcrete_thickness": 0.05}
    assert audit_of("q-system", **inputs).verdict == "incomplete"


def test_size_finds_the_thickness_or_the_sets_that_meet_the_chart():
    thin = POOR | BOLTS | LIGHT_SETS | {"shotcrete_thickness": 0.05}
    project = {"format": 1, "section": [thin | {"id": "A", "rulesets": ["q-system"]}]}
    sized = [
        rockcheck.size(project, *varied).sections[0]["value"]
        for varied in (
            ("shotcrete_thickness", 0, 0.3, 0.01),
            ("steel_set_area", 0.002, 0.02, 0.002),
        )
    ]
    assert sized == pytest.approx([0.12, 0.012])


def test_reading_the_chart_adds_no_esr_that_an_earlier_report_would_lack():
    [section] = audit_of("q-system", **POOR).sections
    assert ("esr" in section.inputs, section.inputs["q_support_category"]) == (False, 6)
