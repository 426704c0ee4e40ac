"""Tables that are too large, damaged, or noise."""

import contextlib
import io
import struct
import sys

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from rockcheck import InputError
from rockcheck._base import limits
from tests.support import run_process, write_toml
from tests.tables.workbooks import ERROR, Shown, edited, ods, replaced, xls, xlsx

SHEET = "xl/worksheets/sheet1.xml"
ROWS = [["id", "radius", "poisson"], ["A1", 2.5, Shown(0.2, "0%", "20%")], ["A2", ERROR, 0.3]]
XLSX, XLS, ODS = (book({"S": ROWS}, [(1, 2, 2, 2)]) for book in (xlsx, xls, ods))


def with_shared_text(text, cells):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet().write_column(0, 0, ["id", *[text] * cells])
    return file.getvalue()


def repeated(what, count):
    start = b"<table:table-row" if what == "rows" else b"<table:table-cell office"
    tag, _, rest = start.partition(b" ")
    repeat = f'table:number-{what}-repeated="{count}"'.encode()
    return replaced(
        ODS, "content.xml", start + b">" * (not rest), b" ".join([tag, repeat, rest or b">"])
    )


OVERSIZED = {
    "lines": (lambda: "id\n" + "\n" * 2_100_000, "limit 2,000,000"),
    "line": (lambda: "id\nA1\n" + "x" * 200_000, "line 3: This line is too long"),
    "columns": (lambda: "id" + "," * 20_000, "limit 16,384"),
    "headers": (lambda: "id" + ",x" * 2000, "over 1,000 headers"),
    "cell": (lambda: "id\n" + "A1" * 600, "limit 1,000"),
    "open quote": (lambda: 'id\n"' + "x\n" * 100_000, "table.open-quote"),
    "far cell": (lambda: replaced(XLSX, SHEET, b'r="B2"', b'r="XFD1048576"'), "cell XFD1048576"),
    "far row": (lambda: replaced(XLSX, SHEET, b'r="B2"', b'r="B4000000000"'), "beyond 2,000,000"),
    "far xls cell": (lambda: xls({"S": [*[[]] * 60_000, [None] * 250 + [1]]}), "cell IQ60001"),
    "repeated rows": (lambda: repeated("rows", 10**9), "beyond 2,000,000"),
    "repeated cells": (lambda: repeated("columns", 10**9), "16,384 columns"),
    "packed": (lambda: edited(XLSX, SHEET, lambda xml: xml + b" " * 12_000_000), "unpacks to 12"),
    "long text": (lambda: replaced(XLSX, SHEET, b"2.5", b"2" * 3_000_000), "over 1 MB"),
    "shared text": (lambda: with_shared_text("x" * 32_000, 10_000), "300 MB of text"),
    "claimed texts": (
        lambda: replaced(
            with_shared_text("A1", 1),
            "xl/sharedStrings.xml",
            b'uniqueCount="2"',
            b'uniqueCount="99999999999"',
        ),
        "workbook.damaged",
    ),
    "entities": (
        lambda: edited(XLSX, SHEET, lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml),
        "workbook.damaged",
    ),
}


@pytest.mark.parametrize("kind", OVERSIZED)
def test_a_table_past_a_limit_is_refused(tables, kind):
    make, expected = OVERSIZED[kind]
    assert expected in tables.refusal(make())


@pytest.mark.parametrize(
    ("limit", "content", "expected"),
    [
        ("TABLE_BYTES", "id\nA1\nA2\n", "file.too-large"),
        ("TABLE_CELLS", "id,span,height\nA1,2,3\n", "4 cells"),
        ("WORKBOOK_CELLS", XLSX, "over 9 cells"),
        (
            "WORKBOOK_CELLS",
            xls({name: [["id"], ["A1"]] for name in "ab"}),
            "workbook.too-many-cells",
        ),
        ("WORKBOOK_UNPACKED_BYTES", ODS, "workbook.unpacks-too-far"),
        ("WORKBOOK_SHEETS", xls(dict.fromkeys("abcd", ROWS)), "4 sheets"),
    ],
    ids=lambda value: value if str(value).isupper() else "",
)
def test_each_limit_on_bytes_cells_and_sheets_is_enforced(
    tables, monkeypatch, limit, content, expected
):
    monkeypatch.setattr(limits, limit, 3)
    assert expected in tables.refusal(content)


