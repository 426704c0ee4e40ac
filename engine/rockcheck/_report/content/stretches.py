"""Runs of neighbouring sections, so that what they have in common is said once."""

from collections.abc import Iterable, Sequence

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import label
from rockcheck._base.wording import counted, listed
from rockcheck._declare.columns import AnyColumn, Flags, Rows
from rockcheck._read.chainage import TOUCHING, Stretch
from rockcheck._read.sections import Schedule


@attrs.frozen(eq=False)
class Runs:
    """`sections` are in order along their tubes. Run i is those from `bounds[i]` to the next."""

    schedule: Schedule
    sections: Rows
    bounds: Rows

    def __len__(self) -> int:
        return self.bounds.size - 1

    def members(self, run: int) -> Rows:
        return self.sections[self.bounds[run] : self.bounds[run + 1]]

    def names(self, run: int) -> str:
        first, last = (str(self.schedule.ids[n]) for n in self.members(run)[[0, -1]])
        return first if first == last else label("{start} to {end}", start=first, end=last)

    def stretch(self, run: int) -> Stretch:
        members, schedule = self.members(run), self.schedule
        last = np.fmax(schedule.chainage[members], schedule.chainage_end[members]).max()
        return schedule.stretch(int(members[0]))._replace(end=float(last))

    def length(self, run: int) -> float | None:
        """None where a section is a point, since nothing says what lies between two of them."""
        if np.isnan(self.schedule.chainage_end[self.members(run)]).any():
            return None
        stretch = self.stretch(run)
        return stretch.end - stretch.start


def runs_of(schedule: Schedule, chosen: Flags, alike_in: Iterable[AnyColumn] = ()) -> Runs:
    """Sections are neighbours where one follows the other in a tube, and leaves no gap.

    A run also ends where a column that they must be `alike_in` changes.
    """
    places = np.flatnonzero(chosen[schedule.along])
    sections = schedule.along[places]
    before, after = sections[:-1], sections[1:]
    continues = (
        (np.diff(places) == 1)
        & (schedule.tube_number[before] == schedule.tube_number[after])
        & ~np.isnan(schedule.chainage[after])
        & ~(schedule.chainage[after] > schedule.chainage_end[before] + TOUCHING)
    )
    for column in alike_in:
        continues &= column[before] == column[after]
    starts = np.flatnonzero(np.append(True, ~continues)) if sections.size else places
    return Runs(schedule, sections, np.append(starts, sections.size))


def sections_with(overview: Overview, rows: Flags | Rows) -> Flags:
    sections = np.zeros(overview.project.schedule.ids.size, bool)
    sections[overview.rows.section[rows]] = True
    return sections


def places(overview: Overview, rows: Flags | Rows, most: int = 6) -> str:
    """Where something holds: a few sections by name, and many by their stretches."""
    sections = sections_with(overview, rows)
    count = np.count_nonzero(rows) if rows.dtype == bool else rows.size
    in_every_case = count == np.count_nonzero(sections[overview.rows.section])
    if count == overview.rows.size and sections.size > 2:
        return label("All {sections}", sections=counted(sections.size, "section"))
    if count <= most or not in_every_case:
        return overview.labels(rows, most)
    others = overview.project.schedule.ids[~sections]
    if 0 < others.size <= most:
        return label("All sections but {names}", names=listed(others.tolist(), most))
    runs = runs_of(overview.project.schedule, sections)
    names: Sequence[str] = [_named(runs, run) for run in range(min(len(runs), most))]
    return label(
        "{sections}: {names}",
        sections=counted(runs.sections.size, "section"),
        names=listed(names, most, len(runs)),
    )


def _named(runs: Runs, run: int) -> str:
    if runs.members(run).size == 1:
        return runs.names(run)
    return label("{names} ({stretch})", names=runs.names(run), stretch=runs.stretch(run).text)
