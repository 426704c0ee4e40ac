"""The basis jtg-road: what it asks, what it lets pass, and what it does not. All is assumed."""

import pytest

import rockcheck
from tests.basis.support import elsewhere
from tests.lining.support import TWO_LANE_ARCS, arcs_table

FACTS = {"groundwater": False, "peak_ground_acceleration": 0.05, "twin_tubes": False}
FACTS |= {"special_ground": False, "slope_angle": 0, "lanes": 2}
DESIGN = {
    "design_basis": "jtg-road",
    "shape": "two-lane",
    "rock_class": "IV",
    "rock_parameters": "jtg-mid",
    "overburden": 40,
    "lining_thickness": 0.5,
    "lining_concrete": "C40",
    "rebar_grade": "HRB400",
    "rebar_diameter": 0.025,
    "rebar_spacing": 0.15,
    "rebar_cover": 0.05,
    "shotcrete_thickness": 0.2,
    "bolt_length": 3.5,
    "reserved_deformation": 0.08,
}
OTHERS = ("portal-wall", "temperature", "construction-stages", "seismic-measures")
SHALLOW, DEEP = {"overburden": 7}, {"rock_class": "III", "overburden": 150, "intact_strength": 40}
STRESSED = DEEP | {"intact_strength": 55, "overburden": 330}
FILL = {"structure": "cut-and-cover", "overburden": 2, "rockfall": False}
FILL |= {"backfill_unit_weight": 19, "backfill_friction_angle": 35}
SHAKEN = {"peak_ground_acceleration": 0.15, "seismic_category": "D", "overburden": 7}
SHAKEN |= {"site_coefficient": 1, "vertical_seismic_ratio": 0.5}


def audit_of(*changes, closed=OTHERS, **tables):
    """None leaves an input out."""
    sections = [
        {key: value for key, value in (FACTS | DESIGN | one).items() if value is not None}
        | {"id": f"A{number}"}
        for number, one in enumerate(changes)
    ]
    shapes = {"two-lane": arcs_table(TWO_LANE_ARCS)}
    shapes["open"] = arcs_table([(5.5, 90), (8.0, 20)], invert=False)
    documents = [elsewhere(f"jtg-road/{name}") for name in closed]
    data = {"format": 1, "shape": shapes, "section": sections, "checked_elsewhere": documents}
    return rockcheck.check(data | tables)


def having(section, status):
    return {key.partition("/")[2] for key, one in section.requirements.items() if one == status}


def questions(section):
    return [text for text in section.problems if text.code == "basis.question"]


def test_an_ordinary_tunnel_passes_on_a_handful_of_facts():
    sections = [audit_of(one).sections[0] for one in (SHALLOW, {}, DEEP, FILL)]
    assert [(one.verdict, one.cautions) for one in sections] == [("pass", ())] * 4
    mined = {"lining", "primary-support"}
    assert [having(one, "met") for one in sections] == [
        mined,
        mined,
        mined | {"deep-ground", "deformation"},
        {"lining", "cut-and-cover"},
    ]


@pytest.mark.parametrize("fact", FACTS)
def test_no_fact_is_assumed_and_each_is_asked_for_once(fact):
    [section] = audit_of(SHALLOW | {fact: None}).sections
    [question] = questions(section)
    assert section.verdict == "incomplete"
    assert fact in question


def test_a_fact_is_not_asked_for_where_it_decides_nothing():
    assert audit_of({"slope_angle": None}).verdict == "pass"
    assert audit_of({"twin_tubes": None, "clear_distance": 40}).verdict == "pass"
    assert audit_of({"groundwater": None, "drained": True}).verdict == "pass"


def test_two_tubes_need_their_clear_distance_whatever_is_said():
    for section in audit_of({"chainage": "ZK1+000"}, {"chainage": "YK1+000"}).sections:
        assert section.verdict == "incomplete"
        assert having(section, "open") == {"close-tubes", "pillar"}
        assert "clear_distance" in questions(section)[0]


