"""How an analysis can end, and what a user is told where it gives no answer."""

from enum import StrEnum

from rockcheck import Message, Notice


class Ending(StrEnum):
    BALANCED = "balanced"
    COLLAPSES = "collapses"
    NO_OUTLINE = "no outline"
    OTHER_RADIUS = "other radius"
    FAILS_IN_SITU = "fails in situ"
    TOO_SLENDER = "too slender"
    NO_MESH = "no mesh"
    PUSHED_OUT = "yields outward"
    NEARS_EDGE = "nears the edge"
    UNBALANCED = "unbalanced"


ENDINGS = tuple(ending.value for ending in Ending)

_REASONS = {
    Ending.NO_OUTLINE: Message(
        "plane-strain.no-outline",
        "The shape cannot have this span and height. Give the real shape: a circle, which is the "
        "default, is as high as it is wide; an ellipse needs a height; and a d-shape needs a "
        "height of at least half its span.",
    ),
    Ending.OTHER_RADIUS: Message(
        "plane-strain.other-radius",
        "The radius is not half the span or height of the shape that is analysed. Remove radius, "
        "and any span or height that a drawn shape gives by itself.",
    ),
    Ending.FAILS_IN_SITU: Message(
        "plane-strain.fails-in-situ",
        "The in-situ stresses are so unequal that the rock would fail before it is excavated. "
        "Check horizontal_stress_ratio, cohesion and friction_angle.",
    ),
    Ending.TOO_SLENDER: Message(
        "plane-strain.too-slender",
        "The span and height differ by a factor of more than 7, which the mesh cannot resolve. "
        "Check both, or analyse the section in a finite-element program.",
    ),
    Ending.NO_MESH: Message(
        "plane-strain.no-mesh",
        "The outline is too intricate to mesh. Leave drains, niches and narrow spikes out of "
        "the shape.",
    ),
    Ending.PUSHED_OUT: Message(
        "plane-strain.yields-outward",
        "The support pressure is above the mean in-situ stress, and yields the rock outward, "
        "which this model does not cover. Lower support_pressure: is it in kPa?",
    ),
    Ending.NEARS_EDGE: Message(
        "plane-strain.nears-edge",
        "The rock yields to more than 12 radii, which nears the edge of the mesh. The ground is "
        "close to collapse: raise support_pressure, and check cohesion and in_situ_stress.",
    ),
    Ending.UNBALANCED: Message(
        "plane-strain.unbalanced",
        "The analysis did not converge: over 1 % of the released load stayed out of balance, or "
        "the wall was still moving. Raise support_pressure, give the rock's real dilation_angle "
        "if it is above 0, or round the corners of the shape. Otherwise analyse the section in a "
        "finite-element program.",
    ),
}


def _where_it_ended(ending: Ending, reason: Message) -> Notice:
    return Notice(reason, lambda analysis: analysis == ending.value)


NO_ANSWER = tuple(_where_it_ended(ending, reason) for ending, reason in _REASONS.items())
