"""Small projects and a command line, for the tests of every stage."""

import contextlib
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import rockcheck
from rockcheck._cli import main

ROOT = Path(__file__).parent.parent

# Yields to Rp = 2.828 m (the square root of 8), and passes `ground` and `bolting` with a warning.
MUDSTONE = {
    "radius": 2.0,
    "in_situ_stress": 15,
    "modulus": 2000,
    "poisson": 0.25,
    "cohesion": 2.886751345948129,
    "friction_angle": 30,
    "bolt_length": 3.5,
}


def project(*sections, defaults=None, **tables):
    """Plain data. Sections get ids A1, A2, ...; a default of None is left out."""
    merged = {"models": ["usc"], "rulesets": ["ground", "bolting"], **MUDSTONE, **(defaults or {})}
    return {
        "format": 1,
        "defaults": {key: value for key, value in merged.items() if value is not None},
        "section": [{"id": f"A{n}", **one} for n, one in enumerate(sections or [{}], start=1)],
        **tables,
    }


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{toml(k)} = {toml(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False)
    return str(value)


def write_toml(path, data):
    path.write_text("".join(f"{key} = {toml(value)}\n" for key, value in data.items()), "utf-8")
    return path


def write_ruleset(folder, *rules, id="firm", **tables):
    """A ruleset file whose rules get ids r1, r2, ... and a source. Returns its path as text."""
    listed = [{"id": f"r{n}", "source": "Test", **one} for n, one in enumerate(rules, start=1)]
    data = {"format": 1, "ruleset": {"id": id}, "rule": listed, **tables}
    return str(write_toml(folder / f"{id}.toml", data))


def check_of(audit, rule, section=0, model=None):
    checks = audit.sections[section].checks
    [found] = [one for one in checks if one.rule == rule and model in (None, one.model)]
    return found


def refusal(source, **options):
    """The text of the error with which a project is refused."""
    with pytest.raises(rockcheck.InputError) as caught:
        rockcheck.check(source, **options)
    return str(caught.value)


class Ran(NamedTuple):
    code: int
    out: str
    err: str


def run(*arguments):
    """The command line, in this process."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        code = main([str(argument) for argument in arguments])
    return Ran(code, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())


def run_process(*arguments, env=None, **options):
    """The command line, in a process of its own. Its output is bytes."""
    command = [sys.executable, "-m", "rockcheck", *map(str, arguments)]
    return subprocess.run(command, env=os.environ | (env or {}), capture_output=True, **options)
