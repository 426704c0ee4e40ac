"""Curves: a row of points for each section, padded at its end with NaN."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.columns import (
    AnyColumn,
    BrokenContract,
    Column,
    Flags,
    Kind,
    Rows,
    absent,
    read_only,
)

# Gives the points of a curve for some rows of the project.
Source: TypeAlias = Callable[[Rows], Column]

# Reports read rows in order, so one row's curves are fetched together with its neighbours'.
_NEIGHBOURS = 64


class Dropped(NamedTuple):
    """Stands for a block of curves that was not kept: its extremes, and where to get it again."""

    extremes: Column
    width: int
    source: Source

    @classmethod
    def of(cls, points: Column, source: Source) -> "Dropped":
        least = np.fmin.reduce(points, axis=1)
        greatest_finite = np.fmax.reduce(np.where(points == np.inf, np.nan, points), axis=1)
        return cls(np.column_stack([least, greatest_finite]), points.shape[1], source)


class Curves:
    """A column of curves. Rows that have none take no room, and a curve is never copied to feed."""

    def __init__(self, size: int) -> None:
        self._tables: list[Column | Dropped] = [np.full((1, 1), np.nan)]
        self._table = np.zeros(size, np.int32)
        self._line = np.zeros(size, np.int32)

    def __getitem__(self, rows: Rows | slice) -> Column:
        rows = np.arange(self._table.size)[rows] if isinstance(rows, slice) else rows
        table, line = self._table[rows], self._line[rows]
        parts: list[tuple[Flags, Column]] = []
        dropped: dict[Source, Flags] = {}
        for number in np.unique(table).tolist():
            one, here = self._tables[number], table == number
            if isinstance(one, Dropped):
                dropped[one.source] = here | dropped.get(one.source, False)
            else:
                parts.append((here, one[line[here]]))
        parts += [(here, source(rows[here])) for source, here in dropped.items()]
        points = np.full((table.size, max(part.shape[1] for _, part in parts)), np.nan)
        for here, part in parts:
            points[here, : part.shape[1]] = part
        return points

    @property
    def row_bytes(self) -> int:
        """The room that the longest curve takes."""
        widths = (one.width if isinstance(one, Dropped) else one.shape[1] for one in self._tables)
        return int(max(widths)) * np.dtype(float).itemsize

    def at(self, row: int) -> Column:
        table = self._tables[self._table[row]]
        if not isinstance(table, Dropped):
            return read_only(unpadded(table[self._line[row]]))
        start = row - row % _NEIGHBOURS
        near = start + np.flatnonzero(self._table[start : start + _NEIGHBOURS] == self._table[row])
        return read_only(unpadded(table.source(near)[np.searchsorted(near, row)]).copy())

    def put(self, rows: Rows, points: Column | Dropped) -> None:
        self._table[rows], self._line[rows] = len(self._tables), np.arange(rows.size)
        self._tables.append(points if isinstance(points, Dropped) else np.ascontiguousarray(points))

    def share(self, other: "Curves", rows: Flags) -> None:
        self._table[rows] = other._table[rows] + len(self._tables)
        self._line[rows] = other._line[rows]
        self._tables += other._tables

    def clear(self, rows: Flags) -> None:
        self._table[rows] = self._line[rows] = 0

    def anywhere(self, test: Callable[[Column], Flags]) -> Flags:
        """The rows on which `test` holds of some point. It may only compare with bounds."""
        tables = [one.extremes if isinstance(one, Dropped) else one for one in self._tables]
        found = np.concatenate([test(points).any(axis=1) for points in tables])
        starts = np.cumsum([0, *map(len, tables)])
        return np.asarray(found[starts[self._table] + self._line])


def without_value(kind: Kind, column: AnyColumn) -> Flags:
    return np.asarray(absent(column).all(axis=-1)) if kind == "curve" else absent(column)


def unpadded(points: Column) -> Column:
    known = np.flatnonzero(~np.isnan(points))
    return points[: known[-1] + 1 if known.size else 0]


def stacked(parts: Sequence[AnyColumn]) -> AnyColumn:
    """Columns of any kind, one after another. Curves are padded to the longest."""
    if parts[0].ndim == 1:
        return np.concatenate(parts)
    whole = np.full((sum(map(len, parts)), max(1, *(part.shape[1] for part in parts))), np.nan)
    start = 0
    for part in parts:
        whole[start : start + len(part), : part.shape[1]] = part
        start += len(part)
    return whole


def to_curves(returned: object, size: int, name: str) -> Column:
    """What a plugin returned: a 2-D array, or a list with the points of each section."""
    try:
        if isinstance(returned, list | tuple) and returned:
            returned = stacked([np.asarray(one, dtype=float)[np.newaxis] for one in returned])
        points: Column = np.ma.filled(np.ma.asarray(returned, dtype=float), np.nan)
    except (TypeError, ValueError, IndexError):
        raise BrokenContract(
            Message(
                "contract.not-a-curve",
                "{name} is declared as a curve, but is not rows of numbers",
                name=name,
            )
        ) from None
    if points.ndim != 2 or len(points) != size:
        raise BrokenContract(
            Message(
                "contract.wrong-curve-shape",
                "{name} has shape {shape}, but a curve has one row per section: ({size}, points)",
                name=name,
                shape=points.shape,
                size=size,
            )
        )
    return points if points.shape[1] else np.full((size, 1), np.nan)
