"""Encodings, delimiters, line ends and quotes."""

import codecs

import pytest

CLEAN = "id,radius,modulus\nA1,2.5,2000\nA2,3,1500\n"
READ = {"id": ["A1", "A2"], "radius": [2.5, 3], "modulus": [2000, 1500]}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        codecs.BOM_UTF8 + CLEAN.encode("utf-8-sig"),
        *(CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",,\n", "\n\n", " \n")),
        *(CLEAN.replace(",", sign) for sign in (";", "\t", "|", " , ", ",,", "\xa0,\u3000")),
        CLEAN.rstrip(),
        CLEAN + "\x1a",
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("2.5", '"2,5"'),
        "sep=;\r\n" + CLEAN.replace(",", ";"),
        "sep=~\n" + CLEAN.replace(",", "~"),
        '"id", "radius", "modulus"\n"A1", "2.5" ,"2000"\n"A2","3","1500"',
        "id;Radius, m;Modulus, MPa\nA1;2,5;2000\nA2;3;1500",
        CLEAN.replace("2000\n", "2000,\n").replace("1500\n", "1500,\n"),
    ],
)
def test_a_file_saved_another_way_reads_the_same(tables, content):
    assert tables.read(content) == READ


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "gbk") for name in ("断面1", "左洞", "Ⅳ级", "A段", "进口（一）", "Ⅳ")),
        *((name, "cp1252") for name in ("Süd", "Größe", "Tête", "30°", "Ø1", "Seção", "A–B")),
        *((name, "utf-8") for name in ("断面1", "Süd", "φ1", "Тоннель")),
    ],
)
def test_an_unmarked_encoding_is_told_by_its_sense(tables, name, encoding):
    assert tables.read(f"id,radius\n{name},2\n".encode(encoding))["id"] == [name]


@pytest.mark.parametrize(
    ("header", "encoding"), [("Unit weight (kN/m³)", "cp1252"), ("unit_weight（千牛/米3）", "gbk")]
)
def test_units_survive_a_code_page(tables, header, encoding):
    content = f"id,{header},Friction angle (°)\nA1,25,30\n".encode(encoding)
    assert tables.read(content) == {"id": ["A1"], "unit_weight": [25], "friction_angle": [30]}


@pytest.mark.parametrize("name", ["上1", "石1"])
def test_bytes_that_make_sense_two_ways_need_the_encoding(tables, name):
    content = f"id,radius\n{name},2\n".encode("gbk")
    message = tables.refusal(content)
    assert "line 2" in message and f'encoding = "gbk" for "{name},2"' in message
    assert tables.read(content, encoding="GBK")["id"] == [name]


def test_another_code_page_needs_its_name(tables):
    content = "id,radius\nТоннель,2\n".encode("cp1251")
    assert "table.no-encoding" in tables.refusal(content)
    assert tables.read(content, encoding="windows-1251")["id"] == ["Тоннель"]


def test_a_byte_order_mark_beats_a_stale_setting(tables):
    assert tables.read("id\n断面\n".encode("utf-8-sig"), encoding="gbk")["id"] == ["断面"]


@pytest.mark.parametrize(
    ("content", "settings", "expected"),
    [
        (CLEAN, {"encoding": "zlib"}, "table.unknown-encoding"),
        (b"id\nA1\n\xff\n", {"encoding": "utf-8"}, "line 3: This is not UTF-8"),
        (CLEAN, {"delimiter": "ab"}, "table.bad-delimiter"),
        (CLEAN, {"delimiter": ";"}, "table.no-known-header"),
        (CLEAN, {"sheet": "S"}, "table.text-has-no-sheets"),
        (CLEAN, {"sheets": "S"}, 'Did you mean "sheet"'),
        ("", {}, "table.no-header"),
        ("id,radius\n", {}, "line 1: There is no section below"),
        ("<html><table>", {}, "table.markup"),
        ("id\nA1\nA\x002\n", {}, "line 3: This holds a zero byte"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(tables, content, settings, expected):
    assert expected in tables.refusal(content, **settings)


@pytest.mark.parametrize("delimiter", ["tab", "\t"])
def test_the_delimiter_may_be_stated(tables, delimiter):
    assert tables.read(CLEAN.replace(",", "\t"), delimiter=delimiter) == READ


def test_lines_are_counted_through_a_cell_with_line_breaks(tables):
    content = 'id,radius,note\nA1,2,"wet,\nand, worse, faulted"\nA2,x,\n'
    assert "line 4, column B" in tables.refusal(content, ignore=["note"])


@pytest.mark.parametrize("last", ['"', "dry"])
def test_a_stray_quote_never_swallows_sections(tables, last):
    content = f'id,radius,note\nA1,2,"\nA2,3,{last}\nA3,4,\n'
    assert 'line 2: A " opens a cell' in tables.refusal(content, ignore=["note"])


def test_a_stray_quote_is_found_among_ids_alone(tables):
    assert 'A " opens a cell' in tables.refusal('id,note\nA1,"wet\nA2,\nA3,\n', ignore=["note"])


def test_a_lone_point_between_tabs_may_separate_thousands(tables):
    assert "may be 60 or 60000" in tables.refusal("id\tmodulus\nA\t60.000\n")
    assert tables.read("id\tmodulus\tpoisson\nA\t60.000\t0.25\n")["modulus"] == [60]


@pytest.mark.parametrize(
    ("name", "encoding", "guess"),
    [
        ("갱구부", "cp949", "gbk"),
        ("Проход", "cp1251", "gbk"),
        ("Brněnská", "cp1250", "windows-1252"),
    ],
)
def test_a_guessed_encoding_is_named_until_it_is_stated(tables, name, encoding, guess):
    content = f"id,radius\n{name},2\n".encode(encoding)
    [caution] = tables.remarks(content).cautions
    assert caution.code == "table.encoding-guessed" and f'encoding = "{guess}"' in caution
    assert tables.read(content, encoding=encoding)["id"] == [name]
    assert not tables.remarks(content, encoding=encoding).cautions


@pytest.mark.parametrize(
    "content",
    [
        "编号,埋深(m)\n进口,20\n".encode("gbk"),
        "id,Friction angle (°)\nA1,30\n".encode("cp1252"),
        "id,radius\n갱구부,2\n".encode(),
    ],
)
def test_an_encoding_that_is_in_no_doubt_has_no_caution(tables, content):
    assert not tables.remarks(content).cautions
