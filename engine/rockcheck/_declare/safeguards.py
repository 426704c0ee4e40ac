"""What a plugin declares of its inputs, so that none of them can give an unfounded pass.

The parameters of each function name inputs of the section, as those of a caveat's `when` do, or
results of its models.
"""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias

import attrs

from rockcheck._declare.columns import Column, Flags


@attrs.frozen(kw_only=True, eq=False)
class Load:
    """Declares that `input` drives these `hazards`, so that their checks must read it.

    It is a load where `when` is true, or by default where it is not zero. It is one too where
    a parameter of `when` is absent, unless that has a default to show that `when` allows for it.
    `answered` has, for a hazard, a function that is true where another input stands for this one.
    `advice` says how to have it checked.
    """

    input: str
    hazards: tuple[str, ...]
    when: Callable[..., Flags] | None = None
    answered: Mapping[str, Callable[..., Flags]] = attrs.field(factory=dict)
    advice: str = ""


@attrs.frozen(kw_only=True, eq=False)
class Assumption:
    """Declares that `input` is the designer's choice, which a kind value of it can abuse.

    `bound` gives the kindest value that the section's other data support, and `flatters` says
    whether "low" or "high" values are the kind ones. Past it, the section is `beyond`.
    `cautious` gives a value at which a passing section is judged again. If it would fail there,
    it gets a caution, and the `hazards` count as not covered. Either function returns NaN (for
    text, "") where it has nothing to say. `advice` says what to give or change.
    """

    input: str
    flatters: Literal["low", "high"] | None = attrs.field(
        default=None, validator=attrs.validators.in_(("low", "high", None))
    )
    bound: Callable[..., Column | float] | None = None
    beyond: Literal["incomplete", "caution"] = attrs.field(
        default="incomplete", validator=attrs.validators.in_(("incomplete", "caution"))
    )
    cautious: Callable[..., Any] | None = None
    hazards: tuple[str, ...] = ()
    advice: str = ""

    def __attrs_post_init__(self) -> None:
        if self.bound and not self.flatters:
            raise TypeError('an assumption with a bound needs flatters="low" or "high"')


@attrs.frozen(kw_only=True, eq=False)
class Grading:
    """Places `input` on a `scale` of classes that other descriptions of the same thing share.

    `grade` gives its class, from 1 for the best. Where two descriptions lie two classes apart and
    the better one is used, the section is incomplete.
    """

    input: str
    scale: str
    grade: Callable[..., Column]


Safeguard: TypeAlias = Load | Assumption | Grading
# The key by which an [[exclusion]] names each kind.
EXCLUSION_KEYS = {"load": Load, "assumption": Assumption, "grading": Grading}


def exclusion_id(safeguard: Safeguard) -> str:
    """What stands for it where an exclusion has a rule, such as "load:pore_pressure"."""
    key = next(key for key, kind in EXCLUSION_KEYS.items() if isinstance(safeguard, kind))
    return f"{key}:{safeguard.input}"
