"""The PDF report."""

import functools
import io
import re
import sys

import pypdf
import pytest
import typst

import rockcheck
from rockcheck._report.formats import paper
from tests.report.samples import missing_from, mixed, pdf_pages, rendered, squeezed, waiver
from tests.support import project, run, write_toml


def test_it_has_a_sign_off_block_true_contents_and_numbered_pages():
    pages = [squeezed(page) for page in pdf_pages(rendered(mixed, "pdf"))]
    assert all(word in pages[0] for word in ("FAIL", "Signature", "Prepared", "Approved"))
    assert pages[1].startswith("Contents")
    for number, page in enumerate(pages, start=1):
        assert f"Page{number}of{len(pages)}" in page
    listed_at = int(re.search(r"5\.2SectionA2\.{3,}(\d+)5\.3", pages[1])[1])
    assert "5.2SectionA2Usedin" in pages[listed_at - 1]


def test_a_calculation_shows_the_working():
    working = "= 2.8284 m − 2 m + 0.6 m = 1.4284 m"
    phrases = [working, "Zones around the opening", "Ground reaction: no equilibrium"]
    assert missing_from("pdf", rendered(mixed, "pdf"), phrases) == []


def test_no_text_is_under_8_points():
    sizes = set()

    def note(text, page_matrix, matrix, font, size):
        # Mathematics has lowered letters, and so has a symbol in a table.
        if len(text.strip()) > 8 and "Math" not in font["/BaseFont"]:
            sizes.add(round(size * abs(matrix[0] * page_matrix[0]) or 8, 1))

    for page in pypdf.PdfReader(io.BytesIO(rendered(mixed, "pdf"))).pages:
        page.extract_text(visitor_text=note)
    assert min(sizes) >= 8


def test_the_full_report_keeps_its_worst_sheets_and_counts_the_rest(monkeypatch):
    monkeypatch.setattr(paper, "_MOST_SHEETS", 1)
    monkeypatch.setattr(paper, "_MOST_LINES", 2)
    phrases = ["Section A3 fail", "5 calculations with no sheet here, 1 did not", "3 more of 5"]
    assert missing_from("pdf", mixed().render("pdf-full"), phrases) == []


def test_a_reason_longer_than_a_page_is_not_cut_off():
    data = project({"bolt_length": 1}, waiver=[waiver("A1", reason="word " * 2000)])
    text = "".join(pdf_pages(rockcheck.check(data).render("pdf")))
    assert text.count("word") == 2000


@pytest.mark.parametrize(("name", "refused"), [("翔安隧道", True), ("Túnel σ", False)])
def test_characters_that_no_font_has_are_refused(name, refused, monkeypatch, tmp_path):
    monkeypatch.setattr(typst, "Fonts", functools.partial(typst.Fonts, include_system_fonts=False))
    path = write_toml(tmp_path / "p.toml", project(project={"name": name}))
    ran = run("check", path, "-o", tmp_path / "r.pdf")
    assert (ran.code == 2, "Noto Sans CJK" in ran.err) == (refused, refused)
    assert (tmp_path / "r.pdf").exists() != refused


def test_the_refusal_quotes_the_text_with_a_character_that_no_font_has(monkeypatch, tmp_path):
    monkeypatch.setattr(typst, "Fonts", functools.partial(typst.Fonts, include_system_fonts=False))
    path = write_toml(tmp_path / "p.toml", project(project={"name": "Túnel \uf0b7 north"}))
    ran = run("check", path, "-o", tmp_path / "r.pdf")
    assert (ran.code, "U+F0B7" in ran.err, "north" in ran.err) == (2, True, True)


def test_without_typst_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "typst", None)
    ran = run("check", write_toml(tmp_path / "p.toml", project()), "-o", tmp_path / "r.pdf")
    assert ran.code == 2
    assert "pip install" in ran.err
    assert not (tmp_path / "r.pdf").exists()
