"""Writes the table of docs/validation.md: python -m tests.plugins.validation_page"""

from pathlib import Path

from tests.plugins.cases import ROWS

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
_HEADER = "| Source | Case | Quantity | Printed | Ours | Difference | Allowed |\n"


def current_page():
    """The page's own text down to the table, which ends it, and then the table."""
    text = PAGE.read_text(encoding="utf-8").partition(_HEADER)[0]
    lines, previous = [], None
    for row in ROWS:
        source = "" if row.source == previous else row.source
        lines.append(f"| {' | '.join((source, row.case, *_cells(row)))} |\n".replace("|  |", "| |"))
        previous = row.source
    return text + _HEADER + "|---|---|---|--:|--:|--:|--:|\n" + "".join(lines)


def _cells(row):
    quantity = f"`{row.quantity}`" if "_" in row.quantity else row.quantity
    if row.printed == "inf":
        ours = "no equilibrium" if row.agrees else f"{row.ours:.6g}"
        return quantity, "no equilibrium", ours, "–", "–"
    if row.allowed.endswith("%"):
        digits = 4 if float(row.allowed[:-1]) < 0.1 else 2
        difference = f"{100 * row.difference / float(row.printed):+z.{digits}f} %"
    else:
        difference = f"{row.difference:+z.3f}"
    printed = f"{row.printed} ({row.note})" if row.note else row.printed
    return quantity, printed, f"{row.ours:.6g}", difference, row.allowed


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8", newline="\n")
