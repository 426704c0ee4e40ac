"""Sizes that are sold, among which `size` finds the lightest that passes."""

from collections.abc import Callable, Mapping
from typing import Any

import attrs


@attrs.frozen(kw_only=True, eq=False)
class Stock:
    """`rockcheck size --vary NAME` tries its `options`, from the lightest up.

    Each option has a label, and the values that it gives to inputs, in their declared units. The
    parameters of `weight` name inputs, which have the option's values or else the section's. It
    returns a weight in `unit`, or NaN for an option that the section cannot have.
    """

    name: str
    title: str
    options: Mapping[str, Mapping[str, float]] = attrs.field()
    weight: Callable[..., Any]
    unit: str

    @options.validator
    def _has_some(self, attribute: object, options: Mapping[str, Mapping[str, float]]) -> None:
        if not options or not all(options.values()):
            raise TypeError("a stock needs options, each with the value of at least one input")

    @property
    def inputs(self) -> list[str]:
        return list(dict.fromkeys(name for option in self.options.values() for name in option))
