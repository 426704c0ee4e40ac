"""The workbench in a real browser. No test may cause a console error or an outside request."""

import contextlib
import json
import re
import zipfile

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import rockcheck
from tests.tables.offices import office_workbook
from tests.workbench.offices import LINING, Q_LOG
from tests.workbench.support import PROJECT, WITH_TABLE, served, slow_project

pytestmark = pytest.mark.slow
expect.set_options(timeout=30_000)
_DROP = """([name, bytes]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
  const drop = new DragEvent("drop", { dataTransfer, bubbles: true });
  document.body.dispatchEvent(drop);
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


def settle(page):
    expect(page.locator("body")).not_to_have_attribute("aria-busy", "true")
    expect(page.locator("#standing .badge:not(span.stale)")).to_be_visible()


def click(page, selector):
    page.locator(selector).first.click()
    settle(page)


def drop(page, name, content):
    page.evaluate(_DROP, [name, list(content)])
    expect(page.locator(".columns").first).to_be_visible()


def give(page, field, text):
    if field.evaluate("(element) => element.tagName") == "SELECT":
        field.select_option(text)
    else:
        field.fill(text)
        field.press("Enter")
    settle(page)


def answer(page, answers):
    """Each only once the audit asks for it, in the field beside its question."""
    answers = {json.dumps(["defaults", name]): text for name, text in answers.items()}
    keys = page.locator(".asks input[name=key]")
    while key := next(
        (k for k in keys.evaluate_all("(all) => all.map((one) => one.value)") if k in answers), None
    ):
        field = page.locator(f".asks input[value='{key}'] ~ [name=value]").first
        give(page, field, answers.pop(key))


def type_row(page, label, *texts):
    """With Tab between the fields, and no wait for each to be saved."""
    page.get_by_label(label, exact=True).click()
    for text in texts:
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    settle(page)


def word_report(page, language):
    click(page, "#to-5")
    with page.expect_download() as download:
        page.click(f"#docx-{language}")
    with zipfile.ZipFile(download.value.path()) as report:
        return report.read("word/document.xml").decode()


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


@pytest.mark.long
def test_a_chinese_lining_workbook_goes_from_a_drop_to_a_passing_word_report(browser, folder):
    with served(folder) as (_, address), opened(browser, address) as page:
        page.click("#language-zh")
        expect(page.locator("h1")).to_contain_text("工作簿")
        drop(page, "青石岭.xlsx", office_workbook(LINING))
        assert fits_a_phone(page)
        click(page, "button:has-text('· modulus')")
        click(page, "#to-shapes")
        give(page, page.locator("#new-shape"), '两车道 "甲"')
        give(page, page.locator("[name='.line']"), "inner")
        page.locator("[name='arcs.0.radius']").fill("5.5")
        page.locator("[name='arcs.0.angle']").fill("90")
        expect(page.locator(".named svg")).to_be_visible()  # before the field is left
        type_row(page, "圆弧半径，2", "8", "13", "", "1.2", "60")
        assert fits_a_phone(page)
        click(page, "#to-values")
        facts = dict.fromkeys(("twin_tubes", "groundwater", "special_ground"), "false")
        facts |= {"shape": '两车道 "甲"', "lanes": "２", "peak_ground_acceleration": "0.05"}
        facts |= {"rebar_cover": "50", "intact_strength": "40"}
        answer(page, facts)
        for rock, ratio in (("Ⅳ级", "0.25"), ("Ⅲ级", "0.1")):
            give(page, page.locator("#input-lateral_load_ratio").get_by_label(rock), ratio)
        answer(page, {"rebar_grade": "HRB400"})
        assert fits_a_phone(page)
        while page.locator(".decision").count():
            page.locator(".decision [name=document]").first.fill("计算书 S5-03")
            give(page, page.locator(".decision [name=by]").first, "复核人")
        expect(page.locator("#standing .pass")).to_be_visible()

        click(page, "#to-sheets")
        weight = page.get_by_label("重度γ").first
        give(page, weight, "lining_unit_weight")
        expect(page.locator("#standing .pass")).to_have_count(0)
        page.reload()
        expect(weight).to_have_value("lining_unit_weight")
        give(page, weight, "unit_weight")
        expect(page.locator("#standing .pass")).to_be_visible()
        assert "计算书 S5-03" in word_report(page, "zh")


@pytest.mark.long
def test_an_english_q_log_goes_from_a_drop_to_a_passing_word_report(browser, folder):
    with served(folder) as (_, address), opened(browser, address) as page:
        drop(page, "Q log.xlsx", office_workbook(Q_LOG))
        click(page, "#to-basis")
        give(page, page.get_by_label("Design basis"), "waterway")
        click(page, "#to-values")
        for key in ("overburden", "q_value", "intact_strength", "poisson"):
            click(page, f"button:has-text('· {key}')")
        click(page, "#to-basis")
        give(page, page.get_by_label("Design basis"), "rock-support")
        click(page, "#to-shapes")
        give(page, page.locator("#new-joints"), "Domain α")
        for number, plane in enumerate([("70", "36"), ("85", "144"), ("25", "262")], start=1):
            type_row(page, f"Dip, {number}", *plane)
        click(page, "#to-2")
        page.click("#asked summary")
        facts = {"shape": "d-shape", "span": "8", "height": "6.5", "joints": "Domain α"}
        facts |= {"horizontal_stress_ratio": "1.2", "groundwater": "false", "tunnel_trend": "90"}
        facts |= {"bolt_capacity": "200 kN", "shotcrete_strength": "30"}
        answer(page, facts | {"joint_friction_angle": "35"})
        expect(page.locator(".verdict strong")).to_have_text("fail")  # wedges between the bolts
        click(page, "#to-1")
        page.select_option("#add", "shotcrete_shear_strength")
        click(page, "#adding")
        strength = page.locator("#input-shotcrete_shear_strength").get_by_label("Every section")
        give(page, strength, "2")
        give(page, strength, "2 kg")
        expect(page.locator("#refusal")).to_be_visible()
        click(page, "#undo")
        expect(page.locator("#standing .pass")).to_be_visible()
        assert "PASS" in word_report(page, "en").upper()


@pytest.mark.long
def test_going_back_finds_the_same_row_and_typing_outlives_a_save(browser, folder):
    rows = "".join(f"T{n},K1+{n:03},heavy\n" for n in range(60))
    (folder / "sections.csv").write_text("id,chainage,support\n" + rows)
    (folder / "project.toml").write_text(WITH_TABLE, "utf-8")
    with served(folder) as (_, address), opened(browser, address) as page:
        click(page, "#to-3")
        row = page.get_by_role("link", name="T55")
        row.click()
        expect(page.locator("h1")).to_have_text("Section T55")
        page.go_back()
        expect(row).to_be_focused()
        expect(row).to_be_in_viewport()

        row.click()
        click(page, "text=Try a change to the class heavy")
        page.get_by_label("Bolt length", exact=True).fill("2.7")
        (folder / "project.toml").write_text("format = ")
        expect(page.locator(".stale-mark")).to_contain_text("See what to do")
        (folder / "project.toml").write_text(PROJECT, "utf-8")
        expect(page.locator("#gone")).to_be_visible()
        expect(page.get_by_label("Bolt length", exact=True)).to_have_value("2.7")
        click(page, "#seen")
        expect(page.locator("#gone")).to_have_count(0)


def test_a_workbook_is_followed_sized_and_reported(browser, folder):
    (folder / "北岭.xlsx").write_bytes(with_bolts(3))
    choices = {"project": {"name": "North Ridge"}}
    choices["defaults"] = {"models": ["usc"], "rulesets": ["bolting"], "poisson": 0.25}
    choices["tables"] = {"Schedule": {"columns": {"K0": "horizontal_stress_ratio"}}}
    rockcheck.survey(folder / "北岭.xlsx", choices).write()
    with served(folder) as (_, address), opened(browser, address) as page:
        verdict = page.locator(".verdict strong")
        expect(verdict).to_have_text("pass")
        assert fits_a_phone(page)

        (folder / "北岭.xlsx").write_bytes(with_bolts("long"))
        expect(page.locator("#refusal")).to_contain_text("C3")
        expect(page.locator(".stale-mark")).to_be_visible()
        (folder / "北岭.xlsx").write_bytes(with_bolts(0.6))
        expect(verdict).to_have_text("fail")
        expect(page.locator(".stale-mark")).to_have_count(0)

        page.locator(".profile text:visible").filter(has_text=re.compile("^2$")).first.click()
        expect(page.locator("h1")).to_have_text("Section 2")
        page.go_back()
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


@pytest.mark.long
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
