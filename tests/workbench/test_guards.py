"""Who may ask, and where the workbench may read and write."""

import html
import io
import json

import pytest

from rockcheck_plugins.workbench import _folder
from tests.support import write_ruleset
from tests.workbench.support import PROJECT, TABLE, WITH_TABLE, files_in, words


def test_a_request_needs_the_token_and_this_host_and_origin(visit):
    visitor = visit()
    own = "http://127.0.0.1:8000"
    assert visitor.open("", headers={"Origin": own}).status_code == 200
    assert visitor.open("", base_url="http://localhost:8000").status_code == 200
    refused = [
        *(visitor.client.get(path, base_url=own) for path in ("/", "/state", "/wrong/", "/é/")),
        visitor.client.get("/static/workbench.js", base_url=own),
        visitor.open("", base_url="http://elsewhere.invalid:8000"),
        visitor.open("", base_url="http://127.0.0.1:8001"),
        visitor.open("again", "POST", headers={"Origin": "http://elsewhere.invalid"}),
        visitor.open("again", "POST", headers={"Origin": "http://127.0.0.1:8001"}),
        visitor.open("again", "POST", headers={"Origin": "null"}),
    ]
    assert {one.status_code for one in refused} == {403}
    assert not any("A1" in one.text or visitor.address[-20:] in one.text for one in refused)


def test_a_page_may_load_only_from_the_workbench(visit):
    policy = visit().get().headers["Content-Security-Policy"]
    assert "default-src 'none'; script-src 'self';" in policy


@pytest.mark.parametrize(
    "name", ["../a.csv", "..\\a.csv", "sub/a.csv", "C:a.csv", "NUL.csv", "~$a.xlsx", "a.py", ""]
)
def test_a_file_name_cannot_lead_anywhere_else(visit, folder, name):
    visitor = visit(None)
    assert "Cannot take" in words(visitor.post("upload", file=(io.BytesIO(b"id\n1"), name or " ")))
    assert "Cannot take" in words(visitor.post("start", file=name))
    assert files_in(folder.parent) == {}


def test_an_upload_replaces_no_file_and_follows_no_link(visit, folder):
    (folder / "a.csv").write_text("mine")
    (folder / "a (2).csv").symlink_to(folder.parent / "outside.csv")
    visitor = visit(None)
    for _ in range(2):
        screen = visitor.post("upload", file=(io.BytesIO(TABLE.encode()), "a.csv"))
        assert "a different a.csv, so yours was copied as a (3).csv" in words(screen)
    tables = {path.name: one for path, one in files_in(folder.parent).items() if "csv" in path.name}
    assert tables == {"a.csv": b"mine", "a (3).csv": TABLE.encode()}


def test_the_upload_limit_is_stated_and_kept(visit, folder, monkeypatch):
    visitor = visit(None)
    assert "of up to 50 MB" in words(visitor.get())
    monkeypatch.setattr(_folder, "UPLOAD_BYTES", 10)
    response = visitor.post("upload", file=(io.BytesIO(TABLE.encode()), "a.csv"))
    assert 'id="refused"' in response.text
    assert files_in(folder) == {}


@pytest.mark.parametrize("way", ["relative", "absolute", "link", "ruleset"])
def test_a_project_cannot_lead_outside_its_folder(visit, folder, way):
    outside = folder.parent / "sections.csv"
    outside.write_text(TABLE)
    (folder / "sections.csv").symlink_to(outside)
    write_ruleset(folder.parent, {"value": "radius", "max": "9 m"})
    project = {
        "relative": WITH_TABLE.replace("sections.csv", "../sections.csv"),
        "absolute": WITH_TABLE.replace("sections.csv", outside.as_posix()),
        "link": WITH_TABLE,
        "ruleset": PROJECT.replace('"bolting"', '"../firm.toml"'),
    }[way]
    visitor = visit(project)
    assert visitor.settled().last is None
    assert "is outside the project's folder" in words(visitor.get())


@pytest.mark.parametrize(
    "key",
    [
        ["defaults", "rulesets", "../firm.toml"],
        ["defaults", "rulesets"],
        ["defaults", "design_basis"],
        ["section_table", 0, "path"],
        ["project", "logo"],
        ["shape", "a", "dxf"],
        ["plugins"],
    ],
)
def test_the_page_cannot_name_a_file_or_a_plugin(visit, folder, key):
    (folder / "sections.csv").write_text(TABLE)
    visitor, before = visit(WITH_TABLE), files_in(folder)
    response = visitor.post("setup/value", key=json.dumps(key), value="../firm.toml")
    assert "That is not a choice here" in words(response)
    assert files_in(folder) == before


def test_a_dropped_file_does_not_replace_a_project_or_pass_for_checked(visit, folder):
    visitor = visit()
    screen = visitor.post("upload", file=(io.BytesIO(TABLE.encode()), "b.csv"))
    assert "This file is not read, so the verdict is not about it." in words(screen)
    assert (folder / "project.toml").read_text("utf-8") == PROJECT


def test_users_text_stays_text(visit):
    name = "<i>{x}&'/?#"
    visitor = visit(PROJECT.replace('"A1"', f'"{name}"'))
    screens = [
        visitor.get(),
        visitor.get("sections", find=name),
        visitor.get("section", id=name),
        visitor.get("setup/decisions"),
        visitor.get("try"),
        visitor.get("try", section=name, size="bolt_length"),
        visitor.get("try", support=name),
    ]
    for screen in screens:
        assert name in html.unescape(screen.text)
        assert "<i>{x}" not in screen.text
