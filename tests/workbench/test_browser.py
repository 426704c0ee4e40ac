"""The workbench in a real browser. No test may cause a console error or an outside request."""

import contextlib

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.tables.offices import office_workbook
from tests.workbench.support import served, slow_project

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)
_DROP = """(bytes) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], "北岭.xlsx"));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true });
  document.getElementById("drop").dispatchEvent(drop);
}"""


@contextlib.contextmanager
def opened(browser, address):
    faults = []
    with browser.new_page(viewport={"width": 1280, "height": 800}) as page:
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith(address) or faults.append(sent.url))
        page.goto(address)
        yield page
        assert faults == []


def fits_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    width = page.evaluate("document.documentElement.scrollWidth")
    page.set_viewport_size({"width": 1280, "height": 800})
    return width == 390


def press(page, selector):
    """By keyboard alone."""
    target = page.locator(selector).first
    target.wait_for()
    for _ in range(60):
        if target.evaluate("(element) => element === document.activeElement"):
            return page.keyboard.press("Enter")
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach {selector}")


def with_bolts(length):
    """Every value is assumed. `length` is that of the class SC3, in the cell C3."""
    ground = ["Radius (m)", "In-situ stress (MPa)", "K0", "Cohesion (MPa)", "Friction angle (deg)"]
    return office_workbook(
        {
            "Schedule": [
                ["No.", "Chainage", "Support class", *ground, "Young's modulus (GPa)"],
                [1, "K0+000~K0+180", "SC3", 2, 15, 1, 2.9, 30, 2],
                [2, "K0+180~K0+400", "SC2", 2, 15, 1, 6, 40, 5],
            ],
            "Support": [
                ["Support class", "Shotcrete thickness (cm)", "Bolt length (m)"],
                ["SC2", 10, 2],
                ["SC3", 20, length],
            ],
        }
    )


def test_from_a_dropped_workbook_to_a_pdf(browser, folder):
    with served(folder) as (_, address), opened(browser, address) as page:
        page.evaluate(_DROP, list(with_bolts(3)))
        expect(page.locator(".columns")).to_have_count(2)
        expect(page.get_by_label("Unit of Shotcrete thickness")).to_have_value("cm")
        assert fits_a_phone(page)
        page.get_by_role("button", name="It is horizontal_stress_ratio").click()
        expect(page.get_by_label("Meaning of K0")).to_have_value("horizontal_stress_ratio")
        page.check("#rulesets-bolting")
        page.get_by_role("group", name="Poisson").get_by_label("Every section").fill("0.25")
        page.fill("#name", "North Ridge")
        page.click("#write")
        verdict = page.locator(".verdict strong")
        expect(verdict).to_have_text("pass")
        assert fits_a_phone(page)

        (folder / "北岭.xlsx").write_bytes(with_bolts("long"))
        expect(page.locator("#refusal")).to_contain_text("C3")
        expect(page.locator(".stale-mark")).to_be_visible()
        (folder / "北岭.xlsx").write_bytes(with_bolts(0.6))
        expect(verdict).to_have_text("fail")
        expect(page.locator(".stale-mark")).to_have_count(0)

        page.locator("rect[data-row]:visible").first.click()
        expect(page.locator("h1")).to_have_text("Section 1")
        page.click("text=Try a change to the class SC3")
        page.get_by_label("Size: Bolt length").click()
        expect(page.locator("#after strong")).to_have_text("pass")
        expect(page.locator("#changes")).to_contain_text("C3")
        assert fits_a_phone(page)

        page.click("nav >> text=Reports")
        with page.expect_download() as download:
            page.click("#pdf-en")
        assert download.value.suggested_filename == "North-Ridge-en.pdf"
        text = PdfReader(download.value.path()).pages[0].extract_text()
        assert "North Ridge" in text and "FAIL" in text


def test_by_keyboard_cancel_a_check_and_keep_a_trial(browser, folder):
    options = slow_project(folder, 4)
    with served(folder, *options) as (_, address), opened(browser, address) as page:
        expect(page.locator("#task")).to_contain_text("Checking")
        press(page, "#cancel")
        expect(page.locator("#refusal")).to_contain_text("cancelled")
        (folder / "hold").unlink()
        press(page, "#again")
        press(page, "#findings a")
        press(page, "text=Try a change to the class light")
        page.get_by_label("Bolt length", exact=True).fill("2")
        page.keyboard.press("Enter")
        expect(page.locator("#announcement")).to_contain_text("With the trial")
        expect(page.get_by_label("Bolt length", exact=True)).to_be_focused()
        press(page, "#keep")
        expect(page.locator("#standing")).to_contain_text("pass")
        expect(page.locator("#kept")).to_be_visible()
        assert "bolt_length = 2  # too short" in (folder / "project.toml").read_text("utf-8")
        press(page, "#language-zh")
        expect(page.locator("html")).to_have_attribute("lang", "zh")
