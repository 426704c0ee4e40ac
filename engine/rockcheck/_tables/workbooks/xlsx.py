"""XLSX: the values from calamine, corrected by what it leaves out."""

import io
from functools import cached_property, partial
from itertools import chain
from typing import Any

from python_calamine import CalamineWorkbook

from rockcheck._base import limits
from rockcheck._tables.grid import DATE, Cell, Marked
from rockcheck._tables.workbooks.package import Attributes, Package, parse
from rockcheck._tables.workbooks.sheet import SPARSE_CELLS, Contents, Merge, Sheet, check_extent
from rockcheck._tables.workbooks.xlsx_parts import WORKBOOK, relations
from rockcheck._tables.workbooks.xlsx_scan import Scan
from rockcheck._tables.workbooks.xlsx_skim import is_long, padded_cells, skimmed
from rockcheck._tables.workbooks.xlsx_styles import SharedTexts, Styles

_PLAIN = frozenset({str, float})
_FALSE = ("0", "false")


class Xlsx:
    def __init__(self, content: bytes) -> None:
        self._content, self._package = content, Package(content)
        related = relations(self._package, WORKBOOK)
        self._parts = {key: one.part for key, one in related.items() if one.kind == "worksheet"}
        self._names: set[str] = set()
        self._never_calculated = self._stale = False
        self.sheets: list[Sheet] = []
        self._package.visit(WORKBOOK, self._note_sheet)

    def _note_sheet(self, tag: str, attributes: Attributes) -> None:
        if tag == "calcPr":
            self._never_calculated = attributes.get("fullCalcOnLoad") in ("1", "true")
            self._stale = attributes.get("calcCompleted") in _FALSE or (
                attributes.get("calcMode") == "manual" and attributes.get("calcOnSave") in _FALSE
            )
        elif tag == "sheet" and (part := self._parts.get(attributes["id"])):
            name, visible = attributes["name"], attributes.get("state", "visible") == "visible"
            if name in self._names:
                raise ValueError("two sheets have one name")
            self._names.add(name)
            self.sheets.append(Sheet(name, visible, partial(self._load, name, part)))

    def _load(self, name: str, part: str) -> Contents:
        # The scan comes first: calamine ends the process if it cannot get the memory it wants.
        scan = Scan(name, self._styles, self._texts, self._never_calculated)
        xml = self._package.read(part)
        odd_cells = skimmed(xml, self._styles, self._texts, self._never_calculated or self._stale)
        parse([odd_cells or xml], scan.parser)
        has_values, pads_later = b"</c>" in xml, odd_cells is not None and is_long(xml)
        del xml
        if odd_cells is None:
            check_extent(name, scan.height, scan.width, scan.filled)
            if not scan.filled:
                return Contents([])
        elif not has_values:
            return Contents([])
        sheet = self._workbook.get_sheet_by_name(name)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        height, width = max(scan.height, len(rows)), max(scan.width, len(rows[0]) if rows else 0)
        if odd_cells is not None and height * width > min(SPARSE_CELLS, limits.WORKBOOK_CELLS):
            check_extent(name, height, width, sum(len(row) - row.count("") for row in rows))
        rows += [[] for _ in range(height - len(rows))]
        for row in rows if rows and len(rows[-1]) < width else ():
            row += [""] * (width - len(row))
        if not _PLAIN.issuperset(map(type, chain.from_iterable(rows))):
            for row in rows:
                row[:] = row if _PLAIN.issuperset(map(type, row)) else map(_plain, row)
        scan.correct(rows)
        merges = [Merge(a[0], b[0] + 1, a[1], b[1] + 1) for a, b in sheet.merged_cell_ranges or []]
        pad = partial(self._pad, part, rows, merges) if pads_later else None
        hidden = Marked(scan.hidden_rows, scan.hidden_columns)
        return Contents(rows, merges, hidden, scan.formulas() if self._stale else Marked(), pad)

    def _pad(self, part: str, rows: list[list[Cell]], merges: list[Merge], column: int) -> None:
        if not self._styles.padding or not any(type(row[column]) is float for row in rows):
            return
        for row, style in padded_cells(self._package.read(part), column, self._styles):
            value = rows[row][column] if row < len(rows) else None
            if isinstance(value, float):
                rows[row][column] = self._styles.numbers[style](value)
        for top, bottom, left, _ in merges:
            for covered in rows[top + 1 : bottom] if left == column else ():
                covered[column] = rows[top][column]

    @cached_property
    def _workbook(self) -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(self._content))

    @cached_property
    def _styles(self) -> Styles:
        return Styles(self._package)

    @cached_property
    def _texts(self) -> SharedTexts:
        return SharedTexts(self._package, most=len(self._content) * 20)


def _plain(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    return value if isinstance(value, str) else DATE
