"""Whole reaches, judged: what passes, and what a hurried engineer must not get past."""

import pytest

import rockcheck
from tests.safeguards.support import PASSES, audit_of, codes, outcome
from tests.waterway.support import PLAIN, REINFORCED, STEEL, UNLINED, check_of, reach, with_status

LINED = {"plain": PLAIN, "reinforced": REINFORCED, "steel": STEEL}
DESIGNS = LINED | {"unlined": UNLINED}
NO_WATER = {"external_water_pressure": None, "groundwater": None}
BY_LEVELS = {"internal_pressure": None, "surge_pressure": None}
LEVELS = {"reservoir_level": 850, "surge_level": 872, "axis_elevation": 750}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_sound_reach_passes_with_no_caution_or_warning(name):
    section = reach(DESIGNS[name])
    assert (outcome(section), with_status(section, "warn")) == (PASSES, set())


@pytest.mark.parametrize(
    "heads", [{"internal_pressure": "100 m", "surge_pressure": "122 m"}, BY_LEVELS | LEVELS]
)
def test_heads_are_given_in_metres_or_by_levels(heads):
    section = reach(UNLINED, **heads)
    assert outcome(section) == PASSES
    assert check_of(section, "confinement/least-stress").value == pytest.approx(0.981)
    assert check_of(section, "confinement/least-stress-surge").value == pytest.approx(1.19682)


@pytest.mark.parametrize(
    "water",
    [
        {"external_water_pressure": 4},
        {"water_head": 400},
        {"pore_pressure": 4},
        {"pore_pressure": 4, "external_water_pressure": 0.2},
        {"grouting_pressure": 4, "groundwater": False},
    ],
    ids=str,
)
@pytest.mark.parametrize("name", LINED)
def test_an_empty_tunnel_feels_the_water_however_it_is_given(name, water):
    failed = with_status(reach(LINED[name], **NO_WATER | water), "fail")
    assert failed & {"dewatered/compression", "steel-liner/buckling"}


def test_a_lining_that_the_water_crushes_fails_with_no_ruleset_for_it():
    thin = {"lining_thickness": 0.3, "rebar_layers": 1, "external_water_pressure": 4}
    section = reach(REINFORCED, **thin, rulesets=["confinement"])
    assert with_status(section, "fail") == {"dewatered_lining/crushing"}


def test_a_lining_past_its_buckling_pressure_fails():
    thin = {"lining_thickness": 0.1, "lining_out_of_roundness": 0.02, "water_head": 100}
    failed = with_status(reach(PLAIN, **thin, groundwater=True), "fail")
    assert {"dewatered_lining/buckling", "dewatered/compression"} <= failed


UNCONFINED = {"rock_cover": 10, "minimum_principal_stress": 0.2}


def test_a_checked_liner_needs_no_confinement():
    assert outcome(reach(STEEL, **UNCONFINED, liner_thickness=0.045)) == PASSES


def test_a_liner_that_is_only_named_excuses_nothing():
    assert "confinement/norwegian" in with_status(reach(STEEL, **UNCONFINED, models=[]), "fail")
    unchecked = reach(STEEL, **UNCONFINED, rulesets=["confinement"])
    assert "rule.switched-off" in codes(unchecked.problems)


def test_bars_never_excuse_confinement():
    heavy = UNCONFINED | {"internal_pressure": 0.15, "surge_pressure": 0.2}
    assert "confinement/least-stress-surge" in with_status(reach(REINFORCED, **heavy), "fail")
    unasked = reach(REINFORCED, **heavy, rulesets=["cracked-lining", "dewatered"])
    assert with_status(unasked, "incomplete") == {"cracked_lining/confined"}


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"minimum_principal_stress": 1.29, "surge_pressure": 1}, "least-stress"),
        ({"minimum_principal_stress": 1.31}, "least-stress-surge"),
        ({"minimum_principal_stress": None, "surge_pressure": 3.9}, "norwegian-surge"),
    ],
)
def test_confinement_is_judged_static_and_at_surge(changes, rule):
    assert with_status(reach(UNLINED, **changes), "fail") == {f"confinement/{rule}"}


