"""The working of `wedge`: the forces on the worst wedge, and its factor."""

from rockcheck import Step

_MOVES = "given(wedge_driving_force)"
_SOURCE = "After the manual of UnWedge"

STEPS = (
    *(Step(name, when=_MOVES) for name in ("worst_wedge_weight", "worst_wedge_bolts")),
    Step("wedge_active_force", when=_MOVES, source="Rock, shotcrete at 24 kN/m³, and water"),
    Step("wedge_driving_force", when=_MOVES, source="The least |A + Σ N v| with N ≥ 0"),
    *(
        Step(name, when=_MOVES, source="Bolts, and the shotcrete's shear round the face")
        for name in ("wedge_support_against", "wedge_support_along")
    ),
    *(
        Step(name, when=_MOVES, source="Σ (N tan φ + c a) over the joints in contact")
        for name in ("wedge_joint_resistance", "wedge_supported_resistance")
    ),
    Step(
        "wedge_factor",
        "max(wedge_support_against / wedge_active_force, "
        "wedge_joint_resistance / wedge_driving_force, "
        "(wedge_supported_resistance + wedge_support_along) / wedge_driving_force)",
        when=_MOVES,
        source=_SOURCE,
        confirmed=False,
    ),
)
