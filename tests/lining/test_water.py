"""Water on a lining: its weight, its states, what contradicts it, its units, and floating."""

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck._audit.figures import exhibits_at
from rockcheck._audit.sheet import sheet_at
from rockcheck_plugins.lining import LiningInputs, lining
from tests.lining.support import (
    RING,
    TWO_LANE,
    inputs_of,
    project_of,
    random_lining,
    section_of,
    solved,
)
from tests.report.samples import figures_at

GIVEN_LOADS = {"models": ["lining", "jtg_concrete"], "load_method": None}
ROUND = {"shape": "circle", "span": 10, "load_share": 1}


def codes(texts):
    return {text.code for text in texts}


def in_state(found, number, name="node_moment"):
    return getattr(found, name)[found.node_state == number]


def test_five_metres_of_head_on_two_lanes():
    """The values come from a separate program of ours, with other elements."""
    found = solved(TWO_LANE, water_head=5)
    wet = in_state(found, 2)
    assert (wet[0], in_state(found, 2, "node_thrust")[0]) == pytest.approx((178.2, 1136), abs=0.05)
    assert wet.min() == pytest.approx(-371.2, rel=0.006)
    assert (found.min_moment, found.min_moment_state) == (wet.min(), 2)
    assert found.min_moment_at == in_state(found, 2, "node_distance")[wet.argmin()]
    assert (found.lining_states, found.governing_loads) == (2, "water head")
    np.testing.assert_array_equal(in_state(found, 1), solved(TWO_LANE).node_moment)


@pytest.mark.parametrize(("head", "submerged"), [(30, 1), (0, 1), (-5, 0.5), (-10.5, 0)])
def test_the_uplift_is_the_weight_of_the_water_displaced(head, submerged):
    found = solved(RING, water_head=head, water_reduction=0.6)
    assert found.lining_uplift == pytest.approx(0.6 * 9.81 * submerged * np.pi * 25, rel=2e-3)


def test_a_pressure_is_solved_dry_uniform_and_growing_downward():
    found = solved(TWO_LANE, external_water_pressure=0.0981)
    uniform = solved(TWO_LANE, external_water_pressure=0.0981, water_distribution="uniform")
    assert (found.lining_states, uniform.lining_states) == (3, 2)
    np.testing.assert_array_equal(found.node_moment[found.node_state < 3], uniform.node_moment)
    np.testing.assert_allclose(in_state(found, 3), in_state(solved(TWO_LANE, water_head=10), 2))


def test_a_head_has_weight_whatever_the_distribution_and_beside_any_pressure():
    alone = solved(TWO_LANE, water_head=5)
    both = solved(
        TWO_LANE, water_head=5, external_water_pressure=0.02, water_distribution="uniform"
    )
    np.testing.assert_array_equal(in_state(both, 3), in_state(alone, 2))


def test_no_water_acts_on_a_drained_lining():
    drained = solved(TWO_LANE, water_head=50, drained=True)
    np.testing.assert_array_equal(drained.node_moment, solved(TWO_LANE).node_moment)


@settings(max_examples=15)
@given(seed=st.integers(0, 10**6), head=st.floats(-15, 30))
def test_water_only_widens_the_range_of_the_forces(seed, head):
    inputs = random_lining(seed)
    if inputs["shape"].content.closed:
        dry, wet = solved(inputs), solved(inputs, water_head=head)
        assert wet.min_moment <= dry.min_moment and wet.max_moment >= dry.max_moment
        assert wet.max_thrust >= dry.max_thrust


def test_a_flat_invert_that_bears_uniform_water_fails_under_its_weight():
    wet = {"external_water_pressure": "120 kPa", "load_share": 0.4}
    uniform, weighty = section_of(**wet, water_distribution="uniform"), section_of(**wet)
    assert uniform.results["jtg_concrete"]["reinforced_factor"] > 2
    assert weighty.verdict == "fail"
    assert weighty.results["jtg_concrete"]["reinforced_factor"] < 2
    assert weighty.results["jtg_concrete"]["reinforced_state"] == 3


def test_eurocode_says_that_the_water_governs():
    european = {"models": ["rock_load", "lining", "en1992_concrete"], "rulesets": ["en1992-lining"]}
    european |= {"lining_concrete": "C30/37", "rebar_grade": "B500B"}
    found = section_of(**european, water_head=15).results["en1992_concrete"]
    assert [found[f"{check}_state"] for check in ("utilisation", "sheared", "crack")] == [2, 2, 2]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"drained": True, "external_water_pressure": 0.05}, "water.drained-and-pressed"),
        ({"drained": True, "internal_pressure": 0.5}, "water.drained-waterway"),
        ({"groundwater": False, "water_head": -30}, "water.none-and-some"),
        ({"groundwater": False, "water_reduction": 0.5}, "water.none-and-some"),
        ({"groundwater": False, "drained": True}, "water.none-and-some"),
        ({"groundwater": False, "pore_pressure": 0.2}, "water.none-and-some"),
        (ROUND | {"groundwater": False, "external_water_pressure": 0.01}, "water.none-and-some"),
        ({"groundwater": True}, "lining.groundwater-not-described"),
        ({"groundwater": True, "external_water_pressure": 0}, "lining.groundwater-not-described"),
    ],
)
def test_statements_that_conflict_are_incomplete(changes, code):
    section = section_of(**changes)
    assert section.verdict == "incomplete"
    assert code in codes(section.problems)


