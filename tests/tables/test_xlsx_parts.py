"""XLSX files as programs other than Excel arrange them."""

import io
import re
import zipfile

import pytest
import xlsxwriter

from tests.tables.workbooks import edited


def workbook():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "rqd"])
        sheet.write_column(1, 0, ["A1", "A2"])
        sheet.write(1, 1, 0.6, book.add_format({"num_format": "0%"}))
        sheet.write(2, 1, 80, book.add_format({"font_strikeout": True}))
    return file.getvalue()


def renamed(old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook())) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            data = source.read(name).replace(old.encode(), new.encode())
            target.writestr(name.replace(old, new), data)
    return file.getvalue()


def with_two_forms_of_the_first(tag):
    forms = (
        rb'<mc:AlternateContent xmlns:mc="m"><mc:Choice Requires="x">\g<0></mc:Choice>'
        rb"<mc:Fallback>\g<0></mc:Fallback></mc:AlternateContent>"
    )
    return edited(workbook(), "xl/styles.xml", lambda xml: re.sub(tag, forms, xml, count=1))


@pytest.mark.parametrize(
    "content",
    [
        renamed("styles.xml", "formats.xml"),
        renamed("sharedStrings.xml", "words.xml"),
        renamed("workbook.xml", "book.xml"),
        renamed("xl/", "data/"),
        with_two_forms_of_the_first(rb"<font>.*?</font>"),
        with_two_forms_of_the_first(rb'<xf numFmtId="0"[^>]*xfId="0"/>'),
    ],
    ids=["styles", "texts", "workbook", "folder", "font", "style"],
)
def test_formats_and_fonts_count_however_the_file_is_arranged(tables, content):
    assert tables.refusal_codes(content) == ["cell.struck"]
    assert tables.read(content, ignore_rows=["A2"]) == {"id": ["A1"], "rqd": [60]}