def test_the_vertical_stress_never_stands_in_for_the_least():
    section = reach(UNLINED, minimum_principal_stress=None, in_situ_stress=6)
    assert with_status(section, "warn") == {"confinement/stress-measured"}


def test_the_check_of_the_bars_takes_over_from_that_of_plain_concrete():
    uncracked = {key: PLAIN[key] for key in PLAIN.keys() - REINFORCED.keys() - {"groundwater"}}
    both = REINFORCED | uncracked | {"lining_reinforced": True}
    both["models"] = [*REINFORCED["models"], "pressure_tunnel"]
    section = reach(both, rulesets=[*REINFORCED["rulesets"], "pressure-tunnel"])
    assert (outcome(section), with_status(section, "warn")) == (PASSES, set())
    unchecked = reach(both, rulesets=["dewatered", "confinement", "pressure-tunnel"])
    assert "rule.switched-off" in codes(unchecked.problems)


def test_a_plain_lining_is_checked_at_surge():
    assert with_status(reach(PLAIN, surge_pressure=0.3), "fail") == {"plain-lining/surge-tension"}


def test_a_plain_lining_that_needs_prestress_is_not_passed():
    section = reach(PLAIN, lining_gap=0.0012, internal_pressure=0.5, surge_pressure=0.6)
    assert (section.verdict, with_status(section, "incomplete")) == (
        "incomplete",
        {"plain-lining/no-prestress"},
    )


def test_a_plain_lining_that_counts_on_touching_the_rock_is_doubted():
    tight = PLAIN | {"lining_gap": 0, "modulus": 30_000, "surge_pressure": 0.2}
    assert with_status(reach(tight), "warn") == {"plain-lining/contact"}
    assert with_status(reach(tight, contact_gap=0.001), "incomplete") == {"plain-lining/gap"}


def test_the_liners_allowable_stress_follows_what_the_rock_takes():
    strength = 0.95 * 345
    alone = check_of(reach(STEEL, rock_shares_pressure=None), "steel-liner/stress-alone")
    assert alone.max == pytest.approx(0.55 * strength)
    shared = reach(STEEL)
    assert check_of(shared, "steel-liner/stress-with-rock").max == pytest.approx(0.67 * strength)
    assert check_of(shared, "steel-liner/free-stress").max == pytest.approx(0.9 * strength)
    idle = check_of(reach(STEEL, contact_gap=0.005), "steel-liner/stress-with-rock")
    assert idle.max == pytest.approx(0.55 * strength)
    brittle = check_of(reach(STEEL, liner_tensile_strength=400), "steel-liner/free-stress")
    assert brittle.max == pytest.approx(0.9 * 0.95 * 280)


@pytest.mark.parametrize(
    ("factor", "failed", "warned"), [(1.49, 1, 1), (1.51, 0, 1), (1.99, 0, 1), (2.01, 0, 0)]
)
def test_buckling_fails_under_one_and_a_half_and_warns_under_two(factor, failed, warned):
    pressure = reach(STEEL).results["steel_liner"]["liner_buckling_pressure"]
    section = reach(STEEL, external_water_pressure=pressure / factor)
    assert [len(with_status(section, one)) for one in ("fail", "warn")] == [failed, warned]


@pytest.mark.parametrize(
    ("design", "changes", "rule"),
    [
        (REINFORCED, {"rebar_cover": 0.07, "rebar_layers": 1}, "cracked-lining/inner-cover"),
        (REINFORCED, {"rebar_cover": 0.08}, "cracked-lining/outer-cover"),
        (REINFORCED, {"rebar_diameter": 0.01}, "cracked-lining/least-steel"),
        (REINFORCED, {"rock_shares_pressure": None}, "cracked-lining/crack-width"),
        (REINFORCED, {"design_rrc": 20, "rebar_spacing": 0.3}, "cracked-lining/bars-static"),
        (REINFORCED, {"design_rrc": 20, "surge_pressure": 2}, "cracked-lining/bars-surge"),
        (STEEL, {"liner_thickness": 0.0099}, "steel-liner/least-thickness"),
    ],
)
def test_each_limit_can_fail(design, changes, rule):
    assert rule in with_status(reach(design, **changes), "fail")


