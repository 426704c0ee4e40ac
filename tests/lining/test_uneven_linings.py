"""Linings under a slope, a tube close by, backfill and an earthquake."""

import attrs
import numpy as np
import pytest

import rockcheck
from rockcheck_plugins._mechanics.columns import columns_of
from rockcheck_plugins.lining import LiningInputs, _mesh, lining
from rockcheck_plugins.lining._figures import loads_figure, moment_figure
from rockcheck_plugins.lining._states import states
from tests.lining.support import (
    RING,
    TWO_LANE,
    TWO_LANE_ARCS,
    arcs_table,
    axis_of,
    inputs_of,
    project_of,
    random_lining,
    section_of,
    shape_of,
)
from tests.lining.test_uneven_rock_loads import FILL, QUAKE, SLOPE, TWINS, loads
from tests.lining.whole_frame import dense_frame

ROUND = TWO_LANE | {"shape": shape_of(arcs_table([(5.5, 90), (8.0, 8), (3.0, 55)]))}
OPEN = TWO_LANE | {"shape": shape_of(arcs_table(TWO_LANE_ARCS[:2], invert=False))}
GROUNDS = {
    "slope": SLOPE,
    "twins": TWINS,
    "fill": FILL | {"slope_angle": 15},
    "earthquake": QUAKE | {"overburden": 8},
    "shaken-slope": QUAKE | SLOPE,
    "shaken-fill": QUAKE | FILL,
}
STRONG = {"overburden": 8, "load_share": 1, "rebar_diameter": 0.028, "rebar_spacing": 0.125}
STRONG |= {"lining_concrete": "C40", "lining_thickness": 0.6}


def loaded(values, ground, **changes):
    """The inputs of a lining, with all that rock_load hands to it."""
    taken = attrs.fields_dict(LiningInputs)
    found = {name: one for name, one in columns_of(loads(ground)).items() if name in taken}
    found = {n: one for n, one in found.items() if isinstance(one, str) or np.isfinite(one).any()}
    return values | found | {"structure": ground.get("structure", "mined")} | changes


def of_state(found, number, name="node_moment"):
    return getattr(found, name)[found.node_state == number]


def totals(values, state):
    """The force on each element, as x + iy, and the moment."""
    axis, found = axis_of(values).all_round(), 0
    for load in state.loads:
        parts = [*load.forces(axis, np.array([[values["lining_thickness"]]])), 0][:3]
        found = found + np.array(np.broadcast_arrays(*parts))[:, 0]
    return axis, found


def test_a_ring_under_a_slope_is_solved_level_free_and_held(monkeypatch):
    """The values come from a separate program of ours, with short elements."""
    monkeypatch.setattr(_mesh, "_LEAST_ELEMENTS", 400)
    found = lining(**loaded(ROUND, SLOPE))
    extremes = [(of_state(found, n).max(), of_state(found, n).min()) for n in (2, 3)]
    np.testing.assert_allclose(extremes, [(353.5, -271.1), (292.3, -248.9)], rtol=0.001)
    assert found.holding_force == pytest.approx(172, abs=0.5)
    assert (found.governing_action, found.governing_restraint) == ("sloping ground", "free")
    held = lining(**loaded(ROUND, SLOPE, ring_restraint="invert"))
    assert (found.lining_states, held.lining_states) == (3, 2)
    np.testing.assert_allclose(of_state(held, 2), of_state(found, 3))
    on_feet = lining(**loaded(OPEN, SLOPE, ring_restraint="invert"))
    assert (on_feet.lining_states, on_feet.governing_restraint) == (2, "")
    moments = of_state(on_feet, 2)
    assert (moments.max(), moments.min()) == pytest.approx((418.6, -474.4), rel=0.001)


