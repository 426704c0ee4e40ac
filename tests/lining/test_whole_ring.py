"""The whole lining, against its half, statics, its mirror image and a second solver."""

from typing import ClassVar

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rockcheck_plugins.concrete import jtg_concrete
from rockcheck_plugins.concrete._places import places_table
from rockcheck_plugins.lining import _mesh, lining
from rockcheck_plugins.lining._figures import moment_figure
from rockcheck_plugins.lining._frame import Frame
from rockcheck_plugins.lining._loads import OwnWeight, WaterPressure
from rockcheck_plugins.lining._solve import solve_in
from rockcheck_plugins.lining._states import State, states
from rockcheck_plugins.lining._supports import LAST, SIDEWAYS, feet, held_invert, symmetry
from tests.lining.support import (
    JTG_STRIP,
    RING,
    TWO_LANE,
    TWO_LANE_ARCS,
    arcs_table,
    axis_of,
    inputs_of,
    random_lining,
    shape_of,
)
from tests.lining.whole_frame import dense_frame

ROUND = TWO_LANE | {"shape": shape_of(arcs_table([(5.5, 90), (8.0, 8), (3.0, 55)]))}
OPEN = TWO_LANE | {"shape": shape_of(arcs_table(TWO_LANE_ARCS[:2], invert=False))}
# In MPa, under a slope of 25°: on the roof, and at the top and the bottom of the side.
DOWNHILL, UPHILL = (0.2045, 0.0477, 0.0868), (0.2983, 0.096, 0.1499)
seeds = st.integers(0, 10**6)


@attrs.frozen
class Uneven:
    """A kind of load that the product does not have. The roof's varies from left to right."""

    even: ClassVar[bool] = False
    left: np.ndarray
    right: np.ndarray

    def forces(self, axis, thickness):
        x = axis.x[:, :-1] + axis.run / 2
        across = 0.5 + x / np.ptp(axis.x, axis=1, keepdims=True)
        roof = self.left[:, :1] + (self.right - self.left)[:, :1] * across
        top, bottom = (np.where(x > 0, self.right[:, [n]], self.left[:, [n]]) for n in (1, 2))
        side = top + (bottom - top) * axis.depth / axis.height
        return side * axis.rise, -roof * np.maximum(axis.run, 0)


@attrs.frozen
class Nothing:
    """It only makes the lining whole."""

    even: ClassVar[bool] = False

    def forces(self, axis, thickness):
        return 0.0, 0.0


def uneven_state(left, right, held=False):
    loads = OwnWeight(np.array([0.025])), Uneven(np.array([left]), np.array([right]))
    return State("dry", np.array([True]), loads, np.array([np.nan]), held_at_invert=held)


def under(values, *each):
    """The results of one lining in those states."""
    with np.errstate(all="ignore"):
        found = solve_in(each, inputs_of(values))
    return attrs.evolve(found, **{n: v[0] for n, v in attrs.asdict(found, recurse=False).items()})


def random_pressures(seed):
    random = np.random.default_rng(seed)
    return random.uniform([0.15, 0.02, 0.04], [0.3, 0.1, 0.15], (2, 3))


def frame_of(axis, values, held=False, thickness=None, rrc=None):
    h, k = np.array([values["lining_thickness"]]), np.array([values["design_rrc"]])
    supports = [*symmetry(axis), *feet(axis, k, h), *(held_invert(axis) if held else ())]
    thickness = h[:, None] if thickness is None else thickness
    modulus = np.array([[values["lining_modulus"]]])
    return Frame(axis, thickness, modulus, k[:, None] if rrc is None else rrc, supports)


