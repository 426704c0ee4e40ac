"""The columns that choose by name: rock, support, models, rulesets and cases."""

import re
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from rockcheck._declare.columns import Rows
from rockcheck._declare.quantity import folded_text
from rockcheck._problems import BadValue, InputError, Place, Problems
from rockcheck._read.bundles import Choices, Known
from rockcheck._read.tables.cell_values import as_stated, as_text
from rockcheck._read.tables.column_values import ColumnReader
from rockcheck._read.tables.grid import Cell, trimmed

Chosen = tuple[Rows, list[Any]]


def read_names(key: str, reader: ColumnReader, known: Known) -> Chosen:
    """A code for each row, into a list of what is chosen. The first is None, for an empty cell."""
    defined: Collection[str] = {
        "rock": known.rocks,
        "support": known.supports,
        "cases": known.cases,
        "models": known.library.catalog.models,
        "rulesets": known.library.catalog.rulesets,
    }[key]
    exact = set(defined)
    alike: dict[str, list[str]] = {}
    for name in exact:
        alike.setdefault(folded_text(name), []).append(name)
    chosen: dict[Any, int] = {None: 0}

    def spelt(name: str) -> str:
        candidates = alike.get(folded_text(name), [])
        return candidates[0] if name not in exact and len(candidates) == 1 else name

    def code_of(cell: Cell) -> int:
        text = as_text(cell) if as_text(cell) in exact else as_stated(cell)
        if key in ("rock", "support"):
            return chosen.setdefault(_choose(key, spelt(text), known, reader), len(chosen))
        names = [text] if text in exact else _split(text, exact)
        return chosen.setdefault(_choose(key, [*map(spelt, names)], known, reader), len(chosen))

    return reader.codes(code_of), list(chosen)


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
            raise BadValue(" ".join(own)) from None
    return found


def _split(text: str, defined: Collection[str]) -> list[str]:
    names: list[str] = []
    for part in re.split(r"[,;|\n，；、]", text.strip("[]")):
        name = trimmed(part).strip("\"'")
        words = re.split(r"[\s+]+", name)
        names += words if name not in defined and words[0] in defined else [name]
    if not any(names):
        raise BadValue("This names nothing. Write a name, or leave the cell empty to inherit.")
    return list(filter(None, names))
