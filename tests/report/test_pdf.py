"""The PDF report."""

import functools
import re
import sys
from collections import Counter

import pytest
import typst

import rockcheck
from rockcheck._report.formats import pdf
from tests.report.samples import missing_from, mixed, pdf_pages, rendered, squeezed, waiver
from tests.support import ROOT, project, run, write_toml


def test_it_has_a_sign_off_block_true_contents_and_numbered_pages():
    pages = [squeezed(page) for page in pdf_pages(rendered(mixed, "pdf"))]
    assert all(
        word in pages[0] for word in ("FAIL", "SIGNATURE", "Prepared", "Checked", "Approved")
    )
    assert pages[1].startswith("Contents")
    for number, page in enumerate(pages, start=1):
        assert f"Page{number}of{len(pages)}" in page
    listed_at = int(re.search(r"SectionA2PASS.*?\.{3,}(\d+)", pages[1])[1])
    assert pages[listed_at - 1].startswith("SectionA2PASS")


def test_a_sheet_shows_the_working():
    working = "= 2.8284 m − 2 m + 0.6 m = 1.4284 m"
    phrases = [working, "Zones around the opening", "Ground reaction: no equilibrium"]
    assert missing_from("pdf", rendered(mixed, "pdf"), phrases) == []


@pytest.mark.slow
def test_the_sheet_of_a_ground_section_fits_two_pages():
    project_file = ROOT / "projects/highway/project.toml"
    pages = pdf_pages(rockcheck.check(project_file).render("pdf"))
    continued = Counter(re.findall(r"Section(\w+),continued", squeezed("".join(pages))))
    assert set(continued.values()) == {1}


def test_a_long_project_keeps_its_worst_and_counts_the_rest(monkeypatch):
    monkeypatch.setattr(pdf, "_MOST_SHEETS", 1)
    monkeypatch.setattr(pdf, "_MOST_LINES", 2)
    phrases = ["Section A3 FAIL", "5 calculations with no sheet here, 1 did not", "4 more of 6"]
    assert missing_from("pdf", mixed().render("pdf"), phrases) == []


def test_a_reason_longer_than_a_page_is_not_cut_off():
    data = project({"bolt_length": 1}, waiver=[waiver("A1", reason="word " * 2000)])
    text = "".join(pdf_pages(rockcheck.check(data).render("pdf")))
    assert text.count("word") == 2 * 2000  # in the list of waivers, and on the sheet


@pytest.mark.parametrize(("name", "refused"), [("翔安隧道", True), ("Túnel σ", False)])
def test_characters_that_no_font_has_are_refused(name, refused, monkeypatch, tmp_path):
    monkeypatch.setattr(typst, "Fonts", functools.partial(typst.Fonts, include_system_fonts=False))
    path = write_toml(tmp_path / "p.toml", project(project={"name": name}))
    ran = run("check", path, "-o", tmp_path / "r.pdf")
    assert (ran.code == 2, "Noto Sans CJK" in ran.err) == (refused, refused)
    assert (tmp_path / "r.pdf").exists() != refused


def test_without_typst_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "typst", None)
    ran = run("check", write_toml(tmp_path / "p.toml", project()), "-o", tmp_path / "r.pdf")
    assert ran.code == 2
    assert "pip install" in ran.err
    assert not (tmp_path / "r.pdf").exists()
