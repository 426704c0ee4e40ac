"""Stirrups, and other bars on the outer face, against equilibrium, fibres and structuralcodes."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq, fsolve

import rockcheck
from rockcheck.testing import check_model
from rockcheck_plugins.concrete import en1992_concrete, jtg_concrete
from tests.lining.support import EN_STRIP, JTG_STRIP, at_nodes, project_of, section_of

C30 = JTG_STRIP | {
    "lining_concrete": "C30",
    "lining_compressive_strength": 22.5,
    "lining_tensile_strength": 2.2,
    "rebar_cover": 0.05,
}
HEAVY = {"load_share": 1, "rebar_diameter": 0.032, "rebar_spacing": 0.125}
EUROPEAN = {
    "models": ["rock_load", "lining", "en1992_concrete"],
    "rulesets": ["en1992-lining"],
    "lining_concrete": "C30/37",
    "rebar_grade": "B500",
}
CODES = pytest.mark.parametrize(
    ("model", "strip"), [(jtg_concrete, C30), (en1992_concrete, EN_STRIP)], ids=["jtg", "en"]
)
BAR = np.pi * 0.01**2


def stirrups(diameter, spacing, pitch, grade="HPB300"):
    names = "stirrup_diameter", "stirrup_spacing", "stirrup_pitch", "stirrup_grade"
    return dict(zip(names, (diameter, spacing, pitch, grade), strict=True))


def areas(inner, outer):
    """In mm² for each metre, of 20 mm bars."""
    return {"rebar_spacing": BAR / inner * 1e6, "outer_rebar_spacing": BAR / outer * 1e6}


def statuses(section):
    return {check.rule.partition("/")[2]: check.status for check in section.checks}


def jtg_shear(**changes):
    """The resistance, in kN/m."""
    return at_nodes(jtg_concrete, C30 | changes, [1000], [0], node_shear=[1]).shear_factor


def utilisation(found):
    return getattr(found, "section_utilisation", None) or 1 / found.reinforced_factor


def test_stirrups_of_1000_mm2_a_metre():
    assert jtg_shear() == pytest.approx(693)
    assert jtg_shear(**stirrups(0.02, 0.25, BAR / 0.001)) == pytest.approx(1749)


@pytest.mark.parametrize("diameter", [0.008, 0.016, 0.018, 0.02, 0.03])
def test_stirrups_meet_the_clause_as_it_is_worded(diameter):
    """N.0.4 interpolates its factor by the shear itself, and N.0.2 caps that."""
    w = 300 * np.pi * diameter**2 / 4 / 0.2**2

    def spare(tau):
        return 0.07 * 22.5 + np.interp(tau / 22.5, [0.2, 0.3], [2, 1.5]) * w - tau

    expected = min(brentq(spare, 0, 100), 0.3 * 22.5) * 440
    assert jtg_shear(**stirrups(diameter, 0.2, 0.2)) == pytest.approx(expected)


def test_stirrups_count_only_where_they_are_close():
    assert jtg_shear(**stirrups(0.012, 0.44, 0.88)) > 700
    assert jtg_shear(**stirrups(0.012, 0.45, 0.2)) == jtg_shear(**stirrups(0.012, 0.2, 0.9))
    assert jtg_shear(**stirrups(0.012, 0.45, 0.2)) == jtg_shear(**stirrups(0, 0.2, 0.2))


@pytest.mark.parametrize("thrust", [0, 1500, 6000])
@pytest.mark.parametrize("diameter", [10, 14, 18, 25])
def test_links_agree_with_structuralcodes(diameter, thrust):
    ec2 = pytest.importorskip("structuralcodes.codes.ec2_2004")
    legs, z, area = np.pi * diameter**2 / 4 * 1000 / 200, 0.9 * 340, 400_000

    def struts(theta):  # We take no gain from the thrust.
        return min(ec2.VRdmax(1000, z, 30, theta, n, area, 20) for n in (0, 1000 * thrust))

    angles = np.linspace(21.802, 45, 3000)
    expected = max(min(ec2.VRds(legs, 150, z, theta, 500), struts(theta)) for theta in angles)
    strip = EN_STRIP | stirrups(diameter / 1000, 0.15, 0.2, "B500")
    found = at_nodes(en1992_concrete, strip, [thrust], [50], node_shear=[100])
    assert 100 / found.shear_utilisation == pytest.approx(expected / 1000, rel=1e-3)


@pytest.mark.parametrize("links", [(0.012, 0.26, 0.2), (0.016, 0.2, 0.52), (0.006, 0.2, 0.2)])
def test_links_that_break_the_detailing_rules_do_not_count(links):
    def shear(strip):
        return at_nodes(en1992_concrete, strip, [0], [50], node_shear=[100]).shear_utilisation

    assert shear(EN_STRIP | stirrups(*links, "B500")) == shear(EN_STRIP)


@CODES
@settings(max_examples=30)
@given(
    diameter=st.floats(0.006, 0.025),
    spacing=st.floats(0.1, 0.6),
    closer=st.floats(0.5, 1),
    thrust=st.floats(10, 7000),
)
def test_closer_stirrups_never_do_worse(model, strip, diameter, spacing, closer, thrust):
    grade = strip["rebar_grade"]

    def used(**more):
        found = at_nodes(model, strip | more, [thrust], [80], node_shear=[400])
        return getattr(found, "shear_utilisation", None) or 1 / found.shear_factor

    wide, close = (used(**stirrups(diameter, s, 0.25, grade)) for s in (spacing, spacing * closer))
    assert close <= wide * (1 + 1e-12) <= used() * (1 + 1e-9)


@pytest.mark.parametrize(
    ("code", "rule", "weak", "strong"),
    [
        ({}, "stirrups", stirrups(0.006, 0.4, 0.5), stirrups(0.012, 0.25, 0.25)),
        (
            EUROPEAN | {"load_factor": 2},
            "links",
            stirrups(0.008, 0.2, 0.25, "B500"),
            stirrups(0.014, 0.2, 0.25, "B500"),
        ),
    ],
)
def test_shear_is_a_screen_without_stirrups_and_fails_with_too_few(code, rule, weak, strong):
    project = project_of(*(HEAVY | code | one for one in ({}, weak, strong)))
    bare, few, enough = rockcheck.check(project).sections
    assert [one.verdict for one in (bare, few, enough)] == ["incomplete", "fail", "pass"]
    assert (statuses(bare)["shear"], statuses(few)["shear"]) == ("incomplete", "not_applicable")
    [failed] = [check for check in few.checks if check.status == "fail"]
    assert failed.rule.endswith(rule)
    assert failed.utilisation > 1


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (stirrups(0.012, 0.25, None), "stirrup_pitch along"),
        (stirrups(0.012, 0.25, 0.25, None), "need stirrup_grade"),
        (stirrups(0.012, 0.25, 0.25, "B500"), "Chinese grades"),
        (stirrups(0.025, 0.5, 0.25), "at most the effective depth"),
        (stirrups(12, 0.25, 0.25), "thicker than their spacing"),
        ({"outer_rebar_diameter": 0.4}, "two faces do not fit"),
    ],
)
def test_steel_that_is_half_described_never_passes(changes, words):
    section = section_of(**HEAVY | changes)
    assert section.verdict != "pass"
    assert any(words in (check.message or "") for check in section.checks)


@pytest.mark.parametrize(("moment", "factor"), [(300, 3.207), (-300, 2.084)])
def test_unequal_bars_in_jtg(moment, factor):
    found = at_nodes(jtg_concrete, C30 | areas(2454, 1272), [1000], [moment])
    assert found.reinforced_factor == pytest.approx(factor, abs=5e-4)


@given(e0=st.floats(0.2, 0.26), inner=st.floats(1500, 2600), outer=st.floats(1000, 2000))
@settings(max_examples=30)
def test_the_failing_jtg_section_with_unequal_bars_is_in_equilibrium(e0, inner, outer):
    failing = at_nodes(jtg_concrete, C30 | areas(inner, outer), [1000], [1000 * e0])
    thrust, pulled, pushed = failing.reinforced_factor, 400e-6 * inner, 400e-6 * outer
    x = (thrust + pulled - pushed) / 28.1
    assert 0.12 <= x <= 0.55 * 0.44
    assert thrust * e0 == pytest.approx(28.1 * x * (0.25 - x / 2) + (pulled + pushed) * 0.19)


def test_a_central_thrust_crushes_the_lighter_face_whatever_the_sign_of_a_tiny_moment():
    factors = [
        at_nodes(jtg_concrete, C30 | areas(6000, 1000), [1000], [moment]).reinforced_factor
        for moment in (1e-6, -1e-6)
    ]
    about_the_heavy_bars = (0.5 * 22.5 * 0.44**2 + 0.4 * 0.38) / 0.19
    assert factors == pytest.approx([about_the_heavy_bars] * 2)


@CODES
@settings(max_examples=40)
@given(
    inner=st.floats(1000, 6000),
    outer=st.floats(1000, 6000),
    more=st.floats(1, 2),
    thrust=st.floats(50, 6000),
    moment=st.floats(-600, 600).filter(lambda moment: abs(moment) > 1e-3),
)
def test_more_steel_never_does_worse_and_faces_mirror(
    model, strip, inner, outer, more, thrust, moment
):
    def solved(first, second, sign=1):
        return at_nodes(model, strip | areas(first, second), [thrust], [sign * moment])

    base, mirror = solved(inner, outer), solved(outer, inner, -1)
    assert utilisation(mirror) == pytest.approx(utilisation(base))
    assert mirror.crack_width == pytest.approx(base.crack_width)
    heavier = solved(inner * more, outer * more)
    assert utilisation(heavier) <= utilisation(base) * (1 + 1e-6)
    assert heavier.crack_width <= base.crack_width * (1 + 1e-6)


@CODES
def test_outer_bars_that_equal_the_inner_change_nothing(model, strip):
    forces = [3000, 400, 900], [20, -190, 250]
    same = {f"outer_rebar_{name}": strip[f"rebar_{name}"] for name in ("diameter", "spacing")}
    one, other = at_nodes(model, strip, *forces), at_nodes(model, strip | same, *forces)
    assert (utilisation(one), one.crack_width) == (utilisation(other), other.crack_width)


def test_the_jtg_crack_is_that_of_the_face_in_tension():
    def width(moment, **bars):
        return at_nodes(jtg_concrete, C30 | bars, [500], [moment]).crack_width

    assert width(-250, outer_rebar_diameter=0.016) == width(250, rebar_diameter=0.016)
    assert width(250, outer_rebar_diameter=0.016) == width(250) < width(250, rebar_diameter=0.016)


UNEQUAL = EN_STRIP | {"rebar_diameter": 0.032, "outer_rebar_diameter": 0.016}
LEVELS = np.array([0.058, 0.334])  # From the outer face
STEEL = np.pi / 4 * np.array([0.016, 0.032]) ** 2 / 0.2


@settings(max_examples=40)
@given(depth=st.floats(0.015, 0.42), outer_crushes=st.booleans())
def test_fibres_use_the_eurocode_section_with_unequal_bars_fully(depth, outer_crushes):
    y = (np.arange(4000) + 0.5) / 4000 * 0.4
    curvature = 0.0035 / depth if depth <= 0.4 else 0.002 / (depth - 0.4 * 3 / 7)

    def strain(level):
        return curvature * (depth - (level if outer_crushes else 0.4 - level))

    concrete = 20 * (1 - (1 - np.clip(strain(y) / 0.002, 0, 1)) ** 2) * 0.4 / 4000
    steel = np.clip(200e3 * strain(LEVELS), -500 / 1.15, 500 / 1.15) * STEEL
    thrust, moment = concrete.sum() + steel.sum(), concrete @ (0.2 - y) + steel @ (0.2 - LEVELS)
    found = at_nodes(en1992_concrete, UNEQUAL, [1000 * thrust], [1000 * moment])
    if abs(moment) >= 0.02 * thrust:
        assert found.section_utilisation == pytest.approx(1, rel=1e-4)
    else:  # The least eccentricity is worse.
        assert found.section_utilisation >= 1 - 1e-4


def test_a_central_pull_uses_up_the_lighter_face():
    found = at_nodes(en1992_concrete, UNEQUAL, [-800], [0])
    assert (found.utilisation_face, found.section_utilisation > 0.6) == ("outer", True)


@pytest.mark.parametrize(("thrust", "moment"), [(300, 160), (300, -160), (-1300, 5)])
def test_eurocode_cracks_with_unequal_bars_follow_from_the_elastic_section(thrust, moment):
    ec2 = pytest.importorskip("structuralcodes.codes.ec2_2004")
    y, ratio = (np.arange(20_000) + 0.5) / 20_000 * 0.4, 200 / (22 * 3.8**0.3)

    def stress(plane, level):
        return plane[0] + plane[1] * (0.2 - level)

    def miss(plane):
        concrete = np.maximum(stress(plane, y), 0) * 0.4 / y.size
        steel = ratio * stress(plane, LEVELS) * STEEL
        bending = concrete @ (0.2 - y) + steel @ (0.2 - LEVELS)
        return concrete.sum() + steel.sum() - thrust / 1000, bending - moment / 1000

    plane = fsolve(miss, [-1, moment])
    x = 400 * np.mean(stress(plane, y) > 0)
    face = int(stress(plane, LEVELS).argmin())
    bar, pull = (16, 32)[face], -ratio * stress(plane, LEVELS[face])
    rho = 1000 * STEEL[face] / min(2.5 * (50 + bar / 2), (400 - x) / 3 if x else 200)
    strain = ec2.eps_sm_eps_cm(pull, ratio, rho, 0.4, 0.3 * 30 ** (2 / 3), 200_000)
    spacing = ec2.sr_max_close(50, bar, rho, 0.8, 0.5 if x else 1)
    found = at_nodes(en1992_concrete, UNEQUAL, [thrust], [moment])
    assert found.crack_face == ("outer", "inner")[face]
    assert found.crack_width == pytest.approx(strain * spacing, rel=2e-3)


@CODES
@pytest.mark.parametrize("moment", [40, 700])
def test_the_steps_give_the_results_with_all_that_may_differ(model, strip, moment):
    drawn = {
        "outer_rebar_diameter": (0.012, 0.032),
        "outer_rebar_spacing": (0.1, 0.35),
        "invert_thickness": (0.4, 0.7),
        "node_moment": (-moment, moment),
        "node_thrust": (50 if model is jtg_concrete else -1500, 4000),
        "node_shear": (-900, 900),
    }
    steel = stirrups((0.008, 0.025), (0.1, 0.3), (0.1, 0.4), strip["rebar_grade"])
    check_model(model, inputs=strip | steel | drawn, sections=60)


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        (
            {"rebar_diameter": 0.032, "outer_rebar_diameter": 0.016, "outer_rebar_spacing": 0.25},
            "face-steel",
        ),
        (
            {"rebar_diameter": 0.025, "outer_rebar_diameter": 0.014, "outer_rebar_spacing": 0.1},
            "bar-diameter",
        ),
        ({"rebar_diameter": 0.02, "outer_rebar_diameter": 0.018}, "min-steel"),
        ({"invert_thickness": 0.7}, "min-steel"),
        ({"invert_thickness": 0.6, "rebar_cover": 0.035}, "cover"),
        ({"invert_thickness": 0.45}, "invert-thickness"),
        ({"outer_rebar_diameter": 0}, "face-steel"),
        (stirrups(0.005, 0.25, 0.25), "stirrup-diameter"),
    ],
)
def test_detailing_is_judged_on_each_face_and_at_each_thickness(changes, rule):
    assert statuses(section_of(**changes))[rule] == "fail"


def test_a_eurocode_lining_with_too_little_steel_on_one_face_is_plain():
    light = EN_STRIP | {"outer_rebar_diameter": 0.01}
    assert not at_nodes(en1992_concrete, light, [1000], [50]).counts_as_reinforced


def test_neither_ruleset_judges_the_other_codes_results():
    both = {"rulesets": ["jtg-lining", "en1992-lining"]}
    for section in rockcheck.check(project_of(both, EUROPEAN | both)).sections:
        pairs = {(check.rule.partition("/")[0], check.model) for check in section.checks}
        assert not pairs & {("jtg-lining", "en1992_concrete"), ("en1992-lining", "jtg_concrete")}
        assert section.verdict == "incomplete"


def test_a_support_table_is_read_as_drawings_write_it(tmp_path):
    table = tmp_path / "support.csv"
    table.write_text(
        "衬砌类型,仰拱厚度(cm),内侧主筋,外侧主筋,箍筋,箍筋牌号,墙脚宽度(cm),地基容许承载力(kPa)\n"
        "S5,60,Φ25@200,Φ22@150,Φ10@200×400,HPB300,80,900\n",
        "utf-8",
    )
    project = project_of({"support": "S5", "rebar_diameter": None, "rebar_spacing": None})
    [section] = rockcheck.check(project | {"support_table": [{"path": str(table)}]}).sections
    expected = {
        "invert_thickness": 0.6,
        "rebar_diameter": 0.025,
        "rebar_spacing": 0.2,
        "outer_rebar_diameter": 0.022,
        "outer_rebar_spacing": 0.15,
        **stirrups(0.01, 0.4, 0.2),
        "foot_width": 0.8,
        "allowable_bearing": 0.9,
    }
    assert {name: section.inputs[name] for name in expected} == pytest.approx(expected)
