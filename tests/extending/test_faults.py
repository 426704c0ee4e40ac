"""A fault stays contained, names its plugin, and never lets a run pass."""

import sys

import attrs
import numpy as np
import pytest

import rockcheck
from rockcheck import Criterion, Derivation, Notice, Quantity
from rockcheck._plugins.catalog import load_catalog
from tests.extending.kit import Results, model, plugin, solve
from tests.support import check_of, project, run, write_ruleset, write_toml

HOOK = "import rockcheck\n@rockcheck.hookimpl\n"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "import nothing_here",
            "ModuleNotFoundError: No module named 'nothing_here' (bad.py, line 1)",
        ),
        ("def f(:", "SyntaxError"),
        ("raise SystemExit(0)", "SystemExit"),
        ("x = 1", "it has no hook"),
        (HOOK + "def rockcheck_modles(): return []", 'Did you mean "rockcheck_models"'),
        ("def rockcheck_models(): return []", "not marked as a hook"),
        (HOOK + "def rockcheck_models(registry): return []", "registry"),
        (HOOK + "def rockcheck_models(): pass", "returned nothing"),
        (HOOK + "def rockcheck_models(): return ['usc']", "returned str, not a list of Model"),
        (HOOK + "def rockcheck_models(): yield 1 / 0", "ZeroDivisionError"),
        (HOOK + "def rockcheck_rulesets(): return ['absent.toml']", "cannot read absent.toml"),
    ],
)
def test_a_plugin_that_fails_to_load_is_named_with_the_reason(tmp_path, source, expected):
    (tmp_path / "bad.py").write_text(source)
    path = write_toml(tmp_path / "p.toml", project())
    code, out, err = run("check", path, "--plugin", tmp_path / "bad.py")
    assert code == 3
    assert 'The plugin "bad.py" failed to load' in out
    assert expected in err
    assert "FAILED TO LOAD" in run("list", "plugins", "--plugin", tmp_path / "bad.py").out


def test_a_broken_installed_plugin_is_found_by_its_entry_point(tmp_path, monkeypatch):
    info = tmp_path / "firm_rules-2.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: firm-rules\nVersion: 2.0\n")
    (info / "entry_points.txt").write_text("[rockcheck]\nusc = no_such_module\n")
    monkeypatch.syspath_prepend(tmp_path)
    audit = rockcheck.check(project())
    assert (audit.verdict, check_of(audit, "usc/equilibrium").status) == ("incomplete", "pass")
    assert 'plugin "usc" (firm-rules 2.0)' in audit.record["problems"][0]
    assert run("--help").code == 0


@pytest.mark.parametrize(
    ("offers", "code"),
    [
        ({"models": [model(name="usc")]}, "plugin.name-clash"),
        ({"models": [model(), model()]}, "plugin.name-twice"),
        ({"inputs": {"radius": Quantity("mm", "")}}, "plugin.quantity-clash"),
        ({"inputs": {"plastic_radius": Quantity("m", "")}}, "plugin.quantity-clash"),
        ({"inputs": {"x": Quantity("gronks", "")}}, "unit.unknown"),
        ({"inputs": {"rock": Quantity("", "")}}, "plugin.bad-quantity-name"),
        (
            {"derivations": [Derivation(target="radius", compute=lambda spam: 1, source="")]},
            "plugin.unknown-input",
        ),
        ({"models": [model(cautions=[Notice("m", lambda dept: True)])]}, "plugin.unknown-input"),
        (
            {"criteria": [Criterion(ruleset="ground", id="x", title="", source="", check=abs)]},
            "plugin.name-clash",
        ),
        (
            {"report_formats": [rockcheck.ReportFormat(name="j", extension=".json", render=str)]},
            "plugin.name-clash",
        ),
    ],
)
def test_a_clash_drops_the_plugin_and_keeps_the_built_in_one(offers, code):
    audit = rockcheck.check(project(), plugins=[plugin(**offers)])
    assert audit.verdict == "incomplete"
    assert [one.fault.code for one in load_catalog([plugin(**offers)]).plugins if one.fault] == [
        code
    ]
    assert audit.sections[0].checks == rockcheck.check(project()).sections[0].checks


