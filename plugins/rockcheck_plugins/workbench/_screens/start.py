"""Taking dropped files. The first table starts a project, and the rest are for Set-up."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import flask
from werkzeug.wrappers import Response

import rockcheck
from rockcheck_plugins.workbench import _folder
from rockcheck_plugins.workbench._bench import bench, screen
from rockcheck_plugins.workbench._follow import faults_of
from rockcheck_plugins.workbench._screens import setup
from rockcheck_plugins.workbench._text import Refused, label

screens = flask.Blueprint("start", __name__)
_REFUSALS = (Refused, OSError, rockcheck.InputError)


@screens.get("/start")
def choose() -> str | Response:
    if os.path.lexists(bench().project):
        return flask.redirect(flask.url_for("setup.values"), 303)
    return screen("start.html", at_hand=_folder.files_in(bench().folder, _folder.TABLES))


@screens.post("/upload")
def upload() -> Response:
    dropped = {one.filename or "": one.read() for one in flask.request.files.getlist("file")}
    return _take(dropped, {})


@screens.post("/start")
def start() -> Response:
    """From a table in the folder, or from one that was refused, with what it takes to read it."""
    form, name = flask.request.form, flask.request.form["file"]
    choices: dict[str, Any] = {}
    if form.get("sheet"):
        choices[form["sheet"]] = {"kind": "section"}
    if form.get("encoding"):
        choices[""] = {"encoding": form["encoding"]}
    dropped = bench().unread
    return _take(dropped if name in dropped else {name: None}, choices)


def _take(dropped: Mapping[str, bytes | None], choices: Mapping[str, Any]) -> Response:
    """A file with no content is in the folder already."""
    own, copies = bench(), list[Path]()
    with own.editor.lock:
        own.unread = {}
        try:
            paths = [_stored(name, content, copies) for name, content in dropped.items()]
            if not os.path.lexists(own.project):
                own.unread = dict(dropped)
                _start_from(paths, choices)
                own.unread = {}
        except _REFUSALS as error:
            for path in copies:
                path.unlink(missing_ok=True)
            own.refusals = faults_of(error, own.folder)
            return flask.redirect(flask.url_for(".choose"), 303)
        own.notices = [
            label(
                "The folder already has a different {other}, so yours was copied as {file}. "
                "Edit that one from now on.",
                other=name,
                file=path.name,
            )
            for name, path in zip(dropped, paths, strict=True)
            if name != path.name
        ]
        tables = [path.name for path in paths if path.suffix.lower() in _folder.TABLES]
        try:
            _take_drawings([path for path in paths if path.name not in tables])
        except _REFUSALS as error:
            own.refusals = faults_of(error, own.folder)
    own.follower.catch_up()
    address = (
        flask.url_for("setup.sheets", file=tables) if tables else flask.url_for("setup.shapes")
    )
    return flask.redirect(address, 303)


def _stored(name: str, content: bytes | None, copies: list[Path]) -> Path:
    """`copies` gets the file if it is new."""
    if content is None:
        return _folder.file_named(bench().folder, name, _folder.TABLES)
    if len(content) > _folder.UPLOAD_BYTES:
        raise Refused(_folder.TOO_LARGE)
    path, is_new = _folder.store(bench().folder, name, content)
    copies += [path] if is_new else []
    return path


def _start_from(paths: Sequence[Path], choices: Mapping[str, Any]) -> None:
    """From the first that has sections."""
    errors: list[Exception] = []
    for path in (one for one in paths if one.suffix.lower() in _folder.TABLES):
        chosen = {"tables": choices, "project": {"language": flask.g.language}}
        try:
            survey = rockcheck.survey(path, chosen, folder=bench().folder, plugins=bench().plugins)
        except rockcheck.InputError as error:
            errors.append(error)
        else:
            title = label("Start from {file}", file=path.name)
            return bench().editor.create(title, survey.text.encode("utf-8", "replace"))
    raise errors[0] if errors else Refused(_folder.TABLE_FIRST)


def _take_drawings(paths: Sequence[Path]) -> None:
    for path in paths:
        flask.g.pop("project", None)
        form, shapes = setup.project().named.get("shape"), setup.project().contents("shape")
        if form and all(one.get("dxf") != path.name for one in shapes.values()):
            names = (path.stem, *(f"{path.stem}-{n + 2}" for n in range(len(shapes))))
            name = next(one for one in names if one not in shapes)
            setup.take_named(form, name, {"dxf": path.name})
