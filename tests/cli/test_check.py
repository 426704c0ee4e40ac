import json
import os
import subprocess
import sys

import pytest

from tests.support import project, run, run_process, write_toml

FAILING_FORMAT = """
import rockcheck

def render(audit):
    yield b"half"
    raise RuntimeError("disk on fire")

@rockcheck.hookimpl
def rockcheck_report_formats():
    print("chatter")
    return [rockcheck.ReportFormat(name="log", extension=".log", render=render)]
"""


@pytest.fixture
def path(tmp_path):
    return write_toml(tmp_path / "p.toml", project({"id": "隧道", "bolt_length": 1}))


@pytest.mark.parametrize(
    ("section", "code"),
    [({}, 0), ({"bolt_length": 1}, 1), ({"radius": -1}, 2), ({"models": []}, 3)],
)
def test_exit_codes(tmp_path, section, code):
    assert run("check", write_toml(tmp_path / "p.toml", project(section))).code == code


@pytest.mark.parametrize(
    "arguments",
    [
        ["--format", "yaml"],
        ["-o", "report.odt"],
        ["--ruleset", "nope"],
        ["--plugin", "no.py"],
        ["-x"],
    ],
)
def test_a_bad_option_is_refused(path, arguments):
    code, out, err = run("check", path, *arguments)
    assert (code, out) == (2, "")
    assert arguments[-1] in err


def test_several_files_are_written_in_one_run(path):
    first, second = path.parent / "new" / "a.JSON", path.parent / "a.txt"
    code, out, _ = run("check", path, "--format", "json", "-o", first, "-o", second)
    assert code == 1
    assert first.read_text("utf-8") == out
    assert second.read_text("utf-8").startswith("FAIL")


def test_an_output_never_overwrites_an_input_even_by_another_name(path):
    alias = path.with_name("alias.json")
    os.link(path, alias)
    before = path.read_bytes()
    code, _, err = run("check", path, "-o", alias)
    assert (code, alias.read_bytes()) == (2, before)
    assert "is an input" in err


def test_a_failed_write_leaves_every_earlier_report_whole(path, tmp_path):
    plugin = tmp_path / "log.py"
    plugin.write_text(FAILING_FORMAT)
    reports = [tmp_path / "a.json", tmp_path / "a.log"]
    for report in reports:
        report.write_text("earlier")
    code, _, err = run("check", path, "--plugin", plugin, "-o", reports[0], "-o", reports[1])
    assert code == 2
    assert 'plugin "log.py": The log report failed: RuntimeError: disk on fire' in err
    assert [report.read_text() for report in reports] == ["earlier"] * 2
    assert len(list(tmp_path.iterdir())) == 4


def test_what_a_plugin_prints_stays_out_of_the_report(path, tmp_path):
    (tmp_path / "log.py").write_text(FAILING_FORMAT)
    _, out, err = run("check", path, "--plugin", tmp_path / "log.py", "--format", "json")
    assert (json.loads(out)["verdict"], err) == ("fail", "chatter\n")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "gbk"])
def test_a_console_that_is_not_utf8(path, encoding):
    env = {"PYTHONIOENCODING": encoding}
    text = run_process("explain", path, "隧道", env=env)
    assert (text.returncode, text.stderr, text.stdout[:4]) == (1, b"", b"FAIL")
    data = run_process("check", path, "--format", "json", env=env)
    assert json.loads(data.stdout)["sections"][0]["id"] == "隧道"


@pytest.mark.parametrize("format_name", ["text", "json"])
def test_a_closed_pipe_keeps_the_exit_code(tmp_path, format_name):
    path = write_toml(tmp_path / "p.toml", project({"models": []}))
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "rockcheck", "check", path, "--format", format_name]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (3, b"")


def test_help_loads_no_model_and_no_heavy_library():
    script = "import sys; from rockcheck._cli import main; main(['--help']); print(*sys.modules)"
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "Exit codes" in out
    assert not {"numpy", "scipy", "pint", "rich", "flask"} & set(out.split())
    plugins = {name.split(".")[1] for name in out.split() if name.startswith("rockcheck_plugins.")}
    assert plugins == {"workbench"}  # for the summary of its command


@pytest.mark.parametrize(
    ("what", "expected"),
    [
        ("models", "support_pressure=0"),
        ("inputs", "friction_angle"),
        ("rules", "bolting/bolt-length"),
        ("plugins", "model: softening, pressure_tunnel"),
    ],
)
def test_list(what, expected):
    code, out, _ = run("list", what)
    assert (code, expected in out) == (0, True)
