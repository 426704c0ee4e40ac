import pytest

import rockcheck
from tests.support import check_of, project, refusal, write_ruleset

RULE = {"value": "radius", "max": 3}


def audit_with(path, **inputs):
    return rockcheck.check(project(inputs, defaults={"rulesets": [path]}))


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ({"value": "radius"}, "Give value with min, max or both"),
        (RULE | {"require": "radius > 0"}, "Split it in two"),
        (RULE | {"source": ""}, "Name the document"),
        (RULE | {"severity": "error"}, '"fail" or "warn"'),
        (RULE | {"confirmed": "false"}, "not true or false"),
        (RULE | {"maximum": 3}, "is not a key here"),
        (RULE | {"unit": "MPa"}, "cannot match a length and a stress"),
        (RULE | {"id": "a/b"}, "An id may hold only"),
        (RULE | {"when": "radius"}, "not a condition"),
        (RULE | {"max": True}, "not a number"),
        ({"value": "radius > 0", "max": 1}, "Use require"),
        ({"value": "wall_strain", "max": 2.5, "unit": ""}, "cannot match"),
        (
            {"value": "wall_displacement / radius", "max": "1 if radius > 0 else 2", "unit": "%"},
            "cannot compare a percentage and a plain number",
        ),
        ({"value": "2 * radius", "max": 3}, 'Add unit = "m"'),
        ({"value": "2 * wall_strain", "max": 3}, 'Add unit = "%"'),
    ],
)
def test_a_bad_rule_is_refused(tmp_path, rule, expected):
    assert expected in refusal(project(), rulesets=[write_ruleset(tmp_path, rule)])


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({"id": "ground"}, "is the id of an installed ruleset"),
        ({"format": 3}, "format 3"),
        ({"rule": []}, "has no rule"),
        ({"rule": [RULE | {"id": "a", "source": "s"}] * 2}, "Another rule has this id"),
        ({"id": "usc", "rule": [RULE | {"id": "equilibrium", "source": "s"}]}, "own condition"),
        ({"parameters": {"radius": "1 m"}}, "already means something else"),
        ({"parameters": {"x": "1 furlongg"}}, "not a known unit"),
        ({"input": {"radius": {"unit": "mm"}}}, "A plugin declares this input, in m"),
        ({"input": {"plastic_radius": {"unit": "m"}}}, "already means something else"),
        ({"input": {"x": {"type": "boolean", "default": 1}}}, "not true or false"),
        ({"lookup": {"x": {"by": "clas", "values": {}}}}, "is not an input"),
        ({"lookup": {"x": {"by": "rock_class", "values": {"IV": 1, "4": 2}}}}, "two entries"),
    ],
)
def test_a_bad_ruleset_is_refused(tmp_path, tables, expected):
    assert expected in refusal(project(), rulesets=[write_ruleset(tmp_path, RULE, **tables)])


@pytest.mark.parametrize(
    ("rule", "limit", "unit", "status"),
    [
        ({"value": "wall_strain", "max": 1}, 1, "%", "fail"),
        ({"value": "wall_strain", "max": "2.5"}, 2.5, "%", "pass"),
        ({"value": "wall_displacement", "max": 20, "unit": "mm"}, 20, "mm", "fail"),
        ({"value": "plastic_radius - radius", "max": 900, "unit": "mm"}, 900, "mm", "pass"),
        ({"value": "plastic_radius / radius", "max": 1.4}, 1.4, "", "fail"),
        ({"value": "friction_angle", "max": 30}, 30, "deg", "pass"),
    ],
)
def test_a_bare_limit_is_in_the_unit_of_the_rule(tmp_path, rule, limit, unit, status):
    check = check_of(audit_with(write_ruleset(tmp_path, rule)), "firm/r1")
    assert (check.max, check.unit, check.status) == (limit, unit, status)


def test_a_declared_input_takes_units_and_a_default(tmp_path):
    declared = {"grout_depth": {"unit": "m", "default": "50 cm", "min": 0}}
    path = write_ruleset(tmp_path, {"value": "grout_depth", "min": 1}, input=declared)
    assert check_of(audit_with(path, grout_depth="1500 mm"), "firm/r1").value == 1.5
    section = audit_with(path).sections[0]
    assert (section.verdict, section.origins["grout_depth"]) == ("fail", "default of firm")
    assert "impossible" in refusal(project({"grout_depth": -1}), rulesets=[path])


def test_a_ruleset_default_reaches_neither_a_model_nor_another_ruleset(tmp_path):
    declared = {
        "cohesion": {"unit": "MPa", "default": 9},
        "bolt_length": {"unit": "m", "default": 9},
    }
    path = write_ruleset(tmp_path, {"value": "cohesion", "min": 1}, input=declared)
    data = project(defaults={"cohesion": None, "bolt_length": None})
    audit = rockcheck.check(data, rulesets=[path])
    assert check_of(audit, "firm/r1").status == "pass"
    assert check_of(audit, "usc/equilibrium").status == "incomplete"
    assert "Add bolt_length" in check_of(audit, "bolting/bolt-length").message


def test_a_lookup_without_an_entry_is_incomplete(tmp_path):
    lookup = {"longest": {"by": "rock_class", "unit": "m", "values": {"III": 4, "IV": "300 cm"}}}
    path = write_ruleset(tmp_path, {"value": "bolt_length", "max": "longest"}, lookup=lookup)
    classes = [{"rock_class": "III"}, {"rock_class": "IV"}, {"rock_class": "V"}, {}]
    audit = rockcheck.check(project(*classes), rulesets=[path])
    checks = [check_of(audit, "firm/r1", row) for row in range(4)]
    assert [check.status for check in checks] == ["pass", "fail", "incomplete", "incomplete"]
    assert 'no entry for rock_class "V"' in checks[2].message
    assert "Add rock_class (or bq)" in checks[3].message


def test_a_strain_may_be_limited_in_millimetres_per_metre(tmp_path):
    rule = {"value": "wall_strain", "max": "most"}
    path = write_ruleset(tmp_path, rule, parameters={"most": "25 mm/m"})
    assert check_of(audit_with(path), "firm/r1").max == pytest.approx(2.5)
