"""Which key each column is, and in which unit."""

import pytest

from tests.tables.workbooks import xlsx


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        *(
            (header, "2", "modulus", 2000)
            for header in (
                "Modulus (GPa)", "MODULUS [gpa]", "Modulus（GPa）", "modulus/GPa", "modulus_gpa",
                "Modulus in GPa", '"Modulus\n(GPa)"', '"Modulus, GPa"', " Modulus\xa0GPa *",
                "Modulus (E) (GPa)",
            )
        ),
        ("In-situ stress", "15", "in_situ_stress", 15),
        ("FrictionAngle", "30", "friction_angle", 30),
        ("Friction angle (°)", "30", "friction_angle", 30),
        ("Friction angle (φ)", "30", "friction_angle", 30),
        ("Friction angle [rad]", "0.5", "friction_angle", 28.64788976),
        ("Cohesion [kPa]", "300", "cohesion", 0.3),
        ("Cohesion (psi)", "1000", "cohesion", 6.894757),
        ("Cohesion (kN/m2)", "300", "cohesion", 0.3),
        ("Unit weight (kN/m³)", "25", "unit_weight", 25),
        ("unit weight MN/m3", "0.025", "unit_weight", 25),
        ("Unit weight/(kN·m⁻³)", "25", "unit_weight", 25),
        ("unit_weight_kN_m3", "25", "unit_weight", 25),
        ("Radius (ft)", "10", "radius", 3.048),
        ("Poisson (-)", "0.25", "poisson", 0.25),
        ("Poisson %", "25", "poisson", 0.25),
        ("Chainage (km)", "12.34", "chainage", 12340),
        ("Chainage (km)", "K12+340", "chainage", 12340),
        ("Modulus (GPa)", "500 MPa", "modulus", 500),
    ],
)  # fmt: skip
def test_a_header_gives_its_key_and_unit(tables, header, cell, key, value):
    assert tables.read(f"ID,{header}\nA1,{cell}\n")[key] == [pytest.approx(value)]


@pytest.mark.parametrize(
    ("header", "entry"),
    [
        *((name, name) for name in ("E (GPa)", "E_GPa", "弹性模量GPa", "E/GPa", "E (GPa) mean")),
        ("E (GPa)", "E"),
        ("弹性模量（GPa）", "弹性模量"),
        ("e(gpa)", "E (GPa)"),
        ("E (GPa)", "column B"),
    ],
)
def test_the_unit_of_a_mapped_header_still_counts(tables, header, entry):
    read = tables.read(f"No,{header}\n1,2\n", columns={"No": "id", entry: "modulus"})
    assert read == {"id": ["1"], "modulus": [2000]}


@pytest.mark.parametrize(
    "header",
    ["E (Gpaa)", "E×10^3 (MPa)", "E (10⁴)", "E (peak)", "E/103MPa", "EGPa"],
)
def test_what_may_be_a_unit_is_never_dropped(tables, header):
    content, columns = f"id,{header}\nA1,2\n", {header: "modulus"}
    assert 'units = { modulus = "..." }' in tables.refusal(content, columns=columns)
    assert tables.read(content, columns=columns, units={"modulus": "GPa"})["modulus"] == [2000]


def test_names_that_differ_only_in_case_are_kept_apart(tables):
    read = tables.read("id,D,d,Q\nA1,10,0.5,9\n", columns={"D": "span", "d": "depth"}, ignore="q")
    assert read == {"id": ["A1"], "span": [10], "depth": [0.5]}


def test_ignoring_one_header_keeps_another_like_it(tables):
    read = tables.read("id,Modulus,Modulus (GPa)\nA1,x,2\n", ignore=["Modulus"])
    assert read["modulus"] == [2000]


@pytest.mark.parametrize("units", [",GPa,-", "Unit,(GPa),", "-,[GPa],[-]", "单位,GPa,1", "id,GPa,"])
def test_units_may_have_a_row_of_their_own(tables, units):
    read = tables.read(f"id,modulus,poisson\n{units}\nA1,2,0.25\n")
    assert read == {"id": ["A1"], "modulus": [2000], "poisson": [0.25]}


@pytest.mark.parametrize("first", ["A1,-,-", "A1,GPa,", "1,-,1", ",2,-"])
def test_a_first_section_is_never_dropped_as_a_row_of_units(tables, first):
    assert "line 2" in tables.refusal(f"id,modulus,poisson\n{first}\nA2,2,0.25\n")


