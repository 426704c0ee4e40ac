"""The web application: its screens put together, and what holds for every one of them."""

import contextlib
import mimetypes
from pathlib import Path

import flask
import jinja2
from markupsafe import Markup
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.wrappers import Response

from rockcheck import Message, pages
from rockcheck_plugins.workbench import _folder, _text
from rockcheck_plugins.workbench._bench import LANGUAGES, Bench, bench, screen, state
from rockcheck_plugins.workbench._folder import MEGABYTE, TOO_LARGE, UPLOAD_BYTES
from rockcheck_plugins.workbench._follow import Fault, faults_of
from rockcheck_plugins.workbench._screens import issue, see, setup, start, trying

_NO_SCREEN = Message("workbench.no-screen", "The workbench has no such page.")
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
controls = flask.Blueprint("controls", __name__)


def create_app(own: Bench) -> flask.Flask:
    # The Windows registry may call these plain text, which a browser would then refuse.
    for ending, kind in _STATIC_TYPES.items():
        mimetypes.add_type(kind, ending)
    app = flask.Flask(__name__, root_path=str(Path(__file__).parent))
    app.config.update(
        BENCH=own,
        MAX_CONTENT_LENGTH=UPLOAD_BYTES + MEGABYTE,
        MAX_FORM_MEMORY_SIZE=10 * MEGABYTE,
        MAX_FORM_PARTS=5_000,  # an outline of 500 arcs
    )
    app.jinja_options = {
        "finalize": _as_text,
        "undefined": jinja2.StrictUndefined,
    }
    app.jinja_env.globals |= {
        "label": _text.label,
        "languages": LANGUAGES,
        "bench": own,
        "folder": _folder,
    }
    app.jinja_env.filters |= {
        "plain": pages.plain,
        "declared": _text.declared,
        "status": _text.status,
        "number": _text.number,
        "utilisation": _text.utilisation,
    }
    app.register_blueprint(controls)
    for module in (see, start, setup, trying, issue):
        app.register_blueprint(module.screens)
    return app


def _as_text(value: object) -> object:
    """Every text is translated, and then escaped."""
    return pages.plain(value) if isinstance(value, str) and not isinstance(value, Markup) else value


@controls.before_app_request
def _begin() -> None:
    flask.g.state = bench().follower.now()
    last = state().last
    flask.g.language = bench().language or pages.language_of(last.audit if last else None) or "en"
    flask.g.reading = contextlib.ExitStack()
    flask.g.reading.enter_context(pages.in_language(flask.g.language))


@controls.teardown_app_request
def _end(_: BaseException | None) -> None:
    flask.g.pop("reading", contextlib.ExitStack()).close()


@controls.app_context_processor
def _shared() -> dict[str, object]:
    return {"state": state(), "language": flask.g.language}


@controls.app_errorhandler(Exception)
def _refused(error: Exception) -> tuple[str, int]:
    """A refusal is an ordinary screen, as a browser would log any other status as an error."""
    if isinstance(error, HTTPException):
        message = TOO_LARGE if isinstance(error, RequestEntityTooLarge) else _NO_SCREEN
        return screen("refused.html", [Fault("", "", message)]), error.code or 400
    return screen("refused.html", faults_of(error, bench().folder)), 200


@controls.get("/state")
def news() -> dict[str, object]:
    task = bench().tasks.latest()
    return {
        "key": state().key,
        "task": task and {"title": pages.plain(task.title), "done": task.done},
    }


@controls.get("/report.css")
def report_style() -> Response:
    return Response(pages.stylesheet(), mimetype="text/css")


@controls.post("/cancel")
def cancel() -> Response:
    bench().tasks.cancel()
    return Response(status=204)


@controls.post("/again")
def check_again() -> Response:
    bench().follower.check_again()
    return Response(status=204)


@controls.post("/seen")
def accept_the_loss() -> Response:
    bench().follower.accept_the_loss()
    return Response(status=204)


@controls.post("/language")
def choose_language() -> Response:
    if flask.request.form["language"] not in LANGUAGES:
        flask.abort(400)
    bench().language = flask.request.form["language"]
    return Response(status=204)
