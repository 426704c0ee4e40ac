"""The sets of loads that one lining is solved under, and the worst of what they do to it.

No one set is the worst. Water adds thrust, which can help. So does more cover, in a stretch whose
cover varies. The curves keep the nodes of every state, for a concrete code to judge.
"""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from rockcheck import Column
from rockcheck_plugins.lining._frame import Strip

Found = dict[str, Column]

_GREATEST = "max_moment", "max_thrust", "max_bearing_pressure", "lining_distortion"


def at_each_cover(load: Column, stretch: Column) -> Column:
    """A row for each section: its load, then the loads at the other covers of its stretch.

    A design case factors the first alone, so the others follow it in proportion.
    """
    first = stretch[:, :1]
    factor = np.divide(load[:, None], first, out=np.ones_like(first), where=first > 0)
    return np.hstack([load[:, None], factor * stretch[:, 1:]])


def states(strip: Strip, covers: int) -> Iterator[Strip]:
    """Each cover dry, then each wet. The rock loads of `strip` have a column for each cover."""
    dry = np.zeros_like(strip.water)
    for water in (dry, strip.water) if strip.water.any() else (dry,):
        for cover in range(covers):
            yield attrs.evolve(
                strip,
                roof=strip.roof[:, [cover]],
                side_top=strip.side_top[:, [cover]],
                side_bottom=strip.side_bottom[:, [cover]],
                water=water,
            )


def worst_of(found: Sequence[Found]) -> Found:
    """The extremes of all the states. The sum of the loads stays that of the first."""
    if len(found) == 1:
        return found[0]
    every = {name: np.stack([state[name] for state in found], axis=1) for name in found[0]}
    rows = np.arange(len(every["max_moment"]))
    worst = found[0] | {n: v.reshape(rows.size, -1) for n, v in every.items() if v.ndim == 3}
    worst |= {name: every[name].max(axis=1) for name in _GREATEST}
    worst["min_moment"] = every["min_moment"].min(axis=1)

    def take_where_greatest(measure: Column, *names: str) -> None:
        worst.update({name: every[name][rows, measure.argmax(axis=1)] for name in names})

    take_where_greatest(np.abs(every["crown_moment"]), "crown_moment", "crown_thrust")
    take_where_greatest(np.abs(every["crown_deflection"]), "crown_deflection")
    if "foot_force" in every:
        # A foot that pulls is worse than any pressure.
        pressure = np.where(every["foot_force"] < 0, np.inf, every["foot_pressure"])
        take_where_greatest(pressure, "foot_force", "foot_moment", "foot_pressure")
    return worst
