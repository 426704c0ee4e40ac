"""The docs' commands and examples run, their links lead somewhere, and their tables are current."""

import re
import shlex
import shutil
import tomllib

import pytest

import rockcheck
from rockcheck.testing import check_model
from tests.docs import reference_pages
from tests.support import ROOT, run

pytestmark = pytest.mark.slow
TUTORIAL = ROOT / "docs" / "plugin-tutorial.md"
PACKAGE = ROOT / "examples" / "hoek-marinos"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda path: str(path.relative_to(ROOT)))


def blocks(page, *languages):
    found = re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", page.read_text("utf-8"))
    return [(language, text) for language, text in found if language in languages]


def runnable(page):
    """Shell blocks that install or set up something are run by CI instead."""
    for language, text in blocks(page, "sh", "python", "toml"):
        lines = [line for line in text.replace("\\\n", " ").splitlines() if line[:1] not in "#"]
        if language != "sh":
            yield language, text
        elif all(line.startswith("rockcheck ") for line in lines):
            yield from (("sh", line) for line in lines)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if p != TUTORIAL and any(runnable(p))], ids=lambda path: path.name
)
def test_commands_and_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "projects", tmp_path / "projects")
    monkeypatch.chdir(tmp_path)
    for language, text in runnable(page):
        if language == "python":
            exec(text, {})
        elif language == "toml":
            assert tomllib.loads(text)
        else:
            words = shlex.split(text, comments=True)[1:]
            code, _, err = run(*(words[: words.index(">")] if ">" in words else words))
            expected = re.search(r"# exit (\d)", text)
            assert code == (int(expected[1]) if expected else 0), f"{text}\n{err}"


def test_the_example_project_and_ruleset_work_together(tmp_path):
    project, ruleset = tmp_path / "project.toml", tmp_path / "company.toml"
    project.write_text(
        "".join(t for _, t in blocks(ROOT / "docs/project-file.md", "toml")), "utf-8"
    )
    ruleset.write_text(blocks(ROOT / "docs/ruleset-file.md", "toml")[0][1], "utf-8")
    assert rockcheck.check(project).verdict == "pass"
    checks = rockcheck.check(project, rulesets=[ruleset]).sections[0].checks
    assert [check.rule for check in checks[-2:]] == ["company/bolt-length", "company/grouting"]


def test_the_tutorial_shows_the_example_package_to_the_letter():
    shown = dict(
        re.findall(r"(?ms)^`([\w/.]+)`\n\n```\w+\n(.*?)^```$", TUTORIAL.read_text("utf-8"))
    )
    files = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.toml")]
    assert shown == {
        path.relative_to(PACKAGE).as_posix(): path.read_text("utf-8") for path in files
    }


def tutorial_variant(heading):
    """The example's model, and the code that a section of the tutorial offers for it."""
    section = TUTORIAL.read_text("utf-8").split(f"## {heading}\n")[1]
    offered = re.search(r"(?ms)^```python\n(.*?)^```$", section)[1]
    return (PACKAGE / "src/rockcheck_hoek_marinos/model.py").read_text("utf-8"), offered


def test_the_tutorials_scalar_variant_conforms_and_agrees():
    model, offered = tutorial_variant("Without array maths")
    model = model.replace("steps = [", offered + "\n\nsteps = [")
    exec(model.replace("solve=solve,", "solve=solve, scalar=True,"), names := {})
    assert names["hoek_marinos"].scalar
    check_model(names["hoek_marinos"])
    results = names["hoek_marinos"](radius=2, in_situ_stress=10, rock_mass_strength=1.5)
    assert results.wall_strain == pytest.approx(8.89, abs=0.005)


def test_the_tutorials_single_file_checks_its_project(tmp_path, monkeypatch):
    (tmp_path / "model.py").write_text("\n\n".join(tutorial_variant("Without a package")), "utf-8")
    shutil.copy(PACKAGE / "src/rockcheck_hoek_marinos/squeezing.toml", tmp_path)
    shutil.copy(PACKAGE / "project.toml", tmp_path)
    monkeypatch.chdir(tmp_path)
    code, out, _ = run("check", "project.toml", "--plugin", "model.py")
    assert (code, "weak-rock/severity" in out) == (1, True)


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")
    ):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_manuals_first_page_lists_every_other():
    first, *others = sorted((ROOT / "docs").glob("*.md"), key=lambda page: page.stem != "README")
    assert [page.name for page in others if f"({page.name}" not in first.read_text("utf-8")] == []


def test_the_reference_is_current():
    for path, text in reference_pages.pages().items():
        assert path.read_text("utf-8") == text
