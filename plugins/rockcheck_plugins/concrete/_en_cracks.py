"""The width of cracks in a reinforced strip, by EN 1992-1-1, 7.3.4. Units are m, MN and MPa.

Forces are unfactored, a positive moment pulls the far bars, and thrust is positive in compression.
The clauses were not compared with the standard's own text.
"""

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.catalogues import secant_modulus
from rockcheck_plugins._mechanics.roots import find_root
from rockcheck_plugins.concrete._en_formulas import Reinforced, direction, mean_tensile_strength

_LONG_TERM = 0.4  # kt
_RIBBED = 0.8  # k1


@attrs.frozen
class CrackedNodes:
    """One node in each row, with its strip and the diameter and spacing of its far bars."""

    moment: Column
    thrust: Column
    strip: Reinforced
    fck: Column
    diameter: Column
    spacing: Column

    @property
    def modular_ratio(self) -> Column:
        """αe = Es/Ecm."""
        return self.strip.modulus / secant_modulus(self.fck)


def is_cracked(moment: Column, thrust: Column, h: Column, fck: Column) -> Flags:
    """Whether the tension in the uncracked concrete exceeds fctm: 7.1(2)."""
    return np.asarray(6 * np.abs(moment) / h**2 - thrust / h > mean_tensile_strength(fck))


def compressed_depth(nodes: CrackedNodes) -> Column:
    """The depth x of the neutral axis in the cracked, elastic section; 0 if all is in tension."""
    ends = np.zeros_like(nodes.strip.h), nodes.strip.h
    first, last = _miss(nodes, ends[0]), _miss(nodes, ends[1])
    root = find_root(_miss, nodes, ends, (first, last))
    return np.select([first <= 0, last > 0], list(ends), root)


def crack_width(nodes: CrackedNodes, x: Column) -> Column:
    """wk = sr,max (εsm − εcm), in m: Eq. 7.8, with the strain of Eq. 7.9."""
    strip, stress = nodes.strip, _steel_stress(nodes, x)
    in_tension = np.minimum(2.5 * strip.a, np.where(x > 0, (strip.h - x) / 3, strip.h / 2))
    steel_ratio = strip.area / in_tension  # Eq. 7.10
    stiffening = (
        _LONG_TERM * mean_tensile_strength(nodes.fck) * (1 / steel_ratio + nodes.modular_ratio)
    )
    strain = np.maximum(stress - stiffening, 0.6 * stress) / strip.modulus
    return np.where(stress > 0, _crack_spacing(nodes, x, steel_ratio) * strain, 0)


def _crack_spacing(nodes: CrackedNodes, x: Column, steel_ratio: Column) -> Column:
    """sr,max of Eq. 7.11. For bars far apart it is that of Eq. 7.14, if that is greater."""
    strip = nodes.strip
    cover, k2 = strip.a - nodes.diameter / 2, np.where(x > 0, 0.5, 1)
    close = 3.4 * cover + 0.425 * _RIBBED * k2 * nodes.diameter / steel_ratio
    return np.where(nodes.spacing > 5 * strip.a, np.maximum(close, 1.3 * (strip.h - x)), close)


def _steel_stress(nodes: CrackedNodes, x: Column) -> Column:
    """σs in the bars of the face in tension."""
    strip, (thrust, moment) = nodes.strip, _forces(nodes, x)
    h, d = strip.h, strip.h - strip.a
    gradient = np.hypot(nodes.moment, nodes.thrust * h) / np.hypot(moment, thrust * h)
    pull = (nodes.moment - nodes.thrust * (h / 2 - strip.near_a)) / (d - strip.near_a)
    return np.where(x > 0, nodes.modular_ratio * (d - x) * gradient, pull / strip.area)


def _forces(nodes: CrackedNodes, x: Column) -> tuple[Column, Column]:
    """The thrust and the moment for a stress in the concrete that grows by 1 MPa each metre."""
    strip, h = nodes.strip, nodes.strip.h
    concrete = x**2 / 2
    near = nodes.modular_ratio * strip.near_area * (x - strip.near_a)
    far = nodes.modular_ratio * strip.area * (x - h + strip.a)
    moment = concrete * (h / 2 - x / 3) + near * (h / 2 - strip.near_a) - far * (h / 2 - strip.a)
    return concrete + near + far, moment


def _miss(nodes: CrackedNodes, x: Column) -> Column:
    """As x grows, the section's forces swing from tension, through bending, towards thrust."""
    thrust, moment = _forces(nodes, x)
    h = nodes.strip.h
    return direction(moment, thrust, h) - direction(nodes.moment, nodes.thrust, h)