@pytest.mark.parametrize(
    ("content", "settings", "expected"),
    [
        ("id,Cohesoin\nA1,2", {}, 'column B: The column "Cohesoin" is unknown. Did you mean "coh'),
        ("id,Erm\nA1,2", {}, 'Did you mean "modulus"'),
        ("id,A1,A2\nspan,9,8\ndepth,50,60", {}, "transpose = true"),
        ("id,custom_support_strain (-)\nA1,0.005", {}, "a fraction"),
        ("id,span\n,m\nA1,9\n,mm\nA2,900", {}, "line 4: Units belong in the header"),
        ("id,Remarks\nA1,x", {}, 'ignore = ["Remarks"]'),
        ("id,Plastic radius\nA1,2", {}, "It is a result"),
        ("id,Cohesion (residual)\nA1,2", {}, '"residual" is not a known unit'),
        ("id,radius,Radius (ft)\nA1,2,3", {}, "table.given-twice"),
        ("id,radius,radius\nA1,2,3", {}, 'ignore = ["column C"]'),
        ("id,,radius\nA1,2,3", {}, "table.no-header-for-values"),
        ("Section,radius\n1,2", {}, 'columns = { "Section" = "id" }'),
        ("id,E\nA1,2", {"columns": {"E": "moduls"}}, 'Did you mean "modulus"'),
        ("id,radius\nA1,2", {"columns": {"E": "modulus"}}, 'columns names "E", but no such'),
        ("id,radius\nA1,2", {"units": {"raduis": "mm"}}, 'units names "raduis"'),
        ("id,radius\nA1,2", {"units": {"radius": "MPa"}}, "unit.wrong-dimension"),
        ("id,radius (m)\nA1,2", {"units": {"radius": "mm"}}, "in mm and in m"),
        ("id,modulus (MPa)\n,GPa\nA1,2", {}, "in MPa and in GPa"),
        ("id,modulus\n,Gpaa\nA1,2", {}, "Gpaa"),
        ("id,E\nA1,2", {"columns": {"E": "modulus"}, "ignore": ["E"]}, "table.mapped-and-ignored"),
    ],
)
def test_an_unclear_column_is_refused(tables, content, settings, expected):
    assert expected in tables.refusal(content, **settings)


@pytest.mark.parametrize(
    "content",
    [
        "All sizes in mm\nid,span\nA1,900",
        "单位：mm\nid,span\nA1,900",
        ",mm\nid,span\nA1,900",
        "id,span\nA1,900\n注：本表尺寸以毫米计",
    ],
)
def test_a_unit_in_a_title_or_note_must_be_settled(tables, content):
    assert "table.unit-in-prose" in tables.refusal(content)
    assert tables.read(content, units={"span": "mm"})["span"] == [0.9]


@pytest.mark.parametrize("title", ["A 12 km tunnel", "From km 12", "Sizes in m", "Stress in kPa"])
def test_a_title_that_changes_no_unit_is_passed_over(tables, title):
    assert tables.read(f"{title}\nid,span\nA1,9")["span"] == [9]


def test_a_column_with_no_header_can_be_named_by_its_letter(tables):
    assert tables.read(",id\n0,A1\n", ignore=["column A"]) == {"id": ["A1"]}
    assert tables.read(",span\nA1,9\n", columns={"column A": "id"})["id"] == ["A1"]


@pytest.mark.parametrize("header", ["L'", "Length in.", "Länge in Zentimeter", "长度英尺", "L yd"])
def test_a_unit_in_other_words_is_not_dropped(tables, header):
    content, columns = f"id,{header}\nA,10\n", {header: "bolt_length"}
    assert "may be a unit" in tables.refusal(content, columns=columns)
    found = tables.read(content, columns=columns, units={"bolt_length": "dm"})
    assert found["bolt_length"] == [1]


BY_LETTER = {"column A": "id", "column B": "depth"}


@pytest.mark.parametrize("first", ["2100,610", "A1,610", "A1,", "K1+000,"])
def test_a_first_row_is_never_lost_as_a_header(tables, first):
    content = f"{first}\nA2,590\n"
    assert "header_row = 0" in tables.refusal(content, columns=BY_LETTER)
    assert len(tables.read(content, columns=BY_LETTER, header_row=0)["id"]) == 2


def test_a_header_in_other_words_may_still_be_mapped_by_letter(tables):
    assert tables.read("Nr,Tiefe\nA1,610\n", columns=BY_LETTER) == {"id": ["A1"], "depth": [610]}


def test_a_merged_upper_header_gives_its_unit_to_all_below(tables):
    rows = [["id", "Strength (kPa)", None, "Support pressure (kPa)"], [None, "tension", "cohesion"]]
    merges = [(0, 1, 0, 0), (0, 0, 1, 2), (0, 1, 3, 3)]
    content = xlsx({"S": [*rows, ["F1", 3, 18, 120]]}, merges)
    assert tables.read(content, ignore=["tension"])["cohesion"] == [0.018]


def test_an_upper_unit_that_may_reach_a_column_must_be_settled(tables):
    content = "id,Strength (kPa),,Support pressure (kPa)\n,tension,cohesion,\nF1,3,18,120\n"
    assert "speaks of kPa" in tables.refusal(content, ignore=["tension"])
    assert tables.read(content, ignore=["tension"], units={"cohesion": "kPa"})["cohesion"] == [
        0.018
    ]


def test_a_title_that_may_be_about_a_column_with_no_unit_gets_a_caution(tables):
    content = "Stresses in kPa\nid,Support pressure (kPa),cohesion\nA1,120,{}\n"
    assert "speaks of kPa" in tables.remarks(content.format(18)).cautions[0]
    assert not tables.remarks(content.format(1.4)).cautions
