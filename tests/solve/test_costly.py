"""Costly models: each distinct row once, on several cores, whatever becomes of a worker."""

import os
import signal
import subprocess
import sys
import threading
import time

import attrs
import numpy as np
import pytest

import rockcheck
from rockcheck import Figure, Quantity, Series
from rockcheck._base import limits
from rockcheck._solve.solver import Solver
from rockcheck._studies import forecast
from rockcheck.testing import check_model
from tests.extending import kit
from tests.solve.chain import beam, beams, chain, declared, fibre, heap
from tests.support import check_of, project, refusal, run_process, write_toml

# It logs the process of each row that it solves. `squeeze` picks a misdeed.
PLUGIN = """
import functools, os, pathlib, time
import attrs
from rockcheck import Model, Quantity, hookimpl

@attrs.frozen
class Inputs:
    radius = Quantity("m", "Radius", above=0).field()
    squeeze = Quantity("", "Misdeed").field(default=0)

@attrs.frozen
class Results:
    plastic_radius = Quantity("m", "Extent", above=0).field()

@functools.lru_cache
def ratio():
    return 1.25

def solve(given):
    print("solving")
    with open(pathlib.Path(__file__).with_name("log"), "a") as log:
        log.write(f"{os.getpid()}\\n")
    if given.squeeze == 1:
        os._exit(0)
    time.sleep(60 * (given.squeeze == 3))
    return Results(plastic_radius=ratio() * given.radius / (given.squeeze != 2))

@hookimpl
def rockcheck_models():
    options = dict(title="Slow", source="Test", scalar=True, costly=True)
    return [Model(name="slow", inputs=Inputs, results=Results, solve=solve, **options)]
"""


def slow_project(folder, *sections):
    (folder / "slow.py").write_text(PLUGIN)
    data = project(*sections, defaults={"models": ["slow"], "rulesets": ["bolting"]})
    return write_toml(folder / "project.toml", data), "--plugin", folder / "slow.py"


def solvers(folder):
    log = folder / "log"
    return log.read_text().split() if log.exists() else []


def counted(model, calls, **changes):
    def solve(given):
        calls.append(given)
        return model.solve(given)

    return attrs.evolve(model, solve=solve, **changes)


def rows_in(calls, name="heap_load"):
    return sum(getattr(given, name).size for given in calls)


def test_a_distinct_row_is_solved_once_for_checks_reports_trials_and_studies(tmp_path):
    calls = []
    plugins = [chain(heap(), counted(beam(), calls, costly=True), fibre())]
    data = beams(tmp_path, *({"heap_height": n % 3, "beam_depth": 1 + n / 99} for n in range(99)))
    audit = rockcheck.check(data, plugins=plugins)
    cheap = rockcheck.check(data, plugins=[chain()])
    assert [one.results for one in audit.sections] == [one.results for one in cheap.sections]
    audit.render("html")
    rockcheck.size(audit, "beam_depth", 0.5, 3, 0.5)
    assert rows_in(calls) == 3
    rockcheck.sweep(audit, {"heap_height": (0, 4, 1)})
    rockcheck.check(audit, trial={"section": {"A1": {"heap_height": 4}}})
    assert rows_in(calls) == 5


def test_rows_that_share_a_set_up_come_together(tmp_path):
    calls = []
    model = counted(beam(), calls, costly=True, batch_by=["beam_span"])
    sections = ({"heap_height": n / 10, "beam_span": 2 + n % 3} for n in range(120))
    rockcheck.check(beams(tmp_path, *sections), plugins=[chain(heap(), model, fibre())], jobs=1)
    spans = [set(given.beam_span) for given in calls]
    assert spans == [{2}] * 10 + [{3}] * 10 + [{4}] * 10


def test_identical_sections_share_the_points_of_their_plots():
    calls = []
    model = counted(kit.model(), calls)

    def figure(drawn, _):
        moved = drawn(radius=2, support_pressure=np.arange(36.0)).wall_displacement
        return Figure(title="Own", x_label="", y_label="", series=[Series("u", moved, moved)])

    data = project(*[{}] * 20, defaults={"models": ["firm_ground"], "in_situ_stress": None})
    data["defaults"]["rulesets"] = ["bolting"]
    audit = rockcheck.check(data, plugins=[kit.plugin(models=[model], figures=[figure])])
    assert b"Own" in audit.render("html")
    assert [given.radius.size for given in calls].count(36) == 1

    calls.clear()
    costly = kit.plugin(models=[attrs.evolve(model, costly=True)], figures=[figure])
    page = rockcheck.check(data, plugins=[costly]).render("html")
    assert page.count(b"a plot may not solve firm_ground") == page.count(b"A plot of") > 0
    assert rows_in(calls, "radius") == 1


def test_workers_change_no_result_and_print_nothing_into_a_report(tmp_path):
    arguments = slow_project(tmp_path, *({"radius": 2 + n / 9} for n in range(9)), {"squeeze": 2})
    alone = run_process("check", *arguments, "--format", "json", "--jobs", 1)
    [main] = set(solvers(tmp_path))
    shared = run_process("check", *arguments, "--format", "json", "--jobs", 2)
    assert (shared.returncode, shared.stdout) == (alone.returncode, alone.stdout)
    assert b"ZeroDivisionError" in shared.stdout
    assert len(solvers(tmp_path)) == 20 and main not in solvers(tmp_path)[10:]


def test_little_work_starts_no_worker(tmp_path):
    path, _, plugin = slow_project(tmp_path, {"radius": 2}, {"radius": 3})
    rockcheck.check(path, plugins=[plugin])
    assert solvers(tmp_path) == [str(os.getpid())] * 2


