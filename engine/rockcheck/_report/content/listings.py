"""Every section, check, input and result, as columns, for the reports that leave nothing out."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import declared, joined, label, language
from rockcheck._declare.columns import AnyColumn, Rows
from rockcheck._declare.quantity import Quantity
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status
from rockcheck._report.content.governing import Governing
from rockcheck._report.content.schedule import findings_of
from rockcheck._report.page import Heading, Listing
from rockcheck._working.formulas import name_of

_ROWS_AT_ONCE = 2000
Columns = dict[str, AnyColumn]
# In English these are the words that programs look for.
_WORDS: dict[str, str] = {
    word: word
    for word in (
        label("pass"), label("fail"), label("warn"), label("waived"), label("not_applicable"),
        label("incomplete"), label("error"), label("check"), label("caution"), label("problem"),
        label("qualification"),
    )
}  # fmt: skip
_HEADINGS = {
    one.key: one
    for one in (
        Heading(label("Section"), "text", 14, "section"),
        Heading(label("Case"), "text", 14, "case"),
        Heading(label("Governing case"), "text", 16, "governing_case"),
        Heading(label("Tube"), "text", 8, "tube"),
        Heading(label("Chainage (m)"), "number", 13, "chainage"),
        Heading(label("Chainage end (m)"), "number", 13, "chainage_end"),
        Heading(label("Rock"), "text", 16, "rock"),
        Heading(label("Support"), "text", 12, "support"),
        Heading(label("Verdict"), "status", 12, "verdict"),
        Heading(label("Section verdict"), "status", 12, "section_verdict"),
        Heading(label("Governing check"), "text", 34, "governing_check"),
        Heading(label("Findings"), "text", 32, "findings"),
        Heading(label("Hazards not checked"), "text", 50, "unchecked"),
        Heading(label("Record"), "text", 12, "record"),
        Heading(label("Rule"), "text", 34, "rule"),
        Heading(label("Model"), "text", 16, "model"),
        Heading(label("Status"), "status", 15, "status"),
        Heading(label("Value"), "number", 12, "value"),
        Heading(label("Min"), "number", 12, "min"),
        Heading(label("Max"), "number", 12, "max"),
        Heading(label("Unit"), "text", 8, "unit"),
        Heading(label("Utilisation"), "ratio", 13, "utilisation"),
        Heading(label("Limit confirmed"), "text", 13, "confirmed"),
        Heading(label("Message"), "text", 90, "message"),
    )
}
_WHERE = ("section", "case")
_PLACE = (*_WHERE, "governing_case", "chainage", "chainage_end", "rock", "support")
_NUMBERS = ("value", "min", "max", "utilisation")
_CHECK = ("record", "rule", "model", "status", *_NUMBERS[:3], "unit", "utilisation", "confirmed")


def section_listing(governing: Governing) -> Listing:
    keys = (*_PLACE, "verdict", "utilisation", "governing_check", "findings", "tube", "unchecked")
    return _listing("sections", governing.overview, keys, partial(_sections, governing))


def check_listing(overview: Overview) -> Listing:
    """Each check, caution, problem and qualification. A row with no check has that as a problem."""
    keys = (*_WHERE, "chainage", "section_verdict", *_CHECK, "message")
    return _listing("checks", overview, keys, partial(_checks, overview))


def value_listings(overview: Overview) -> tuple[Listing, Listing, Listing]:
    """Inputs, their origins in a table of the same shape, and results."""
    columns, runs = overview.judgement.resolved.columns, overview.judgement.runs
    inputs = {n: q for n, q in overview.project.inputs.items() if columns.present(n).any()}
    results = {name: run.entry.results[name].quantity for run in runs for name in run.results}
    labels = _objects([origin.label for origin in columns.origins])

    def values(rows: Rows) -> Columns:
        own = {f".{n}": _stored(q, columns.values[n][rows]) for n, q in inputs.items()}
        return _place(overview, rows) | own

    def origins(rows: Rows) -> Columns:
        return _place(overview, rows) | {f".{n}": labels[columns.codes[n][rows]] for n in inputs}

    return (
        _listing("inputs", overview, [*_WHERE, *_with_units(inputs)], values),
        _listing(
            "origins",
            overview,
            [
                *_WHERE,
                *(Heading(_with_meaning(n, n, q), "text", 28, f".{n}") for n, q in inputs.items()),
            ],
            origins,
        ),
        _listing(
            "results",
            overview,
            [*_WHERE, "model", *_with_units(results), "message"],
            partial(_results, overview, results),
        ),
    )


def _listing(
    key: str, overview: Overview, columns: Sequence[str | Heading], make: Callable[[Rows], Columns]
) -> Listing:
    headings = [_HEADINGS[one] if isinstance(one, str) else one for one in columns]

    def parts() -> Iterator[list[AnyColumn]]:
        for start in range(0, overview.rows.size, _ROWS_AT_ONCE):
            made = make(np.arange(start, min(start + _ROWS_AT_ONCE, overview.rows.size)))
            if made:
                yield [made[one.key] for one in headings]

    return Listing(key, headings, parts)


def _with_units(quantities: dict[str, Quantity]) -> Iterator[Heading]:
    """A dot keeps the key of a user's input apart from ours."""
    for name, one in quantities.items():
        title = f"{name} ({one.unit})" if one.unit else name
        yield Heading(_with_meaning(title, name, one), "number", max(len(name) + 4, 13), f".{name}")


