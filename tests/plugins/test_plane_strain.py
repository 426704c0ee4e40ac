"""The finite-element ground model: its accuracy, its ends, and what it refuses to answer."""

import math

import attrs
import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from threadpoolctl import threadpool_limits

import rockcheck
from benchmarks import mesh_study
from rockcheck.testing import check_model
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.plane_strain import _equilibrium, _section, _wall, plane_strain
from rockcheck_plugins.plane_strain._figures import mesh_figure, movement_figure, yield_figure
from rockcheck_plugins.plane_strain._outline import sharpest_in_roof
from tests.plugins.plane_strain_cases import STRONG, WEAK
from tests.support import ROOT, check_of, project, refusal

DEEP = WEAK | {"radius": 5, "depth": 1100, "bolt_length": 6}
D_SHAPE = {"shape": "d-shape", "span": 10, "height": 10}


@pytest.fixture(autouse=True, scope="module")
def _one_thread():
    """As `check` runs it. Threads only slow such small matrices."""
    with threadpool_limits(1):
        yield


def audit_of(**changes):
    defaults = DEEP | {"models": ["plane_strain"]} | changes
    return rockcheck.check(project(defaults=defaults), jobs=1)


@settings(max_examples=12, deadline=None, phases=[Phase.generate])
@given(
    strength=st.floats(0.15, 1.9),
    friction=st.floats(22, 55),
    dilation=st.floats(0, 0.6),
    pressure=st.floats(0, 0.1),
    poisson=st.sampled_from([0, 0.25, 0.4]),
)
def test_a_circle_under_equal_stresses_is_the_closed_form(
    strength, friction, dilation, pressure, poisson
):
    cohesion = 30 * strength * math.tan(math.radians(45 - friction / 2)) / 2
    rock = WEAK | {"cohesion": cohesion, "friction_angle": friction, "poisson": poisson}
    rock |= {"dilation_angle": dilation * friction, "support_pressure": 30 * pressure}
    found, exact = plane_strain(**rock), mohr_coulomb(**rock)
    assert found.wall_displacement == pytest.approx(exact.wall_displacement, rel=0.01)
    assert found.yield_depth == pytest.approx(exact.plastic_radius - 1, rel=0.03, abs=2e-4)
    assert found.critical_pressure == pytest.approx(exact.critical_pressure, abs=0.03)


def test_an_elastic_circle_moves_as_kirsch_found():
    found = plane_strain(**STRONG, radius=1, horizontal_stress_ratio=0.5)
    even, oval = (45, 15 * (3 - 4 * 0.2)) / np.float64(4 * 10_000 / 2.4)
    assert found.crown_settlement == found.floor_heave == pytest.approx(even + oval, rel=0.002)
    assert found.wall_convergence == pytest.approx(2 * (even - oval), rel=0.01)
    assert (found.yield_depth, found.floor_yield_depth, found.plastic_radius) == (0, 0, 1)


@pytest.mark.parametrize(
    ("vertical", "horizontal", "crown", "wall"), [(1, 0, -0.925, 1.910), (0, 1, 3.100, -0.851)]
)
def test_the_elastic_stresses_of_a_d_shape(vertical, horizontal, crown, wall):
    """The values come from a separate program."""
    _, outline = _section._of_unit_size(mesh_study.SHAPES["d-shape"])
    rock = _section._shared_rock(outline.tobytes(), 0.25, _section.Fineness())
    stresses = _wall.hoop_stresses(rock, vertical, horizontal)
    heights = _wall.at_gauss_points(rock.mesh.wall)[:, 1]
    assert stresses[0] == pytest.approx(crown, rel=0.01)
    assert np.interp(0.5, -heights, stresses) == pytest.approx(wall, rel=0.02)


@pytest.mark.parametrize("ratio", [0.7, 1, 1.4])
def test_the_rock_starts_to_yield_at_the_critical_pressure(ratio):
    rock = WEAK | {"cohesion": 12, "horizontal_stress_ratio": ratio}
    critical = plane_strain(**rock).critical_pressure
    above, below = plane_strain(
        **rock, support_pressure=critical + np.array([0.2, -0.2])
    ).yield_depth
    assert above == 0 < below


