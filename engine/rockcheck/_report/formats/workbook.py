"""Writing a workbook, within Excel's limits and with nothing dropped."""

import datetime
import io
import math
import re
import shutil
import tempfile
import zipfile
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import IO, Any

import attrs
import xlsxwriter  # type: ignore[import-untyped]
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]
from xlsxwriter.utility import xl_range  # type: ignore[import-untyped]

from rockcheck._base.language import Message, label
from rockcheck._base.problems import refusal
from rockcheck._base.temporary import temporary_folder
from rockcheck._report.formats.cells import infinity_in_words
from rockcheck._report.formats.sheet_rows import LONGEST_TEXT, numbered, rows_of
from rockcheck._report.formats.widths import natural_width
from rockcheck._report.page import Cell, Listing, Paragraph, Table, plain
from rockcheck._report.pictures.svg import FONT_SIZE, INK, MUTED, TONES, text_width

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
# In digits. A laptop's screen shows about 190.
_NARROWEST_COLUMN, _WIDEST_COLUMN, _NARROWEST_SHEET, _WIDEST_SHEET = 9.0, 64.0, 130.0, 180.0
_LINE_HEIGHT, _TALLEST_ROW = 15, 409


class Workbook(ExitStack):
    """Its rows wait in temporary files, which go when it is left."""

    def __init__(self, title: str, date: datetime.date) -> None:
        super().__init__()
        self._file = io.BytesIO()
        self._folder = self.enter_context(temporary_folder())
        options = {"constant_memory": True, "tmpdir": self._folder}
        self._book = xlsxwriter.Workbook(self._file, options)
        self.callback(self._close_sheets)
        created = datetime.datetime.combine(date, datetime.time())
        self._book.set_properties({"title": plain(title)[:255], "created": created})
        heading = {"bold": True, "font_color": "#ffffff", "bg_color": INK, "text_wrap": True}
        styles: dict[str, dict[str, Any]] = {
            "title": {"bold": True, "font_size": 13, "text_wrap": True},
            "note": {"font_color": MUTED, "text_wrap": True},
            "heading": heading,
            "heading right": heading | {"align": "right"},
            "wrapped": {"text_wrap": True},
            "right": {"align": "right"},
            "ratio": {"num_format": "0.000_ "},
        }
        for word, tone in TONES.items():
            styles[word] = {"bold": True, "font_color": tone}
            styles[f"{word} wrapped"] = styles[word] | {"text_wrap": True}
        self._styles = {k: self._book.add_format({"valign": "top", **v}) for k, v in styles.items()}
        self._numbers = {name: style._get_xf_index() for name, style in self._styles.items()}
        self._bodies: dict[str, tuple[IO[bytes], str]] = {}

    def add_listing(self, name: str, listing: Listing) -> None:
        """One long table to filter."""
        if len(listing.headings) > MOST_COLUMNS:
            message = Message(
                "xlsx.too-wide",
                "The sheet {name} would have more columns than Excel allows. Write JSON.",
                name=name,
            )
            raise refusal("xlsx", "", message)
        bodies, sizes = [self._temporary()], [1]
        for columns in listing.parts():
            rows = rows_of(listing.headings, columns, self._numbers)
            while rows:
                if sizes[-1] == MOST_ROWS:
                    bodies.append(self._temporary())
                    sizes.append(1)
                fitting, rows = rows[: MOST_ROWS - sizes[-1]], rows[MOST_ROWS - sizes[-1] :]
                bodies[-1].write(numbered(fitting, sizes[-1] + 1))
                sizes[-1] += len(fitting)
        for body, size in zip(bodies, sizes, strict=True):
            pages = _Pages(self._book, self._styles, name, [one.width for one in listing.headings])
            pages.head([one.title for one in listing.headings], size)
            member = f"xl/worksheets/sheet{len(self._book.worksheets())}.xml"
            self._bodies[member] = body, xl_range(0, 0, size - 1, len(listing.headings) - 1)

    def add_parts(self, name: str, parts: Sequence[Table | Paragraph]) -> None:
        """Short tables and sentences, one under another. The last cell of a row takes the rest."""
        tables = [one for one in parts if isinstance(one, Table)]
        widths = [_NARROWEST_COLUMN] * max([1, *(len(table.headings) for table in tables)])
        for table in tables:
            for row in [[Cell(heading.title) for heading in table.headings], *table.rows]:
                for index, cell in enumerate(row[:-1] if _runs_on(table, widths) else row):
                    widths[index] = max(widths[index], min(_width(cell), _WIDEST_COLUMN))
        while sum(widths) > _WIDEST_SHEET and max(widths) > _WIDEST_COLUMN / 2:
            widths[widths.index(max(widths))] -= 1
        widths[-1] = max(widths[-1], _NARROWEST_SHEET - sum(widths[:-1]))
        pages = _Pages(self._book, self._styles, name, widths)
        for part in parts:
            if isinstance(part, Paragraph):
                style = f"{part.status} wrapped" if part.status in TONES else "wrapped"
                pages.put([Cell(part.text)], style, runs_on=True)
            else:
                _put_table(pages, part, _runs_on(part, widths))
            pages.put([])

    def content(self) -> bytes:
        """XlsxWriter's package, with the rows of each listing put under its headings."""
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # The OSError that it wraps.
        whole = io.BytesIO()
        with (
            zipfile.ZipFile(self._file) as made,
            zipfile.ZipFile(whole, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package,
        ):
            for member in made.namelist():
                body, cells = self._bodies.get(member, (None, ""))
                huge = body is not None and body.tell() > zipfile.ZIP64_LIMIT * 0.9
                with package.open(member, "w", force_zip64=huge) as file:
                    if body is None:
                        file.write(made.read(member))
                    else:
                        _splice(made.read(member), body, cells, file)
        return whole.getvalue()

    def _temporary(self) -> IO[bytes]:
        return self.enter_context(tempfile.TemporaryFile(dir=self._folder))

    def _close_sheets(self) -> None:
        """After a failure their files are still open, and Windows would not delete them."""
        for sheet in self._book.worksheets():
            with suppress(OSError):
                sheet.row_data_fh.close()


def _splice(sheet: bytes, body: IO[bytes], cells: str, file: IO[bytes]) -> None:
    head, end, tail = sheet.partition(b"</sheetData>")
    file.write(re.sub(rb'(?<=<dimension ref=")[^"]*', cells.encode(), head, count=1))
    body.seek(0)
    shutil.copyfileobj(body, file, 1 << 20)
    file.write(end + tail)


def _runs_on(table: Table, widths: Sequence[float]) -> bool:
    """Whether its last column is text, with empty columns beside it."""
    return 0 < len(table.headings) < len(widths) and table.headings[-1].kind != "number"


def _put_table(pages: "_Pages", table: Table, runs_on: bool) -> None:
    pages.put([Cell(table.title)], "title", runs_on=True, tall=1.3)
    sides = [" right" if heading.kind == "number" else "" for heading in table.headings]
    if any(heading.title for heading in table.headings):
        pairs = zip(table.headings, sides, strict=True)
        pages.put([Cell(one.title, status=f"heading{side}") for one, side in pairs], "", runs_on)
    for row in table.rows:
        cells = [
            attrs.evolve(cell, status="right")
            if side and cell.number is None and not cell.status
            else cell
            for cell, side in zip(row, sides, strict=True)
        ]
        pages.put(cells, "wrapped", runs_on)
    note = table.note if table.rows else label("None.")
    if note:
        pages.put([Cell(note)], "note", runs_on=True)


def _width(cell: Cell) -> float:
    """In digits, as Excel measures it."""
    return 2 + 2 * natural_width(cell)


def _lines(cell: Cell, width: float) -> int:
    """Not every spreadsheet makes a row as tall as its wrapped text."""
    widths = (2 * text_width(plain(line)[:3000]) / FONT_SIZE for line in cell.lines)
    return sum(math.ceil(one / width) for one in widths)


class _Pages:
    """A sheet, which goes on in "Name (2)" when it is full. A long text goes on in the next row."""

    def __init__(
        self, book: Any, styles: dict[str, Any], name: str, widths: Sequence[float]
    ) -> None:
        self._book, self._styles, self._widths = book, styles, widths
        self._name = re.sub(r"[][:*?/\\']", " ", plain(name))[:25].strip() or "Sheet"
        self._start()

    def head(self, titles: Sequence[str], size: int) -> None:
        """The first of `size` rows. It stays in view, and filters the others."""
        self._sheet.freeze_panes(1, 1)
        self._sheet.repeat_rows(0)
        self._sheet.autofilter(0, 0, size - 1, len(titles) - 1)
        self.put([Cell(title) for title in titles], "heading", least_lines=2)

    def put(
        self,
        cells: Sequence[Cell],
        style: str = "",
        runs_on: bool = False,
        tall: float = 1,
        least_lines: int = 1,
    ) -> None:
        """Its last cell `runs_on` to the last column. `tall` is the size of its letters."""
        texts = ["\n".join(map(plain, cell.lines)) for cell in cells]
        last, end, widths = len(cells) - 1, len(self._widths) - 1, list(self._widths)
        if runs_on:
            widths[last] = sum(widths[last:])
        lines = tall * max(
            [least_lines, *(_lines(c, w / tall) for c, w in zip(cells, widths, strict=False))]
        )
        for start in range(0, max([1, *map(len, texts)]), LONGEST_TEXT):
            if self._row == MOST_ROWS:
                self._start()
            if lines > 1:
                self._sheet.set_row(self._row, min(lines * _LINE_HEIGHT, _TALLEST_ROW))
            for column, (cell, text) in enumerate(zip(cells, texts, strict=True)):
                own = cell.status or ("ratio" if isinstance(cell.number, float) else style)
                is_text = start or cell.number is None
                value = text[start : start + LONGEST_TEXT] if is_text else cell.number
                if runs_on and column == last < end:
                    self._sheet.merge_range(
                        self._row, last, self._row, end, "", self._styles.get(own)
                    )
                self._write(column, value, self._styles.get(own))
            self._row += 1

    def _start(self) -> None:
        taken = {sheet.name.lower() for sheet in self._book.worksheets()}
        names = (self._name, *(f"{self._name} ({n})" for n in range(2, len(taken) + 2)))
        self._sheet = self._book.add_worksheet(next(n for n in names if n.lower() not in taken))
        self._row = 0
        self._sheet.set_landscape()
        self._sheet.set_paper(9)  # A4
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&L&A&R&P / &N")
        for column, width in enumerate(self._widths):
            self._sheet.set_column(column, column, width)

    def _write(self, column: int, value: object, style: Any) -> None:
        sheet, row = self._sheet, self._row
        if isinstance(value, str):
            if value.startswith("<r>"):
                # XlsxWriter 3.2 would take this for its own markup, and write it unescaped.
                sheet.write_rich_string(row, column, *value[:2], value[2:], *filter(None, [style]))
            elif value:
                sheet.write_string(row, column, value, style)
        elif isinstance(value, int | float) and math.isfinite(value):
            sheet.write_number(row, column, value, style)
        elif isinstance(value, float) and math.isinf(value):
            sheet.write_string(row, column, plain(infinity_in_words(value)), self._styles["right"])
