"""What a project states must act, or the section does not pass."""

import json
from types import SimpleNamespace

import attrs
import numpy as np
import pytest

import rockcheck
from rockcheck import Model, Quantity
from tests.support import project, refusal, run, write_ruleset, write_toml

CHINA = {"rulesets": ["china-road-tunnel"], "rock_class": "IV"}
LOGGED = {"cohesion": None, "friction_angle": None, "intact_strength": 80, "mi": 12}


def sections(*given, **keys):
    return rockcheck.check(project(*given, **keys)).sections


def codes(texts):
    return [getattr(text, "code", "") for text in texts]


def assert_only(section, code, *words):
    assert (section.verdict, codes(section.problems)) == ("incomplete", [code])
    assert all(word in section.problems[0] for word in words), section.problems


def test_a_depth_that_loses_to_a_weaker_stress_is_incomplete_and_keeps_its_numbers():
    deep, plain, both = sections({"depth": 900}, {}, {"depth": 900, "in_situ_stress": 15})
    assert_only(deep, "conflict.stronger-ignored", "depth", "(defaults)", "add unit_weight")
    assert deep.results == plain.results
    assert (plain.verdict, both.verdict) == ("pass", "pass")


def test_a_cover_that_loses_to_a_weaker_stress_is_incomplete():
    [section] = sections({"overburden": 900})
    assert_only(section, "conflict.stronger-ignored", "in_situ_stress")


def test_a_case_whose_depth_loses_to_the_given_stress_is_incomplete():
    data = {"cases": ["deep"], **CHINA, "depth": 600, "in_situ_stress": 15}
    [section] = sections(data, case={"deep": {"depth": 900}})
    assert_only(section, "conflict.stronger-ignored", "(section)")


def test_a_stress_that_nothing_reads_may_overrule_a_depth():
    given = {"depth": 900, "models": [], "rock_class": "II", "shotcrete_thickness": 0.1}
    [section] = sections(given, defaults={"rulesets": ["china-road-tunnel"]})
    assert not section.problems


@pytest.mark.parametrize(
    ("defaults", "stronger", "said"),
    [
        ({**LOGGED, "gsi": 70}, {"rmr": 45}, "gsi is 70 (defaults), but is 40 by rmr (section)"),
        (
            {"in_situ_stress": None, "unit_weight": 25, "depth": 300},
            {"overburden": 500},
            "depth is 300 m (defaults), but is 502 m",
        ),
        ({"unit_weight": 25}, {"overburden": 198}, "is 15 MPa (defaults), but is 5 MPa"),
    ],
)
def test_a_conflict_with_a_later_name_is_incomplete_and_not_refused(defaults, stronger, said):
    section, plain = sections(stronger, {}, defaults=defaults)
    assert_only(section, "conflict.values-differ", said)
    assert plain.verdict == "pass"


def test_each_section_is_told_its_own_conflict():
    found = sections({"rmr": 45}, {"rmr": 55}, {"rmr": 75}, defaults={**LOGGED, "gsi": 70})
    assert "is 40 by" in found[0].problems[0] and "is 50 by" in found[1].problems[0]
    assert found[2].verdict == "pass"


def test_a_conflict_of_released_names_is_refused_beside_a_later_name():
    assert "Conflict: radius" in refusal(project({"span": 12, "overburden": 600, "rmr": 50}))


def test_a_derived_cover_below_zero_is_incomplete(tmp_path):
    ruleset = write_ruleset(tmp_path, {"value": "overburden", "max": 100})
    [section] = sections({"depth": 1.5, "models": []}, defaults={"rulesets": [ruleset]})
    assert_only(section, "input.comes-out-impossible", "overburden")


@pytest.mark.parametrize("weight", [{}, {"unit_weight": 25}])
def test_a_factor_that_only_a_rule_feels_is_incomplete(weight):
    def factored(factors):
        given = {**CHINA, **weight, "depth": 600, "in_situ_stress": 15, "cases": ["deep"]}
        return sections(given, case={"deep": {"factors": factors}})[0]

    assert_only(factored({"depth": 1.1}), "factor.misses-model", "depth", "in_situ_stress")
    assert factored({"depth": 1.1, "in_situ_stress": 1.1}).verdict == "pass"


def test_a_factor_that_reaches_the_model_past_a_measured_value_is_a_caution():
    case = {"weak": {"factors": {"gsi": 0.9}}}
    [section] = sections(
        {"gsi": 70, "modulus": 2000, "cases": ["weak"]}, defaults=LOGGED, case=case
    )
    assert section.verdict == "pass" and "factor.misses-input" in codes(section.cautions)