def test_a_ring_under_level_backfill():
    found = lining(**loaded(TWO_LANE, FILL))
    # The separate program's moment is known only to two figures.
    assert found.crown_moment == pytest.approx(250, abs=5)
    assert found.crown_thrust == pytest.approx(216, rel=0.01)
    assert found.node_distance.min() == 0
    assert found.node_y[found.node_bearing > 0].max() < found.node_y.min() + 2
    assert found.lining_reaction == pytest.approx(found.lining_load)
    assert lining(**loaded(TWO_LANE, FILL, backfill_rrc=50)).crown_moment < found.crown_moment


def test_the_roof_carries_the_area_of_the_fill_over_it():
    values = loaded(RING, FILL, floor_load=0)
    assert lining(**values).lining_load == pytest.approx(19 * (10 * 8 - np.pi * 25 / 2), rel=1e-3)


@pytest.mark.parametrize("share", [1, 0.5])
def test_the_inertia_of_the_column_acts_at_its_centroid(share):
    values = loaded(ROUND, QUAKE | {"overburden": 20}, lining_unit_weight=0, load_share=share)
    shaken = [one for one in states(inputs_of(values)) if one.action == "earthquake"]
    assert [one.held_at_invert for one in shaken] == [False, True] * 2
    for state, down in zip(shaken[::2], (1, -1), strict=True):
        axis, (x, y, turn) = totals(values, attrs.evolve(state, loads=state.loads[-1:]))
        force = -share * 0.3342
        assert (x.sum(), y.sum()) == pytest.approx((force, down * force / 2), rel=1e-3)
        middle_y = np.convolve(axis.y[0], [0.5, 0.5], "valid")
        moment = axis.middle_x[0] @ y - middle_y @ x + turn.sum()
        assert -moment / x.sum() == pytest.approx(axis.y.max() + 0.25 + 10)


def test_an_earthquake_shakes_the_lining_and_all_the_fill_over_it():
    values = loaded(ROUND, QUAKE | FILL)
    still, shaken, *_ = states(inputs_of(values))
    axis, (_, weight, _) = totals(values, still)
    _, (x, y, _) = totals(values, shaken)
    gains = shaken.loads[2].gains.forces(axis).sum()
    assert gains < 0
    assert x.sum() - gains == pytest.approx(0.086 * weight.sum())
    assert y.sum() == pytest.approx(1.043 * weight.sum())


@pytest.mark.parametrize(("seed", "name"), list(enumerate([*GROUNDS] * 2)))
def test_a_second_solver_agrees_on_seeded_shapes(seed, name):
    values = loaded(random_lining(seed), GROUNDS[name], floor_load=0, backfill_rrc=60)
    found, every = lining.solve(inputs_of(values)), states(inputs_of(values))
    for number in range(1, len(every) + 1)[-2:]:
        state = every[number - 1]
        axis, forces = totals(values, state)
        on_rock = (axis.normal_y[0] < -0.7071) & axis.closed | ("fill" not in name)
        rrc = np.where(on_rock, values["design_rrc"], 60)
        thickness = np.full(forces.shape[1], values["lining_thickness"])
        held = [0] * state.held_at_invert
        moments, *_ = dense_frame(axis, values, thickness, rrc, forces.T, held)
        # It gives the moment just past each node, and so past the couple that is applied there.
        moments += 500 * np.append(forces[2], 0)
        atol = 1e-3 * np.abs(moments).max()
        np.testing.assert_allclose(of_state(found, number)[:-1], moments[:-1], atol=atol)


def test_a_factor_on_the_load_reaches_the_uneven_loads():
    for ground in (SLOPE, GROUNDS["fill"]):
        values = loaded(ROUND, ground, lining_unit_weight=0, backfill_rrc=60)
        names = "vertical_load", "lateral_load", "lateral_load_bottom"
        doubled = lining(**values | {name: 2 * values[name] for name in names})
        np.testing.assert_allclose(doubled.node_moment, 2 * lining(**values).node_moment, atol=1e-3)


