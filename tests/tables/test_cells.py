"""What a cell of text means."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st


def column(key, *cells, delimiter="\t"):
    lines = [("id", key), *((f"A{n}", cell) for n, cell in enumerate(cells, start=1))]
    return "".join(f'{name}{delimiter}"{cell}"\n' for name, cell in lines)


@pytest.mark.parametrize(
    ("key", "cell", "value"),
    [
        *(
            ("modulus", cell, 1200)
            for cell in (
                "1200", "+1200.", "01200", "1.2E+03", "1,2e3", "１２００", "\xa01200\u200b",
                "1 200", "1\u202f200,0", "1'200", "1,200.00", "1.200,0", "1.2 GPa", "1,2GPa",
                "'1200",
            )
        ),
        ("modulus", "", None),
        ("modulus", " \u3000", None),
        ("poisson", ".25", 0.25),
        ("poisson", "0,250", 0.25),
        ("poisson", "25%", 0.25),
        ("softening_alpha", "inf", math.inf),
        ("chainage", "−20", -20),
        *(("chainage", cell, 12340) for cell in ("K12+340", "12+340", "Ｋ１２＋３４０", "12340")),
        *(("chainage", cell, 12340.5) for cell in ("DK12+340.5", "K12+340,5", "D1K12+340.500")),
        ("chainage", "K12+40", 12040),
        *(("rock_class", cell, "IV") for cell in ("IV", "iv", "Ⅳ", "Ⅳ级", "4", "4.0", "四级")),
        *(("lining_reinforced", cell, 1) for cell in ("TRUE", "yes", "1", "是", "WAHR")),
        *(("lining_reinforced", cell, 0) for cell in ("false", "N", "0", "否")),
    ],
)  # fmt: skip
def test_a_cell_reads_as_meant(tables, key, cell, value):
    assert tables.read(column(key, cell))[key] == [value]


@pytest.mark.parametrize(
    ("key", "cell", "expected"),
    [
        *(("cohesion", cell, "cell.not-a-value") for cell in ("n/a", "-", "—", "NaN", "?")),
        *(("cohesion", cell, "value.not-one-number") for cell in ("2.9-3.4", "2~3", "2,9 – 3,4")),
        *(("cohesion", cell, "cell.error") for cell in ("#DIV/0!", "#N/A", "#NAME?", "####")),
        *(("cohesion", cell, "cell.date") for cell in ("3-Apr", "02. Mai", "3月4日", "2024/3/4")),
        *(("cohesion", cell, "cohesion:") for cell in ("1_000", "1.2.3", "1,20,0", "2 3", "10³")),
        *(("cohesion", cell, "cohesion:") for cell in (">3", "(3)", "3±1", "0x10", "e", "true")),
        ("cohesion", "1e999", "value.exponent-too-large"),
        ("cohesion", "inf", "value.impossible"),
        ("cohesion", "-1", "-1 MPa is impossible"),
        ("cohesion", "3 m", "unit.wrong-dimension"),
        ("cohesion", "=B1*2", "cell.formula-as-text"),
        ("poisson", "0.25-", "poisson:"),
        ("chainage", "K1+020~K1+000", "chainage.reversed"),
        ("chainage", "12+34", "chainage.maybe-feet"),
        ("chainage (ft)", "12+340", "chainage.unclear-unit"),
        ("rock_class", "IV-V", "value.not-allowed"),
        ("lining_reinforced", "x", "cell.not-a-boolean"),
        ("rock", "mudstnoe", 'Did you mean "mudstone"'),
        ("models", "ucs", 'no model "ucs"'),
    ],
)
def test_a_cell_that_is_no_value_is_refused_at_its_place(tables, key, cell, expected):
    message = tables.refusal(column(key, "", cell))
    assert "t.csv: line 3, column B" in message and expected in message


def test_a_placeholder_may_be_declared_empty(tables):
    read = tables.read(column("cohesion", "-", "N/A", "2"), empty=["-", "n/a"])
    assert read["cohesion"] == [None, None, 2]


@pytest.mark.parametrize(
    ("cells", "delimiter"),
    [
        (["1,200"], ","),
        (["1,200"], ";"),
        (["1,200 MPa", "800"], "\t"),
        (["1,200", "0.25"], ","),
        (["1.200", "0,25"], "\t"),
        (["1.200", "800"], ";"),
        (["1,200", "0,5", "0.5"], ";"),
        (["1．200", "0，5"], ","),
    ],
)
def test_a_separator_that_could_be_either_is_never_guessed(tables, cells, delimiter):
    message = tables.refusal(column("modulus", *cells, delimiter=delimiter))
    assert "table.decimal-mark" in message and 'decimal = ","' in message


@pytest.mark.parametrize(
    ("cells", "delimiter", "decimal", "first"),
    [
        (["1,200"], ",", ".", 1200),
        (["1,200"], ",", ",", 1.2),
        (["1.200"], ";", ",", 1200),
        (["1.200"], ";", ".", 1.2),
        (["1.200"], ",", None, 1.2),
        (["1.200", "0.5"], ";", None, 1.2),
        (["1,200", "0,5"], ";", None, 1.2),
        (["1,200", "2,500.5"], ",", None, 1200),
        (["1.200", "2.500,5"], ";", None, 1200),
        (["1,200", *["1"] * 600, "0,5"], ";", None, 1.2),
    ],
)
def test_the_setting_or_the_other_numbers_settle_the_decimal_mark(
    tables, cells, delimiter, decimal, first
):
    settings = {"decimal": decimal} if decimal else {}
    read = tables.read(column("modulus", *cells, delimiter=delimiter), **settings)
    assert read["modulus"][0] == first


def test_a_number_against_the_stated_decimal_mark_is_refused(tables):
    assert 'does not fit decimal = "."' in tables.refusal(column("span", "2,5"), decimal=".")


@pytest.mark.parametrize(
    ("cell", "name"),
    [("007", "007"), ("1.10", "1.10"), ("1e3", "1e3"), ('="007"', "007"), ("Ａ１", "A1"),
     ("NA", "NA"), ("\xa0A\xa01 ", "A 1")],
)  # fmt: skip
def test_an_id_stays_as_written(tables, cell, name):
    assert tables.read(f"id,span\n{cell},9\n")["id"] == [name]


@pytest.mark.parametrize("cell", ["", "-", "#REF!", "2-Jan", "1月2日"])
def test_an_id_that_was_lost_is_refused(tables, cell):
    assert "line 3, column A" in tables.refusal(f"id,span\nA1,9\n{cell},9\n")


@given(
    st.lists(st.none() | st.floats(0, 1e9), min_size=1, max_size=6),
    st.sampled_from(["{!r}", "{:.3f}", "{:e}", "{:,.2f}", "{:.0f}", " {:+.1f} m"]),
    st.sampled_from(".,"),
)
def test_numbers_come_back_as_written(tables, values, form, decimal):
    texts = ["" if value is None else form.format(value) for value in values]
    cells = texts if decimal == "." else [text.translate({44: 46, 46: 44}) for text in texts]
    expected = [float(text.strip(" m").replace(",", "")) if text else None for text in texts]
    assert tables.read(column("depth", *cells), decimal=decimal)["depth"] == expected
