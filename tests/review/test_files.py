"""Reviews as files, through the renderers that audits use."""

import json

import pytest
from python_calamine import CalamineWorkbook

import rockcheck
from tests.review.support import first_release
from tests.support import project, run, write_toml

NAME = "=<b>A1</b>"


@pytest.fixture
def reports(tmp_path):
    paths = tmp_path / "old.json", tmp_path / "new.json"
    for path, length in zip(paths, (3.5, 1), strict=True):
        others = [{"bolt_length": length}] * 39
        rockcheck.check(project({"id": NAME, "bolt_length": length}, *others)).write(path)
    return paths


def test_files_list_more_changes_than_the_screen_and_keep_text_as_text(reports, tmp_path):
    paths = {kind: tmp_path / f"changes.{kind}" for kind in ("html", "xlsx", "json", "md")}
    ran = run("diff", *reports, *(f"-o{path}" for path in paths.values()))
    assert (ran.code, "10 more of 40" in ran.out) == (1, True)
    html = paths["html"].read_text("utf-8")
    assert ("A40" in html, "&lt;b&gt;A1" in html, "<b>A1" in html) == (True, True, False)
    rows = CalamineWorkbook.from_path(paths["xlsx"]).get_sheet_by_index(0).to_python()
    assert [NAME, "bolt_length", "3.5 m", "1 m"] in rows
    assert len(json.loads(paths["json"].read_bytes())["new_failures"]) == 40
    assert "| A40 | bolt_length | 3.5 m | 1 m |" in paths["md"].read_text("utf-8")


def test_markdown_goes_to_standard_output(reports):
    assert run("diff", *reports, "--format", "markdown").out.startswith("## REGRESSION")


def test_a_verification_is_written_with_the_files_that_it_is_of(tmp_path):
    report, path = first_release(tmp_path)
    headline = run("verify", report, path, "-o", tmp_path / "v.md").out.split()[0]
    written = (tmp_path / "v.md").read_text("utf-8")
    assert (written.startswith(f"## {headline}"), "report.json" in written) == (True, True)


def test_a_review_is_never_written_over_an_input(reports, tmp_path):
    table = tmp_path / "sections.txt"
    table.write_text("id,radius\nB1,2\n")
    path = write_toml(tmp_path / "p.toml", project(section_table=[{"path": table.name}]))
    for *arguments, target in (("diff", *reports, reports[1]), ("verify", reports[0], path, table)):
        before = target.read_bytes()
        code, _, err = run(*arguments, "-o", target)
        assert (code, "This is an input" in err, target.read_bytes()) == (2, True, before)


def test_an_unknown_extension_is_refused(reports, tmp_path):
    code, _, err = run("diff", *reports, "-o", tmp_path / "changes.doc")
    assert (code, "Choose from: .html" in err) == (2, True)
