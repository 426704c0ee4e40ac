"""The lining check as a project meets it: verdicts, notes, cases, studies and other codes."""

import csv
import io
from types import SimpleNamespace

import attrs
import numpy as np
import pytest
from scipy.optimize import brentq

import rockcheck
from rockcheck import Model, Quantity, hookimpl
from rockcheck_plugins.lining import NODE_MOMENT, NODE_THRUST, lining
from rockcheck_plugins.lining._tables import geometry_table
from rockcheck_plugins.vocabulary import LINING_THICKNESS
from tests.lining.support import all_said, project_of, section_of
from tests.report.samples import figures_at
from tests.support import ROOT

TWO_TUBE = ROOT / "projects" / "two-tube" / "project.toml"
EUROPEAN = {
    "models": ["rock_load", "lining", "en1992_concrete"],
    "rulesets": ["en1992-lining"],
    "lining_concrete": "C30/37",
    "rebar_grade": "B500B",
}
WITH_RRC = {
    "models": ["rrc", "rock_load", "lining", "jtg_concrete"],
    "modulus": 2000,
    "poisson": 0.3,
    "cohesion": 0.8,
    "friction_angle": 27,
    "lining_pressure": 0.6,
}
GIVEN_LOADS = {"models": ["lining", "jtg_concrete"], "vertical_load": 0.2, "lateral_load": 0.08}


def statuses(section):
    return {check.rule: check.status for check in section.checks}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        EUROPEAN | {"rebar_diameter": 0.025, "rebar_spacing": 0.15},
        GIVEN_LOADS,
        GIVEN_LOADS | {"rock_class": None, "load_method": None},
        WITH_RRC | {"design_rrc": None},
        WITH_RRC | {"design_rrc": 220},
        {"rock_parameters": "jtg-mid", "design_rrc": None, "lateral_load_ratio": None},
        {"shape": "circle", "span": 10},
    ],
)
def test_sound_linings_pass(changes):
    section = section_of(**changes)
    assert section.verdict == "pass", all_said(section)
    assert "lining" not in section.unchecked


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"shape": None, "span": 12}, "shape"),
        ({"design_rrc": None}, "Add design_rrc"),
        ({"design_rrc": 220}, "Lower design_rrc"),
        (EUROPEAN | {"design_rrc": 220}, "Lower design_rrc"),
        (WITH_RRC | {"design_rrc": 400}, "Lower design_rrc"),
        (WITH_RRC | {"design_rrc": 220, "lining_pressure": 0.05}, "Lower design_rrc"),
        (WITH_RRC | {"design_rrc": None, "lining_pressure": 0.05}, "Raise lining_pressure"),
        ({"rebar_diameter": None}, "rebar_diameter"),
        ({"rebar_cover": None}, "needs rebar_grade, rebar_spacing and rebar_cover"),
        ({"rebar_cover": 0.24}, "do not fit"),
        ({"lining_concrete": "C30/37"}, "use en1992_concrete"),
        ({"rebar_grade": "B500"}, "use en1992_concrete"),
        (EUROPEAN | {"lining_concrete": "C30"}, "use jtg_concrete"),
        ({"shape": "open", "external_water_pressure": 0.1}, "open lining cannot hold"),
        ({"shape": "d-shape", "span": 10, "height": 4}, "cannot be laid out"),
        ({"load_share": 1, "rebar_diameter": 0.032, "rebar_spacing": 0.125}, "Give the stirrups"),
        ({"models": ["rock_load", "jtg_concrete"]}, "Add lining to models"),
        (EUROPEAN | {"lining_thickness": 0.15, "rebar_cover": 0.03}, "may buckle"),
        (GIVEN_LOADS | {"vertical_load": 90}, "moves by over"),
    ],
)
def test_what_cannot_be_judged_is_incomplete_with_its_remedy(changes, words):
    section = section_of(**changes)
    assert section.verdict == "incomplete"
    assert words in all_said(section)


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"design_rrc": 0}, "lining/equilibrium"),
        ({"rebar_diameter": 0}, "jtg-lining/plain-tension"),
        ({"rebar_diameter": 0, "lining_concrete": "C15"}, "jtg-lining/plain-grade"),
        ({"lining_concrete": "C25"}, "jtg-lining/reinforced-grade"),
        ({"overburden": 10, "max_overburden": 80}, "jtg-lining/crack-width"),
        (
            EUROPEAN | {"overburden": 30, "load_share": 1, "rebar_diameter": 0.016},
            "en1992-lining/utilisation",
        ),
    ],
)
def test_failures(changes, rule):
    section = section_of(**changes)
    assert (section.verdict, statuses(section)[rule]) == ("fail", "fail")


def test_water_never_mends_a_lining():
    dry, wet = (
        section_of(overburden=30, external_water_pressure=water).results["jtg_concrete"]
        for water in (0, 0.4)
    )
    assert wet["crack_width"] >= dry["crack_width"] > 0.2
    assert wet["reinforced_factor"] <= dry["reinforced_factor"]


@pytest.mark.parametrize(("cover", "status"), [(5, "warn"), (20, "warn"), (80, "not_applicable")])
def test_a_shared_load_warns_under_shallow_cover(cover, status):
    assert statuses(section_of(overburden=cover))["jtg-lining/shallow-share"] == status


def test_design_cases_reach_the_loads_and_the_strengths():
    project = project_of({"cases": ["written", "heavy", "weak"]})
    project["case"] = {
        "written": {},
        "heavy": {"factors": {"vertical_load": 1.5}},
        "weak": {"factors": {"lining_compressive_strength": 0.5}},
    }
    written, heavy, weak = rockcheck.check(project).sections
    assert (written.verdict, heavy.verdict) == ("pass", "fail")
    before, after = written.results["lining"], heavy.results["lining"]
    shared = 1000 * 0.6 * written.results["rock_load"]["vertical_load"] * before["axis_roof_width"]
    assert after["lining_load"] - before["lining_load"] == pytest.approx(shared / 2)
    shear = [one.results["jtg_concrete"]["shear_factor"] for one in (written, weak)]
    assert shear[1] == pytest.approx(shear[0] / 2)