def test_no_pressure_keeps_weak_rock_elastic_under_very_unequal_stresses():
    audit = audit_of(horizontal_stress_ratio=0.45)
    assert audit.sections[0].results["plane_strain"]["critical_pressure"] == math.inf
    assert check_of(audit, "ground/critical-pressure").status == "warn"


def test_turning_the_stresses_turns_the_answer():
    upright = plane_strain(**WEAK, horizontal_stress_ratio=2 / 3)
    turned = plane_strain(**WEAK | {"in_situ_stress": 20}, horizontal_stress_ratio=1.5)
    assert turned.yield_depth == pytest.approx(upright.yield_depth, rel=0.002)
    assert turned.wall_convergence == pytest.approx(2 * upright.crown_settlement, rel=0.002)


@pytest.mark.slow
def test_a_finer_mesh_hardly_moves_corners_with_no_dilation():
    cases = mesh_study.ordinary_cases(71)
    chosen = [cases[index] for index in (13, 70)]
    assert all(case.section.strength.dilation == 0 for case in chosen)
    for change in mesh_study.changes(chosen):
        assert change.ending == "balanced"
        assert abs(change.depth_change) < mesh_study.MOST_CHANGE


@pytest.mark.slow
def test_ordinary_sections_of_every_shape_get_an_answer():
    endings = [_section.analyse(case.section).ending for case in mesh_study.ordinary_cases(24, 15)]
    assert endings.count("balanced") >= mesh_study.LEAST_ANSWERED * len(endings)


def test_the_last_digits_of_a_computer_do_not_grow_in_a_run_that_stalls():
    """Unrounded loads end 0.3 % apart in this rectangle with no dilation."""
    section = mesh_study.ordinary_cases(16)[15].section
    other = attrs.evolve(section, horizontal_stress=math.nextafter(section.horizontal_stress, 0))
    first, second = _section.analyse(section), _section.analyse(other)
    assert first.imbalance > 0.002
    assert first.moved == pytest.approx(second.moved, rel=1e-9)
    assert first.yield_depth == pytest.approx(second.yield_depth, rel=1e-9)


def test_a_stalled_run_is_taken_further():
    """With short rounds alone, this one stays over 1 % out of balance."""
    answer = _section.analyse(mesh_study.ordinary_cases(88)[87].section)
    assert answer.ending == "balanced"


def test_sections_of_one_shape_share_their_set_up_whatever_their_size():
    _section._shared_rock.cache_clear()
    sizes = np.array([1, 1.3, 2.7])
    plane_strain(**STRONG, shape="d-shape", radius=5 * sizes, span=10 * sizes, height=8 * sizes)
    assert _section._shared_rock.cache_info().misses == 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"horizontal_stress_ratio": 0}, "fail before it is excavated"),
        ({"horizontal_stress_ratio": 5}, "fail before it is excavated"),
        ({"cohesion": 4, "friction_angle": 0}, "nears the edge"),
        ({"support_pressure": 80}, "yields the rock outward"),
        ({"span": 10, "height": 7}, "cannot have this span and height"),
        (D_SHAPE | {"radius": 7}, "radius is not half"),
        ({"shape": "ellipse", "span": 10, "height": 1}, "a factor of more than 7"),
        ({"depth": 12, "in_situ_stress": 0.3}, "under one diameter"),
        ({"residual_cohesion": 1}, "plane_strain keeps the peak"),
        ({"max_hoop_stress": 90}, "Remove one of them"),
        ({"span": 20}, "radius is not half"),
        ({"pore_pressure": 3}, "takes the rock as dry"),
    ],
)
def test_what_it_cannot_answer_is_incomplete(changes, words):
    [section] = audit_of(**changes).sections
    assert section.verdict == "incomplete"
    assert words in " ".join([*section.problems, *(check.message for check in section.checks)])


