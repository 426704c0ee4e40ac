"""Writing a workbook line by line, within Excel's limits and with nothing dropped."""

import datetime
import io
import math
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from rockcheck._problems import refusal
from rockcheck._report.cells import csv_cell
from rockcheck._report.content.blocks import Cell, Table
from rockcheck._report.pictures.svg import FONT_SIZE, INK, MUTED, TONES, text_width
from rockcheck._report.widths import natural_width
from rockcheck._wording import printable

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
# Excel allows 32,767 UTF-16 units in a cell, and one character can take two.
_LONGEST_TEXT = 16_000
_NARROWEST_COLUMN, _WIDEST_COLUMN = 12.0, 74.0
_LINE_HEIGHT, _TALLEST_ROW = 15, 409


class Workbook:
    def __init__(self, title: str, date: datetime.date) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"constant_memory": True, "use_zip64": True})
        created = datetime.datetime.combine(date, datetime.time())
        self._book.set_properties({"title": printable(title)[:255], "created": created})
        heading = {"bold": True, "font_color": "#ffffff", "bg_color": INK, "text_wrap": True}
        styles: dict[str, dict[str, Any]] = {
            "title": {"bold": True, "font_size": 13},
            "note": {"font_color": MUTED},
            "heading": heading,
            "heading right": heading | {"align": "right"},
            "wrapped": {"text_wrap": True},
            "right": {"align": "right"},
            "ratio": {"num_format": "0.000_ "},
            **{word: {"bold": True, "font_color": tone} for word, tone in TONES.items()},
        }
        self._styles = {k: self._book.add_format({"valign": "top", **v}) for k, v in styles.items()}

    def add_list(
        self, name: str, columns: Sequence[tuple[str, int]], lines: Iterable[Sequence[object]]
    ) -> None:
        """One long table to filter. `columns` has the title and width of each."""
        if len(columns) > MOST_COLUMNS:
            message = f"The sheet {name} would have more columns than Excel allows. Write JSON."
            raise refusal("xlsx", "", message)
        pages = _Pages(self._book, self._styles, name, [width for _, width in columns])
        pages.repeat([title for title, _ in columns])
        for line in lines:
            pages.put(line)
        pages.add_filter()

    def add_tables(self, name: str, tables: Sequence[Table]) -> None:
        """Short tables, one under another."""
        widths = [_NARROWEST_COLUMN] * max(len(table.headings) for table in tables)
        for table in tables:
            for row in [[Cell(heading.title) for heading in table.headings], *table.rows]:
                for index, cell in enumerate(row):
                    widths[index] = max(widths[index], min(_width(cell), _WIDEST_COLUMN))
        pages = _Pages(self._book, self._styles, name, widths)
        for table in tables:
            pages.put([table.title], "title", lines=1.3)
            titles = [heading.title for heading in table.headings]
            if any(titles):
                right = [heading.kind == "number" for heading in table.headings]
                pages.put_titles(titles, right)
            for row in table.rows:
                pages.put(row, "wrapped", max(map(_lines, row, widths)))
            if note := table.note if table.rows else "None.":
                pages.put([note], "note")
            pages.put([])

    def content(self) -> bytes:
        self._book.close()
        return self._file.getvalue()


def _width(cell: Cell) -> float:
    """In digits, as Excel measures it."""
    return 2 + 2 * natural_width(cell)


def _lines(cell: Cell, width: float) -> int:
    """Not every spreadsheet makes a row as tall as its wrapped text."""
    return sum(math.ceil(2 * text_width(line[:3000]) / FONT_SIZE / width) for line in cell.lines)


class _Pages:
    """A sheet, which goes on in "Name (2)" when it is full. A long text goes on in the next row."""

    def __init__(
        self, book: Any, styles: dict[str, Any], name: str, widths: Sequence[float]
    ) -> None:
        self._book, self._styles, self._name, self._widths = book, styles, name, widths
        self._titles: Sequence[str] = ()
        self._count = 0
        self._start()

    def repeat(self, titles: Sequence[str]) -> None:
        """Head this sheet, and each that follows it, with `titles`."""
        self._titles = titles
        self._sheet.freeze_panes(1, 1)
        self._sheet.repeat_rows(0)
        self._sheet.set_row(0, 2 * _LINE_HEIGHT)
        self.put(titles, "heading")

    def put_titles(self, titles: Sequence[str], right: Sequence[bool]) -> None:
        styles = ("heading right" if one else "heading" for one in right)
        self.put([Cell(title, status=style) for title, style in zip(titles, styles, strict=True)])

    def add_filter(self) -> None:
        if self._titles:
            self._sheet.autofilter(0, 0, self._row - 1, len(self._titles) - 1)

    def put(self, values: Sequence[object], style: str = "", lines: float = 1) -> None:
        if self._row == MOST_ROWS:
            self.add_filter()
            self._start()
        if lines > 1:
            self._sheet.set_row(self._row, min(lines * _LINE_HEIGHT, _TALLEST_ROW))
        rest: dict[int, str] = {}
        for column, value in enumerate(values):
            own = style
            if isinstance(value, Cell):
                own = value.status or ("ratio" if isinstance(value.number, float) else style)
                text = "\n".join(map(printable, value.lines))
                value = text if value.number is None else value.number
            elif isinstance(value, str):
                value = printable(value)
            if isinstance(value, str) and len(value) > _LONGEST_TEXT:
                value, rest[column] = value[:_LONGEST_TEXT], value[_LONGEST_TEXT:]
            self._write(column, value, self._styles.get(own))
        self._row += 1
        if rest:
            self.put([rest.get(column) for column in range(len(values))], style, lines)

    def _start(self) -> None:
        self._count += 1
        name = self._name if self._count == 1 else f"{self._name} ({self._count})"
        self._sheet, self._row = self._book.add_worksheet(name), 0
        self._sheet.set_landscape()
        self._sheet.set_paper(9)  # A4
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&L&A&RPage &P of &N")
        for column, width in enumerate(self._widths):
            self._sheet.set_column(column, column, width)
        if self._titles:
            self.repeat(self._titles)

    def _write(self, column: int, value: object, style: Any) -> None:
        sheet, row = self._sheet, self._row
        if isinstance(value, str):
            if value.startswith("<r>"):
                # XlsxWriter 3.2 would take this for its own markup, and write it unescaped.
                sheet.write_rich_string(row, column, *value[:2], value[2:], *filter(None, [style]))
            elif value:
                sheet.write_string(row, column, value, style)
        elif isinstance(value, bool):
            sheet.write_boolean(row, column, value, style)
        elif isinstance(value, int | float) and math.isfinite(value):
            sheet.write_number(row, column, value, style)
        elif isinstance(value, float) and math.isinf(value):
            sheet.write_string(row, column, csv_cell(value), self._styles["right"])