@pytest.mark.parametrize(("stress", "code"), [({"in_situ_stress": 15}, 3), ({}, 0)])
def test_a_scatter_that_only_a_rule_feels_leaves_risk_incomplete(tmp_path, stress, code):
    given = {**CHINA, **stress, "depth": {"mean": 600, "sd": 5}}
    weight = {"in_situ_stress": None, "unit_weight": None if stress else 25}
    file = write_toml(tmp_path / "project.toml", project(given, defaults=weight))
    assert run("check", file).code == 0
    ran = run("risk", file, "--samples", 100, "--format", "json")
    assert ran.code == code
    assert ("a model reads in_situ_stress" in json.dumps(json.loads(ran.out))) == bool(code)


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        ({"softening_modulus": 300}, "incomplete"),
        ({"softening_modulus": 300, "biot": 1}, "incomplete"),
        ({"softening_modulus": 300, "cohesion": 2.8}, "pass"),
        ({"softening_modulus": 300, "factors": {"cohesion": 0.99}}, "pass"),
        ({"unit_weight": 28}, "incomplete"),
        ({"lining_thickness": 0.2}, "incomplete"),
        ({"steel_set_spacing": 2}, "incomplete"),
        ({}, "pass"),
    ],
)
def test_a_case_that_sets_only_what_nothing_reads_is_incomplete(case, verdict):
    other, plain = sections({"cases": ["other"]}, {}, case={"other": case})
    assert (other.verdict, plain.verdict) == (verdict, "pass")
    assert codes(other.problems) == ["case.reaches-nothing"] * (verdict != "pass")


@pytest.mark.parametrize(
    ("cohesion", "problem", "caution"),
    [
        ({"mean": "2900 kPa", "cov": 0.2, "value": 15}, True, False),
        ({"mean": 20, "sd": "400 kPa"}, True, False),
        ({"distribution": "uniform", "min": "2000 kPa", "max": 9}, True, False),
        ({"mean": "2900 kPa", "cov": 0.2, "max": 4000}, False, True),
        ({"mean": "2900 kPa", "cov": 0.2, "min": 0}, False, False),
        ({"mean": "2.9 MPa", "cov": 0.2, "value": 2.9}, False, False),
        ({"mean": "2900 kPa", "cov": 0.2, "value": "2.9 MPa"}, False, False),
    ],
)
def test_a_bare_number_beside_another_unit_is_not_relied_on(cohesion, problem, caution):
    section, plain = sections({"cohesion": cohesion}, {})
    assert ("input.mixed-units" in codes(section.problems)) == problem
    assert ("input.mixed-units" in codes(section.cautions)) == caution
    assert (section.verdict, plain.verdict) == ("incomplete" if problem else "pass", "pass")


@pytest.mark.parametrize(
    ("override", "likely"),
    [
        ({"min_shotcrete_thickness": 0.1}, '"0.1 m"'),
        ({"min_shotcrete_thickness": "0.1"}, '"0.1 m"'),
        ({"max_steel_set_spacing": 1000}, '"1000 mm"'),
        ({"min_shotcrete_thickness": "0.1 mm"}, None),
        ({"min_shotcrete_thickness": 20}, None),
        ({"min_shotcrete_thickness": 0}, None),
        ({"max_steel_set_spacing": 3}, None),
    ],
)
def test_a_bare_override_that_is_far_more_credible_in_another_unit_is_incomplete(override, likely):
    section, other = sections(
        {**CHINA, "rock_class": "II", "shotcrete_thickness": 0.1, "steel_set_spacing": 1},
        {**CHINA, "rock_class": "II"},
        parameters={"china-road-tunnel": override},
    )
    assert other.verdict == "pass"
    if likely:
        assert_only(section, "override.bare-number", likely)
    else:
        assert section.verdict == "pass"


def test_a_bare_entry_of_a_lookup_is_doubted_too(tmp_path):
    lookup = {"least": {"by": "rock_class", "unit": "mm", "values": {"IV": 100}}}
    ruleset = write_ruleset(
        tmp_path, {"value": "shotcrete_thickness", "min": "least"}, lookup=lookup
    )
    given = {"rulesets": [ruleset], "rock_class": "IV", "shotcrete_thickness": 0.05}
    [section] = sections(given, parameters={"firm": {"least": {"IV": 0.15}}})
    assert_only(section, "override.bare-number", "least.IV", '"0.15 m"')


def test_a_bundle_that_drops_a_case_gets_a_caution_and_a_section_a_qualification():
    by_support, kept, own = sections(
        {"support": "S1"},
        {"support": "S2"},
        {"support": "S1", "cases": []},
        defaults={"cases": ["EN1997-M2"]},
        case={"construction": {}},
        support={"S1": {"cases": ["construction"]}, "S2": {"cases": ["EN1997-M2"]}},
    )
    [caution] = by_support.cautions
    assert "support.S1 replace those of defaults, so EN1997-M2 is not checked" in caution
    assert not kept.cautions and not own.cautions
    assert "case.dropped" in codes(own.qualifications)


LINED = {
    "models": ["pressure_tunnel"],
    "depth": 600,
    "rock_cover": 600,
    "slope_angle": 0,
    "unit_weight": 25,
    "rock_mass_strength": 20,
    "softening_alpha": 0,
    "internal_pressure": 5,
    "lining_thickness": 0.3,
    "lining_modulus": "30 GPa",
    "lining_poisson": 0.2,
    "lining_gap": 0,
}


