"""Commands that plugins add."""

import pytest

from rockcheck._base.language import reading
from tests.language.test_messages import Marked
from tests.support import run, run_process

COMMAND = """
import click
from rockcheck import hookimpl

@click.command()
@click.argument("name")
def greet(name):
    print("Hello", name)
    return 1

@hookimpl
def rockcheck_commands():
    return [greet]
"""


@pytest.fixture
def installed(tmp_path):
    def install(entry_points, **modules):
        info = tmp_path / "firm-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Metadata-Version: 2.1\nName: firm\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(entry_points)
        for name, source in modules.items():
            (tmp_path / f"{name}.py").write_text(source)
        return lambda *arguments, **env: run_process(
            *arguments, env={"PYTHONPATH": str(tmp_path), **env}, text=True
        )

    return install


def test_a_command_runs_and_a_broken_one_stops_only_itself(installed):
    entries = (
        "[rockcheck.commands]\ngreet = firm_greet\nbroken = firm_broken\ncheck = firm_broken\n"
    )
    run = installed(entries, firm_greet=COMMAND, firm_broken="import sys; sys.exit(0)")
    ran = run("greet", "Li")
    assert (ran.returncode, ran.stdout) == (1, "Hello Li\n")
    ran = run("broken")
    assert (ran.returncode, "The command broken of firm failed to load" in ran.stderr) == (2, True)
    assert "Audit every section" in run("check", "--help").stdout
    ran = run("--help", PYTHONPROFILEIMPORTTIME="1")
    assert (ran.returncode, ran.stdout.count("From the plugin firm.")) == (0, 2)
    assert "numpy" not in ran.stderr and "firm_" not in ran.stderr


def test_an_ordinary_plugin_may_have_a_command_too(installed):
    run = installed("[rockcheck]\nfirm = firm_greet\n", firm_greet=COMMAND)
    assert run("greet", "Li").stdout == "Hello Li\n"
    assert "failed" not in run("list", "plugins").stderr
    assert "No such command" in run("gret").stderr


@pytest.mark.parametrize(
    ("arguments", "marked"),
    [((), ["<Check every section", "<Estimate the"]), (("risk",), ["<Estimate", "<Fixes the"])],
)
def test_help_is_in_the_readers_language(arguments, marked):
    with reading(Marked()):
        _, shown, _ = run(*arguments, "--help")
    assert [text for text in marked if text not in shown] == []
    assert "<" not in run(*arguments, "--help")[1]