def test_the_ends_of_a_tube_are_its_portals_unless_it_says_otherwise():
    places = [
        {"chainage": 30},
        {"chainage": 10},
        {"chainage": 20},
        {"chainage": 25, "portal": True},
    ]
    sections = audit_of(*places, {"chainage": 0, "portal": False}).sections
    at_portals = {one.id for one in sections if "portal-wall" in having(one, "elsewhere")}
    assert at_portals == {"A0", "A3"}


@pytest.mark.parametrize(
    ("changes", "requirement", "more"),
    [
        (SHALLOW | {"slope_angle": 20}, "sloping-ground", ()),
        ({"clear_distance": 25, "pillar_strength": 1}, "close-tubes", ("pillar",)),
        ({"groundwater": True, "water_head": -6}, "water", ()),
        (SHAKEN, "earthquake", ()),
        (SHAKEN | {"seismic_category": "C"}, "earthquake", ("earthquake-e2",)),
        (STRESSED | {"horizontal_stress_ratio": 1}, "rockburst", ()),
        ({"shape": "open", "allowable_bearing": 5}, "feet", ()),
    ],
)
def test_each_load_brings_its_requirement(changes, requirement, more):
    section = audit_of(changes).sections[0]
    assert requirement in having(section, "met")
    assert having(section, "open") == set(more)
    assert audit_of(changes, closed=(*OTHERS, *more)).verdict == "pass"


@pytest.mark.parametrize(
    "changes",
    [
        {"load_combination": "accidental"},
        {"load_combination": "other-variable"},
        SHAKEN | {"load_combination": "earthquake"},
        {"load_method": "unal", "rmr": 55},
        {"load_method": "usace", "usace_ground": "squeezing", "squeezing_load_ratio": 1},
        {"vertical_load": 0.1, "lateral_load": 0.02},
        SHALLOW | {"vertical_load": 0.2, "lateral_load": 0.04},
        FILL | {"vertical_load": 0.05, "lateral_load": 0.01},
        SHAKEN | {"overburden": 40, "load_method": "unal", "rmr": 25},
        SHAKEN | {"site_coefficient": None},
        SHAKEN | {"site_coefficient": 0.1},
        {"groundwater": True},
        {"groundwater": True, "external_water_pressure": 0},
        {"groundwater": True, "drained": False},
        {"pore_pressure": 0.3, "groundwater": None},
        {"special_ground": True},
        FILL | {"slope_angle": None},
        {"overburden": 20, "rock_cover": 4, "slope_angle": 35},
        {"surcharge": 0.05},
        {"shape": "open"},
        {"shape": "open", "allowable_bearing": 3, "saturated_strength": 2},
        {"clear_distance": 10, "pillar_strength": 1, "overburden": 25, "slope_angle": None},
        DEEP | {"overburden": 5, "max_overburden": 150},
        DEEP | {"intact_strength": None},
        STRESSED,
    ],
)
def test_nothing_kinder_than_the_code_passes(changes):
    assert audit_of(changes, closed=(*OTHERS, "pillar")).verdict != "pass"


def test_closing_the_other_seismic_requirements_does_not_set_the_earthquake_aside():
    weak = SHAKEN | {"overburden": 40, "seismic_category": "B"}
    weak |= {"peak_ground_acceleration": 0.2}
    assert audit_of(weak, closed=(*OTHERS, "earthquake-e2", "earthquake")).verdict == "fail"


def test_a_load_or_a_combination_of_the_designers_may_stand_beside_the_codes():
    cases = {"as-written": {}, "impact": {"load_combination": "accidental"}}
    cases["swelling"] = {"vertical_load": 0.17, "lateral_load": 0.04}
    assert audit_of(SHALLOW | {"cases": list(cases)}, case=cases).verdict == "pass"
    assert audit_of({"vertical_load": 0.17, "lateral_load": 0.04}).verdict == "pass"


LIGHT_BARS = {"overburden": 14, "rebar_diameter": 0.02, "rebar_spacing": 0.2}
WET = {"groundwater": True, "water_head": 30}


