"""Tables of sections, rocks and supports: a CSV file or a sheet of a workbook, read as columns.

file -> Grid (delimited, workbooks) -> Layout (layout) -> Body (body) -> Fields (fields)
-> Contents (contents) -> a block of sections (blocks), named bundles (bundles), or the rows of
named tables (named_rows)

Reading is strict: a column is read by its name, a declared header or a setting. What any other
column may be is guessed in `_starter`.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from rockcheck._base.problems import Place
from rockcheck._read.bundles import Known
from rockcheck._read.named_tables import NamedTables, sheet_keys
from rockcheck._read.tabled import TABLE_KEYS, Tabled

if TYPE_CHECKING:
    from rockcheck._tables.unmatched import Guesser


def read_tables(
    data: Mapping[str, Any], known: Known, root: Place, named: NamedTables, guess: "Guesser"
) -> Tabled:
    """All that the tables of a project hold. It defines the `named` tables too."""
    if data.keys().isdisjoint({*TABLE_KEYS.values(), *sheet_keys(known.library.inputs).values()}):
        named.define({})
        return Tabled(known)
    # Imported here, so that a project with no table does not wait for the readers.
    from rockcheck._tables.reading import read_listed

    return read_listed(data, known, root, named, guess)
