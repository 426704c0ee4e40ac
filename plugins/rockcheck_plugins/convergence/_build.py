"""The `convergence` model on one ground model: that model's declarations, and the support's."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import attrs

from rockcheck import Column, Condition, Message, Model, Profile
from rockcheck_plugins._mechanics.any_ground import ground_inputs, is_ground_model
from rockcheck_plugins._mechanics.columns import columns_of
from rockcheck_plugins.convergence._carry import carried_condition, carried_notice
from rockcheck_plugins.convergence._explain import explain
from rockcheck_plugins.convergence._fields import SupportInputs, SupportResults
from rockcheck_plugins.convergence._notices import CAUTIONS, INVALID
from rockcheck_plugins.convergence._solve import equilibrium
from rockcheck_plugins.convergence._steps import steps_on

NAME = "convergence"
TITLE = "Ground and support in equilibrium"
SOURCE = "Convergence-confinement method"

_CAPACITY = Condition(
    "capacity",
    "The support carries its load",
    value="support_safety_factor",
    min="1",
    hazard="support",
    advice="Strengthen the element named in governing_support, or let the ground move further "
    "before the support starts.",
)


@lru_cache(maxsize=32)  # Making the classes costs more than a small audit does.
def build(base: Model[Any, Any]) -> Model[Any, Any] | None:
    if not _suits(base):
        return None
    ground_fields = (f for f in attrs.fields(base.inputs) if f.name != "support_pressure")
    inputs = _joined("ConvergenceInputs", ground_fields, attrs.fields(SupportInputs))
    results = _joined(
        "ConvergenceResults", attrs.fields(base.results), attrs.fields(SupportResults)
    )

    def solve(given: Any) -> Any:
        return results(**equilibrium(base, columns_of(given)))

    def profile(given: Any, at: Column) -> Profile:
        assert base.profile is not None
        return base.profile(ground_inputs(base, columns_of(given), solve(given).wall_pressure), at)

    return Model(
        name=NAME,
        title=TITLE,
        source=_source(base),
        inputs=inputs,
        results=results,
        solve=solve,
        base=base,
        description=DESCRIPTION,
        conditions=(*(carried_condition(condition) for condition in base.conditions), _CAPACITY),
        invalid=(*(carried_notice(base, notice) for notice in base.invalid), *INVALID),
        cautions=(*(carried_notice(base, notice) for notice in base.cautions), *CAUTIONS),
        profile=None if base.profile is None else profile,
        explain=explain,
        steps=steps_on(base),
    )


def _suits(base: Model[Any, Any]) -> bool:
    """A ground model that is cheap to iterate on, with no name that would mean two things."""
    inputs, results = attrs.fields_dict(base.inputs).keys(), attrs.fields_dict(base.results).keys()
    own_results = attrs.fields_dict(SupportResults).keys()
    return (
        is_ground_model(base)
        and not base.costly
        and not inputs & own_results
        and not results
        & (own_results - {"wall_pressure"} | attrs.fields_dict(SupportInputs).keys())
    )


def _joined(name: str, *groups: Iterable["attrs.Attribute[Any]"]) -> type[Any]:
    """An attrs class of these fields. Of two with one name, the first is kept."""
    fields: dict[str, Any] = {}
    for group in groups:
        for field in group:
            copy = attrs.field(kw_only=True, default=field.default, metadata=field.metadata)
            fields.setdefault(field.name, copy)
    return attrs.make_class(name, fields, frozen=True, eq=False)


DESCRIPTION = (
    "The support pressure is found where the ground reaction curve meets the line of the support, "
    "which starts from the displacement that the wall has when the support is installed."
)


def _source(base: Model[Any, Any]) -> str:
    theirs = base.source
    if not isinstance(theirs, Message):
        theirs = Message("", theirs.replace("{", "{{").replace("}", "}}"))
    return Message(
        "", "Convergence-confinement method, on {model}: {source}", model=base.name, source=theirs
    )
