"""Doubts on the rows of named tables, for the sections that use them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.wording import quoted
from rockcheck._declare.columns import Flags
from rockcheck._declare.table import Table
from rockcheck._read.row_columns import row_columns, with_rows
from rockcheck._resolve.cautions import out_of_range
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.resolved import Resolved


def doubts_on_rows(resolved: Resolved, read: Mapping[str, Flags]) -> Iterator[Note]:
    project = resolved.project
    for kind, table in with_rows(project.inputs).items():
        if kind not in read:
            continue
        names, columns = resolved.columns.column(kind), row_columns(table)
        for name in dict.fromkeys(names[read[kind]].tolist()):
            rows = project.tables.get(kind, {}).get(name, {}).get(table.rows, ())
            here, heading = read[kind] & (names == name), f"{kind} {quoted(name)}"
            for key, quantity in columns.items():
                if quantity.kind == "number":
                    values = np.array([float(row.get(key, np.nan)) for row in rows])
                    for severity, row, doubt in out_of_range(key, quantity, values):
                        yield Note(severity, _in_row(heading, row, doubt), here)
            yield from _changes_not_felt(resolved, table, heading, rows, here)


def _in_row(heading: str, row: int, doubt: Message) -> str:
    return Message(
        doubt.code, "{table}, row {row}: {doubt}", table=heading, row=row + 1, doubt=doubt
    )


def _changes_not_felt(
    resolved: Resolved, table: Table, heading: str, rows: Sequence[Mapping[str, Any]], here: Flags
) -> Iterator[Note]:
    """A row that gives its own value does not follow a case, a factor or a study."""
    columns, varied = resolved.columns, resolved.rows.varied
    for key, name in table.defaults_from.items():
        own = sum(key in row for row in rows)
        if not own or name not in columns.values:
            continue
        factored = columns.per_row(name, [origin.factored for origin in columns.origins])
        changed = factored | (columns.layers(name) > Layer.SECTION)
        changed |= varied[name].meant if name in varied else False
        message = Message(
            "rows.change-not-felt",
            "A case, a factor or a study changes {name}, but {own} of the {count} rows of {table} "
            "keep their own {key}. Leave {key} out of those rows, so that they take {name}.",
            name=name,
            own=own,
            count=len(rows),
            table=heading,
            key=key,
        )
        # A partial factor must reach every row. Any other change may be meant for only some.
        is_lost = factored | (own == len(rows))
        yield Note("problem", message, here & changed & is_lost)
        yield Note("caution", message, here & changed & ~is_lost)
