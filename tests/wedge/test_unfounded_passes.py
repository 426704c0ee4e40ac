"""What must not pass, and what a pass must own up to."""

import pytest

from tests.support import refusal
from tests.wedge.support import (
    BOLTS,
    HELD,
    ROOF,
    SHOTCRETE,
    SYMMETRICAL,
    codes,
    largest_in,
    project_of,
    random_planes,
    section_of,
    status_of,
)

CABLES = {"bolt_length": 6, "bolt_spacing": 1.5, "bolt_capacity": 0.3}
# The roof wedge slides on the first set, with a factor of tan φ / tan 45°.
SLIDING = [(45, 0), (45, 60), (45, 300)]


def factor(section):
    return section.results["wedge"]["wedge_factor"]


def test_a_sound_design_passes_with_no_caution_or_warning():
    section = section_of(**HELD)
    assert (section.verdict, section.cautions) == ("pass", ())
    assert {check.status for check in section.checks} == {"pass"}


def test_a_wedge_that_misses_every_bolt_fails_though_the_largest_is_held():
    section = section_of(**CABLES)
    worst = section.wedges[0]
    assert largest_in(section, ROOF)["factor"] > 2.5
    assert (worst["largest"], worst["bolts"], worst["factor"]) == (0, 0, 0)
    # The largest equilateral triangle between the bolts has a side of 1.5 × (1 + 2/√3) m.
    assert worst["volume"] == pytest.approx(24 * (1.5 * (1 + 2 / 3**0.5) / 48**0.5) ** 3, rel=0.04)
    assert section.verdict == "fail"


THIN = {
    "shape": "d-shape",
    "span": 8,
    "height": 7,
    "bolt_length": 3.5,
    "bolt_spacing": 1.6,
    "bolt_capacity": 0.15,
    "shotcrete_thickness": 0.04,
    "shotcrete_shear_strength": 0.3,
}


def test_a_narrow_pass_is_searched_again_and_its_worse_wedge_found():
    """With 33 positions of the bolts and nine places, the factor is 1.59."""
    section = section_of(random_planes(118, 4), **THIN)
    assert (section.verdict, factor(section) < 1.5) == ("fail", True)


@pytest.mark.parametrize(
    ("seed", "limit", "status"),
    [
        (122, 1.5, "incomplete"),  # 1.52, searched the most closely
        (43, 1.5, "pass"),  # 1.62, the same
        (26, 1.3, "incomplete"),  # 1.41, searched less closely
        (26, 1.15, "pass"),
    ],
)
def test_a_pass_leaves_room_for_the_error_of_the_search(seed, limit, status):
    limits = {"parameters": {"wedges": {"least_factor": limit}}}
    section = section_of(random_planes(seed, 4), limits, **THIN)
    assert status_of(section, "wedges/factor") == "pass"
    assert status_of(section, "wedges/search-margin") == status


def test_a_dry_unsupported_wedge_needs_no_search():
    assert section_of(SLIDING).results["wedge"]["wedge_search_error"] == 0


@pytest.mark.parametrize(
    "planes",
    [
        [(70, 0.17), (45, 2.36), (25, 4.45)],  # in radians
        [(60, 30), (60, 150), (64, 153)],  # one set twice, and the third forgotten
    ],
)
def test_sets_that_are_not_three_distinct_ones_are_incomplete(planes):
    section = section_of(planes, **HELD | {"shotcrete_thickness": 0.4})
    assert status_of(section, "wedge/spread") == "incomplete"


def test_shotcrete_holds_it():
    assert section_of(**CABLES, **SHOTCRETE).verdict == "pass"


def test_in_a_bolted_section_a_light_wedge_only_warns():
    section = section_of(**CABLES | {"bolt_spacing": 0.6})
    assert (section.verdict, status_of(section, "wedges/small-wedges")) == ("pass", "warn")


@pytest.mark.parametrize(
    "bolts", [{}, {"bolt_length": 0.9, "bolt_spacing": 1, "bolt_capacity": 0.1}]
)
def test_with_no_bolts_that_count_a_light_wedge_fails(bolts):
    section = section_of(joint_trace_length=1, **bolts)
    assert largest_in(section, ROOF)["weight"] < 5
    assert section.verdict == "fail"


@pytest.mark.parametrize(
    ("support", "said"),
    [
        ({"support_pressure": 1}, None),
        ({"shotcrete_thickness": 0.3}, "wedge.shotcrete-not-counted"),
        ({"bolt_length": 9, "bolt_spacing": 0.5}, "wedge.bolts-not-counted"),
        ({"bolt_capacity": 0.4, "bolt_spacing": 0.5}, "wedge.bolts-not-counted"),
    ],
)
def test_support_that_is_not_given_in_full_is_none(support, said):
    section = section_of(**support)
    assert (section.verdict, factor(section)) == ("fail", 0)
    assert said is None or said in codes(section.qualifications)


def test_an_oblong_pattern_is_taken_the_worse_way_round():
    def roof(**spacing):
        return largest_in(section_of(**BOLTS | spacing), ROOF)["bolts"]

    oblong = {"bolt_spacing": 4, "bolt_lesser_spacing": 0.5}
    # Lines 4 m apart round the roof can leave one line on the face, 2 m from its tip.
    assert roof(**oblong) == 4


