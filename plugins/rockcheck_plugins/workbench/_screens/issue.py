"""Downloading reports. They are always of the files as they are, and never of a trial."""

import io
import re

import flask
from werkzeug.wrappers import Response

from rockcheck import Cancelled, pages
from rockcheck_plugins.workbench._bench import LANGUAGES, bench, screen, state
from rockcheck_plugins.workbench._text import label

screens = flask.Blueprint("issue", __name__)
_PURPOSES = {
    "pdf": label("The report to sign, with the calculation sheets that govern."),
    "docx": label("The same report for Word, to go into a larger document."),
    "html": label("The same report as one file for any browser."),
    "xlsx": label("Every section, check, input and result, for a spreadsheet."),
    "pdf-full": label("The report to sign, with every calculation sheet."),
    "html-full": label("The report for a browser, with every calculation sheet."),
    "json": label("The whole record, for rockcheck verify and other programs."),
    "json-curves": label("The whole record, with the results along each outline."),
    "csv": label("One line for each check."),
    "markdown": label("A summary for a review thread."),
    "text": label("A summary in plain text."),
    "junit": label("Test results for a build server."),
}


@screens.get("/reports")
def reports() -> str:
    last = state().last
    extensions = pages.formats(last.audit) if last else {}
    names = [name for name in _PURPOSES | extensions if name in extensions]
    formats = [(name, extensions[name], _PURPOSES.get(name, "")) for name in names]
    return screen("reports.html", formats=formats)


@screens.get("/report")
def download() -> Response:
    asked = flask.request.args
    audit = bench().follower.current(asked["revision"]).audit
    extension, language = pages.formats(audit).get(asked["format"]), asked["language"]
    if extension is None or language not in LANGUAGES:
        flask.abort(404)
    title = label("Writing the {format} report", format=asked["format"])
    try:
        with bench().watched(title) as watch:
            content = bench().renderings.of(audit, asked["format"], language, watch)
    except Cancelled:
        return Response(status=204)
    bench().follower.current(asked["revision"])  # again, as a long report takes time
    name = re.sub(r"[^\w-]+", "-", audit.record["project"]["name"])[:80].strip("-") or "report"
    return flask.send_file(
        io.BytesIO(content),
        "application/octet-stream",
        as_attachment=True,
        download_name=f"{name}-{language}{extension}",
    )
