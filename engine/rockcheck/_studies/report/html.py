"""A study's page as one HTML file."""

from rockcheck._report.phrases import title
from rockcheck._report.pictures.tornado import tornado_svg
from rockcheck._studies.report.context import closing_notes
from rockcheck._studies.report.page import Report, Table

_MOST_ROWS = 2000
_MOST_NOTES = 200


def html(report: Report) -> str:
    from rockcheck._report.templating import render_template  # only this format needs jinja2

    page = report.page()
    blocks = (b.first(_MOST_ROWS) if isinstance(b, Table) else b for b in page.blocks)
    return render_template(
        "study.html",
        title=title(report.study.written),
        report=report,
        page=page,
        blocks=[(type(block).__name__, block) for block in (*blocks, *closing_notes(report.study))],
        most_notes=_MOST_NOTES,
        tornado=tornado_svg,
    )
