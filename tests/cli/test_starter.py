import json
import re

import pytest
import tomli
from jsonschema import Draft7Validator

import rockcheck
from tests.support import ROOT, project, run, write_ruleset

PLUGIN = """
from rockcheck import Quantity, hookimpl

@hookimpl
def rockcheck_inputs():
    return {"joint_spacing": Quantity("m", "Spacing of the joints", above=0)}
"""
EVERYTHING = project(
    {"id": 7, "chainage": "K1+000", "chainage_end": 1020, "rock": "weak", "cases": ["wet"]},
    {"rock_class": 4, "models": "usc", "cases": "wet", "modulus": "２ GPa"},
    rock={"weak": {"rock_class": "Ⅳ级", "support": "S1", "friction_angle": {"mean": 30, "sd": 2}}},
    support={"S1": {"bolt_length": "3500 mm", "lining_reinforced": True}},
    case={"wet": {"factors": {"cohesion": 0.8, "tan_friction_angle": "90 %"}, "rock_class": "iv"}},
    defaults={"cohesion": {"mean": "3 MPa", "cov": 0.2, "distribution": "Lognormal", "min": 1}},
    correlation=[{"inputs": ["cohesion", "friction_angle"], "coefficient": -0.5}],
    parameters={"china-road-tunnel": {"deep_depth": 250, "deep_convergence": {"IV": "1 %"}}},
    waiver=[{"rule": "ground/wall-strain", "sections": 7, "reason": "a", "approved_by": "b"}],
    exclusion=[{"rule": "bolting/bolts-needed", "reason": "Lined"}],
)


def validator(*arguments):
    ran = run("schema", *arguments)
    assert ran.code == 0
    return Draft7Validator(json.loads(ran.out))


@pytest.fixture(scope="module")
def schemas():
    return {what: validator(what) for what in ("project", "ruleset")}


def test_init_writes_a_project_that_passes_as_it_is(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("init").code == 0
    assert run("check", "project.toml", "--strict").code == 0


def test_the_commented_examples_of_init_are_valid(tmp_path, schemas):
    path = tmp_path / "new" / "project.toml"
    assert str(path) in run("init", path.parent).out
    text = re.sub(r"(?m)^# (?=\[|\w+ = )", "", path.read_text("utf-8"))
    schemas["project"].validate(tomli.loads(text))
    path.write_text(re.sub(r"(?m)^(sheet|columns) .*", "", text), "utf-8")
    assert rockcheck.check(path).verdict == "pass"


@pytest.mark.parametrize("name", ["project.toml", "sections.csv"])
def test_init_overwrites_nothing(tmp_path, name):
    (tmp_path / name).write_text("mine")
    ran = run("init", tmp_path)
    assert ran.code == 2 and name in ran.err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_init_refuses_a_file_for_its_folder(tmp_path):
    (tmp_path / "file").write_text("mine")
    assert run("init", tmp_path / "file").code == 2


def test_the_schemas_accept_every_example(schemas):
    paths = [*ROOT.glob("projects/*/*.toml"), *ROOT.glob("rulesets/*/*.toml")]
    assert len(paths) > 10
    for schema in schemas.values():
        Draft7Validator.check_schema(schema.schema)
    for path in paths:
        data = tomli.loads(path.read_text("utf-8"))
        schemas["ruleset" if "ruleset" in data else "project"].validate(data)


def test_the_schema_accepts_all_that_check_accepts(schemas):
    assert len(rockcheck.check(EVERYTHING).sections) == 2
    schemas["project"].validate(EVERYTHING)


@pytest.mark.parametrize(
    "data",
    [
        project({"cohesoin": 2}),
        project({"poisson": 0.7}),
        project({"radius": True}),
        project({"radius": "wide"}),
        project({"rock_class": "VII"}),
        project({"models": ["ucs"]}),
        project({"cohesion": {"mean": 2, "distribution": "weibull"}}),
        project(defaults={"id": "A"}),
        project(section=[{"radius": 2}]),
        project(section_table=[{"sheet": "S"}]),
        project(parameters={"bolting": {"anchor": 1}}),
        project(format=2),
    ],
)
def test_the_schema_finds_mistakes(schemas, data):
    assert not schemas["project"].is_valid(data)


@pytest.mark.parametrize(
    "rule", [{"value": "radius", "max": 3}, {"value": "radius", "source": "a"}]
)
def test_the_ruleset_schema_wants_a_source_and_a_limit(schemas, rule):
    data = {"format": 1, "ruleset": {"id": "a"}, "rule": [{"id": "b", **rule}]}
    assert not schemas["ruleset"].is_valid(data)


def test_the_schema_has_the_inputs_of_plugins_and_rulesets(tmp_path, schemas):
    (tmp_path / "joints.py").write_text(PLUGIN)
    ruleset = write_ruleset(tmp_path, {"require": "grout > 0"}, input={"grout": {"unit": "m"}})
    schema = validator("project", "--plugin", tmp_path / "joints.py", "--ruleset", ruleset)
    data = project({"joint_spacing": 0.4, "grout": "3 m", "rulesets": [ruleset]})
    assert schema.is_valid(data) and schemas["project"].is_valid(data)
    assert not schema.is_valid(project({"joint_spacing": 0}))
    assert not schema.is_valid(project({"gruot": 3, "rulesets": [ruleset]}))


def test_a_schema_may_be_written_to_a_json_file_only(tmp_path, schemas):
    assert run("schema", "ruleset", "-o", tmp_path / "s.json").code == 0
    assert json.loads((tmp_path / "s.json").read_text()) == schemas["ruleset"].schema
    assert run("schema", "-o", tmp_path / "project.toml").code == 2