def test_corrosive_water_allows_narrower_cracks():
    limits = [
        check_of(reach(REINFORCED, corrosion=one), "cracked-lining/crack-width").max
        for one in (None, "none", "mild", "severe")
    ]
    assert limits == pytest.approx([0.25, 0.25, 0.2, 0.2])


def test_leakage_is_judged_only_against_the_projects_own_limit():
    wet = REINFORCED | {"pore_pressure": 0.2, "permeability": "1e-4 cm/s"}
    assert outcome(reach(wet)) == PASSES
    assert reach(wet, allowable_leakage="5 L/s/km").verdict == "fail"
    assert reach(wet, allowable_leakage="5 L/s/km", permeability=None).verdict == "incomplete"


BY_RRC = {
    "models": ["rrc", "steel_liner"],
    "design_rrc": None,
    "cohesion": 2,
    "friction_angle": 45,
    "lining_pressure": 2,
}


def test_the_rrc_model_gives_the_rocks_stiffness():
    section = reach(STEEL, **BY_RRC)
    same = reach(STEEL, design_rrc=section.results["rrc"]["rrc"])
    assert section.verdict == "pass"
    assert section.results["steel_liner"] == pytest.approx(same.results["steel_liner"])


@pytest.mark.parametrize(
    ("design", "changes", "code"),
    [
        (UNLINED, {"surge_pressure": 0.3}, "waterway.surge-under-static"),
        (UNLINED, LEVELS | {"axis_elevation": 600}, "waterway.under-its-level"),
        (UNLINED, {"surge_pressure": None, "surge_level": 900}, "load.unfelt"),
        (UNLINED, {"overburden": 30}, "waterway.cover-beyond-the-surface"),
        (PLAIN, {"groundwater": None}, "waterway.water-unknown"),
        (REINFORCED, {"groundwater": True, "external_water_pressure": 0}, "waterway.water-unknown"),
        (REINFORCED, {"internal_pressure": 0}, "waterway.no-head"),
        (STEEL, {"internal_pressure": 0}, "waterway.no-head"),
        (UNLINED, {"internal_pressure": 0}, "waterway.no-head"),
        (REINFORCED, {"lining_compressive_strength": 30}, "waterway.stronger-than-its-grade"),
        (REINFORCED, {"rebar_strength": 540}, "waterway.stronger-than-its-grade"),
        (PLAIN, {"lining_tensile_strength": 20}, "waterway.stronger-than-its-grade"),
        (PLAIN, {"groundwater": True}, "waterway.water-unknown"),
        (PLAIN, {"lining_thickness": 0.25}, "dewatered.slender"),
        (PLAIN, {"rulesets": ["pressure-tunnel", "dewatered"]}, "load.judged-without"),
        (REINFORCED, {"span": 6, "height": 7.5}, "waterway.not-round"),
        (REINFORCED, {"design_rrc": 6000}, "waterway.rock-too-stiff"),
        (REINFORCED, {"rock_class": "IV"}, "waterway.rock-too-stiff"),
        (REINFORCED, {"drained": True}, "water.drained-waterway"),
        (
            REINFORCED,
            NO_WATER
            | {"pore_pressure": 4, "models": ["cracked_lining"], "rulesets": ["cracked-lining"]},
            "cracked-lining.never-empty",
        ),
        (STEEL, {"external_water_pressure": None}, "waterway.water-unknown"),
        (STEEL, BY_RRC | {"lining_pressure": 0.2}, "waterway.beyond-the-secant"),
        (STEEL, {"liner_yield_strength": 520}, "steel-liner.strengths-swapped"),
    ],
)
def test_a_slip_is_a_problem(design, changes, code):
    assert code in codes(reach(design, **changes).problems)


