"""The HTML report in a real browser. No test may cause a console error or a request."""

import pytest
from playwright.sync_api import expect

import rockcheck
from tests.report.samples import long_tunnel, mixed, rendered
from tests.support import project

pytestmark = pytest.mark.slow


@pytest.fixture
def show(browser, tmp_path):
    file, faults, pages = tmp_path / "report.html", [], []

    def opened(content, width=1280, **options):
        file.write_bytes(content)
        page = browser.new_page(viewport={"width": width, "height": 800}, **options)
        pages.append(page)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.is_navigation_request() or faults.append(sent.url))
        page.goto(file.as_uri())
        return page

    yield opened
    for page in pages:
        page.close()
    assert faults == []


def listed(page):
    return page.locator("#schedule tbody td:first-child").all_inner_texts()


def test_the_first_screen_has_the_verdict_the_counts_and_the_coverage(show):
    page = show(rendered(mixed, "html"))
    expect(page.locator(".verdict")).to_contain_text("fail")
    for part in ("h1", ".verdict", ".counts", "#unchecked"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_the_table_of_sections_can_be_filtered_and_sorted(show):
    page = show(rendered(mixed, "html"))
    assert listed(page) == ["A1", "A1", "A2", "A3", "A4", "A5"]
    page.select_option("[name=verdict]", label="fail")
    assert listed(page) == ["A3"]
    expect(page.locator("output")).to_have_text("Showing 1 of 1 that match, out of 6.")
    page.select_option("[name=verdict]", label="any")
    page.select_option("[name=rule]", label="bolting/bolt-length")
    assert listed(page) == ["A2", "A3", "A4"]
    page.fill("[name=words]", "FAULT")
    assert listed(page) == ["A3"]
    page.fill("[name=words]", "")
    page.select_option("[name=rule]", index=0)
    page.select_option("[name=case]", label="governing")
    page.click("th button:text-is('Utilisation')")
    assert listed(page) == ["A3", "A2", "A1", "A5", "A4"]
    page.click("th button:text-is('Utilisation')")
    assert listed(page) == ["A5", "A1", "A2", "A3", "A4"]


def test_a_link_opens_its_sheet_with_the_plots(show):
    page = show(rendered(mixed, "html"))
    expect(page.locator("#sheet-2 table").first).to_be_hidden()
    page.click("#schedule a:text-is('A2')")
    expect(page.locator("#sheet-2 table").first).to_be_in_viewport()
    expect(page.locator("#sheet-2 svg:visible")).to_have_count(3)


def test_a_phone_needs_no_sideways_scrolling_and_names_run_no_script(show):
    name = "</script><script>console.log(1)</script><img src=x>" + "W" * 60
    data = project({"id": name, "bolt_length": 1}, project={"name": name, "revision": name})
    page = show(rockcheck.check(data).render("html"), width=390)
    expect(page.locator("h1")).to_have_text(name)
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_without_javascript_all_can_be_read(show):
    page = show(rendered(mixed, "html"), java_script_enabled=False)
    assert len(listed(page)) == 6
    assert page.is_hidden("#filters")
    page.click("#sheet-2 summary")
    assert page.is_visible("#sheet-2 .of-checks")


def test_print_has_every_sheet_and_the_sign_off(show):
    page = show(rendered(mixed, "html"))
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator(".of-checks:visible")).to_have_count(6)
    expect(page.locator("#sign-off")).to_be_visible()
    expect(page.locator("#filters")).to_be_hidden()


@pytest.mark.long
def test_ten_thousand_sections_are_paged_worst_first_and_all_searched(show):
    page = show(rendered(long_tunnel, "html"))
    assert listed(page)[:2] == ["A3334", "A7001"]
    page.click("#paging button")
    expect(page.locator("output")).to_have_text("Showing 1,000 of 10,000.")
    page.fill("[name=words]", "a9999")
    assert listed(page) == ["A9999"]
