import json

import pytest

import rockcheck
from tests.support import project, run

SHORT = {"bolt_length": 1}
EXCLUDED = {"exclusion": [{"rule": "bolting/bolt-length", "reason": "Why not"}]}
WAIVED = {
    "waiver": [{"rule": "bolting/bolt-length", "sections": "A1", "reason": "r", "approved_by": "a"}]
}
GRID = {"rulesets": ["usace"], "unit_weight": 26, "bolt_spacing": 1.5, "bolt_capacity": 0.2}
RELAXED = {"parameters": {"bolting": {"anchorage": 0}}}


def diff(tmp_path, old, new, *options):
    paths = [tmp_path / "old.json", tmp_path / "new.json"]
    for path, data in zip(paths, (old, new), strict=True):
        rockcheck.check(data).write(path)
    return run("diff", *paths, *options)


@pytest.mark.parametrize(
    ("old", "new", "code", "kinds"),
    [
        (project(SHORT), project(SHORT), 0, ""),
        (project(), project(SHORT), 1, "new_failures changed_inputs"),
        (project(), project({}, SHORT), 1, "new_failures new_warnings new_sections"),
        (project(SHORT), project(), 0, "fixes changed_inputs"),
        (project({}, SHORT), project(), 1, "vanished_sections"),
        (project(SHORT), project(SHORT, **EXCLUDED), 1, "vanished_checks"),
        (project(), project(defaults={"rulesets": ["bolting"]}), 1, "vanished_checks"),
        (project({"esr": 1}), project(), 1, "vanished_checks changed_inputs"),
        (project(), project(defaults={"bolt_length": None}), 1, "newly_incomplete changed_inputs"),
        (project(SHORT), project(SHORT, **WAIVED), 0, "newly_waived"),
        (project(SHORT, **WAIVED), project(SHORT), 1, "new_failures"),
        (project(SHORT), project(SHORT, **RELAXED), 0, "changed_limits fixes"),
        (project(), project({"bolt_length": 2}), 0, "utilisation_moves changed_inputs"),
        (project(), project({"bolt_length": 3.4}), 0, "changed_inputs"),
        (
            project(GRID | {"block_thickness": 2}),
            project(GRID | {"block_width": 2}),
            1,
            "vanished_checks other_statuses changed_inputs",
        ),
        (project({"bolt_length": 0}), project(), 0, "other_statuses changed_inputs"),
    ],
)
def test_what_changed(tmp_path, old, new, code, kinds):
    ran = diff(tmp_path, old, new, "--format", "json")
    found = [key for key, value in json.loads(ran.out).items() if value and isinstance(value, list)]
    assert (ran.code, found) == (code, kinds.split())


def test_a_fix_that_came_from_a_looser_limit_says_so(tmp_path):
    words = " ".join(diff(tmp_path, project(SHORT), project(SHORT, **RELAXED)).out.split())
    assert "bolting/bolt-length: anchorage 0.5 m 0 m" in words
    assert "fail at 1.33 pass at 0.83 (its rule changed)" in words


def test_changed_inputs_have_their_units(tmp_path):
    words = " ".join(diff(tmp_path, project(), project(SHORT)).out.split())
    assert words.startswith("REGRESSION verdict pass before, fail now")
    assert "A1 bolt_length 3.5 m 1 m" in words
