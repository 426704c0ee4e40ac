"""The page follows the files, and never passes an old audit off as theirs."""

import datetime
import json
import os
from pathlib import Path
from threading import Event

import attrs
import pytest

import rockcheck
from rockcheck import pages
from rockcheck_plugins.workbench import _follow
from tests.tables.offices import office_workbook
from tests.workbench.support import PROJECT, SLOW, TABLE, WITH_TABLE, until, words

PASSING = PROJECT.replace("bolt_length = 1 ", "bolt_length = 2 ")
WITH_BOOK = PASSING + '\n[[section_table]]\npath = "book.xlsx"\n'


def book(length):
    return office_workbook({"Sections": [["id", "bolt_length (m)"], ["T1", length]]})


def report(visitor, revision, format="json", language="en"):
    return visitor.get("report", format=format, language=language, revision=revision)


def test_a_refusal_names_the_cell_beside_the_stale_audit(visit, folder):
    (folder / "book.xlsx").write_bytes(book(2))
    visitor = visit(WITH_BOOK)
    good = visitor.revision
    assert "Stale" not in words(visitor.get())
    (folder / "book.xlsx").write_bytes(book("long"))
    assert visitor.settled().phase == "refused"
    for screen in (visitor.get(), visitor.get("sections"), visitor.get("section", id="T1")):
        assert "B2" in words(screen) and "This is the last good audit" in words(screen)
    assert "Nothing was done" in words(report(visitor, good))
    assert "A trial waits" in words(visitor.get("try", section="A1"))
    (folder / "book.xlsx").write_bytes(book(1))
    assert visitor.settled().last.audit.verdict == "fail"


