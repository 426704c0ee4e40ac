"""`taken_over_by`: how it is read, and what `size` and `diff` make of it."""

import pytest

import rockcheck
from tests.support import project, write_ruleset

SHORT = {"when": "bolt_length < long", "value": "bolt_length", "min": 1}
LONG = {"when": "bolt_length >= long", "value": "bolt_length", "max": 9}
TO_LONG, TO_SHORT = {"taken_over_by": ["r2"]}, {"taken_over_by": ["firm/r1"]}


def banded(folder, first, second, length=2):
    rules = write_ruleset(folder, SHORT | first, LONG | second, parameters={"long": "3 m"})
    return project({"bolt_length": length}, defaults={"rulesets": ["ground", rules]})


@pytest.mark.parametrize("name", ["r3", "r1", "firm/r3", "bolting/r2", "nobody/r2"])
def test_an_unknown_successor_is_refused_by_place(tmp_path, name):
    with pytest.raises(rockcheck.InputError) as caught:
        rockcheck.check(banded(tmp_path, {"taken_over_by": ["bolting/bolt-length", name]}, {}))
    [problem] = caught.value.problems
    assert problem.message.code == "rule.unknown-successor"
    assert (problem.file.endswith("firm.toml"), problem.place) == (True, 'rule "r1".taken_over_by')


def test_a_fault_in_a_successor_is_not_blamed_on_the_rule_that_names_it(tmp_path):
    with pytest.raises(rockcheck.InputError) as caught:
        rockcheck.check(banded(tmp_path, TO_LONG, {"max": "nothing"}))
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(
    ("first", "second", "is_taken_over"),
    [(TO_LONG, TO_SHORT, True), ({}, {}, False), (TO_LONG, {"severity": "warn"}, False)],
)
def test_only_a_declared_rule_that_is_as_severe_takes_over(tmp_path, first, second, is_taken_over):
    data = banded(tmp_path, first, second)
    [sized] = rockcheck.size(data, "bolt_length", 4, 6, 1).sections
    assert sized["value"] == (4 if is_taken_over else None)
    assert is_taken_over or "taken_over_by" in sized["notes"][0]
    rockcheck.check(data).write(tmp_path / "old.json")
    rockcheck.check(banded(tmp_path, first, second, length=4)).write(tmp_path / "new.json")
    assert rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json").regression != is_taken_over


def test_a_successor_that_the_revision_itself_declares_is_listed(tmp_path):
    rockcheck.check(banded(tmp_path, {}, {})).write(tmp_path / "old.json")
    rockcheck.check(banded(tmp_path, TO_LONG, {}, length=4)).write(tmp_path / "new.json")
    changes = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json").changes
    listed = [(one.subject, one.new) for one in changes if one.kind == "changed_limits"]
    assert listed == [("firm/r1: taken_over_by", "firm/r2")]


def test_no_band_of_bolt_length_must_take_over_where_there_are_no_bolts():
    unbolted = {"bolt_length": 0, "in_situ_stress": 2, "rulesets": ["ground", "usace"]}
    assert rockcheck.check(project(defaults=unbolted)).verdict == "pass"
