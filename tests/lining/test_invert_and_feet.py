"""A thicker invert, and the rock under the feet of an open lining."""

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck.testing import check_model, check_rule
from rockcheck_plugins.concrete import jtg_concrete
from rockcheck_plugins.lining import lining
from rockcheck_plugins.lining._feet import worst_feet
from tests.lining.support import (
    JTG_STRIP,
    RING,
    TWO_LANE,
    TWO_LANE_ARCS,
    arcs_table,
    at_nodes,
    project_of,
    random_lining,
    section_of,
    shape_of,
    solved,
)

OPEN = TWO_LANE | {"shape": shape_of(arcs_table(TWO_LANE_ARCS[:2], invert=False))}
ON_FEET = {"shape": "open", "rulesets": ["jtg-lining", "jtg-feet"], "rebar_diameter": 0.028}


def statuses(section):
    return {check.rule: check.status for check in section.checks}


def test_an_invert_as_thick_as_the_lining_changes_nothing():
    same = solved(TWO_LANE, invert_thickness=0.5)
    assert same.node_moment == pytest.approx(solved(TWO_LANE).node_moment)


@pytest.mark.parametrize(("base", "further"), [(TWO_LANE, 0.1), (RING, -0.1)])
def test_a_thicker_invert_keeps_the_drawn_face(base, further):
    thick = solved(base, invert_thickness=base["lining_thickness"] + 0.2)
    assert solved(base).node_y[-1] - thick.node_y[-1] == pytest.approx(further)
    assert (thick.node_in_invert[0], thick.node_in_invert[-1]) == (0, 1)


def test_the_ends_of_a_ring_with_a_thicker_invert_do_not_turn():
    """Both ends of the half are held, so the curvature M/EI sums to 0 along it."""
    found = solved(TWO_LANE, invert_thickness=0.8)
    thick = found.node_in_invert[:-1] * found.node_in_invert[1:]
    mean = (found.node_moment[:-1] + found.node_moment[1:]) / 2
    turns = mean * np.diff(found.node_distance) / np.where(thick, 0.8, 0.5) ** 3
    assert abs(turns.sum()) < 1e-6 * np.abs(turns).sum()
    assert found.node_moment[-1] > solved(TWO_LANE).node_moment[-1]


@settings(max_examples=15, deadline=None)
@given(seed=st.integers(0, 10_000), more=st.floats(0, 0.3))
def test_the_rock_carries_the_weight_of_a_thicker_invert(seed, more):
    inputs = random_lining(seed) | {"floor_load": 0}
    found = lining(**inputs, invert_thickness=inputs["lining_thickness"] + more)
    area = inputs["lining_thickness"] * found.axis_length + more * np.nan_to_num(
        found.invert_length
    )
    rock = 1000 * inputs["load_share"] * inputs["vertical_load"] * found.axis_roof_width
    assert found.lining_reaction == pytest.approx(25 * area + rock, rel=1e-4)


def test_each_node_is_checked_at_its_own_thickness():
    strip = JTG_STRIP | {"invert_thickness": 0.7}
    forces = [1000, 1000], [200, 420]
    found = at_nodes(jtg_concrete, strip, *forces, node_in_invert=[0, 1])
    alone = at_nodes(jtg_concrete, JTG_STRIP | {"lining_thickness": 0.7}, [1000], [420])
    assert (found.reinforced_factor, found.reinforced_thickness) == (alone.reinforced_factor, 0.7)
    assert at_nodes(jtg_concrete, strip, *forces).reinforced_thickness == 0.5


def test_an_invert_on_an_open_shape_is_a_caution():
    assert any("no part" in one for one in section_of(shape="open", invert_thickness=0.5).cautions)


@pytest.mark.parametrize("base", [TWO_LANE | {"water_head": 3}, OPEN], ids=["closed", "open"])
def test_the_steps_give_the_results(base):
    left_out = dict.fromkeys(attrs.fields_dict(lining.inputs))
    drawn = {"invert_thickness": (0.5, 0.8), "foot_width": (0.5, 1.5), "design_rrc": (100, 9000)}
    check_model(lining, inputs=left_out | base | drawn, sections=12)


@pytest.mark.parametrize("e", [0, 0.05, 0.1, 0.15, 0.28])
def test_the_pressure_under_a_foot_carries_its_force_and_moment(e):
    found = worst_feet(np.array([[900.0]]), np.array([[-900 * e]]), np.array([[0.6]]))
    edge, s = 1000 * found["foot_bearing"][0], (np.arange(60_000) + 0.5) * 1e-5
    # A straight line from that edge pressure, which never pulls, and sums to the force.
    reach = 1800 / edge
    slope = edge / reach if reach < 0.6 else 2 * (edge - 1500) / 0.6
    pressure = np.maximum(edge - slope * s, 0) * 1e-5
    assert (pressure.sum(), pressure @ (0.3 - s)) == pytest.approx((900, 900 * e), abs=0.01)


def test_each_measure_of_the_feet_has_its_own_worst_state():
    found = worst_feet(np.array([[1000.0, 300, 20]]), np.array([[0, 69.0, 4.8]]), np.array([[0.5]]))
    assert (found["foot_bearing_force"], found["foot_eccentric_force"]) == (300, 20)
    assert worst_feet(*np.array([[[10.0]], [[3.0]], [[0.5]]]))["foot_bearing"] == np.inf


def test_the_feet_are_judged_only_by_their_own_ruleset():
    changes = [
        ON_FEET | {"rulesets": ["jtg-lining"]},
        ON_FEET,
        ON_FEET | {"allowable_bearing": 1.5},
        ON_FEET | {"allowable_bearing": 1.5, "foot_width": 1},
        ON_FEET | {"allowable_bearing": 1.5, "foot_width": 2},
        ON_FEET | {"allowable_bearing": 500},
        ON_FEET | {"allowable_bearing": 8, "intact_strength": 5},
        ON_FEET | {"shape": "two-lane"},
    ]
    verdicts = [one.verdict for one in rockcheck.check(project_of(*changes)).sections]
    assert verdicts == ["pass", "incomplete", "fail", "pass", *["incomplete"] * 3, "pass"]


def test_with_no_lining_solved_the_feet_are_unknown():
    section = section_of(models=["rock_load"], rulesets=["jtg-feet"])
    assert statuses(section)["jtg-feet/bearing"] == "incomplete"


@pytest.mark.parametrize(
    ("rock", "ratio", "status"), [("IV", 0.25, "pass"), ("IV", 0.26, "fail"), ("VI", 0.17, "fail")]
)
def test_the_limit_on_the_eccentricity_of_a_foot(rock, ratio, status):
    values = {"foot_force": 500, "foot_eccentricity_ratio": ratio, "axis_length": 20}
    assert check_rule("jtg-feet/eccentricity", rock_class=rock, **values).status == status
