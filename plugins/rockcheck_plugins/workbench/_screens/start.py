"""From a dropped workbook to a project."""

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path

import flask
import tomli
from werkzeug.wrappers import Response

import rockcheck
from rockcheck import Message, Survey
from rockcheck_plugins.workbench import _choices, _folder
from rockcheck_plugins.workbench._bench import bench, screen
from rockcheck_plugins.workbench._choices import Key
from rockcheck_plugins.workbench._follow import Fault, fault_in, faults_of
from rockcheck_plugins.workbench._text import Refused

screens = flask.Blueprint("start", __name__)
_UNSEEN = Message(
    "workbench.unseen-problems",
    "The project is not written yet. Look at what an audit would refuse, and then write it.",
)


@screens.before_request
def _only_without_a_project() -> Response | None:
    if not os.path.lexists(bench().project):
        return None
    if flask.request.method == "POST":
        # To show the audit would be to pass it off as that of the file in hand.
        raise Refused(_folder.HAS_PROJECT)
    return flask.redirect(flask.url_for("see.audit"), 303)


@screens.get("/start")
def choose(refusals: tuple[Fault, ...] = ()) -> str:
    return screen(
        "start.html",
        refusals,
        tables=_folder.tables_in(bench().folder),
        endings=_folder.TABLES,
        limit=_folder.UPLOAD_BYTES,
        too_large=_folder.TOO_LARGE,
    )


@screens.post("/upload")
def upload() -> str | Response:
    dropped = flask.request.files["file"]
    content = dropped.read()
    try:
        if len(content) > _folder.UPLOAD_BYTES:
            raise Refused(_folder.TOO_LARGE)
        with bench().writing:
            path = _folder.store(bench().folder, dropped.filename or "", content)
    except (Refused, OSError) as error:
        return choose(faults_of(error, bench().folder))
    other = dropped.filename if dropped.filename != path.name else None
    return flask.redirect(flask.url_for(".review", file=path.name, beside=other), 303)


@screens.route("/review", methods=["GET", "POST"])
def review() -> str | Response:
    path, form = _folder.table_named(bench().folder, flask.request.args["file"]), flask.request.form
    chosen = _choices.updated(form)
    refusals: tuple[Fault, ...] = ()
    try:
        survey = _survey(path, chosen)
    except rockcheck.InputError as error:
        # The last choice is undone, so that the rest are not lost with it.
        refusals = faults_of(error, bench().folder)
        chosen = _choices.updated({"choices": form.get("choices", "{}")})
        try:
            survey = _survey(path, chosen)
        except rockcheck.InputError:
            is_text = path.suffix.lower() in _folder.TEXT_TABLES
            return screen("unread.html", refusals, path=path, is_text=is_text, **_form({}))
    problems = [fault_in(bench().folder, p.file, p.place, p.message) for p in survey.problems]
    seen = hashlib.sha256(repr(problems).encode()).hexdigest()
    if "write" in form and not refusals:
        if not problems or form["write"] == seen:
            survey.write()
            return flask.redirect(flask.url_for("see.audit"), 303)
        refusals = (Fault("", "", _UNSEEN),)
    data = tomli.loads(survey.text)
    return screen(
        "review.html",
        refusals,
        path=path,
        survey=survey,
        name=data["project"]["name"],
        bundles={kind: list(data.get(kind, ())) for kind in ("rock", "support")},
        wanted=_wanted(survey, chosen),
        left_out=_left_out(survey, chosen),
        problems=problems,
        seen=seen,
        **_form(chosen),
    )


def _form(chosen: Mapping[Key, str]) -> dict[str, object]:
    """A template names each field with `field`, which notes in `shown` the value that it has."""
    shown: dict[Key, str] = {}

    def field(value: str, *key: str) -> str:
        shown[key] = value
        return _choices.field_name(*key)

    helpers = {"encoded": _choices.encoded, "unit_of": _choices.unit_of, "ignore": _choices.IGNORE}
    return {"chosen": chosen, "shown": shown, "field": field, **helpers}


def _survey(path: Path, chosen: Mapping[Key, str]) -> Survey:
    choices = _choices.for_survey(chosen, bench().inputs)
    choices.setdefault("project", {}).setdefault("language", flask.g.language)
    survey = rockcheck.survey(path, choices, folder=bench().folder, plugins=bench().plugins)
    bench().inputs |= survey.inputs
    return survey


def _left_out(survey: Survey, chosen: Mapping[Key, str]) -> list[str]:
    """The sheets with a table that is not read, though nobody chose so. One may be another tube."""
    return [
        table.name
        for table in survey.tables
        if not table.kind and ("tables", table.name, "kind") not in chosen
        if getattr(table.reason, "code", "") != "survey.no-table"
    ]


def _wanted(survey: Survey, chosen: Mapping[Key, str]) -> list[str]:
    """The inputs that have been filled in, and those that the chosen checks still lack."""
    models = {need.name: need for need in survey.models}
    needs = [need for need in (*survey.rulesets, *survey.models) if need.listed]
    for need in needs:  # which grows by the models that each builds on
        needs += [models[name] for name in need.models if models[name] not in needs]
    filled = [key[-1] for key in chosen if key[0] in ("defaults", "rock", "support")]
    lacking = [name for need in needs for name in need.inputs]
    order = list(survey.inputs)
    return sorted({*filled, *lacking} & set(order), key=order.index)
