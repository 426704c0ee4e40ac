"""An input that can be measured, and also estimated from what is logged."""

from collections.abc import Callable
from typing import Literal

import attrs

from rockcheck._declare.columns import Column


@attrs.frozen(kw_only=True, eq=False)
class Measurement:
    """Declares that a value of `input` beats an estimate from `indices` in a stronger layer.

    That holds up to `bound`, the kindest value that those indices support. Past it, the section is
    incomplete. `flatters` says whether "high" or "low" values are the kind ones. The parameters
    of `bound` name inputs, which are NaN where absent. It returns NaN where it cannot tell.
    """

    input: str
    indices: tuple[str, ...]
    bound: Callable[..., Column]
    flatters: Literal["low", "high"] = attrs.field(validator=attrs.validators.in_(("low", "high")))
