"""The strength, the shear and the cracks of every node of a lining, by EN 1992-1-1."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.catalogues import EN_REBAR, look_up
from rockcheck_plugins.concrete import _en_cracks as cracks
from rockcheck_plugins.concrete import _en_formulas as code
from rockcheck_plugins.concrete import _en_shear as shear
from rockcheck_plugins.concrete._bars import (
    Bars,
    differ,
    faces,
    far_and_near,
    least_depth,
    stirrup_ratio,
)
from rockcheck_plugins.concrete._en_fields import En1992ConcreteInputs, En1992ConcreteResults
from rockcheck_plugins.concrete._nodes import Nodes, governing, nodes_of
from rockcheck_plugins.concrete._section import KILO

Found = dict[str, Any]
# A check's measure and its neutral axis at each node, and whether the inner bars are the far ones.
Bent = tuple[Column, Column, Flags]


def reinforced_strip(
    inputs: En1992ConcreteInputs, h: Column, far: Bars, near: Bars
) -> code.Reinforced:
    return code.Reinforced(
        h=h,
        a=far.depth,
        area=far.area,
        near_a=near.depth,
        near_area=near.area,
        fcd=inputs.lining_cylinder_strength[:, None] / code.CONCRETE_FACTOR,
        fyd=inputs.rebar_strength[:, None] / code.STEEL_FACTOR,
        modulus=inputs.rebar_modulus[:, None],
    )


@attrs.frozen
class _Lining:
    """Everything has a row for each lining, and one column or one for each node."""

    inputs: En1992ConcreteInputs
    nodes: Nodes
    inner: Bars
    outer: Bars
    reinforced: Flags

    @property
    def fck(self) -> Column:
        return self.inputs.lining_cylinder_strength[:, None]

    def design(self, curve: Column) -> Column:
        """In MN."""
        return self.inputs.load_factor[:, None] / KILO * curve

    def strip(self, inner_is_far: Flags) -> code.Reinforced:
        bars = far_and_near(self.inner, self.outer, inner_is_far)
        return reinforced_strip(self.inputs, self.nodes.thickness, *bars)


def solve(inputs: En1992ConcreteInputs) -> En1992ConcreteResults:
    inner, outer = faces(inputs)
    thickest = np.fmax(inputs.lining_thickness, inputs.invert_thickness)
    reinforced = inputs.rebar_diameter > 0
    for bars in (inner, outer):
        d, fck = thickest - bars.depth[:, 0], inputs.lining_cylinder_strength
        reinforced &= bars.area[:, 0] >= code.least_steel(d, fck, inputs.rebar_strength)
    lining = _Lining(inputs, nodes_of(inputs, inputs.node_shear), inner, outer, reinforced[:, None])
    return En1992ConcreteResults(
        counts_as_reinforced=reinforced, **_bending(lining), **_shear(lining), **_cracks(lining)
    )


def _at(chosen: Flags, columns: Column | Flags) -> Any:
    return np.broadcast_to(columns, chosen.shape)[chosen]


def _strip_at(chosen: Flags, strip: code.Reinforced) -> code.Reinforced:
    return code.Reinforced(*(_at(chosen, part) for part in attrs.astuple(strip)))


def _worse_way(
    lining: _Lining, bend: Callable[[_Lining, Flags, Flags], Bent], chosen: Flags, also_back: Flags
) -> Bent:
    """Bent as the moment goes. Unequal bars are bent the other way too, where `also_back`."""
    inner_is_far = lining.nodes.moment >= 0
    first = bend(lining, inner_is_far, chosen)
    also_back = also_back & chosen & differ(lining.inner, lining.outer)
    if not also_back.any():
        return first
    back = bend(lining, ~inner_is_far, also_back)
    measure, depth, face = (
        np.where(back[0] > first[0], b, a) for a, b in zip(first, back, strict=True)
    )
    return measure, depth, face


def _governing(lining: _Lining, check: str, name: str, depth_name: str, bent: Bent) -> Found:
    faces = bent[2].astype(float)
    worst, found = governing(lining.nodes, check, bent[0], depth=bent[1], face=faces)
    depth, face = found.pop("depth"), found.pop("face")
    given = ~np.isnan(
        np.fmax(lining.inputs.outer_rebar_diameter, lining.inputs.outer_rebar_spacing)
    )
    faces = np.where(given & ~np.isnan(depth), np.where(face == 1, "inner", "outer"), "")
    return {name: worst, depth_name: depth, f"{check}_face": faces.astype(object), **found}


def _bending(lining: _Lining) -> Found:
    nodes = lining.nodes
    moment, thrust = lining.design(np.abs(nodes.moment)), lining.design(nodes.thrust)
    plain = code.plain_resistance(moment / thrust, nodes.thickness, lining.fck)
    chosen = lining.reinforced & ~np.isnan(thrust)
    # The least eccentricity may lie on either side.
    central = moment < code.least_moment(thrust, nodes.thickness)
    utilisation, depth, face = _worse_way(lining, _at_failure, chosen, central)
    utilisation = np.where(chosen, utilisation, np.where(thrust <= 0, np.inf, thrust / plain))
    bent = utilisation, depth, face
    return _governing(lining, "utilisation", "section_utilisation", "neutral_axis_depth", bent)


def _at_failure(lining: _Lining, inner_is_far: Flags, chosen: Flags) -> Bent:
    nodes = lining.nodes
    thrust, h = lining.design(nodes.thrust)[chosen], _at(chosen, nodes.thickness)
    moment = np.maximum(lining.design(np.abs(nodes.moment))[chosen], code.least_moment(thrust, h))
    strip = _strip_at(chosen, lining.strip(inner_is_far))
    unequal = _at(chosen, differ(lining.inner, lining.outer))
    if unequal.any():
        back = unequal & code.fails_the_other_way(moment, thrust, strip)
        inner_is_far, moment = inner_is_far.copy(), np.where(back, -moment, moment)
        inner_is_far[chosen] ^= back
        strip = _strip_at(chosen, lining.strip(inner_is_far))
    utilisation, depth = np.full((2, *chosen.shape), np.nan)
    depth[chosen] = code.neutral_axis(moment, thrust, strip)
    most_thrust, most_moment = code.resistance(depth[chosen], strip)
    ratio = np.hypot(moment, thrust * h) / np.hypot(most_moment, most_thrust * h)
    # A node with no answer must not be passed over as one that does not matter.
    utilisation[chosen] = np.where(np.isnan(ratio), np.inf, ratio)
    return utilisation, depth, inner_is_far


def _shear(lining: _Lining) -> Found:
    inputs, nodes, fck = lining.inputs, lining.nodes, lining.fck
    acting = np.abs(nodes.shear)
    force, moment, thrust = map(lining.design, (acting, nodes.moment, nodes.thrust))
    strip = lining.strip(nodes.moment >= 0)
    resistance = np.where(
        lining.reinforced,
        shear.reinforced_resistance(thrust, fck, strip),
        shear.plain_resistance(moment, thrust, strip.h, fck),
    )
    ratio, fywk = stirrup_ratio(inputs), look_up(EN_REBAR, inputs.stirrup_grade, "strength")
    spacings = inputs.stirrup_spacing, inputs.stirrup_pitch
    count = shear.links_count(ratio, *spacings, least_depth(inputs), fck[:, 0], fywk)
    fywk = np.where(count & lining.reinforced[:, 0], fywk, np.nan)
    if count.any():
        linked = shear.linked_resistance(thrust, fck, strip, ratio[:, None], fywk[:, None])
        resistance = np.fmax(resistance, linked)
    utilisation = np.where(force == 0, 0, force / resistance)
    worst, found = governing(nodes, "sheared", utilisation, sheared_force=acting)
    return {"shear_utilisation": worst, "stirrup_strength": fywk, **found}


def _cracks(lining: _Lining) -> Found:
    nodes = lining.nodes
    cracked = lining.reinforced & cracks.is_cracked(
        nodes.moment / KILO, nodes.thrust / KILO, nodes.thickness, lining.fck
    )
    # In tension both faces may crack.
    bent = _worse_way(lining, _cracked, cracked, nodes.thrust < 0)
    found = _governing(lining, "crack", "crack_width", "crack_axis_depth", bent)
    uncracked = lining.reinforced[:, 0] & ~cracked.any(axis=1)
    return found | {"crack_width": np.where(uncracked, 0, found["crack_width"])}


def _cracked(lining: _Lining, inner_is_far: Flags, chosen: Flags) -> Bent:
    far, _ = far_and_near(lining.inner, lining.outer, inner_is_far)
    nodes = cracks.CrackedNodes(
        moment=np.where(inner_is_far, lining.nodes.moment, -lining.nodes.moment)[chosen] / KILO,
        thrust=lining.nodes.thrust[chosen] / KILO,
        strip=_strip_at(chosen, lining.strip(inner_is_far)),
        fck=_at(chosen, lining.fck),
        diameter=_at(chosen, far.diameter),
        spacing=_at(chosen, far.spacing),
    )
    depth, width = np.full((2, *chosen.shape), np.nan)
    depth[chosen] = cracks.compressed_depth(nodes)
    width[chosen] = KILO * cracks.crack_width(nodes, depth[chosen])
    return width, depth, inner_is_far