@pytest.mark.parametrize(
    ("given", "rulesets", "named"),
    [
        (LINED, ["confinement"], "pressure-tunnel"),
        (LINED, ["confinement", "bolting"], "pressure-tunnel"),
        (LINED, ["pressure-tunnel"], None),
        ({}, ["usace"], "bolting"),
        ({}, ["usace"], "ground"),
        ({}, ["bolting"], None),
    ],
)
def test_a_model_that_no_rule_reads_gets_a_caution_that_names_the_ruleset(given, rulesets, named):
    [section] = sections(given, defaults={"rulesets": rulesets})
    found = [text for text in section.cautions if codes([text]) == ["model.unread"]]
    assert [named in text for text in found] == [True] * bool(named)


CONCRETE = {
    "models": ["rock_load", "lining", "jtg_concrete"],
    "rulesets": ["jtg-lining"],
    "shape": "ellipse",
    "span": 10,
    "height": 8,
    "overburden": 100,
    "unit_weight": 22,
    "rock_class": "IV",
    "load_method": "jtg",
    "lateral_load_ratio": 0.25,
    "design_rrc": 300,
    "lining_thickness": 0.4,
    "lining_concrete": "C30",
    "rebar_grade": "HRB400",
    "rebar_diameter": 0.022,
    "rebar_spacing": 0.2,
    "rebar_cover": 0.05,
    "corrosion": "none",
}


def lined(section, **tables):
    data = {"format": 1, "section": [{"id": "A", **CONCRETE, **section}], **tables}
    return rockcheck.check(data).sections[0]


@pytest.mark.parametrize(
    ("models", "rulesets", "unread"),
    [
        (CONCRETE["models"], ["jtg-lining"], []),
        (CONCRETE["models"], ["jtg-support"], ["jtg_concrete"]),
        (["rock_load", "lining"], ["jtg-support"], ["lining"]),
    ],
)
def test_the_last_of_a_chain_of_models_must_be_read_too(models, rulesets, unread):
    section = lined({"models": models, "rulesets": rulesets, "shotcrete_thickness": 0.1})
    found = [text for text in section.cautions if codes([text]) == ["model.unread"]]
    assert [text.parameters["model"] for text in found] == unread
    assert all("jtg-lining" in text for text in found)


@pytest.mark.parametrize(("method", "idle"), [("quick", True), ("full", False)])
@pytest.mark.parametrize("case", [{"extra": 2}, {"factors": {"extra": 2}}])
def test_an_input_of_another_method_is_not_reached(tmp_path, method, idle, case):
    @attrs.frozen
    class Inputs:
        method = Quantity("", "How", kind="text").field()
        extra = Quantity("", "More").field(optional=True, only_if=("method", "full"))

    @attrs.frozen
    class Results:
        load = Quantity("", "The load").field()

    def solve(given):
        return Results(load=np.where(given.method == "full", given.extra, 1))

    model = Model(name="m", title="M", source="Test", inputs=Inputs, results=Results, solve=solve)
    plugin = SimpleNamespace(rockcheck_models=rockcheck.hookimpl(lambda: [model]))
    given = {"models": ["usc", "m"], "method": method, "extra": 1, "cases": ["more"]}
    ruleset = write_ruleset(tmp_path, {"value": "load", "max": 5})
    audit = rockcheck.check(
        project(given, case={"more": case}), plugins=[plugin], rulesets=[ruleset]
    )
    assert audit.verdict == ("incomplete" if idle else "pass")


@pytest.mark.parametrize(("method", "problems"), [("jtg", ["case.reaches-nothing"]), ("unal", [])])
def test_a_case_of_poorer_rmr_needs_the_load_that_reads_it(method, problems):
    section = lined({"load_method": method, "cases": ["poor"]}, case={"poor": {"rmr": 40}})
    assert codes(section.problems) == problems


@pytest.mark.parametrize(("capacity", "problems"), [(0.3, []), (0.1, ["support.beyond-capacity"])])
def test_a_case_may_weaken_the_support_that_a_given_pressure_rests_on(capacity, problems):
    given = {"support_pressure": 0.2, "bolt_spacing": 1, "bolt_capacity": 0.4, "cases": ["rusty"]}
    [section] = sections(given, case={"rusty": {"bolt_capacity": capacity}})
    assert (codes(section.problems), section.cautions) == (problems, ())


@pytest.mark.parametrize("pressure", [{}, {"support_pressure": 0}])
@pytest.mark.parametrize(
    "idle", [{"lining_thickness": 0.4}, {"shotcrete_thickness": 0.1}, {"bq_water": 0.1}]
)
def test_an_input_that_only_an_idle_caveat_would_read_is_unused(idle, pressure):
    [remark] = rockcheck.check(project(idle | pressure)).record["qualifications"]
    assert remark.parameters["names"] in idle
