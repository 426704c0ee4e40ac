"""The Set-up screens, and saving what is changed on them or beside an audit."""

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any

import flask
from werkzeug.wrappers import Response

import rockcheck
from rockcheck_plugins.workbench import _folder
from rockcheck_plugins.workbench._bench import bench, screen, state
from rockcheck_plugins.workbench._editing import Edits
from rockcheck_plugins.workbench._follow import faults_of
from rockcheck_plugins.workbench._setup import asks, controls, decisions, named, tables
from rockcheck_plugins.workbench._setup.project import Project
from rockcheck_plugins.workbench._text import Refused, label

screens = flask.Blueprint("setup", __name__, url_prefix="/setup")


def project() -> Project:
    if "project" not in flask.g:
        flask.g.project = Project(bench(), bench().editor.document(), state().last)
    found: Project = flask.g.project
    return found


def _editable() -> Project | None:
    """For the screens that go without their fields if the project file cannot be changed."""
    with contextlib.suppress(Refused, OSError, rockcheck.InputError):
        return project() if project().terms else None  # A plugin that is broken offers none.
    return None


@screens.app_context_processor
def _shared() -> dict[str, object]:
    modules = {"asks": asks, "controls": controls, "decisions": decisions}
    return {"editable": _editable, "named": named, "tables": tables, **modules}


@screens.before_request
def _only_with_a_project() -> Response | None:
    if not bench().project.exists():
        return flask.redirect(flask.url_for("start.choose"), 303)
    return None


@screens.get("")
def values() -> str:
    checked, wanted = state().last, bench().wanted
    # What was once asked for stays, so that no field vanishes while its neighbour is filled in.
    wanted.update(name for ask in (checked.asks if checked else ()) for name in ask.inputs[:1])
    wanted.update(flask.request.args.getlist("add"))
    return screen("setup_values.html", project=project(), grids=project().values.grids(wanted))


@screens.get("/tables")
def sheets() -> str:
    read, at_hand = project().tables.files, _folder.files_in(bench().folder, _folder.TABLES)
    added = [name for name in flask.request.args.getlist("file") if name in at_hand]
    return screen(
        "setup_tables.html",
        project=project(),
        files=list(dict.fromkeys([*added, *read])),
        others=[name for name in at_hand if name not in (*added, *read)],
    )


@screens.get("/basis")
def basis() -> str:
    return screen("setup_basis.html", project=project())


@screens.get("/decisions")
def decided() -> str:
    return screen("setup_decisions.html", project=project())


@screens.get("/shapes")
def shapes() -> str:
    return screen("setup_named.html", project=project())


@screens.post("/value")
def save_value() -> Response:
    form = flask.request.form
    with _saving():
        key, text = controls.decoded(form["key"]), form.get("value", "").strip()
        _save(*project().edits(key, text, form.get("mark", "")))
        if key == project().basis.key:
            bench().wanted.clear()
    return _back()


@screens.post("/classes")
def add_classes() -> Response:
    with _saving():
        keys = map(controls.decoded, flask.request.form.getlist("key"))
        edits = {k: v for key in keys for k, v in project().edits(key[:2], "", "")[1].items()}
        _save(label("Rocks and support classes"), edits)
    return flask.redirect(flask.url_for(".values"), 303)


@screens.post("/sheet")
def save_sheet() -> Response:
    form = flask.request.form
    with _saving():
        own, key = project().tables, controls.decoded(form["key"])
        sheet = own.at(key, form["mark"]) if key else tables.Sheet(form["file"], form["sheet"])
        if sheet.file not in own.files:
            _folder.file_named(bench().folder, sheet.file, _folder.TABLES)
        _save(sheet.name or sheet.file, own.with_kind(sheet, form["value"]))
    return _back()


@screens.post("/revision")
def take_revision() -> Response:
    form = flask.request.form
    with _saving():
        new = _folder.file_named(bench().folder, form["new"], _folder.TABLES).name
        _save(new, project().tables.with_file(form["old"], new))
    return flask.redirect(flask.url_for(".sheets"), 303)


@screens.post("/decision")
def save_decision() -> Response:
    form = flask.request.form
    with _saving():
        edits = decisions.edits_for(project().document, form, state().last)
        _save(decisions.KINDS[form["kind"]].title, edits)
    return _back()


@screens.post("/new")
def new_named() -> Response:
    own = _named_form(flask.request.form)
    name = flask.request.form["name"].strip()
    if name and not project().document.get((own.kind, name)):
        bench().drafts.setdefault((own.kind, name), {})
    return _back()


@screens.post("/named")
def save_named() -> Response:
    form = flask.request.form
    with _saving():
        own, content = _typed(form)
        if "remove" in form:
            bench().drafts.pop((own.kind, form["name"]), None)
            _save(form["name"], {(own.kind, form["name"]): None})
        else:
            take_named(own, form["name"], content)
    return _back()


@screens.post("/picture")
def picture() -> str:
    """Of what is being typed. It saves nothing."""
    own, content = _typed(flask.request.form)
    drawn = own.picture(flask.request.form["name"], content)
    return flask.render_template("setup_picture.html", picture=drawn)


@screens.post("/undo")
def undo() -> Response:
    with _saving():
        bench().editor.undo(flask.request.form["step"])
        bench().drafts.clear()
        if not bench().project.exists():
            bench().follower.start_afresh()
    return _back()


def take_named(own: named.NamedForm, name: str, content: Mapping[str, Any]) -> None:
    """A table that is half typed would stop the audit, so it waits as a draft until it is sound."""
    if own.picture(name, content).faults:
        bench().drafts[own.kind, name] = content
    else:
        _save(name, {(own.kind, name): content})
        bench().drafts.pop((own.kind, name), None)


def _named_form(form: Mapping[str, str]) -> named.NamedForm:
    if form["kind"] not in project().named:
        raise Refused(controls.NOT_A_CHOICE)
    return project().named[form["kind"]]


def _typed(form: Mapping[str, str]) -> tuple[named.NamedForm, dict[str, Any]]:
    own = _named_form(form)
    return own, own.typed(project().contents(own.kind).get(form["name"], {}), form)


@contextlib.contextmanager
def _saving() -> Iterator[None]:
    """The screen that follows shows a refusal, or if it is quick the audit of the change."""
    try:
        with bench().editor.lock:
            yield
    except (Refused, OSError, rockcheck.InputError) as error:
        bench().refusals = faults_of(error, bench().folder)
    bench().follower.catch_up()


def _save(title: str, edits: Edits) -> None:
    bench().editor.change(title, edits)


def _back() -> Response:
    came_from = flask.request.referrer or ""
    is_own = came_from.startswith(flask.request.url_root)
    return flask.redirect(came_from if is_own else flask.url_for(".values"), 303)
