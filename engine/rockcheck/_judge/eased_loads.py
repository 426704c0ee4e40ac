"""A section is checked only in its design cases, so one of them must keep each load in full."""

from collections.abc import Iterator
from functools import partial

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.columns import AnyColumn, Flags, absent
from rockcheck._declare.safeguards import Load, exclusion_id
from rockcheck._judge.asking import Asker, with_unit
from rockcheck._judge.loads import is_a_load
from rockcheck._judge.reading import excluded
from rockcheck._plugins.loading import Plugin
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Columns
from rockcheck._resolve.stacking import without_cases


def loads_eased_in_every_case(asker: Asker) -> Iterator[Note]:
    """A caution on each load that a section states, and that all of its cases lower."""
    resolved = asker.resolved
    rows, project = resolved.rows, resolved.project
    loads = [
        (load, plugin)
        for load, plugin in project.catalog.safeguards
        if isinstance(load, Load)
        and load.input in rows.given.values
        and project.inputs[load.input].kind == "number"
    ]
    # A study moves values away from what is written on purpose.
    if not (loads and project.cases) or rows.varied:
        return
    written = without_cases(project, rows)
    for load, plugin in loads:
        stated, checked = written.column(load.input), resolved.columns.column(load.input)
        due = ~absent(stated) & ~rows.in_any_case(stated == checked)
        due &= ~excluded(resolved, exclusion_id(load))
        if not due.any():
            continue
        due = _is_a_load_at(stated, load, plugin, asker, due)
        # What is no load when it is endless, such as the distance to a tube, grows as it shrinks.
        grows = _is_a_load_at(np.full(rows.size, np.inf), load, plugin, asker, due)
        kept = rows.in_any_case(due & np.where(grows, checked > stated, checked < stated))
        say = partial(_say, written, load.input)
        yield Note("caution", say(None), due & ~kept, say)


def _is_a_load_at(
    values: AnyColumn, load: Load, plugin: Plugin, asker: Asker, rows: Flags
) -> Flags:
    columns = asker.resolved.columns.take()
    columns.values[load.input] = values
    resolved = attrs.evolve(asker.resolved, columns=columns)
    return is_a_load(load, plugin, attrs.evolve(asker, resolved=resolved), rows)


def _say(written: Columns, name: str, row: int | None) -> str:
    stated = name
    if row is not None:
        stated = f"{name} = {with_unit(written.quantities[name], written.values[name][row])}"
    return Message(
        "load.eased-in-every-case",
        "{input} is a load, but every design case of the section eases it, so it is never checked "
        "in full. List a case that leaves it as it is, such as an empty one. If it does not act "
        'here, write an [[exclusion]] with load = "{name}" and the reason.',
        input=stated,
        name=name,
    )
