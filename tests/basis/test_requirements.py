"""A design basis picks each section's checks from its facts, and accounts for every demand."""

import json

import pytest

import rockcheck
from tests.basis.support import (
    BOLTS,
    GROUND,
    PORTAL,
    checked,
    elsewhere,
    summary,
    under,
    write_basis,
)
from tests.safeguards.support import LINED
from tests.support import project, write_ruleset

SEEPING = {"pore_pressure": 1, "softening_modulus": 500, "residual_cohesion": 2.5}


def test_a_basis_gives_the_checks_that_a_list_by_hand_would(tmp_path):
    [ours] = checked(write_basis(tmp_path, GROUND, BOLTS))
    [by_hand] = rockcheck.check(project()).sections
    assert (ours.checks, ours.results) == (by_hand.checks, by_hand.results)
    assert dict(ours.requirements) == {"firm/ground": "met", "firm/bolts": "met"}


def test_each_section_has_its_own_status(tmp_path):
    basis = write_basis(tmp_path, GROUND, BOLTS | {"when": "overburden > 2 * span"})
    deep, stress = {"overburden": 600}, {"in_situ_stress": 15}
    sections = [
        deep,
        deep | {"bolt_length": 1},
        {"overburden": 7.9},
        {},
        deep | {"bolt_length": None},
    ]
    bolted = [
        {k: v for k, v in ({"bolt_length": 3.5} | stress | one).items() if v} for one in sections
    ]
    found = checked(basis, *bolted, defaults={"bolt_length": None, "in_situ_stress": None})
    assert [(one.verdict, one.requirements["firm/bolts"]) for one in found] == [
        ("pass", "met"),
        ("fail", "not_met"),
        ("pass", "not_required"),
        ("incomplete", "open"),
        ("incomplete", "open"),
    ]


def test_a_fact_is_asked_for_once_in_the_words_of_the_basis(tmp_path):
    wet = [{**one, "when": "groundwater"} for one in (PORTAL, {"id": "drains"})]
    question = {"groundwater": {"text": "Is there groundwater?", "text_zh": "有无地下水？"}}
    basis = write_basis(tmp_path, GROUND, *wet, question=question)
    audit = rockcheck.check(under(basis, {}, {}, {"groundwater": False}))
    assert [one.problems for one in audit.sections] == [("Is there groundwater?",)] * 2 + [()]
    assert audit.render("text", "zh").decode().count("有无地下水？") >= 1


def test_a_default_of_a_model_decides_nothing(tmp_path):
    basis = write_basis(tmp_path, GROUND, PORTAL | {"when": "support_pressure > 0"})
    [section] = checked(basis, {"models": ["usc"]})
    assert summary(section, "portal") == ("incomplete", "open", "basis.question")


def test_what_rockcheck_cannot_check_is_open_until_it_is_checked_elsewhere(tmp_path):
    basis = write_basis(tmp_path, GROUND, PORTAL, {"id": "frost", "advised": True})
    first, second = checked(
        basis, {}, {}, checked_elsewhere=[elsewhere("firm/portal", sections=["A1"])]
    )
    assert summary(first, "portal") == ("pass", "elsewhere")
    assert summary(second, "portal") == ("incomplete", "open", "requirement.beyond-rockcheck")
    assert first.requirements["firm/frost"] == "open"


def test_what_is_checked_elsewhere_sets_its_own_load_aside_and_no_other(tmp_path):
    quake = {"id": "quake", "when": "peak_ground_acceleration > 0.1"}
    basis, closed = write_basis(tmp_path, GROUND, quake), [elsewhere("firm/quake")]
    shaken = {"peak_ground_acceleration": 0.2}
    first, second = checked(basis, shaken, shaken | {"surcharge": 0.02}, checked_elsewhere=closed)
    assert summary(first, "quake") == ("pass", "elsewhere")
    assert summary(second, "quake") == ("incomplete", "elsewhere", "load.unfelt")


SUPPORT = {"id": "support", "models": ["convergence"], "rulesets": ["support"]}
SCOPED = {"id": "usace", "rulesets": ["usace"]}


