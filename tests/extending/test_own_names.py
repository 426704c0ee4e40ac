"""Every built-in name that came after the first release gives way to a user's own."""

from types import SimpleNamespace

import attrs
import click
import pytest

import rockcheck
from rockcheck import Quantity, Table
from rockcheck._audit.audit import overview_of
from rockcheck._cli import cli, commands
from rockcheck._plugins import released
from rockcheck._plugins.catalog import load_catalog
from rockcheck._plugins.claims import RESERVED_NAMES
from rockcheck._plugins.released import RELEASED
from rockcheck._read.bundles import CHOICE_KEYS
from rockcheck._read.library import installed_library
from tests.extending.kit import plugin
from tests.report.samples import figures_at
from tests.support import check_of, project, refusal, run, write_ruleset, write_toml

CATALOG = load_catalog()
LATER = sorted((one.kind, one.name) for one in CATALOG.later_names)
LATER_KEYS = sorted(set(CHOICE_KEYS) - RELEASED["key"])
QUANTITIES = [name for kind, name in LATER if kind == "quantity"]
MASS = Quantity("kg", "A firm's own")
LOGGED = {"cohesion": None, "friction_angle": None, "intact_strength": 80, "mi": 12}


def model(name, takes, gives):
    inputs = attrs.make_class("Inputs", {n: q.field() for n, q in takes.items()}, frozen=True)
    results = attrs.make_class("Results", {one: MASS.field() for one in gives}, frozen=True)

    def solve(given):
        return results(**dict.fromkeys(gives, getattr(given, next(iter(takes))) * 2))

    return rockcheck.Model(
        name=name, title=name, source="Test", inputs=inputs, results=results, solve=solve
    )


def said(audit):
    return {text.parameters.get("name") for text in audit.record["qualifications"]} - {None}


def assert_theirs(audit, names, value):
    """Their rules read their values, and the built-in model goes on as if they were not there."""
    [section], [plain] = audit.sections, rockcheck.check(project()).sections
    assert (section.verdict, section.results["usc"]) == ("pass", plain.results["usc"])
    assert [one.value for one in section.checks if one.rule.startswith("firm/")] == [value] * len(
        names
    )
    assert set(names) <= said(audit)


def own_basis(folder, name):
    requirement = {"id": "mass", "title": "Mass", "source": "Test"}
    basis = {"id": name, "title": "Ours", "version": "1"}
    data = {"format": 1, "basis": basis, "requirement": [requirement]}
    return write_toml(folder / f"basis-{name}.toml", data)


def rules_on(names):
    return [{"value": name, "max": 10} for name in names]


def test_no_word_has_been_reserved_since_the_release():
    assert RELEASED["key"] | RELEASED["word"] >= RESERVED_NAMES
    assert set(cli.commands) == RELEASED["command"], "Announce a new one in rockcheck.commands"
    assert {"rmr", "overburden"} <= set(QUANTITIES) and "must_cover" in LATER_KEYS


@pytest.mark.parametrize("declared_by", ["ruleset", "plugin"])
def test_every_later_name_may_be_a_users_input(tmp_path, declared_by):
    names = [*QUANTITIES, *LATER_KEYS]
    own = {name: {"unit": "kg"} for name in names} if declared_by == "ruleset" else {}
    plugins = [] if own else [plugin(inputs=dict.fromkeys(names, MASS))]
    ruleset = write_ruleset(tmp_path, *rules_on(names), input=own)
    data = project({"rulesets": [ruleset], **dict.fromkeys(names, 7)})
    assert_theirs(rockcheck.check(data, plugins=plugins), names, 7)


def test_every_later_name_may_be_a_users_result(tmp_path):
    results = [*QUANTITIES, *LATER_KEYS]
    firm = plugin(models=[model("firm", {"radius": CATALOG.inputs["radius"]}, results)])
    data = project({"models": ["usc", "firm"]})
    audit = rockcheck.check(
        data, plugins=[firm], rulesets=[write_ruleset(tmp_path, *rules_on(QUANTITIES))]
    )
    assert_theirs(audit, QUANTITIES, 4)


def test_every_later_name_may_be_a_users_parameter(tmp_path):
    own = dict.fromkeys(QUANTITIES, "3 kg")
    ruleset = write_ruleset(tmp_path, *rules_on(QUANTITIES), parameters=own)
    assert_theirs(rockcheck.check(project(), rulesets=[ruleset]), QUANTITIES, 3)


