"""Trial values: what a section or support class would give, with no file changed."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import attrs
import numpy as np

from rockcheck._base.language import Message, code_of
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.columns import Flags, Scalar
from rockcheck._read.project import Project
from rockcheck._read.structure import as_table, attempt, named_tables, refuse_unknown
from rockcheck._read.values import parse_value
from rockcheck._resolve.layers import Layered, select
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer, Origin

Trial: TypeAlias = Mapping[str, Mapping[str, Mapping[str, Any]]]

_TRIAL = Message("origin.trial", "a trial value")


def with_trial(project: Project, rows: Layered, trial: Trial, root: Place) -> Layered:
    """As if written in their section or support, so that a stronger layer still wins."""
    trial = as_table(trial, root)
    refuse_unknown(trial, ("section", "support"), root)
    for kind, known in (("support", project.supports), ("section", project.schedule.index)):
        for holder, table, place in named_tables(trial, kind, root):
            if holder not in known:
                place.refuse(_unknown(holder, suggestion(holder, known)))
                continue
            layers = _layers(project, rows, kind, holder)
            for name, raw in as_table(table, place).items():
                value = _value(project, name, raw, place.at(name))
                if value is not None:
                    rows = _with_value(rows, name, value, layers)
    return rows


def is_trial(origin: Origin) -> bool:
    return code_of(origin.label) == _TRIAL.code


def trial_notes(rows: Layered) -> Iterator[Note]:
    """A report of a trial must not be taken for one of the files that it names."""
    given = rows.given
    tried = [is_trial(origin) for origin in given.origins]
    for name in given.values if any(tried) else ():
        where = given.per_row(name, tried)
        if where.any():
            message = Message(
                "trial.not-in-files",
                "{name} is a trial value, which is not in the project's files.",
                name=name,
            )
            yield Note("qualification", message, where)


def _layers(project: Project, rows: Layered, kind: str, holder: str) -> dict[Layer, Flags]:
    if kind == "section":
        return {Layer.SECTION: select(project, rows, [holder], None)}
    bundle = project.supports[holder]

    def rows_in(layer: Layer) -> Flags:
        return rows.rows_where(lambda plan: (layer, bundle) in plan.bundles)

    return {layer: rows_in(layer) for layer in (Layer.SUPPORT, Layer.CASE_SUPPORT)}


def _value(project: Project, name: str, raw: object, place: Place) -> Scalar | None:
    catalog = project.catalog
    known = project.inputs.keys() - (catalog.results.keys() - catalog.inputs.keys())
    if name not in known:
        place.refuse(_unknown(name, suggestion(name, known)))
        return None
    return attempt(place, parse_value, raw, project.inputs[name])


def _with_value(rows: Layered, name: str, value: Scalar, layers: dict[Layer, Flags]) -> Layered:
    given, scatter_codes = rows.given.take(), dict(rows.scatter_codes)
    for layer, where in layers.items():
        wins = where & (given.layers(name) <= layer)
        given.fill(name, wins, value, Origin(_TRIAL, "given", layer))
        if name in scatter_codes:
            scatter_codes[name] = np.where(wins, np.int32(0), scatter_codes[name])
    return attrs.evolve(
        rows, given=given, scatter_codes={n: c for n, c in scatter_codes.items() if c.any()}
    )


def _unknown(name: str, hint: str) -> Message:
    return Message(
        "trial.unknown-name", "The project has no {name}. {hint}", name=quoted(name), hint=hint
    )