def test_a_circle_that_an_earthquake_would_spin_is_incomplete():
    circle = {"shape": "circle", "span": 11, "height": 11}
    section = section_of(**STRONG | QUAKE | circle)
    said = {check.message.code for check in section.checks if check.model == "lining"}
    assert (section.verdict, said) == ("incomplete", {"lining.free-ring-turns"})


def test_a_held_invert_is_a_caution_only_where_the_free_ring_would_fail():
    steep = STRONG | {
        "slope_angle": 38,
        "overburden": 7,
        "shape": "ellipse",
        "span": 11,
        "height": 9,
    }
    for ground, stands_free in ((steep, False), (STRONG | {"slope_angle": 12}, True)):
        free, held = (section_of(**ground, ring_restraint=how) for how in (None, "invert"))
        assert (held.verdict, free.verdict == "pass") == ("pass", stands_free)
        assert bool(held.cautions) != stands_free


def test_an_earthquake_is_felt_only_in_its_own_combination_which_is_not_enough_alone():
    def verdicts(*cases, **changes):
        data = project_of(STRONG | QUAKE | {"load_combination": None, "cases": cases} | changes)
        tables = {"static": {}, "E1": {"load_combination": "earthquake"}}
        audit = rockcheck.check(data | {"case": {name: tables[name] for name in cases}})
        return [section.verdict for section in audit.sections]

    assert verdicts("static", "E1") == ["pass", "pass"]
    assert verdicts("static") == verdicts("E1") == ["incomplete"]
    european = {"models": ["rock_load", "lining", "en1992_concrete"], "rulesets": ["en1992-lining"]}
    european |= {"lining_concrete": "C40/50", "rebar_grade": "B500"}
    data = project_of(STRONG | QUAKE | european | {"load_combination": None})
    assert "load.unfelt" in [one.code for one in rockcheck.check(data).sections[0].problems]


@pytest.mark.parametrize(
    ("changes", "rule", "status"),
    [
        (FILL | {"rebar_diameter": 0}, "cut-and-cover-reinforced", "fail"),
        (SLOPE | {"rebar_diameter": 0}, "slope-reinforced", "warn"),
        (QUAKE, "crack-width", "not_applicable"),
    ],
)
def test_the_rules_of_each_load(changes, rule, status):
    checks = section_of(**STRONG | changes).checks
    assert [check.status for check in checks if check.rule == f"jtg-lining/{rule}"] == [status]


@pytest.mark.parametrize(
    "changes",
    [
        FILL | {"load_share": 0.9},
        FILL | {"backfill_rrc": 151},
        TWINS | {"overburden": 40, "load_share": 0.9, "clear_distance": 20},
    ],
)
def test_a_kind_assumption_keeps_it_from_passing(changes):
    assert [one.code for one in section_of(**STRONG | changes).problems] == [
        "assumption.beyond-bound"
    ]


def test_backfill_and_not_the_rock_holds_wet_cut_and_cover_down():
    section = section_of(**STRONG | FILL | {"water_head": 3, "unit_weight": 26})
    assert section.inputs["hold_down_pressure"] == pytest.approx(3 * (19 - 9.81) / 1000)


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("slope", ["Vertical load, 204.5 to 298.3 kPa", "on the right, 95.97 to 149.9 kPa"]),
        ("fill", ["Lateral load on the left"]),
        ("earthquake", ["kh = 0.086 and kv = 0.043; kh Q = 165.1 kN/m"]),
    ],
)
def test_the_loads_of_the_governing_state_are_drawn_with_their_values(name, labels):
    inputs = loaded(ROUND, GROUNDS[name], backfill_rrc=60)
    values = {n: column[0] for n, column in columns_of(inputs_of(inputs)).items()}
    values |= columns_of(lining(**inputs))
    drawn = " ".join(series.label for series in loads_figure(lining, values).series)
    assert all(label in drawn for label in labels)
    assert f"{values['max_moment']:.1f}" in [
        series.label for series in moment_figure(lining, values).series
    ]