@pytest.mark.parametrize(
    ("planes", "code"),
    [
        (SYMMETRICAL[:2], "wedge.few-sets"),
        ([(0, 0), (90, 30), (90, 120)], "wedge.none-found"),
        ([(90, 0), (90, 60), (90, 120)], "wedge.none-found"),
    ],
)
def test_finding_no_wedge_is_no_pass(planes, code):
    section = section_of(planes, **HELD)
    assert (section.verdict, {check.message.code for check in section.checks}) == (
        "incomplete",
        {code},
    )


@pytest.mark.parametrize(
    ("planes", "screen"),
    [
        ([(3, 10), (85, 30), (88, 120)], "wedge/slabs"),
        ([*SYMMETRICAL, (60, 90)], "wedge/prisms"),
        ([*SYMMETRICAL, SYMMETRICAL[0]], "wedge/prisms"),
    ],
)
def test_slabs_and_prisms_leave_it_incomplete_until_they_are_excluded(planes, screen):
    design = {**HELD, "shotcrete_thickness": 0.4, "shape": "d-shape", "span": 6, "height": 6}
    section = section_of(planes, **design)
    assert (section.verdict, status_of(section, screen)) == ("incomplete", "incomplete")
    excluded = {"exclusion": [{"rule": screen, "reason": "Checked by hand"}]}
    assert section_of(planes, excluded, **design).verdict == "pass"


@pytest.mark.parametrize("cover", [{"overburden": 3}, {"rock_cover": 3}, {"depth": 5}])
def test_a_wedge_that_reaches_the_surface_is_incomplete(cover):
    assert codes(section_of(**HELD, **cover).problems) == ["wedge.reaches-surface"]


def test_a_hollow_outline_is_incomplete():
    keyhole = [[0, 6], [1, 6], [1, 4], [3, 4], [3, 0], [0, 0]]
    section = section_of(tables={"shape": {"box": {"points": keyhole, "invert": True}}}, **HELD)
    assert {check.message.code for check in section.checks} == {"wedge.no-outline"}


def test_no_friction_angle_is_assumed():
    section = section_of(**HELD, joint_friction_angle=None)
    assert {check.message.code for check in section.checks} == {"wedge.no-friction"}


@pytest.mark.parametrize(
    "water",
    [{"groundwater": True}, {"water_head": 20}, {"pore_pressure": 0.2}, {"jw": 0.5}],
)
def test_joints_are_not_taken_as_dry_in_wet_ground(water):
    assert "wedge.dry-joints" in codes(section_of(**HELD, **water).problems)
    stated = section_of(**HELD, **water, joint_water_pressure=0)
    assert "wedge.dry-joints" not in codes(stated.problems)


def test_water_pushes_a_wedge_out_with_its_pressure_on_the_face():
    """20 kPa on 20.785 m², beside 648 kN of rock and 25 kN of shotcrete."""
    section = section_of(**SHOTCRETE, joint_water_pressure=0.02)
    assert largest_in(section, ROOF)["factor"] == pytest.approx(1039.23 / (672.94 + 415.69), 1e-4)


def test_water_lifts_wedges_from_the_bare_floor():
    section = section_of(**HELD, joint_water_pressure=0.01)
    assert (status_of(section, "wedges/factor"), status_of(section, "wedges/floor")) == (
        "pass",
        "fail",
    )


@pytest.mark.parametrize(
    ("planes", "water"),
    [(SYMMETRICAL, 0.1), ([(60, 30, {"water_pressure": 0.1}), *SYMMETRICAL[1:]], None)],
)
def test_water_in_the_joints_must_be_felt(planes, water):
    other = {"models": [], "rulesets": ["squeezing"], "q_value": 10, "overburden": 100}
    assert codes(section_of(planes, joint_water_pressure=water, **other).problems) == [
        "load.unfelt"
    ]


@pytest.mark.parametrize(
    ("planes", "design"),
    [
        (SYMMETRICAL, {"joint_trace_length": 3, **SHOTCRETE, "shotcrete_thickness": 0.03}),
        (
            [(*plane, {"trace_length": 3}) for plane in SYMMETRICAL],
            {**SHOTCRETE, "shotcrete_thickness": 0.03},
        ),
        (SLIDING, {"joint_cohesion": 0.2}),
        ([(*plane, {"cohesion": 0.2}) for plane in SLIDING], {}),
        ([(30, to) for _, to in SLIDING], {"joint_friction_angle": 44, "jr": 1, "ja": 4}),
    ],
)
def test_a_pass_that_rests_on_a_kind_joint_gets_a_caution(planes, design):
    section = section_of(planes, **design)
    assert (section.verdict, codes(section.cautions)) == ("pass", ["assumption.decides"])


@pytest.mark.parametrize(
    "kind",
    [
        {"bolt_anchorage": 0.3},
        {"bolt_capacity": 2},
        {"shotcrete_shear_strength": 4},
        {"small_wedge_weight": 100},
    ],
)
def test_a_kind_support_is_not_believed(kind):
    assert codes(section_of(**HELD | kind).problems) == ["assumption.beyond-bound"]


def test_single_measurements_are_not_taken_for_sets():
    assert "Group single measurements" in refusal(project_of([(50, n) for n in range(17)]))


def test_fewer_sets_than_the_log_has_get_a_caution():
    assert codes(section_of(**HELD, jn=15).cautions) == ["wedge.set-left-out"]