@pytest.mark.slow
@pytest.mark.parametrize("share", range(4))
def test_all_that_is_built_in_still_loads_when_only_some_names_give_way(share):
    taken = sorted(CATALOG.later_names, key=lambda one: (one.name, one.kind))[share::4]
    catalog = CATALOG.giving_way(taken)
    library = installed_library(catalog, [], with_rules=True)
    assert not catalog.faults and len(catalog.caveats) == len(CATALOG.caveats)
    assert len(library.rulesets) == len(CATALOG.rulesets)
    assert catalog.later_names.isdisjoint(taken)


def test_every_later_name_of_another_kind_may_be_a_users(tmp_path, monkeypatch):
    # Each kind then has a name to give up, whatever this release happens to add.
    for kind, name in (("model", "usc"), ("ruleset", "bolting"), ("format", "junit")):
        monkeypatch.setitem(released.RELEASED, kind, RELEASED[kind] - {name})
    later = [(one.kind, one.name) for one in load_catalog().later_names]

    def of(kind):
        return [name for its_kind, name in later if its_kind == kind]

    radius = {"radius": CATALOG.inputs["radius"]}
    rule = {"value": "mass", "max": 10}
    firm = plugin(
        models=[model(name, radius, ["mass"]) for name in of("model")],
        rulesets=[write_ruleset(tmp_path, rule, id=name) for name in of("ruleset")],
        bases=[own_basis(tmp_path, name) for name in of("basis")],
        functions=[
            rockcheck.Function(name=name, compute=abs, takes=("kg",), gives="kg")
            for name in of("function")
        ],
        report_formats=[
            rockcheck.ReportFormat(name=name, extension=f".x{len(name)}{name[-3:]}", render=repr)
            for name in of("format")
        ],
        hazards=[rockcheck.Hazard(name=name, description="Ours") for name in CATALOG.hazards],
    )
    theirs = {"models": of("model"), "rulesets": of("ruleset")}
    built_in = {"models": ["builtin_usc"], "rulesets": ["ground", "builtin_bolting"]}
    data = project(theirs, built_in, defaults={"rulesets": None})
    audit = rockcheck.check(data, plugins=[firm])
    first, second = audit.sections
    assert first.results == {name: {"mass": 4} for name in of("model")}
    assert second.results["builtin_usc"]["plastic_radius"] == pytest.approx(8**0.5)
    assert audit.verdict == "pass"
    assert said(audit) == {name for kind, name in later if kind not in ("quantity", "extension")}


def test_a_ruleset_file_may_have_the_id_of_a_later_one(tmp_path, monkeypatch):
    rule = {"value": "radius", "max": 3}
    assert "is the id of an installed" in refusal(
        project(), rulesets=[write_ruleset(tmp_path, rule, id="usace")]
    )
    monkeypatch.setitem(released.RELEASED, "ruleset", RELEASED["ruleset"] - {"usace"})
    names = [one.name for one in load_catalog().later_names if one.kind == "ruleset"]
    files = [write_ruleset(tmp_path, rule, id=name) for name in names]
    audit = rockcheck.check(project(), rulesets=files)
    assert [check_of(audit, f"{name}/r1").value for name in names] == [2] * len(names)


def test_a_projects_own_case_may_have_the_name_of_a_later_one(monkeypatch):
    monkeypatch.setitem(released.RELEASED, "case", frozenset())
    case = {"EN1997-M2": {"factors": {"cohesion": 0.9}}}
    audit = rockcheck.check(project({"cases": ["EN1997-M2", "builtin_EN1997-M2"]}, case=case))
    radii = [one.results["usc"]["plastic_radius"] for one in audit.sections]
    assert radii[-2] < radii[-1] and said(audit) == {"EN1997-M2"}


def test_a_firms_rmr_gives_no_gsi_and_the_built_in_one_still_can(tmp_path):
    own = {"rmr": {"description": "Our rating"}}
    ruleset = write_ruleset(tmp_path, {"value": "rmr", "min": 1}, input=own)
    logged = {**LOGGED, "modulus": None}
    data = project({"rmr": 3}, {"rmr": 3, "builtin_rmr": 65}, defaults=logged)
    theirs, both = rockcheck.check(data, rulesets=[ruleset]).sections
    [plain] = rockcheck.check(project({"rmr": 65}, defaults=logged)).sections
    assert (theirs.verdict, "gsi" in theirs.inputs) == ("incomplete", False)
    assert both.results == plain.results