def test_an_outline_that_cannot_be_meshed_is_incomplete():
    spiked = [[0, 5], [5, 0], [5, -5], [0.3, -5], [0.3, -2], [0, -2]]
    defaults = DEEP | {"models": ["plane_strain"], "shape": "spiked"}
    shapes = {"spiked": {"points": spiked, "invert": True}}
    audit = rockcheck.check(project(defaults=defaults, shape=shapes), jobs=1)
    assert "too intricate to mesh" in check_of(audit, "bolting/bolt-length").message


def test_the_corners_of_a_flat_room_do_not_hide_the_stress_in_its_walls():
    """The ellipse inside it has 400 MPa at its ends, and a circle 60."""
    room = [[0, 1.5], [10, 1.5], [10, -1.5], [0, -1.5]]
    defaults = STRONG | {"models": ["plane_strain"], "shape": "room", "radius": None}
    shapes = {"room": {"points": room, "invert": True}}
    audit = rockcheck.check(project(defaults=defaults, shape=shapes), jobs=1)
    assert 60 < audit.sections[0].results["plane_strain"]["max_hoop_stress"] < 400


def test_bolts_must_clear_the_yield_that_a_finer_mesh_finds_at_the_corners_of_a_roof():
    """The worst section of the mesh study: 1.83 m deep, and 2.20 m with elements half as large."""
    room = [[0, 2], [2.5, 2], [2.5, -2], [0, -2]]
    chamfered = [[0, 2], [2.45, 2], [2.5, 1.95], [2.5, -2], [0, -2]]
    shapes = {"room": {"points": room}, "chamfered": {"points": chamfered}}
    rock = {"models": ["plane_strain"], "shape": "room", "radius": None, "poisson": 0.35}
    rock |= {"cohesion": 1.5455, "friction_angle": 47.58, "in_situ_stress": 10}
    rock |= {"horizontal_stress_ratio": 1.904, "bolt_length": 2.2 + 0.5 - 0.01}
    sections = [
        {"id": "short"},
        {"id": "chamfered", "shape": "chamfered"},
        {"id": "long", "bolt_length": 3},
        {"id": "dilates", "dilation_angle": 25},
        {"id": "arched", "shape": "d-shape", "span": 4, "height": 4},
    ]
    shapes = {name: shape | {"invert": True} for name, shape in shapes.items()}
    data = project(defaults=DEEP | rock, shape=shapes) | {"section": sections}
    found = rockcheck.check(data, jobs=1).sections
    assert [one.verdict for one in found] == ["fail", "fail", "pass", "pass", "pass"]
    allowed = [one.id for one in found if "a quarter more" in " ".join(one.qualifications)]
    assert allowed == ["short", "chamfered", "long"]


@pytest.mark.parametrize("shape", mesh_study.SHAPES)
def test_only_a_flat_roof_has_sharp_corners(shape):
    assert (sharpest_in_roof(mesh_study.SHAPES[shape]) > 45) == (shape == "rectangle")


@pytest.mark.parametrize(("shape", "is_said"), [({}, False), (D_SHAPE, True)])
def test_a_floor_that_is_worse_than_the_roof_is_said_to_be_unjudged(shape, is_said):
    [section] = audit_of(**shape).sections
    assert ("The floor yields" in " ".join(section.qualifications)) == is_said


def test_a_run_that_does_not_converge_never_passes(monkeypatch):
    assert audit_of(**D_SHAPE, cohesion=2.5, bolt_length=12).verdict == "pass"
    monkeypatch.setattr(_equilibrium, "_MOST_ITERATIONS", 0)
    audit = audit_of(**D_SHAPE, cohesion=2.501, bolt_length=12)
    assert audit.verdict == "incomplete"
    assert "did not converge" in check_of(audit, "bolting/bolt-length").message


