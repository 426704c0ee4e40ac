"""Each form that an office writes, beside its nearest look-alike."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rockcheck import InputError


def one(header, cell):
    return f"id\t{header}\nA1\t{cell}\n"


@pytest.mark.parametrize(
    ("header", "cell", "values"),
    [
        *(
            ("bolt_spacing (m)", cell, {"bolt_spacing": 1.2, "bolt_lesser_spacing": 0.8})
            for cell in ("0.8×1.2", "1.2 x 0.8", "0,8*1,2", "80×120cm", "0.8m×1.2m")
        ),
        *(
            ("overburden", cell, {"overburden": 20, "max_overburden": 65})
            for cell in ("20~65", "20～65", "65-20", "20 to 65 m", "20至65")
        ),
        ("overburden", "2e-1", {"overburden": 0.2}),
        *(("bolt_diameter (cm)", cell, {"bolt_diameter": 0.025}) for cell in ("Φ25", "φ25", "2.5")),
        *(
            ("rebar_diameter", cell, {"rebar_diameter": 0.022, "rebar_spacing": 0.2})
            for cell in ("Φ22@200", "Ø22 @ 20cm")
        ),
        *(("friction_angle", cell, {"friction_angle": 32.5}) for cell in ("32°30′", "32度30分")),
        ("friction_angle (rad)", "32°29′24″", {"friction_angle": 32.49}),
        *(("rock_class", cell, {"rock_class": "IV"}) for cell in ("Ⅳ1", "IV2", "Ⅳ₂", "Ⅳb级")),
        ("rock_class", "V1", {"rock_class": "V"}),
        *(("steel_set", cell, {"steel_set": "I20b"}) for cell in ("工20b", "I20b工字钢")),
        ("lining_concrete", "C30钢筋砼", {"lining_concrete": "C30"}),
        ("shotcrete_grade", "C25喷砼", {"shotcrete_grade": "C25"}),
        ("Density (g/cm3)", "2.55", {"unit_weight": 2.55 * 9.80665}),
        ("Cohesion (kg/cm2)", "10", {"cohesion": 0.980665}),
        *((top, "1.2", {"modulus": 12000}) for top in ("Modulus (10⁴ MPa)", "弹性模量/10^4MPa")),
        ("Poisson (×10⁻²)", "25", {"poisson": 0.25}),
        *(
            ("chainage", cell, {"chainage": 7310, "chainage_end": 7385})
            for cell in ("ZK7+310-ZK7+385", "K7+310 ~ K7+385", "K7+310～+385", "7310 to 7385")
        ),
        ("Chainage (km)", "7.31—7.385", {"chainage": 7310, "chainage_end": 7385}),
        ("chainage", "-20", {"chainage": -20}),
        ("chainage", "-20~65", {"chainage": -20, "chainage_end": 65}),
    ],
)  # fmt: skip
def test_a_notation_reads_as_it_is_meant(tables, header, cell, values):
    read = {key: column[0] for key, column in tables.read(one(header, cell)).items()}
    assert read == pytest.approx({"id": "A1", **values})


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        *(
            ("bolt_spacing", cell, "cell.unlikely-notation")
            for cell in ("1.2×10", "100×120", "1.2×103")
        ),
        *(("bolt_spacing", cell, "bolt_spacing:") for cell in ("1.2×10^-1", "1×1×2", "1~1.2")),
        *(("modulus", cell, "modulus:") for cell in ("2×3", "1.2×10^4", "27*3", "20~65")),
        ("overburden", "-20", "value.impossible"),
        *(("overburden", cell, "overburden:") for cell in ("20-", "20~65~80", "20×65")),
        ("bolt_length", "Φ25", "cell.not-a-number"),
        *(("rebar_diameter", cell, "rebar_diameter:") for cell in ("4Φ22", "4×22", "22@200")),
        ("rebar_diameter", "Φ22@20", "cell.unlikely-notation"),
        *(("friction_angle", cell, "friction_angle:") for cell in ("32°75′", "32°30", "32′30")),
        ("span", "3°30′", "unit.wrong-dimension"),
        *(("rock_class", cell, "value.not-allowed") for cell in ("41", "Ⅳ×2", "Ⅳ12", "2Ⅳ", "Ⅳ~Ⅴ")),
        ("rock_class", "Ⅳ类", "类 is not 级"),
        ("围岩类别", "Ⅳ", "类 is not 级"),
        ("shotcrete_strength", "C30", "Map this column to shotcrete_grade"),
        ("steel_set_area", "I18", "Map this column to steel_set"),
        ("lining_concrete", "C25喷砼", "value.not-allowed"),
        *(("tube", cell, "table.not-a-tube") for cell in ("2", "K", "left and right")),
        ("chainage\t洞别", "ZK1+000\t右洞", "table.two-tubes"),
        ("chainage", "7385-7310", "chainage.reversed"),
        ("chainage", "ZK7+310~YK7+385", "chainage.two-tubes"),
        ("chainage\tchainage_end", "K1+000~K1+020\tK1+030", "chainage.two-ends"),
        ("chainage\tchainage_end", "K1+000\tK1+020~K1+030", "chainage.range-as-end"),
        ("overburden\tmax_overburden", "20~65\t80", "table.cells-disagree"),
    ],
)
def test_a_cell_that_only_looks_like_a_notation_is_refused(tables, header, cell, expected):
    assert expected in tables.refusal(one(header, cell))


def test_a_footnote_mark_gets_a_caution(tables):
    content = "id,intact_strength\nS1,38\nS2,27*\n* estimated from a nearby site,\n"
    assert tables.read(content)["intact_strength"] == [38, 27]
    [caution] = tables.remarks(content).cautions
    assert caution.code == "cell.footnote" and "line 3, column B" in caution


@pytest.mark.parametrize("other", ["K0+100", "左K0+100~K0+200"])
def test_letters_before_a_chainage_name_its_tube(tables, other):
    schedule = tables.schedule(f"id,chainage\nL,ZK0+000\nR,YK0+000\nN,{other}\n")
    assert schedule.tube.tolist() == ["ZK", "YK", "ZK" if "左" in other else ""]


def test_a_column_or_a_setting_may_name_the_tube(tables):
    content = "洞别,里程\n左洞,K0+000\n右,K0+000\n左线,ZK0+100\n,K0+000\n"
    schedule = tables.schedule(content, tube="NB")
    assert schedule.tube.tolist() == ["ZK", "YK", "ZK", "NB"]
    assert list(schedule.ids) == ["ZK K0+000", "YK K0+000", "ZK0+100", "NB K0+000"]
    assert "table.not-a-tube" in tables.refusal(content, tube="1")


def test_chainages_that_may_be_kilometres_need_their_unit(tables):
    assert "table.no-unit" in tables.refusal("From,To\n12.1,12.35\n12.35,12.8\n")
    assert tables.read("From,To\n12.1,35\n35,80.5\n")["chainage"] == [12.1, 35]


@pytest.mark.parametrize("signed", ["编制：甲,复核：乙", "Prepared by,Checked by", "审核：,"])
def test_a_title_block_and_signatures_are_no_part_of_the_table(tables, signed):
    content = f"Project: X,Page 1 of 2\nStation,Overburden (m)\nK0+000,40\n{signed}\n"
    assert tables.read(content)["overburden"] == [40]


def test_a_row_with_a_number_is_no_signature(tables):
    assert tables.read("id,span\nA1,9\nChecked by hand,8\n")["span"] == [9, 8]


def test_ids_come_from_the_chainage_or_else_the_row(tables):
    assert tables.read("Station,depth\nK4+200,110\nK4+260,\n")["id"] == ["K4+200", "K4+260"]
    assert tables.read("Title\nspan,depth\n9,110\n,118\nTotal,228\n")["id"] == ["3", "4"]
    assert "table.row-without-name" in tables.refusal("Station,depth\nK4+200,110\n,118\n")


TURNED = "Title\nParameter,Unit,A1,A2,Remarks\nModulus,GPa,2,3,tests\nspan,m,9,{},\n"


def test_a_transposed_table_is_read_once_the_setting_says_so(tables):
    assert "transpose = true" in tables.refusal(TURNED.format(8))
    read = tables.read(TURNED.format(8), transpose=True)
    assert read == {"id": ["A1", "A2"], "modulus": [2000, 3000], "span": [9, 8]}
    assert "line 4, column D" in tables.refusal(TURNED.format("x"), transpose=True)
    assert "has 6 cells" in tables.refusal(TURNED.format("8,5"), transpose=True)


def test_transposed_lists_side_by_side_are_read_as_one(tables):
    content = (
        "Parameter,Value,Parameter,Value\nElastic modulus (GPa),5.2,Ground stress,17\n"
        "Peak cohesion (MPa),1.3,Poisson ratio,{}\n"
    )
    assert "transpose = true" in tables.refusal(content.format(0.27))
    read = tables.read(content.format(0.27), transpose=True)
    assert (read["modulus"], read["cohesion"], read["poisson"]) == ([5200], [1.3], [0.27])
    assert "line 3, column D" in tables.refusal(content.format(27), transpose=True)


def test_a_note_on_units_counts_in_a_transposed_table(tables):
    content = "Sizes in cm\nid,A1,A2\nspan,900,800\npoisson,0.2,0.3\n"
    assert "speaks of cm" in tables.refusal(content, transpose=True)


KEYS = ["overburden", "bolt_spacing", "rebar_diameter", "friction_angle", "chainage", "rock_class"]
SIGNS = [*"Φ×~-@°′*+., K", "1", "20", "310", "0", "1e400", "cm", "Ⅳ", "类", "to", "²", "٣"]


@settings(max_examples=60)
@given(st.sampled_from(KEYS), st.lists(st.sampled_from(SIGNS), min_size=1, max_size=7))
def test_any_notation_is_refused_or_gives_a_possible_value(tables, key, signs):
    with contextlib.suppress(InputError):
        read = tables.read(one(key, "".join(signs)))
        numbers = [value for [value] in read.values() if isinstance(value, float)]
        assert all(abs(value) < 1e20 for value in numbers)
        assert key == "chainage" or min(numbers, default=0) >= 0


WORDS = [
    "",
    "",
    "id",
    "From",
    "Bolt",
    "length (m)",
    "(cm)",
    "锚杆",
    "间距",
    "Q",
    "2",
    "A1",
    "# a",
    "-",
]


@settings(max_examples=60)
@given(
    st.lists(st.lists(st.sampled_from(WORDS), min_size=2, max_size=4), min_size=1, max_size=5),
    st.sampled_from([{}, {"transpose": True}, {"header_row": 0}, {"ignore_others": True}]),
)
def test_any_layout_is_read_or_refused(tables, rows, stated):
    with contextlib.suppress(InputError):
        assert all(tables.schedule("\n".join(map(",".join, rows)), **stated).ids)
