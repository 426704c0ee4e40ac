"""A second frame solver, which shares no code or method with the product.

It models both halves with dense, rotated element matrices. It finds the contact with no trial
and error, as the gaps behind the springs that minimise the energy (non-negative least squares).
"""

import numpy as np
from scipy.linalg import block_diag, solve_triangular
from scipy.optimize import nnls


def _local_stiffness(length, ea, ei):
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], float)
    lengths = np.array([1, length, 1, length])
    matrix = np.zeros((6, 6))
    matrix[np.ix_([0, 3], [0, 3])] = ea / length * np.array([[1, -1], [-1, 1]])
    matrix[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = (
        ei / length**3 * bending * np.outer(lengths, lengths)
    )
    return matrix


def _element_load(start, end, levels, inputs):
    (across, up), share = end - start, inputs["load_share"]
    sides = inputs["lateral_load_bottom"], inputs["lateral_load"]
    side = share * np.interp((start[1] + end[1]) / 2, levels, sides)
    vertical = share * (inputs["vertical_load"] if across > 0 else inputs["floor_load"])
    weight = inputs["lining_unit_weight"] / 1000 * inputs["lining_thickness"] * np.hypot(across, up)
    return np.array([side * up, -vertical * across - weight, 0])


def whole_frame(half, half_normals, closed, inputs):
    """Moments (kN·m/m) at the nodes of the right half, thrusts in its elements, and movements."""
    mirror, left = np.array([-1, 1]), slice(-2 if closed else -1, 0, -1)
    points = np.vstack([half[left] * mirror, half])
    normals = np.vstack([half_normals[left] * mirror, half_normals])
    count, crown = len(points), len(points) - len(half)
    h, rrc = inputs["lining_thickness"], inputs["design_rrc"]
    ea, ei = inputs["lining_modulus"] * h, inputs["lining_modulus"] * h**3 / 12

    stiffness, loads, springs = (
        np.zeros((3 * count, 3 * count)),
        np.zeros((count, 3)),
        np.zeros(count),
    )
    end_forces = []
    for first in range(count if closed else count - 1):
        ends = [first, (first + 1) % count]
        length = np.linalg.norm(points[ends[1]] - points[first])
        c, s = (points[ends[1]] - points[first]) / length
        rotation = block_diag(*[[[c, s, 0], [-s, c, 0], [0, 0, 1]]] * 2)
        freedoms = [3 * node + offset for node in ends for offset in range(3)]
        local = _local_stiffness(length, ea, ei) @ rotation
        stiffness[np.ix_(freedoms, freedoms)] += rotation.T @ local
        end_forces.append((local, freedoms))
        loads[ends] += (
            _element_load(*points[ends], (half[:, 1].min(), half[:, 1].max()), inputs) / 2
        )
        springs[ends] += rrc * length / 2
    for foot in () if closed else (0, count - 1):
        stiffness[3 * foot + 1, 3 * foot + 1] += rrc * h
        stiffness[3 * foot + 2, 3 * foot + 2] += rrc * h**3 / 12

    free = np.setdiff1d(range(3 * count), [3 * (crown if closed else 0), 3 * (count - 1)])
    radial = block_diag(*np.column_stack([normals, np.zeros(count)]))[:, free]
    pushes = springs[:, None] * radial
    bedded = stiffness[np.ix_(free, free)] + radial.T @ pushes
    under_load = np.linalg.solve(bedded, loads.ravel()[free])
    under_gaps = np.linalg.solve(bedded, pushes.T)
    energy = np.diag(springs * (1 + 1e-9)) - pushes @ under_gaps
    lower = np.linalg.cholesky((energy + energy.T) / 2 + 1e-7 * np.eye(count))
    gaps, _ = nnls(
        lower.T, -solve_triangular(lower, pushes @ under_load, lower=True), maxiter=50 * count
    )
    moves = np.zeros(3 * count)
    moves[free] = under_load - under_gaps @ gaps

    right = end_forces[crown : crown + len(half) - 1]
    forces = 1000 * np.array([local @ moves[freedoms] for local, freedoms in right])
    return np.append(-forces[:, 2], forces[-1, 5]), forces[:, 0], moves.reshape(-1, 3)[crown:]