def test_a_workbook_that_is_saved_as_excel_does_it_is_checked_again(visit, folder):
    path, content = folder / "book.xlsx", book(1)
    path.write_bytes(book(2))
    visitor = visit(WITH_BOOK)
    first = visitor.revision
    for name in ("~$book.xlsx", ".~lock.book.xlsx#", "5F3A1000"):
        (folder / name).write_bytes(b"\0")
    assert visitor.revision == first
    path.rename(folder / "old.tmp")
    assert (visitor.settled().phase, visitor.revision) == ("refused", first)
    for length in (0, len(content) // 2):
        path.write_bytes(content[:length])
        assert (visitor.settled().phase, visitor.revision) == ("refused", first)
    path.write_bytes(content)
    assert (visitor.settled().phase, visitor.settled().last.audit.verdict) == ("current", "fail")


def test_a_half_written_project_is_refused_and_then_followed(visit, folder):
    visitor = visit()
    (folder / "project.toml").write_text(PASSING[: PASSING.index('"heavy"') + 3], "utf-8")
    assert visitor.settled().phase == "refused"
    (folder / "project.toml").write_text(PASSING, "utf-8")
    assert visitor.settled().last.audit.verdict == "pass"


def test_a_locked_file_is_read_once_it_is_let_go(visit, folder, monkeypatch):
    (folder / "sections.csv").write_text(TABLE)
    locked, open_path = ["sections.csv"], Path.open

    def opening(path, *arguments, **options):
        if path.name in locked:
            raise PermissionError(13, "Permission denied")
        return open_path(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", opening)
    monkeypatch.setattr(_follow, "RETRY_SECONDS", 0.05)
    visitor = visit(WITH_TABLE)
    assert visitor.settled().phase == "refused"
    locked.clear()
    until(lambda: visitor.settled().phase == "current")


def test_a_change_that_leaves_no_trace_still_gets_no_old_report(visit, folder, monkeypatch):
    monkeypatch.setattr(_follow, "stamp_of", lambda path: (0, 0, 0) if path.exists() else None)
    visitor = visit(PASSING)
    passed = visitor.revision
    (folder / "project.toml").write_text(PROJECT, "utf-8")
    assert "Nothing was done" in words(report(visitor, passed))
    assert json.loads(report(visitor, visitor.revision).data)["verdict"] == "fail"


@pytest.mark.parametrize("leaves_trace", [True, False])
def test_a_plugin_is_followed_as_the_projects_files_are(visit, folder, monkeypatch, leaves_trace):
    if not leaves_trace:
        monkeypatch.setattr(_follow, "stamp_of", lambda path: (0, 0, 0) if path.exists() else None)
    plugin = folder / "slow.py"
    plugin.write_text(SLOW)
    visitor = visit(PASSING.replace('"usc"', '"slow"'), [plugin])
    passed = visitor.revision
    assert visitor.settled().last.audit.verdict == "pass"
    plugin.write_text(SLOW.replace("1.25 *", "2.25 *"))
    if not leaves_trace:
        assert "Nothing was done" in words(report(visitor, passed))
    assert visitor.settled().last.audit.verdict == "fail"
    plugin.unlink()
    assert visitor.settled().phase == "refused"


def test_a_report_is_withheld_if_a_file_changes_while_it_is_made(visit, folder, monkeypatch):
    visitor, render = visit(PASSING), rockcheck.Audit.render

    def slowly(*arguments):
        (folder / "project.toml").write_text(PROJECT, "utf-8")
        return render(*arguments)

    monkeypatch.setattr(rockcheck.Audit, "render", slowly)
    assert "Nothing was done" in words(report(visitor, visitor.revision))


def test_a_table_cut_off_between_lines_is_said_to_have_lost_sections(visit, folder):
    whole = "id,bolt_length\nT1,3\nT2,1\n"
    (folder / "sections.csv").write_text(whole)
    visitor = visit(PASSING + WITH_TABLE.removeprefix(PROJECT))
    (folder / "sections.csv").write_text(whole.removesuffix("T2,1\n"))
    assert visitor.settled().last.audit.verdict == "pass"
    for screen in ("", "reports"):
        assert "took sections out of the project (1): T2." in words(visitor.get(screen))
    (folder / "sections.csv").write_text(whole)
    assert visitor.settled().gone == ()


def test_the_audit_starts_with_its_files_and_when_they_were_saved(visit, folder):
    (folder / "sections.csv").write_text(TABLE)
    os.utime(folder / "sections.csv", (0, datetime.datetime(2020, 3, 4, 5, 6).timestamp()))
    shown = words(visit(WITH_TABLE).get())
    assert shown.index("sections.csv saved 2020-03-04 05:06") < shown.index("Coverage")


def test_a_screen_that_does_not_follow_gives_no_verdict(visit):
    shown = words(visit(PASSING).post("keep", revision="old", section="A1"))
    assert "Nothing was done" in shown and "pass" not in shown.lower()


def test_the_screen_of_a_section_that_is_gone_follows_the_files(visit):
    screen = visit(PASSING).get("section", id="Z9")
    assert "no section" in words(screen) and 'data-follows="yes"' in screen.text


def test_lost_sections_are_named_through_later_saves_until_that_is_accepted(visit, folder):
    (folder / "sections.csv").write_text("id,bolt_length\nT1,3\nT2,1\n")
    visitor = visit(WITH_TABLE)
    for length in (3, 44):
        (folder / "sections.csv").write_text(f"id,bolt_length\nT1,{length}\n")
        assert visitor.settled().gone == ("T2",)
    visitor.post("seen")
    assert 'id="gone"' not in visitor.get().text


def test_a_report_is_written_once_however_often_it_is_asked_for_or_cancelled(visit, monkeypatch):
    visitor, calls, may_end = visit(), [], Event()

    def render(*_):
        calls.append(visitor.bench.tasks.cancel())
        may_end.wait(30)
        return b"whole"

    monkeypatch.setattr(rockcheck.Audit, "render", render)
    assert report(visitor, visitor.revision).status_code == 204
    may_end.set()
    assert report(visitor, visitor.revision).data == b"whole" and len(calls) == 1


def test_the_sheet_of_a_passing_case_opens_with_its_sections_failure(visit):
    project = PASSING.replace("[defaults]", '[defaults]\ncases = ["built", "wide"]')
    visitor = visit(project + "[case.built]\n[case.wide]\nradius = 6\n")
    shown = words(visitor.get("section", id="A1", case="built"))
    assert "fail This is the verdict of A1, by the case wide." in shown
    assert "This is the verdict" not in words(visitor.get("section", id="A1"))


def test_yesterdays_audit_is_made_again(visit):
    state = visit().settled()
    assert not state.is_outdated
    assert attrs.evolve(state, day=state.day - datetime.timedelta(days=1)).is_outdated


@pytest.mark.parametrize("language", ["en", "zh"])
def test_every_format_is_offered_and_is_that_of_check(visit, folder, language):
    visitor, audit = visit(), rockcheck.check(folder / "project.toml")
    offered = visitor.get("reports").text
    assert all(f'id="{name}-{language}"' in offered for name in pages.formats(audit))
    for name in ("html", "json", "markdown"):
        assert report(visitor, visitor.revision, name, language).data == audit.render(
            name, language
        )


def test_the_language_is_the_projects_until_another_is_chosen(visit):
    visitor = visit(PROJECT + '\n[project]\nlanguage = "zh"\n')
    assert '<html lang="zh">' in visitor.get().text
    visitor.post("language", language="en")
    assert '<html lang="en">' in visitor.get().text


def test_a_long_list_is_paged_worst_first_and_searched_whole(visit, folder):
    lines = (f"T{n},K1+{n:03},{1 if n == 222 else 2 + n / 1000}\n" for n in range(250))
    (folder / "sections.csv").write_text("id,chainage,bolt_length\n" + "".join(lines))
    visitor = visit(WITH_TABLE.replace("bolt_length = 1 ", "bolt_length = 3 "))
    first = words(visitor.get("sections"))
    assert "Findings T222 fail 1+222" in first and "Sections 1 to 100 of 252." in first
    assert "Sections 201 to 252 of 252." in words(visitor.get("sections", page=9))
    assert "T249 pass" in words(visitor.get("sections", find="1+249"))
    assert "Sections 1 to 1 of 1." in words(visitor.get("sections", verdict="fail"))