@pytest.mark.parametrize(
    ("requirement", "section", "expected"),
    [
        (SUPPORT, {}, ("pass", "elsewhere", "requirement.could-be-checked")),
        (SCOPED, {}, ("pass", "elsewhere", "requirement.could-be-checked")),
        (BOLTS, {}, ("pass", "met")),
        (BOLTS, {"bolt_length": 1}, ("fail", "not_met")),
        # Its own list insists on the checks, whatever is said of the requirement.
        (SCOPED, {"rulesets": ["usace"]}, ("incomplete", "open")),
    ],
)
def test_checked_elsewhere_closes_only_what_lacks_inputs(tmp_path, requirement, section, expected):
    name = requirement["id"]
    basis = write_basis(tmp_path, GROUND, requirement)
    [found] = checked(basis, section, checked_elsewhere=[elsewhere(f"firm/{name}")])
    assert summary(found, name) == expected


def test_checked_elsewhere_never_closes_a_check_past_its_screen(tmp_path):
    screen = {"value": "radius", "max": 1, "severity": "incomplete"}
    rules = write_ruleset(tmp_path, screen, {"value": "bolt_spacing", "max": 2}, id="rules")
    basis = write_basis(tmp_path, GROUND, {"id": "ours", "rulesets": [rules]})
    [found] = checked(basis, checked_elsewhere=[elsewhere("firm/ours")])
    assert summary(found, "ours") == ("incomplete", "open")


def test_an_advised_requirement_may_lack_its_inputs_but_not_fail(tmp_path):
    basis = write_basis(tmp_path, GROUND, SUPPORT | {"advised": True}, BOLTS | {"advised": True})
    lacking, failing = checked(basis, {}, {"bolt_length": 1})
    assert summary(lacking, "support") == ("pass", "open")
    assert summary(failing, "bolts") == ("fail", "not_met")


def test_a_requirement_waits_for_what_it_needs(tmp_path):
    basis = write_basis(tmp_path, GROUND, BOLTS | {"needs": [["esr", "q_value"]]})
    lacking, given = checked(basis, {}, {"q_value": 2})
    assert summary(lacking, "bolts") == ("incomplete", "open", "basis.question")
    assert summary(given, "bolts") == ("pass", "met")


def test_an_excluded_rule_leaves_its_requirement_open_whatever_else_is_said(tmp_path):
    excluded = [{"rule": "ground/wall-strain", "reason": "r"}]
    [found] = checked(
        write_basis(tmp_path, GROUND, BOLTS),
        exclusion=excluded,
        checked_elsewhere=[elsewhere("firm/ground")],
    )
    assert summary(found, "ground") == ("incomplete", "open", "requirement.open")


def test_a_waived_failure_passes_and_is_still_not_met(tmp_path):
    waiver = {"rule": "bolting/bolt-length", "sections": ["A1"], "reason": "r", "approved_by": "a"}
    [found] = checked(write_basis(tmp_path, BOLTS), {"bolt_length": 1}, waiver=[waiver])
    assert summary(found, "bolts") == ("pass", "not_met")


def test_a_hazard_that_its_rules_do_not_cover_leaves_it_open(tmp_path):
    [found] = checked(write_basis(tmp_path, GROUND | {"hazard": "support"}))
    assert summary(found, "ground") == ("incomplete", "open", "requirement.open")


def test_no_requirement_is_met_in_a_section_with_a_problem(tmp_path):
    [found] = checked(write_basis(tmp_path, BOLTS), {"pore_pressure": 1})
    assert summary(found, "bolts") == ("incomplete", "open", "load.judged-without")


@pytest.mark.parametrize(
    ("section", "model"),
    [
        ({}, "usc"),
        (SEEPING, "seepage"),
        ({"models": ["mohr_coulomb"]}, "mohr_coulomb"),
        ({"horizontal_stress_ratio": 0.6, "shape": "circle"}, "plane_strain"),
    ],
)
def test_the_section_chooses_its_model_or_else_the_first_that_its_data_suit(
    tmp_path, section, model
):
    models = {"models": ["seepage", "usc", "plane_strain"]}
    [found] = checked(write_basis(tmp_path, GROUND | models, BOLTS), section)
    assert (list(found.results), found.verdict) == ([model], "pass")
    said = [
        text.parameters["model"]
        for text in found.qualifications
        if text.code == "basis.model-chosen"
    ]
    assert said == [model] * ("models" not in section)