@settings(max_examples=30)
@given(seed=seeds, held=st.booleans())
def test_the_whole_and_the_half_agree_on_even_loads(seed, held):
    values = random_lining(seed)
    values["water_head"] = 4 if values["shape"].content.closed else np.nan
    even = states(inputs_of(values))
    made_whole = [
        attrs.evolve(one, loads=(*one.loads, Nothing()), held_at_invert=held) for one in even
    ]
    half, whole = under(values, *even), under(values, *made_whole)
    right, left = whole.node_distance >= 0, whole.node_distance <= 0
    # At the crown, the whole takes the mean of the two elements, and the half is exact.
    for name, sign, share in (("moment", 1, 1e-5), ("thrust", 1, 1e-2), ("shear", -1, 1e-5)):
        expected, found = getattr(half, f"node_{name}"), getattr(whole, f"node_{name}")
        scale = np.abs(expected).max()
        np.testing.assert_allclose(found[right], expected, atol=share * scale)
        off_crown = half.node_distance > 0
        flipped = sign * found[left].reshape(len(even), -1)[:, ::-1].ravel()
        np.testing.assert_allclose(flipped[off_crown], expected[off_crown], atol=1e-5 * scale)
    for name in ("lining_load", "lining_reaction", "lining_uplift", "foot_pressure", "axis_length"):
        assert getattr(whole, name) == pytest.approx(getattr(half, name), rel=1e-4, nan_ok=True)


@pytest.mark.parametrize(
    ("values", "held", "expected"),
    [
        (ROUND, True, (278.7, 292.3, -248.9)),
        (ROUND, False, (281.5, 353.5, -271.1)),
        (OPEN, False, (392.9, 418.6, -474.4)),
    ],
    ids=["held", "free", "open"],
)
def test_the_loads_of_a_slope(values, held, expected, monkeypatch):
    """The values come from a separate program of ours, with short elements."""
    usual = under(values, uneven_state(DOWNHILL, UPHILL, held))
    monkeypatch.setattr(_mesh, "_LEAST_ELEMENTS", 400)
    found = under(values, uneven_state(DOWNHILL, UPHILL, held))
    moments = found.crown_moment, found.max_moment, found.min_moment
    assert moments == pytest.approx(expected, rel=0.001)
    # The usual elements are documented to come within 1 % of short ones.
    assert (usual.crown_moment, usual.max_moment, usual.min_moment) == pytest.approx(moments, 0.01)
    if values is OPEN:
        assert found.crown_thrust == pytest.approx(983.9, rel=0.001)


def test_the_force_that_holds_the_invert_under_a_slope():
    axis = axis_of(ROUND).all_round()
    forces = [load.forces(axis, 0.5) for load in uneven_state(DOWNHILL, UPHILL).loads]
    response = frame_of(axis, ROUND, held=True).solve(*map(sum, zip(*forces, strict=True)))
    assert 1000 * response.reactions[LAST, SIDEWAYS][0] == pytest.approx(172, rel=0.006)


@settings(max_examples=30)
@given(seed=seeds, held=st.booleans())
def test_the_rock_balances_uneven_loads_sideways_upward_and_in_rotation(seed, held):
    values = random_lining(seed)
    axis = axis_of(values).all_round()
    along_x, along_y = Uneven(*random_pressures(seed)[:, None]).forces(axis, None)
    response = frame_of(axis, values, held).solve(along_x, along_y)
    assert response.balanced[0]
    points, normals = (axis.x + 1j * axis.y)[0], (axis.normal_x + 1j * axis.normal_y)[0]
    shares = np.convolve(np.abs(np.diff(points)), [0.5, 0.5])
    places = [(points[1:] + points[:-1]) / 2, points]
    forces = [(along_x + 1j * along_y)[0], -response.bearing[0] * shares * normals]
    couple = 0
    for (node, freedom), force in response.reactions.items():
        places.append(points[[node]])
        forces.append(force * (1, 1j, 0)[freedom])
        couple += force[0] * (freedom == 2)
    places, forces = np.concatenate(places), np.concatenate(forces)
    scale = 1e-5 * np.abs(forces).sum()
    assert abs(forces.sum()) < scale
    assert abs((places.conjugate() * forces).imag.sum() + couple) < scale * np.abs(places).max()


