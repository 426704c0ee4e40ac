import csv
import io
import signal
import sys

import pytest

from rockcheck._cli import solving
from rockcheck._solve.progress import Progress
from rockcheck._solve.solver import Solver
from rockcheck._studies.axis import read_axis
from rockcheck._studies.rank import rank
from rockcheck._studies.report.rank import rank_report
from rockcheck._studies.report.risk import risk_report
from rockcheck._studies.report.size import size_report
from rockcheck._studies.report.sweep import sweep_report
from rockcheck._studies.risk.simulation import simulate
from rockcheck._studies.size.search import size
from rockcheck._studies.sweep import sweep
from tests.studies.support import (
    NEIGHBOURS,
    as_json,
    plugin,
    refused,
    report,
    run_on,
    study_of,
    vary,
)
from tests.support import project, write_ruleset

BOLTS = vary("bolt_length", 1, 4, 1)
UNCERTAIN = {"cohesion": {"mean": 2.9, "cov": 0.1}}
COMMANDS = {
    "size": ("size", BOLTS),
    "sweep": ("sweep", BOLTS),
    "rank": ("sweep", ("--rank",)),
    "risk": ("risk", ("--samples", 100, "--target-probability", 0.1)),
}
each_study = pytest.mark.parametrize(
    ("command", "arguments"), COMMANDS.values(), ids=list(COMMANDS)
)


def written_to(files):
    return [word for path in files for word in ("-o", path)]


def bolts(study):
    return read_axis(study.project, "bolt_length", "0", "4", "1")


@pytest.mark.parametrize("neighbours", [False, True])
@pytest.mark.parametrize(
    "perform",
    [
        lambda study: size_report(size(study, bolts(study))),
        lambda study: sweep_report(sweep(study, [bolts(study)])),
        lambda study: rank_report(rank(study, 0.1)),
        lambda study: risk_report(simulate(study, 12, 3, 0.5)),
    ],
    ids=list(COMMANDS),
)
def test_results_do_not_depend_on_the_chunk_size(tmp_path, perform, neighbours):
    plugins = [plugin(tmp_path, NEIGHBOURS.format(name="bolt_length"))] * neighbours
    data = project(
        {"cases": ["dry", "EN1997-M2"], "bolt_length": 1.6},
        {"models": ["mohr_coulomb", "usc"], "friction_angle": {"mean": 30, "sd": 9}},
        {"outer_radius": {"distribution": "uniform", "min": 1, "max": 9}},
        defaults={**UNCERTAIN, "rulesets": ["ground", "bolting", *["along"] * neighbours]},
        case={"dry": {}},
    )
    done = []
    whole = as_json(perform(study_of(data, plugins)))
    solver = Solver(progress=Progress(done.append))
    assert as_json(perform(study_of(data, plugins, rows_at_once=5, solver=solver))) == whole
    assert (len(set(done)) > 2, done[-1]) == (True, pytest.approx(1))


@each_study
def test_every_format_keeps_users_text_as_text(tmp_path, command, arguments):
    name = "=<b>[red]\x1b[2J"
    data = project(
        {"id": name, "support": name, "cases": [name]},
        defaults=UNCERTAIN,
        support={name: {}},
        case={name: {}},
        project={"name": name},
    )
    files = [tmp_path / f"study.{ending}" for ending in ("html", "csv", "txt")]
    ran = run_on(tmp_path, command, data, *arguments, *written_to(files))
    page, table, text = (path.read_text("utf-8-sig") for path in files)
    assert (ran.code, ran.out) == (0, text)
    assert "=<b>[red]\\x1b[2J" in text
    assert "<svg" in page and "&lt;b&gt;" in page and "<b>" not in page
    rows = list(csv.reader(io.StringIO(table)))
    assert rows[1][0].startswith("'=") and len(set(map(len, rows))) == 1


@each_study
def test_the_hazards_left_out_come_before_the_results(tmp_path, command, arguments):
    out = run_on(tmp_path, command, project(defaults=UNCERTAIN), *arguments).out
    assert any("Hazards not checked: " in line for line in out.splitlines()[:8])


@each_study
def test_departures_cautions_and_provenance_are_carried(tmp_path, command, arguments):
    data = project(
        {**UNCERTAIN, "unit_weight": 45},
        {"modulus": 1},
        parameters={"bolting": {"anchorage": "1 m"}},
        exclusion=[{"rule": "bolting/bolts-needed", "reason": "Segmental lining"}],
    )
    rules = write_ruleset(tmp_path, {"value": "radius", "max": 9})
    files = [tmp_path / "study.txt", tmp_path / "study.html"]
    arguments = (*arguments, "--section", "A1", "--ruleset", rules, *written_to(files))
    found = report(tmp_path, command, data, *arguments)
    assert (found["code"], [section["id"] for section in found["sections"]]) == (0, ["A1"])
    assert found["overrides"] and found["exclusions"] and "firm/r1" in found["rules"]
    digest = found["provenance"]["files"][0]["sha256"]
    for out in (path.read_text("utf-8") for path in files):
        for said in (
            "1 of 2 sections",
            "anchorage = 1 m",
            "Segmental",
            "outside its usual range",
            digest,
        ):
            assert said in out


