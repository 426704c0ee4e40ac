"""Curves that are too many to keep, and running out of memory or of temporary room."""

import datetime
import errno
import os
import subprocess
import sys
import tempfile

import numpy as np
import orjson
import pytest

import rockcheck
from rockcheck import Quantity
from rockcheck._base import limits
from rockcheck._declare import model
from rockcheck._declare.curves import Dropped
from tests.extending.kit import plugin
from tests.lining.support import project_of
from tests.solve.chain import beam, beams, declared, fibre, heap
from tests.support import ROOT, run

TWO_TUBE = ROOT / "projects" / "two-tube" / "project.toml"
DATE = datetime.date(2027, 1, 4)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="It sets limits that Linux enforces.")


def keep_no_curves(monkeypatch):
    monkeypatch.setattr(limits, "KEPT_CURVE_BYTES", 0)
    monkeypatch.setattr(model, "_BLOCK_WITH_CURVES", 3)


def kept_points(audit):
    curves = (one for run in audit._overview.judgement.runs for one in run.curves.values())
    tables = (table for one in curves for table in one._tables if not isinstance(table, Dropped))
    return sum(np.count_nonzero(~np.isnan(table)) for table in tables)


def test_reports_are_the_same_whether_curves_are_kept_or_solved_again(monkeypatch):
    project = project_of(
        {},
        {"overburden": 4, "max_overburden": 50, "load_share": 1, "water_head": 2},
        {"models": ["rock_load"], "rulesets": []},
        {"shape": "open", "external_water_pressure": 0.1},
        {"shape": "open", "rebar_diameter": 0},
        {"models": ["rock_load", "lining"], "rulesets": [], "lining_thickness": 0.4},
        {"design_rrc": 0},
    )
    kept = rockcheck.check(project, date=DATE)
    keep_no_curves(monkeypatch)
    dropped = rockcheck.check(project, date=DATE)
    assert kept_points(dropped) == 0 < kept_points(kept)
    for name in ("json-curves", "html"):
        assert dropped.render(name) == kept.render(name)
    for name in ("A6", "A2", "A5"):
        np.testing.assert_equal(dropped.curves(name), kept.curves(name))


def test_a_report_with_curves_verifies_where_none_are_kept(tmp_path, monkeypatch):
    report = tmp_path / "report.curves.json"
    rockcheck.check(TWO_TUBE).write(report)
    assert "node_state" in orjson.loads(report.read_bytes())["sections"][0]["curves"]["lining"]
    keep_no_curves(monkeypatch)
    assert rockcheck.verify(report, TWO_TUBE).outcome == "verified"


def test_a_third_partys_models_get_dropped_curves_and_their_bounds_still_hold(
    tmp_path, monkeypatch
):
    bounded = Quantity("MN*m", "Moments along the beam", kind="curve", at_most=1)
    strict = declared(
        "strict",
        {"beam_moments": bounded.field()},
        {"beam_points": Quantity("", "Number of points").field()},
        lambda given: {"beam_points": np.sum(~np.isnan(given.beam_moments), axis=1)},
    )
    spans = [2, 8, 4, 30, 3, 5, 6]
    data = beams(tmp_path, *({"heap_height": 1, "beam_span": span} for span in spans))
    data["defaults"]["models"] = [*data["defaults"]["models"], "strict"]
    plugins = [plugin(models=[heap(), beam(), fibre(), strict])]
    kept = rockcheck.check(data, plugins=plugins, date=DATE)
    keep_no_curves(monkeypatch)
    dropped = rockcheck.check(data, plugins=plugins, date=DATE)
    assert dropped.render("json-curves") == kept.render("json-curves")
    points = [one.results["strict"].get("beam_points") for one in dropped.sections]
    assert points == [3, 9, 5, None, 4, 6, 7]


def test_a_run_with_too_little_memory_to_spare_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "SPARE_MEMORY_BYTES", 2**60)
    code, out, said = run("check", TWO_TUBE)
    assert (code, out) == (2, "")
    assert "Out of memory" in said


def limited(name, most, *arguments, **options):
    import resource

    def limit():
        resource.setrlimit(getattr(resource, name), (most, most))

    command = [sys.executable, "-m", "rockcheck", *map(str, arguments)]
    return subprocess.run(
        command, preexec_fn=limit, capture_output=True, text=True, timeout=60, **options
    )


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("megabytes", [100, 180, 250, 300])
def test_under_a_cap_on_memory_it_neither_hangs_nor_crashes(megabytes):
    ran = limited("RLIMIT_AS", megabytes * 10**6, "check", TWO_TUBE)
    assert (ran.returncode, ran.stdout) == (2, "")
    assert "Out of memory" in ran.stderr


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("room", [1000, 30_000])
def test_a_temporary_folder_with_no_room_is_refused_and_left_empty(tmp_path, room):
    folder = tmp_path / "temporary"
    folder.mkdir()
    environment = os.environ | {"TMPDIR": str(folder), "PYTHONDONTWRITEBYTECODE": "1"}
    ran = limited(
        "RLIMIT_FSIZE", room, "check", TWO_TUBE, "-o", tmp_path / "a.xlsx", env=environment
    )
    assert ran.returncode == 2
    assert f"{folder}: Cannot write to the temporary folder" in ran.stderr
    assert "Traceback" not in ran.stderr
    assert list(tmp_path.rglob("*")) == [folder]


def test_a_full_temporary_folder_is_refused_when_a_report_is_copied_to_it(tmp_path, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    report = tmp_path / "report.json"
    report.write_bytes(rockcheck.check(project_of({})).render("json").replace(b"\n", b"\r\n"))
    monkeypatch.setattr(tempfile.SpooledTemporaryFile, "write", full)
    code, _, said = run("diff", report, report)
    assert code == 2
    assert "Cannot write to the temporary folder (No space left on device)" in said
