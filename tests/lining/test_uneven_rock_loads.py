"""The loads of a slope, a tube close by, backfill and an earthquake, against force polygons.

The fixed values come from a separate program of ours. No published example was found.
"""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize_scalar

from rockcheck.testing import check_model
from rockcheck_plugins.rock_load import rock_load
from rockcheck_plugins.rock_load._wedge import rankine_coefficient, wedge_coefficient
from tests.lining.support import section_of
from tests.lining.test_rock_load import CLASS_V

SLOPE = {"overburden": 15, "slope_angle": 25}
TWINS = {"overburden": 20, "clear_distance": 6, "pillar_strength": 0.5}
FILL = {"structure": "cut-and-cover", "overburden": 3}
FILL |= {"backfill_unit_weight": 19, "backfill_friction_angle": 35}
QUAKE = {"load_combination": "earthquake", "peak_ground_acceleration": 0.2}
QUAKE |= {"seismic_category": "B", "site_coefficient": 1, "vertical_seismic_ratio": 0.5}
SIDES = ("vertical_load", "lateral_load", "lateral_load_bottom")
angles = {"phi": st.floats(0.55, 1.2), "share": st.floats(0, 0.9), "alpha": st.floats(-0.4, 0.4)}


def push_of(corners, beta, phi, theta, sway=0.0):
    """The sideways push on a wall at x = 0 of a block of unit weight that slides down a plane.

    The plane rises at β. Its friction holds the block up. The wall, which sinks, drags it down.
    """
    x, y = np.transpose(corners)
    weight = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    directions = [[np.cos(theta), -np.sin(beta - phi)], [-np.sin(theta), np.cos(beta - phi)]]
    return np.linalg.solve(directions, [sway * weight, weight])[0] * np.cos(theta)


def hardest_wedge(phi, theta, alpha=0.0, eta=0.0):
    """λ and β of the wedge that pushes hardest on a wall that is 1 high."""

    def push(beta):
        reach = 1 / (np.tan(beta) - np.tan(alpha))
        corners = [(0, 0), (reach, reach * np.tan(beta)), (0, 1)]
        return push_of(corners, beta, phi, theta, np.tan(eta))

    bounds = phi - eta, np.pi / 2
    best = minimize_scalar(lambda beta: -push(beta), bounds=bounds, options={"xatol": 1e-10})
    return -2 * best.fun, best.x


def loads(*changes, **more):
    return rock_load(**CLASS_V | {k: v for one in changes for k, v in one.items()} | more)


def in_kpa(found, side):
    return [1000 * getattr(found, f"{side}_{name}") for name in SIDES]


@given(**angles, eta=st.floats(-0.1, 0.1))
def test_the_coefficient_is_the_hardest_push_of_any_wedge(phi, share, alpha, eta):
    expected, _ = hardest_wedge(phi, share * phi, alpha, eta)
    assert wedge_coefficient(phi, share * phi, alpha, eta) == pytest.approx(expected, rel=1e-6)


def test_it_is_mononobe_and_okabes_coefficient():
    """As printed in a test of the program XC, whose η is rounded to 0.21109."""
    low, high = wedge_coefficient(np.radians(30), 0.0, 0.0, np.array([0.211085, 0.211095]))
    assert low < 0.485618 < high


@given(phi=angles["phi"], alpha=st.floats(0, 0.5))
def test_rankines_coefficient_is_that_of_a_wedge_that_pushes_along_the_slope(phi, alpha):
    expected = hardest_wedge(phi, -alpha, alpha)[0] / np.cos(alpha)
    assert rankine_coefficient(phi, alpha) == pytest.approx(expected, rel=1e-6)


def test_a_slope():
    found = loads(SLOPE)
    assert in_kpa(found, "right") == pytest.approx([298.3, 96.0, 149.9], abs=0.05)
    assert in_kpa(found, "left") == pytest.approx([204.5, 47.7, 86.8], abs=0.05)
    assert found.vertical_load == loads(overburden=15).vertical_load


@settings(max_examples=25)
@given(cover=st.floats(6, 30), slope=st.floats(10.5, 35))
def test_a_slope_loads_the_roof_with_its_weight_less_the_friction_of_two_wedges(cover, slope):
    found, alpha = loads(overburden=cover, slope_angle=slope), np.radians(slope)
    theta = np.radians(27) if cover > found.load_height else 0
    held = 0
    for side, sign in (("left", -1), ("right", 1)):
        height = cover + sign * 6 * np.tan(alpha)
        ratio, _ = hardest_wedge(np.radians(45), theta, sign * alpha)
        held += 20 * ratio * height**2 / 2 * np.tan(theta)
        assert in_kpa(found, side)[1] == pytest.approx(20 * ratio * height)
    mean = (in_kpa(found, "left")[0] + in_kpa(found, "right")[0]) / 2
    assert 12 * mean == pytest.approx(20 * cover * 12 - held)


