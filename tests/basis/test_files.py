"""A wrong design basis, or a wrong use of one, is refused by place."""

import json
import tomllib

import jsonschema
import pytest

import rockcheck
from rockcheck.testing import check_requirement
from tests.basis.support import BOLTS, PORTAL, checked, elsewhere, under, write_basis
from tests.safeguards.support import plugin
from tests.support import ROOT, run


def problems_of(data):
    with pytest.raises(rockcheck.InputError) as caught:
        rockcheck.check(data)
    return [(one.place.rpartition(".")[2], one.message.code) for one in caught.value.problems]


@pytest.mark.parametrize(
    ("keys", "place", "code"),
    [
        ({"when": "plastic_radius > radius"}, "when", "expression.invalid"),
        ({"when": "radius > 3"}, "when", "expression.invalid"),
        ({"models": ["ucs"]}, "models", "model.unknown"),
        ({"rulesets": ["boltng"]}, "rulesets", "ruleset.unknown"),
        ({"hazard": "yeilding"}, "hazard", "hazard.unknown"),
        ({"cases": ["quake"]}, "cases", "case.unknown"),
        ({"needs": ["bolt_lenght"]}, "needs", "input.unknown"),
        ({"loads": ["radius"]}, "loads", "requirement.not-a-load"),
        ({"source": ""}, "source", "requirement.no-source"),
        ({"replaces": "code/portal"}, "replaces", "requirement.unknown"),
        ({"defaults": {"cohesion": 5}}, "cohesion", "requirement.default-is-a-fact"),
        ({"defaults": {"groundwater": False}}, "groundwater", "requirement.default-is-a-fact"),
        ({"defaults": {"rock_class": "II"}}, "rock_class", "requirement.default-is-a-fact"),
    ],
)
def test_a_wrong_requirement(tmp_path, keys, place, code):
    assert problems_of(under(write_basis(tmp_path, BOLTS | keys))) == [(place, code)]


def test_a_wrong_file(tmp_path):
    def codes(*requirements, **keys):
        return [
            code for _, code in problems_of(under(write_basis(tmp_path, *requirements, **keys)))
        ]

    assert codes() == ["basis.empty"]
    assert codes(BOLTS, BOLTS) == ["requirement.id-taken"]
    assert codes(BOLTS, heading={"extend": "./firm.toml"}) == ["basis.circle"]
    assert codes(BOLTS, heading={"extend": "jtg-raod"}) == ["basis.unknown"]


@pytest.mark.parametrize(
    ("tables", "place", "code"),
    [
        ({"checked_elsewhere": [elsewhere("firm/portl")]}, "requirement", "requirement.unknown"),
        ({"checked_elsewhere": [elsewhere("firm/portal", by="")]}, "by", "elsewhere.empty"),
        (
            {"checked_elsewhere": [elsewhere("firm/portal", sections=["B"])]},
            "sections",
            "section.unknown",
        ),
        (
            {"checked_elsewhere": [elsewhere("firm/portal", sections=[])]},
            "sections",
            "waiver.empty-list",
        ),
        ({"case": {"wet": {}}}, "wet", "case.name-of-basis"),
    ],
)
def test_a_wrong_use(tmp_path, tables, place, code):
    basis = write_basis(tmp_path, BOLTS, PORTAL | {"cases": ["wet"]}, case={"wet": {"biot": 1}})
    assert problems_of(under(basis, **tables)) == [(place, code)]


def test_a_plugin_may_ship_a_basis_with_facts_of_its_own(tmp_path):
    facts = {"karst": {"type": "boolean", "description": "Whether the rock is karstic"}}
    file = write_basis(tmp_path, BOLTS, PORTAL | {"when": "karst"}, input=facts)
    data = under("firm", {"karst": False}, {})
    sound, unsaid = rockcheck.check(data, plugins=[plugin(bases=[file])]).sections
    assert (sound.verdict, unsaid.verdict) == ("pass", "incomplete")
    assert "Whether the rock is karstic" in unsaid.problems[0]


def test_list_shows_a_firms_basis_or_its_mistakes(tmp_path):
    code, out, _ = run("list", "bases", "--basis", write_basis(tmp_path, BOLTS, PORTAL))
    assert (code, "firm/bolts" in out, "jtg-road/lining" in out) == (0, True, True)
    code, _, err = run("list", "bases", "--basis", write_basis(tmp_path, BOLTS | {"hazard": "x"}))
    assert (code, "firm.toml" in err, "hazard" in err) == (2, True, True)


@pytest.mark.parametrize("path", sorted(ROOT.glob("rulesets/*/bases/*.toml")), ids=lambda p: p.stem)
def test_the_schema_admits_each_built_in_basis_and_no_misspelt_key(path):
    schema, data = json.loads(run("schema", "basis").out), tomllib.loads(path.read_text("utf-8"))
    jsonschema.validate(data, schema)
    data["requirement"][0]["modles"] = []
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data, schema)


def test_the_project_schema_knows_bases_and_what_is_set_aside():
    aside = [{"load": "surcharge", "reason": "r"}, {"rule": "ground/spalling", "reason": "r"}]
    data = under("jtg-road", checked_elsewhere=[elsewhere("jtg-road/lining")], exclusion=aside)
    validator = jsonschema.Draft7Validator(json.loads(run("schema").out))
    assert validator.is_valid(data)
    assert not validator.is_valid(data | {"exclusion": [aside[0] | aside[1]]})


def test_a_requirement_can_be_tested_alone(tmp_path):
    basis = write_basis(tmp_path, PORTAL | {"when": "groundwater"})
    found = [
        check_requirement("firm/portal", basis=basis, groundwater=wet) for wet in (True, False)
    ]
    assert found == ["open", "not_required"]


def test_a_term_stands_for_its_expression(tmp_path):
    terms = {"wide": "radius > least", "narrow": "not wide"}
    heading, parameters = {"terms": terms}, {"least": "100 m"}
    basis = write_basis(
        tmp_path, BOLTS, {**PORTAL, "when": "narrow"}, heading=heading, parameters=parameters
    )
    assert checked(basis)[0].requirements["firm/portal"] == "open"


@pytest.mark.parametrize("terms", [{"span": "radius"}, {"a": "b", "b": "true"}, {"a": "a"}])
def test_a_wrong_term_is_refused_by_place(tmp_path, terms):
    with pytest.raises(rockcheck.InputError, match=r"basis\.terms"):
        checked(write_basis(tmp_path, BOLTS, heading={"terms": terms}))
