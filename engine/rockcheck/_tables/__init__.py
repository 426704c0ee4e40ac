"""Tables of sections, rocks and supports: a CSV file or a sheet of a workbook, read as columns.

file -> Grid (delimited, workbooks) -> Layout (layout) -> Body (body) -> Fields (fields)
-> Contents (contents) -> a block of sections (blocks) or named bundles (bundles)
"""

from collections.abc import Mapping
from typing import Any

from rockcheck._base.problems import Place
from rockcheck._read.bundles import Known
from rockcheck._read.tabled import TABLE_KEYS, Tabled


def read_tables(data: Mapping[str, Any], known: Known, root: Place) -> Tabled:
    """All that the tables of a project hold."""
    if data.keys().isdisjoint(TABLE_KEYS.values()):
        return Tabled(known)
    # Imported here, so that a project with no table does not wait for the readers.
    from rockcheck._tables.reading import read_listed

    return read_listed(data, known, root)
