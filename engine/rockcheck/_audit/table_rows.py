"""The rows of the named tables that one section uses, as its calculation sheet shows them."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._audit.section import Section
from rockcheck._base.language import label
from rockcheck._base.units import converted
from rockcheck._declare.columns import Scalar
from rockcheck._declare.quantity import Quantity
from rockcheck._read.project import Project
from rockcheck._read.row_columns import row_columns, with_rows
from rockcheck._working.formulas import shown_unit, title_of, word_of, written_unit

_DIGITS = 6


@attrs.frozen
class RowsPart:
    """`note` says which values are the section's, where a row gives none of its own."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str


def rows_of(project: Project, section: Section) -> Iterator[RowsPart]:
    for kind, table in with_rows(project.inputs).items():
        name = str(section.inputs.get(kind, ""))
        given = project.tables.get(kind, {}).get(name, {}).get(table.rows)
        if not given:
            continue
        columns = row_columns(table)
        taken = {
            key: _shown(section.inputs[source], columns[key], project.inputs[source].unit) + "*"
            for key, source in table.defaults_from.items()
            if source in section.inputs and any(key not in row for row in given)
        }
        rows = [
            [
                _shown(row[key], one, one.unit) if key in row else taken.get(key, "")
                for key, one in columns.items()
            ]
            for row in given
        ]
        yield RowsPart(
            label("{title}: {name}", title=title_of(kind, project.inputs[kind]), name=name),
            [label("Row"), *(_heading(key, one) for key, one in columns.items())],
            [[str(number), *cells] for number, cells in enumerate(rows, start=1)],
            label("* The row gives none, and takes the section's value.") if taken else "",
        )


def _heading(key: str, quantity: Quantity) -> str:
    title, unit = title_of(key, quantity), written_unit(shown_unit(quantity))
    return label("{title} ({unit})", title=title, unit=unit) if unit else title


def _shown(value: Scalar, quantity: Quantity, unit: str) -> str:
    if isinstance(value, bool):
        return label("yes") if value else label("no")
    if quantity.kind == "number":
        value = converted(float(value), unit, shown_unit(quantity))
    return word_of(value, quantity, _DIGITS)
