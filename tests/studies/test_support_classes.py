"""`size --vary support`, and the best heading by `sweep`. All values are assumed."""

import json
import tomllib

import pytest

import rockcheck
from tests.support import ROOT, project, run
from tests.wedge.support import HOEK, SHOTCRETE, project_of

EXAMPLE = ROOT / "projects" / "jointed-tunnel" / "project.toml"
# The rock yields 0.83 m deep at a radius of 2 m, and in proportion. Bolts need 0.5 m more.
CLASSES = {"light": {"bolt_length": 1.5}, "middle": {"bolt_length": 2}, "heavy": {"bolt_length": 3}}


def tunnel(*radii, classes=CLASSES, **tables):
    sections = [
        {"radius": radius, "chainage": 100 * n, "chainage_end": 100 * n + 100}
        for n, radius in enumerate(radii)
    ]
    defaults = {"bolt_length": None, "support": "light"}
    return project(*sections, defaults=defaults, support=classes, **tables)


def values(result):
    return [one["value"] for one in result.sections]


def stretches(result):
    return [(s["chainage"], s["chainage_end"], s["value"]) for s in result.record["stretches"]]


def test_each_section_gets_the_first_class_that_passes_and_neighbours_merge():
    result = rockcheck.size(tunnel(2, 2.2, 3, 5, 4, 2), "support")
    assert result.verdict == "pass"
    assert stretches(result) == [
        (0, 200, "light"),
        (200, 300, "middle"),
        (300, 500, "heavy"),
        (500, 600, "light"),
    ]


def test_the_order_is_the_one_that_is_given():
    result = rockcheck.size(tunnel(2, 5), "support", classes=["middle", "heavy", "light"])
    assert values(result) == ["middle", "heavy"]


def test_a_gap_or_a_section_that_is_not_studied_ends_a_stretch():
    data = tunnel(2, 2, 2, 2)
    data["section"][0]["chainage_end"] = 60
    result = rockcheck.size(data, "support", sections=["A1", "A2", "A4"])
    assert stretches(result) == [(0, 60, "light"), (100, 200, "light"), (300, 400, "light")]


def test_where_no_class_passes_the_rules_are_named():
    result = rockcheck.size(tunnel(2, 9), "support")
    assert (result.verdict, values(result)) == ("fail", ["light", None])
    assert {one["unmet"] for one in result.sections[1]["tried"]} == {("bolting/bolt-length",)}


def test_a_class_that_cannot_be_judged_is_never_the_answer():
    result = rockcheck.size(tunnel(2, classes={"light": {"esr": 1}}), "support")
    assert (result.verdict, values(result)) == ("incomplete", [None])


def test_a_class_brings_its_own_rulesets_and_cannot_drop_a_failing_hazard():
    classes = {"bare": {}, **{k: {**v, "rulesets": ["bolting"]} for k, v in CLASSES.items()}}
    data = tunnel(3, classes=classes)
    data["defaults"]["rulesets"] = ["ground"]
    [section] = rockcheck.size(data, "support").sections
    assert (section["value"], section["tried"][0]["verdict"]) == ("middle", "incomplete")


def test_a_waiver_of_the_written_class_is_not_carried_to_others():
    waiver = {
        "rule": "bolting/bolt-length",
        "sections": ["A1"],
        "reason": "Agreed",
        "approved_by": "X",
    }
    data = tunnel(3, waiver=[waiver])
    assert rockcheck.check(data).verdict == "pass"
    assert values(rockcheck.size(data, "support")) == ["middle"]


def test_a_value_of_the_section_itself_is_pointed_out():
    data = tunnel(3)
    data["section"][0]["bolt_length"] = 1
    [section] = rockcheck.size(data, "support").sections
    assert section["value"] is None and "bolt_length" in section["notes"][0]


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        (("support", 1, 2, 1), {}),
        (("support",), {"classes": ["hevy"]}),
        (("bolt_length",), {}),
        (("bolt_length", 1, 2, 1), {"classes": ["light"]}),
    ],
)
def test_a_question_that_mixes_classes_and_ranges_is_refused(arguments, options):
    with pytest.raises(rockcheck.InputError):
        rockcheck.size(tunnel(2), *arguments, **options)


def test_the_example_meets_the_chart_and_fails_on_a_wedge():
    for section in rockcheck.check(EXAMPLE).sections:
        failed = {check.rule for check in section.checks if check.status == "fail"}
        assert failed == ({"wedges/factor"} if section.id in ("T04", "T05") else set())
        assert not section.cautions and not section.problems


def test_the_classes_that_are_found_mend_it_under_its_basis():
    ran = run("size", EXAMPLE, "--vary", "support", "--classes", "S1,S2,S3", "--format", "json")
    found = json.loads(ran.out)
    # With S2, the wedge of T04 and T05 passes by less than the search for it may be wrong.
    assert (ran.code, [one["value"] for one in found["stretches"]]) == (0, ["S1", "S2", "S3", "S1"])
    data = tomllib.loads(EXAMPLE.read_text("utf-8"))
    data["section_table"][0]["path"] = str(EXAMPLE.with_name("log.csv"))
    data["support"]["S1"] = data["support"]["S3"]
    assert rockcheck.check(data).verdict == "pass"


def test_sweep_finds_the_heading_with_the_safest_wedges():
    design = {"shape": "d-shape", "span": 7, "height": 7, **SHOTCRETE}
    result = rockcheck.sweep(project_of(HOEK, **design), {"tunnel_trend": (0, 150, 30)})
    factors = {
        trend: rockcheck.check(project_of(HOEK, **design, tunnel_trend=trend))
        .sections[0]
        .results["wedge"]["wedge_factor"]
        for trend in range(0, 151, 30)
    }
    assert max(factors.values()) > 2 * min(factors.values())
    assert result.sections[0]["best"] == {"tunnel_trend": max(factors, key=factors.get)}
