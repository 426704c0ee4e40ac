"""A [[rock_table]] or [[support_table]] as bundles, one on each row."""

from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import absent, to_scalar
from rockcheck._declare.quantity import folded_text
from rockcheck._read.bundles import Bundle, Known
from rockcheck._read.tabled import BlankCell, merged
from rockcheck._tables.choices import Chosen, graded
from rockcheck._tables.contents import read_contents
from rockcheck._tables.table import Table


def names_of(table: Table, defined: list[str]) -> list[str]:
    """The name of each row, spelt as in `defined` if it is there. New ones are added to that."""
    column = table.layout.name_column or 0
    known = {folded_text(name): name for name in defined}
    by = table.names.words.library.inputs.get(table.settings.named_by or "")
    names: set[object] = set()
    found = []
    shown = table.reader(column, table.layout.row_keys[0]).shown().tolist()
    for number, text in zip(table.body.numbers.tolist(), shown, strict=True):
        name = text if text in defined else known.get(folded_text(text), text)
        spellings = {name, graded(text, by) or folded_text(text)}
        if text and spellings & names:
            message = Message(
                "table.name-twice",
                "{name} has a row above too. Give each row a name of its own.",
                name=quoted(text),
            )
            table.faults.add(number, column, message)
            name = ""
        names |= spellings
        found.append(name)
    defined += set(filter(None, found)).difference(defined)
    defined.sort()
    return found


def bundles_of(
    table: Table, names: list[str], chosen: dict[str, Chosen], known: Known, into: dict[str, Bundle]
) -> list[BlankCell]:
    """Adds them to `into`, and returns the cells that give them nothing."""
    contents = read_contents(table, chosen, known, {})
    table.faults.report()
    file, inputs = table.faults.file, known.library.inputs
    given = {key: ~absent(column) for key, column in contents.values.items()}
    for row, name in enumerate(names):
        values = {
            key: value
            for key, column in contents.values.items()
            if given[key][row] and (value := to_scalar(inputs[key].kind, column[row])) is not None
        }
        cells = {key: (table.faults.name, contents.cell(row, key)) for key in values}
        cells[""] = (table.faults.name, contents.cell(row, ""))  # the row itself
        choices = contents.choices[contents.choice[row]]
        bundle = Bundle(f"{table.kind}.{name}", choices, values, cells=cells)
        if name in into:
            # Two tables may each give a part of it, and both the input that names it.
            by = table.settings.named_by
            repeated = {by} if by and into[name].values.get(by) == values.get(by) else set()
            own = {key: value for key, value in values.items() if key not in repeated}
            place = Place(file.problems, file.file, contents.cell(row, ""))
            bundle = merged(into[name], Bundle(bundle.label, choices, own, cells=cells), place)
        if name:
            into[name] = bundle
    return [
        BlankCell(table.kind, name, key, table.faults.name, contents.cell(row, key))
        for row, name in enumerate(names)
        for key in contents.fields
        if key in given and not given[key][row]
    ]
