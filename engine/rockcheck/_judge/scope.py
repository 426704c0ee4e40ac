"""What the names in a rule stand for, and why one of them has no value."""

from collections.abc import Iterable, Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.units import parse_unit
from rockcheck._base.wording import listed, quoted, together
from rockcheck._declare.columns import AnyColumn, Flags, absent, blank
from rockcheck._declare.quantity import Quantity
from rockcheck._read.ruleset import POSITION, Ruleset
from rockcheck._read.ruleset_names import Lookup
from rockcheck._resolve.defaults import seen_by
from rockcheck._resolve.resolved import Resolved
from rockcheck._solve.feeding import missing_inputs
from rockcheck._solve.messages import Messages, combinations
from rockcheck._solve.run import Run


class Scope:
    """The names of one ruleset, with the results of one model or of none."""

    def __init__(self, resolved: Resolved, ruleset: Ruleset, run: Run | None) -> None:
        self.size = resolved.columns.size
        self.ruleset = ruleset
        self.run = run
        self._resolved = resolved
        self._declared: dict[str, Any] = {}

    def unfactored(self) -> "Scope | None":
        """The same names before any case's factors, if there are some."""
        columns = self._resolved.unfactored
        if columns is None:
            return None
        return _Unfactored(self, attrs.evolve(self._resolved, columns=columns))

    def quantity(self, name: str) -> Quantity:
        return self.ruleset.quantities[name]

    def declared(self, name: str) -> Any:
        """A column in its declared unit, or one value for all rows."""
        if name not in self._declared:
            self._declared[name] = self._find(name)
        return self._declared[name]

    def column(self, name: str) -> AnyColumn:
        return np.broadcast_to(self.declared(name), (self.size,))

    def coherent(self, name: str) -> Any:
        factor = parse_unit(self.quantity(name).unit).factor
        return self.declared(name) if factor == 1 else self.declared(name) * factor

    def given(self, name: str) -> Flags:
        """Where an input is stated or derived, or the rule's model produces it."""
        if name in POSITION:
            return ~absent(self.declared(name))
        given = self._resolved.columns.of_kind(name, "given", "derived")
        for run, rows in self.run.producers(name) if self.run else ():
            left_out = run.entry.results[name].optional and run.solved & absent(run.results[name])
            given = given | rows & ~np.asarray(left_out)
        return given

    def explain_gaps(self, gaps: Iterable[tuple[str | None, Flags]], into: Messages) -> Flags:
        """Says why each name has no value on its rows, and returns those where a plugin broke."""
        merged: dict[str | None, Flags] = {}
        for name, rows in gaps:
            lookup = self.ruleset.lookups.get(name or "")
            if lookup:
                no_key = absent(self.column(lookup.by))
                self._explain_lookup(str(name), lookup, rows & ~no_key, into)
                name, rows = lookup.by, rows & no_key
            merged[name] = merged.get(name, False) | rows
        if None in merged:
            into.add(
                merged.pop(None),
                Message(
                    "check.no-arithmetic",
                    "The arithmetic has no value (NaN), as in a division by zero or the root of a "
                    "negative number. Check the inputs, or guard the rule with when.",
                ),
            )
        results = {str(n): rows for n, rows in merged.items() if self._is_result(str(n))}
        inputs = ((str(name), rows) for name, rows in merged.items() if name not in results)
        for names, rows in combinations(inputs):
            into.add(rows, missing_inputs(names, self._resolved.project.catalog))
        return self._explain_results(results, into)

    def is_computed(self, name: str) -> bool:
        """Whether only a model can give it, as a safety factor and unlike a load."""
        catalog = self._resolved.project.catalog
        return name in catalog.results and name not in catalog.inputs

    def _is_result(self, name: str) -> bool:
        """Whether a model computes it here: one that a section can give may be an input."""
        catalog = self._resolved.project.catalog
        if name in catalog.results and name in catalog.inputs:
            return bool(self.run and self.run.producers(name))
        return name in catalog.results

    def _explain_lookup(self, name: str, lookup: Lookup, rows: Flags, into: Messages) -> None:
        keys = self.column(lookup.by)
        remedy = Message(
            "hint.add-lookup-entry",
            "Add one under [parameters.{ruleset}], or exclude the rule.",
            ruleset=self.ruleset.id,
        )
        missed = sorted(set(keys[rows].tolist())) if keys.dtype == object else None
        if missed is None or len(missed) > 20:
            into.add(
                rows,
                Message(
                    "lookup.no-entry",
                    "The lookup {name} has no entry for this {by}. {remedy}",
                    name=name,
                    by=lookup.by,
                    remedy=remedy,
                ),
            )
            return
        for key in missed:
            text = Message(
                "lookup.no-entry",
                "The lookup {name} has no entry for {by} {key}. {remedy}",
                name=name,
                by=lookup.by,
                key=quoted(key),
                remedy=remedy,
            )
            into.add(rows & (keys == key), text)

    def _explain_results(self, gaps: Mapping[str, Flags], into: Messages) -> Flags:
        run, broken = self.run, np.zeros(self.size, bool)
        for names, rows in combinations(gaps.items()):
            if run is None:
                models = self._resolved.project.catalog.models.values()
                able = [entry.name for entry in models if set(names) <= set(entry.results)]
                remedy = (
                    Message(
                        "hint.add-model",
                        "Add one to models: {models}.",
                        models=listed(able, 8),
                        asks_for_model=tuple(able),
                    )
                    if able
                    else Message("hint.split-rule", "Split the rule.")
                )
                into.add(
                    rows,
                    Message(
                        "result.no-model",
                        "No listed model produces {names}. {remedy}",
                        names=together(names),
                        remedy=remedy,
                    ),
                )
                continue
            broken |= rows & run.broken
            fallback = Message(
                "result.absent",
                "{model} gives no {names} for these inputs. See the section's cautions and the "
                "model's page for when it does.",
                model=run.entry.name,
                names=", ".join(names),
            )
            for trouble, part in run.trouble.groups(rows):
                into.add(part, trouble or fallback)
        return broken

    def _result(self, name: str) -> Any:
        """As the model took it, with any factor, or else as it or a source produced it."""
        run, columns = self.run, self._resolved.columns
        nothing = blank(self.quantity(name).kind, 1).reshape(())
        if run is None:
            return nothing
        if not run.sources and name not in columns.codes:
            return run.results.get(name, nothing)
        column = columns.column(name) if name in columns.codes else nothing
        factored = columns.per_row(
            name, [o.factored and o.kind == "derived" for o in columns.origins]
        )
        for source, rows in run.producers(name):
            if name in source.results:
                sound = True if source is run else source.sound()
                found = np.where(sound, source.results[name], nothing)
                column = np.where(rows & ~(factored & ~absent(found)), found, column)
        if name in run.inputs:
            column = np.where(absent(run.inputs[name]), column, run.inputs[name])
        return column

    def _find(self, name: str) -> Any:
        ruleset, resolved, kind = self.ruleset, self._resolved, self.quantity(name).kind
        if name in ruleset.parameters:
            value = ruleset.parameters[name].value
            return np.array(value, dtype=object) if kind == "text" else np.float64(value)
        if name in ruleset.lookups:
            lookup = ruleset.lookups[name]
            keys, found = self.declared(lookup.by), blank("number", self.size)
            for key, entry in lookup.values.items():
                found[keys == key] = entry
            return found
        if name in POSITION:
            return getattr(resolved.project.schedule, name)[resolved.rows.section]
        if self._is_result(name):
            return self._result(name)
        columns = resolved.columns
        if name in ruleset.inputs and ruleset.inputs[name].default is not None:
            column = seen_by(columns, name, ruleset.inputs)
        else:
            hidden = columns.of_kind(name, "ruleset default")
            column = columns.column(name)
            column = np.where(hidden, blank(kind, 1), column) if hidden.any() else column
        if self.run and name in self.run.inputs and self.run.inputs[name] is not column:
            column = np.where(absent(self.run.inputs[name]), column, self.run.inputs[name])
        return column


class _Unfactored(Scope):
    def __init__(self, factored: Scope, resolved: Resolved) -> None:
        super().__init__(resolved, factored.ruleset, factored.run)
        self._factored = factored

    def _find(self, name: str) -> Any:
        if name in self.ruleset.lookups:
            return super()._find(name)
        after, columns = self._factored.declared(name), self._resolved.columns
        if name not in columns.values or name in self.ruleset.parameters:
            return after
        # A factor of 0 takes a thing away, as bolts in a case without them.
        stated = columns.of_kind(name, "given", "derived") & (after != 0)
        return np.where(stated, columns.values[name], after)
