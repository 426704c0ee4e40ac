"""The smallest extent of yield that the support pressure holds.

The pressure needed falls as the yielded zone grows, and may rise again once seepage drags the
broken rock in. So the first crossing is bracketed from the wall outward, never from the ends.
"""

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins._mechanics.roots import find_root
from rockcheck_plugins.seepage._zones import LOG_FAR, Zones

_STATIONS = np.array([0, 0.3, 0.6, 0.9, 1.3, 1.8, 2.3, 2.8, 3.15, LOG_FAR])
_GOLDEN = (5**0.5 - 1) / 2
_GOLDEN_STEPS = 28
_ROUNDING = 1e-14


def first_extent(zones: Zones, at_wall: Column) -> Column:
    """ln(Rp/r) of rock that yields, with the shortfall `at_wall`; infinite where nothing holds."""
    size = len(at_wall)
    near, far, at_near, at_far = np.zeros(size), np.zeros(size), at_wall.copy(), np.zeros(size)
    lowest, lowest_station = at_wall, np.zeros(size, dtype=np.intp)
    rows, searching = np.arange(size), zones
    for index, station in enumerate(_STATIONS[1:], start=1):
        shortfall = searching.shortfall(station)
        far[rows], at_far[rows] = station, shortfall
        lowest_station = np.where(shortfall < lowest, index, lowest_station)
        kept = np.flatnonzero(~_holds(searching, shortfall))
        lowest, lowest_station = np.minimum(lowest, shortfall)[kept], lowest_station[kept]
        rows, searching = rows[kept], take(searching, kept)
        if not rows.size:
            break
        near[rows], at_near[rows] = station, shortfall[kept]
    else:
        # Close to collapse, the curve dips below the support pressure between two stations.
        near[rows] = _STATIONS[np.maximum(lowest_station - 1, 0)]
        beyond = _STATIONS[np.minimum(lowest_station + 1, len(_STATIONS) - 1)]
        far[rows] = _lowest_between(searching, near[rows], beyond)
        at_near[rows], at_far[rows] = (
            searching.shortfall(near[rows]),
            searching.shortfall(far[rows]),
        )

    extent = np.where(np.isnan(at_far), np.nan, np.inf)
    found = np.flatnonzero(_holds(zones, at_far))
    # A root that falls on a station may have left it a shortfall just under zero.
    values = np.maximum(at_near[found], np.finfo(float).tiny), at_far[found]
    extent[found] = find_root(
        Zones.shortfall, take(zones, found), (near[found], far[found]), values
    )
    return extent


def _holds(zones: Zones, shortfall: Column) -> Flags:
    """Whether the shortfall is below zero by more than rounding.

    In unsupported rock with no cohesion it tends to zero without ever crossing it.
    """
    return shortfall < -_ROUNDING * zones.p_far


def _lowest_between(zones: Zones, start: Column, end: Column) -> Column:
    """Where the shortfall is least, by golden-section search."""
    best = start + _GOLDEN * (end - start)
    least = zones.shortfall(best)
    for _ in range(_GOLDEN_STEPS):
        # `start` is always the end farther from `best`, whichever side that is.
        trial = start + _GOLDEN * (best - start)
        value = zones.shortfall(trial)
        better = value < least
        start, end = np.where(better, start, end), np.where(better, best, trial)
        best, least = np.where(better, trial, best), np.minimum(value, least)
    return best
