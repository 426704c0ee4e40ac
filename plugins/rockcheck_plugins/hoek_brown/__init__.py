"""Generalised Hoek-Brown ground, with dilation and a drop to residual strength."""

from typing import Any

from rockcheck import Message, Model, Notice, hookimpl
from rockcheck_plugins._mechanics.brittle import YIELDS_OUTWARD
from rockcheck_plugins._mechanics.notices import GROUND_CAUTIONS
from rockcheck_plugins.hoek_brown._fields import HoekBrownInputs, HoekBrownResults
from rockcheck_plugins.hoek_brown._solve import gains_strength, profile, solve
from rockcheck_plugins.hoek_brown._steps import STEPS

__all__ = ["HoekBrownInputs", "HoekBrownResults", "hoek_brown"]

hoek_brown = Model(
    name="hoek_brown",
    title="Generalised Hoek-Brown, with dilation and residual strength",
    description="The opening is a circle under equal stresses, in plane strain. The rock is "
    "elastic up to the generalised Hoek-Brown criterion, and then keeps its residual "
    "strength and may dilate.",
    source=(
        "Plane-strain elastic-brittle-plastic solution for the criterion of "
        "Hoek, Carranza-Torres & Corkum 2002"
    ),
    inputs=HoekBrownInputs,
    results=HoekBrownResults,
    solve=solve,
    profile=profile,
    steps=STEPS,
    invalid=(
        YIELDS_OUTWARD,
        Notice(
            Message(
                "hoek-brown.gains-strength",
                "residual_hb_a makes the broken rock stronger than the peak: "
                "bring it closer to hb_a, or lower residual_hb_mb and residual_hb_s",
            ),
            gains_strength,
        ),
    ),
    cautions=GROUND_CAUTIONS,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [hoek_brown]
