"""What the reports say of a design basis."""

import json
from xml.etree import ElementTree

import pytest

import rockcheck
from rockcheck import pages
from tests.basis.support import BOLTS, GROUND, PORTAL, elsewhere, under, write_basis
from tests.report.samples import FORMATS, SIGNED, missing_from, mixed, rendered, waiver
from tests.support import project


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


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_has_the_compliance_table_in_place_of_the_hazards(name, tmp_path):
    shown = [
        "Bolts are long" if name in SIGNED else "firm/bolts",
        "Our manual",
        "not met",
        "1 m; min 1.328 m, in A2",
        "cannot check it",
    ]
    shown += ["TUN-014 rev B", "The checker", "does not model: swelling, creep"]
    absent = ["Hazards checked in every section", "Add to rulesets", "No design basis is named"]
    assert missing_from(name, tunnel(tmp_path).render(name), shown + absent) == absent


def rows_of(page, key):
    [table] = [one for one in page.blocks if getattr(one, "key", "") == key]
    return [[" ".join(cell.lines) for cell in row] for row in table.rows]


def test_the_table_has_metres_or_else_counts_sections(tmp_path):
    bolts = rows_of(pages.audit_page(tunnel(tmp_path), "first"), "compliance")[1]
    assert bolts[2:4] == ["not met", "170 m met, 30 m not met"]
    unplaced = rockcheck.check(under(write_basis(tmp_path, PORTAL), stretch(0, 50), {}))
    assert rows_of(pages.audit_page(unplaced), "compliance")[0][2:4] == ["open", "2 sections"]


def junit_results(audit):
    tests = ElementTree.fromstring(audit.render("junit")).iter("testcase")
    named = {one.get("name"): one[0].tag for one in tests}
    return {
        name.split("/")[1]: tag for name, tag in named.items() if name.startswith("requirement")
    }


def test_junit_passes_only_a_requirement_that_is_met(tmp_path):
    expected = {"ground": "system-out", "bolts": "failure", "portal": "error"}
    assert junit_results(tunnel(tmp_path)) == expected


def test_a_waived_or_advised_requirement_says_so_and_leaves_junit_green(tmp_path):
    basis = write_basis(tmp_path, BOLTS, {**PORTAL, "advised": True})
    audit = rockcheck.check(under(basis, {"bolt_length": 1}, waiver=[waiver("A1")]))
    assert (audit.verdict, set(junit_results(audit).values())) == ("pass", {"skipped"})
    bolts, portal = rows_of(pages.audit_page(audit), "compliance")
    assert ("failure is waived" in bolts[-1], "only advised" in portal[-1]) == (True, True)


@pytest.mark.parametrize("advised", [False, True])
def test_a_question_shows_once_however_many_requirements_wait_for_it(advised, tmp_path):
    wanted = [{**one, "when": "karst", "advised": advised} for one in (BOLTS, PORTAL)]
    tables = {"input": {"karst": {"type": "boolean"}}, "question": {"karst": {"text": "Caves?"}}}
    audit = rockcheck.check(under(write_basis(tmp_path, GROUND, *wanted, **tables), {}, {}))
    assert audit.render("text").count(b"Caves?") == 1


def test_a_sheet_has_the_requirements_of_its_own_section(tmp_path):
    audit = tunnel(tmp_path)
    first, second = (rows_of(pages.sheet_page(audit, id), "requirements") for id in ("A1", "A2"))
    assert [row[2] for row in first] == ["met", "met", "elsewhere"]
    assert [row[2] for row in second] == ["met", "not met", "open"]


def test_sections_with_no_basis_are_named_and_keep_their_unchecked_hazards(tmp_path):
    listed = {"models": ["usc"], "rulesets": ["ground"]}
    audit = rockcheck.check(under(None, {"design_basis": write_basis(tmp_path, GROUND)}, listed))
    page = pages.audit_page(audit, "first")
    [said] = [x.text for x in page.opening if isinstance(x, pages.Paragraph) and "A2" in x.text]
    assert said.code == "scope.some-without-basis"
    assert {row[1] for row in rows_of(page, "unchecked")} == {"A2"}


@pytest.mark.parametrize("name", FORMATS)
def test_with_no_basis_every_format_says_what_a_pass_means(name):
    phrases = ["a pass means only that the listed rules are met", "stability of the face"]
    assert missing_from(name, rendered(mixed, name), phrases) == []


def test_a_plugin_that_declares_a_hazard_takes_it_off_the_list_of_what_is_not_modelled():
    class Swelling:
        @staticmethod
        @rockcheck.hookimpl
        def rockcheck_hazards():
            return [rockcheck.Hazard(name="swelling", description="The rock swells")]

    assert b"does not model: creep" in rockcheck.check(project(), plugins=[Swelling]).render("text")


def test_a_safeguard_that_is_set_aside_is_named_in_words(tmp_path):
    basis = write_basis(tmp_path, GROUND, {**PORTAL, "loads": ["surcharge"]})
    aside = {"exclusion": [{"load": "pore_pressure", "reason": "Drained"}]}
    audit = rockcheck.check(under(basis, checked_elsewhere=[elsewhere("firm/portal")], **aside))
    page = pages.audit_page(audit)
    assert rows_of(page, "exclusion")[0][0] == "Pore pressure, as a load"
    assert rows_of(page, "elsewhere")[0][-1] == "Surcharge"
