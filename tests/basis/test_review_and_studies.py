"""`diff` and `verify` see requirements, and studies follow the basis as a value moves."""

import hashlib
import json

import pytest

import rockcheck
from rockcheck._plugins.catalog import load_catalog
from rockcheck._review import editions
from tests.basis.support import BOLTS, GROUND, PORTAL, elsewhere, under, write_basis
from tests.support import write_toml

WET = PORTAL | {"when": "groundwater"}
CLOSED = {"checked_elsewhere": [elsewhere("firm/portal")]}


def report(folder, name, data):
    path = folder / f"{name}.json"
    rockcheck.check(write_toml(folder / f"{name}.toml", data)).write(path)
    return path


@pytest.mark.parametrize(
    ("old", "new", "kind"),
    [
        (({"groundwater": False}, {}), ({"groundwater": True}, {}), "opened_requirements"),
        (({"groundwater": False}, {}), ({"groundwater": True}, CLOSED), "opened_requirements"),
        (({"groundwater": True}, {}), ({"groundwater": True}, CLOSED), "opened_requirements"),
        (({"groundwater": True}, CLOSED), ({"groundwater": True}, {}), "opened_requirements"),
        (({}, {}), ({"groundwater": False}, {}), "changed_requirements"),
    ],
)
def test_diff_counts_a_requirement_that_opens_or_moves_elsewhere(tmp_path, old, new, kind):
    basis = write_basis(tmp_path, GROUND, WET)
    pair = (report(tmp_path, n, under(basis, s, **t)) for n, (s, t) in (("old", old), ("new", new)))
    found = rockcheck.diff(*pair)
    told = [(one.kind, one.subject) for one in found.changes if "requirements" in one.kind]
    assert (told, found.regression) == ([(kind, "firm/portal")], kind == "opened_requirements")


def test_diff_counts_a_basis_that_gives_way_to_a_list_by_hand(tmp_path):
    old = report(tmp_path, "old", under(write_basis(tmp_path, BOLTS, PORTAL)))
    new = report(tmp_path, "new", under(None, {"models": ["usc"], "rulesets": ["bolting"]}))
    assert rockcheck.diff(old, new).counts["opened_requirements"] == 2


def test_diff_names_another_document(tmp_path):
    basis = write_basis(tmp_path, GROUND, PORTAL)
    revised = {"checked_elsewhere": [elsewhere("firm/portal", document="TUN-014 rev C")]}
    pair = (report(tmp_path, n, under(basis, **t)) for n, t in (("old", CLOSED), ("new", revised)))
    [change] = rockcheck.diff(*pair).changes
    assert (change.regression, "rev C" in change.new) == (False, True)


@pytest.mark.parametrize(
    ("edited", "old", "new"),
    [
        ("a.json", '"status":"elsewhere"', '"status":"met"'),
        ("a.json", "TUN-014", "TUN-015"),
        ("firm.toml", "Our manual", "Our notes"),
    ],
)
def test_verify_holds_requirements_and_the_basis_file(tmp_path, edited, old, new):
    path = report(tmp_path, "a", under(write_basis(tmp_path, GROUND, PORTAL), **CLOSED))
    assert rockcheck.verify(path, tmp_path / "a.toml").outcome == "verified"
    (tmp_path / edited).write_text(
        (tmp_path / edited).read_text("utf-8").replace(old, new), "utf-8"
    )
    assert rockcheck.verify(path, tmp_path / "a.toml").outcome == "differs"


def test_an_earlier_edition_of_a_built_in_basis_is_found_by_its_hash(monkeypatch):
    catalog = load_catalog()
    content = catalog.bases["jtg-road"][0].content + b"\n# An earlier edition.\n"
    monkeypatch.setattr(editions, "_released", lambda plugin, file: [content])
    used = {"id": "jtg-road", "sha256": hashlib.sha256(content).hexdigest()}
    earlier = editions.earlier_editions(
        catalog, {"provenance": {"rulesets": []}, "design_bases": [used]}
    )
    assert catalog.with_files(earlier).bases["jtg-road"][0].content == content


LONG_BOLTS = BOLTS | {"when": "radius > big"}
IN_WEAK_ROCK = LONG_BOLTS | {"cases": ["weak"]}
TABLES = {"parameters": {"big": "2.5 m"}, "case": {"weak": {"factors": {"cohesion": 0.1}}}}


@pytest.mark.parametrize(("requirement", "bolts"), [(LONG_BOLTS, 1), (IN_WEAK_ROCK, 3.5)])
def test_size_and_sweep_follow_a_requirement_that_a_value_switches_on(tmp_path, requirement, bolts):
    data = under(write_basis(tmp_path, GROUND, requirement, **TABLES), {"bolt_length": bolts})
    assert rockcheck.size(data, "radius", 1, 4, 0.5, greatest=True).sections[0]["value"] == 2.5
    swept = json.loads(rockcheck.sweep(data, {"radius": (2, 3, 1)}).render("json"))["sections"]
    assert [point["verdict"] for point in swept[-1]["points"]] == ["pass", "fail"]


@pytest.mark.parametrize(("requirement", "bolts"), [(LONG_BOLTS, 1), (IN_WEAK_ROCK, 3.5)])
def test_risk_follows_it_sample_by_sample(tmp_path, requirement, bolts):
    radius = {"distribution": "uniform", "min": 1, "max": 3}
    data = under(
        write_basis(tmp_path, GROUND, requirement, **TABLES),
        {"bolt_length": bolts, "radius": radius},
    )
    [found] = rockcheck.risk(data, samples=400).sections
    assert (found["probability"], found["unjudged"]) == (pytest.approx(0.25, abs=0.005), 0)
