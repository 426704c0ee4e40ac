"""Filling absent inputs from others."""

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._declare.columns import AnyColumn, Flags, Rows, absent, as_argument, blank, to_stored
from rockcheck._declare.contain import contained
from rockcheck._declare.contributions import Derivation, call_on_columns
from rockcheck._declare.signature import parameter_defaults, parameter_names
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.loading import Plugin
from rockcheck._resolve.origins import Columns, Origin


@attrs.frozen
class Fault:
    target: str
    rows: Rows
    message: str


class Deriver:
    """Derives in place. A derived value is as strong as the strongest layer behind it."""

    def __init__(self, columns: Columns, catalog: Catalog) -> None:
        self.faults: list[Fault] = []
        self._columns = columns
        self.by_target: dict[str, list[tuple[Derivation, Plugin]]] = {}
        for derivation, plugin in catalog.derivations:
            self.by_target.setdefault(derivation.target, []).append((derivation, plugin))
        self._tried: dict[Derivation, Flags] = {}
        self._strength: dict[str, AnyColumn] = {}

    def derive(self) -> None:
        # Inputs that derive from each other, as radius and span do, can need another pass.
        while True:
            visited: set[str] = set()
            if not sum(self._derive(target, visited) for target in self.by_target):
                return

    def record_assumptions(self) -> None:
        """Show the defaults that derivations fell back on, as inputs."""
        columns = self._columns
        for derivation, tried in self._tried.items():
            for name, default in parameter_defaults(derivation.compute).items():
                if default is not None and default == default:
                    origin = Origin(
                        label("default of a derivation"), "default", default=(default, None)
                    )
                    columns.fill(name, tried & ~columns.present(name), default, origin)

    def strength(self, name: str) -> AnyColumn:
        """The layer of a given value, or the strongest layer behind a derived one."""
        return np.maximum(self._columns.layers(name), self._strength.get(name, np.int8(0)))

    def _derive(self, target: str, visited: set[str]) -> bool:
        if target in visited:
            return False
        visited.add(target)
        columns, changed = self._columns, False
        for derivation, plugin in self.by_target.get(target, ()):
            for name in parameter_names(derivation.compute):
                changed |= self._derive(name, visited)
            rows = columns.ready_for(derivation)
            if rows.any():
                rows &= ~columns.present(target) & ~self._tried.get(derivation, np.False_)
            if rows.any():
                self._tried[derivation] = rows | self._tried.get(derivation, False)
                self._fill(derivation, plugin, rows)
                changed = True
        return changed

    def _fill(self, derivation: Derivation, plugin: Plugin, rows: Flags) -> None:
        columns, target = self._columns, derivation.target
        values = self.compute(derivation, plugin, rows)
        rows = rows & ~absent(values)
        self._strength[target] = np.where(
            rows, self.strength_of(derivation), self._strength.get(target, np.int8(0))
        )
        groups: list[tuple[tuple[str, ...], Flags]] = [((), rows)]
        for name in parameter_names(derivation.compute):
            present = columns.present(name)
            split = [((*names, name), part & present) for names, part in groups]
            split += [(names, part & ~present) for names, part in groups]
            groups = [(names, part) for names, part in split if part.any()]
        for names, part in groups:
            text = label("derived from {names}", names=joined(names, ", "))
            text = text if names else label("derived")
            origin = Origin(text, "derived", sources=names, reference=derivation.source)
            columns.fill(target, part, values, origin)

    def compute(self, derivation: Derivation, plugin: Plugin, rows: Flags) -> AnyColumn:
        columns, target = self._columns, derivation.target
        kind = columns.quantities[target].kind
        defaults = parameter_defaults(derivation.compute)
        arguments = [
            as_argument(columns.quantities[name].kind, columns.column(name), defaults.get(name))
            for name in parameter_names(derivation.compute)
        ]

        def call(piece: Rows) -> AnyColumn:
            with np.errstate(all="ignore"):
                chosen = [argument[piece] for argument in arguments]
                returned = call_on_columns(derivation.compute, derivation.scalar, *chosen)
            return to_stored(kind, returned, piece.size, target)

        done, failed = contained(call, np.flatnonzero(rows))
        values = blank(kind, columns.size)
        for piece, found in done:
            values[piece] = found
        for piece, reason in failed:
            message = Message(
                "derivation.failed",
                "The derivation of {target} in {plugin} failed: {reason}.",
                target=target,
                plugin=str(plugin),
                reason=reason,
            )
            self.faults.append(Fault(target, piece, message))
        return values

    def strength_of(self, derivation: Derivation) -> AnyColumn:
        strength: AnyColumn = np.zeros(self._columns.size, np.int8)
        for name in set(parameter_names(derivation.compute)) - set(derivation.context):
            strength = np.maximum(strength, self.strength(name))
        return strength