@pytest.mark.parametrize(
    ("changes", "qualified"),
    [
        ({"groundwater": False}, set()),
        ({"groundwater": False, "external_water_pressure": 0, "drained": False}, set()),
        (ROUND | {"groundwater": True, "water_head": 10}, set()),
        (ROUND | {"water_head": 40, "water_reduction": 0.3}, {"lining.water-reduced"}),
        ({"water_head": 40, "drained": True}, {"lining.drained", "lining.drained-in-poor-rock"}),
    ],
)
def test_water_that_is_described_passes_and_drains_are_a_qualification(changes, qualified):
    section = section_of(**changes)
    assert (section.verdict, list(section.cautions)) == ("pass", [])
    on_drains = {"lining.water-reduced", "lining.drained", "lining.drained-in-poor-rock"}
    assert codes(section.qualifications) & on_drains == qualified


def test_a_reduction_leaves_a_stated_pressure_whole_and_says_so():
    whole, reduced = (
        section_of(**ROUND, external_water_pressure=0.1, water_reduction=share)
        for share in (1, 0.3)
    )
    assert reduced.results == whole.results
    assert "lining.reduces-nothing" in codes(reduced.cautions)


def test_an_open_lining_holds_no_water_above_its_feet():
    with pytest.raises(ValueError, match="above the feet"):
        solved(TWO_LANE, shape="d-shape", span=8, height=7, water_head=-6)
    assert solved(TWO_LANE, shape="d-shape", span=8, height=7, water_head=-7).stable


@pytest.mark.parametrize(("cover", "floats"), [(1, True), (3, True), (4, False), (80, False)])
def test_a_ring_floats_until_its_cover_holds_it_down(cover, floats):
    section = section_of(**ROUND, overburden=cover, water_head=cover + 2)
    radius = 4.75
    holding = 25 * 0.5 * 2 * np.pi * radius + (19 - 9.81) * cover * 2 * radius
    factor = holding / (9.81 * np.pi * radius**2)
    assert section.results["lining"]["flotation_factor"] == pytest.approx(factor, rel=2e-3)
    [status] = [one.status for one in section.checks if one.rule == "lining/equilibrium"]
    assert (status == "fail") == floats == (factor < 1)
    assert section.verdict == "fail" or not floats


def test_a_light_load_with_no_cover_stated_may_float():
    light = ROUND | GIVEN_LOADS | {"vertical_load": 0.01, "lateral_load": 0.005, "water_head": 20}
    unknown = section_of(**light, overburden=None)
    assert (unknown.verdict, codes(unknown.problems)) == ("incomplete", {"lining.may-float"})
    assert section_of(**light).verdict == "pass"


def test_a_submerged_unit_weight_is_not_buoyed_twice():
    section = section_of(**ROUND, unit_weight=10, water_head=90)
    assert section.inputs["hold_down_pressure"] == pytest.approx(0.005 * 80)


@pytest.mark.parametrize(
    ("name", "written", "value"),
    [
        *(
            (name, written, 0.0981)
            for name in ("external_water_pressure", "pore_pressure", "internal_pressure")
            for written in ("10 m", "10 mH2O")
        ),
        ("external_water_pressure", "1000 cm H₂O", 0.0981),
        ("external_water_pressure", "10 米水柱", 0.0981),
        ("water_head", "10 mH2O", 10),
        ("water_head", "98.1 kPa", 10),
    ],
)
def test_water_is_written_as_a_pressure_or_as_a_head(name, written, value):
    assert section_of(**{name: written}).inputs[name] == pytest.approx(value)


def test_a_rock_load_is_not_written_in_metres():
    with pytest.raises(rockcheck.InputError, match="is a length"):
        section_of(floor_load="10 m")


@pytest.mark.parametrize("unit", ["m", "mH2O", "m水柱"])
def test_a_column_of_pressures_may_be_in_metres_of_water(tmp_path, unit):
    table = tmp_path / "water.csv"
    table.write_text(f"id,External water pressure ({unit})\nB,10\n", "utf-8")
    project = project_of({})
    project["defaults"] = {k: v for k, v in project.pop("section")[0].items() if k != "id"}
    project["section_table"] = [{"path": str(table)}]
    [section] = rockcheck.check(project).sections
    assert section.inputs["external_water_pressure"] == pytest.approx(0.0981)


def test_the_sheet_works_the_water_out_and_names_each_state():
    wet = ROUND | {"water_head": 20, "water_reduction": 0.5, "external_water_pressure": 0.05}
    overview = rockcheck.check(project_of(wet))._overview
    sheet = sheet_at(overview, 0)
    [part] = [one for one in sheet.models if one.name == "lining"]
    worked = {one.names[0]: one.text()[-1] for one in (*part.equations, *sheet.derived)}
    assert not any(one.remark for one in (*part.equations, *sheet.derived))
    assert worked["head_pressure_top"].endswith("98.1 kPa")
    assert worked["hold_down_pressure"].endswith("1323.8 kPa")
    [states] = [x.names for _, x in exhibits_at(overview, 0).tables if x.title == "Load states"]
    assert ["Water" in line for line in states] == [False, True, True, True]
    assert "98.1 kPa at the crown, and 4.905 kPa more" in states[3]
    figures, faults = figures_at(overview, 0)
    assert not faults
    assert any("Water pressure" in series.label for _, one in figures for series in one.series)


def test_a_program_that_knows_no_water_head_still_builds_the_inputs():
    newer = {"water_distribution", "water_head", "water_reduction", "drained", "hold_down_pressure"}
    columns = attrs.asdict(inputs_of(TWO_LANE), recurse=False)
    older = LiningInputs(**{name: one for name, one in columns.items() if name not in newer})
    np.testing.assert_array_equal(lining.run(older).node_moment[0], solved(TWO_LANE).node_moment)
