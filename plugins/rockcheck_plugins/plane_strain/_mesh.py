"""Half a ring of 8-node elements around any outline.

A polar grid around a circle is mapped conformally onto the rock around the outline. Its lines
then meet at right angles and never cross, and the elements are smallest at the corners.
"""

from itertools import pairwise
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column, Flags
from rockcheck_plugins.plane_strain._outline import corners, lengths_along, points_at

_AROUND = 24
# Each ring's thickness, in ln(distance/radius). Fine rings reach 12 radii, and coarse ones 400.
_FINE_RINGS = np.append(np.geomspace(0.02, 0.1, 12), np.geomspace(0.1, 0.16, 15))
_COARSE_RINGS = np.geomspace(0.25, 0.8, 7)
_RING_EDGES = np.cumsum([0, *_FINE_RINGS, *_COARSE_RINGS])
_PANELS = 240
_HARMONICS = 1024

# An element's nodes, as steps (around, outward) from its centre: the corners, then the sides.
NODE_STEPS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])


class Fineness(NamedTuple):
    """Into how many parts each element is cut, `around` and `outward`.

    Before that, elements are halved to catch the narrow lobes of yield that start at corners:
    in width, within each of `halved_at_corners` usual elements of one; and in thickness, in the
    first `halved_rings`.
    """

    around: int = 1
    outward: int = 1
    halved_at_corners: tuple[int, ...] = (2,)
    halved_rings: int = 0


@attrs.frozen(eq=False)
class Mesh:
    """Nodes and elements are numbered ring by ring, from the far edge in to the wall.

    `grid` holds the node numbers by row and spoke, with two rows and two spokes to an element.
    `radii` are the rows' radii in the polar grid, where the wall's is 1.
    """

    nodes: Column
    elements: NDArray[np.intp]
    grid: NDArray[np.intp]
    radii: Column

    @property
    def rings(self) -> int:
        return len(self.grid) // 2

    @property
    def fine_rings(self) -> int:
        return int((np.log(self.radii[1::2]) < _FINE_RINGS.sum()).sum())

    @property
    def around(self) -> int:
        return len(self.grid[0]) // 2

    @property
    def wall(self) -> Column:
        return np.asarray(self.nodes[self.grid[-1]])


def mesh_around(outline: Column, fineness: Fineness) -> Mesh:
    """The mesh around an outline of unit size."""
    # Elements much smaller than the map's panels would turn inside out at a corner.
    panels = _PANELS * fineness.around * len(fineness.halved_at_corners)
    lengths, angles = _angles_on_circle(outline, panels)
    sides = _spokes(np.interp(corners(outline), lengths, angles), fineness.halved_at_corners)
    spokes = _divided(sides, 2 * fineness.around)
    edges = _halved(_RING_EDGES, np.arange(len(_RING_EDGES) - 1) < fineness.halved_rings)
    radii = _divided(np.exp(_divided(edges, fineness.outward)), 2)[::-1]

    def wall_at(at: Column) -> Column:
        return points_at(outline, np.interp(at, angles, lengths))

    grid = _mapped(wall_at(np.linspace(0, np.pi, _HARMONICS + 1)), radii, spokes)
    grid[-1] = wall_at(spokes)
    grid[:, [0, -1], 0] = 0
    return _numbered(grid, radii)


def _angles_on_circle(outline: Column, panels: int) -> tuple[Column, Column]:
    """Distances along the outline, and the angles on the circle that map onto them.

    The angle grows as the charge does on a conductor of this shape (Symm's equation).
    """
    lengths = np.linspace(0, lengths_along(outline)[-1], panels + 1)
    x, y = points_at(outline, _middles(lengths)).T
    direct, mirrored = (np.hypot(x[:, None] - side * x, y[:, None] - y) for side in (1, -1))
    np.fill_diagonal(direct, lengths[1] / (2 * np.pi))
    # Measured against the whole length, no potential is zero.
    potentials = np.log(direct * mirrored / (4 * lengths[-1]) ** 2)
    charges = np.abs(np.linalg.solve(potentials, np.ones(panels)))
    return lengths, np.pi * np.append(0, np.cumsum(charges)) / charges.sum()


def _spokes(corner_angles: Column, reaches: tuple[int, ...]) -> Column:
    """The angles of the elements' sides: evenly spread, but closer at each corner."""
    step = np.pi / _AROUND
    breaks = [0.0]
    for angle in corner_angles:
        if breaks[-1] + step / 4 < angle < np.pi - step / 4:
            breaks.append(angle)
    stretches = [
        np.linspace(start, end, max(1, round((end - start) / step)), endpoint=False)
        for start, end in pairwise([*breaks, np.pi])
    ]
    sides = np.append(np.concatenate(stretches), np.pi)
    for reach in reaches:
        to_corner = np.abs(_middles(sides)[:, None] - corner_angles).min(axis=1, initial=np.inf)
        sides = _halved(sides, to_corner < reach * step)
    return sides


def _middles(edges: Column) -> Column:
    return (edges[1:] + edges[:-1]) / 2


def _halved(edges: Column, which: Flags) -> Column:
    return np.sort(np.append(edges, _middles(edges)[which]))


def _divided(edges: Column, parts: int) -> Column:
    count = len(edges)
    return np.asarray(np.interp(np.arange(parts * (count - 1) + 1) / parts, range(count), edges))


def _mapped(wall: Column, radii: Column, angles: Column) -> Column:
    """The images (radius, angle, xy) of a polar grid, from those of even steps on the circle."""
    half = wall[:, 1] + 1j * wall[:, 0]
    whole = np.concatenate([half, half[-2:0:-1].conj()])
    orders = np.fft.fftfreq(len(whole), 1 / len(whole))
    # The first harmonic is the circle itself, and grows outward. The others die away.
    growth = radii[:, None] ** np.where(orders == 1, 1, -np.abs(orders))
    images = (growth * np.fft.fft(whole).real / len(whole)) @ np.exp(1j * np.outer(orders, angles))
    return np.stack([images.imag, images.real], axis=-1)


def _numbered(grid: Column, radii: Column) -> Mesh:
    """The mesh whose elements are three points of the grid wide, less the middle one."""
    is_node = np.ones(grid.shape[:2], bool)
    is_node[1::2, 1::2] = False
    numbers = np.cumsum(is_node).reshape(is_node.shape) - 1
    rows, columns = np.nonzero(~is_node)
    return Mesh(
        nodes=grid[is_node],
        elements=numbers[rows[:, None] - NODE_STEPS[:, 1], columns[:, None] + NODE_STEPS[:, 0]],
        grid=numbers,
        radii=radii,
    )
