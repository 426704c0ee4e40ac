"""The Chinese of a user's ruleset or plugin."""

import pytest

import rockcheck
from rockcheck._base import catalogues
from tests.support import check_of, project, run, write_ruleset, write_toml

RULE = {"value": "bolt_length", "min": 9, "unit": "m"}
PLUGIN = """
from pathlib import Path
import rockcheck

@rockcheck.hookimpl
def rockcheck_caveats():
    text = rockcheck.Message("firm.karst", "Probe {ahead:g} m ahead for karst.", ahead=30)
    texts = (text, "No karst is known.")
    return [rockcheck.Caveat("qualification", one, lambda radius: radius > 0) for one in texts]

@rockcheck.hookimpl
def rockcheck_translations():
    return [Path(__file__).with_name("zh.po")]
"""


@pytest.fixture(autouse=True)
def own_catalogues(monkeypatch):
    """Catalogues last as long as the process."""
    monkeypatch.setattr(catalogues, "_files", list(catalogues._files))
    yield
    catalogues.catalogues.cache_clear()


def with_rule(folder, **texts):
    ruleset = write_ruleset(folder, RULE | texts)
    return rockcheck.check(project(defaults={"rulesets": [ruleset]}))


def test_a_ruleset_gives_its_own_chinese(tmp_path):
    audit = with_rule(
        tmp_path, title="Long", title_zh="锚杆要{长}", advice="Add more.", advice_zh="请加长。"
    )
    chinese, english = (audit.render("text", one).decode() for one in ("zh", "en"))
    assert "“锚杆要{长}”。请加长。" in chinese
    assert '"Long". Add more.' in english
    assert "Add more." in check_of(audit, "firm/r1").message


def test_no_catalogue_translates_a_user_s_words(tmp_path):
    audit = with_rule(
        tmp_path, title="Crack width is within its limit", advice="Thicken the lining."
    )
    chinese = audit.render("text", "zh").decode()
    assert "“Crack width is within its limit”。Thicken the lining." in chinese


def test_a_user_s_name_that_is_also_a_word_of_ours_stays(tmp_path):
    data = project({"id": "Dry", "rock": "Lining"}, rock={"Lining": {"poisson": 0.3}})
    sheet = run("explain", write_toml(tmp_path / "p.toml", data), "Dry", "--lang", "zh").out
    assert "断面 Dry" in sheet
    assert "围岩 Lining" in sheet


@pytest.mark.parametrize(
    ("msgstr", "shown"),
    [
        ('"请超前 {ahead:g} m 探测岩溶。"', "请超前 30 m 探测岩溶。"),
        ('"请超前探测岩溶。"', "Probe 30 m ahead"),
        ('"请超前 {far:g} m 探测岩溶。"', "Probe 30 m ahead"),
        ('"请超前 {ahead:g m 探测岩溶。"', "Probe 30 m ahead"),
        ('""', "Probe 30 m ahead"),
        ('"请"\nnot a catalogue', "Probe 30 m ahead"),
    ],
    ids=["sound", "lost number", "other name", "open brace", "empty", "damaged"],
)
def test_a_plugin_s_catalogue_is_used_where_it_is_sound(msgstr, shown, tmp_path):
    (tmp_path / "karst.py").write_text(PLUGIN, "utf-8")
    entries = f'msgid "Probe {{ahead:g}} m ahead for karst."\nmsgstr {msgstr}\n'
    entries += '\nmsgid "No karst is known."\nmsgstr "未发现岩溶。"\n'
    (tmp_path / "zh.po").write_text(f'msgid "pass"\nmsgstr "不满足"\n\n{entries}', "utf-8")
    path = write_toml(tmp_path / "p.toml", project())
    ran = run("check", path, "--plugin", tmp_path / "karst.py", "--lang", "zh", "--format", "text")
    assert shown in ran.out, ran.err
    assert ("未发现岩溶。" in ran.out) == ("not a catalogue" not in msgstr)
    assert ran.out.startswith("满足")  # No plugin rewords a verdict.
