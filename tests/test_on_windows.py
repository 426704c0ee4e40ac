"""What only a real Windows shows. `.ci/windows` runs these under Wine."""

import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.support import ROOT, run_process
from tests.workbench.support import news_from, served, until

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="It needs Windows.")


@pytest.fixture
def tunnel(tmp_path):
    return shutil.copytree(ROOT / "projects/highway", tmp_path / "青山 隧道[初设]")


@contextmanager
def held_open(path):
    """By another process, as a viewer holds the report that it shows."""
    hold = "import sys; file = open(sys.argv[1], 'rb'); print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold, path], **pipes) as holder:
        holder.stdout.readline()
        yield


@pytest.mark.parametrize("suffix", ["html", "pdf", "xlsx", "json"])
def test_a_report_is_written_under_a_chinese_name(tunnel, suffix):
    report = tunnel / f"计算书.{suffix}"
    done = run_process("check", tunnel / "project.toml", "--lang", "zh", "-o", report)
    assert (done.returncode, report.stat().st_size > 1000) == (0, True)


def test_no_report_is_replaced_while_one_is_held_open(tunnel):
    reports = [tunnel / "计算书.json", tunnel / "计算书.html"]
    for report in reports:
        report.write_text("issued")
    with held_open(reports[1]):
        done = run_process("check", tunnel / "project.toml", "-o", reports[0], "-o", reports[1])
    assert (done.returncode, b"Close it if it is open" in done.stderr) == (2, True)
    assert [report.read_text() for report in reports] == ["issued", "issued"]


def test_the_workbench_audits_a_project_that_is_held_open(tunnel):
    with held_open(tunnel / "project.toml"), served(tunnel) as (_, address):
        until(lambda: news_from(address)["key"].startswith("current"))
        assert news_from(address)["task"] is None
