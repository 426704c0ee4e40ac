"""The studies, trials, progress and columns as a program uses them."""

import json
import threading

import numpy as np
import openpyxl
import pytest

import rockcheck
from tests.solve.chain import beams, chain
from tests.studies.support import report, vary
from tests.support import project, refusal, write_toml

UNCERTAIN = project({"cohesion": {"mean": 2.9, "sd": 0.5}, "bolt_length": 1.9})


def test_each_function_gives_what_its_command_gives(tmp_path):
    path = write_toml(tmp_path / "project.toml", UNCERTAIN)
    stated = vary("bolt_length", 1, "4 m", 0.5)
    for command, arguments, result in [
        ("size", stated, rockcheck.size(path, "bolt_length", 1, "4 m", 0.5)),
        ("sweep", stated, rockcheck.sweep(path, {"bolt_length": (1, "4 m", 0.5)})),
        ("risk", ("--samples", 99, "--seed", 3), rockcheck.risk(path, samples=99, seed=3)),
    ]:
        expected = report(tmp_path, command, UNCERTAIN, *arguments)
        result.write(tmp_path / "result.json")
        assert json.loads((tmp_path / "result.json").read_bytes()) | {"code": 0} == expected | {
            "code": 0
        }
        assert (result.verdict, result.sections[0]["id"]) == (expected["verdict"], "A1")


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: rockcheck.risk(UNCERTAIN, samples=0), "must be from 1"),
        (lambda: rockcheck.risk(UNCERTAIN, target_beta=float("nan")), "above 0 and below"),
        (lambda: rockcheck.sweep(UNCERTAIN, {}), "for one input, or for two"),
        (lambda: rockcheck.size(UNCERTAIN, "bolt_lenght", 1, 2, 1), "Did you mean"),
        (lambda: rockcheck.check(UNCERTAIN, jobs=0), "whole number from 1"),
    ],
)
def test_bad_arguments_are_refused(call, said):
    with pytest.raises(rockcheck.InputError, match=said):
        call()


@pytest.mark.parametrize("work", [rockcheck.check, rockcheck.risk])
def test_progress_rises_to_one_and_work_can_be_cancelled(work):
    shares, cancel = [], threading.Event()
    work(UNCERTAIN, progress=shares.append, cancel=cancel)
    assert (shares, shares[0], shares[-1]) == (sorted(shares), 0, 1)
    with pytest.raises(rockcheck.Cancelled):
        work(UNCERTAIN, progress=lambda _: cancel.set(), cancel=cancel)


def supported(length=3.5, own=1.0):
    sections = {"support": "S1"}, {"support": "S1", "bolt_length": own}, {"support": "S2"}
    supports = {"S1": {"bolt_length": length}, "S2": {"bolt_length": 3}}
    return project(*sections, defaults={"bolt_length": None}, support=supports)


def test_a_trial_is_the_project_as_it_would_be_with_no_file_read_or_changed(tmp_path):
    path = write_toml(tmp_path / "project.toml", supported())
    audit = rockcheck.check(path)
    path.unlink()
    by_class = rockcheck.check(audit, trial={"support": {"S1": {"bolt_length": "120 cm"}}})
    both = rockcheck.check(by_class, trial={"section": {"A2": {"bolt_length": 4}}})
    for found, written in [
        (audit, supported()),
        (by_class, supported(1.2)),
        (both, supported(1.2, 4)),
    ]:
        expected = rockcheck.check(written).sections
        assert [one.checks for one in found.sections] == [one.checks for one in expected]
    assert b"bolt_length is a trial value" in both.render("html")
    assert rockcheck.size(both, "bolt_length", 1, 4, 1, sections="A2").sections[0]["written"] == 4


@pytest.mark.parametrize(
    ("trial", "said"),
    [
        ({"section": {"A9": {}}}, 'section.A9: The project has no "A9"'),
        ({"section": {"A1": {"bolt_length": "2 MPa"}}}, "section.A1.bolt_length"),
        ({"support": {"S1": {"plastic_radius": 1}}}, 'has no "plastic_radius"'),
        ({"sections": {}}, 'Did you mean "section"'),
    ],
)
def test_a_bad_trial_is_refused_with_its_place(trial, said):
    assert said in refusal(supported(), trial=trial)


