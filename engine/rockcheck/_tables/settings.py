"""The keys of a [[section_table]], a [[rock_table]], a [[support_table]] or a table of rows."""

from typing import Any, Literal

import attrs

from rockcheck._read.structure import like


def _described(description: str, **default: Any) -> Any:
    return attrs.field(metadata={"description": description}, **default)


@attrs.frozen(kw_only=True)
class Settings:
    path: str = like('"sections.csv"')
    sheet: str | None = _described("The sheet of a workbook", default=None)
    columns: dict[str, str] = _described("The key that each other header means", factory=dict)
    ignore: tuple[str, ...] = _described("Headers of the columns to leave out", default=())
    ignore_others: bool = _described("Whether to leave out unknown columns", default=False)
    units: dict[str, Any] = _described("Units of columns, by header or key", factory=dict)
    header_row: int | None = _described("The line or row of the header; 0 for none", default=None)
    transpose: bool = _described("Whether the names run down the first column", default=False)
    named_by: str | None = _described("The input that names each rock or support", default=None)
    tube: str | None = _described("The tube that all its sections are in", default=None)
    name: str | None = _described("The name of all its rows, if no column has it", default=None)
    ignore_rows: tuple[str, ...] = _described("Rows to leave out, by id or first cell", default=())
    empty: tuple[str, ...] = _described("Texts that mean an empty cell, such as -", default=())
    decimal: Literal[".", ","] | None = _described("The decimal mark", default=None)
    encoding: str | None = _described("Such as utf-8, gbk or windows-1252", default=None)
    delimiter: Any = _described("What separates the cells of a line", default=None)
    short_rows: bool = _described("Whether a line may leave out its last cells", default=False)