@pytest.mark.parametrize(
    ("unsafe", "case"),
    [
        (LIGHT_BARS, {"factors": {"vertical_load": 0.4}}),
        (LIGHT_BARS, {"overburden": 40}),
        (FILL | {"overburden": 8}, {"factors": {"vertical_load": 0.4}}),
        (WET, {"drained": True}),
        ({"shape": "open", "allowable_bearing": 0.5}, {"factors": {"allowable_bearing": 10}}),
    ],
)
def test_a_section_is_checked_as_written_beside_a_case_that_eases_it(unsafe, case):
    audit = audit_of(unsafe | {"cases": ["eased"]}, case={"eased": case})
    failing = {one.case for one in audit.sections if "fail" in [x.status for x in one.checks]}
    assert (audit.verdict, failing) == ("fail", {None})


def test_an_empty_case_stands_for_the_section_as_written():
    cases = {"dry": {}, "damp": {"groundwater": True, "water_head": -6}}
    audit = audit_of({"cases": list(cases)}, case=cases)
    assert [one.case for one in audit.sections] == ["dry", "damp"]


TWINS = {"twin_tubes": True, "clear_distance": 4, "pillar_strength": 0.5}
CHECKABLE = ("lining", "feet", "sloping-ground", "close-tubes")


@pytest.mark.parametrize("beyond", [{"overburden": 12, "slope_angle": 25}, {"clear_distance": 0}])
def test_no_document_closes_twins_on_a_slope_or_a_double_arch(beyond):
    aside = [{"load": name, "reason": "Assumed"} for name in ("slope_angle", "clear_distance")]
    audit = audit_of(TWINS | beyond, closed=(*OTHERS, *CHECKABLE, "pillar"), exclusion=aside)
    assert audit.verdict == "incomplete"
    assert {"lining", "close-tubes"} <= having(audit.sections[0], "open")


def test_leaving_out_the_distance_between_tubes_does_not_spare_the_pillar():
    twins = SHALLOW | {"twin_tubes": True, "slope_angle": 20}
    [section] = audit_of(twins, closed=(*OTHERS, "close-tubes")).sections
    assert (section.verdict, having(section, "open")) == ("incomplete", {"pillar"})
    [section] = audit_of(twins, closed=(*OTHERS, "close-tubes", "pillar")).sections
    assert [text.code for text in section.cautions] == ["requirement.could-be-checked"]


def test_a_shallow_depth_beside_a_deep_overburden_does_not_pass_on_the_deep_load():
    shallow, deep = audit_of({"depth": 19}, {"depth": 45}).sections
    assert [text.code for text in shallow.problems] == ["rock-load.shallow-by-depth"]
    assert deep.verdict == "pass"


def test_a_share_of_the_earthquake_is_named_as_our_own_reading():
    deep = SHAKEN | {"overburden": 40}
    sharing = [
        (one.id, one.case)
        for one in audit_of(deep | {"load_share": 0.4}, deep).sections
        if "lining.earthquake-shared" in [text.code for text in one.qualifications]
    ]
    assert sharing == [("A0", "E1")]


def test_easing_a_limit_of_the_code_does_not_meet_its_requirement():
    stirrups = {"stirrup_diameter": 0.012, "stirrup_spacing": 0.2, "stirrup_pitch": 0.3}
    cracked = LIGHT_BARS | stirrups | {"stirrup_grade": "HRB400"}
    wider = {"jtg-lining": {"max_crack_width": {"none": "0.5 mm"}}}
    eased, sound = audit_of(cracked, {"overburden": 40}, parameters=wider).sections
    assert (eased.verdict, having(eased, "open")) == ("incomplete", {"lining"})
    assert "jtg-lining/crack-width" in eased.problems[0]
    assert sound.verdict == "pass"


def test_the_codes_load_counts_only_in_the_basic_combination():
    light = {"vertical_load": 0.1, "lateral_load": 0.02, "cases": ["impact"]}
    impact = {"vertical_load": 0.17, "lateral_load": 0.04, "load_combination": "accidental"}
    audit = audit_of(light, case={"impact": impact})
    unmet = {x.rule for one in audit.sections for x in one.checks if x.status == "incomplete"}
    assert (audit.verdict, unmet) == ("incomplete", {"jtg-loads/deep-load"})
