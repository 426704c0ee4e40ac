"""Tables as offices make them, which need no setting."""

import pytest
import tomli

import rockcheck
from rockcheck._base.legacy_text import PLAIN_SIGNS
from tests.support import run_process, write_toml
from tests.tables.support import surveyed_text


@pytest.mark.parametrize(
    ("content", "row"),
    [
        ("1,2,3\nID,Span (m),Overburden (m)\nA,6,70\nB,6,90\n", 2),
        (
            "Log,,\n,,\nOwner:,By:,\nA firm,Us,\nOrt,Breite,Tiefe\n10,6,70\n20,6,75\n",
            5,
        ),
    ],
)
def test_init_writes_the_row_of_a_header_below_other_rows(tmp_path, content, row):
    [table] = surveyed_text(tmp_path, content).tables
    assert (table.settings["header_row"], table.rows) == (row, 2)


@pytest.mark.parametrize(
    "content",
    ["From (m),To (m)\n700,650\n650,500\n", "chainage\nK0+700~K0+650\nK0+650~K0+500\n"],
)
def test_rows_that_all_run_downward_are_read(tables, content):
    found = tables.read(content)
    assert (found["chainage"], found["chainage_end"]) == ([650, 500], [700, 650])


@pytest.mark.parametrize("others", ["", "750,800\n900,850\n"])
def test_a_row_that_falls_by_itself_is_a_slip(tables, others):
    assert tables.refusal_codes(f"From (m),To (m)\n700,650\n{others}") == ["chainage.reversed"]


def test_thousands_are_told_by_any_column(tmp_path):
    content = 'From,To,Modulus (MPa)\n"2,000","2,075.5","3,500"\n"2,075.5","2,300","12,000"\n'
    sections = rockcheck.check(surveyed_text(tmp_path, content).write()).sections
    assert [(one.chainage, one.inputs["modulus"]) for one in sections] == [
        (2000, 3500),
        (2075.5, 12000),
    ]


def test_a_bar_in_a_header_is_no_pressure(tables):
    found = tables.read(
        "id,Main bar size (mm)\nA,20\n", columns={"Main bar size": "rebar_diameter"}
    )
    assert found["rebar_diameter"] == [0.02]


@pytest.mark.parametrize(("start", "kind"), [("<html><table>", "HTML"), ("<?xml ?><W>", "XML")])
def test_markup_under_the_name_of_a_workbook_is_named(tables, start, kind):
    assert f"This is {kind} text" in tables.refusal(start, name="export.xls")


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        ("Excavated diameter (m)", "6", "span", 6),
        ("Concrete thickness (mm)", "350", "lining_thickness", 0.35),
        ("Vertical cover (m)", "80", "overburden", 80),
        ("地面横坡(°)", "25", "slope_angle", 25),
        ("二衬荷载分担比例", "0.6", "load_share", 0.6),
        ("钢架型号", "格栅", "steel_set", "lattice"),
        ("Internal pressure (m)", "100", "internal_pressure", 0.981),
        ("Bolt length (m)", "Spot", "bolt_length", 0),
    ],
)
def test_words_of_the_trade_are_read(tables, header, cell, key, value):
    assert tables.read(f"id,{header}\nA,{cell}\n")[key] == [pytest.approx(value)]


@pytest.mark.parametrize("order", [1, -1])
def test_spot_bolts_get_no_credit_whatever_their_length(tables, order):
    rows = [["锚杆长度(m)", "锚杆间距(m)"], ["2.5", "局部"], ["3", "1.2"]]
    content = "".join(",".join(row[::order]) + "\n" for row in rows)
    assert tables.read(content)["bolt_length"] == [0, 3]


def test_chinese_headers_of_the_bq_system_are_proposed(tmp_path):
    [table] = surveyed_text(tmp_path, "里程,岩体完整系数(Kv),围岩定量分级\nK2+000,0.7,Ⅱ\n").tables
    assert [len(one.proposals) for one in table.columns] == [0, 1, 1]


def basis_of(folder, content):
    return tomli.loads(surveyed_text(folder, content).text)["defaults"]["design_basis"]


@pytest.mark.parametrize(
    ("content", "basis"),
    [
        ("Reach,Span (m),Overburden (m),Q value\nR1,9,120,6\n", "rock-support"),
        ("id,D (m),Q\n1,5,8\n", "rock-support"),
        ("围岩级别,埋深(m),开挖宽度(m),预留变形量(cm),二衬厚度(cm)\nⅣ,80,12,8,40\n", "jtg-road"),
        ("id,Span (m),Q value,Bolt length (m),Internal pressure (m)\nA,5,9,3,90\n", "waterway"),
    ],
)
def test_init_proposes_the_basis_that_suits_the_columns(tmp_path, content, basis):
    assert basis_of(tmp_path, content) == basis


def test_init_notes_just_what_the_audit_asks_for(tmp_path):
    survey = surveyed_text(tmp_path, "id,Span (m),Overburden (m),Q value\nA,9,120,6\n")
    noted = [
        line[2:].partition(" = ...")[0] for line in survey.text.split("\n") if " = ..." in line
    ]
    assert noted and noted == [ask.name for ask in rockcheck.check(survey.write()).asks]


def test_a_column_may_name_each_sections_basis(tables):
    [block] = tables.schedule("id,design_basis\nA,waterway\nB,\n").blocks
    assert [block.choices[n].design_basis for n in block.choice] == ["waterway", None]
    assert tables.refusal_codes("id,design_basis\nA,waterways2\n") == ["basis.unknown"]


def test_a_column_of_references_headed_design_basis_is_left_out(tables):
    assert not tables.remarks("id,Design basis\nA,Report 4\n", ignore_others=True).problems


@pytest.mark.parametrize("domains", [True, False])
def test_init_finds_a_sheet_of_rows_and_what_names_its_groups(surveyed, domains):
    sections = [["id", "Block", "span"], ["A", "east", 8], ["B", "west", 8]]
    sets = [["Block", "Dip (deg)", "Dip direction (deg)"], ["east", 70, 30], ["west", 40, 200]]
    sets += [["east", 55, 140], ["west", 80, 310]]  # a name with only one set is refused
    survey = surveyed(S=sections, J=[row if domains else row[1:] for row in sets])
    found = rockcheck.check(survey.write())
    names = [one.inputs["joints"] for one in found.sections]
    assert names == (["east", "west"] if domains else ["J", "J"])
    assert sum(len(one["sets"]) for one in found.record["tables"]["joints"].values()) == 4


@pytest.mark.parametrize("encoding", ["ascii", "gbk"])
def test_a_power_stays_a_power_in_a_legacy_code_page(encoding):
    assert "10⁵ 10⁻¹² m³".encode(encoding, PLAIN_SIGNS) == b"10^5 10^-12 m^3"


def test_piped_text_in_a_legacy_code_page_spells_its_signs(tmp_path):
    section = {"id": "σ−1≤Δ²", "rulesets": ["squeezing"], "q_value": 0.01, "depth": 900}
    path = write_toml(tmp_path / "p.toml", {"format": 1, "section": [section]})
    ran = run_process("check", path, env={"PYTHONIOENCODING": "ascii"})
    assert "sigma-1<=Delta^2" in str(ran.stdout) and "\\u" not in str(ran.stdout)