def test_a_size_that_is_only_claimed_costs_nothing(tables):
    content = xlsx({"S": ROWS[:2]}, [(1, 2, 2, 2)])
    content = replaced(content, SHEET, b'ref="A1:C3"', b'ref="A1:XFD1048576"')
    content = replaced(content, SHEET, b'ref="C2:C3"', b'ref="D9:XFD1048576"')
    assert tables.read(content)["id"] == ["A1"]


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
def test_claimed_sizes_are_refused_under_a_memory_cap(tmp_path):
    import resource

    kinds = ["far cell", "far row", "repeated rows", "repeated cells", "claimed texts"]
    for kind in kinds:
        (tmp_path / kind).write_bytes(OVERSIZED[kind][0]())
    data = {"format": 1, "section_table": [{"path": kind} for kind in kinds]}
    ran = run_process(
        "check",
        write_toml(tmp_path / "p.toml", data),
        env={"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9)),
    )
    assert ran.returncode == 2 and b"Refused: 5 problems" in ran.stderr


@pytest.mark.parametrize("content", [XLSX, XLS, ODS], ids=["xlsx", "xls", "ods"])
def test_a_truncated_workbook_is_refused(tables, content):
    assert "workbook.damaged" in tables.refusal(content[: len(content) // 3])


def test_an_xls_file_whose_short_sectors_loop_is_refused(tables):
    content = bytearray(XLS)
    entry = content.index("Workbook".encode("utf-16-le"))
    struct.pack_into("<ii", content, entry + 116, 0, 100)  # a short stream, from sector 0
    struct.pack_into("<ii", content, entry - 128 + 116, 1, 512)  # the store of short streams
    struct.pack_into("<ii", content, 60, 0, 1)  # their table, in sector 0
    content[512:1024] = bytes(512)
    sectors = 512 + 512 * struct.unpack_from("<i", content, 76)[0]
    struct.pack_into("<ii", content, sectors, -2, -2)
    assert "form a loop" in tables.refusal(bytes(content))


def read_or_refused(tables, content):
    with contextlib.suppress(InputError):
        schedule = tables.schedule(content)
        assert schedule.ids.size and all(schedule.ids)


PIECES = [*',;\t"\n\r .-+(e#=', "id", "radius", "rock", "chainage", "1", "200", "m)", "米", "\xa0"]


@given(st.sampled_from(["", "id,radius,rock\n"]), st.lists(st.sampled_from(PIECES), max_size=30))
def test_any_text_is_read_or_refused(tables, start, pieces):
    read_or_refused(tables, start + "".join(pieces))


@given(st.binary(max_size=40))
def test_any_bytes_are_read_or_refused(tables, noise):
    read_or_refused(tables, b"id,radius\n" + noise)


@given(st.sampled_from(["xlsx", "xls", "ods"]), st.floats(0, 1), st.binary(min_size=1, max_size=2))
def test_a_damaged_workbook_is_read_or_refused_in_silence(tables, capfd, kind, where, noise):
    def spoil(data):
        at = int(where * (len(data) - 2))
        return data[:at] + noise + data[at + len(noise) :]

    if kind == "xls":
        read_or_refused(tables, spoil(XLS))
    else:
        content, part = (XLSX, SHEET) if kind == "xlsx" else (ODS, "content.xml")
        read_or_refused(tables, edited(content, part, spoil))
    assert capfd.readouterr() == ("", "")
