"""The `waterway` basis, and the example headrace under it."""

import json
import tomllib

import pytest

import rockcheck
from tests.safeguards.support import PASSES, audit_of, outcome
from tests.support import ROOT, run
from tests.waterway.support import PLAIN, REINFORCED, STEEL, UNLINED, with_status

HEADRACE = ROOT / "projects/headrace/project.toml"
BY_BASIS = {
    "design_basis": "waterway",
    "models": None,
    "rulesets": None,
    "peak_ground_acceleration": 0.05,
}


def judged(design, elsewhere=("rock-support",), **changes):
    """The section, and the status of each requirement that applies to it."""
    closed = [
        {"requirement": f"waterway/{one}", "document": "A report", "by": "Its author"}
        for one in elsewhere
    ]
    audit = audit_of(design, BY_BASIS | changes, checked_elsewhere=closed)
    section = audit.section("A")
    statuses = {k.removeprefix("waterway/"): one for k, one in section.requirements.items()}
    return section, {name: one for name, one in statuses.items() if one != "not_required"}


@pytest.mark.parametrize(
    ("design", "met"),
    [
        (PLAIN, ["confinement", "plain-full", "concrete-empty"]),
        (REINFORCED, ["confinement", "reinforced-full", "concrete-empty"]),
        (STEEL, ["steel-liner"]),
        (REINFORCED | STEEL, ["steel-liner"]),
    ],
)
def test_the_basis_picks_by_what_the_section_has(design, met):
    section, statuses = judged(design)
    assert outcome(section) == PASSES
    assert statuses == dict.fromkeys(met, "met") | {"rock-support": "elsewhere"}


def test_unlined_rock_needs_a_geologists_word():
    assert judged(UNLINED)[1]["unlined"] == "open"
    section, _ = judged(UNLINED, ("rock-support", "unlined"), water_head=150)
    assert outcome(section) == PASSES


@pytest.mark.parametrize("design", [PLAIN, STEEL | {"minimum_principal_stress": 4}])
def test_a_forgotten_thickness_does_not_quietly_make_a_reach_unlined(design):
    forgotten = {"lining_thickness": None, "liner_thickness": None}
    section, _ = judged(design, ("rock-support", "unlined"), **forgotten)
    assert outcome(section) == ("pass", [], ["waterway.no-thickness"])


def test_a_plain_lining_that_passes_only_on_prestress_leaves_it_open():
    section, statuses = judged(PLAIN, lining_gap=0.0012, internal_pressure=0.5, surge_pressure=0.6)
    assert (section.verdict, statuses["plain-full"]) == ("incomplete", "open")


def test_a_word_from_elsewhere_does_not_close_a_lining_that_needs_prestress():
    prestressed = {"lining_gap": 0.0012, "internal_pressure": 0.5, "surge_pressure": 0.6}
    assert judged(PLAIN, ("rock-support", "plain-full"), **prestressed)[0].verdict == "incomplete"


@pytest.mark.parametrize(
    ("design", "changes"),
    [
        (PLAIN, {"lining_reinforced": True}),
        (PLAIN, {"groundwater": None}),
        (PLAIN, {"surge_pressure": None}),
        (PLAIN, {"internal_pressure": 0}),
        (REINFORCED, {"lining_thickness": None}),
        (REINFORCED, {"rebar_layers": None}),
        (REINFORCED, {"rock_cover": None}),
        (STEEL, {"liner_thickness": None}),
        (STEEL, {"internal_pressure": 0, "surge_pressure": 0}),
        (STEEL, {"peak_ground_acceleration": None}),
        (STEEL, {"peak_ground_acceleration": 0.3}),
    ],
)
def test_a_missing_fact_never_passes(design, changes):
    assert judged(design, **changes)[0].verdict != "pass"


def test_one_reach_of_the_headrace_passes_full_and_fails_empty():
    sections = rockcheck.check(HEADRACE).sections
    unsound = {one.id: with_status(one, "fail") for one in sections if outcome(one) != PASSES}
    assert unsound == {"H11": {"steel-liner/buckling"}}
    kinds = {frozenset(one.results) - {"dewatered_lining"} for one in sections}
    assert set(map(tuple, kinds)) == {
        (),
        ("pressure_tunnel",),
        ("cracked_lining",),
        ("steel_liner",),
    }


@pytest.mark.parametrize(
    ("name", "tried", "section"),
    [
        ("liner_thickness", ("12 mm", "60 mm", "2 mm"), "H11"),
        ("liner_thickness", ("12 mm", "60 mm", "2 mm"), "H12"),
        ("rebar_diameter", ("0 mm", "40 mm", "2 mm"), "H07"),
    ],
)
def test_size_finds_the_least_steel_that_passes(name, tried, section):
    start, end, step = tried
    options = ["--vary", name, "--from", start, "--to", end, "--step", step, "--section", section]
    code, out, _ = run("size", HEADRACE, *options, "--format", "json")
    (sized,) = json.loads(out)["sections"]
    data = tomllib.loads(HEADRACE.read_text("utf-8"))
    (keys,) = (one for one in data["section"] if one["id"] == section)
    verdicts = []
    for value in (sized["value"] - 0.002, sized["value"]):
        keys[name] = value
        verdicts.append(rockcheck.check(data).section(section).verdict)
    assert (code, verdicts) == (0, ["fail", "pass"])
