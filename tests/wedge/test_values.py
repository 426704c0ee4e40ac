"""Wedges against worked values, and against independent geometry and statics."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from scipy.spatial import ConvexHull, HalfspaceIntersection

from benchmarks.wedge_loops import Wedge, inward_normals
from rockcheck import Named
from rockcheck.testing import check_model
from rockcheck_plugins.wedge import wedge
from rockcheck_plugins.wedge._bolts import JUST_OUTSIDE
from rockcheck_plugins.wedge._forces import motion, reactions_by_contact
from rockcheck_plugins.wedge._joints import Joints, JointSet
from rockcheck_plugins.wedge._search import CLOSE
from rockcheck_plugins.wedge._wall import wall_of
from tests.wedge.support import (
    BOLTS,
    FALLS,
    FLOOR,
    HOEK,
    LEFT,
    ON_ONE,
    ON_TWO,
    RIGHT,
    ROOF,
    SHOTCRETE,
    STABLE,
    largest_in,
    random_planes,
    section_of,
)

ARCH = {"shape": "d-shape", "span": 8.0, "height": 7.0}
WALL = wall_of("d-shape", 8.0, 7.0, 0, 0, 0)


def named(planes):
    return Named("mapped", Joints([JointSet(dip=dip, dip_direction=to) for dip, to in planes]))


def solved(planes, **inputs):
    usual = {"unit_weight": 27, "tunnel_trend": 0, "joint_friction_angle": 30, **ARCH}
    joints = np.empty((), object)
    joints[()] = named(planes)
    return wedge(joints=joints, **usual | inputs)


def rows_of(results):
    names = [name for name in dir(results) if name.startswith("wedges_")]
    columns = [getattr(results, name) for name in names]
    keys = [name.removeprefix("wedges_") for name in names]
    return [dict(zip(keys, row, strict=True)) for row in zip(*columns, strict=True)]


def by_loops(planes, row, trend=0, plunge=0):
    three = [planes[int(row[f"{nth}_set"]) - 1] for nth in ("first", "second", "third")]
    inward, down = inward_normals(three, [int(d) for d in f"{row['pyramid']:03.0f}"], trend, plunge)
    return Wedge(WALL.corners, row["apex_x"] + 1j * row["apex_y"], inward), down


def test_a_symmetrical_wedge_falls_from_a_flat_roof():
    section = section_of()
    roof, results = largest_in(section, ROOF), section.results["wedge"]
    assert (roof["mode"], roof["pyramid"], roof["factor"]) == (FALLS, 111, 0)
    assert (roof["volume"], roof["weight"]) == pytest.approx((24, 648))
    assert (results["wedge_volume"], results["wedge_height"]) == pytest.approx((24, 12**0.5))
    assert section.verdict == "fail"


def test_its_factor_with_shotcrete():
    assert largest_in(section_of(**SHOTCRETE), ROOF)["factor"] == pytest.approx(1.544, abs=5e-4)


def fewest_bolts(length, positions):
    """On that wedge, by trying a square of positions of a pattern at 1.5 m."""
    shifts, grid = (np.arange(positions) + 0.5) / positions * 1.5, np.arange(-4, 4) * 1.5
    x, z = np.ix_(np.add.outer(shifts, grid).ravel(), np.add.outer(shifts, grid).ravel())
    # The face is a triangle with an inradius of 2 m, and the joints rise from it at 60°.
    inside = np.minimum(2 + x, 2 - x / 2 - np.abs(z) * 3**0.5 / 2)
    holds = (inside > 0) & (inside * 3**0.5 <= length - 1)
    return holds.reshape(positions, 8, positions, 8).sum(axis=(1, 3)).min()


@pytest.mark.parametrize(("length", "bolts"), [(5, 6), (3, 3)])
def test_its_factor_with_bolts_in_their_worst_position(length, bolts):
    """A few trial positions find too many bolts."""
    roof = largest_in(section_of(**BOLTS | {"bolt_length": length}), ROOF)
    assert roof["bolts"] == bolts == fewest_bolts(length, 120) < fewest_bolts(length, 2)
    assert roof["factor"] == pytest.approx(100 * bolts / 648)


def test_traces_of_three_metres_cut_it_down():
    assert largest_in(section_of(joint_trace_length=3), ROOF)["volume"] == pytest.approx(
        1.949, abs=5e-4
    )


def test_one_sets_own_trace_is_enough_to_cut_it_down():
    section = section_of([(60, 30), (60, 150, {"trace_length": 3}), (60, 270)])
    assert largest_in(section, ROOF)["volume"] == pytest.approx(1.949, abs=5e-4)


def test_the_pyramids_of_brady_and_brown():
    section = section_of([(30, 90), (60, 45), (20, 330)], tunnel_trend=90)
    found = {(one["place"], one["pyramid"]) for one in section.wedges}
    # Heading east, the south wall is on the right.
    assert found >= {(ROOF, 101), (RIGHT, 100), (LEFT, 11)}


def test_the_example_of_the_unwedge_manual():
    planes = [(45, 0), (45, 60), (45, 300)]
    section = section_of(planes, shape="square", joint_friction_angle=35, unit_weight=2.7 * 9.81)
    roof = largest_in(section, ROOF)
    assert (roof["volume"], roof["mode"]) == (pytest.approx(3.375), ON_ONE)
    assert roof["factor"] == pytest.approx(0.700, abs=5e-4)


def test_that_example_with_one_vertical_bolt():
    """A pattern can miss that wedge, so the bolt's force is put on it directly."""
    inward, down = inward_normals([(45, 0), (45, 60), (45, 300)], [0, 1, 1], 0, 0)
    friction = np.full((1, 3), math.tan(math.radians(35)))
    tonnes = 3.375 * 2.7 * down
    moving = motion(
        tonnes[None], inward[None], reactions_by_contact(inward[None]), friction, 0 * friction
    )
    bolt = 10j * -moving.direction[0, 1]
    assert moving.factor(np.array([[bolt]])).item() == pytest.approx(0.933, abs=5e-4)