@pytest.mark.parametrize(
    "changes", [{"overburden": 15, "slope_angle": 10}, {"slope_angle": 30}, {"clear_distance": 43}]
)
def test_a_gentle_slope_deep_cover_and_a_far_tube_leave_the_load_even(changes):
    assert loads(changes).uneven_load == ""


def test_close_tubes_under_shallow_cover():
    found = loads(TWINS)
    left, right = in_kpa(found, "left"), in_kpa(found, "right")
    assert (left[0], right[0]) == pytest.approx((324.0, 346.8), abs=0.05)
    assert right[1] / right[0] == pytest.approx(0.1567, abs=5e-5)
    assert right[2] == pytest.approx(right[1] * (1 + 200 / right[0]))


@settings(max_examples=25)
@given(cover=st.floats(14, 30), gap=st.floats(1, 9))
def test_the_pillar_pushes_as_a_wedge_that_is_cut_off_where_it_meets_the_other(cover, gap):
    phi, theta = np.radians([45, 27])
    _, beta = hardest_wedge(phi, theta)
    corners = [(0, 0), (gap / 2, gap / 2 * np.tan(beta)), (gap / 2, cover), (0, cover)]
    push = 20 * push_of(corners, beta, phi, theta)
    found = loads(TWINS, overburden=cover, clear_distance=gap)
    assert in_kpa(found, "right")[0] == pytest.approx(20 * cover - 2 * push * np.tan(theta) / 12)


def test_close_tubes_under_deep_cover():
    rock = {"rock_class": "IV", "unit_weight": 23, "load_friction_angle": 55, "clear_distance": 8}
    found = loads(rock, pillar_strength=2)
    assert (in_kpa(found, "right")[0], 1000 * found.vertical_load) == pytest.approx(
        (296, 141), abs=0.5
    )
    assert found.twin_shallow_limit == pytest.approx(2.5 * found.right_vertical_load / 0.023)
    strong = loads(rock, pillar_strength=20)
    assert strong.left_vertical_load == strong.right_vertical_load == found.vertical_load


def test_between_the_two_limits_of_shallow_cover_both_loads_are_taken():
    found = loads(TWINS, overburden=[20, 50, 100])
    kinds = [row[~np.isnan(row)].tolist() for row in found.uneven_kind]
    assert kinds == [[2], [2, 3], [3]]
    far = loads(TWINS, overburden=100, clear_distance=30, pillar_strength=0)
    assert far.uneven_kind.tolist() == [2, 3]
    assert far.uneven_roof_left[0] == far.vertical_load  # Friction would leave less than γ hq.


def test_backfill():
    found = loads(FILL, overburden=1, max_overburden=3)
    assert found.stretch_vertical_load[:2] == pytest.approx([0.057, 0.019])
    assert found.fill_ratio_left == found.fill_ratio_right == pytest.approx(np.tan(0.48) ** 2, 1e-3)
    sloping = loads(FILL, slope_angle=15, backfill_friction_angle=30)
    assert sloping.fill_ratio_right == pytest.approx(0.3729, abs=6e-5)
    assert sloping.fill_ratio_left == pytest.approx(hardest_wedge(*np.radians([30, 0, -15]))[0])


@pytest.mark.parametrize("ground", [{"overburden": 6}, {"overburden": 20}, SLOPE, TWINS, FILL])
def test_a_surcharge_adds_to_the_vertical_and_the_lateral_loads(ground):
    bare, loaded = loads(ground), loads(ground, surcharge=0.02)
    for side in ("", "left_", "right_") if bare.uneven_load else ("",):
        roof, top, bottom = (getattr(loaded, side + n) - getattr(bare, side + n) for n in SIDES)
        assert roof == pytest.approx(0.02)
        assert 0.003 < top == pytest.approx(bottom)


def test_an_earthquake():
    found = loads(QUAKE, overburden=20)
    assert found.seismic_column_weight == pytest.approx([3885.6], abs=0.05)
    assert found.seismic_horizontal_force == pytest.approx(334.2, abs=0.05)
    increments = 1000 * found.seismic_right_increment, 1000 * found.seismic_left_increment
    assert increments == pytest.approx((4.13, -3.90), abs=0.005)
    moving = wedge_coefficient(*np.radians([45, 27, 0]), np.radians([3, -3]))
    assert moving == pytest.approx([0.2477, 0.2010], abs=5e-5)


