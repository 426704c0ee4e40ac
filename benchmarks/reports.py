"""The XLSX report of 10,000 sections, against the run that writes JSON."""

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.commands import Comparison, _check, _costs


def compare(size: int = 10_000) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        check = _check(Path(name), size)
        json, xlsx = _costs(
            *([*check, "-o", str(Path(name, file))] for file in ("report.json", "report.xlsx"))
        )
        yield Comparison(f"XLSX report, {size:,} sections", json, xlsx, 5, math.inf)
