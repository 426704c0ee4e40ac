"""From all the wedges that were tried to each section's results and its list of wedges."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from rockcheck import Column
from rockcheck_plugins.wedge import _fields
from rockcheck_plugins.wedge._search import Search, Wedges, is_in_floor, taken
from rockcheck_plugins.wedge._wall import Indices, Wall


def results_of(
    search: Search, walls: Sequence[Wall], first_set: Indices
) -> Iterator[dict[str, Any]]:
    """For each section. Its list has the largest wedge of each pyramid, and any worse one."""
    largest, tried, error = search.run()
    pyramids = search.pyramids
    counts, floor = search.counts(tried), is_in_floor(tried.block)
    worst = _worst_of_each(tried, 2 * tried.block.pyramid + floor, np.flatnonzero(counts))
    # The largest come first in `tried`.
    listed = np.union1d(
        np.arange(largest.weight.size), worst[np.isfinite(tried.hold.factor[worst])]
    )
    section = pyramids.section[tried.block.pyramid]
    small = np.full(len(walls), np.inf)
    np.minimum.at(small, section[~counts & ~floor], tried.hold.factor[~counts & ~floor])

    wedges, counts, floor, section = (
        taken(tried, listed),
        counts[listed],
        floor[listed],
        section[listed],
    )
    table = _list(search, wedges, first_set[section])
    table["wedges_largest"] = np.asarray(listed < largest.weight.size, float)
    forces = _forces(wedges) | {
        "worst_wedge_place": np.take(_fields.PLACE_NAMES, table["wedges_place"].astype(int) - 1),
        "worst_wedge_mode": np.take(_fields.MODE_NAMES, table["wedges_mode"].astype(int)),
    }
    factor, block = wedges.hold.factor, wedges.block
    keys = [table[f"wedges_{key}"] for key in ("pyramid", "third_set", "second_set", "first_set")]
    order = np.lexsort([*keys, -wedges.weight.round(3), factor.round(6), section])
    for number, wall in enumerate(walls):
        rows = order[section[order] == number]
        if floor[rows].all():
            yield {"wedge_search": _fields.NO_WEDGE}
            continue
        moving = rows[np.isfinite(factor[rows])]
        overhead = moving[counts[moving] & ~floor[moving]]
        loose = rows[table["wedges_unsupported_factor"][rows] < 1]
        biggest = loose[np.argsort(block.volume[loose])[-1:]]
        yield {
            "wedge_search": _fields.ANSWERED,
            "wedge_factor": factor[overhead[0]] if overhead.size else np.inf,
            "wedge_search_error": error[pyramids.section == number].max(),
            "small_wedge_factor": small[number],
            "floor_wedge_factor": factor[rows[floor[rows] & counts[rows]]].min(initial=np.inf),
            "wedge_volume": block.volume[biggest].sum(),
            "wedge_height": block.height[biggest].sum(),
            "wedge_reach": block.height[moving].max(initial=0),
            "wedge_rise": (block.apex.imag[moving] - wall.corners.imag.max()).max(initial=0),
            **{name: column[overhead[0]] for name, column in forces.items() if overhead.size},
            **{name: column[rows] for name, column in table.items()},
        }


def _worst_of_each(tried: Wedges, group: Indices, rows: Indices) -> Indices:
    """Of equal factors, the heaviest, and then the first."""
    keys = [-tried.weight[rows].round(3), tried.hold.factor[rows].round(6), group[rows]]
    rows = rows[np.lexsort(keys)]
    return np.asarray(rows[np.unique(group[rows], return_index=True)[1]])


def _list(search: Search, wedges: Wedges, first_set: Indices) -> dict[str, Column]:
    block, motion = wedges.block, wedges.motion
    joint, side = search.pyramids.joint[block.pyramid], search.pyramids.side[block.pyramid]
    order = np.argsort(joint, axis=1)
    first, second, third = (np.sort(joint, axis=1) - first_set[:, None] + 1).T
    wet = (search.setting.water[block.pyramid] > 0).any(axis=1)
    sinks = (motion.direction * search.setting.down[block.pyramid]).sum(axis=1) > np.sqrt(0.5)
    touching = motion.contact.sum(axis=1)
    overhead = block.face.imag > np.abs(block.face.real)
    table = {
        "first_set": first,
        "second_set": second,
        "third_set": third,
        "pyramid": np.take_along_axis(side < 0, order, axis=1) @ [100, 10, 1],
        "place": np.select(
            [is_in_floor(block), overhead, block.face.real > 0],
            [_fields.FLOOR, _fields.ROOF, _fields.RIGHT_WALL],
            _fields.LEFT_WALL,
        ),
        "mode": np.select(
            [motion.driving == 0, touching == 2, touching == 1, wet & ~sinks],
            [_fields.STABLE, _fields.SLIDES_ON_TWO, _fields.SLIDES_ON_ONE, _fields.LIFTS],
            _fields.FALLS,
        ),
        "volume": block.volume,
        "weight": wedges.weight,
        "height": block.height,
        "bolts": wedges.hold.bolts,
        "unsupported_factor": wedges.unsupported_factor,
        "factor": wedges.hold.factor,
        "apex_x": block.apex.real,
        "apex_y": block.apex.imag,
        "from": block.start,
        "to": block.end,
    }
    return {f"wedges_{name}": np.asarray(column, float) for name, column in table.items()}


def _forces(wedges: Wedges) -> dict[str, Column]:
    motion, passive = wedges.motion, wedges.hold.passive
    against, along, joints = motion.resistances(np.column_stack([passive, 0 * passive]))
    return {
        "worst_wedge_weight": wedges.weight,
        "worst_wedge_bolts": wedges.hold.bolts,
        "wedge_active_force": np.linalg.norm(motion.active, axis=1),
        "wedge_driving_force": motion.driving,
        "wedge_support_against": against[:, 0] + 0.0,
        "wedge_support_along": along[:, 0] + 0.0,
        "wedge_joint_resistance": joints[:, 1],
        "wedge_supported_resistance": joints[:, 0],
    }
