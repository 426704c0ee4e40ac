"""The support elements, each an elastic, perfectly plastic spring, and their sum.

A stiffness is in MPa of pressure per m of wall displacement, and a capacity in MPa.
"""

from collections.abc import Callable, Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Flags, Message
from rockcheck_plugins._mechanics.capacities import (
    bolt_area,
    ring_capacity,
    ring_share,
    set_capacity,
)

Columns = Mapping[str, Any]


@attrs.frozen
class Element:
    """`needs` starts with the input whose 0 means none. Giving any of `triggers` asks for it.

    `governing_support` holds its `name`. A reader gets `words` in a sentence, or a `title`.
    """

    name: str
    words: Message
    title: Message
    needs: tuple[str, ...]
    triggers: tuple[str, ...]
    spring: Callable[..., tuple[Column, Column]]
    optional: tuple[str, ...] = ()

    def wanted(self, columns: Columns) -> Flags:
        untouched = np.logical_and.reduce([np.isnan(columns[name]) for name in self.triggers])
        return np.asarray(~untouched & (columns[self.needs[0]] != 0))

    def stiffness_and_capacity(self, columns: Columns) -> tuple[Column, Column]:
        names = ("radius", *self.needs, *self.optional)
        return self.spring(*(columns[name] for name in names))


def _shotcrete(r: Column, t: Column, e: Column, nu: Column, f: Column) -> tuple[Column, Column]:
    """k = E (r² − ri²)/((1 + ν) r ((1 − 2ν) r² + ri²)), with ri = r − t, divided through by r²."""
    share = ring_share(r, t)
    k = e * share / ((1 + nu) * r * (2 - 2 * nu - share))
    return np.where(t < r, k, np.nan), ring_capacity(r, t, f)


def _steel_sets(r: Column, a: Column, s: Column, e: Column, f_y: Column) -> tuple[Column, Column]:
    """k = E A/(S r²)."""
    return e * a / (s * r * r), set_capacity(r, a, s, f_y)


def _bolts(
    _r: Column, length: Column, s: Column, d: Column, e: Column, t: Column, q: Column, s2: Column
) -> tuple[Column, Column]:
    """k = 1/(S² (4L/(π d² E) + Q)), and the capacity T/S²."""
    area = bolt_area(s, s2)
    return 1 / (area * (4 * length / (np.pi * d**2 * e) + q)), t / area


def _custom(r: Column, capacity: Column, percent: Column) -> tuple[Column, Column]:
    """k = capacity/(strain · r)."""
    return 100 * capacity / (percent * r), capacity


def _names(prefix: str, *suffixes: str) -> tuple[str, ...]:
    return tuple(f"{prefix}_{suffix}" for suffix in suffixes)


_SHOTCRETE = _names("shotcrete", "thickness", "modulus", "poisson", "strength")
_SETS = _names("steel_set", "area", "spacing", "modulus", "strength")
_BOLTS = _names("bolt", "length", "spacing", "diameter", "modulus", "capacity", "slip")
_CUSTOM = _names("custom_support", "capacity", "strain")

ELEMENTS = (
    Element(
        "shotcrete",
        Message("element.shotcrete", "shotcrete"),
        Message("element.shotcrete", "Shotcrete"),
        _SHOTCRETE,
        _SHOTCRETE,
        _shotcrete,
    ),
    Element(
        "steel sets",
        Message("element.steel-sets", "steel sets"),
        Message("element.steel-sets", "Steel sets"),
        _SETS,
        _SETS,
        _steel_sets,
    ),
    Element(
        "bolts",
        Message("element.bolts", "bolts"),
        Message("element.bolts", "Bolts"),
        _BOLTS,
        # The other bolt inputs also serve the bolting rules, so they alone ask for no spring.
        ("bolt_modulus", "bolt_slip"),
        _bolts,
        optional=("bolt_lesser_spacing",),
    ),
    Element(
        "custom support",
        Message("element.custom", "custom support"),
        Message("element.custom", "Custom support"),
        _CUSTOM,
        _CUSTOM,
        _custom,
    ),
)
NO_SUPPORT = "none"
SUPPORT_NAMES = np.array([*(element.name for element in ELEMENTS), NO_SUPPORT], dtype=object)


def combined(columns: Columns) -> tuple[Column, Column, Any]:
    """k = Σ ki, the capacity k · min(pi/ki), and the governing element's place in `SUPPORT_NAMES`.

    The first two are 0 with no support, and NaN where an element lacks an input.
    """
    size = len(columns["radius"])
    k, first_yield = np.zeros(size), np.full(size, np.inf)
    governing = np.full(size, len(ELEMENTS))
    for index, element in enumerate(ELEMENTS):
        wanted = element.wanted(columns)
        if not wanted.any():
            continue
        k_i, p_i = element.stiffness_and_capacity(columns)
        yields_after = np.where(wanted, p_i / k_i, np.inf)  # m of wall displacement
        k += np.where(wanted, k_i, 0)
        governing[yields_after < first_yield] = index
        first_yield = np.minimum(first_yield, yields_after)
    return k, np.where(k == 0, 0, k * first_yield), governing
