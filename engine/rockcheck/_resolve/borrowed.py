"""Whether a plugin's input with the name of a built-in result is that result, or its own."""

import numpy as np

from rockcheck._base.problems import InputError, Problems
from rockcheck._declare.columns import Flags
from rockcheck._read.library import NamesTaken
from rockcheck._resolve.resolved import Resolved


def settle_borrowed(resolved: Resolved, problems: Problems) -> None:
    """The built-in name gives way in a project that has no use for the result under it.

    Such a project gives the value itself, or is refused only for asking for builtin_NAME.
    """
    own = [
        one
        for one in resolved.project.catalog.borrowed
        if _gives_it_itself(resolved, one.name) or one.new_name in _refusals(problems)
    ]
    if own:
        raise NamesTaken(own)


def _gives_it_itself(resolved: Resolved, name: str) -> bool:
    models, nowhere = resolved.project.catalog.models, np.zeros(resolved.rows.size, bool)
    borrowers: Flags = nowhere
    sources: Flags = nowhere
    for model, rows in resolved.listed.items():
        if name in models[model].results:
            sources = sources | rows
        elif name in models[model].inputs and not models[model].plugin.built_in:
            borrowers = borrowers | rows
    given = resolved.columns.of_kind(name, "given")
    return bool(given.any() and not (borrowers & sources & ~given).any())


def _refusals(problems: Problems) -> str:
    try:
        problems.raise_any()
    except InputError as error:
        return str(error)
    return ""
