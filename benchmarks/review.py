"""`verify` and `diff` on 100,000 sections, against the run that wrote the report."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.commands import _ROCKCHECK, Comparison, _check, _cost, _costs


def compare(size: int = 100_000) -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        check = _check(folder, size)
        project, issued, revised = check[-1], str(folder / "old.json"), str(folder / "new.json")
        _cost([*check[:-1], _with_higher_stress(Path(project)), "-o", revised])
        writing, verify, few, every, listed = _costs(
            [*check, "-o", issued],
            [*_ROCKCHECK, "verify", issued, project],
            [*_ROCKCHECK, "diff", issued, issued],
            [*_ROCKCHECK, "diff", issued, revised],
            [*_ROCKCHECK, "diff", issued, revised, "--format", "json"],
            repeats=2,
        )
        for work, ours in (
            (f"`verify`, {size:,} sections", verify),
            (f"`diff`, {size:,} sections, none changed", few),
            (f"`diff`, {size:,} sections, all changed", every),
            ("The same with every change listed as JSON", listed),
        ):
            yield Comparison(work, writing, ours, 3, 500)


def _with_higher_stress(project: Path) -> str:
    """A revision in which every section has other results."""
    table, revised = project.with_suffix(".csv"), project.with_stem("revised")
    with table.open() as rows, revised.with_suffix(".csv").open("w") as file:
        header = next(rows)
        column = header.split(",").index("in_situ_stress")
        file.write(header)
        for row in rows:
            cells = row.split(",")
            cells[column] = f"{1.05 * float(cells[column]):.4g}"
            file.write(",".join(cells))
    revised.write_text(project.read_text().replace(table.name, "revised.csv"))
    return str(revised)
