"""What was written against release 2 keeps working. Never edit the files in release-2/."""

import runpy
from pathlib import Path

from tests.support import run

FROZEN = Path(__file__).parent / "release-2"


def test_the_script_prints_what_it_did(capsys):
    runpy.run_path(str(FROZEN / "script.py"))
    assert capsys.readouterr().out == (FROZEN / "script.txt").read_text("utf-8")


def test_the_report_with_curves_and_a_plugin_still_verifies():
    files = FROZEN / "report.json", FROZEN / "project.toml"
    code, out, _ = run("verify", *files, "--plugin", FROZEN / "plugin.py")
    assert code == 0, out
