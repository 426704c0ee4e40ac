"""The elastic rock as 8-node elements with 2 × 2 points, assembled and factorised.

A stress is (mean, half difference, shear): (σx + σy)/2, (σx − σy)/2 and τ, compression positive.
A strain is (εx + εy, εx − εy, γ). The shear modulus is 1, so displacements are G times the real.
"""

import attrs
import numpy as np
from numpy.typing import NDArray

from rockcheck import Column
from rockcheck_plugins.plane_strain._mesh import NODE_STEPS, Mesh

GAUSS = np.array([-1.0, 1.0]) / np.sqrt(3)
POINTS_PER_ELEMENT = 4


class Unmeshable(ValueError):
    """The outline is so intricate that an element is inside out."""


def uniform(vertical: float, horizontal: float) -> Column:
    """Vertical and horizontal principal stresses, as the stress of every point."""
    return np.array([[(horizontal + vertical) / 2], [(horizontal - vertical) / 2], [0]])


def _shape_functions(around: complex, outward: complex) -> NDArray[np.complex128]:
    """The weight of each of an element's nodes at a place in it, from −1 to 1 each way."""
    a, o = NODE_STEPS.T
    corner = (1 + a * around) * (1 + o * outward) * (a * around + o * outward - 1) / 4
    side = (1 + a * around - (o * around) ** 2) * (1 + o * outward - (a * outward) ** 2) / 2
    return np.asarray(np.where(a * o != 0, corner, side), dtype=complex)


def _slopes(around: float, outward: float) -> Column:
    """The derivatives of the shape functions, by a complex step, which is exact."""
    step = 1e-30
    stepped = (
        _shape_functions(around + step * 1j, outward),
        _shape_functions(around, outward + step * 1j),
    )
    return np.asarray(np.imag(stepped) / step)


_PLACES = [(around, outward) for outward in GAUSS[::-1] for around in GAUSS]
_WEIGHTS = np.array([_shape_functions(*place).real for place in _PLACES])
_SLOPES = np.array([_slopes(*place) for place in _PLACES])


@attrs.frozen(eq=False)
class ElasticRock:
    """All that sections of one shape and Poisson's ratio share.

    Each method works on as many rings next to the wall as its argument covers. That is exact
    while no load acts further out: the far rock is numbered first, so the last columns of the
    Cholesky factor L are the factor of the near rock with the far rock's stiffness condensed in.
    """

    mesh: Mesh
    moduli: Column
    points: Column
    areas: Column
    freedoms: NDArray[np.intp]
    strain_matrices: Column
    factor: Column

    def load_of(self, forces: Column) -> Column:
        """Nodal forces as a load: L⁻¹f, whose square is twice the energy that they store."""
        from scipy.linalg.blas import dtbsv

        return np.asarray(dtbsv(*self._near(forces), lower=1))

    def forces_of(self, load: Column) -> Column:
        """The nodal forces (x, y of each node in turn) of a load."""
        from scipy.linalg.blas import dtbmv

        return np.asarray(dtbmv(*self._near(load), lower=1))

    def displacements(self, load: Column) -> Column:
        """The nodes' displacements under a load."""
        from scipy.linalg.blas import dtbsv

        return np.asarray(dtbsv(*self._near(load), lower=1, trans=1))

    def _near(self, vector: Column) -> tuple[int, Column, Column]:
        return len(self.factor) - 1, self.factor[:, -len(vector) :], vector

    @property
    def points_per_ring(self) -> int:
        return POINTS_PER_ELEMENT * self.mesh.around

    def freedoms_within(self, rings: int) -> int:
        """How many displacements the nodes of so many rings next to the wall have."""
        return self.mesh.nodes.size - 2 * int(self.mesh.grid[-1 - 2 * rings, 0])

    def stresses(self, displacements: Column, rings: int) -> Column:
        """The elastic stresses (3, point) that displacements cause."""
        near = slice(-rings * self.mesh.around, None)
        strains = self.strain_matrices[near] @ displacements[self.freedoms[near], None]
        return np.asarray(self.moduli[:, None] * strains.reshape(-1, 3).T)

    def holding_forces(self, stresses: Column) -> Column:
        """The nodal forces that hold stresses (3, point) in equilibrium."""
        count = stresses.shape[1]
        near = slice(-count // POINTS_PER_ELEMENT, None)
        weighted = (stresses * self.areas[-count:]).T.reshape(-1, 1, 3 * POINTS_PER_ELEMENT)
        freedoms = self.freedoms[near]
        by_element = weighted @ self.strain_matrices[near]
        return np.asarray(np.bincount((freedoms - freedoms[0].min()).ravel(), by_element.ravel()))


def elastic_rock(mesh: Mesh, poisson: float) -> ElasticRock:
    """The rock slides on the axis, and its far edge keeps the in-situ stress.

    A fixed edge would stiffen rock that is nearly incompressible, so only one far node is held.
    """
    from scipy.linalg import cholesky_banded

    size = mesh.nodes.size
    freedoms = (2 * mesh.elements[:, :, None] + np.arange(2)).reshape(-1, 16)
    held = np.zeros(size, bool)
    held[2 * mesh.grid[:, [0, -1]]] = True
    held[2 * np.argmax(mesh.nodes[:, 0]) + 1] = True
    matrices, areas = _strain_matrices(mesh)
    matrices *= ~held[freedoms][:, None, :]
    moduli = np.array([1 / (1 - 2 * poisson), 1, 1])
    weights = (areas[:, :, None] * moduli).reshape(len(areas), -1, 1)
    band = _assembled(matrices.transpose(0, 2, 1) @ (weights * matrices), freedoms, size)
    band[0, held] = 1
    return ElasticRock(
        mesh=mesh,
        moduli=moduli,
        points=(_WEIGHTS @ mesh.nodes[mesh.elements]).reshape(-1, 2),
        areas=areas.ravel(),
        freedoms=freedoms - size,  # counted from the end, to suit any number of rings
        strain_matrices=matrices,
        factor=cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False),
    )


def _strain_matrices(mesh: Mesh) -> tuple[Column, Column]:
    """Each element's strains per unit of its displacements, and the area of each of its points."""
    jacobians = _SLOPES @ mesh.nodes[mesh.elements][:, None]
    areas = np.linalg.det(jacobians)
    if not (areas > 0).all():
        raise Unmeshable
    by_x, by_y = np.moveaxis(np.linalg.inv(jacobians) @ _SLOPES, 2, 0)
    rows = [np.stack(pair, axis=-1) for pair in ((by_x, by_y), (by_x, -by_y), (by_y, by_x))]
    return -np.stack(rows, axis=2).reshape(len(areas), -1, 16), areas


def _assembled(stiffnesses: Column, freedoms: NDArray[np.intp], size: int) -> Column:
    """The sum of the elements' stiffness matrices, as LAPACK's lower band."""
    rows, columns = np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None, :])
    lower = rows >= columns
    below = (rows - columns)[lower]
    width = below.max() + 1
    sums = np.bincount(columns[lower] * width + below, stiffnesses[lower], size * width)
    return np.asarray(sums.reshape(size, width).T)
