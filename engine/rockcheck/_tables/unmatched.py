"""Columns that nothing maps, and how they are refused or left out."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import alternatives, listed, quoted
from rockcheck._read.toml_text import in_toml
from rockcheck._tables.column_units import shown_units
from rockcheck._tables.header_units import stem
from rockcheck._tables.table import Table

_MOST_NAMED = 40
_NO_KEY = Message(
    "table.no-known-header",
    "No header is known. If these are not the headers, set header_row or delimiter.",
)


class Guess(NamedTuple):
    """The keys that a column may be, and a reason to doubt them, or "".

    It can word a refusal or withhold a pass, but no value is ever read by it.
    """

    keys: Sequence[str]
    doubt: str


Guesser: TypeAlias = Callable[[Table, int], Guess]


def is_result(table: Table, column: int) -> bool:
    header = stem(table.layout.headings[column].text)
    return header.lower().replace(" ", "_") in table.names.words.library.catalog.results


def settle_unmatched(table: Table, guess: Guesser) -> None:
    layout = table.layout
    guesses = {
        column: guess(table, column)
        for column, heading in enumerate(layout.headings)
        if layout.meanings[column] is None
        if (heading.text and not heading.inherited) or table.first_cells(column, 1)
    }
    if table.settings.ignore_others:
        _leave_out(table, guesses)
        return
    if guesses and not layout.score and layout.header.number:
        table.faults.refuse(layout.header.number, _NO_KEY)
    if len(guesses) == 1:
        [(column, only)] = guesses.items()
        table.refuse(column, _one_unknown(table, column, only))
    elif guesses:
        table.faults.refuse(layout.header.number or 1, _several_unknown(table, guesses))


def leave_open(table: Table, question: str) -> None:
    message = Message(
        "table.column-undecided",
        "{question} Until that is settled, or the column is listed in ignore, it is not read.",
        question=question,
    )
    table.faults.remarks.problems.append(table.faults.placed(message))


def _leave_out(table: Table, guesses: Mapping[int, Guess]) -> None:
    others = []
    for column, guess in guesses.items():
        keys = [key for key in guess.keys if key != "id"]
        if keys and table.first_cells(column, 1):
            mapping = Message("table.map-it", "If so, map it under columns.")
            leave_open(table, joined([_may_be(table, column, keys), guess.doubt or mapping]))
        else:
            others.append(quoted(table.header(column)))
    if others:
        message = Message(
            "table.columns-left-out",
            "These columns were left out by ignore_others: {headers}.",
            headers=listed(others, len(others)),
        )
        table.faults.remarks.qualifications.append(table.faults.placed(message))


def _may_be(table: Table, column: int, keys: Sequence[str]) -> str:
    header = quoted(table.header(column))
    return Message(
        "table.may-be", "{header} may be {keys}.", header=header, keys=alternatives(keys)
    )


def columns_hint(table: Table) -> Message:
    keys = list(table.names.words.quantities)
    return Message("rows.columns", "Its columns may be {keys}.", keys=listed(keys, len(keys)))


def _one_unknown(table: Table, column: int, guess: Guess) -> str:
    header, library = in_toml(table.header(column)), table.names.words.library
    if not table.layout.headings[column].text:
        return Message(
            "table.no-header-for-values",
            "This column has values but no header. Give it one, or leave it out with "
            "ignore = [{header}].",
            header=header,
        )
    keys, doubt = guess
    if is_result(table, column) and not keys:
        hint = Message("table.is-a-result", "It is a result, which a model computes.")
    elif keys:
        names = alternatives([quoted(key) for key in keys])
        hint = Message("table.did-you-mean", "Did you mean {names}?", names=names)
    elif table.names.words.rows:
        hint = columns_hint(table)
    else:
        hint = Message("table.see-inputs", "See: rockcheck list inputs.")
    offered = keys[0] if len(keys) == 1 and not doubt else "..."
    setting = f"columns = {{ {header} = {in_toml(offered)} }}"
    quantity = table.names.words.inputs.get(offered)
    if quantity and quantity.unit and not shown_units(table, column):
        # Else the mapping alone would read centimetres as metres.
        setting = label(
            "{columns} and {units}", columns=setting, units=f'units = {{ {header} = "..." }}'
        )
    return Message(
        "table.unknown-column",
        "The column {header} is unknown. {hint} Map it with {setting}, or leave it out with "
        "ignore = [{header}]. {faults}",
        header=header,
        hint=joined([hint, doubt]),
        setting=setting,
        faults=library.fault_hint(),
    )


def _several_unknown(table: Table, guesses: Mapping[int, Guess]) -> str:
    hints = []
    for column, (keys, doubt) in list(guesses.items())[:_MOST_NAMED]:
        hints += [_may_be(table, column, keys) if keys else "", doubt]
    return Message(
        "table.unknown-columns",
        "{count:,} columns are unknown: {headers}. Map those that you need under columns, and "
        "leave out the rest with ignore_others = true. {hints}",
        count=len(guesses),
        headers=listed([quoted(table.header(column)) for column in guesses], _MOST_NAMED),
        hints=joined(
            [
                *hints,
                columns_hint(table) if table.names.words.rows else "",
                table.names.words.library.fault_hint(),
            ]
        ),
    )