def test_a_fault_names_the_rival_or_the_name_that_was_meant():
    def problem(**offers):
        return rockcheck.check(project(), plugins=[plugin(**offers)]).record["problems"][0]

    assert 'plugin "usc"' in problem(models=[model(name="usc")])
    assert '"depth"' in problem(models=[model(cautions=[Notice("m", lambda dept: True)])])


def test_a_plugin_cannot_replace_a_built_in_ruleset(tmp_path):
    lenient = write_ruleset(tmp_path, {"id": "bolt-length", "require": "true"}, id="bolting")
    audit = rockcheck.check(project({"bolt_length": 1}), plugins=[plugin(rulesets=[lenient])])
    assert audit.verdict == "fail"


def test_load_order_decides_nothing():
    def deriving(name, value):
        one = Derivation(target="esr", compute=lambda radius: value, source=name)
        return plugin(name, derivations=[one])

    plugins = [deriving("a", 1), deriving("b", 2), *(plugin(n, models=[model()]) for n in "cd")]
    forward, backward = (rockcheck.check(project(), plugins=p) for p in (plugins, plugins[::-1]))
    assert forward.render("json") == backward.render("json")
    assert len(forward.record["problems"]) == 2


def on_wide(action):
    return lambda given: action(given) if np.any(given.radius == 3) else solve(given)


def changed(**results):
    return lambda given: attrs.evolve(solve(given), **{k: f(given) for k, f in results.items()})


def mutate(given):
    given.radius[:] = 1


@pytest.mark.parametrize(
    ("faulty", "statuses", "expected"),
    [
        (on_wide(lambda _: 1 / 0), ["pass", "error", "pass"], "ZeroDivisionError"),
        (on_wide(lambda _: sys.exit(0)), ["pass", "error", "pass"], "SystemExit"),
        (on_wide(lambda _: {}), ["pass", "error", "pass"], "returned dict, not Results"),
        (mutate, ["error"] * 3, "read-only"),
        (changed(plastic_radius=lambda g: g.radius[:1]), ["error"] * 3, "has shape (1,)"),
        (changed(plastic_radius=lambda g: g.radius + 0j), ["error"] * 3, "complex"),
        (
            changed(plastic_radius=lambda g: np.where(g.radius == 3, -1, 2)),
            ["pass", "error", "pass"],
            "impossible plastic_radius",
        ),
        (
            changed(plastic_radius=lambda g: np.ma.masked_equal(g.radius, 3)),
            ["pass", "incomplete", "pass"],
            "no value (NaN) for plastic_radius",
        ),
    ],
)
def test_a_fault_in_a_model_marks_only_its_sections(faulty, statuses, expected):
    data = project(
        {}, {"radius": 3}, {}, defaults={"models": ["firm_ground"], "rulesets": ["bolting"]}
    )
    audit = rockcheck.check(data, plugins=[plugin(models=[model(solve=faulty)])])
    checks = [check_of(audit, "bolting/bolt-length", row) for row in range(3)]
    assert (audit.verdict, [check.status for check in checks]) == ("incomplete", statuses)
    assert 'firm_ground of plugin "firm"' in checks[1].message
    assert expected in checks[1].message


def test_a_nan_that_no_rule_reads_still_keeps_a_section_from_passing():
    blank = model(solve=lambda given: Results(plastic_radius=2, wall_displacement=np.nan))
    data = project(defaults={"models": ["firm_ground"], "rulesets": ["bolting"]})
    audit = rockcheck.check(data, plugins=[plugin(models=[blank])])
    assert (audit.verdict, check_of(audit, "firm_ground/run").status) == ("incomplete",) * 2


def test_a_fault_in_a_derivation_marks_only_its_sections():
    esr = Derivation(target="esr", compute=lambda radius: 1 / (3 - radius), source="", scalar=True)
    audit = rockcheck.check(project({}, {"radius": 3}), plugins=[plugin(derivations=[esr])])
    assert [section.verdict for section in audit.sections] == ["pass", "incomplete"]
    assert 'plugin "firm"' in check_of(audit, "derivation:esr/run", 1).message