def _with_meaning(title: str, name: str, quantity: Quantity) -> str:
    """A name explains itself only to a reader of English."""
    is_plain = language() == "en" or not quantity.label
    return title if is_plain else joined([name_of(name, quantity), title])


def _place(overview: Overview, rows: Rows) -> Columns:
    schedule, plans = overview.project.schedule, overview.rows.plans
    section, plan = overview.rows.section[rows], overview.rows.plan[rows]
    cases = _objects([one.case.name if one.case else "" for one in plans])
    verdicts = _objects([_WORDS[one.word] for one in Verdict])[overview.judgement.verdicts[rows]]
    return {
        "section": schedule.ids[section],
        "case": cases[plan],
        "governing_case": cases[overview.rows.plan[overview.governing[section]]],
        "tube": schedule.tube[section],
        "chainage": schedule.chainage[section],
        "chainage_end": schedule.chainage_end[section],
        "rock": _objects([one.rock or "" for one in plans])[plan],
        "support": _objects([one.support or "" for one in plans])[plan],
        "verdict": verdicts,
        "section_verdict": verdicts,
    }


def _sections(governing: Governing, rows: Rows) -> Columns:
    overview = governing.overview

    def unchecked(row: int) -> str:
        return joined((declared(n) for n, flags in overview.unchecked.items() if flags[row]), ", ")

    utilisation = governing.utilisation[rows].astype(object)
    utilisation[[governing.is_broken(row) for row in rows.tolist()]] = _objects([label("not met")])
    return _place(overview, rows) | {
        "utilisation": utilisation,
        "governing_check": _each(governing.rule, rows, [governing.outcome, governing.status]),
        "findings": _each(partial(findings_of, governing), rows, [*governing.counts.values()]),
        "unchecked": _each(unchecked, rows, [*overview.unchecked.values()]),
    }


def _each(say: Callable[[int], str], rows: Rows, depends_on: Sequence[AnyColumn]) -> AnyColumn:
    """A text for each row, made once for all that agree in the columns that it `depends_on`."""
    keys = np.column_stack([np.zeros(rows.size, int), *(column[rows] for column in depends_on)])
    _, first, alike = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    return _objects([say(row) for row in rows[first].tolist()])[alike.ravel()]


def _checks(overview: Overview, rows: Rows) -> Columns:
    judgement, parts = overview.judgement, []
    words = _objects([_WORDS.get(status.word, "") for status in Status])
    for outcome in judgement.outcomes:
        own, rule = rows[outcome.status[rows] != 0], outcome.rule
        same = {"rule": rule.id, "model": outcome.model or "", "unit": rule.unit}
        found = _repeated(own, record=_WORDS["check"], confirmed=rule.confirmed, **same)
        found |= {name: getattr(outcome, name)[own] for name in _NUMBERS}
        found["message"] = _objects(outcome.message.texts)[outcome.message.codes[own]]
        parts.append((own, found | {"status": words[outcome.status[own]]}))
    statuses = {"problem": "incomplete", "caution": "fail" if judgement.strict else "caution"}
    for note in judgement.notes:
        own, status = rows[note.rows[rows]], _WORDS[statuses.get(note.kind, note.kind)]
        found = _repeated(own, record=_WORDS[note.kind], status=status, confirmed=None)
        found |= _repeated(own, rule="", model="", unit="")
        found |= {name: np.full(own.size, np.nan) for name in _NUMBERS}
        parts.append((own, found | {"message": _objects([note.text(r) for r in own.tolist()])}))
    return _interleaved(overview, parts)


def _results(overview: Overview, quantities: dict[str, Quantity], rows: Rows) -> Columns:
    parts = []
    for run in overview.judgement.runs:
        own = rows[run.listed[rows]]
        found = _repeated(own, model=run.entry.name)
        found["message"] = _objects(run.trouble.texts)[run.trouble.codes[own]]
        for name in quantities:
            found[f".{name}"] = np.full(own.size, np.nan)
            if name in run.results:
                values = _stored(run.entry.results[name].quantity, run.results[name][own])
                found[f".{name}"] = np.where((run.solved & run.produces[name])[own], values, np.nan)
        parts.append((own, found))
    return _interleaved(overview, parts)


def _interleaved(overview: Overview, parts: Sequence[tuple[Rows, Columns]]) -> Columns:
    """In the order of the rows, and with the place of each."""
    if not parts:
        return {}
    rows = np.concatenate([own for own, _ in parts])
    order = np.argsort(rows, kind="stable")
    whole = {key: np.concatenate([part[key] for _, part in parts])[order] for key in parts[0][1]}
    return _place(overview, rows[order]) | whole


def _stored(quantity: Quantity, column: AnyColumn) -> AnyColumn:
    if quantity.kind != "boolean":
        return column
    return np.take(_objects([False, True, None]), np.nan_to_num(column, nan=2).astype(int))


def _repeated(rows: Rows, **values: Any) -> Columns:
    return {key: _objects([value]).repeat(rows.size) for key, value in values.items()}


def _objects(values: Sequence[Any]) -> AnyColumn:
    return np.fromiter(values, dtype=object, count=len(values))
