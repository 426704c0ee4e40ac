"""The audit, its list of sections, and the sheet of one."""

import math

import flask
from markupsafe import Markup
from werkzeug.wrappers import Response

from rockcheck import pages
from rockcheck_plugins.workbench._bench import screen, state
from rockcheck_plugins.workbench._checked import CHANGED
from rockcheck_plugins.workbench._finding import found_rows
from rockcheck_plugins.workbench._text import Refused

_LINES_AT_ONCE = 100
screens = flask.Blueprint("see", __name__)


@screens.get("/")
def audit() -> str | Response:
    if state().phase == "none":
        return flask.redirect(flask.url_for("start.choose"))
    last = state().last
    return screen("audit.html", report=Markup(last.first_page(flask.g.language) if last else ""))


@screens.get("/sections")
def sections() -> str | Response:
    checked, asked = state().last, flask.request.args
    if checked is None:
        return audit()
    filters = {key: asked.get(key, "") for key in ("find", "verdict", "support", "order")}
    if filters["support"] not in checked.supports:  # It has been renamed, or taken out.
        filters["support"] = ""
    found = found_rows(checked, **filters)
    last_page = max(math.ceil(len(found) / _LINES_AT_ONCE), 1)
    page = min(max(asked.get("page", 1, type=int), 1), last_page)
    first = (page - 1) * _LINES_AT_ONCE
    return screen(
        "sections.html",
        lines=[checked.line(row) for row in found[first : first + _LINES_AT_ONCE]],
        first=first + 1,
        found=len(found),
        page=page,
        last_page=last_page,
        filters=filters,
    )


@screens.get("/section")
def sheet() -> str | Response:
    checked, asked = state().last, flask.request.args
    if checked is None:
        return audit()
    row = asked.get("row", type=int)
    if row is None:
        row = checked.row_of(asked.get("id", ""), asked.get("case"))
    elif asked.get("revision") != checked.revision or not 0 <= row < len(checked.audit.sections):
        raise Refused(CHANGED)
    line = checked.line(row)
    order = list(checked.governing)
    position = order.index(line.id)
    # A link to the governing case goes on showing whichever governs.
    named = line.case if "case" in asked or row != checked.governing[line.id] else None
    return screen(
        "sheet.html",
        line=line,
        section=checked.audit.sections[row],
        cases=[checked.line(one) for one in checked.rows_of(line.id)],
        before=order[position - 1] if position else None,
        after=order[position + 1] if position + 1 < len(order) else None,
        address=flask.url_for(".sheet", id=line.id, case=named),
        report=Markup(
            pages.html_fragment(pages.sheet_page(checked.audit, line.id, line.case or None))
        ),
    )
