"""What was written against format 1 keeps working. Never edit the files in format-1/."""

import json
import tomllib
from pathlib import Path
from types import SimpleNamespace

import attrs
import pytest

import rockcheck
from rockcheck_plugins.softening import PressureTunnelResults, pressure_tunnel
from tests.support import run

FROZEN = Path(__file__).parent / "format-1"
STORED = json.loads((FROZEN / "report.json").read_bytes())
# Wording may improve, and built-in files and versions may move on.
FREE_TEXT = {"message", "advice", "title", "source", "cautions", "origins", "provenance"}


def assert_kept(stored, fresh, path=""):
    """Keys may be added; none may go or change its meaning."""
    if isinstance(stored, dict):
        assert set(stored) <= set(fresh), path
        for key in stored.keys() - FREE_TEXT:
            assert_kept(stored[key], fresh[key], f"{path}.{key}")
    elif isinstance(stored, list):
        assert len(stored) == len(fresh), path
        for position, pair in enumerate(zip(stored, fresh, strict=True)):
            assert_kept(*pair, f"{path}[{position}]")
    else:
        assert fresh == (pytest.approx(stored, rel=1e-9) if type(stored) is float else stored), path


def without_later_rules(report):
    """A later edition of a ruleset may add a rule. The verdicts, which stay, show its effect."""
    for section in report["sections"]:
        for check in [one for one in section["checks"] if one["rule"] not in STORED["rules"]]:
            section["checks"].remove(check)
            report["summary"][check["status"]] -= 1
    return report


def test_the_project_and_ruleset_give_the_stored_report(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1798761600")
    assert run("check", FROZEN / "project.toml", "-o", tmp_path / "new.json").code == 1
    assert_kept(STORED, without_later_rules(json.loads((tmp_path / "new.json").read_bytes())))
    assert run("diff", FROZEN / "report.json", tmp_path / "new.json").code == 0


def test_the_stored_report_still_verifies():
    code, out, _ = run("verify", FROZEN / "report.json", FROZEN / "project.toml")
    assert code == 0, out


def test_the_plugin_still_runs():
    sections = [{"id": "a", "creep_years": 2}, {"id": "b", "creep": "12 mm"}]
    defaults = {"models": ["frozen"], "rulesets": ["frozen"], "radius": 2}
    data = {"format": 1, "defaults": defaults, "section": sections}
    audit = rockcheck.check(data, plugins=[FROZEN / "plugin.py"])
    assert audit.render("lines").decode().splitlines()[4:] == [
        "b frozen/equilibrium pass",
        "b frozen/creep pass",
        "b frozen/even fail",
        "b frozen/width pass",
    ]
    assert audit.section("a").results["frozen"]["wall_strain"] == pytest.approx(0.2)
    assert b"Creep in time" in audit.render("html")


def test_a_model_that_builds_the_first_results_of_a_pressure_tunnel_still_passes():
    def solve(inputs):
        found = attrs.asdict(pressure_tunnel.run(inputs))
        del found["unprestressed_hoop_stress"]
        return PressureTunnelResults(**found)

    model = attrs.evolve(pressure_tunnel, name="ours", solve=solve, steps=(), profile=None)
    data = tomllib.loads(
        (FROZEN.parent / "format-1-examples/zhang-wang/project.toml").read_text("utf-8")
    )
    data["section"][0]["models"] = ["ours"]
    plugin = SimpleNamespace(rockcheck_models=rockcheck.hookimpl(lambda: [model]))
    assert rockcheck.check(data, plugins=[plugin]).verdict == "pass"
