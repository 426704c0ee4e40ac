"""A study's page for a terminal."""

from rockcheck._report.formats.text import render
from rockcheck._studies.report.page import Report


def text(report: Report, width: int | None = None) -> str:
    return render(report.page(most_rows=60, most_notes=15), width)