def test_a_plugin_that_uses_the_built_in_declaration_shares_the_name():
    firm = plugin(models=[model("firm", {"rmr": CATALOG.inputs["rmr"]}, ["mass"])])
    assert load_catalog([firm]).taken == ()


def test_a_report_with_a_name_that_gave_way_says_so_and_verifies(tmp_path):
    write_ruleset(tmp_path, *rules_on(["overburden"]), input={"overburden": {"unit": "kg"}})
    data = project({"rulesets": ["./firm.toml"], "overburden": 1})
    file, report = write_toml(tmp_path / "project.toml", data), tmp_path / "report.json"
    ran = run("check", file, "-o", report, "--strict", "--format", "text")
    assert "builtin_overburden" in ran.out
    assert run("verify", report, file).code == 0


def test_a_later_command_gives_way_to_a_plugins(monkeypatch):
    def announced(package):
        module = plugin(commands=[click.Command("serve", help=package)])
        dist = SimpleNamespace(name=package)
        return SimpleNamespace(name="serve", dist=dist, load=lambda: module)

    monkeypatch.setattr(commands, "_entry_points", lambda _: map(announced, ("rockcheck", "firm")))
    group = commands.Commands()
    found = {name: group.get_command(None, name).help for name in group.list_commands(None)}
    assert found == {"serve": "firm", "builtin_serve": "rockcheck"}


def test_a_plugins_quantity_may_list_its_choices():
    grade = Quantity("", "A firm's own", kind="text", choices=["good", "poor"])
    audit = rockcheck.check(project({"rmr": "poor"}), plugins=[plugin(inputs={"rmr": grade})])
    assert audit.sections[0].inputs["rmr"] == "poor"


def test_a_named_table_follows_its_input(tmp_path):
    arch = {"arcs": [{"radius": 2, "angle": 90}, {"radius": 4, "angle": 20}], "invert": False}
    own = {"shape": {"type": "text"}, "overburden": {"type": "text"}}
    ruleset = write_ruleset(tmp_path, {"require": "shape == 'ours'"}, input=own)
    data = project(
        {"shape": "ours", "overburden": "soil", "builtin_shape": "arch"},
        defaults={"radius": None},
        builtin_shape={"arch": arch},
    )
    audit = rockcheck.check(data, rulesets=[ruleset])
    assert check_of(audit, "firm/r1").status == "pass"
    assert audit.sections[0].inputs["span"] == pytest.approx(4)
    figures, faults = figures_at(overview_of(audit), 0)
    assert (figures[0][0], faults) == ("builtin_shape", [])


def test_a_later_key_of_a_section_is_still_there_under_its_other_name():
    firm = plugin(inputs={"must_cover": MASS})
    data = project({"must_cover": 7}, {"must_cover": 7, "builtin_must_cover": ["water"]})
    own, both = rockcheck.check(data, plugins=[firm]).sections
    assert (own.verdict, both.verdict, both.inputs["must_cover"]) == ("pass", "incomplete", 7)


def test_any_key_of_a_project_gives_way_to_a_users_named_table():
    """A released key stands in for whichever comes next."""
    keys = attrs.make_class("Zone", {"width": attrs.field(type=float)})
    firm = plugin(inputs={"exclusion": Quantity("", "Zone", kind="text", table=Table(keys=keys))})
    data = project(
        {"exclusion": "near"},
        exclusion={"near": {"width": 5}},
        builtin_exclusion=[{"rule": "bolting/bolt-length", "reason": "No bolts here"}],
    )
    audit = rockcheck.check(data, plugins=[firm])
    assert audit.sections[0].inputs["exclusion"].content.width == 5
    assert check_of(audit, "bolting/bolt-length").status == "not_applicable"
    assert said(audit) >= {"exclusion"}


def test_a_plugin_may_have_the_other_name_too():
    catalog = load_catalog([plugin(inputs={"rmr": MASS, "builtin_rmr": MASS})])
    assert catalog.inputs["builtin_builtin_rmr"] == CATALOG.inputs["rmr"] and not catalog.faults
