"""XLSX: the values from calamine, corrected by what it leaves out."""

import io
import posixpath
from functools import cached_property, partial
from typing import Any
from xml.parsers import expat

from python_calamine import CalamineWorkbook

from rockcheck._read.tables.grid import DATE, Cell
from rockcheck._read.tables.number_formats import Reading, reading
from rockcheck._read.tables.workbooks.package import Attributes, Package, local
from rockcheck._read.tables.workbooks.sheet import Contents, Merge, Sheet
from rockcheck._read.tables.workbooks.xlsx_scan import Scan

WORKBOOK = "xl/workbook.xml"


class Xlsx:
    def __init__(self, content: bytes, package: Package) -> None:
        self._content, self._package = content, package
        self._parts: dict[str, str] = {}
        self._names: set[str] = set()
        self._never_calculated = False
        self.sheets: list[Sheet] = []
        package.visit("xl/_rels/workbook.xml.rels", self._note_part)
        package.visit(WORKBOOK, self._note_sheet)

    def _note_part(self, tag: str, attributes: Attributes) -> None:
        if tag == "Relationship" and attributes.get("Type", "").endswith("/worksheet"):
            target = attributes["Target"]
            folder = "" if target.startswith("xl/") else "xl"
            self._parts[attributes["Id"]] = posixpath.normpath(posixpath.join(folder, target))

    def _note_sheet(self, tag: str, attributes: Attributes) -> None:
        if tag == "calcPr":
            self._never_calculated = attributes.get("fullCalcOnLoad") in ("1", "true")
        elif tag == "sheet" and (part := self._parts.get(attributes["id"])):
            name, visible = attributes["name"], attributes.get("state", "visible") == "visible"
            if name in self._names:
                raise ValueError("two sheets have one name")
            self._names.add(name)
            self.sheets.append(Sheet(name, visible, partial(self._load, name, part)))

    def _load(self, name: str, part: str) -> Contents:
        # The scan comes first: calamine ends the process if it cannot get the memory it wants.
        scan = Scan(name, self._readings, self._string_lengths, self._never_calculated)
        self._package.parse(part, scan.parser)
        scan.finish()
        if not scan.filled:
            return [], []
        sheet = self._workbook.get_sheet_by_name(name)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        rows += [[] for _ in range(scan.height - len(rows))]
        for row in rows:
            row += [""] * (scan.width - len(row))
            if not {str, float}.issuperset(map(type, row)):
                row[:] = map(_plain, row)
        for row_index, column, read in scan.formatted:
            if isinstance(value := rows[row_index][column], float):
                rows[row_index][column] = read(value)
        for (row_index, column), unreadable in scan.unreadable.items():
            rows[row_index][column] = unreadable
        corners = sheet.merged_cell_ranges or []
        return rows, [Merge(a[0], b[0] + 1, a[1], b[1] + 1) for a, b in corners]

    @cached_property
    def _workbook(self) -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(self._content))

    @cached_property
    def _readings(self) -> dict[str, Reading]:
        """By the number of a cell style."""
        codes: dict[int, str] = {}
        styles: list[int] = []
        group = ""

        def note(tag: str, attributes: Attributes) -> None:
            nonlocal group
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                group = tag
            elif (group, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
            elif (group, tag) == ("cellXfs", "xf"):
                styles.append(int(attributes.get("numFmtId", 0)))

        if "xl/styles.xml" in self._package:
            self._package.visit("xl/styles.xml", note)
        found = (reading(style, codes.get(style)) for style in styles)
        return {str(index): one for index, one in enumerate(found) if one}

    @cached_property
    def _string_lengths(self) -> list[int]:
        lengths: list[int] = []

        def start(tag: str, attributes: Attributes) -> None:
            if local(tag) == "si":
                lengths.append(0)
            elif int(attributes.get("uniqueCount", 0)) > len(self._content) * 20:
                raise ValueError("it claims more texts than it can hold")

        def text(data: str) -> None:
            if lengths:
                lengths[-1] += len(data)

        if "xl/sharedStrings.xml" in self._package:
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.CharacterDataHandler = start, text
            self._package.parse("xl/sharedStrings.xml", parser)
        return lengths


def _plain(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    return value if isinstance(value, str) else DATE
