"""Trying, sizing and keeping values. A trial is held in the page's address, and nowhere else."""

from collections.abc import Mapping
from typing import Any

import flask
from werkzeug.wrappers import Response

import rockcheck
from rockcheck_plugins.workbench import _keeping, _sizing
from rockcheck_plugins.workbench._bench import bench, screen, state
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._compare import Comparison, against_limit
from rockcheck_plugins.workbench._follow import Fault, faults_of
from rockcheck_plugins.workbench._text import Refused, label
from rockcheck_plugins.workbench._trial import Subject

_VALUE = "value."
_REFUSALS = (rockcheck.InputError, rockcheck.Cancelled, Refused, OSError)
screens = flask.Blueprint("trying", __name__)


@screens.get("/try")
def trial() -> str:
    asked, checked = flask.request.args, state().last
    if checked is None or not {"section", "support"} & set(asked):
        return screen("subjects.html")
    subject, typed = _subject(checked, asked), _typed(asked)
    found: dict[str, Any] = {"sized": None, "comparison": None, "changes": (), "refusals": ()}
    # While the files are being checked again the form stays, with what is typed in it.
    is_current = state().phase == "current"
    try:
        if asked.get("size") and is_current:
            found["sized"] = sized = _size(subject, typed, asked)
            typed |= {asked["size"]: sized.value} if sized.value else {}
        if typed and is_current:
            values = subject.values(typed)
            with bench().watched(label("Trying")) as watch:
                after = Checked(subject.tried(values, watch))
            found["comparison"] = Comparison(checked, after, subject.members, asked.get("focus"))
            found["changes"] = _keeping.changes(bench(), subject, values, after.audit)
    except _REFUSALS as error:
        found["refusals"] = [_by_title(one, checked) for one in faults_of(error, bench().folder)]
    query = _query(subject, typed)
    # Without "size", so that to follow the files repeats the trial and not the study.
    lasting = ("focus", "add") if is_current else ("focus", "add", "kept")
    lasting_query: dict[str, Any] = query | {key: asked.get(key) for key in lasting}
    return screen(
        "trial.html",
        subject=subject,
        typed=typed,
        added=[one for name, one in subject.absent.items() if name in (*typed, asked.get("add"))],
        query=query,
        address=flask.url_for(".trial", **lasting_query),
        against_limit=against_limit,
        **found,
    )


@screens.post("/keep")
def keep() -> Response:
    form = flask.request.form
    subject, typed = _subject(bench().follower.current(form["revision"]), form), _typed(form)
    with bench().watched(label("Keeping")) as watch:
        kept = _keeping.keep(bench(), subject, subject.values(typed), watch)
    bench().follower.catch_up()
    rest = {name: text for name, text in typed.items() if name not in kept}
    return flask.redirect(flask.url_for(".trial", **_query(subject, rest), kept=len(kept)), 303)


def _by_title(fault: Fault, checked: Checked) -> Fault:
    """A bad trial value is put down to its field, by the name that the page gives it."""
    term = checked.terms.get(fault.place.rpartition(".")[2]) if fault.file == "trial" else None
    return Fault("", term.title, fault.message) if term else fault


def _subject(checked: Checked, asked: Mapping[str, str]) -> Subject:
    if "section" in asked:
        return Subject(checked, "section", asked["section"])
    return Subject(checked, "support", asked["support"])


def _typed(asked: Mapping[str, str]) -> dict[str, str]:
    named = {key: text.strip() for key, text in asked.items() if key.startswith(_VALUE)}
    return {key.removeprefix(_VALUE): text for key, text in named.items() if text}


def _query(subject: Subject, typed: Mapping[str, str]) -> dict[str, Any]:
    return {subject.kind: subject.name} | {_VALUE + name: text for name, text in typed.items()}


def _size(subject: Subject, typed: Mapping[str, str], asked: Mapping[str, str]) -> _sizing.Sized:
    """With the other trial values in force."""
    field = next((f for f in subject.fields if f.name == asked["size"] and f.can_be_sized), None)
    if field is None:
        flask.abort(404)
    stated = {key: asked[key] for key in _sizing.Range._fields if asked.get(key, "").strip()}
    others = {name: text for name, text in typed.items() if name != field.name}
    with bench().watched(label("Sizing")) as watch:
        return _sizing.size(subject, field, subject.values(others), stated, watch)
