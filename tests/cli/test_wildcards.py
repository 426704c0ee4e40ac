"""A file's name is taken as it is typed, also where click would expand wildcards: on Windows."""

import os
import sys
from types import SimpleNamespace

import click.core
import pytest

from rockcheck._cli import main, process
from tests.support import project, write_toml


@pytest.fixture
def run_on_windows(tmp_path, monkeypatch):
    """click expands only the process's own arguments, and only where it sees os.name == "nt"."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(process, "_collect_garbage_seldom", lambda: None)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["rockcheck", *arguments])
        return main()

    return run


def test_brackets_in_a_name_do_not_choose_another_project(tmp_path, run_on_windows):
    write_toml(tmp_path / "方案A.toml", project())
    (tmp_path / "方案[A].toml").write_text("not a project", "utf-8")
    assert run_on_windows("check", "方案A.toml") == 0
    assert run_on_windows("check", "方案[A].toml") == 2


@pytest.mark.parametrize("command", [("check", "p.toml"), ("schema",)], ids=["check", "schema"])
def test_brackets_in_a_name_do_not_overwrite_another_file(tmp_path, run_on_windows, command):
    write_toml(tmp_path / "p.toml", project())
    (tmp_path / "report1.json").write_text("signed", "utf-8")
    assert run_on_windows(*command, "-o", "report[1].json") == 0
    assert (tmp_path / "report1.json").read_text("utf-8") == "signed"
    assert (tmp_path / "report[1].json").exists()