def test_an_audit_knows_its_files_and_where_each_value_is_given(tmp_path):
    (tmp_path / "log.csv").write_text("id,support,radius\nB1,S1,2.5\n")
    data = supported() | {"section_table": [{"path": "log.csv"}]}
    path = write_toml(tmp_path / "project.toml", data)
    audit = rockcheck.check(path)
    assert audit.files == (path, tmp_path / "log.csv")
    key = ("support", "S1", "bolt_length")
    assert audit.source("B1", "bolt_length") == (path, "support.S1.bolt_length", key, "support")
    assert audit.source("A2", "bolt_length").key == ("section", 1, "bolt_length")
    assert audit.source("A2", "cohesion").key == ("defaults", "cohesion")
    cell = (tmp_path / "log.csv", "line 2, column C", None, "section")
    assert audit.source("B1", "radius") == cell
    tried = rockcheck.check(audit, trial={"section": {"B1": {"radius": 3}}})
    assert tried.source("B1", "radius") is None
    assert audit.source("B1", "span") is None


def test_a_value_from_a_workbook_has_its_cell_and_no_key(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Classes"
    for row in (["support", "bolt_length"], ["S1", 3], ["S2", 4]):
        book.active.append(row)
    book.save(tmp_path / "classes.xlsx")
    data = project({"support": "S2"}, support_table=[{"path": "classes.xlsx"}])
    audit = rockcheck.check(write_toml(tmp_path / "project.toml", data))
    file, place, key, _ = audit.source("A1", "bolt_length")
    assert (file, "Classes" in place, "B3" in place, key) == (audit.files[1], True, True, None)


def test_the_columns_hold_every_check_in_order():
    audit = rockcheck.check(supported())
    columns = audit.columns()
    checks = [(one.id, check) for one in audit.sections for check in one.checks]
    assert columns["section"].tolist() == [id for id, _ in checks]
    for name in ("rule", "model", "status", "unit", "message"):
        assert columns[name].tolist() == [getattr(check, name) for _, check in checks]
    expected = np.array([check.utilisation for _, check in checks], dtype=float)
    np.testing.assert_array_equal(columns["utilisation"], expected, strict=True)


def test_size_finds_a_window_where_deeper_is_not_always_safer(tmp_path):
    # 6 (0.4 + 0.05 d⁴)/d² is at most 3 MPa for d from 0.936 to 3.02 m.
    data = beams(tmp_path, {"heap_height": 10})
    [found] = rockcheck.size(data, "beam_depth", 0.5, 5, 0.1, plugins=[chain()]).sections
    assert (found["value"], found["passing"]) == (1.0, ((1.0, 3.0),))


def test_size_gives_no_answer_where_a_source_is_incomplete(tmp_path):
    data = beams(tmp_path, {"heap_height": 1, "beam_span": 2, "beam_depth": 2})
    result = rockcheck.size(data, "heap_height", 40, 70, 5, greatest=True, plugins=[chain()])
    assert result.sections[0]["value"] == 50
    assert "Could not judge 55 m to 70 m." in result.sections[0]["notes"]


def test_risk_follows_a_chain_and_counts_a_collapsed_source_as_a_failure(tmp_path):
    # The stress passes 3 MPa at a height of 11.25 m.
    height = {"distribution": "uniform", "min": 0, "max": 12.5}
    fallen = {"heap_height": 13, "beam_depth": {"mean": 1, "sd": 0.1}}
    data = beams(tmp_path, {"heap_height": height}, fallen)
    scattered, collapsed = rockcheck.risk(data, samples=1000, plugins=[chain()]).sections
    assert scattered["probability"] == pytest.approx(0.1, abs=0.001)
    assert (collapsed["probability"], collapsed["problems"]) == (1, ())


def test_curves_are_given_on_request(tmp_path):
    audit = rockcheck.check(
        beams(tmp_path, {"heap_height": 50, "beam_span": 2}, {}), plugins=[chain()]
    )
    assert audit.curves("A1")["beam"]["beam_moments"].tolist() == [0, 0.5, 0]
    assert b"beam_moments" not in audit.render("json")
    found = json.loads(audit.render("json-curves"))
    assert [one["curves"] for one in found["sections"]] == [
        {"beam": {"beam_moments": [0, 0.5, 0]}},
        {},
    ]
    assert found["units"]["beam_moments"] == "MN*m"
