"""Where a value came from, and columns that remember it."""

import enum
from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck._declare.columns import AnyColumn, Flags, Rows, blank
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.signature import required_parameters

Codes: TypeAlias = NDArray[np.int32]


class Layer(enum.IntEnum):
    """A stronger layer beats a weaker one."""

    NONE = 0
    DEFAULTS = 1
    ROCK = 2
    SUPPORT = 3
    SECTION = 4
    CASE_ROCK = 5
    CASE_SUPPORT = 6
    CASE = 7


@attrs.frozen
class Origin:
    """`sources` are the inputs that it was made from, and `reference` is the method's source."""

    label: str
    kind: Literal["absent", "given", "derived", "default", "ruleset default"]
    layer: Layer = Layer.NONE
    sources: tuple[str, ...] = ()
    reference: str = ""
    default: tuple[Any, str | None] | None = None
    factored: bool = False
    with_set: bool = False


ABSENT = Origin("", "absent")


class Columns:
    """Input columns with an origin code for each entry. Code 0 is an absent value."""

    def __init__(self, size: int, quantities: Mapping[str, Quantity]) -> None:
        self.size = size
        self.quantities = quantities
        self.values: dict[str, AnyColumn] = {}
        self.codes: dict[str, Codes] = {}
        self.origins = [ABSENT]
        self.made: dict[tuple[str, int], None] = {}  # each (input, code) that has sources
        self._code_of = {ABSENT: 0}

    def take(self, rows: Rows | slice = slice(None)) -> "Columns":
        """A copy, which shares its arrays until they are filled."""
        size = self.size if isinstance(rows, slice) else rows.size
        copy = Columns(size, self.quantities)
        copy.values = {name: column[rows] for name, column in self.values.items()}
        copy.codes = {name: codes[rows] for name, codes in self.codes.items()}
        copy.origins, copy._code_of = list(self.origins), dict(self._code_of)
        copy.made = dict(self.made)
        return copy

    def code(self, origin: Origin) -> int:
        if origin not in self._code_of:
            self._code_of[origin] = len(self.origins)
            self.origins.append(origin)
        return self._code_of[origin]

    def column(self, name: str) -> AnyColumn:
        if name in self.values:
            return self.values[name]
        return np.broadcast_to(blank(self.quantities[name].kind, 1), (self.size,))

    def present(self, name: str) -> Flags:
        return self.codes[name] != 0 if name in self.codes else np.zeros(self.size, bool)

    def ready_for(self, derivation: Derivation) -> Flags:
        """The rows that have every input that it cannot do without."""
        ready = np.ones(self.size, bool)
        for name in required_parameters(derivation.compute):
            if name not in self.codes:
                return np.zeros(self.size, bool)
            ready &= self.present(name)
        return ready

    def ready_but_for_context(self, derivation: Derivation) -> Flags:
        """The rows that have those of its required inputs that do more than set the scene."""
        ready = np.ones(self.size, bool)
        for name in set(required_parameters(derivation.compute)) - set(derivation.context):
            ready &= self.present(name)
        return ready

    def origin_at(self, name: str, row: int) -> Origin:
        return self.origins[self.codes[name][row]] if name in self.codes else ABSENT

    def traced_back(
        self, needs: Mapping[str, Flags], passes: Callable[[Origin], bool] = lambda _: True
    ) -> dict[str, Flags]:
        """`needs`, and the inputs that those were made from, as far back as `passes` holds."""
        traced = dict(needs)
        pending = list(traced)
        while pending:
            target = pending.pop()
            for name, code in self.made:
                origin = self.origins[code]
                if name == target and passes(origin):
                    rows = traced[name] & (self.codes[name] == code)
                    for source in origin.sources:
                        known = traced.get(source, np.False_)
                        if (rows & ~known).any():
                            traced[source] = rows | known
                            pending.append(source)
        return traced

    def traced_forward(self, sources: Mapping[str, Flags]) -> dict[str, Flags]:
        """`sources`, and the inputs that were made from them, each with those rows."""
        traced, pending = dict(sources), list(sources)
        while pending:
            source = pending.pop()
            for target, code in self.made:
                if source in self.origins[code].sources:
                    rows = traced[source] & (self.codes[target] == code)
                    known = traced.get(target, np.False_)
                    if (rows & ~known).any():
                        traced[target] = rows | known
                        pending.append(target)
        return traced

    def per_row(self, name: str, by_origin: list[Any]) -> AnyColumn:
        """A property of origins, listed in their order, for each entry of a column."""
        table = np.array(by_origin)
        return table[self.codes[name]] if name in self.codes else np.full(self.size, table[0])

    def of_kind(self, name: str, *kinds: str) -> Flags:
        return self.per_row(name, [origin.kind in kinds for origin in self.origins])

    def layers(self, name: str) -> AnyColumn:
        return self.per_row(name, [np.int8(origin.layer) for origin in self.origins])

    def fill(self, name: str, rows: Flags, values: Any, origin: Origin) -> None:
        """Set `rows` from `values`, which is one value or a whole column."""
        if rows.any():
            code = self.code(origin)
            old = self.column(name)
            self.values[name] = np.where(rows, np.asarray(values, dtype=old.dtype), old)
            self.codes[name] = np.where(rows, np.int32(code), self.codes.get(name, np.int32(0)))
            if origin.sources:
                self.made[name, code] = None

    def split_by_origin(self, name: str, rows: Flags) -> list[tuple[Origin, Flags]]:
        if name not in self.codes or not rows.any():
            return []
        codes = self.codes[name]
        found = np.flatnonzero(np.bincount(codes[rows]))
        return [(self.origins[code], rows & (codes == code)) for code in found if code]
