"""A workbook to fill in, with example rows, units and drop-down lists, and its project."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli
import xlsxwriter  # type: ignore[import-untyped]

from rockcheck._base.language import declared, language, translated
from rockcheck._declare.quantity import Quantity
from rockcheck._starter.files import PROJECT, template, write_new

_HEADER_ROW = 2
_ROWS_TO_FILL = 1000
_TEXT_KEYS = ("id", "chainage", "chainage_end", "rock", "support")
_LONGEST_LIST = 255  # characters, in Excel


def write_workbook(folder: Path, inputs: Mapping[str, Quantity]) -> list[Path]:
    file = io.BytesIO()
    sheets = tomli.loads(template(f"{language()}/workbook.toml").decode())["sheet"]
    names = {sheet["kind"]: sheet["name"] for sheet in sheets}
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for sheet in sheets:
            _add_sheet(book, sheet, names, inputs)
    project = template(f"{language()}/{PROJECT}")
    return write_new({folder / PROJECT: project, folder / "design.xlsx": file.getvalue()})


def _add_sheet(
    book: Any, stated: Mapping[str, Any], names: Mapping[str, str], inputs: Mapping[str, Quantity]
) -> None:
    """`names` has the sheet of each kind of table."""
    sheet = book.add_worksheet(stated["name"])
    heading = book.add_format(
        {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#DDE6F0", "bottom": 1}
    )
    # As text, or a spreadsheet would make a date of the id 3-4.
    as_text = book.add_format({"num_format": "@"})
    sheet.write_string(0, 0, stated["title"], book.add_format({"italic": True}))
    sheet.set_row(_HEADER_ROW, 48)
    sheet.freeze_panes(_HEADER_ROW + 1, 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    for column, (key, header) in enumerate(stated["columns"].items()):
        sheet.write_string(_HEADER_ROW, column, header, heading)
        width = 30 if key == "remarks" else 13
        sheet.set_column(column, column, width, as_text if key in _TEXT_KEYS else None)
        rule = _validation(inputs.get(key), None if key == stated["kind"] else names.get(key))
        if rule:
            sheet.data_validation(_HEADER_ROW + 1, column, _ROWS_TO_FILL, column, rule)
    for row, values in enumerate(stated["rows"], start=_HEADER_ROW + 1):
        sheet.write_row(row, 0, values)


def _validation(quantity: Quantity | None, sheet_of_names: str | None) -> dict[str, Any]:
    """A drop-down list where there are choices, and what an input is as its prompt."""
    if sheet_of_names:
        names = f"={sheet_of_names}!$A${_HEADER_ROW + 2}:$A${_ROWS_TO_FILL}"
        return {"validate": "list", "source": names}
    if quantity is None:
        return {}
    rule = {"validate": "any", "input_message": translated(declared(quantity.description))[:255]}
    if 0 < len(",".join(quantity.choices)) <= _LONGEST_LIST:
        return rule | {"validate": "list", "source": list(quantity.choices)}
    return rule
