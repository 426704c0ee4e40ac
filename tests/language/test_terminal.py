import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from rockcheck._base.language import in_language, label, translated
from rockcheck._base.wrapping import wrapped
from rockcheck._report.terminal import Screen
from tests.support import project, run, write_toml

PIECES = ["围岩", "级别", "，", "。", "（", "）", " ", "bolt_length", "2.5"]


@given(st.lists(st.sampled_from(PIECES), max_size=60).map("".join), st.integers(20, 60))
def test_wrapping_loses_nothing(text, width):
    assert "".join(wrapped(text, width)) == text.rstrip()


def test_a_line_breaks_between_letters_but_not_in_a_name_or_before_a_stop():
    text = "请加厚衬砌，或减小 bolt_spacing（锚杆间距）。"
    assert wrapped(text, 10) == ["请加厚衬", "砌，或减小 ", "bolt_spacing", "（锚杆间", "距）。"]


@pytest.mark.parametrize("indent", [0, 2])
def test_a_terminal_fills_its_lines(indent):
    screen = Screen(40)
    screen.line("9 " + "个断面" * 20, indent=indent)
    widths = [cell_len(line) for line in screen.text().splitlines()]
    assert widths[:-1] == [40] * 3


def test_columns_line_up(tmp_path):
    sections = ({"id": "左线进口", "bolt_length": 0.5}, {"id": "Y1", "in_situ_stress": 90})
    path = write_toml(tmp_path / "p.toml", project(*sections))
    table = run("check", path, "--lang", "zh").out.split("不满足项")[1].split("\n\n")[0]
    header, *rows = [line for line in table.splitlines()[1:] if line.startswith("  ")]
    assert len(rows) >= 2
    starts = {cell_len(re.split("规则|bolting/|ground/", line)[0]) for line in [header, *rows]}
    assert len(starts) == len({cell_len(line) for line in [header, *rows]}) == 1


def test_help_fits_the_terminal():
    assert max(map(cell_len, run("risk", "--help", "--lang", "zh").out.splitlines())) <= 80


def test_a_space_sets_off_a_name_but_not_a_translated_word():
    with in_language("zh"):
        said = [translated(label("case {name}", name=x)) for x in ("S3", "放空", label("Summary"))]
    assert said == ["工况 S3", "工况 放空", "工况汇总"]
