"""The lining's forces, against statics, closed forms, finer elements and a second solver."""

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rockcheck import Quantity
from rockcheck.testing import check_model
from rockcheck_plugins.lining import _contact, _mesh, lining
from tests.lining.support import (
    RING,
    TWO_LANE,
    TWO_LANE_ARCS,
    arcs_table,
    axis_of,
    column_of,
    random_lining,
    shape_of,
    solved,
)
from tests.lining.whole_frame import whole_frame

OPEN = TWO_LANE | {"shape": shape_of(arcs_table(TWO_LANE_ARCS[:2], invert=False))}
seeds = st.integers(0, 10**6)


@pytest.mark.parametrize("shape", ["ellipse", OPEN["shape"]], ids=["closed", "open"])
def test_it_conforms_and_its_steps_give_its_results(shape):
    ranges = {"span": (6, 12), "height": (7, 10), "lining_thickness": (0.3, 0.6)}
    ranges |= {
        "lining_modulus": (25e3, 35e3),
        "design_rrc": (100, 900),
        "vertical_load": (0.1, 0.3),
    }
    ranges |= dict.fromkeys(("lateral_load", "lateral_load_bottom", "floor_load"), (0, 0.1))
    ranges |= {f"stretch_{name}": (0.15, 0.2) for name in ("cover", "vertical_load")}
    ranges |= {f"stretch_lateral_load{end}": (0.05, 0.06) for end in ("", "_bottom")}
    ranges |= {"water_head": (-20, 10), "external_water_pressure": (0, 0.1)}
    if shape != "ellipse":
        ranges |= {"external_water_pressure": 0}
    check_model(lining, inputs=ranges | {"shape": shape}, sections=25)


def test_a_free_thin_ring():
    """M = (q − e) R²/4 cos 2θ, N = R (q sin²θ + e cos²θ), V = dM/ds, and δ = (q − e) R⁴/12EI."""
    found = solved(
        RING,
        span=10.1,
        height=10.1,
        lining_thickness=0.1,
        design_rrc=1e-5,
        vertical_load=0.0505,
        floor_load=0.0505,
    )
    angle = np.arctan2(found.node_x, found.node_y)
    np.testing.assert_allclose(found.node_moment, 0.5 * 25 / 4 * np.cos(2 * angle), atol=0.01)
    np.testing.assert_allclose(found.node_thrust, 5 * (50 + 0.5 * np.sin(angle) ** 2), rtol=1e-3)
    np.testing.assert_allclose(found.node_shear, -0.5 * 5 / 2 * np.sin(2 * angle), atol=0.01)
    shortening = 0.0503 * 25 / 3000
    assert found.crown_deflection == pytest.approx(0.0005 * 625 / 30 + shortening, rel=5e-3)


def test_a_ring_that_shrinks_off_every_spring_is_in_pure_thrust():
    found = solved(RING, lateral_load=0.1)
    assert found.max_bearing_pressure < 1e-9
    assert np.abs(found.node_moment).max() < 1e-6
    np.testing.assert_allclose(found.node_thrust, 500, rtol=1e-3)
    assert -1e-9 < found.crown_deflection < 2.001 * 0.1 * 25 / 12_000  # It lies loose in the hole.


@settings(max_examples=25)
@given(seed=seeds)
def test_the_rock_balances_the_loads(seed):
    inputs = random_lining(seed)
    found, axis = lining(**inputs), axis_of(inputs)
    x, distance, h = found.node_x, found.node_distance, inputs["lining_thickness"]
    pressed = inputs["vertical_load"] * x.max() - inputs["floor_load"] * (x.max() - x[-1])
    load = 1000 * inputs["load_share"] * pressed + 25 * h * distance[-1]
    springs = -1000 * np.trapezoid(found.node_bearing * axis.normal_y[0], distance)
    assert springs + np.nan_to_num(found.foot_force) == pytest.approx(load, rel=1e-4)
    assert found.lining_reaction == pytest.approx(2 * load, rel=1e-4)
    assert found.node_bearing.min() >= 0


@pytest.mark.parametrize("seed", range(12))
def test_a_second_solver_agrees_on_random_shapes(seed):
    inputs = random_lining(seed)
    found, axis = lining(**inputs), axis_of(inputs)
    moments, thrusts, moves = whole_frame(axis, inputs)
    np.testing.assert_allclose(found.node_moment, moments, atol=1e-4 * np.abs(moments).max())
    assert found.crown_deflection == pytest.approx(-moves[0, 1], rel=1e-3)
    smooth = np.diff(found.node_distance).min() > 0.02
    if smooth:
        between = np.convolve(found.node_thrust, [0.5, 0.5], "valid")
        np.testing.assert_allclose(between, thrusts, atol=5e-3 * thrusts.max())


