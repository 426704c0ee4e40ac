"""The support elements, each an elastic, perfectly plastic spring, and their sum."""

from collections.abc import Callable, Mapping
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.capacities import bolt_area

Columns = Mapping[str, Any]


@attrs.frozen
class Element:
    """`needs` starts with the input whose 0 means none. Giving any of `triggers` asks for it."""

    name: str
    needs: tuple[str, ...]
    triggers: tuple[str, ...]
    spring: Callable[..., tuple[Column, Column]]
    optional: tuple[str, ...] = ()

    def wanted(self, columns: Columns) -> Flags:
        untouched = np.logical_and.reduce([np.isnan(columns[name]) for name in self.triggers])
        return np.asarray(~untouched & (columns[self.needs[0]] != 0))

    def stiffness_and_capacity(self, columns: Columns) -> tuple[Column, Column]:
        return self.spring(
            columns["radius"], *(columns[name] for name in (*self.needs, *self.optional))
        )


def _ring(
    radius: Column, thickness: Column, modulus: Column, poisson: Column, strength: Column
) -> tuple[Column, Column]:
    thinness = thickness / radius
    solid = thinness * (2 - thinness)  # 1 − ri²/r²
    stiffness = modulus * solid / ((1 + poisson) * radius * (2 - 2 * poisson - solid))
    return np.where(thinness < 1, stiffness, np.nan), strength * solid / 2


def _sets(
    radius: Column, area: Column, spacing: Column, modulus: Column, strength: Column
) -> tuple[Column, Column]:
    steel = area / (spacing * radius)
    return modulus * steel / radius, strength * steel


def _bolts(
    _radius: Column,
    length: Column,
    spacing: Column,
    diameter: Column,
    modulus: Column,
    capacity: Column,
    slip: Column,
    lesser_spacing: Column,
) -> tuple[Column, Column]:
    stretch = 4 * length / (np.pi * diameter**2 * modulus)
    area = bolt_area(spacing, lesser_spacing)
    return 1 / (area * (stretch + slip)), capacity / area


def _custom(radius: Column, capacity: Column, strain: Column) -> tuple[Column, Column]:
    return 100 * capacity / (strain * radius), capacity


def _names(prefix: str, *suffixes: str) -> tuple[str, ...]:
    return tuple(f"{prefix}_{suffix}" for suffix in suffixes)


_SHOTCRETE = _names("shotcrete", "thickness", "modulus", "poisson", "strength")
_SETS = _names("steel_set", "area", "spacing", "modulus", "strength")
_BOLTS = _names("bolt", "length", "spacing", "diameter", "modulus", "capacity", "slip")
_CUSTOM = _names("custom_support", "capacity", "strain")

ELEMENTS = (
    Element("shotcrete", _SHOTCRETE, _SHOTCRETE, _ring),
    Element("steel sets", _SETS, _SETS, _sets),
    # The other bolt inputs also serve the bolting rules, so they alone do not ask for a spring.
    Element("bolts", _BOLTS, ("bolt_modulus", "bolt_slip"), _bolts, ("bolt_lesser_spacing",)),
    Element("custom support", _CUSTOM, _CUSTOM, _custom),
)
NO_SUPPORT = "none"
SUPPORT_NAMES = np.array([*(element.name for element in ELEMENTS), NO_SUPPORT], dtype=object)


def combined(columns: Columns) -> tuple[Column, Column, Any]:
    """Stiffness, capacity and the governing element's place in `SUPPORT_NAMES`.

    The first two are 0 with no support, and NaN where an element lacks an input.
    """
    size = len(columns["radius"])
    stiffness, travel = np.zeros(size), np.full(size, np.inf)
    governing = np.full(size, len(ELEMENTS))
    for index, element in enumerate(ELEMENTS):
        wanted = element.wanted(columns)
        if not wanted.any():
            continue
        own_stiffness, own_capacity = element.stiffness_and_capacity(columns)
        own_travel = np.where(wanted, own_capacity / own_stiffness, np.inf)
        stiffness += np.where(wanted, own_stiffness, 0)
        governing[own_travel < travel] = index
        travel = np.minimum(travel, own_travel)
    return stiffness, np.where(stiffness == 0, 0, stiffness * travel), governing
