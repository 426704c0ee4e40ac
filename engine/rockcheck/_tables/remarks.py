"""What every report says of how the tables were read, and of what in them was not."""

import re
from collections.abc import Iterator, Sequence

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import listed, quoted
from rockcheck._plugins.claims import SECTION_KEYS
from rockcheck._tables.fields import Field
from rockcheck._tables.grid import plain_text
from rockcheck._tables.header_units import stem
from rockcheck._tables.row_words import SUPERSEDED
from rockcheck._tables.table import Table

# A number or a range, perhaps with a sign before it and a unit after it: 28°, >3, 1:1.5, 20~65.
_AMOUNT = re.compile(r"\W{0,2}\d[\d.,]*([eE][-+]?\d+| ?[-~～:：×x] ?\d[\d.,]*)? ?(\D{1,8}\d?)?")


def remark_on_table(table: Table, fields: Sequence[Field]) -> None:
    remarks, placed = table.faults.remarks, table.faults.placed
    remarks.problems.extend(map(placed, _stale(table, fields)))
    for cautions in (_pitfalls(table, fields), _hidden(table, fields), _superseded(table)):
        remarks.cautions.extend(map(placed, cautions))
    remarks.cautions.extend(map(placed, _guessed_encoding(table)))
    remarks.qualifications.extend(map(placed, [*_aliases(table, fields), *_not_as_named(table)]))


def unread_sheets(tables: Sequence[Table]) -> Iterator[str]:
    """One may hold the other tube, or have been added since the project was written."""
    read = {(one.faults.name, one.layout.grid.places.sheet) for one in tables}
    for file, sheets in {one.faults.name: one.layout.grid.sheets for one in tables}.items():
        if unread := [quoted(name) for name in sheets if (file, name) not in read]:
            yield Message(
                "table.sheets-not-read",
                "These sheets of {file} are not read: {names}.",
                file=file,
                names=_all(unread),
            )


def ignored_numbers(tables: Sequence[Table]) -> Iterator[str]:
    """One remark for the whole project. Such a column may hold a load, as a slope or a head."""
    headers = [
        quoted(table.header(column))
        for table in tables
        for column in table.body.ignored
        if _holds_amounts(table, column) and not _own_input(table, column)
    ]
    if headers:
        yield Message(
            "table.numbers-ignored",
            "These columns hold numbers but are listed in ignore, so no check uses them: "
            "{headers}.",
            headers=_all(list(dict.fromkeys(headers))),
        )


def _holds_amounts(table: Table, column: int) -> bool:
    """The numbers of the rows are no amounts."""
    own = table.names.own_meaning(table.layout.headings[column])
    texts = map(plain_text, table.body.ignored[column])
    return not (own and own.key == "id") and any(map(_AMOUNT.fullmatch, texts))


def _stale(table: Table, fields: Sequence[Field]) -> Iterator[str]:
    stale = table.layout.grid.stale.columns
    if headers := [quoted(table.header(one.column)) for one in fields if one.column in stale]:
        yield Message(
            "table.not-recalculated",
            "The workbook was saved without recalculating its formulas, so these columns may be "
            "out of date: {headers}. Open it, set its calculation to automatic, and save it.",
            headers=_all(headers),
        )


def _pitfalls(table: Table, fields: Sequence[Field]) -> Iterator[str]:
    for field in fields:
        header = table.header(field.column)
        for word, reason in field.quantity.pitfalls.items() if field.quantity else ():
            if word in header:
                read = Message(
                    "table.doubtful-header",
                    "{header} is read as {key}.",
                    header=quoted(header),
                    key=field.key,
                )
                yield joined([read, reason])


def _hidden(table: Table, fields: Sequence[Field]) -> Iterator[str]:
    hidden = [one.column for one in fields if one.column in table.layout.grid.hidden.columns]
    if headers := [quoted(table.header(at)) for at in hidden if table.first_cells(at, 1)]:
        yield Message(
            "table.hidden-column",
            "These columns are hidden, and their values are used: {headers}. Show them, or list "
            "them in ignore.",
            headers=_all(headers),
        )


def _superseded(table: Table) -> Iterator[str]:
    """By the name of its sheet, its title, or a heading between its rows."""
    layout, last = table.layout, table.body.numbers[-1]
    texts = [layout.grid.places.sheet or "", *(one for line in layout.above for one in line.cells)]
    texts += [text for number, text in table.body.notes if number < last]
    if said := next(filter(SUPERSEDED.search, texts), None):
        yield Message(
            "table.superseded",
            "It says {text}, but all its rows are read. Delete those that no longer hold.",
            text=quoted(said.removeprefix("# ").strip()),
        )


def _guessed_encoding(table: Table) -> Iterator[str]:
    """A known header that is not in ASCII, such as 里程, proves the guess right."""
    doubt = table.layout.grid.encoding_doubt
    words = (stem(one.text) for one in table.layout.headings)
    if doubt and not any(not one.isascii() and table.names.words.possible(one) for one in words):
        yield doubt


def _aliases(table: Table, fields: Sequence[Field]) -> Iterator[str]:
    read_as = []
    for field in fields:
        meaning, header = table.layout.meanings[field.column], quoted(table.header(field.column))
        unit = field.unit or (field.quantity.unit if field.quantity else "")
        if meaning and meaning.by_alias:
            read_as.append(
                label("{header} as {key} in {unit}", header=header, key=field.key, unit=unit)
                if unit and field.key not in SECTION_KEYS
                else label("{header} as {key}", header=header, key=field.key)
            )
    if read_as:
        yield Message(
            "table.aliases",
            "These headers were matched by alias: {headers}.",
            headers=_all(read_as),
        )


def _not_as_named(table: Table) -> Iterator[str]:
    headers = [
        label("{header} ({key})", header=quoted(table.header(column)), key=key)
        for column in range(len(table.layout.meanings))
        if (key := _own_input(table, column))
    ]
    if headers:
        yield Message(
            "table.names-yielded",
            "By columns or ignore, these are not read as the inputs that they name: {headers}.",
            headers=_all(headers),
        )


def _own_input(table: Table, column: int) -> str:
    """The input that its header names by an alias or a newer name, if the settings overrule it."""
    meaning, words = table.layout.meanings[column], table.names.words
    own = table.names.own_meaning(table.layout.headings[column])
    if not (meaning and meaning.entry and own) or own.key == meaning.key:
        return ""
    is_input = own.key in words.inputs
    return own.key if is_input and (own.by_alias or words.is_later(own.key)) else ""


def _all(items: Sequence[str]) -> str:
    return listed(items, len(items))
