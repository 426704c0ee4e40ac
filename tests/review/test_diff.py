import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck._read.chainage import Stretch
from rockcheck._review.stretches import union, without
from tests.review.support import EXAMPLES, shaped
from tests.support import project, run, write_ruleset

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
        (project(SHORT), project(SHORT, **EXCLUDED), 1, "lost_hazards vanished_checks"),
        (project(), project(defaults={"rulesets": ["bolting"]}), 1, "lost_hazards vanished_checks"),
        (project({"esr": 1}), project(), 1, "vanished_checks changed_inputs"),
        (
            project(),
            project(defaults={"bolt_length": None}),
            1,
            "newly_incomplete lost_hazards changed_inputs",
        ),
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
        (project(SHORT), project({"bolt_length": 0.99}), 1, "worse_failures changed_inputs"),
        (project({"bolt_length": 0.99}), project(SHORT), 0, "changed_inputs"),
        (
            project({"bolt_length": 0}),
            project(exclusion=[{"rule": "bolting/bolts-needed", "reason": "r"}]),
            1,
            "vanished_checks other_statuses changed_inputs",
        ),
    ],
)
def test_each_change_is_listed_under_its_kind_and_sets_the_exit_code(
    tmp_path, old, new, code, kinds
):
    ran = diff(tmp_path, old, new, "--format", "json")
    found = [key for key, value in json.loads(ran.out).items() if value and isinstance(value, list)]
    assert (ran.code, found) == (code, kinds.split())


def test_a_fix_that_came_from_a_looser_limit_says_so(tmp_path):
    words = " ".join(diff(tmp_path, project(SHORT), project(SHORT, **RELAXED)).out.split())
    assert "bolting/bolt-length: anchorage 0.5 m 0 m" in words
    assert "fail at 1.33 pass at 0.83 (its rule changed)" in words


def test_changed_inputs_have_their_units(tmp_path):
    words = " ".join(diff(tmp_path, project(), project(SHORT)).out.split())
    assert words.startswith("REGRESSION Verdict pass before, fail now")
    assert "A1 bolt_length 3.5 m 1 m" in words


def changes(tmp_path, old, new, kind):
    diff(tmp_path, old, new)
    found = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json")
    return [(one.section, one.subject, one.new) for one in found.changes if one.kind == kind]


def along(*stretches, **inputs):
    return [{"chainage": start, "chainage_end": end, **inputs} for start, end in stretches]


@pytest.mark.parametrize(
    ("old", "new", "lost"),
    [
        ([(0, 1000), (1000, 2000)], [(0, 100), (1000, 2000)], [("0+100 to 1+000", "900 m")]),
        ([(0, 1000), (1000, 2000)], [(0, 100), (100, 2500)], []),
        (
            [("ZK0+000", "ZK1+000"), ("YK0+000", "YK1+000")],
            [("ZK0+000", "ZK1+000"), ("YK0+000", "YK0+400")],
            [("YK0+400 to YK1+000", "600 m")],
        ),
    ],
)
def test_lost_metres_are_counted_by_tube(tmp_path, old, new, lost):
    found = changes(tmp_path, project(*along(*old)), project(*along(*new)), "lost_coverage")
    assert found == [(where, "", f"{length} unchecked") for where, length in lost]


def test_a_section_that_loses_its_end_covers_nothing(tmp_path):
    ran = diff(tmp_path, project(*along((0, 50))), project({"chainage": 0}))
    assert (ran.code, "50 m unchecked" in ran.out) == (1, True)


@given(*[st.lists(st.tuples(st.sampled_from("AB"), st.integers(0, 20), st.integers(1, 9)))] * 2)
def test_lost_stretches_are_the_metres_that_only_the_first_has(first, second):
    def every_metre(stretches):
        return [(tube, metre) for tube, start, end in stretches for metre in range(start, end)]

    old, new = ([Stretch(tube, at, at + n) for tube, at, n in one] for one in (first, second))
    lost = every_metre(without(union(old), union(new)))
    assert lost == sorted(set(every_metre(old)) - set(every_metre(new)))


def test_a_stretch_that_goes_to_a_section_with_fewer_rules_loses_their_hazard(tmp_path):
    weighed = write_ruleset(tmp_path, {"value": "radius", "max": 9, "hazard": "spalling"})
    full = {"rulesets": ["bolting", weighed]}
    old = project(*along((0, 1000), **full))
    new = project(*along((0, 100), **full), *along((100, 1000), rulesets=["bolting"]))
    lost = changes(tmp_path, old, new, "lost_hazards")
    assert lost == [("0+100 to 1+000", "spalling", "900 m unchecked")]
    unplaced = changes(tmp_path, project(full), project(), "lost_hazards")
    assert unplaced == [("A1", "spalling", "unchecked")]


def test_a_new_caution_is_listed_and_one_with_other_numbers_is_not(tmp_path):
    odd, odder = project({"modulus": 5}), project({"modulus": 6})
    section, text, _ = changes(tmp_path, project(), odd, "new_cautions")[0]
    assert (section, "modulus = 5 MPa" in text) == ("A1", True)
    assert changes(tmp_path, odd, odder, "new_cautions") == []


