"""The XLSX, PDF and Word reports, each against the run that writes JSON."""

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.commands import _ROCKCHECK, Comparison, _check, _costs

_EXAMPLE = Path(__file__).parents[1] / "projects/road-tunnel/project.toml"


def compare(size: int = 10_000) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        check = _check(Path(name), size)
        json, xlsx = _costs(
            *([*check, "-o", str(Path(name, file))] for file in ("report.json", "report.xlsx"))
        )
        yield Comparison(f"XLSX report, {size:,} sections", json, xlsx, 5, math.inf)
        check = [*_ROCKCHECK, "check", str(_EXAMPLE), "-o"]
        json, pdf, word = _costs(
            *([*check, str(Path(name, f"report.{ending}"))] for ending in ("json", "pdf", "docx"))
        )
        yield Comparison("PDF report of `road-tunnel`", json, pdf, 3, math.inf)
        yield Comparison("Word report of `road-tunnel`", json, word, 3, math.inf)
