"""Frozen: every later release must run this plugin as it is. It uses every hook but cases."""

from pathlib import Path

import attrs
import numpy as np

import rockcheck as rc
from rockcheck_plugins.vocabulary import RADIUS, WALL_STRAIN


@attrs.frozen
class Inputs:
    radius: rc.Column = RADIUS.field()
    creep: rc.Column = rc.Quantity("mm", "Creep", at_least=0, usual=(1, 99), slip="m").field()
    creep_limit: rc.Column = rc.Quantity("mm", "Most creep").field(default=100)
    later_creep: rc.Column = rc.Quantity("mm", "Later creep").field(default_from="creep")
    creep_note: rc.Texts = rc.Quantity("", "Remark", kind="text").field(optional=True)


@attrs.frozen
class Results:
    wall_strain: rc.Column = WALL_STRAIN.field()
    stable: rc.Flags = rc.Quantity("", "Equilibrium", kind="boolean").field()


def solve(given):
    return Results(wall_strain=given.later_creep / given.radius / 10, stable=True)


model = rc.Model(
    name="frozen",
    title="Creep",
    source="Assumed",
    inputs=Inputs,
    results=Results,
    solve=solve,
    conditions=[rc.Condition("creep", "Creep is bounded", value="creep", max="creep_limit")],
    invalid=[rc.Notice("too small", lambda radius: radius < 1)],
    cautions=[rc.Notice("creeping", lambda wall_strain: wall_strain > 0.1)],
    profile=lambda given, radii: rc.Profile(0 * radii, 0 * radii, given.creep / 1000 / radii),
    explain=lambda values: [f"It creeps {values['creep']:g} mm."],
)


def plot(model, values):
    series = [rc.Series("Creep", [0, 1], [0, values.get("creep", 0)], style="dashed")]
    return rc.Figure(title="Creep in time", x_label="years", y_label="mm", series=series)


@rc.hookimpl
def rockcheck_models():
    return [model]


@rc.hookimpl
def rockcheck_inputs():
    return {"creep_years": rc.Quantity("", "Years")}


@rc.hookimpl
def rockcheck_derivations():
    return [rc.Derivation(target="creep", compute=lambda creep_years: 2 * creep_years, source="A")]


@rc.hookimpl
def rockcheck_functions():
    return [rc.Function(name="doubled", compute=lambda x: 2 * x, takes=("m",), gives="m")]


@rc.hookimpl
def rockcheck_rulesets():
    return [Path(__file__).with_name("plugin.toml")]


@rc.hookimpl
def rockcheck_criteria():
    def check(wall_strain):
        return rc.Measure(wall_strain - np.mean(wall_strain), max=0.1, applies=True)

    return [
        rc.Criterion(ruleset="frozen", id="even", title="Even", source="A", check=check, unit="%")
    ]


@rc.hookimpl
def rockcheck_figures():
    return [plot]


@rc.hookimpl
def rockcheck_report_formats():
    def render(audit):
        return "\n".join(f"{s.id} {c.rule} {c.status}" for s in audit.sections for c in s.checks)

    return [rc.ReportFormat(name="lines", extension=".lines", render=render)]
