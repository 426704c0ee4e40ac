"""A given support pressure is believed only as far as the listed support can carry it."""

import inspect
from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from rockcheck import Caveat, Column, Flags, Message
from rockcheck_plugins._mechanics.any_ground import is_ground_model
from rockcheck_plugins._mechanics.capacities import bolt_area, ring_capacity, set_capacity

_ON_TRUST = 1.0  # MPa that a support of unknown capacity is believed to give
_KPA_PER_MPA = 1000.0
_ROUNDING = 1 + 1e-9


@attrs.frozen
class _Support:
    """The pressure that the ground model ran on, and the elements that are to give it."""

    support_pressure: Column
    radius: Column
    bolt_length: Column
    bolt_spacing: Column
    bolt_lesser_spacing: Column
    bolt_capacity: Column
    shotcrete_thickness: Column
    shotcrete_strength: Column
    steel_set_area: Column
    steel_set_spacing: Column
    steel_set_strength: Column
    custom_support_capacity: Column

    def elements(self) -> list[tuple[Flags, Column]]:
        """Where each is listed, and its capacity in MPa, which is NaN where an input lacks."""
        r, area, spacing = self.radius, self.steel_set_area, self.steel_set_spacing
        bolts = self.bolt_capacity / bolt_area(self.bolt_spacing, self.bolt_lesser_spacing)
        # Shotcrete that would fill the opening is a thickness in mm, and proves no capacity.
        thickness = np.where(self.shotcrete_thickness < r, self.shotcrete_thickness, np.nan)
        ring = ring_capacity(r, thickness, self.shotcrete_strength)
        return [
            (_listed(self.bolt_length, self.bolt_capacity, self.bolt_spacing), bolts),
            (_listed(self.shotcrete_thickness), ring),
            (_listed(area, spacing), set_capacity(r, area, spacing, self.steel_set_strength)),
            (_listed(self.custom_support_capacity), self.custom_support_capacity),
        ]

    def capacity(self) -> tuple[Column, Flags]:
        """The sum of the known capacities, and where that is the whole support's.

        It is not where no element is listed, or the capacity of one is unknown.
        """
        total = np.zeros(np.shape(self.radius))
        any_listed = any_unknown = np.zeros(total.shape, bool)
        for listed, capacity in self.elements():
            total = total + np.where(listed & ~np.isnan(capacity), capacity, 0)
            any_listed, any_unknown = any_listed | listed, any_unknown | listed & np.isnan(capacity)
        return np.asarray(total), np.asarray(any_listed & ~any_unknown)

    def exceeds(self, pressure: Column) -> Flags:
        return self.support_pressure > pressure * _ROUNDING


def _listed(size: Column, *others: Column) -> Any:
    """An element with a size of 0 is absent, whatever else is given for it."""
    absent = np.logical_and.reduce([np.isnan(column) for column in (size, *others)])
    return ~absent & (size != 0)


def _of_columns(function: Callable[[_Support], Any]) -> Callable[..., Any]:
    """The function as a caveat takes it, with a parameter for each input of the support."""

    def call(*columns: Column, **named: Column) -> Any:
        return function(_Support(*columns, **named))

    call.__signature__ = inspect.signature(_Support)  # type: ignore[attr-defined]
    return call


@_of_columns
def _beyond_capacity(support: _Support) -> Flags:
    known, is_whole = support.capacity()
    return is_whole & support.exceeds(known)


@_of_columns
def _beyond_trust(support: _Support) -> Flags:
    known, is_whole = support.capacity()
    return ~is_whole & support.exceeds(known + _ON_TRUST)


@_of_columns
def _on_trust(support: _Support) -> Flags:
    known, is_whole = support.capacity()
    return ~is_whole & support.exceeds(known) & ~support.exceeds(known + _ON_TRUST)


@_of_columns
def _say_beyond_capacity(support: _Support) -> str:
    return Message(
        "support.beyond-capacity",
        "support_pressure is {pressure:.5g} kPa, but the listed support carries only "
        "{capacity:.5g} kPa. Lower it, list the rest of the support, or give "
        "custom_support_capacity.",
        pressure=_KPA_PER_MPA * support.support_pressure,
        capacity=_KPA_PER_MPA * float(support.capacity()[0]),
    )


_HOW_TO_LIST = Message(
    "support.how-to-list",
    "A capacity follows from bolt_capacity and bolt_spacing; shotcrete_thickness and "
    "shotcrete_strength; steel_set_area, steel_set_spacing and steel_set_strength; or "
    "custom_support_capacity.",
)

OF_THE_SUPPORT = (
    Caveat(
        "incomplete",
        Message(
            "support.beyond-capacity",
            "support_pressure is more than the listed support carries. Lower it, list the rest of "
            "the support, or give custom_support_capacity.",
        ),
        _beyond_capacity,
        on=is_ground_model,
        about="support_pressure",
        detail=_say_beyond_capacity,
    ),
    Caveat(
        "incomplete",
        Message(
            "support.beyond-trust",
            "support_pressure is over {most:g} MPa more than the support is known to carry. "
            "Check its unit, or list the support in full. {how}",
            most=_ON_TRUST,
            how=_HOW_TO_LIST,
        ),
        _beyond_trust,
        on=is_ground_model,
        about="support_pressure",
    ),
    Caveat(
        "qualification",
        Message(
            "support.assumed",
            "support_pressure is assumed: no listed support is known to carry it. {how}",
            how=_HOW_TO_LIST,
        ),
        _on_trust,
        on=is_ground_model,
        about="support_pressure",
    ),
)
