"""What Windows does to files and consoles, mocked."""

import codecs
import ctypes
import io
import json
import os
import re
import shutil
import subprocess
import sys
import types
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

import rockcheck
from rockcheck._cli import main
from tests.review.support import first_release, verify_edited
from tests.support import ROOT, project, refusal, run, write_toml

SECTIONS = [{"id": "洞口段"}, {"id": "断层1", "bolt_length": 1}, {"id": "Süd φ"}]
DATA = project(*SECTIONS, project={"name": "翔安隧道", "description": "1 − sin φ"})


def with_crlf(path, mark=b""):
    path.write_bytes(mark + path.read_bytes().replace(b"\n", b"\r\n"))


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_line_ends_and_a_mark_do_not_change_what_a_file_is(tmp_path, mark):
    report, path = first_release(tmp_path)
    plain = {file: file.read_bytes() for file in tmp_path.iterdir() if file.is_file()}
    for file in plain:
        with_crlf(file, mark)
    assert rockcheck.verify(report, path).differences == ()
    rockcheck.check(path).write(tmp_path / "new.json")
    for file, content in plain.items():
        file.write_bytes(content)
    assert rockcheck.verify(tmp_path / "new.json", path).outcome == "verified"


def test_a_file_of_mixed_line_ends_may_be_made_regular(tmp_path):
    path, report = write_toml(tmp_path / "p.toml", DATA), tmp_path / "report.json"
    regular = path.read_bytes()
    path.write_bytes(regular.replace(b"\n", b"\r\n", 1))
    rockcheck.check(path).write(report)
    path.write_bytes(regular.replace(b"\n", b"\r\n"))
    assert rockcheck.verify(report, path).outcome == "verified"


def test_a_plugin_file_may_change_its_line_ends_but_not_its_code(tmp_path):
    first_release(tmp_path)
    report, plugin = tmp_path / "new.json", tmp_path / "plugin.py"
    path = write_toml(tmp_path / "p.toml", project())
    rockcheck.check(path, plugins=[plugin]).write(report)
    with_crlf(plugin)
    assert rockcheck.verify(report, path, plugins=[plugin]).outcome == "verified"
    plugin.write_bytes(plugin.read_bytes() + b"# note")
    assert rockcheck.verify(report, path, plugins=[plugin]).outcome == "differs"


def test_a_project_with_no_name_may_be_renamed_but_not_its_report(tmp_path):
    path, report = write_toml(tmp_path / "adit.toml", project()), tmp_path / "report.json"
    rockcheck.check(path).write(report)
    files = report, path.rename(tmp_path / "shaft.toml")
    assert rockcheck.verify(*files).outcome == "verified"
    assert verify_edited(files, lambda r: r["project"].update(name="portal")).outcome == "differs"


def _as_windows_decodes(error):
    """A gap in a single-byte code page is a control character; a bad pair is a question mark."""
    if error.encoding == "charmap":
        return chr(error.object[error.start]), error.end
    if error.object[error.start] == 0x80:
        return "€", error.start + 1
    return "?", min(error.start + 2, len(error.object))


codecs.register_error("as-windows", _as_windows_decodes)


def redirect(report, page, errors="as-windows"):
    """As `> report.json` in Windows PowerShell."""
    lines = (line.decode(page, errors) for line in report.read_bytes().splitlines())
    report.write_bytes("".join(f"{line}\r\n" for line in lines).encode("utf-16"))


@pytest.mark.parametrize(
    "console", [("utf-8",), ("cp437",), ("cp850",), ("cp1252",), ("gbk",), ("gbk", "replace")]
)
def test_a_report_that_powershell_redirected_verifies(tmp_path, console):
    path, report = write_toml(tmp_path / "p.toml", DATA), tmp_path / "report.json"
    rockcheck.check(path).write(report)
    written = report.read_bytes()
    redirect(report, *console)
    assert rockcheck.verify(report, path).differences == ()
    for before, after in (
        (b'"bolt_length":1.0', b'"bolt_length":1.1'),
        ("洞".encode(), "出".encode()),
    ):
        report.write_bytes(written.replace(before, after))
        redirect(report, *console)
        assert rockcheck.verify(report, path).outcome == "differs"


