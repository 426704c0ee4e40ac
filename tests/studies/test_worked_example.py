import re
import shlex
import shutil
import tomllib

import pytest

from tests.support import ROOT, run

PAGE = (ROOT / "docs/worked-example.md").read_text("utf-8")
FOLDER = "projects/worked-example"
SHOWN = re.findall(r"```sh\n(.*)\n```\n\n```text\n([^`]*)```", PAGE)


def words(text):
    return [line.split() for line in text.splitlines()]


@pytest.mark.parametrize(("command", "shown"), SHOWN, ids=range(len(SHOWN)))
def test_the_page_shows_what_its_commands_print(tmp_path, monkeypatch, command, shown):
    shutil.copytree(ROOT / FOLDER, tmp_path / FOLDER)
    monkeypatch.chdir(tmp_path)
    printed = words(run(*shlex.split(command, comments=True)[1:]).out)
    assert [line for line in words(shown) if line not in printed] == []


def test_all_output_on_the_page_is_compared():
    assert len(SHOWN) == PAGE.count("```text") > 0


def test_the_sized_project_differs_only_in_its_bolts():
    before, after = (
        tomllib.loads((ROOT / FOLDER / name).read_text("utf-8"))
        for name in ("project.toml", "sized.toml")
    )
    before["project"]["revision"], before["support"]["S3"]["bolt_length"] = "B", 6
    assert before == after