def test_rock_with_no_cohesion_and_no_support_collapses():
    audit = audit_of(cohesion=0)
    assert check_of(audit, "plane_strain/equilibrium").status == "fail"
    assert audit.sections[0].results["plane_strain"]["yield_depth"] == math.inf


@pytest.mark.parametrize(
    "end",
    [
        {"in_situ_stress": 0},
        {"in_situ_stress": 1e-9, "cohesion": 1e-10},
        {"in_situ_stress": 1e9, "cohesion": 1e8, "modulus": 1e-9},
        {"in_situ_stress": 1e-300, "cohesion": 1e-301},
        {"in_situ_stress": 1e300, "cohesion": 1e299},
        {"friction_angle": 45, "dilation_angle": 45, "cohesion": 1},
        {"radius": 1e-9},
        {"radius": 1e9},
        {"poisson": 0.5},
        {"poisson": 0.5, "friction_angle": 0, "cohesion": 12},
        {"cohesion": 0, "support_pressure": 3},
        {"cohesion": 0, "friction_angle": 0, "support_pressure": 30},
    ],
    ids=str,
)
def test_at_the_ends_of_its_ranges_it_is_still_the_closed_form(end):
    found, exact = plane_strain(**WEAK | end), mohr_coulomb(**WEAK | end)
    assert found.wall_displacement == pytest.approx(exact.wall_displacement, rel=0.01)
    depth = exact.plastic_radius - (WEAK | end)["radius"]
    assert found.yield_depth == pytest.approx(depth, rel=0.03)


def test_beyond_any_real_rock_it_is_still_the_closed_form():
    assert 0 <= plane_strain(**WEAK | {"friction_angle": 89.999}).yield_depth < 0.001
    found, exact = (model(**WEAK, dilation_angle=45) for model in (plane_strain, mohr_coulomb))
    assert found.wall_displacement == pytest.approx(exact.wall_displacement, rel=0.01)
    assert "dilation_angle exceeds" in audit_of(dilation_angle=45).sections[0].cautions[0]


def test_convergence_does_not_build_on_it():
    text = refusal(project(defaults={"models": ["convergence"], "ground_model": "plane_strain"}))
    assert "ground_model" in text


def test_it_keeps_the_contract_of_a_model_and_its_steps_hold():
    ranges = {"cohesion": (4, 9), "friction_angle": (25, 40), "in_situ_stress": (5, 20)}
    fixed = {"shape": "circle", "span": None, "height": None, "poisson": 0.25}
    others = {"horizontal_stress_ratio": (0.6, 1.6), "support_pressure": (0, 1)}
    check_model(plane_strain, inputs=ranges | fixed | others | {"dilation_angle": 5}, sections=5)


def test_the_figures_show_the_zone_the_bolts_and_the_mesh_to_scale():
    found = plane_strain(**WEAK | D_SHAPE | {"radius": 5}, horizontal_stress_ratio=1.5)
    values = attrs.asdict(found, recurse=False) | {"bolt_length": 6, "bolt_spacing": 1.5}
    zone, moved, mesh = (
        figure(plane_strain, values) for figure in (yield_figure, movement_figure, mesh_figure)
    )
    _, yielded, bolts = zone.series
    assert np.nanmax(yielded.y) == pytest.approx(5 + found.yield_depth, rel=0.05)
    assert np.nanmax(bolts.y) == pytest.approx(5 + 6)
    assert np.nanmax(moved.series[1].y) < np.nanmax(moved.series[0].y)
    assert f"of {found.mesh_elements:g} elements; imbalance" in mesh.series[0].label
    assert yield_figure(mohr_coulomb, values) is None


def test_one_stretch_of_the_deep_tunnel_fails_only_under_its_real_stresses():
    audit = rockcheck.check(ROOT / "projects" / "deep-tunnel" / "project.toml", jobs=1)
    failed = [(one.id, one.case) for one in audit.sections if one.verdict != "pass"]
    assert failed == [("D3", "as-measured")]
    assert [one.case for one in audit.sections if one.id == "D3"][1] == "equal-stresses"