@pytest.mark.parametrize("seed", range(16))
def test_finer_elements_change_little(seed, monkeypatch):
    inputs = random_lining(seed)
    usual = lining(**inputs)
    monkeypatch.setattr(_mesh, "_LEAST_ELEMENTS", 4 * usual.lining_elements)
    finer = lining(**inputs)
    assert finer.lining_elements > 3 * usual.lining_elements
    for name, allowed in (("node_moment", 0.01), ("node_thrust", 0.01), ("node_shear", 0.03)):
        peak = np.abs(getattr(finer, name)).max()
        assert np.abs(getattr(usual, name)).max() == pytest.approx(peak, rel=allowed), name


def test_short_steps_reach_the_same_contact(monkeypatch):
    usual = solved(TWO_LANE, design_rrc=2000)
    monkeypatch.setattr(_contact, "_WHOLE_STEPS", 1)
    np.testing.assert_allclose(solved(TWO_LANE, design_rrc=2000).node_moment, usual.node_moment)


def test_contact_that_does_not_settle_gives_no_answer(monkeypatch):
    monkeypatch.setattr(_contact, "MOST_ROUNDS", 1)
    with pytest.raises(ValueError, match="did not settle"):
        solved(TWO_LANE, design_rrc=2000)


@pytest.mark.parametrize("base", [TWO_LANE, OPEN])
def test_with_no_springs_there_is_no_equilibrium(base):
    assert not solved(base, design_rrc=0).stable


def test_uniform_water_adds_one_state_after_the_dry_one():
    dry, both = (
        solved(TWO_LANE),
        solved(TWO_LANE, external_water_pressure=0.2, water_distribution="uniform"),
    )
    first, second = np.split(both.node_thrust, 2)
    np.testing.assert_array_equal(first, dry.node_thrust)
    assert second[0] == pytest.approx(first[0] + 200 * 5, rel=0.15)
    assert (both.max_moment, both.min_moment) == (both.node_moment.max(), both.node_moment.min())
    assert both.max_thrust == second.max()


def test_only_the_rock_loads_are_shared():
    shared = solved(TWO_LANE, load_share=0.5, floor_load=0.04, external_water_pressure=0.1)
    halved = {"vertical_load": 0.09, "lateral_load": 0.036, "floor_load": 0.02}
    expected = solved(TWO_LANE, **halved, external_water_pressure=0.1)
    np.testing.assert_allclose(shared.node_moment, expected.node_moment)


def test_the_axis_is_the_same_whichever_face_was_drawn():
    arcs = [(radius + 0.8, angle) for radius, angle in TWO_LANE_ARCS]
    outside = {"reserved_deformation": 0.1, "shotcrete_thickness": 0.2}
    found = solved(TWO_LANE, shape=shape_of(arcs_table(arcs, line="excavation")), **outside)
    assert found.crown_moment == pytest.approx(solved(TWO_LANE, **outside).crown_moment, rel=2e-3)


def test_the_axis_keeps_a_corner():
    box = shape_of({"points": [[0, 2], [3, 2], [3, -2], [0, -2]], "invert": True})
    found = solved(TWO_LANE, shape=box, lining_thickness=0.8, shotcrete_thickness=0.2)
    np.testing.assert_allclose(np.maximum(found.node_x / 2.4, np.abs(found.node_y) / 1.4), 1)
    assert found.node_distance[-1] == pytest.approx(2 * 2.4 + 2.8)


def test_a_mixed_batch_equals_its_linings_one_by_one():
    linings = [random_lining(seed) for seed in range(12)]
    for one in linings:
        one["external_water_pressure"] = 0.1 * one["shape"].content.closed
    columns = {name: [one[name] for one in linings] for name in linings[0]}
    whole = lining(**columns | {"shape": column_of(*columns["shape"])})
    for row, one in enumerate(linings):
        alone = lining(**one).node_moment
        np.testing.assert_array_equal(whole.node_moment[row, : alone.size], alone)
        assert np.isnan(whole.node_moment[row, alone.size :]).all()


@pytest.mark.parametrize("base", [TWO_LANE, OPEN], ids=["closed", "open"])
def test_range_ends_are_right_or_unstable_or_invalid(base):
    random, size = np.random.default_rng(3), 120
    columns = {}
    for field in attrs.fields(lining.inputs):
        quantity = Quantity.of(field)
        usual = base.get(field.name, field.metadata["rockcheck"].default)
        if quantity.kind == "number" and usual is not None:
            ends = [1e-9 if quantity.at_least is None else 0, 1e-4, 1e4, 1e9, 1e300]
            ends = np.minimum(random.choice(ends, size), quantity.at_most or np.inf)
            columns[field.name] = np.where(random.random(size) < 0.15, ends, usual)
    columns["lateral_load_bottom"] = columns["lateral_load"]
    answered = 0
    for row in range(size):
        try:
            found = lining(shape=base["shape"], **{n: column[row] for n, column in columns.items()})
        except ValueError as error:
            assert str(error).startswith("lining: ")
            continue
        if found.stable:
            answered += 1
            assert np.isfinite([found.node_moment, found.node_thrust, found.node_shear]).all()
            assert abs(found.lining_reaction - found.lining_load) <= 1e-3 * found.max_thrust
    assert answered > size / 4
