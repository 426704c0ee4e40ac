"""Generalised Hoek-Brown ground, with dilation and a drop to residual strength."""

from typing import Any

from rockcheck import Model, Notice, hookimpl
from rockcheck_plugins._mechanics.brittle import YIELDS_OUTWARD
from rockcheck_plugins._mechanics.ground import GroundResults
from rockcheck_plugins._mechanics.notices import GROUND_CAUTIONS
from rockcheck_plugins.hoek_brown._fields import HoekBrownInputs
from rockcheck_plugins.hoek_brown._solve import gains_strength, profile, solve

__all__ = ["HoekBrownInputs", "hoek_brown"]

hoek_brown = Model(
    name="hoek_brown",
    title="Generalised Hoek-Brown, with dilation and residual strength",
    source=(
        "Plane-strain elastic-brittle-plastic solution for the criterion of "
        "Hoek, Carranza-Torres & Corkum 2002"
    ),
    inputs=HoekBrownInputs,
    results=GroundResults,
    solve=solve,
    profile=profile,
    invalid=(
        YIELDS_OUTWARD,
        Notice(
            "residual_hb_a makes the broken rock stronger than the peak: "
            "bring it closer to hb_a, or lower residual_hb_mb and residual_hb_s",
            gains_strength,
        ),
    ),
    cautions=GROUND_CAUTIONS,
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [hoek_brown]
