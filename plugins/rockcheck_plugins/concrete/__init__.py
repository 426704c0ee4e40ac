"""Concrete codes, which check the forces that `lining` finds at its nodes, or listed ones."""

from collections.abc import Callable, Mapping
from typing import Any

from rockcheck import Caveat, Figure, Model, ResultTable, Stock, hookimpl
from rockcheck_plugins.concrete._en import LINKS_LEFT_OUT, TOO_LITTLE_STEEL, en1992_concrete
from rockcheck_plugins.concrete._figures import capacity_figure
from rockcheck_plugins.concrete._grades import GRADE_CAVEATS
from rockcheck_plugins.concrete._jtg import STIRRUPS_TOO_FAR, jtg_concrete
from rockcheck_plugins.concrete._listed_caveats import LISTED_CAVEATS
from rockcheck_plugins.concrete._other_models import OTHER_MODELS
from rockcheck_plugins.concrete._places import places_table
from rockcheck_plugins.concrete._stocks import STOCKS

__all__ = ["en1992_concrete", "jtg_concrete"]


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [jtg_concrete, en1992_concrete]


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return [
        TOO_LITTLE_STEEL,
        LINKS_LEFT_OUT,
        STIRRUPS_TOO_FAR,
        *GRADE_CAVEATS,
        *LISTED_CAVEATS,
        *OTHER_MODELS,
    ]


@hookimpl
def rockcheck_stocks() -> list[Stock]:
    return list(STOCKS)


@hookimpl
def rockcheck_figures() -> list[
    Callable[[Model[Any, Any], Mapping[str, Any]], Figure | ResultTable | None]
]:
    return [capacity_figure, places_table]
