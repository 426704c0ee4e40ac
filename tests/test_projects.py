"""The example projects, and what must hold over all of them."""

import tomllib
from functools import partial

import attrs
import numpy as np
import openpyxl
import pytest

import rockcheck
from rockcheck import _pipeline
from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_defaults
from rockcheck._plugins.catalog import load_catalog
from rockcheck._solve import calls, worker
from tests import road_tunnel_workbook
from tests.support import ROOT

pytestmark = pytest.mark.slow
PROJECTS = {path.parent.name: path for path in sorted(ROOT.glob("projects/*/project.toml"))}
NAMES = [
    pytest.param(name, marks=[pytest.mark.long] if name == "road-tunnel" else [])
    for name in PROJECTS
]
DAY = _pipeline.today()


def test_the_highway_passes_with_all_four_plugins_and_no_caution():
    audit = rockcheck.check(PROJECTS["highway"])
    assert (audit.verdict, len(audit.sections)) == ("pass", 20)
    assert set(audit.record["models"]) == {"usc", "softening", "pressure_tunnel", "rrc", "seepage"}
    assert not any(section.cautions for section in audit.sections)


def test_the_road_tunnel_meets_its_design_basis_with_no_caution():
    audit = rockcheck.check(PROJECTS["road-tunnel"])
    assert audit.verdict == "pass"
    assert not audit.record["cautions"]
    assert not any(section.cautions for section in audit.sections)
    statuses = {pair for section in audit.sections for pair in section.requirements.items()}
    assert {status for _, status in statuses} == {"met", "not_required", "elsewhere"}
    loads = ("sloping-ground", "cut-and-cover", "close-tubes", "water", "earthquake", "feet")
    assert {(f"jtg-road/{name}", "met") for name in loads} <= statuses
    assert {"softening", "usc", "seepage", "rrc"} <= set(audit.record["models"])
    decided = {c.rule for one in audit.sections for c in one.checks if c.status in ("pass", "warn")}
    assert {"rrc/code-range", "ground/critical-pressure", "bolting/bolt-length"} <= decided


def test_the_road_tunnels_workbook_is_the_one_that_its_script_writes(tmp_path):
    road_tunnel_workbook.write(tmp_path / "design.xlsx")
    stored, written = (
        {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}
        for path in (road_tunnel_workbook.PATH, tmp_path / "design.xlsx")
    )
    assert stored == written


def test_two_of_the_xiangan_papers_values_lie_outside_its_own_ranges():
    sections = rockcheck.check(PROJECTS["xiangan"]).sections
    assert {c.value for one in sections for c in one.checks if c.status == "fail"} == {5372, 73}


def test_one_support_class_of_the_gsi_tunnel_fails_on_its_shotcrete():
    for section in rockcheck.check(PROJECTS["gsi-tunnel"]).sections:
        assert (section.verdict == "fail") == (section.support == "B")
        if section.support == "B":
            assert section.cautions == ("convergence: the first element to yield is the shotcrete",)


@pytest.mark.parametrize(
    ("name", "model", "radius"),
    [("xu-yu", "usc", 3 * 2.117), ("seepage-roadway", "seepage", 3.555)],
)
def test_a_papers_project_gives_its_plastic_radius(name, model, radius):
    results = rockcheck.check(PROJECTS[name]).sections[0].results[model]
    assert results["plastic_radius"] == pytest.approx(radius, abs=0.002)


def tightened(name):
    """With a ruleset's limit tightened until it fails, so that every project has failures."""
    data = tomllib.loads(PROJECTS[name].read_text("utf-8"))
    data.setdefault("parameters", {}).update(
        {"ground": {"max_wall_strain": 1e-6}, "pressure-tunnel": {"tension_safety_factor": 99}}
    )
    return data


@pytest.fixture
def solved_once(monkeypatch):
    """Costly rows are remembered, since these tests judge the same project many times over."""
    solve_columns, known = worker.solve_columns, {}

    def remembered(model, columns, size):
        key = model.name, repr({name: column.tolist() for name, column in columns.items()})
        if key not in known:
            known[key] = solve_columns(model, columns, size)
        return known[key]

    monkeypatch.setattr(worker, "solve_columns", remembered)


def verdicts(project, rows):
    return _pipeline.judge_rows(project, rows, DAY, with_cautions=False).verdicts


def variants(name, monkeypatch):
    monkeypatch.chdir(PROJECTS[name].parent)
    return [
        _pipeline.open_project(one, load_catalog()) for one in (PROJECTS[name], tightened(name))
    ]


def may_be_left_out(resolved, name):
    """Does it have a default, or is it guarded by given?"""
    catalog = resolved.project.catalog
    models = [model for pairs in resolved.variants.values() for model, _ in pairs]
    slots = [slots_of(model.inputs).get(name) for model in models]
    slots += [ruleset.inputs.get(name) for ruleset, _ in resolved.rulesets]
    parts = [p for r, _ in resolved.rulesets for rule in r.rules for p in rule.parts.values()]
    return (
        name == "max_overburden"  # Without it a section has one cover, and its report says so.
        or any(slot and (slot.default is not None or slot.default_from) for slot in slots)
        or any(f"given({name})" in part.text for part in parts)
        or any(name in parameter_defaults(one.compute) for one, _ in catalog.derivations)
    )


@pytest.mark.parametrize("name", NAMES)
def test_removing_a_required_input_never_turns_a_failure_into_a_pass(
    name, monkeypatch, solved_once
):
    tried = 0
    for resolved in variants(name, monkeypatch):
        project, rows = resolved.project, resolved.rows
        failed = verdicts(project, rows) == 2
        for key in (key for key in rows.given.values if not may_be_left_out(resolved, key)):
            given = rows.given.take()
            del given.values[key], given.codes[key]
            after = verdicts(project, attrs.evolve(rows, given=given))
            assert not np.any(failed & (after == 0)), key
            tried += failed.any()
    assert tried >= 5


@pytest.mark.parametrize("name", NAMES)
def test_a_model_that_returns_nan_never_turns_a_failure_into_a_pass(name, monkeypatch, solved_once):
    spoilt = set()

    def with_nan(solve_columns, model, columns, size):
        results = solve_columns(model, columns, size)
        numbers = (key for key in spoilt & set(results) if results[key].dtype == float)
        return results | {key: np.full_like(results[key], np.nan) for key in numbers}

    for module in (calls, worker):
        monkeypatch.setattr(module, "solve_columns", partial(with_nan, module.solve_columns))
    for resolved in variants(name, monkeypatch):
        spoilt.clear()
        failed = verdicts(resolved.project, resolved.rows) == 2
        every = {
            key
            for model in resolved.listed
            for key in resolved.project.catalog.models[model].results
        }
        for keys in [*({key} for key in sorted(every)), every]:
            spoilt.clear()
            spoilt.update(keys)
            after = verdicts(resolved.project, resolved.rows)
            assert not np.any(failed & (after == 0)), keys
        assert not np.any((after == 0) & np.any(list(resolved.listed.values()), axis=0))
