import datetime
import math

import pytest

import rockcheck
from tests.support import check_of, project, refusal, run, write_ruleset, write_toml

WAIVER = {"rule": "bolting/bolt-length", "sections": ["A1"], "reason": "r", "approved_by": "a"}


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ({"modulos": 1}, 'section "A1".modulos: No plugin or ruleset declares "modulos". Did you'),
        ({"plastic_radius": 1}, "is a result"),
        ({"modulus": True}, "true is not a number"),
        ({"modulus": math.nan}, "is not a number"),
        ({"modulus": math.inf}, "impossible"),
        ({"modulus": 10**400}, "too large"),
        ({"modulus": [1]}, "is not a number"),
        ({"modulus": "2 m"}, "is a length, but a stress is needed"),
        ({"poisson": 0.6}, "0.6 is impossible. It must be at least 0 and at most 0.5"),
        ({"lining_reinforced": "false"}, "is not true or false"),
        ({"models": ["usk"]}, 'There is no model "usk". Did you mean "usc"'),
        ({"rulesets": ["grund"]}, 'Did you mean "ground"'),
        ({"rulesets": ["./absent.toml"]}, "There is no file"),
        ({"rock": "granite"}, "The project has no [rock.granite]"),
        ({"cases": ["wet"]}, 'There is no case "wet"'),
        ({"ground_model": "rrc"}, "is not allowed. Write one of hoek_brown"),
        ({"residual_cohesion": 5}, "residual_cohesion (5 MPa, section) is above cohesion"),
        ({"id": ""}, "This is empty"),
        ({"chainage": 5, "chainage_end": 4}, "chainage_end is before chainage"),
    ],
)
def test_a_bad_section_is_refused_with_its_place_and_remedy(section, expected):
    assert expected in refusal(project(section))


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({"format": 2}, "This file is format 2, and this rockcheck reads format 1"),
        ({"format": True}, "format = 1"),
        ({"section": []}, "no section"),
        ({"section": {"id": "A"}}, "[[section]]"),
        ({"section": [{}]}, "id is missing"),
        ({"section": [{"id": "A"}, {"id": "A"}]}, 'Duplicate id "A"'),
        ({"sections": []}, 'Did you mean "section"'),
        ({"rock": {"modulus": 3}}, "[rock.NAME]"),
        ({"rock": {"a": {"chainage": 3}}}, "Move it to a [[section]]"),
        ({"case": {"wet": {}}}, "No section lists this case"),
        ({"parameters": {"bolting": {"anchor": 1}}}, 'Did you mean "anchorage"'),
        ({"parameters": {"bolting": {"anchorage": "1 MPa"}}}, "a length is needed"),
        ({"parameters": {"boltin": {"anchorage": 1}}}, 'Did you mean "bolting"'),
        ({"waiver": [WAIVER | {"rule": "usc/equilibrium"}]}, "cannot be waived or excluded"),
        ({"waiver": [WAIVER | {"reason": ""}]}, "Say why"),
        ({"waiver": [WAIVER | {"expires": "soon"}]}, "not a date"),
        ({"waiver": [WAIVER | {"expire": datetime.date.max}]}, 'Did you mean "expires"'),
        ({"waiver": [{"rule": "a/b", "reason": "r"}]}, "approved_by is missing"),
        ({"exclusion": [{"rule": "usc/equilibrium", "reason": "r"}]}, "cannot be waived"),
        ({"exclusion": [{"rule": "ground/strain", "reason": "r"}]}, "ground/wall-strain"),
        ({"exclusion": [{"rule": "ground/wall-strain", "reason": "r", "sections": []}]}, "empty"),
        ({"exclusion": [{"rule": "ground/wall-strain", "reason": "r", "sections": "Z"}]}, '"Z"'),
    ],
)
def test_a_bad_project_is_refused(tables, expected):
    assert expected in refusal(project() | tables)


def test_every_problem_is_listed_at_once_and_nothing_is_written(tmp_path):
    rules = write_ruleset(tmp_path, {"require": "radius > cohesion"})
    sections = [{"poisson": 2, "rulesets": [rules]}, {"modulos": 1}, {"span": 12}]
    path = write_toml(tmp_path / "p.toml", project(*sections))
    code, out, err = run("check", path, "-o", tmp_path / "report.json")
    assert (code, out) == (2, "")
    assert "Refused: 4 problems" in err
    assert err.count("p.toml: section") == 3
    assert "firm.toml: rule" in err
    assert not (tmp_path / "report.json").exists()


def test_one_mistake_in_many_sections_is_one_problem():
    message = refusal(project(*[{"modulos": 1}] * 50))
    assert "\n" not in message
    assert "and 47 more" in message


def test_a_bare_override_is_in_the_unit_that_the_ruleset_wrote():
    data = project(
        {"shotcrete_thickness": 0.06, "rulesets": ["china-road-tunnel"]},
        parameters={"china-road-tunnel": {"min_shotcrete_thickness": 80}},
    )
    audit = rockcheck.check(data)
    check = check_of(audit, "china-road-tunnel/shotcrete-thickness")
    assert (check.status, check.value, check.min, check.unit) == ("fail", 60, 80, "mm")
    assert dict(audit.record["overrides"][0]) == {
        "ruleset": "china-road-tunnel",
        "parameter": "min_shotcrete_thickness",
        "value": "80 mm",
        "default": "50 mm",
    }


def test_an_entry_of_a_lookup_can_be_overridden():
    section = {"rulesets": ["rrc"], "rock_class": "IV", "design_rrc": 220}
    audit = rockcheck.check(project(section, parameters={"rrc": {"lowest_rrc": {"4": 250}}}))
    assert check_of(audit, "rrc/design-in-range").min == 250


def test_a_ruleset_path_is_from_the_project_file(tmp_path):
    (tmp_path / "rules").mkdir()
    write_ruleset(tmp_path / "rules", {"value": "radius", "max": 1})
    path = write_toml(tmp_path / "p.toml", project({"rulesets": [".\\rules\\firm.toml"]}))
    audit = rockcheck.check(path)
    assert check_of(audit, "firm/r1").status == "fail"
    assert [f["path"] for f in audit.record["provenance"]["files"]] == ["p.toml", "rules/firm.toml"]
