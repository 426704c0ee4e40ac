"""Columns that nothing maps: what they may mean, and how they are refused or left out."""

import re
from collections.abc import Sequence

import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import alternatives, listed, quoted
from rockcheck._declare.quantity import Quantity, impossible
from rockcheck._read.toml_text import in_toml
from rockcheck._tables.cell_values import is_no_value
from rockcheck._tables.column_units import bare_numbers, is_usual, shown_units
from rockcheck._tables.grid import plain_text
from rockcheck._tables.header_units import stem
from rockcheck._tables.longer_headers import keys_within
from rockcheck._tables.section_words import POSITION_WORDS
from rockcheck._tables.table import Table
from rockcheck._tables.units import is_unit_of

_MOST_NAMED = 40
_SAMPLE = 50
_NO_KEY = Message(
    "table.no-known-header",
    "No header is known. If these are not the headers, set header_row or delimiter.",
)


def proposals_for(table: Table, column: int) -> list[str]:
    """Without those that the column's unit or values rule out."""
    units = shown_units(table, column)
    numbers = np.array(bare_numbers(table, column))
    texts = [plain_text(cell) for cell in table.first_cells(column, _SAMPLE)]
    texts = [text for text in texts if not is_no_value(text)]
    kept = []
    for key in table.names.proposals(table.layout.headings[column]) or _within(table, column):
        quantity = table.names.words.quantities[key]
        unit = quantity.unit if quantity else ""
        if units and not any(is_unit_of(one, unit) for one in units):
            continue
        if quantity is None or quantity.kind != "number" or key in POSITION_WORDS:
            kept.append(key)
        elif not texts or any(_may_be_a_number(text, quantity) for text in texts):
            is_plain = numbers.size and not unit and not units
            kept += [] if is_plain and impossible(quantity, numbers).all() else [key]
    return _usual_ones(table, kept, numbers.tolist(), units) or kept


def _within(table: Table, column: int) -> list[str]:
    """Only where it would be left out unasked. Elsewhere it is refused, and a hint may mislead."""
    text = table.layout.headings[column].text
    is_safe = not table.settings.ignore_others or _is_result(table, text)
    return [] if is_safe else keys_within(text, table.names.words)


def _is_result(table: Table, header: str) -> bool:
    return stem(header).lower().replace(" ", "_") in table.names.words.library.catalog.results


def _usual_ones(table: Table, keys: list[str], numbers: list[float], units: list[str]) -> list[str]:
    """A Cover of 80 m is not that of the bars."""
    inputs = table.names.words.library.inputs
    return [
        key
        for key in keys
        if key not in inputs or len(units) != 1 or is_usual(numbers, units[0], inputs[key])
    ]


def _may_be_a_number(text: str, quantity: Quantity) -> bool:
    return bool(quantity.notations or re.match(r"\W{0,2}\d", text))


def doubt_about(table: Table, column: int) -> str:
    """Why what is proposed for a column may well be wrong, or ""."""
    heading = table.layout.headings[column]
    header = stem(heading.text)
    for key, quantity in table.names.words.library.inputs.items():
        for word, reason in quantity.pitfalls.items():
            if word in header and key in table.names.words.possible(header):
                return reason
    keys = proposals_for(table, column)
    if keys and all(table.names.is_of_another_subject(heading, key) for key in keys):
        return Message(
            "table.other-subject",
            "It stands below {group}, so it may be a value of something else.",
            group=quoted(heading.group),
        )
    read = [at for key in keys if (at := table.layout.column_of(key)) not in (None, column)]
    if read and not table.names.proposals(heading):
        return Message(
            "table.may-replace",
            "If it replaces {other}, fill it in on every row, map it under columns, and ignore "
            "that one.",
            other=quoted(table.header(read[0] or 0)),
        )
    if keys and not table.names.proposals(heading):
        return Message(
            "table.longer-header",
            "Its other words may make it something else. If they do not, map it under columns.",
        )
    return ""


def settle_unmatched(table: Table, columns: Sequence[int]) -> None:
    headings = table.layout.headings
    columns = [
        column
        for column in columns
        if (headings[column].text and not headings[column].inherited)
        or table.first_cells(column, 1)
    ]
    if table.settings.ignore_others:
        _leave_out(table, columns)
        return
    if columns and not table.layout.score and table.layout.header.number:
        table.faults.refuse(table.layout.header.number, _NO_KEY)
    if len(columns) == 1:
        table.refuse(columns[0], _one_unknown(table, columns[0]))
    elif columns:
        table.faults.refuse(table.layout.header.number or 1, _several_unknown(table, columns))


def leave_open(table: Table, question: str) -> None:
    message = Message(
        "table.column-undecided",
        "{question} Until that is settled, or the column is listed in ignore, it is not read.",
        question=question,
    )
    table.faults.remarks.problems.append(table.faults.placed(message))


def _leave_out(table: Table, columns: Sequence[int]) -> None:
    others = []
    for column in columns:
        keys = [key for key in proposals_for(table, column) if key != "id"]
        if keys and table.first_cells(column, 1):
            mapping = Message("table.map-it", "If so, map it under columns.")
            doubt = doubt_about(table, column)
            leave_open(table, joined([_may_be(table, column, keys), doubt or mapping]))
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


def _one_unknown(table: Table, column: int) -> str:
    header, library = in_toml(table.header(column)), table.names.words.library
    text = table.layout.headings[column].text
    if not text:
        return Message(
            "table.no-header-for-values",
            "This column has values but no header. Give it one, or leave it out with "
            "ignore = [{header}].",
            header=header,
        )
    keys, doubt = proposals_for(table, column), doubt_about(table, column)
    if _is_result(table, text) and not keys:
        hint = Message("table.is-a-result", "It is a result, which a model computes.")
    elif keys:
        names = alternatives([quoted(key) for key in keys])
        hint = Message("table.did-you-mean", "Did you mean {names}?", names=names)
    else:
        hint = Message("table.see-inputs", "See: rockcheck list inputs.")
    offered = keys[0] if len(keys) == 1 and not doubt else "..."
    setting = f"columns = {{ {header} = {in_toml(offered)} }}"
    quantity = library.inputs.get(offered)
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


def _several_unknown(table: Table, columns: Sequence[int]) -> str:
    hints = []
    for column in columns[:_MOST_NAMED]:
        keys = proposals_for(table, column)
        hints += [_may_be(table, column, keys) if keys else "", doubt_about(table, column)]
    return Message(
        "table.unknown-columns",
        "{count:,} columns are unknown: {headers}. Map those that you need under columns, and "
        "leave out the rest with ignore_others = true. {hints}",
        count=len(columns),
        headers=listed([quoted(table.header(column)) for column in columns], _MOST_NAMED),
        hints=joined([*hints, table.names.words.library.fault_hint()]),
    )
