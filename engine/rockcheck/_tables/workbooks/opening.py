"""A workbook of any kind, told by its content since files are often misnamed."""

import contextlib
from collections.abc import Iterator

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, joined
from rockcheck._base.wording import listed, quoted, suggestion
from rockcheck._tables.grid import UNKNOWN_KIND, BadTable, Grid
from rockcheck._tables.workbooks.sheet import Sheet

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def sheet_grids(content: bytes, wanted: str | None) -> Iterator[Grid]:
    """The `wanted` sheet, or else each visible one."""
    with _damage_refused():
        sheets = _sheets(content)
    if len(sheets) > limits.WORKBOOK_SHEETS:
        raise BadTable(
            Message(
                "workbook.too-many-sheets",
                "This has {count:,} sheets (limit {limit}). Copy the table to a new workbook.",
                count=len(sheets),
                limit=limits.WORKBOOK_SHEETS,
            )
        )
    chosen = [_named(sheets, wanted)] if wanted else [one for one in sheets if one.visible]
    cells = 0
    for sheet in chosen:
        try:
            with _damage_refused():
                grid = sheet.grid()
            cells += grid.cells_held
            if cells > limits.WORKBOOK_CELLS:
                raise BadTable(
                    Message(
                        "workbook.too-many-cells",
                        "The sheets span over {limit:,} cells, the limit.",
                        limit=limits.WORKBOOK_CELLS,
                    )
                )
        except BadTable as error:
            if len(chosen) == 1:
                raise
            hint = Message(
                "workbook.name-the-sheet",
                'To read only the sheet with the sections, set sheet = "...".',
            )
            raise BadTable(joined([str(error), hint]), error.where) from None
        yield attrs.evolve(grid, sheets=[one.name for one in sheets if one.visible])


def _sheets(content: bytes) -> list[Sheet]:
    if content.startswith(_COMPOUND):
        from rockcheck._tables.workbooks.xls import xls_sheets

        return xls_sheets(content)
    from rockcheck._tables.workbooks import ods, xlsx, xlsx_parts
    from rockcheck._tables.workbooks.package import Package

    package = Package(content)
    if ods.CONTENT in package:
        return ods.ods_sheets(package)
    if workbook := xlsx_parts.workbook_part(package):
        return xlsx.Xlsx(xlsx_parts.with_usual_names(content, package, workbook)).sheets
    raise BadTable(UNKNOWN_KIND)


def _named(sheets: list[Sheet], wanted: str) -> Sheet:
    exact = [one for one in sheets if one.name == wanted]
    alike = exact or [one for one in sheets if one.name.strip().casefold() == wanted.casefold()]
    if alike:
        return alike[0]
    names = [one.name for one in sheets]
    hint = suggestion(
        wanted,
        names,
        Message(
            "workbook.sheets", "It has {names}.", names=listed([quoted(name) for name in names], 15)
        ),
    )
    raise BadTable(
        Message(
            "workbook.no-such-sheet",
            "This workbook has no sheet {name}. {hint}",
            name=quoted(wanted),
            hint=hint,
        )
    )


@contextlib.contextmanager
def _damage_refused() -> Iterator[None]:
    """The libraries raise anything at all on a damaged file, and a Rust panic is no Exception."""
    try:
        yield
    except (BadTable, ImportError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise BadTable(
            Message(
                "workbook.damaged",
                "This workbook is damaged or has a password ({reason}). Open it in a "
                "spreadsheet and save it again, as XLSX or CSV.",
                reason=quoted(str(error)),
            )
        ) from None
