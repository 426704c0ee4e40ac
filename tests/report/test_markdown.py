"""The Markdown summary."""

import pytest

import rockcheck
from tests.report.samples import long_tunnel, markdown_page
from tests.support import project


def report_on(section_id):
    return rockcheck.check(project({"id": section_id, "bolt_length": 1})).render("markdown")


@pytest.mark.parametrize(
    "text",
    ["[a](b) ![c](d) <img src=x>", "a | b \\| c", "*a* _b_ ~~c~~ `d` __e__", "`@a`@b|#1\\", "&lt;"],
)
def test_markup_takes_no_effect(text):
    page, plain = (markdown_page(report_on(one)) for one in (text, "A1"))
    assert text in "".join(page.texts)
    assert [tag for tag, _ in page.elements if tag != "code"] == [tag for tag, _ in plain.elements]


@pytest.mark.parametrize("text", ["@all", "#12", "!7", "https://a.example", "www.a.example", ":x:"])
def test_what_a_forge_would_link_is_set_as_code(text):
    report = report_on(f"see {text} now").decode()
    assert report.count(text) == report.count(f"`{text}`") > 0


def test_the_report_of_a_long_tunnel_stays_short():
    report = long_tunnel().render("markdown").decode()
    assert len(report) < 10_000
    assert "| A3334 |" in report
    assert "warns in 9,999 of 10,000 checks" in report
