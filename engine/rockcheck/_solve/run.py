"""What one listed model made of its sections."""

from typing import Any

import attrs
import numpy as np

from rockcheck._declare.columns import AnyColumn, Column, Flags
from rockcheck._declare.curves import Curves
from rockcheck._declare.model import Model
from rockcheck._plugins.catalog import ModelEntry
from rockcheck._resolve.notes import Note
from rockcheck._resolve.resolved import Variants
from rockcheck._solve.messages import Messages


@attrs.frozen(kw_only=True, eq=False)
class Run:
    """One listed model. Its columns span all rows, and are blank where it gave nothing.

    `trouble` says why a row has no full answer; where it is `broken`, the plugin is at fault.
    `inputs` and `results` are scalars; the curves that it took and produced are kept apart.
    `sources` has the runs that it builds on, at first or second hand, each with its rows.
    """

    entry: ModelEntry
    listed: Flags
    variants: Variants
    trouble: Messages
    broken: Flags
    solved: Flags
    inputs: dict[str, AnyColumn] = attrs.field(factory=dict)
    results: dict[str, AnyColumn] = attrs.field(factory=dict)
    input_curves: dict[str, Curves] = attrs.field(factory=dict)
    curves: dict[str, Curves] = attrs.field(factory=dict)
    produces: dict[str, Flags] = attrs.field(factory=dict)
    sources: dict["Run", Flags] = attrs.field(factory=dict)
    notes: list[Note] = attrs.field(factory=list)

    def model_at(self, row: int) -> Model[Any, Any] | None:
        return next((model for model, rows in self.variants if rows[row]), None)

    def curves_at(self, row: int) -> dict[str, Column]:
        """The curves that it produced for one row."""
        found = {name: curves.at(row) for name, curves in self.curves.items()}
        return {name: points for name, points in found.items() if points.size}

    def unstable(self) -> Flags:
        return np.asarray(self.solved & (self.results.get("stable", 1) == 0))

    def sound(self) -> Flags:
        """The rows whose results another model may build on."""
        return np.asarray(self.solved & (self.trouble.codes == 0) & ~self.unstable())

    def producers(self, name: str) -> list[tuple["Run", Flags]]:
        """This run and its sources, each with the rows on which a rule reads `name` from it."""
        chain = [(self, self.listed), *self.sources.items()]
        found = [(run, rows & run.produces[name]) for run, rows in chain if name in run.produces]
        if len(found) < 2:
            return found
        # Its own result hides a source's, and of two sources neither can be meant.
        own = self.produces.get(name, np.False_)
        alone = ~own & (np.sum([rows for _, rows in found], axis=0) == 1)
        return [(run, rows if run is self else rows & alone) for run, rows in found]
