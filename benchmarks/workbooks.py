"""`check` of a large XLSX, against a bare calamine read plus the same check from CSV."""

import csv
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

from benchmarks.commands import Comparison, Cost, _check, _costs

_READ = """import sys, python_calamine
python_calamine.CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0).to_python()
"""


def compare(size: int = 50_000, repeats: int = 5) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        from_csv = _check(folder, size)
        for work, number_format in (("", "General"), (", every number formatted", "0.00")):
            book = _workbook(folder / f"{size}.csv", number_format)
            project = folder / "workbook.toml"
            project.write_text(Path(from_csv[-1]).read_text().replace(".csv", ".xlsx"))
            bare, text, ours = _costs(
                [sys.executable, "-c", _READ, str(book)],
                from_csv,
                [*from_csv[:-1], str(project)],
                repeats=repeats,
            )
            baseline = Cost(bare.seconds + text.seconds, max(bare.megabytes, text.megabytes))
            yield Comparison(f"`check`, {size:,}-row XLSX{work}", baseline, ours, 1.5, float("inf"))


def _workbook(table: Path, number_format: str) -> Path:
    path = table.with_suffix(".xlsx")
    with table.open(newline="") as file, xlsxwriter.Workbook(path) as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": number_format})
        rows = csv.reader(file)
        sheet.write_row(0, 0, next(rows))
        for number, (name, *values) in enumerate(rows, start=1):
            sheet.write_string(number, 0, name)
            sheet.write_row(number, 1, map(float, values), style)
    return path