def test_a_redirected_report_is_the_same_to_diff(tmp_path):
    rockcheck.check(DATA).write(tmp_path / "new.json")
    redirect(Path(shutil.copy(tmp_path / "new.json", tmp_path / "old.json")), "cp437")
    assert rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json").changes == ()


@pytest.mark.parametrize("escapes_work", [True, False])
def test_command_prompt_gets_colour_only_once_it_takes_escapes(tmp_path, monkeypatch, escapes_work):
    class Console(io.StringIO):
        def isatty(self):
            return True

        def fileno(self):
            return 1

    def set_mode(handle, mode):
        modes.append(mode)
        return escapes_work

    modes, console = [], Console()
    path = write_toml(tmp_path / "p.toml", project())
    run("check", path)  # so that no library is first imported on a pretended Windows
    kernel = types.SimpleNamespace(GetConsoleMode=lambda *_: True, SetConsoleMode=set_mode)
    windows = types.SimpleNamespace(platform="win32", stdout=console, stderr=sys.stderr)
    monkeypatch.setattr(ctypes, "windll", types.SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", types.SimpleNamespace(get_osfhandle=int))
    monkeypatch.setattr("rockcheck._cli.process.sys", windows)
    monkeypatch.delenv("NO_COLOR", raising=False)
    main(["check", str(path), "--format", "text"])
    assert "A1" in console.getvalue()
    assert (modes, "\x1b[" in console.getvalue()) == ([4], escapes_work)


@pytest.mark.parametrize("written", [r"data\new.csv", r"data\tables.csv", r"C:\Users\me.csv"])
def test_a_backslash_in_a_path_gets_a_hint(tmp_path, written):
    path = tmp_path / "p.toml"
    path.write_text(f'format = 1\n[[section_table]]\npath = "{written}"\n')
    assert "Write paths with / in place of \\." in refusal(path)
    assert written in refusal(path)


def test_toml_1_1_is_read(tmp_path):
    """tomli reads it from 2.4 on. On the lowest versions, this holds pyproject.toml to that."""
    path = write_toml(tmp_path / "p.toml", project())
    path.write_text(path.read_text() + 'project = {\n  name = "\\x41dit",\n}\n')
    assert rockcheck.check(path).record["project"]["name"] == "Adit"


def test_the_schema_takes_infinity_as_taplo_passes_it():
    """JSON has no infinity, so Taplo hands the schema a null."""
    schema = Draft7Validator(json.loads(run("schema").out))
    assert schema.is_valid(project({"softening_alpha": None}))
    assert not schema.is_valid(project({"radius": None}))


@pytest.mark.skipif(sys.platform != "linux", reason="Only here may a name be any bytes")
def test_a_file_name_that_is_not_utf_8_is_spelt_out(tmp_path):
    name = os.fsdecode("隧道".encode("gbk"))
    path, report = write_toml(tmp_path / f"{name}.toml", project()), tmp_path / "report.json"
    plugin = tmp_path / f"{name}.py"
    plugin.write_text("import rockcheck\n@rockcheck.hookimpl\ndef rockcheck_models(): return []\n")
    others = [f"-o{tmp_path / name}.{kind}" for kind in ("html", "xlsx", "md", "xml", "csv")]
    assert run("check", path, "--plugin", plugin, "-o", report, *others).code == 0
    assert "\\udc" in json.loads(report.read_bytes())["provenance"]["files"][0]["path"]
    assert run("verify", report, path, "--plugin", plugin).code == 0


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("bash"), reason="The example is for bash")
@pytest.mark.parametrize("base", [None, project({}, {})], ids=["no project", "more sections"])
def test_the_documented_ci_job_audits_and_compares_a_revision(tmp_path, base):
    for name, data in (("old", base), ("new", project())):
        (tmp_path / name).mkdir()
        if data:
            write_toml(tmp_path / name / "project.toml", data)
    page = (ROOT / "docs" / "review.md").read_text("utf-8")
    steps = re.findall(r"(?m)^ {8}run: [|>]?((?:.*\n)(?: {10}.*\n)*)", page)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "GITHUB_STEP_SUMMARY": "summary.md"}
    ran = [subprocess.run(["bash", "-ec", step], cwd=tmp_path, env=env) for step in steps]
    assert [one.returncode for one in ran] == [0, 0, 1 if base else 0]
