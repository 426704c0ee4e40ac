"""What each release changed in the reports of those before it, beyond adding to them.

The outline of a release says what it could not write. This says what it wrote otherwise. A report
may differ from its recomputation in these ways only, so each is as narrow as it can be.
"""

from collections.abc import Mapping

import attrs

from rockcheck._base.language import Message

ANY = object()  # value of an input, other than zero


@attrs.frozen(kw_only=True)
class Correction:
    """A model or a derived input was wrong for this `reason`, and so was all that builds on it.

    That is so only in a section with the inputs of `where`, and that now gets the `remark` with
    this code, if there is one.
    """

    of: str
    reason: str
    where: Mapping[str, object] = attrs.field(factory=dict)
    remark: str = ""


@attrs.frozen(kw_only=True)
class Amendments:
    """Those of one release. `hazards` are the ones that it added.

    The `defaulted` inputs get a model's default where they used to be absent.
    Remarks with a `widened` code arise in more places than they did. Those with a `retired` one
    no longer arise. Each has words of its text if the first release gave it, as that wrote no
    codes. A remark with a `misread` code says that a table is read otherwise than it was.
    """

    corrections: tuple[Correction, ...] = ()
    hazards: tuple[str, ...] = ()
    defaulted: tuple[str, ...] = ()
    widened: tuple[str, ...] = ()
    retired: Mapping[str, str] = attrs.field(factory=dict)
    misread: tuple[str, ...] = ()


# By the number of the release that made them.
AMENDMENTS = {
    3: Amendments(
        corrections=(
            Correction(
                of="lining",
                where={"external_water_pressure": ANY},
                reason=Message(
                    "correction.water-has-weight",
                    "Water on a lining now has weight: external_water_pressure is also solved as "
                    "the pressure at the crown, growing downward.",
                ),
            ),
            Correction(
                of="en1992_concrete",
                remark="concrete.judged-as-plain",
                reason=Message(
                    "correction.token-steel",
                    "A lining with less than the least steel of EN 1992-1-1, 9.2.1.1 is now judged "
                    "as plain concrete.",
                ),
            ),
            Correction(
                of="lateral_load_ratio",
                where={"rock_parameters": "jtg-low", "rock_class": "III"},
                reason=Message(
                    "correction.lateral-ratio",
                    "In class III, jtg-low took a lateral ratio of 0.15, the flattering end of its "
                    "range. It now takes 0.075.",
                ),
            ),
            Correction(
                of="rock_load",
                where={"slope_angle": ANY},
                remark="rock-load.restored-formulas",
                reason=Message(
                    "correction.sloping-ground",
                    "Shallow cover under a slope had no load, and was incomplete. It now has the "
                    "uneven load of JTG 3370.1, Appendix E.",
                ),
            ),
        ),
        hazards=("earthquake", "wedges"),
        defaulted=("load_combination",),
        widened=(
            # A hazard is covered only by a rule that has read its loads.
            "coverage.hazard",
            "coverage.dropped",
            # A rule that a partial factor had switched off may warn.
            "warning.unsettled",
            # More of the names that users have are built in.
            "name.key-yielded",
            "name.quantity-yielded",
            "name.shadowed",
            "name.yielded",
            # More headers are aliases of an input.
            "table.names-yielded",
        ),
        retired={
            "concrete.en-unchecked": "",
            "input.unused": "is given, but no model or rule",
            "lining.water-not-stated": "",
            "rock-load.sloping-ground": "",
            "support.assumed": "",
            "workbench.has-project": "",
            "workbench.unseen-problems": "",
        },
        misread=("table.rows-left-out",),
    ),
}


def since(release: int) -> Amendments:
    """Those of all later releases together."""
    later = [one for number, one in AMENDMENTS.items() if number > release]
    return Amendments(
        corrections=tuple(each for one in later for each in one.corrections),
        hazards=tuple(each for one in later for each in one.hazards),
        defaulted=tuple(each for one in later for each in one.defaulted),
        widened=tuple(each for one in later for each in one.widened),
        retired={code: words for one in later for code, words in one.retired.items()},
        misread=tuple(each for one in later for each in one.misread),
    )
