"""The same sheets as XLSX, XLS and ODS, each written by a library of its own."""

import datetime
import io
import zipfile
from typing import NamedTuple

import openpyxl
import xlwt
from odf import opendocument, style, table, text


class Shown(NamedTuple):
    """A number, its format, and what a spreadsheet shows for it."""

    value: float
    code: str
    text: str


ERROR = "#DIV/0!"
FORMULA = "=1+1"


def xlsx(sheets, merges=(), hidden=()):
    """`merges` are (top, bottom, left, right), from 0 and inclusive, on every sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for r, c, value in _cells(rows):
            cell = sheet.cell(r + 1, c + 1, value.value if isinstance(value, Shown) else value)
            if isinstance(value, Shown):
                cell.number_format = value.code
        for top, bottom, left, right in merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    return saved(book)


def xls(sheets, merges=(), hidden=()):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(name in hidden)
        for corners in merges:
            sheet.merge(*corners)
        for r, c, value in _cells(rows):
            if isinstance(value, Shown):
                sheet.write(r, c, value.value, xlwt.easyxf(num_format_str=value.code))
            elif isinstance(value, datetime.date):
                sheet.write(r, c, value, xlwt.easyxf(num_format_str="d-mmm"))
            elif value == ERROR:
                sheet.row(r).set_cell_error(c, ERROR)
            else:
                sheet.write(r, c, xlwt.Formula(value[1:]) if value == FORMULA else value)
    return saved(book)


def ods(sheets, merges=(), hidden=()):
    book = opendocument.OpenDocumentSpreadsheet()
    unseen = style.Style(name="unseen", family="table")
    unseen.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(unseen)
    spans = {(t, left): (b - t + 1, right - left + 1) for t, b, left, right in merges}
    for name, rows in sheets.items():
        sheet = table.Table(name=name, **({"stylename": "unseen"} if name in hidden else {}))
        for r, values in enumerate(rows):
            row = table.TableRow()
            for c, value in enumerate(values):
                cell = _ods_cell(value)
                if (r, c) in spans:
                    cell.setAttribute("numberrowsspanned", spans[r, c][0])
                    cell.setAttribute("numbercolumnsspanned", spans[r, c][1])
                row.addElement(cell)
            sheet.addElement(row)
        padding = table.TableRow(numberrowsrepeated=1_048_000)
        padding.addElement(table.TableCell(numbercolumnsrepeated=16_384))
        sheet.addElement(padding)
        book.spreadsheet.addElement(sheet)
    return saved(book)


def _ods_cell(value):
    shown = str(value)
    if value is None:
        return table.TableCell()
    if value == FORMULA:
        return table.TableCell(formula=f"of:{value}")
    if isinstance(value, Shown):
        kind = "percentage" if value.code.endswith("%") else "float"
        cell, shown = table.TableCell(valuetype=kind, value=value.value), value.text
    elif isinstance(value, bool):
        cell = table.TableCell(valuetype="boolean", booleanvalue=value)
    elif isinstance(value, datetime.date):
        cell = table.TableCell(valuetype="date", datevalue=value)
    elif isinstance(value, str):
        cell = table.TableCell(valuetype="string")
    else:
        cell = table.TableCell(valuetype="float", value=value)
    cell.addElement(text.P(text=shown))
    return cell


def _cells(rows):
    for r, row in enumerate(rows):
        yield from ((r, c, value) for c, value in enumerate(row) if value is not None)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def edited(content, part, change):
    """An XLSX or ODS file with `change` applied to the bytes of one part."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return file.getvalue()


def replaced(content, part, old, new):
    def change(data):
        assert old in data
        return data.replace(old, new)

    return edited(content, part, change)
