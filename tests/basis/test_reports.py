"""What the reports say of a design basis."""

import json

import rockcheck
from tests.basis.support import BOLTS, GROUND, PORTAL, elsewhere, under, write_basis


def stretch(start, end, **more):
    return {"chainage": start, "chainage_end": end, **more}


def tunnel(folder, **tables):
    """Its bolts are too short over 30 m, and only its first 100 m have a portal check."""
    basis = write_basis(folder, GROUND, {**BOLTS, "title": "Bolts are long"}, PORTAL)
    sections = [stretch(0, 100), stretch(100, 130, bolt_length=1), stretch(120, 200)]
    tables = {"checked_elsewhere": [elsewhere("firm/portal", sections=["A1"])], **tables}
    return rockcheck.check(under(basis, *sections, defaults={"bolt_length": 9}, **tables))


def test_json_gives_the_metres_in_each_status_and_counts_an_overlap_once(tmp_path):
    report = json.loads(tunnel(tmp_path).render("json"))
    bolts, portal = (report["requirements"][f"firm/{name}"] for name in ("bolts", "portal"))
    assert {k: v for k, v in bolts["metres"].items() if v} == {"met": 170, "not_met": 30}
    assert {k: v for k, v in portal["sections"].items() if v} == {"elsewhere": 1, "open": 2}
    governing = [bolts["governing"][key] for key in ("section", "rule", "status", "value")]
    assert governing == ["A2", "bolting/bolt-length", "fail", 1]
    assert (portal["status"], portal["governing"], portal["rulesets"]) == ("open", None, [])
    assert report["checked_elsewhere"] == [elsewhere("firm/portal", sections=["A1"])]
    assert report["design_bases"][0]["text"] == (tmp_path / "firm.toml").read_text()


def test_json_has_none_of_this_without_a_basis():
    listed = {"models": ["usc"], "rulesets": ["ground"]}
    record = rockcheck.check(under(None, defaults=listed)).record
    assert not {"design_bases", "requirements", "checked_elsewhere"} & set(record)


def test_a_case_that_no_section_has_is_not_listed(tmp_path):
    cases = {name: {"overburden": 500} for name in ("deep", "never")}
    wanted = [
        {**GROUND, "cases": ["deep"]},
        {**BOLTS, "when": "span > overburden", "cases": ["never"]},
    ]
    audit = rockcheck.check(under(write_basis(tmp_path, *wanted, case=cases)))
    assert list(audit.record["cases"]) == ["deep"]