@pytest.mark.slow
def test_a_worker_that_dies_costs_only_its_own_row(tmp_path):
    path, _, plugin = slow_project(tmp_path, {"radius": 2}, {"squeeze": 1}, {"radius": 2.1})
    audit = rockcheck.check(path, plugins=[plugin], jobs=2)
    checks = [check_of(audit, "bolting/bolt-length", n) for n in range(3)]
    assert [one.status for one in checks] == ["pass", "error", "pass"]
    assert "the process that solved it died" in checks[1].message


def test_a_model_that_cannot_be_sent_to_a_worker_is_solved_here(tmp_path):
    lock, model = threading.Lock(), beam()
    locked = attrs.evolve(model, costly=True, solve=lambda given: lock and model.solve(given))
    data = beams(tmp_path, {"heap_height": 1}, {"heap_height": 2})
    assert rockcheck.check(data, plugins=[chain(heap(), locked, fibre())], jobs=2).verdict == "pass"


@pytest.mark.slow
def test_a_script_with_its_own_model_needs_no_main_guard(tmp_path):
    path, _, plugin = slow_project(tmp_path, {"radius": 2}, {"radius": 2.1})
    script = f"""{PLUGIN.replace("@functools.lru_cache", "")}
import sys, rockcheck
audit = rockcheck.check({str(path)!r}, plugins=[sys.modules[__name__]], jobs=2)
print(os.getpid(), audit.summary["error"], audit.sections[0].results["slow"]["plastic_radius"])
"""
    plugin.write_text(script, "utf-8")
    ran = subprocess.run([sys.executable, plugin], capture_output=True, text=True, timeout=120)
    main, *found = ran.stdout.split()
    assert found == ["0", "2.5"]
    assert len(solvers(tmp_path)) == 2 and main not in solvers(tmp_path)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="It sends a POSIX signal.")
def test_ctrl_c_ends_the_workers_too(tmp_path):
    arguments = slow_project(tmp_path, {"squeeze": 3}, {"squeeze": 3, "radius": 3})
    command = [sys.executable, "-m", "rockcheck", "check", *map(str, arguments), "--jobs", "2"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while len(solvers(tmp_path)) < 2 and process.poll() is None:
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate(timeout=30)[1]
    assert (process.returncode, b"Traceback" in said) == (130, False)
    for worker in solvers(tmp_path):
        with pytest.raises(ProcessLookupError):
            os.kill(int(worker), 0)


@pytest.mark.slow
def test_workers_end_when_their_parent_is_killed(tmp_path):
    arguments = slow_project(tmp_path, {"squeeze": 3}, {"squeeze": 3, "radius": 3})
    command = [sys.executable, "-m", "rockcheck", "check", *map(str, arguments), "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        while len(solvers(tmp_path)) < 2 and process.poll() is None:
            time.sleep(0.05)
        process.kill()
        # The workers hold the pipe too, so it closes only when they have all ended.
        process.communicate(timeout=20)
    assert len(set(solvers(tmp_path)) - {str(process.pid)}) == 2


def test_too_many_distinct_rows_are_refused_before_they_are_solved(tmp_path, monkeypatch):
    calls = []
    plugins = [chain(heap(), counted(beam(), calls, costly=True), fibre())]
    monkeypatch.setattr(limits, "COSTLY_ROWS", 4)
    data = beams(tmp_path, *({"heap_height": n} for n in range(5)))
    assert "5 different solutions (limit 4)" in refusal(data, plugins=plugins)
    assert not calls
    with pytest.raises(rockcheck.InputError, match="9 different solutions"):
        rockcheck.sweep(
            beams(tmp_path, {"heap_height": 1}), {"heap_height": (1, 9, 1)}, plugins=plugins
        )
    assert rows_in(calls) == 1


def test_a_long_study_says_so_before_it_starts(tmp_path, monkeypatch):
    calls = []
    plugins = [chain(heap(), counted(beam(), calls, costly=True), fibre())]
    monkeypatch.setattr(
        Solver, "seconds_for", lambda self, model, rows: rows * forecast._LONG_SECONDS
    )
    data = beams(tmp_path, {"heap_height": 1})
    with pytest.warns(UserWarning, match="may take about 30 minutes"):
        rockcheck.size(data, "heap_height", 1, 3, 1, plugins=plugins)


def test_conformance_spares_a_costly_model():
    calls = []
    number = Quantity("", "")
    model = declared("double", {"x": number.field()}, {"y": number.field()}, lambda g: {"y": g.x})
    check_model(counted(model, calls, costly=True))
    assert rows_in(calls, "x") <= 20


def test_an_earlier_audit_spares_its_rows_and_does_not_count_towards_the_limit(
    tmp_path, monkeypatch
):
    calls, audit = [], None
    plugins = [chain(heap(), counted(beam(), calls, costly=True), fibre())]
    monkeypatch.setattr(limits, "COSTLY_ROWS", 3)
    for edited in range(2, 9):
        data = beams(tmp_path, {"heap_height": 1}, {"heap_height": edited})
        audit = rockcheck.check(data, plugins=plugins, reuse=audit)
        assert audit.sections[1].results["beam"]["beam_moment"] == pytest.approx(0.04 * edited)
    assert rows_in(calls) == 8


def test_a_row_that_failed_is_tried_again_by_the_next_check(tmp_path):
    faults, model = [MemoryError()], beam()

    def solve(given):
        if faults:
            raise faults.pop()
        return model.solve(given)

    plugins = [chain(heap(), attrs.evolve(model, costly=True, solve=solve), fibre())]
    first = rockcheck.check(beams(tmp_path, {"heap_height": 1}), plugins=plugins)
    assert (first.verdict, rockcheck.check(first).verdict) == ("incomplete", "pass")
