"""A given support pressure is believed only as far as the listed support can carry it."""

import inspect
from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from rockcheck import Assumption, Column, Flags, Message
from rockcheck_plugins._mechanics.capacities import bolt_area, ring_capacity, set_capacity

_ON_TRUST = 1.0  # MPa that a support of unknown capacity is believed to give
_STRONG_BOLT, _CLOSE_BOLTS = 0.5, 1.0  # MN and m; our own generous choices


@attrs.frozen
class Support:
    """The elements of the primary support."""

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

    def with_shotcrete_strength(self, otherwise: float) -> "Support":
        strength = np.nan_to_num(self.shotcrete_strength, nan=otherwise)
        return attrs.evolve(self, shotcrete_strength=strength)


def _listed(size: Column, *others: Column) -> Any:
    """An element with a size of 0 is absent, whatever else is given for it."""
    absent = np.logical_and.reduce([np.isnan(column) for column in (size, *others)])
    return ~absent & (size != 0)


def of_support(function: Callable[..., Column]) -> Callable[..., Column]:
    """The function with a parameter for each input of the support, in place of its first."""
    own = list(inspect.signature(Support).parameters.values())
    others = list(inspect.signature(function).parameters.values())[1:]

    def call(*columns: Column) -> Column:
        return function(Support(*columns[: len(own)]), *columns[len(own) :])

    vars(call)["__signature__"] = inspect.Signature([*own, *others])
    return call


@of_support
def _whole_capacity(support: Support, plastic_radius: Column) -> Column:
    known, is_whole = support.capacity()
    return np.where(is_whole & ~np.isnan(plastic_radius), known, np.inf)


@of_support
def _most_on_trust(support: Support, plastic_radius: Column) -> Column:
    known, is_whole = support.capacity()
    return np.where(~is_whole & ~np.isnan(plastic_radius), known + _ON_TRUST, np.inf)


@of_support
def _most_without_a_ring(support: Support) -> Column:
    """0 with nothing listed. Bolts alone, of unknown capacity, give no more than strong ones."""
    (bolted, known), *others = support.elements()
    spacing = np.nan_to_num(support.bolt_spacing, nan=_CLOSE_BOLTS)
    load = np.nan_to_num(support.bolt_capacity, nan=_STRONG_BOLT)
    of_bolts = np.where(bolted, load / bolt_area(spacing, support.bolt_lesser_spacing), 0)
    more = np.any([listed for listed, _ in others], axis=0)
    return np.where(more | bolted & ~np.isnan(known), np.nan, of_bolts)


_HOW_TO_LIST = Message(
    "support.how-to-list",
    "A capacity follows from bolt_capacity and bolt_spacing; shotcrete_thickness and "
    "shotcrete_strength; steel_set_area, steel_set_spacing and steel_set_strength; or "
    "custom_support_capacity.",
)

OF_THE_SUPPORT = (
    Assumption(
        input="support_pressure",
        flatters="high",
        bound=_whole_capacity,
        advice=Message(
            "support.beyond-capacity",
            "That is all that the listed support carries. Lower the pressure, list the rest of "
            "the support, or give custom_support_capacity.",
        ),
    ),
    Assumption(
        input="support_pressure",
        flatters="high",
        bound=_most_on_trust,
        cautious=_most_without_a_ring,
        advice=Message(
            "support.beyond-trust",
            "Check its unit, or list the support in full. {how}",
            how=_HOW_TO_LIST,
        ),
    ),
)
