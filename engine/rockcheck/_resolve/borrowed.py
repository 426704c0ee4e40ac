"""Whether a plugin's input with the name of a built-in result is that result, or its own."""

import numpy as np

from rockcheck._base.problems import InputError, Problems
from rockcheck._declare.columns import Flags
from rockcheck._read.library import NamesTaken
from rockcheck._resolve.resolved import Resolved


def settle_borrowed(resolved: Resolved, problems: Problems) -> None:
    """The built-in name gives way, as any other does, unless a section needs the result under it.

    It also does in a project that would be refused for asking for builtin_NAME.
    """
    own = [
        one
        for one in resolved.project.catalog.borrowed
        if not _left_to_a_model(resolved, one.name).any() or one.new_name in _refusals(problems)
    ]
    if own:
        raise NamesTaken(own)


def _left_to_a_model(resolved: Resolved, name: str) -> Flags:
    """The rows that do not give the input, where it is required or a listed model can fill it."""
    taking, to_fill = np.zeros((2, resolved.rows.size), bool)
    for model, rows in resolved.listed.items():
        entry = resolved.project.catalog.models[model]
        if name in entry.results:
            to_fill |= rows
        elif name in entry.inputs and not entry.plugin.built_in:
            taking |= rows
            to_fill |= rows & entry.inputs[name].required
    return np.asarray(taking & to_fill & ~resolved.columns.of_kind(name, "given"))


def _refusals(problems: Problems) -> str:
    try:
        problems.raise_any()
    except InputError as error:
        return str(error)
    return ""
