"""Every removable wedge of each section, and the worst of them."""

import itertools
from collections.abc import Iterator
from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Quantity
from rockcheck_plugins.wedge import _fields
from rockcheck_plugins.wedge._fields import WedgeInputs, WedgeResults
from rockcheck_plugins.wedge._joints import of_each_set, sets_of
from rockcheck_plugins.wedge._pyramids import prism_angles, removable, upward_normals
from rockcheck_plugins.wedge._results import results_of
from rockcheck_plugins.wedge._search import Search, Setting
from rockcheck_plugins.wedge._wall import Indices, Wall, wall_of

SHOTCRETE_UNIT_WEIGHT = 24.0  # kN/m³
_KILO = 1000.0
_TRIPLES_AT_ONCE = 160


@attrs.frozen(eq=False)
class _Section:
    """`sets` has a row for each: its normal, tan φ, cohesion, water pressure and longest trace."""

    row: int
    wall: Wall
    sets: Column
    triples: Indices


def solve(given: WedgeInputs) -> WedgeResults:
    size = given.span.size
    found: list[dict[str, Any]] = [{} for _ in range(size)]
    for sections in _batches(given, found):
        search, first_set = _search(given, sections)
        walls = [one.wall for one in sections]
        for one, results in zip(sections, results_of(search, walls, first_set), strict=True):
            found[one.row] |= results

    def column(field: "attrs.Attribute[Any]") -> Any:
        kind = Quantity.of(field).kind
        if kind == "curve":
            return [one.get(field.name, [np.nan]) for one in found] or np.empty((0, 1))
        return np.array([one.get(field.name, "" if kind == "text" else np.nan) for one in found])

    return WedgeResults(**{field.name: column(field) for field in attrs.fields(WedgeResults)})


def _batches(given: WedgeInputs, found: list[dict[str, Any]]) -> Iterator[list[_Section]]:
    """The sections that can be searched. What needs no search goes straight into `found`."""
    batch: list[_Section] = []
    layers = given.lining_thickness, given.reserved_deformation, given.shotcrete_thickness
    sizes = np.column_stack([given.span, given.height, *layers]).tolist()
    for row, joints in enumerate(given.joints):
        wall = wall_of(given.shape[row], *sizes[row])
        friction = of_each_set(joints, "friction_angle", given.joint_friction_angle[row])
        if wall is None:
            found[row]["wedge_search"] = _fields.NO_OUTLINE
        elif len(sets_of(joints)) < 3:
            found[row]["wedge_search"] = _fields.FEW_SETS
        elif np.isnan(friction).any():
            found[row]["wedge_search"] = _fields.NO_FRICTION
        else:
            dip, direction = of_each_set(joints, "dip"), of_each_set(joints, "dip_direction")
            normals = upward_normals(
                dip, direction, given.tunnel_trend[row], given.tunnel_plunge[row]
            )
            trace = of_each_set(joints, "trace_length", given.joint_trace_length[row])
            sets = [
                normals,
                np.tan(np.radians(friction)),
                _KILO * of_each_set(joints, "cohesion", given.joint_cohesion[row]),
                _KILO * of_each_set(joints, "water_pressure", given.joint_water_pressure[row]),
                np.where(np.isnan(trace), np.inf, trace),
            ]
            triples = np.array(list(itertools.combinations(range(dip.size), 3)))
            from_a_line, from_the_axis = prism_angles(normals[triples])
            found[row] = {
                "flattest_dip": dip.min(),
                "prism_angle": min(from_a_line.min(), from_the_axis.min()),
                "joint_spread": from_a_line.max(),
            }
            batch.append(_Section(row, wall, np.column_stack(sets), triples))
        if sum(len(one.triples) for one in batch) >= _TRIPLES_AT_ONCE:
            yield batch
            batch = []
    if batch:
        yield batch


def _search(given: WedgeInputs, sections: list[_Section]) -> tuple[Search, Indices]:
    """And for each section, the row of its first set among all the sets."""
    sets = np.concatenate([one.sets for one in sections])
    first_set = np.cumsum([0, *(len(one.sets) for one in sections[:-1])])
    section = np.repeat(np.arange(len(sections)), [len(one.triples) for one in sections])
    triples = np.concatenate([one.triples for one in sections]) + first_set[section, None]
    pyramids = removable(sets[:, :3], triples, section, [one.wall for one in sections])

    rows = np.array([one.row for one in sections])[pyramids.section]
    friction, cohesion, water, trace = (sets[pyramids.joint, n] for n in range(3, 7))
    plunge = np.radians(given.tunnel_plunge[rows])
    thickness = np.nan_to_num(given.shotcrete_thickness[rows])
    reach = (given.bolt_length - given.bolt_anchorage)[rows]
    spacing, capacity = given.bolt_spacing[rows], _KILO * given.bolt_capacity[rows]
    bolted = (reach > 0) & (spacing > 0) & (capacity > 0)
    setting = Setting(
        down=np.column_stack([np.zeros(rows.size), -np.cos(plunge), np.sin(plunge)]),
        unit_weight=given.unit_weight[rows],
        friction=friction,
        cohesion=cohesion,
        water=water,
        longest_trace=trace,
        shotcrete_weight=SHOTCRETE_UNIT_WEIGHT * thickness,
        shotcrete_shear=_KILO * np.nan_to_num(given.shotcrete_shear_strength[rows]) * thickness,
        spacing=spacing,
        lesser_spacing=np.fmin(given.bolt_lesser_spacing[rows], spacing),
        reach=np.where(bolted, reach, 0),
        capacity=capacity,
        least_weight=np.where(bolted, given.small_wedge_weight[rows], 0),
    )
    return Search(pyramids, setting), first_set
