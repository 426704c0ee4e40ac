"""The HTML report, as a file."""

import rockcheck
from rockcheck._report.content import sheets
from rockcheck._report.formats import html
from tests.report.samples import Page, long_tunnel, missing_from, mixed, rendered
from tests.support import project, write_ruleset


def test_it_is_self_contained_and_every_link_leads_somewhere():
    elements = [found for _, found in Page(rendered(mixed, "html").decode()).elements]
    ids = [found["id"] for found in elements if "id" in found]
    assert len(set(ids)) == len(ids)
    links = {found[key] for found in elements for key in ("href", "src") if key in found}
    assert "#sheet-5" in links
    assert links <= {"data:,", *(f"#{one}" for one in ids)}


def test_ten_thousand_sections_fit_and_those_alike_share_a_sheet():
    report = rendered(long_tunnel, "html").decode()
    assert len(report.encode()) < 15_000_000
    assert report.count("<tr data-keys") == 10_000
    assert 0 < report.index('id="sheet-3333"') < report.index('id="sheet-7000"')
    assert report.count("<details") == 3
    assert "Section A1 and 9,997 alike" in report


def test_sheets_give_way_to_the_limit_on_size(monkeypatch):
    monkeypatch.setattr(html, "_MOST_BYTES", 15_000)
    monkeypatch.setattr(sheets, "_FEW", 0)
    content = mixed().render("html")
    assert content.count(b"<details") == 2  # the failure, and the one with another model
    assert missing_from("html", content, ["4 calculations with no sheet here, 0 did not"]) == []


def test_a_plot_that_fails_is_reported_on_its_sheet(tmp_path):
    plugin = tmp_path / "plots.py"
    plugin.write_text(
        "import rockcheck\n"
        "@rockcheck.hookimpl\n"
        "def rockcheck_figures():\n"
        "    return [lambda model, values: 1 / 0]\n"
    )
    content = rockcheck.check(project(), plugins=[plugin]).render("html")
    assert missing_from("html", content, ["A plot of usc by", "Zones around the opening"]) == []


def test_a_derived_value_is_worked_out_where_a_rule_reads_it_and_else_only_stated(tmp_path):
    worked, stated = "B = 2 · r = 2 × 2 m = 4 m", "Also derived: Span: 4 m"
    unread = rockcheck.check(project()).render("html")
    assert missing_from("html", unread, [worked, stated]) == [worked]
    rules = write_ruleset(tmp_path, {"value": "span", "max": 9})
    read = rockcheck.check(project(), rulesets=[rules]).render("html")
    assert missing_from("html", read, [worked, stated]) == [stated]


def test_the_sheet_of_a_case_that_passes_says_that_another_fails():
    data = project({"cases": ["dry", "wet"]}, case={"dry": {}, "wet": {"bolt_length": 1}})
    phrases = ["Case dry (the section's verdict is fail, by case wet)", "wet (governing case)"]
    assert missing_from("html", rockcheck.check(data).render("html"), phrases) == []