def test_a_report_of_the_first_release_has_no_tubes_or_hazards_to_lose(tmp_path):
    old, new = EXAMPLES / "long-tunnel" / "project.json", tmp_path / "new.json"
    rockcheck.check(old.with_suffix(".toml")).write(new)
    for pair in ((old, new), (new, old)):
        counts = rockcheck.diff(*pair).counts
        assert (counts["lost_coverage"], counts["lost_hazards"]) == (0, 0)
    report = json.loads(new.read_bytes())
    report["sections"][3]["chainage_end"] -= 2
    new.write_text(json.dumps(report))
    lost = [one.new for one in rockcheck.diff(old, new).changes if one.kind == "lost_coverage"]
    assert lost == ["2 m unchecked"]


def test_the_screen_has_the_largest_changes_and_counts_the_rest(tmp_path):
    shorter = project(*({"bolt_length": 1 - n / 100} for n in range(40)))
    out = diff(tmp_path, project(*[{}] * 40), shorter).out
    listed = out.partition("New failures (40)")[2].partition("10 more")[0].split()
    assert [word for word in listed if word[0] == "A"] == [f"A{n}" for n in range(40, 10, -1)]


def test_a_comparison_is_not_taken_for_its_answer(tmp_path):
    diff(tmp_path, project(), project(SHORT))
    found = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json")
    assert (found.regression, found.old_verdict, found.new_verdict) == (True, "pass", "fail")
    assert [one.regression for one in found.changes] == [True, False]
    with pytest.raises(TypeError):
        bool(found)


def test_a_waived_failure_that_gets_worse_is_a_regression(tmp_path):
    worse = project({"bolt_length": 0.99}, **WAIVED)
    found = changes(tmp_path, project(SHORT, **WAIVED), worse, "worse_failures")
    assert found == [("A1", "bolting/bolt-length [usc]", "waived at 1.34")]


def test_a_pass_that_comes_of_asking_less_leaves_a_trace(tmp_path):
    asking = project(defaults={"must_cover": ["lining"]})
    [(section, text, _)] = changes(tmp_path, asking, project(), "vanished_problems")
    assert (section, "must_cover has lining" in text) == ("A1", True)
    rockcheck.check(project(), strict=True).write(tmp_path / "old.json")
    [change] = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json").changes
    assert (change.subject, change.old, change.new) == ("--strict", "on", "off")


def test_a_demand_that_is_dropped_while_it_is_met_is_listed(tmp_path):
    def revision(extent, second):
        sections = {"chainage": "ZK0+000~ZK0+100"}, {"chainage": "ZK0+100~ZK0+200", **second}
        heading = {"extent": extent} if extent else {}
        return project(*sections, defaults={"must_cover": ["yielding"]}, project=heading)

    def dropped(old, new):
        assert diff(tmp_path, old, new).code == 0
        found = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json")
        return [(c.section, c.subject) for c in found.changes if c.kind == "dropped_demands"]

    whole, less = (
        revision(["ZK0+000~ZK0+200"], {}),
        revision(["ZK0+000~ZK0+150"], {"must_cover": []}),
    )
    assert dropped(whole, less) == [
        ("A2", "yielding in must_cover"),
        ("ZK0+150 to ZK0+200", "extent"),
    ]
    assert dropped(whole, revision(None, {})) == [("ZK0+000 to ZK0+200", "extent")]
    assert dropped(less, whole) == []


def edited_changes(tmp_path, edit_old, edit_new):
    for name, edit in (("old", edit_old), ("new", edit_new)):
        report = json.loads(rockcheck.check(project()).render("json"))
        edit(report)
        (tmp_path / f"{name}.json").write_text(json.dumps(report))
    found = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json")
    return [(one.kind, one.subject, one.old, one.new) for one in found.changes]


@pytest.mark.parametrize("kind", ["caution", "problem", "qualification"])
def test_across_releases_a_remark_is_known_by_its_code(tmp_path, kind):
    def saying(release, **texts):
        def edit(report):
            report["provenance"]["release"] = release
            report["sections"][0] |= {f"{kind}s": [*texts.values()], f"{kind}_codes": [*texts]}

        return edit

    old, new = saying(2, wet="Wet.", weak="Weak."), saying(3, wet="It is wet.", deep="Deep.")
    found = [change[:2] for change in edited_changes(tmp_path, old, new)]
    gone = [("vanished_problems", "Weak.")] if kind == "problem" else []
    assert found == [(f"new_{kind}s", "Deep."), *gone]


def test_a_changed_shape_is_listed_though_no_input_of_a_section_changes(tmp_path):
    old, new = (shaped([[0, 2], [x, 1], [2, 0], [0, -2]]) for x in (1.5, 1.6))
    found = changes(tmp_path, old, new, "changed_tables")
    assert found == [("", "shape.adit.points[2][1]", "1.6")]


def test_a_changed_drawing_is_listed(tmp_path):
    def drawn(digest):
        def edit(report):
            report["tables"] = {"shape": {"adit": {"dxf": "T.dxf"}}}
            report["provenance"]["files"] = [{"role": "shape", "path": "T.dxf", "sha256": digest}]

        return edit

    found = edited_changes(tmp_path, drawn("aa"), drawn("bb"))
    assert found == [("changed_tables", "T.dxf", "SHA-256 aa", "SHA-256 bb")]


def test_a_comparison_names_the_project_and_both_revisions(tmp_path):
    paths = [tmp_path / f"{revision}.json" for revision in "AB"]
    for path in paths:
        rockcheck.check(project(project={"name": "Adit", "revision": path.stem})).write(path)
    assert "Before: Adit, revision A. Now: Adit, revision B." in run("diff", *paths).out
