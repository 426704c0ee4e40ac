"""The columns that choose by name: rock, support, models, rulesets, cases and design_basis."""

import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from rockcheck._base.language import Message, joined
from rockcheck._base.problems import BadValue, InputError, Place, Problems
from rockcheck._base.wording import listed, suggestion
from rockcheck._declare.columns import Rows
from rockcheck._declare.quantity import Quantity, canonical_text, folded_text
from rockcheck._read.bundles import Choices, Known, heading_for
from rockcheck._tables.cell_values import as_stated, as_text
from rockcheck._tables.column_values import ColumnReader
from rockcheck._tables.faults import about
from rockcheck._tables.grid import Cell, trimmed

Chosen = tuple[Rows, list[Any]]
_MOST_NAMED = 40


def read_names(key: str, reader: ColumnReader, known: Known, by: Quantity | None = None) -> Chosen:
    """A code for each row, into a list of what is chosen. The first is None, for an empty cell.

    With `by`, the cells and the names are values of that input, however each is spelt.
    """
    defined: Collection[str] = {
        "rock": known.rocks,
        "support": known.supports,
        "cases": known.cases,
        "models": known.library.catalog.models,
        "rulesets": known.library.catalog.rulesets,
        "must_cover": known.library.catalog.hazards,
        "design_basis": known.library.catalog.bases,
    }[key]
    exact = set(defined)
    alike: dict[str, list[str]] = {}
    for name in exact:
        alike.setdefault(folded_text(name), []).append(name)
    chosen: dict[Any, int] = {None: 0}
    missing: dict[str, int] = {}

    def spelt(name: str) -> str:
        candidates = alike.get(folded_text(name)) or _of_same_choice(name, exact, by)
        return candidates[0] if name not in exact and len(candidates) == 1 else name

    def code_of(cell: Cell) -> int:
        text = as_text(cell) if as_text(cell) in exact else as_stated(cell)
        if key in ("rock", "support"):
            name = spelt(text)
            if name not in exact and by is not None:
                name = spelt(text.rstrip("*＊†‡ "))
            if name not in exact:
                return missing.setdefault(text, -1 - len(missing))
            return chosen.setdefault(name, len(chosen))
        if key == "design_basis":
            return chosen.setdefault(_choose(key, spelt(text), known, reader), len(chosen))
        names = [text] if text in exact else _split(text, exact)
        return chosen.setdefault(_choose(key, [*map(spelt, names)], known, reader), len(chosen))

    codes = reader.codes(code_of)
    if missing:
        message = about(key, _undefined(key, list(missing), exact))
        for number in reader.numbers[codes < 0].tolist():
            reader.faults.add(number, reader.column, message)
    return np.maximum(codes, 0), list(chosen)


def graded(text: str, by: Quantity | None) -> tuple[str, str] | None:
    """The class that a name spells, and its sub-class: the same for Ⅳ2 and IV₂级."""
    if by is None or not by.choices:
        return None
    try:
        choice = folded_text(canonical_text(by, text))
    except BadValue:
        return None
    return choice, re.sub(r"[^a-z0-9]", "", folded_text(text).partition(choice)[2])


def _of_same_choice(text: str, names: Collection[str], by: Quantity | None) -> list[str]:
    """Ⅳ2 takes its own row, or else Ⅳ级, which is for the whole class. It never takes Ⅳ1."""
    own = graded(text, by)
    if own is None:
        return []
    same = [name for name in names if graded(name, by) == own]
    return same or [name for name in names if graded(name, by) == (own[0], "")]


def _undefined(kind: str, names: list[str], defined: Collection[str]) -> str:
    hint = suggestion(names[0], defined) if len(names) == 1 else ""
    if kind == "support" and not hint:
        hint = Message(
            "table.define-supports",
            "Give the values of each, as a row of a [[support_table]] or under that heading in "
            "the project. A heading with no values means no support.",
        )
    return Message(
        "table.names-undefined",
        "The project has no {headings}. {hint}",
        headings=listed([heading_for(kind, name[:100]) for name in names], _MOST_NAMED),
        hint=hint
        or Message(
            "table.define-names",
            "Add each to the project, or as a row of a [[{kind}_table]].",
            kind=kind,
        ),
    )


def combine(columns: Mapping[str, Chosen], size: int) -> tuple[Rows, list[Choices]]:
    """The distinct combinations, and the one that each row makes."""
    choice, firsts = np.zeros(size, np.intp), np.zeros(1, np.intp)
    for codes, chosen in columns.values():
        pairs = choice * len(chosen) + codes
        _, firsts, choice = np.unique(pairs, return_index=True, return_inverse=True)
    combinations = []
    for row in firsts:
        stated = {key: chosen[codes[row]] for key, (codes, chosen) in columns.items() if codes[row]}
        combinations.append(Choices(**stated))
    return choice, combinations


def _choose(key: str, raw: object, known: Known, reader: ColumnReader) -> Any:
    """What is wrong with the cell becomes a BadValue, so that it is counted with its like."""
    problems = Problems()
    found = known.choose(key, raw, Place(problems, ""))
    try:
        problems.raise_any()
    except InputError as error:
        for problem in error.problems:
            if problem.file:  # in a ruleset that the cell names
                reader.faults.file.problems.add(problem.file, problem.place, problem.message)
        if own := [problem.message for problem in error.problems if not problem.file]:
            raise BadValue(joined(own)) from None
    return found


def _split(text: str, defined: Collection[str]) -> list[str]:
    names: list[str] = []
    for part in re.split(r"[,;|\n，；、]", text.strip("[]")):
        name = trimmed(part).strip("\"'")
        words = re.split(r"[\s+]+", name)
        names += words if name not in defined and words[0] in defined else [name]
    if not any(names):
        raise BadValue(
            Message(
                "cell.names-nothing",
                "This names nothing. Write a name, or leave the cell empty to inherit.",
            )
        )
    return list(filter(None, names))
