"""How a wedge moves, and its factor of safety. Forces are in kN."""

import itertools

import attrs
import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins.wedge._wall import Indices, Points

# Fewest first, so that a joint which carries nothing is not in contact.
_CONTACTS = np.array(sorted(itertools.product((False, True), repeat=3), key=sum))
_ROUNDING = 1e-7


def reactions_by_contact(inward: Column) -> Column:
    """For each choice of joints in contact, the matrix that turns a force into their reactions."""
    touching = inward[:, None] * _CONTACTS[..., None]
    gram = touching @ touching.swapaxes(2, 3) + np.eye(3) * ~_CONTACTS[..., None]
    return np.asarray(-np.linalg.solve(gram, touching))


@attrs.frozen(eq=False)
class Motion:
    """One row for each wedge, under its `active` force alone."""

    active: Column
    contact: Flags
    reactions: Column  # the matrix that turns a force into normal forces on the joints
    direction: Column  # zero for a wedge that cannot move
    driving: Column
    friction: Column  # tan φ of each joint
    cohesion: Column  # of all the joints in contact

    def take(self, rows: Indices) -> "Motion":
        return Motion(*(column[rows] for column in attrs.astuple(self, recurse=False)))

    def resistances(self, passive: Points) -> tuple[Column, Column, Column]:
        """For a row of passive forces on each wedge: −P·A/|A|, −P·s and J(A + P)."""

        x, y = passive.real.copy(), passive.imag.copy()

        def along(vectors: Column) -> Column:
            return np.asarray(vectors[:, :1] * x + vectors[:, 1:2] * y)

        pressed = (self.reactions * self.active[:, None]).sum(axis=2)
        joints = self.cohesion[:, None] + np.zeros(passive.shape)
        for j in range(3):
            if self.contact[:, j].any():
                normal = pressed[:, j, None] + along(self.reactions[:, j])
                joints += self.friction[:, j, None] * np.maximum(normal, 0)
        size = np.linalg.norm(self.active, axis=1, keepdims=True)
        return along(-self.active / size), along(-self.direction), joints

    def factor(self, passive: Points) -> Column:
        """The greatest of the factors against falling, unsupported and supported."""
        size = np.linalg.norm(self.active, axis=1, keepdims=True)
        against, along, joints = self.resistances(passive)
        pressed = np.maximum((self.reactions * self.active[:, None]).sum(axis=2), 0)
        unsupported = self.cohesion + (self.friction * pressed).sum(axis=1)
        sliding = np.maximum(unsupported[:, None], joints + along) / self.driving[:, None]
        factor: Column = np.maximum(against / size, sliding)
        factor[self.driving == 0] = np.inf
        return factor


def motion(
    active: Column, inward: Column, by_contact: Column, friction: Column, cohesion: Column
) -> Motion:
    """The reactions N ≥ 0 that leave the least of A + Σ N v. `cohesion` is each joint's force."""
    size = np.linalg.norm(active, axis=1)
    normal = np.einsum("ncij,nj->nci", by_contact, active)
    left = active[:, None] + normal @ inward
    sizes = np.where((normal >= 0).all(axis=2), np.linalg.norm(left, axis=2), np.inf)
    least = sizes.min(axis=1) + _ROUNDING**2 * size
    chosen = np.arange(len(active)), np.argmax(sizes <= least[:, None], axis=1)
    contact = _CONTACTS[chosen[1]]
    moves = (sizes[chosen] > _ROUNDING * size) & ~contact.all(axis=1)
    return Motion(
        active=active,
        contact=contact,
        reactions=by_contact[chosen],
        direction=np.where(moves[:, None], left[chosen] / sizes[chosen][:, None], 0),
        driving=np.where(moves, sizes[chosen], 0),
        friction=friction,
        cohesion=(cohesion * contact).sum(axis=1),
    )
