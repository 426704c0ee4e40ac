"""The loads of a slope, a tube close by, backfill and an earthquake, in m, MN and MPa."""

from typing import ClassVar

import attrs
import numpy as np

from rockcheck import Column, Message
from rockcheck_plugins.lining._axis import Axis
from rockcheck_plugins.lining._loads import KILO, Forces, from_to


@attrs.frozen
class SidePressures:
    """On each side, by its height. They vary linearly from the top of the axis to its bottom."""

    left_top: Column
    left_bottom: Column
    right_top: Column
    right_bottom: Column

    def forces(self, axis: Axis) -> Column:
        faces_left = axis.rise > 0
        top = np.where(faces_left, self.left_top[:, None], self.right_top[:, None])
        bottom = np.where(faces_left, self.left_bottom[:, None], self.right_bottom[:, None])
        return np.asarray((top + (bottom - top) / axis.height * axis.depth) * axis.rise)

    def in_words(self, row: int) -> str:
        a, b, c, d = (KILO * one[row] for one in attrs.astuple(self))
        return Message(
            "",
            "{left} kPa from the left, and {right} kPa from the right",
            left=from_to(a, b),
            right=from_to(c, d),
        )


@attrs.frozen
class UnevenPressure:
    """The load on the roof varies linearly across the width of the axis."""

    even: ClassVar[bool] = False
    roof_left: Column
    roof_right: Column
    floor: Column
    sides: SidePressures

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        left, right = self.roof_left[:, None], self.roof_right[:, None]
        across = 0.5 + axis.middle_x / (2 * axis.x.max(axis=1, keepdims=True))
        vertical = np.where(axis.run > 0, left + (right - left) * across, self.floor[:, None])
        return self.sides.forces(axis), -vertical * axis.run

    def in_words(self, row: int) -> str:
        return Message(
            "",
            "Rock: {roof} kPa from above; {sides}."
            if self.roof_left[row] == self.roof_right[row]
            else "Rock: {roof} kPa from above, from left to right; {sides}.",
            roof=from_to(KILO * self.roof_left[row], KILO * self.roof_right[row]),
            sides=self.sides.in_words(row),
        )


@attrs.frozen
class LevelFill:
    """At each point, q = γ h and e = λ q, with h the fill above it: Eq. H.0.1 and H.0.2-1.

    `gradient` is the tangent of the fill's slope, which rises to the right.
    """

    even: ClassVar[bool] = True
    at_crown: Column
    unit_weight: Column
    gradient: Column
    ratio_left: Column
    ratio_right: Column
    floor: Column

    def at(self, x: Column, depth: Column) -> Column:
        deeper = depth + x * self.gradient[:, None]
        return np.maximum(self.at_crown[:, None] + self.unit_weight[:, None] * deeper, 0)

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        pressure = self.at(axis.middle_x, axis.depth)
        ratio = np.where(axis.rise > 0, self.ratio_left[:, None], self.ratio_right[:, None])
        vertical = np.where(axis.run > 0, pressure, self.floor[:, None])
        return ratio * pressure * axis.rise, -vertical * axis.run

    def in_words(self, row: int) -> str:
        return Message(
            "",
            "Fill: {load:.4g} kPa on the crown, and {rate:.4g} kPa more for each further metre of "
            "it; {left:.4g} times that from the left, and {right:.4g} times from the right.",
            load=KILO * self.at_crown[row],
            rate=KILO * self.unit_weight[row],
            left=self.ratio_left[row],
            right=self.ratio_right[row],
        )


@attrs.frozen
class SlopingFill(LevelFill):
    even: ClassVar[bool] = False


@attrs.frozen
class Shaking:
    """The inertia of the lining, and what the earthquake adds to the lateral loads: K.0.2, K.0.4.

    `sway` is kh, which is positive to the right, and `heave` is kv, which is positive downward.
    """

    even: ClassVar[bool] = False
    sway: Column
    heave: Column
    unit_weight: Column
    gains: SidePressures

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        weight = self.unit_weight[:, None] * thickness * axis.length
        return self.sway[:, None] * weight + self.gains.forces(axis), -self.heave[:, None] * weight

    def in_words(self, row: int) -> str:
        return Message(
            "",
            "Earthquake: {sway:+.4g} g to the right and {heave:+.4g} g downward. It adds {gains}.",
            sway=self.sway[row],
            heave=self.heave[row],
            gains=self.gains.in_words(row),
        )


@attrs.frozen
class ColumnInertia:
    """That of the column of ground over the crown, which acts at its centroid: K.0.3.

    The roof's elements share it by their width in plan. Each also takes the moment of moving its
    share down from the centroid.
    """

    even: ClassVar[bool] = False
    sway: Column
    heave: Column
    weight: Column
    height: Column

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        roof = np.maximum(axis.run, 0)
        weight = self.weight[:, None] * roof / roof.sum(axis=1, keepdims=True)
        sideways = self.sway[:, None] * weight
        lever = (self.height[:, None] + thickness) / 2 + axis.depth
        return sideways, -self.heave[:, None] * weight, -sideways * lever

    def in_words(self, row: int) -> str:
        return Message(
            "",
            "It shakes a column of {weight:.5g} kN/m that is {height:.4g} m high.",
            weight=KILO * self.weight[row],
            height=self.height[row],
        )


@attrs.frozen
class FillInertia:
    """That of the fill over each point of the roof, which acts at that point: K.0.6."""

    even: ClassVar[bool] = False
    sway: Column
    heave: Column
    fill: LevelFill

    def forces(self, axis: Axis, thickness: Column) -> Forces:
        weight = self.fill.at(axis.middle_x, axis.depth) * np.maximum(axis.run, 0)
        return self.sway[:, None] * weight, -self.heave[:, None] * weight

    def in_words(self, row: int) -> str:
        return Message("", "It shakes all the fill over the roof.")