def test_with_no_model_fed_the_audit_asks_for_the_nearest(tmp_path):
    [found] = checked(write_basis(tmp_path, GROUND), defaults={"poisson": None})
    assert (found.verdict, list(found.results)) == ("incomplete", ["usc"])
    assert "poisson" in found.checks[0].message


LINING = {
    "id": "lining",
    "models": ["rock_load", "lining", ["jtg_concrete", "en1992_concrete"]],
    "rulesets": [["jtg-lining", "en1992-lining"]],
    "defaults": {"load_method": "jtg"},
}
DESIGN = {
    key: one for key, one in LINED.items() if key not in ("models", "rulesets", "load_method")
}


def lined(basis, *sections, **tables):
    listed = [{"id": f"A{n}", **one} for n, one in enumerate(sections or [{}], start=1)]
    return {"format": 1, "defaults": {"design_basis": basis, **DESIGN}, "section": listed, **tables}


def test_a_ruleset_follows_the_concrete_code_that_the_section_chose(tmp_path):
    european = {"models": ["en1992_concrete"], "lining_concrete": "C35/45", "rebar_grade": "B500"}
    audit = rockcheck.check(lined(write_basis(tmp_path, LINING), {}, european))
    rulesets = [{c.rule.split("/")[0] for c in one.checks} - {"lining"} for one in audit.sections]
    assert (rulesets, audit.verdict) == ([{"jtg-lining"}, {"en1992-lining"}], "pass")
    assert audit.source("A1", "load_method") is None


WEAK = {
    "id": "weak",
    "when": "radius > big",
    "cases": ["weak"],
    "rulesets": ["bolting"],
    "models": ["usc"],
}
WITH_A_CASE = {"case": {"weak": {"factors": {"cohesion": 0.1}}}, "parameters": {"big": "1.9 m"}}


@pytest.mark.parametrize(("alone", "rules"), [(False, {"ground", "bolting"}), (True, {"bolting"})])
def test_a_case_is_added_to_the_section_as_it_is_written(tmp_path, alone, rules):
    basis = write_basis(tmp_path, GROUND, WEAK | {"alone": alone}, **WITH_A_CASE)
    found = checked(basis, {}, {"radius": 1.5}, {"cases": ["EN1997-M2"]})
    assert [(one.id, one.case) for one in found] == [
        ("A1", None),
        ("A1", "weak"),
        ("A2", None),
        ("A3", None),
        ("A3", "EN1997-M2"),
        ("A3", "weak"),
    ]
    assert {check.rule.split("/")[0] for check in found[1].checks} - {"usc"} == rules
    assert found[1].inputs["cohesion"] == pytest.approx(0.1 * found[0].inputs["cohesion"])
    assert [one.requirements["firm/weak"] for one in found[:3]] == ["not_met"] * 2 + [
        "not_required"
    ]


def test_a_trial_value_switches_a_case_on(tmp_path):
    basis = write_basis(tmp_path, GROUND, WEAK, **WITH_A_CASE)
    audit = rockcheck.check(under(basis, {"radius": 1.5}))
    tried = rockcheck.check(audit, trial={"section": {"A1": {"radius": 2}}})
    assert (audit.verdict, len(audit.sections)) == ("pass", 1)
    assert (tried.verdict, len(tried.sections)) == ("fail", 2)


def test_a_basis_extends_another_and_may_replace_a_requirement(tmp_path):
    write_basis(tmp_path, GROUND, PORTAL, id="code")
    ours = BOLTS | {"replaces": "code/portal"}
    [found] = checked(write_basis(tmp_path, ours, heading={"extend": "./code.toml"}))
    assert dict(found.requirements) == {"code/ground": "met", "firm/bolts": "met"}


def test_json_has_each_sections_requirements(tmp_path):
    data = under(
        None, {"design_basis": write_basis(tmp_path, BOLTS, PORTAL)}, {"rulesets": ["usace"]}
    )
    first, second = json.loads(rockcheck.check(data).render("json"))["sections"]
    assert first["requirements"] == [
        {"id": "firm/bolts", "status": "met"},
        {"id": "firm/portal", "status": "open"},
    ]
    assert (first["design_basis"], second["design_basis"], second["requirements"]) == (
        "firm",
        None,
        [],
    )
