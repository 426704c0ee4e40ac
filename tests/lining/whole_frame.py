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
    return side * up, -vertical * across - weight


def whole_frame(half, inputs):
    """Moments (kN·m/m) at the nodes of the right half, thrusts in its elements, and movements."""
    axis = half.all_round()
    points = np.vstack([axis.x, axis.y]).T
    levels = axis.y.min(), axis.y.max()
    loads = [_element_load(*points[n : n + 2], levels, inputs) for n in range(len(points) - 1)]
    thickness = np.full(len(loads), inputs["lining_thickness"])
    rrc = np.full(len(points), inputs["design_rrc"])
    found = dense_frame(axis, inputs, thickness, rrc, np.array(loads), [0, axis.crown])
    return [part[len(loads) // 2 :] for part in found]


def dense_frame(axis, inputs, thickness, rrc, element_loads, held):
    """The same all round, from a thickness and a load for each element, and a K for each node.

    A ring cannot move sideways at the nodes that are `held`.
    """
    points, normals = np.vstack([axis.x, axis.y]).T, np.vstack([axis.normal_x, axis.normal_y]).T
    count = len(points) - axis.closed
    stiffness = np.zeros((3 * count, 3 * count))
    loads, springs, end_forces = np.zeros((count, 3)), np.zeros(count), []
    for first, h in enumerate(thickness):
        ends = [first, (first + 1) % count]
        length = np.linalg.norm(points[ends[1]] - points[first])
        c, s = (points[ends[1]] - points[first]) / length
        rotation = block_diag(*[[[c, s, 0], [-s, c, 0], [0, 0, 1]]] * 2)
        freedoms = [3 * node + offset for node in ends for offset in range(3)]
        ea = inputs["lining_modulus"] * h
        local = _local_stiffness(length, ea, ea * h**2 / 12) @ rotation
        stiffness[np.ix_(freedoms, freedoms)] += rotation.T @ local
        end_forces.append((local, freedoms))
        loads[ends, : len(element_loads[first])] += element_loads[first] / 2
        springs[ends] += rrc[ends] * length / 2
    feet = () if axis.closed else (0, count - 1)
    width, under_feet = inputs["lining_thickness"], inputs["design_rrc"]
    for foot in feet:
        stiffness[3 * foot + 1, 3 * foot + 1] += under_feet * width
        stiffness[3 * foot + 2, 3 * foot + 2] += under_feet * width**3 / 12

    free = np.setdiff1d(range(3 * count), [3 * node for node in feet or held])
    radial = block_diag(*np.column_stack([normals[:count], np.zeros(count)]))[:, free]
    pushes = springs[:, None] * radial
    bedded = stiffness[np.ix_(free, free)] + radial.T @ pushes
    under_load = np.linalg.solve(bedded, loads.ravel()[free])
    under_gaps = np.linalg.solve(bedded, pushes.T)
    energy = np.diag(springs * (1 + 1e-9)) - pushes @ under_gaps
    energy = (energy + energy.T) / 2
    # Rounding can leave the energy of a rigid movement just under 0.
    rounding = max(1e-7, -2 * np.linalg.eigvalsh(energy)[0])
    lower = np.linalg.cholesky(energy + rounding * np.eye(count))
    gaps, _ = nnls(
        lower.T, -solve_triangular(lower, pushes @ under_load, lower=True), maxiter=50 * count
    )
    moves = np.zeros(3 * count)
    moves[free] = under_load - under_gaps @ gaps

    forces = 1000 * np.array([local @ moves[freedoms] for local, freedoms in end_forces])
    at_nodes = moves.reshape(-1, 3)[np.arange(len(points)) % count]
    return np.append(-forces[:, 2], forces[-1, 5]), forces[:, 0], at_nodes
