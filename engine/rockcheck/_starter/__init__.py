"""Starting a project: `init`, which makes every guess about a user's tables, and `schema`."""

from functools import partial
from typing import TYPE_CHECKING

from rockcheck._tables import read_tables

if TYPE_CHECKING:
    from rockcheck._tables.table import Table
    from rockcheck._tables.unmatched import Guess


def _guess(table: "Table", column: int) -> "Guess":
    # Imported here, so that a project with no unknown column does not wait for it.
    from rockcheck._starter.proposals import guess

    return guess(table, column)


# An audit asks the questions of `init` about each column that is still undecided.
read_tables_and_ask = partial(read_tables, guess=_guess)