@settings(max_examples=20)
@given(seed=seeds, held=st.booleans())
def test_the_mirror_image_of_a_load_gives_the_mirror_image_of_the_forces(seed, held):
    values, (left, right) = random_lining(seed), random_pressures(seed)
    found = under(values, uneven_state(left, right, held))
    image = under(values, uneven_state(right, left, held))
    for name, sign in (("moment", 1), ("thrust", 1), ("shear", -1), ("bearing", 1), ("x", -1)):
        expected = sign * getattr(found, f"node_{name}")[::-1]
        assert np.isfinite(expected).all()
        np.testing.assert_allclose(
            getattr(image, f"node_{name}"), expected, atol=1e-5 * np.abs(expected).max()
        )
    assert image.foot_pressure == pytest.approx(found.foot_pressure, nan_ok=True)


@pytest.mark.parametrize("seed", range(12))
def test_a_second_solver_agrees_where_loads_thickness_and_springs_all_vary(seed):
    values, held = random_lining(seed), seed % 2 == 1
    axis = axis_of(values).all_round()
    along = np.linspace(0, 1, axis.run.shape[1])[None]
    thickness = values["lining_thickness"] * (1 + 0.5 * along**2)
    rrc = values["design_rrc"] * np.where(axis.normal_y > 0.9, 0, 1 + axis.normal_x / 2)
    rock = Uneven(*random_pressures(seed)[:, None]).forces(axis, thickness)
    water = WaterPressure(np.array([-0.02]), np.array([0.00981])).forces(axis, thickness)
    loads = np.add(rock, water)
    found = frame_of(axis, values, held, thickness, rrc).solve(*loads)
    moments, _, moves = dense_frame(axis, values, thickness[0], rrc[0], loads[:, 0].T, [0] * held)
    assert found.balanced[0]
    np.testing.assert_allclose(1000 * found.moment[0], moments, atol=1e-3 * np.abs(moments).max())
    np.testing.assert_allclose(found.move_x[0], moves[:, 0], atol=1e-2 * np.abs(moves).max())


def test_a_free_circle_that_would_spin_has_no_answer():
    @attrs.frozen
    class Twist:
        even: ClassVar[bool] = False

        def forces(self, axis, thickness):
            return 0.001 * axis.run, 0.001 * axis.rise

    [state] = states(inputs_of(RING))
    twisted = attrs.evolve(state, loads=(*state.loads, Twist()))
    assert np.isnan(under(RING, state, twisted).max_moment)
    assert under(RING, attrs.evolve(twisted, held_at_invert=True)).max_moment > 0


def test_results_concrete_and_figures_follow_the_state_and_the_side_that_govern():
    [level] = states(inputs_of(ROUND))
    found = under(
        ROUND, level, uneven_state(DOWNHILL, UPHILL), uneven_state(DOWNHILL, UPHILL, held=True)
    )
    assert (found.lining_states, found.max_moment_state, found.min_moment_state) == (3, 2, 2)
    at = (found.node_state == 2) & (found.node_distance == found.min_moment_at)
    assert found.node_moment[at] == [found.min_moment]
    assert np.count_nonzero(found.node_distance == 0) == 3
    assert np.all(np.sign(found.node_distance) * found.node_x > -1e-9)

    curves = {n: v for n, v in attrs.asdict(found).items() if hasattr(jtg_concrete.inputs, n)}
    checked = jtg_concrete(**JTG_STRIP, **curves)
    assert checked.crack_state == 2
    values = ROUND | JTG_STRIP | attrs.asdict(found) | attrs.asdict(checked)
    nodes = np.count_nonzero(found.node_state == 1)
    assert {"Haunch, left", "Haunch, right"} <= set(places_table(jtg_concrete, values).names)
    assert len(moment_figure(lining, values).series[1].x) == nodes
