"""Findings by stretch, shared sheets, and what the first screen says was left out."""

import gettext
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

import rockcheck
from rockcheck import pages
from rockcheck._base.language import reading
from tests.report.samples import (
    FORMATS,
    QUIET,
    SIGNED,
    missing_from,
    pdf_pages,
    word_part,
    workbook,
)
from tests.support import project, write_ruleset


def along(*lengths, tube="ZK", **more):
    """A section every 100 m. A bolt under 1.33 m fails, and None leaves a gap."""
    return [
        {"id": f"{tube}{n}", "chainage": f"{tube}0+{n}00~{tube}0+{n + 1}00", "bolt_length": one}
        | more
        for n, one in enumerate(lengths)
        if one is not None
    ]


def lines(audit, key):
    [found] = [
        one for one in pages.audit_page(audit, "first").blocks if getattr(one, "key", "") == key
    ]
    titles = [heading.title for heading in found.headings]
    return [dict(zip(titles, (cell.text for cell in row), strict=True)) for row in found.rows]


def two_tubes():
    sections = [*along(3, 1.2, 0.6, 1, 3), *along(1, None, 1, tube="YK")]
    extent = ["ZK0+000~ZK0+600", "YK0+000~YK0+300"]
    return rockcheck.check(project(*sections, defaults=QUIET, project={"extent": extent}))


def test_neighbours_with_the_same_finding_are_one_but_not_across_a_gap_or_a_tube():
    worst, *others = lines(two_tubes(), "fail")
    assert (worst["Sections"], worst["Worst at"], worst["Value"]) == ("ZK1 to ZK3", "ZK2", "0.6 m")
    assert (worst["Chainage"], worst["Length"]) == ("ZK0+100 to ZK0+400", "300 m")
    assert [one["Sections"] for one in others] == ["YK0", "YK2"]


@settings(max_examples=15)
@given(st.lists(st.sampled_from([1, 3, None]), min_size=1, max_size=8).filter(any), st.randoms())
def test_each_failure_is_in_one_stretch_whatever_the_order_of_the_rows(lengths, random):
    sections = along(*lengths)
    random.shuffle(sections)
    found = lines(rockcheck.check(project(*sections, defaults=QUIET)), "fail")
    runs = re.finditer("1+", "".join(str(one or 0) for one in lengths))
    ends = [(f"ZK{run.start()}", f"ZK{run.end() - 1}") for run in runs]
    assert sorted(one["Sections"] for one in found) == [" to ".join(dict.fromkeys(e)) for e in ends]


@pytest.mark.parametrize("name", [*FORMATS, "text"])
def test_the_first_screen_says_what_was_left_out(name):
    content = two_tubes().render(name)
    if name == "pdf":
        first = pdf_pages(content)[0]
    elif name == "docx":
        first = "".join(word_part(content).itertext()).partition("Contents")[0]
    elif name == "xlsx":
        first = " ".join(str(x) for row in workbook(content)["Summary"].values for x in row if x)
    elif name == "junit":
        first = ElementTree.tostring(ElementTree.fromstring(content)[0], encoding="unicode")
    elif name == "html":
        first = content.decode().partition('<section id="findings">')[0]
    else:
        first = "\n".join(content.decode().splitlines()[:40])
    words = " ".join(first.split())
    for phrase in ("of 600 m checked", "to ZK0+600", "to YK0+200", "spalling"):
        assert phrase in words
    assert ("overstress" in words) == (name not in SIGNED)  # advice is for the designer


def test_an_incomplete_section_is_not_counted_as_checked():
    sections = [{"chainage": "K0+000~K0+100"}, {"chainage": "K0+100~K0+130", "models": ["seepage"]}]
    text = rockcheck.check(project(*sections)).render("text").decode()
    assert "100 m of 130 m checked. Incomplete sections take 30 m." in text


def test_a_rule_that_is_often_unmet_takes_one_line_unless_strict():
    data = project(*along(3, 3))
    assert lines(rockcheck.check(data), "warn") == []
    assert b"warns in 2 of 2 checks" in rockcheck.check(data).render("text")
    assert lines(rockcheck.check(data, strict=True), "warn")[0]["Sections"] == "ZK0 to ZK1"


def test_only_sections_whose_sheets_would_be_the_same_share_one(tmp_path):
    rules = write_ruleset(tmp_path, {"require": "chainage < 250 * one"}, parameters={"one": "1 m"})
    data = project(*along(3, 3, 2, 3), defaults={"rulesets": ["bolting", rules]})
    sheets = pages.audit_page(rockcheck.check(data)).sheets.items
    assert sorted(one.rows for one in sheets) == [[0, 1], [2], [3]]


def test_the_sheet_that_governs_each_support_class_comes_first_and_all_can_be_asked_for():
    light, heavy = along(1.5, 2, 2.1, 2.2, support="A"), along(4, 3, 5, tube="YK", support="B")
    audit = rockcheck.check(project(*light, *heavy, defaults=QUIET, support={"A": {}, "B": {}}))
    sheets = pages.audit_page(audit).sheets
    assert [one.title for one in sheets.items[: sheets.needed]] == ["Section ZK0", "Section YK1"]
    assert "Of the 5 calculations with no sheet here, 0 did not pass." in sheets.left_out(2)
    every = pages.audit_page(audit, "full").sheets
    assert (every.needed, every.left_out(7)) == (7, "")


