"""Running a study on a small project."""

import datetime
import json

import attrs

from rockcheck._pipeline import open_project
from rockcheck._plugins.catalog import load_catalog
from rockcheck._studies.report.formats import RENDERERS
from rockcheck._studies.study import open_study
from tests.support import run, write_toml

# Bolts may differ by at most 1 m from those of the section before.
NEIGHBOURS = """
import numpy as np
from rockcheck import Criterion, Measure, hookimpl

def jump({name}):
    return Measure(np.abs(np.diff({name}, prepend={name}[:1])), max=1.0)

@hookimpl
def rockcheck_criteria():
    return [Criterion(ruleset="along", id="jump", title="Jump", source="Test", check=jump)]
"""


def plugin(folder, source):
    path = folder / "extra.py"
    path.write_text(source, "utf-8")
    return path


def vary(name, start, stop, step):
    return ("--vary", name, "--from", start, "--to", stop, "--step", step)


def run_on(folder, command, data, *arguments):
    return run(command, write_toml(folder / "project.toml", data), *arguments)


def report(folder, command, data, *arguments):
    """The JSON report, with the exit code under "code"."""
    ran = run_on(folder, command, data, "--format", "json", *arguments)
    assert ran.out, ran.err
    return {**json.loads(ran.out, parse_constant=_not_json), "code": ran.code}


def _not_json(word):
    raise AssertionError(f"{word} is not JSON")


def refused(folder, command, data, *arguments):
    ran = run_on(folder, command, data, *arguments)
    assert (ran.code, ran.out) == (2, ""), ran
    return ran.err


def study_of(data, plugins=(), **changes):
    resolved = open_project(data, load_catalog(plugins))
    return attrs.evolve(open_study(resolved, datetime.date(2030, 1, 1)), **changes)


def as_json(study_report):
    return RENDERERS["json"](study_report)
