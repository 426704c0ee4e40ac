"""Cutting a study into pieces that fit in memory. A scenario is one step or one sample."""

from collections.abc import Iterator

import attrs
import numpy as np

from rockcheck._declare.columns import AnyColumn, Column, Flags, Rows
from rockcheck._resolve.layers import Layered
from rockcheck._studies.study import Study


@attrs.frozen(eq=False)
class Chunk:
    """The project's rows `group`, once for each of `scenarios`: a `share` of the study."""

    group: Rows
    scenarios: slice
    rows: Layered
    chosen: Flags
    share: float

    def table(self, column: AnyColumn) -> AnyColumn:
        """A column with a line for each scenario and an entry for each row of the group."""
        return column.reshape(-1, self.group.size)

    def stepped(self, values: Column) -> Column:
        """Each scenario's value on the rows under study, and NaN on their neighbours."""
        return np.where(self.chosen, values[self.rows.scenario], np.nan)


def groups(study: Study, scenarios: int) -> list[Rows]:
    """Rows that are judged together: whole sections, and all where neighbours are compared."""
    needed = study.needed
    if study.compares_neighbours:
        return [needed]
    starts = section_starts(study.rows.section[needed])
    batch = starts // max(1, study.rows_at_once // scenarios)
    return np.split(needed, starts[1:][np.diff(batch) > 0])


def chunks(study: Study, group: Rows, scenarios: int) -> Iterator[Chunk]:
    at_once = max(1, study.rows_at_once // group.size)
    for start in range(0, scenarios, at_once):
        stop = min(start + at_once, scenarios)
        source = np.tile(group, stop - start)
        rows = study.rows.repeat(source, np.repeat(np.arange(start, stop), group.size))
        share = source.size / (study.needed.size * scenarios)
        yield Chunk(group, slice(start, stop), rows, study.chosen[source], share)


def section_starts(sections: Rows) -> Rows:
    """Where each section's run of cases begins."""
    return np.flatnonzero(np.diff(sections, prepend=-1))


def in_any_case(flags: Flags, sections: Rows) -> Flags:
    """From an entry for each row, along the last axis, to one for each section."""
    return np.logical_or.reduceat(flags, section_starts(sections), axis=-1)
