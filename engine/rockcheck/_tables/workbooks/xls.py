"""XLS, through xlrd: calamine tells neither the errors nor the number formats of these files."""

import io
from functools import partial

import xlrd  # type: ignore[import-untyped]
from xlrd.compdoc import CompDoc  # type: ignore[import-untyped]

from rockcheck._base.language import Message
from rockcheck._tables.grid import DATE, ERROR, UNCALCULATED, BadTable, Cell, Marked
from rockcheck._tables.number_formats import Reading, reading, text_reading
from rockcheck._tables.workbooks.lettering import Font, lettered, struck_out
from rockcheck._tables.workbooks.sheet import Contents, Merge, Sheet, check_extent

ENCRYPTED = Message("workbook.password", "This workbook has a password. Save a copy without one.")
_UNCALCED = b"\x5e\x00"
_SHIFTS = {1: 1, 2: -1}
_BLANKS = bytes([xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK])


def xls_sheets(content: bytes) -> list[Sheet]:
    log = io.StringIO()
    container = CompDoc(content, logfile=log)
    streams = {entry.name: entry for entry in container.dirlist}
    if "EncryptedPackage" in streams:
        raise BadTable(ENCRYPTED)
    links = [link for link in container.SSAT if link >= 0]
    links += [
        entry.first_SID
        for entry in container.dirlist
        if entry.name.lower() in ("workbook", "book")
        and entry.tot_size < container.min_size_std_stream
    ]
    if len(set(links)) < len(links):  # xlrd would follow such a loop for ever
        raise ValueError("its sectors form a loop")
    book = xlrd.open_workbook(
        file_contents=content, logfile=log, formatting_info=True, on_demand=True, ragged_rows=True
    )
    # Libraries store an empty text for every formula. Unlike spreadsheets, they write no summary.
    calculated = "\x05SummaryInformation" in streams
    return [
        Sheet(name, not book._sheet_visibility[index], partial(_load, book, index, calculated))
        for index, name in enumerate(book.sheet_names())
    ]


def _load(book: xlrd.Book, index: int, calculated: bool) -> Contents:
    sheet = book.sheet_by_index(index)
    codes = {key: one.format_str for key, one in book.format_map.items()}
    readings = [reading(style.format_key, codes.get(style.format_key)) for style in book.xf_list]
    kinds = [bytes(sheet.row_types(row)).rstrip(_BLANKS) for row in range(sheet.nrows)]
    while kinds and not kinds[-1]:
        kinds.pop()
    filled = sum(len(row.translate(None, _BLANKS)) for row in kinds)
    check_extent(sheet.name, len(kinds), max(map(len, kinds), default=0), filled)
    rows = [
        [_cell(cell, readings, calculated) for cell in sheet.row_slice(number, 0, len(row))]
        for number, row in enumerate(kinds)
    ]
    _correct_texts(rows, book, sheet, codes)
    return Contents(
        rows,
        [Merge(*corners) for corners in sheet.merged_cells],
        Marked(
            {row for row, one in sheet.rowinfo_map.items() if one.hidden},
            {column for column, one in sheet.colinfo_map.items() if one.hidden or not one.width},
        ),
        # xlrd does not tell which cells hold formulas, so any may.
        Marked(range(sheet.nrows), range(sheet.ncols)) if _is_stale(book, index) else Marked(),
    )


def _is_stale(book: xlrd.Book, index: int) -> bool:
    """A sheet that was saved without being recalculated says so in its second record."""
    start = book._sh_abs_posn[index]
    second = start + 4 + int.from_bytes(book.mem[start + 2 : start + 4], "little")
    return bool(book.mem[second : second + 2] == _UNCALCED)


def _correct_texts(
    rows: list[list[Cell]], book: xlrd.Book, sheet: xlrd.sheet.Sheet, codes: dict[int, str]
) -> None:
    fonts = [Font(bool(one.struck_out), _SHIFTS.get(one.escapement, 0)) for one in book.font_list]
    for (row, column), changes in sheet.rich_text_runlist_map.items():
        text = sheet.cell_value(row, column)
        changes = [(0, book.xf_list[sheet.cell_xf_index(row, column)].font_index), *changes]
        ends = [*(start for start, _ in changes[1:]), len(text)]
        runs = zip(changes, ends, strict=True)
        if text:
            rows[row][column] = lettered([(text[at:end], fonts[font]) for (at, font), end in runs])
    readings = [text_reading(codes.get(style.format_key)) for style in book.xf_list]
    struck_fonts = {index for index, font in enumerate(fonts) if font.struck}
    struck = [style.font_index in struck_fonts for style in book.xf_list]
    for number, cells in enumerate(rows if any(readings) or any(struck) else ()):
        for column, cell in enumerate(cells):
            style = sheet.cell_xf_index(number, column)
            read = readings[style]
            cells[column] = read(cell) if read and isinstance(cell, str) else cell
            if struck[style]:
                cells[column] = struck_out(cells[column])


def _cell(cell: xlrd.sheet.Cell, readings: list[Reading | None], calculated: bool) -> Cell:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return str(cell.value) or ("" if calculated else UNCALCULATED)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        read = readings[cell.xf_index or 0]
        return read(float(cell.value)) if read else float(cell.value)
    return {xlrd.XL_CELL_DATE: DATE, xlrd.XL_CELL_ERROR: ERROR}.get(cell.ctype, "")
