"""Wedges by plain loops, sharing no geometry or statics with the model.

Faces are clipped as polygons in three dimensions, the mode comes from non-negative least squares,
and the bolts are tried one by one in each position of their pattern. Forces are in kN.
"""

import itertools
import math

import numpy as np
from scipy.optimize import nnls


def inward_normals(planes, below, trend, plunge):
    """In the tunnel's frame: right, up, ahead. `below` is 1 for each plane that lies overhead."""
    trend, plunge = math.radians(trend), math.radians(plunge)
    # East, north, up.
    ahead = np.array([math.sin(trend), math.cos(trend), -math.tan(plunge)]) * math.cos(plunge)
    right = np.array([math.cos(trend), -math.sin(trend), 0])
    frame = np.array([right, np.cross(right, ahead), ahead])
    dip, to = np.radians(planes).T
    upward = np.column_stack([np.sin(dip) * np.sin(to), np.sin(dip) * np.cos(to), np.cos(dip)])
    return upward @ frame.T * (1 - 2 * np.array(below))[:, None], frame @ [0, 0, -1]


class Wedge:
    """`corners` are the outline's, clockwise, as x + iy."""

    def __init__(self, corners, apex, inward):
        self.apex, self.inward = np.array([apex.real, apex.imag, 0]), inward
        self.faces, self.sides = [], []
        self.volume, along = 0.0, 0.0
        for start, end in zip(corners, np.roll(corners, -1), strict=True):
            length = abs(end - start)
            outward = 1j * (end - start) / length
            normal = np.array([outward.real, outward.imag, 0])
            self.sides.append((along, length, start, end, normal))
            along += length
            strip = [(start, -1e4), (end, -1e4), (end, 1e4), (start, 1e4)]
            polygon = [np.array([p.real, p.imag, z]) - self.apex for p, z in strip]
            distance = -polygon[0] @ normal
            for joint in inward:
                polygon = _clipped(polygon, joint)
            if distance > 1e-6 and len(polygon) > 2:
                self.faces.append((normal, *self._area_and_edge(polygon)))
                self.volume += self.faces[-1][1] * distance / 3
        self.round = along

    def _area_and_edge(self, polygon):
        pairs = list(zip(polygon, polygon[1:] + polygon[:1], strict=True))
        area = np.linalg.norm(sum(np.cross(a, b) for a, b in pairs)) / 2
        on_a_joint = [
            np.linalg.norm(b - a) for a, b in pairs if np.abs(self.inward @ (a + b)).min() < 1e-6
        ]
        return area, sum(on_a_joint)

    def load(self, down, unit_weight, friction, cohesion=0.0, water=0.0, thickness=0.0, shear=0.0):
        sprayed = [face for face in self.faces if _is_supported(face[0])]
        opening = sum(normal * area for normal, area, _ in self.faces)
        self.areas = np.linalg.solve(self.inward.T, -opening)
        weight = unit_weight * self.volume + 24 * thickness * sum(face[1] for face in sprayed)
        self.active = weight * down + (water * self.areas) @ self.inward
        self.shotcrete = sum((shear * thickness * edge * n for n, _, edge in sprayed), np.zeros(3))
        reactions, self.driving = nnls(self.inward.T, -self.active)
        self.touching = reactions > 1e-9 * weight
        self.moves = self.driving > 1e-7 * weight
        self.direction = (self.active + reactions @ self.inward) / max(self.driving, 1e-300)
        self.friction = math.tan(math.radians(friction))
        self.cohesion = cohesion * self.areas[self.touching].sum()
        self.reactions = -np.linalg.pinv(self.inward[self.touching].T)
        return self

    def factor(self, passive):
        if not self.moves:
            return math.inf

        def joints(force):
            return self.friction * np.maximum(self.reactions @ force, 0).sum() + self.cohesion

        return max(
            -passive @ self.active / (self.active @ self.active),
            joints(self.active) / self.driving,
            (joints(self.active + passive) - passive @ self.direction) / self.driving,
        )

    def bolted_factor(self, lines, spacing, reach, capacity):
        """With lines of bolts at these distances round the outline, and rings at their worst."""
        bolts, changes = [], set()
        for distance in lines:
            distance %= self.round
            along, length, start, end, normal = [s for s in self.sides if s[0] <= distance][-1]
            at = start + (end - start) * (distance - along) / length
            head = np.array([at.real, at.imag, 0]) - self.apex
            if _is_supported(normal) and head @ normal < 0:
                pull = capacity * max(0, -normal @ self.direction) * normal
                sides = self.inward @ head, self.inward @ (head + reach * normal)
                ends = [-side / self.inward[:, 2] for side in sides]
                changes.update(np.ravel(ends) % spacing)
                rings = range(
                    math.floor(min(ends[0]) / spacing) - 1, math.ceil(max(ends[0]) / spacing)
                )
                bolts.append((*(side.tolist() for side in sides), pull, rings))
        changes = sorted(changes) or [0]
        slopes, worst = self.inward[:, 2].tolist(), math.inf
        for before, after in itertools.pairwise([*changes, changes[0] + spacing]):
            if after - before < 1e-7 * spacing:
                continue
            passive = self.shotcrete.copy()
            for head, tip, pull, rings in bolts:
                for ring in rings:
                    z = (before + after) / 2 % spacing + ring * spacing
                    if _is_inside(head, slopes, z) and not _is_inside(tip, slopes, z):
                        passive += pull
            worst = min(worst, self.factor(passive))
        return worst

    def worst_factor(self, start, end, spacing, reach, capacity, shifts):
        """`shifts` are shares of the spacing, from the `start` of the face round the outline."""
        return min(
            self.bolted_factor(
                np.arange(start + shift * spacing, end, spacing), spacing, reach, capacity
            )
            for shift in shifts
        )


def _is_inside(sides, slopes, z):
    return all(side + slope * z >= 0 for side, slope in zip(sides, slopes, strict=True))


def _is_supported(normal):
    return normal[1] >= -math.sqrt(0.5) - 1e-9


def _clipped(polygon, normal):
    kept = []
    for a, b in zip(polygon, polygon[1:] + polygon[:1], strict=True):
        here, there = a @ normal, b @ normal
        if here >= -1e-9:
            kept.append(a)
        if (here < -1e-9) != (there < -1e-9):
            kept.append(a + (b - a) * here / (here - there))
    return kept