def test_paper_lists_many_sections_by_stretch_with_the_worst_of_each():
    lengths = [3] * 30 + [2] + [3] * 19 + [1, 0.8] + [3] * 28
    sections = [
        {"id": f"S{n}", "chainage": 10 * n, "chainage_end": 10 * n + 10, "bolt_length": one}
        for n, one in enumerate(lengths)
    ]
    audit = rockcheck.check(project(*sections, defaults=QUIET))

    def schedule(detail):
        blocks = pages.audit_page(audit, detail).blocks
        return next(one for one in blocks if getattr(one, "key", "") == "schedule")

    rows = schedule("report").shorter.rows
    assert [(row[0].text, row[0].row, row[-1].status) for row in rows] == [
        ("S0 to S49", 30, "pass"),
        ("S50 to S51", 51, "fail"),
        ("S52 to S79", 52, "pass"),
    ]
    assert rows[1][-2].number == schedule("report").rows[51][2].number > 1
    assert (
        missing_from(
            "pdf", audit.render("pdf"), ["S50 to S51 0+500 to 0+520", "1.66 fail", "0+520 to 0+800"]
        )
        == []
    )
    assert (len(schedule("full").rows), schedule("full").shorter) == (80, None)


def test_the_profile_has_each_tube_with_its_cover_classes_and_gaps():
    ground = {"overburden": 90, "rock_class": "IV", "support": "S4"}
    sections = [*along(3, None, 3, **ground), *along(1, tube="YK", **ground)]
    page = pages.audit_page(rockcheck.check(project(*sections, support={"S4": {}})), "first")
    drawings = [one.svg("paper") for one in page.opening if isinstance(one, pages.Drawing)]
    left, right = map(ElementTree.fromstring, drawings)
    assert {"Tube ZK", "Overburden (m)", "IV", "S4"} <= set(left.itertext())
    assert [len(one.findall("{*}rect[@class='gap']")) for one in (left, right)] == [1, 0]
    assert [len(one.findall("{*}rect[@class='fail']")) for one in (left, right)] == [0, 1]
    assert [box.get("data-row") for box in left.findall("{*}rect[@data-row]")] == ["0", "1"]


PIXEL = bytes.fromhex(
    "89504e470d0a1a0a0000000d4948445200000001000000010802000000907753de"
    "0000000c49444154789c63f8cfc0000003010100c9fe92ef0000000049454e44ae426082"
)


def with_logo(folder, content):
    (folder / "logo.png").write_bytes(content)
    block = {"client": "Roads Ltd", "document_number": "D-7", "checked_by": "The checker"}
    return rockcheck.check(project(project=block | {"logo": str(folder / "logo.png")}))


def test_the_title_block_has_the_logo_and_who_signs(tmp_path):
    audit = with_logo(tmp_path, PIXEL)
    html, pdf = audit.render("html"), audit.render("pdf")
    assert missing_from("html", html, ["Roads Ltd", "D-7", "The checker"]) == []
    assert b'<img src="data:image/png;base64,iVBOR' in html
    assert pdf_pages(pdf)[0].count("The checker") == 1  # where they sign
    assert re.search(rb"/Subtype\s*/Image", pdf)


def test_a_logo_that_is_no_picture_is_refused(tmp_path):
    with pytest.raises(rockcheck.InputError, match="not a PNG or JPEG"):
        with_logo(tmp_path, b"<svg/>")
    with pytest.raises(rockcheck.InputError, match="damaged"):
        with_logo(tmp_path, PIXEL[:20]).render("pdf")


def test_a_program_gets_fragments_with_no_script():
    audit = two_tubes()
    first = pages.html_fragment(pages.audit_page(audit, "first"), "en")
    sheet = pages.html_fragment(pages.sheet_page(audit, "ZK2"))
    assert first.count('class="profile"') == 2 * 3
    assert '<span data-row="2">ZK1 to ZK3</span>' in first
    assert "<mfrac>" in sheet
    assert "<script" not in first + sheet
    selectors = re.findall(r"(?m)^ {0,2}([^\s@/}-][^{\n]*) \{", pages.stylesheet())
    assert selectors
    assert all(".rockcheck" in one for one in selectors)
    with pytest.raises(ValueError, match="en, zh"):
        audit.render("html", "xx")


@pytest.mark.parametrize("name", ["text", "markdown", "html", "pdf", "xlsx"])
def test_any_page_renders_in_any_format(name):
    content = pages.render(pages.sheet_page(two_tubes(), "ZK2"), name)
    assert missing_from(name, content, ["Section ZK2", "Bolts anchor", "1.3284"]) == []


class Wide(gettext.NullTranslations):
    """Puts a wide character in place of each word."""

    def gettext(self, message):
        return re.sub(r"\{[^}]*\}|%\d|([A-Za-z]+)", lambda m: "字" if m[1] else m[0], message)


@pytest.mark.parametrize("name", ["text", "markdown", "html", "xlsx"])
def test_no_heading_escapes_translation(name):
    english = ["Coverage", "Hazards", "Failures", "Chainage", "Utilisation", "checked", "Verdict"]
    english += [
        "Sign-off",
        "Showing",
        "Inputs",
        "Plastic radius",
        "Add to",
        "worst first",
        "Source",
    ]
    audit = two_tubes()
    with reading(Wide()):
        content = audit.render(name)
    assert missing_from(name, content, english) == english


def test_columns_line_up_with_wide_characters():
    audit = two_tubes()
    with reading(Wide()):
        text = audit.render("text").decode()
    table = [
        line for line in text.splitlines() if "bolting/bolt-length  " in line and " m " in line
    ]
    heading = text.splitlines()[text.splitlines().index(table[0]) - 1]
    assert len(table) == 3
    assert len({cell_len(line) for line in (heading, *table)}) == 1