@each_study
@pytest.mark.parametrize(
    "source",
    [
        "raise ImportError('gone')",
        NEIGHBOURS.format(name="bolt_length").replace("max=1.0", "max=1 / 0"),
    ],
    ids=["on loading", "on judging"],
)
def test_a_plugins_fault_never_passes(tmp_path, command, arguments, source):
    rulesets = ["ground", "bolting", *["along"] * ("jump" in source)]
    data = project({**UNCERTAIN, "rulesets": rulesets})
    files = [tmp_path / f"study.{ending}" for ending in ("html", "csv", "txt")]
    ran = run_on(
        tmp_path,
        command,
        data,
        *arguments,
        "--plugin",
        plugin(tmp_path, source),
        *written_to(files),
    )
    assert ran.code == 3
    assert all("extra" in path.read_text("utf-8") for path in files)


@pytest.mark.parametrize(
    ("command", "arguments", "said"),
    [
        ("size", vary("bolt_lenght", 1, 2, 1), 'Did you mean "bolt_length"'),
        ("size", vary("plastic_radius", 1, 2, 1), "is a result"),
        ("size", vary("rock_class", 1, 2, 1), "is not a number"),
        ("size", vary("bolt_length", -1, 2, 1), "--from: -1 m is impossible"),
        ("size", vary("friction_angle", 10, 90, 1), "--to: 90 deg is impossible"),
        ("size", vary("bolt_length", "1 MPa", 2, 1), "--from"),
        ("size", vary("bolt_length", "nan", 2, 1), "is not a number"),
        ("size", vary("bolt_length", 1, 2, "inf"), "must be finite"),
        ("size", vary("bolt_length", 1, 2, 0), "must be above 0"),
        ("size", vary("bolt_length", 1, 2, "0,5"), "decimal point"),
        ("size", vary("bolt_length", 2, 1, 1), "Swap them"),
        ("size", vary("bolt_length", 0, "1e300", "1e-300"), "more than 10,000 values"),
        ("size", BOLTS + vary("radius", 1, 2, 1), "Vary one input"),
        ("size", (*BOLTS, "--section", "A9"), 'no section "A9"'),
        ("size", (*BOLTS, "-o", "study.pdf"), "no such format"),
        ("sweep", (), "or --rank"),
        ("sweep", BOLTS[:4], "for each --vary"),
        ("sweep", BOLTS + BOLTS, "two different"),
        ("sweep", (*BOLTS, "--rule", "x"), "go with --rank"),
        ("sweep", vary("radius", 1, 2, 0.001) + vary("usc_b", 0, 1, 0.001), "limit 100,000"),
        ("sweep", ("--rank", "--rule", "ground/strain"), 'Did you mean "ground/wall-strain"'),
        ("sweep", ("--rank", "--change", 100), "below 100"),
        ("risk", ("--samples", 0), "from 1 to 5,000,000"),
        ("risk", ("--samples", 10**12), "from 1 to 5,000,000"),
        ("risk", ("--seed", -1), "from 0"),
        ("risk", ("--case", "wet"), 'no case "wet"'),
        ("risk", ("--target-probability", "nan"), "below 1"),
        ("risk", ("--target-probability", 0.1, "--target-beta", 3), "not both"),
    ],
)
def test_bad_options_are_refused(tmp_path, command, arguments, said):
    assert said in refused(tmp_path, command, project(UNCERTAIN), *arguments)


@pytest.mark.parametrize(
    ("command", "arguments"),
    [("size", vary("bolt_length", 0, 9, 0.001)), ("risk", ("--samples", 5_000_000))],
)
def test_too_many_trials_are_refused_before_any_is_made(tmp_path, command, arguments):
    data = project(*[{}] * 2500, defaults=UNCERTAIN)
    assert "--section" in refused(tmp_path, command, data, *arguments)


def test_a_section_that_lacks_the_chosen_case_is_not_dropped_in_silence(tmp_path):
    data = project({"cases": ["wet"]}, {}, defaults=UNCERTAIN, case={"wet": {}})
    arguments = ("--samples", 9, "--case", "wet")
    assert "1 of 2 sections in wet only" in run_on(tmp_path, "risk", data, *arguments).out
    assert "A2 has no such case" in refused(tmp_path, "risk", data, *arguments, "--section", "A2")


def test_an_output_never_replaces_an_input(tmp_path):
    (tmp_path / "project.json").symlink_to(tmp_path / "project.toml")
    assert "an input" in refused(
        tmp_path, "size", project(), *BOLTS, "-o", tmp_path / "project.json"
    )


def test_ctrl_c_leaves_the_earlier_report(tmp_path):
    stop = (
        f"__import__('signal').raise_signal({signal.SIGINT.value}) if bolt_length[0] == 2 else 1.0"
    )
    extra = plugin(tmp_path, NEIGHBOURS.format(name="bolt_length").replace("1.0", stop))
    (tmp_path / "size.json").write_text("earlier")
    arguments = (*BOLTS, "--plugin", extra, "-o", tmp_path / "size.json")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        ran = run_on(tmp_path, "size", project({"rulesets": ["along"]}), *arguments)
    finally:
        signal.signal(signal.SIGINT, before)
    assert (ran.code, ran.out, ran.err.strip()) == (130, "", "Interrupted.")
    assert (tmp_path / "size.json").read_text() == "earlier"
    assert not list(tmp_path.glob("*.tmp"))


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, capsys, terminal):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(solving, "_QUIET_SECONDS", 0)
    with solving.progress_bar() as show:
        show(0.5)
    assert ("50%" in stream.getvalue(), capsys.readouterr().out) == (terminal, "")
