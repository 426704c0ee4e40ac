"""The Word report."""

import io
import sys
import zipfile

import docx
import pytest
from docx.enum.section import WD_SECTION
from docx.shared import Mm, Pt

import rockcheck
from rockcheck._working.notation import Fraction, Token, as_text, row
from rockcheck._working.omml import in_lengths
from tests.report.samples import mixed, rendered, word_part
from tests.support import project, refusal, run, write_toml


def opened(content):
    return docx.Document(io.BytesIO(content))


def test_it_has_real_headings_tables_and_contents_that_lead_to_them():
    content = rendered(mixed, "docx")
    document, body = opened(content), word_part(content)
    headings = [one.text for one in document.paragraphs if one.style.name == "Heading 1"]
    assert headings[:2] == ["1 The project", "2 Conclusions"]
    assert any(one.cell(0, 0).text == "Type" for one in document.tables)
    assert any(one.text.startswith(" TOC ") for one in body.findall(".//{*}instrText"))
    links, marks = (
        [value for one in body.findall(f".//{{*}}{tag}") for value in one.attrib.values()]
        for tag in ("hyperlink", "bookmarkStart")
    )
    assert len(links) > 10
    assert set(links) <= set(marks)


def test_its_equations_are_words_own():
    body = word_part(rendered(mixed, "docx"))
    equations = ["".join(one.itertext()) for one in body.findall(".//{*}oMath")]
    assert any("2.8284 m − 2 m + 0.6 m" in one for one in equations)
    assert body.findall(".//{*}oMath//{*}f/{*}num")


def test_no_markup_is_left_as_text_and_no_cell_is_without_a_paragraph():
    """Word refuses a file with either, though LibreOffice opens it."""
    body = word_part(rendered(mixed, "docx"))
    worded = {one.tag.partition("}")[2] for one in body.iter() if (one.text or "").strip()}
    assert worded == {"t", "instrText"}
    assert not [one for one in body.iter() if (one.tail or "").strip()]
    assert all(cell[-1].tag.endswith("}p") for cell in body.findall(".//{*}tc"))


def firms_template(path):
    """As Word in Chinese saves one: with a number for the id of a heading's style."""
    template = docx.Document()
    template.styles["Heading 1"].font.size = Pt(23)
    template.styles["Heading 1"].element.styleId = "1"
    template.sections[0].header.paragraphs[0].text = "The firm's header"
    template.sections[0].footer.paragraphs[0].text = "The firm's footer"
    template.add_paragraph("Type your text here")
    template.add_section(WD_SECTION.NEW_PAGE).left_margin = Mm(40)
    template.save(path)
    return str(path)


def test_a_template_gives_its_styles_header_and_footer_but_not_its_text(tmp_path):
    data = project(project={"word_template": firms_template(tmp_path / "firm.docx")})
    audit = rockcheck.check(data)
    document = opened(audit.render("docx"))
    [section], texts = document.sections, {one.text: one for one in document.paragraphs}
    furniture = [one.paragraphs[0].text for one in (section.header, section.footer)]
    assert furniture == ["The firm's header", "The firm's footer"]
    assert texts["2 Conclusions"].style.font.size == Pt(23)
    assert "Type your text here" not in texts
    room = section.page_width - Mm(40) - section.right_margin
    assert all(sum(x.width for x in one.columns) <= room * 1.001 for one in document.tables)
    assert "template" in [one["role"] for one in audit.record["provenance"]["files"]]


def test_a_template_that_is_no_word_document_is_refused(tmp_path):
    (tmp_path / "old.doc").write_bytes(b"\xd0\xcf\x11\xe0")
    assert "save it as a .docx" in refusal(
        project(project={"word_template": str(tmp_path / "old.doc")})
    )
    with zipfile.ZipFile(tmp_path / "book.docx", "w") as package:
        package.writestr("[Content_Types].xml", "<Types/>")
    audit = rockcheck.check(project(project={"word_template": str(tmp_path / "book.docx")}))
    with pytest.raises(rockcheck.InputError, match="word_template"):
        audit.render("docx")


def test_without_its_library_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "docx.oxml", None)
    ran = run("check", write_toml(tmp_path / "p.toml", project()), "-o", tmp_path / "r.docx")
    assert (ran.code, "python-docx" in ran.err) == (2, True)
    assert not (tmp_path / "r.docx").exists()


def test_a_fraction_that_is_too_wide_for_the_page_is_cut_and_keeps_its_meaning():
    def long(letter):
        return row(*[Token("number", letter * 9), Token("operator", "+")] * 8, Token("number", "1"))

    lengths = in_lengths([Fraction(long("2"), long("3"))], 40)
    assert max(len(as_text(one)) for one in lengths) <= 40
    assert "".join(map(as_text, lengths)) == f"[({as_text(long('2'))}) / ({as_text(long('3'))})]"