def test_a_slope_is_shaken_both_ways():
    found = loads(QUAKE, SLOPE)
    assert found.seismic_sway == pytest.approx([-0.086, 0.086])
    phi, theta, alpha, eta = np.radians([45, 27, 25, 3])
    for gain, towards in zip(found.seismic_gain_right_top, (1, -1), strict=True):
        added = (
            hardest_wedge(phi, theta, alpha, towards * eta)[0] - hardest_wedge(phi, theta, alpha)[0]
        )
        assert gain == pytest.approx(0.43 * 0.02 * (15 + 6 * np.tan(alpha)) * added)


@pytest.mark.parametrize(
    ("lanes", "spans"),
    [(2, [0.5, 0.5, 1.5, 2.5, 3]), (3, [0.5, 0.5, 1, 2, 2.5]), (np.nan, [0.5, 0.5, 1.5, 2.5, 3])],
)
def test_the_column_that_shakes_is_no_higher_than_the_table_allows(lanes, spans):
    given = {} if np.isnan(lanes) else {"lanes": lanes}
    found = loads(QUAKE, given, rock_class=["I", "II", "III", "IV", "V"])
    assert found.seismic_column_height[:, 0] == pytest.approx(12 * np.array(spans))


@pytest.mark.parametrize(
    ("peak", "angle"), [(0.1, 1.5), (0.15, 1.5), (0.16, 3), (0.3, 4.5), (0.4, 6)]
)
def test_the_seismic_angle_is_the_next_higher_in_the_table(peak, angle):
    found = loads(QUAKE, overburden=20, peak_ground_acceleration=peak)
    moving, still = (hardest_wedge(*np.radians([45, 27, 0, one]))[0] for one in (angle, 0))
    assert found.seismic_right_increment == pytest.approx(0.43 * 0.4 * (moving - still))


@pytest.mark.parametrize(
    "kind",
    [
        {"slope_angle": (11, 30)},
        {"clear_distance": (2, 30)},
        {"structure": "cut-and-cover", "slope_angle": (0, 20)},
    ],
    ids=["slope", "twins", "fill"],
)
@pytest.mark.parametrize("combination", ["basic", "earthquake"])
def test_the_working_gives_the_results(kind, combination):
    ranges = {"span": (8, 16), "height": (7, 11), "overburden": (5, 40), "max_overburden": (40, 60)}
    ranges |= {"unit_weight": (18, 26), "load_friction_angle": (40, 70), "load_method": "jtg"}
    ranges |= {"slip_friction_ratio": (0.4, 0.9), "lateral_load_ratio": 0.3, "structure": "mined"}
    ranges |= {"slope_angle": None, "clear_distance": None, "pillar_strength": (0.1, 3)}
    ranges |= QUAKE | {"peak_ground_acceleration": (0.1, 0.4), "load_combination": combination}
    check_model(rock_load, inputs=ranges | kind, sections=60)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (SLOPE | {"overburden": 2}, "slope-exposes"),
        (SLOPE | {"slope_angle": 45}, "slope-slides"),
        (SLOPE | QUAKE | {"slope_angle": 43}, "slope-slides"),
        (FILL | {"slope_angle": 35}, "slope-slides"),
        (TWINS | {"slope_angle": 20, "overburden": 50}, "twins-on-a-slope"),
        (TWINS | {"clear_distance": 0}, "double-arch"),
        (TWINS | {"pillar_strength": None}, "uneven-lacks-input"),
        (TWINS | {"overburden": 200, "load_friction_angle": None}, "choose-in-range"),
        (TWINS | {"overburden": 50, "slip_friction_ratio": None}, "choose-in-range"),
        (FILL | {"backfill_unit_weight": None}, "uneven-lacks-input"),
        (FILL | {"load_method": "usace", "usace_ground": "ordinary", "overburden": 40}, "jtg-only"),
        (QUAKE | {"site_coefficient": None}, "uneven-lacks-input"),
        (QUAKE | {"slip_friction_ratio": None}, "choose-in-range"),
        (QUAKE | {"peak_ground_acceleration": 0.5}, "shaking-too-strong"),
        (QUAKE | {"rock_class": "VI", "overburden": 150}, "column-too-high"),
        ({"surcharge": 0.02}, "surcharge-over-deep-cover"),
    ],
)
def test_where_a_load_has_no_answer(changes, code):
    section = section_of(**changes)
    said = {check.message.code for check in section.checks if check.model == "rock_load"}
    assert (section.verdict, said) == ("incomplete", {f"rock-load.{code}"})


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (SLOPE | {"models": ["rock_load"]}, "uneven-unread"),
        (FILL | {"models": ["rock_load"]}, "uneven-unread"),
        (FILL | {"structure": None}, "backfill-on-a-mined-section"),
        (QUAKE | {"lanes": 3, "seismic_category": "C"}, "category-too-low"),
    ],
)
def test_what_would_flatter_a_load_is_a_problem(changes, code):
    assert f"rock-load.{code}" in [problem.code for problem in section_of(**changes).problems]