@pytest.mark.parametrize(
    ("design", "changes"),
    [
        (UNLINED, BY_LEVELS | LEVELS | {"axis_elevation": 900}),
        (UNLINED, BY_LEVELS | LEVELS | {"axis_elevation": None}),
        (REINFORCED, {"surge_pressure": None}),
        (REINFORCED, {"rebar_layers": 1.5}),
        (REINFORCED, {"rebar_diameter": 0}),
        (REINFORCED, {"rebar_cover": 0.24}),
        (STEEL, {"external_water_pressure": 0}),
        (STEEL, {"external_water_pressure": None, "groundwater": False}),
        (STEEL, {"liner_radius": 4.8}),
        (STEEL, {"liner_thickness": 30}),
        (STEEL, {"liner_thickness": 0.12}),
        (STEEL, {"liner_corrosion_allowance": 0.03}),
        (STEEL, {"liner_modulus": 2.06e6, "liner_thickness": 0.06}),
        (STEEL, {"liner_yield_strength": 50_000, "liner_tensile_strength": 70_000}),
    ],
)
def test_what_cannot_be_judged_is_incomplete(design, changes):
    assert reach(design, **changes).verdict == "incomplete"


@pytest.mark.parametrize(
    ("design", "changes", "code"),
    [
        (UNLINED, {"minimum_principal_stress": 12}, "waterway.stress-above-weight"),
        (REINFORCED, {"contact_gap": 0, "rebar_spacing": 0.3}, "assumption.decides"),
        (STEEL, {"water_head": 300, "water_reduction": 0.1}, "assumption.decides"),
        (STEEL, {"contact_gap": None, "liner_thickness": 0.045}, "steel-liner.gap-assumed"),
        (REINFORCED, {"models": ["cracked_lining"]}, "cracked-lining.only-full"),
        (STEEL, {"liner_radius": 1.8, "lining_thickness": 0.5}, "steel-liner.small"),
        (STEEL, {"liner_radius": 1.2}, "steel-liner.small"),
        (
            PLAIN,
            {"models": ["dewatered_lining"], "rulesets": ["dewatered"], "surge_pressure": None},
            "dewatered.never-full",
        ),
    ],
)
def test_a_kind_assumption_gets_a_caution(design, changes, code):
    assert code in codes(reach(design, **changes).cautions)


def test_a_surge_that_adds_nothing_is_stated():
    assert "waterway.no-surge" in codes(reach(STEEL, surge_pressure=2.4).qualifications)


def test_one_factor_holds_for_concrete_full_and_empty():
    section = reach(PLAIN)
    for full, other in [
        ("pressure-tunnel/lining-compression", "dewatered/compression"),
        ("pressure-tunnel/lining-tension", "plain-lining/surge-tension"),
    ]:
        assert check_of(section, full).max == check_of(section, other).max


def test_a_factor_on_the_static_pressure_is_felt_by_the_liner():
    case = {"high": {"factors": {"internal_pressure": 3}}}
    assert audit_of(STEEL, {"cases": ["high"]}, case=case).verdict == "fail"


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("changes", "verdict", "cautions"),
    [
        ({}, "pass", ["steel-liner.leak-behind"]),
        ({"external_water_pressure": 2.4}, "fail", []),
        ({"liner_thickness": 0.055}, "pass", []),
    ],
)
def test_the_end_of_a_liner_is_tried_under_its_neighbours_leak(order, changes, verdict, cautions):
    unlined = UNLINED | {"internal_pressure": 2.4, "surge_pressure": 3}
    reaches = {"rock": unlined, "end": STEEL | changes, "beyond": STEEL}
    sections = [{"id": name, **keys} for name, keys in reaches.items()][::order]
    audit = rockcheck.check({"format": 1, "section": sections})
    end = audit.section("end")
    assert (end.verdict, [one.code for one in end.cautions]) == (verdict, cautions)
    assert not audit.section("beyond").cautions
