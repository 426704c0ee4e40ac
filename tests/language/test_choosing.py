"""Who chooses the language, and what it leaves alone."""

import json
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import rockcheck
from tests.support import project, run, run_process, write_toml

FAILING = {"bolt_length": 0.5}


def written(folder, language=None, section=FAILING):
    heading = {"name": "T"} | ({"language": language} if language else {})
    return write_toml(folder / "project.toml", project(section, project=heading))


@pytest.mark.parametrize(
    ("stated", "before", "after", "headline"),
    [
        (None, [], [], "FAIL"),
        ("zh", [], [], "不满足"),
        (None, [], ["--lang", "zh"], "不满足"),
        (None, ["--lang=zh"], [], "不满足"),
        ("zh", [], ["--lang", "en"], "FAIL"),
    ],
)
def test_the_flag_and_then_the_project_choose(stated, before, after, headline, tmp_path):
    ran = run(*before, "check", written(tmp_path, stated), *after)
    assert (ran.code, ran.out.split()[0]) == (1, headline)


def test_a_command_leaves_the_language_as_it_was(tmp_path):
    run("check", written(tmp_path), "--lang", "zh")
    assert run("check", written(tmp_path)).out.startswith("FAIL")
    assert "Usage:" in run("check", "--help").out


def test_python_takes_the_project_s_language_unless_told(tmp_path):
    audit = rockcheck.check(written(tmp_path, "zh"))
    assert audit.render("text").decode().startswith("不满足")
    assert audit.render("text", "en").decode().startswith("FAIL")
    assert any("Lengthen the bolts" in one.message for one in audit.sections[0].checks)
    with pytest.raises(ValueError, match="one of en, zh"):
        audit.render("text", "fr")


def test_threads_keep_their_own_languages(tmp_path):
    audit, languages = rockcheck.check(written(tmp_path)), ["zh", "en"] * 3
    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(lambda language: audit.render("markdown", language), languages))
    assert found == [audit.render("markdown", language) for language in languages]


@pytest.mark.parametrize("format", ["json", "csv", "junit"])
def test_what_programs_read_is_the_same_in_any_language(format, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1798761600")
    path = written(tmp_path, section={**FAILING, "modulus": 200})
    english, chinese = (run("check", path, "--format", format, "--lang", x) for x in ("en", "zh"))
    assert chinese == english


def test_a_report_verifies_in_another_language(tmp_path):
    path, report = written(tmp_path, "zh"), tmp_path / "report.json"
    run("check", path, "-o", report)
    assert json.loads(report.read_bytes())["verdict"] == "fail"
    assert run("verify", report, path).out.startswith("核验一致")
    assert run("verify", report, path, "--lang", "en").out.startswith("VERIFIED")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("modulsu = 2000", "是否应为“modulus”？"),
        ('modulus = "2 kg"', "请使用 MPa 或同类单位。"),
        ("modulus = 2 GPa", "有语法错误（语句之后应换行）"),
    ],
)
def test_a_project_is_refused_in_its_own_language(line, said, tmp_path):
    text = f'format = 1\n[project]\nlanguage = "zh"\n[[section]]\nid = "A"\n{line}\n'
    (tmp_path / "project.toml").write_text(text, "utf-8")
    ran = run("check", tmp_path / "project.toml")
    assert (ran.code, said in ran.err) == (2, True), ran.err


def test_an_unknown_language_is_refused_with_the_choices(tmp_path):
    for ran in (run("check", written(tmp_path, "fr")), run("check", "x", "--lang", "fr")):
        assert (ran.code, "zh" in ran.err) == (2, True)


def test_a_plugin_s_command_has_its_help_in_chinese():
    ran = run_process("serve", "--help", "--lang", "zh", env={"PYTHONIOENCODING": "utf-8"})
    assert "只显示地址。" in ran.stdout.decode()


def test_the_first_project_is_the_same_tunnel_in_either_language(tmp_path):
    def audited(language):
        run("init", tmp_path / language, "--lang", language)
        audit = rockcheck.check(tmp_path / language / "project.toml")
        # The table of joints is named in the project's language.
        inputs = [{**one.inputs, "joints": "joints" in one.inputs} for one in audit.sections]
        return audit.render("text").decode().split()[0], inputs

    headlines, inputs = zip(audited("en"), audited("zh"), strict=True)
    assert headlines == ("PASS", "满足")
    assert inputs[0] == inputs[1]


def test_a_mistake_in_the_arguments_is_named_in_chinese():
    assert "错误：缺少参数" in run("check", "--lang", "zh").err
    assert "须与 --from FILE 同时使用" in run("init", "--encoding", "gbk", "--lang", "zh").err


def test_a_chinese_pdf_with_no_font_is_refused_and_an_english_one_is_not(tmp_path, monkeypatch):
    typst = pytest.importorskip("typst")
    monkeypatch.setattr(typst, "Fonts", partial(typst.Fonts, include_system_fonts=False))
    ran = run("check", written(tmp_path, "zh"), "-o", tmp_path / "r.pdf")
    assert (ran.code, "安装含该字符的字体" in ran.err) == (2, True)
    assert not (tmp_path / "r.pdf").exists()
    assert run("check", written(tmp_path, "en"), "-o", tmp_path / "r.pdf").code == 1


@pytest.mark.parametrize("encoding", ["gbk", "cp1252"])
def test_a_windows_console_does_not_stop_the_verdict(encoding, tmp_path):
    ran = run_process("check", written(tmp_path, "zh"), env={"PYTHONIOENCODING": encoding})
    assert (ran.returncode, ran.stderr) == (1, b"")
    assert b"bolting/bolt-length" in ran.stdout