def test_a_third_partys_concrete_code_needs_only_public_names():
    @attrs.frozen
    class Inputs:
        lining_thickness = LINING_THICKNESS.field()
        node_moment = NODE_MOMENT.field()
        node_thrust = NODE_THRUST.field()

    @attrs.frozen
    class Results:
        edge_stress = Quantity("kPa", "Greatest stress at a face").field()

    def solve(inputs):
        h = inputs.lining_thickness[:, None]
        stress = inputs.node_thrust / h + 6 * np.abs(inputs.node_moment) / h**2
        return Results(edge_stress=np.nanmax(stress, axis=1))

    code = Model(name="edge", title="Edge", source="-", inputs=Inputs, results=Results, solve=solve)
    plugin = SimpleNamespace(rockcheck_models=hookimpl(lambda: [code]))
    results = section_of([plugin], models=["rock_load", "lining", "edge"]).results
    forces = results["lining"]
    at_crown = forces["crown_thrust"] / 0.5 + 24 * forces["crown_moment"]
    assert at_crown <= results["edge"]["edge_stress"] < 2 * at_crown


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"shape": "open", "rebar_diameter": 0},
        {"external_water_pressure": 0.2, "floor_load": 0.05},
        EUROPEAN,
        EUROPEAN | {"rebar_diameter": 0},
    ],
)
def test_every_figure_is_drawn(changes):
    figures, faults = figures_at(rockcheck.check(project_of(changes))._overview, 0)
    assert not faults
    assert [model for model, _ in figures].count("lining") == 4
    assert sum(model.endswith("concrete") for model, _ in figures) == 1


def test_a_span_in_millimetres_is_incomplete_and_still_drawn():
    audit = rockcheck.check(project_of({"shape": "circle", "span": 12_000}))
    [(_, figure)], faults = figures_at(audit._overview, 0)
    assert (audit.sections[0].verdict, faults) == ("incomplete", [])
    assert max(len(series.x) for series in figure.series) < 2000


@pytest.mark.parametrize("diameter", [0, 0.022])
def test_only_the_factors_of_its_own_kind_of_concrete_are_claimed(diameter):
    found = section_of(rebar_diameter=diameter).results["jtg_concrete"]
    claimed = {name for name in found if name.endswith("_factor") and found[name] is not None}
    own = ("reinforced", "shear") if diameter else ("plain_compression", "plain_tension")
    assert claimed == {f"{name}_factor" for name in own}


def test_one_shallow_stretch_of_the_two_tube_tunnel_fails_on_crack_width():
    sections = rockcheck.check(TWO_TUBE).sections
    [failed] = [one for one in sections if one.verdict != "pass"]
    assert (failed.id, failed.results["rock_load"]["load_regime"]) == ("Y10", "shallow")
    assert [c.rule for c in failed.checks if c.status == "fail"] == ["jtg-lining/crack-width"]
    # Its plain linings in class III pass only on some side load.
    cautioned = {(one.inputs["rock_class"], text.code) for one in sections for text in one.cautions}
    assert cautioned == {("III", "assumption.decides")}


def test_size_finds_that_a_thinner_lining_mends_it():
    [sized] = rockcheck.size(TWO_TUBE, "lining_thickness", 0.35, 0.8, 0.05, sections="Y10").sections
    assert (sized["written"], sized["value"], sized["passing"]) == (0.7, 0.35, ((0.35, 0.55),))


def test_a_sweep_shows_that_deeper_is_not_always_worse():
    shared = {"exclusion": [{"assumption": "load_share", "reason": "As for the deep stretches"}]}
    swept = rockcheck.sweep(project_of({}) | shared, {"overburden": (10, 40, 10)})
    rows = csv.DictReader(io.StringIO(swept.render("csv").decode("utf-8-sig")))
    assert [row["verdict"] for row in rows] == ["pass", "incomplete", "fail", "pass"]


def test_risk_finds_the_share_of_samples_beyond_the_load_that_cracks_it():
    def with_load(load):
        return project_of(GIVEN_LOADS | {"load_share": 1, "vertical_load": load})

    def spare(load):
        [section] = rockcheck.check(with_load(load)).sections
        return section.results["jtg_concrete"]["crack_width"] - 0.2

    cracking = brentq(spare, 0.1, 0.3, xtol=1e-4)
    uniform = {"distribution": "uniform", "min": 0.1, "max": 0.3}
    [found] = rockcheck.risk(with_load(uniform), samples=400).sections
    [cracks] = [one for one in found["checks"] if one["rule"] == "jtg-lining/crack-width"]
    assert cracks["failures"] == pytest.approx(400 * (0.3 - cracking) / 0.2, abs=2)


def test_the_sheet_gives_the_geometry_of_the_frame():
    values = {"shape": "d-shape", "span": 8, "height": 7, "lining_thickness": 0.4}
    assert lining.explain(values | {"shotcrete_thickness": 0.1}) == [
        "The axis lies 300 mm inside the excavation.",
        "It stands on feet that are held sideways.",
    ]
    table = geometry_table(lining, values)
    assert table.names == ["Crown", "Arc", "Straight"]
    expected = [[np.nan, 4, np.nan], [0, 4, 4], [3.5, -0.5, -3.5]]
    np.testing.assert_allclose([numbers for _, numbers in table.columns], expected)