def test_hoeks_ramp():
    section = section_of(HOEK, tunnel_trend=25, tunnel_plunge=15)
    assert (largest_in(section, ROOF)["mode"], largest_in(section, FLOOR)["mode"]) == (
        FALLS,
        STABLE,
    )
    walls = sorted(largest_in(section, side)["factor"] for side in (LEFT, RIGHT))
    assert walls == pytest.approx([0.36, 0.40], abs=5e-3)


def convex_volume(halfspaces):
    """Of A x + b ≤ 0, or 0 if that holds no ball."""
    a, b = halfspaces[:, :3], halfspaces[:, 3]
    room = np.column_stack([a, np.linalg.norm(a, axis=1)])
    centre = linprog([0, 0, 0, -1], room, -b, bounds=[(None, None)] * 3 + [(0, None)])
    if not centre.success or centre.x[3] < 1e-7:
        return 0.0
    return ConvexHull(HalfspaceIntersection(halfspaces, centre.x[:3]).intersections).volume


@pytest.mark.parametrize("seed", range(12))
def test_volumes_are_those_of_intersected_half_spaces(seed):
    """The pyramid down to the chord across its face, less the part of that which is tunnel."""
    planes = random_planes(seed)
    normals = WALL.normals
    offsets = -(normals.conjugate() * WALL.corners).real
    tunnel = np.column_stack([normals.real, normals.imag, 0 * offsets, offsets])
    trace = {"joint_trace_length": 4} if seed % 2 else {}
    for row in rows_of(solved(planes, tunnel_plunge=seed, **trace)):
        block, _ = by_loops(planes, row, plunge=seed)
        start, *_, end = WALL.between(row["from"], row["to"])
        chord = -1j * (end - start) / abs(end - start)
        beyond = [chord.real, chord.imag, 0, -(chord.conjugate() * start).real]
        whole = np.vstack([np.column_stack([-block.inward, block.inward @ block.apex]), beyond])
        volume = convex_volume(whole) - convex_volume(np.vstack([whole, tunnel]))
        assert row["volume"] == pytest.approx(volume, rel=1e-6, abs=1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_modes_and_factors_are_those_of_non_negative_least_squares(seed):
    planes, water = random_planes(seed, 4), 15 * (seed % 3)
    results = solved(
        planes,
        tunnel_trend=40,
        tunnel_plunge=-8,
        joint_cohesion=0.004,
        joint_water_pressure=water / 1000,
        **SHOTCRETE,
    )
    for row in rows_of(results):
        block, down = by_loops(planes, row, 40, -8)
        block.load(down, 27, 30, cohesion=4, water=water, thickness=0.05, shear=1000)
        touching = {ON_ONE: 1, ON_TWO: 2, STABLE: 3}.get(row["mode"], 0)
        assert touching == (block.touching.sum() if block.moves else 3)
        assert row["factor"] == pytest.approx(block.factor(block.shotcrete), rel=1e-5, abs=1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_bolts_are_counted_as_a_loop_over_their_positions_counts_them(seed):
    planes = random_planes(seed)
    for row in rows_of(solved(planes, **BOLTS | {"bolt_length": 3}, joint_trace_length=9)):
        block, down = by_loops(planes, row)
        face = row["from"], row["to"]
        past_the_end = ((row["to"] - row["from"]) / 1.5 + JUST_OUTSIDE) % 1
        shifts = [*(np.arange(1, CLOSE.shifts + 1) / CLOSE.shifts - JUST_OUTSIDE), past_the_end]
        factor = block.load(down, 27, 30).worst_factor(*face, 1.5, 2, 100, shifts)
        if row["largest"]:
            assert row["factor"] == pytest.approx(factor, rel=1e-5, abs=1e-7)
        else:  # One that is far from the worst was tried in fewer positions.
            assert row["factor"] >= factor - 1e-5


@settings(max_examples=15)
@given(seed=st.integers(0, 10_000), turn=st.floats(0, 360), plunge=st.floats(-20, 20))
def test_turning_joints_and_tunnel_together_changes_nothing(seed, turn, plunge):
    planes, support = random_planes(seed, 4), {**BOLTS, **SHOTCRETE, "tunnel_plunge": plunge}
    before = solved(planes, **support)
    after = solved([(dip, (to + turn) % 360) for dip, to in planes], tunnel_trend=turn, **support)
    for name in ("wedge_factor", "wedge_volume", "wedges_factor", "wedges_weight", "wedges_mode"):
        np.testing.assert_allclose(getattr(after, name), getattr(before, name), 1e-5, 1e-7)


@settings(max_examples=15)
@given(seed=st.integers(0, 10_000))
def test_a_further_set_never_raises_the_factor(seed):
    planes = random_planes(seed, 4)
    three, four = (solved(some, **BOLTS, **SHOTCRETE).wedge_factor for some in (planes[:3], planes))
    assert four <= three * (1 + 1e-9)


def test_the_model_keeps_the_contract_of_a_plugin():
    domains = [named(random_planes(seed, 3 + seed % 2)) for seed in range(5)]
    domains = [Named(f"d{n}", one.content) for n, one in enumerate(domains)]
    ranges = {
        "joints": [domains[n % 5] for n in range(12)],
        "shape": "d-shape",
        "span": (4, 9),
        "height": (5, 9),
        "bolt_length": (2, 5),
        "bolt_spacing": (1.2, 2.5),
        "bolt_lesser_spacing": (1, 1.2),
        "joint_trace_length": (2, 20),
        "small_wedge_weight": (1, 5),
    }
    check_model(wedge, inputs=ranges, sections=12)
