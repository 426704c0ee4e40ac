"""The rock under the feet of an open lining. Forces are in kN, and pressures in MPa."""

import numpy as np

from rockcheck import Column, Step
from rockcheck_plugins.lining._loads import KILO

# Each measure of a foot, with the results for the force and the moment where it is greatest.
FOOT_RESULTS = {
    "foot_pressure": ("foot_force", "foot_moment"),
    "foot_bearing": ("foot_bearing_force", "foot_bearing_moment"),
    "foot_eccentricity_ratio": ("foot_eccentric_force", "foot_eccentric_moment"),
}


def worst_feet(force: Column, moment: Column, width: Column) -> dict[str, Column]:
    """`force` and `moment` have a row for each lining, and a column for each foot in each state."""
    e = np.abs(moment) / force
    linear = (force / width + 6 * np.abs(moment) / width**2) / KILO
    # Beyond the middle third one edge lifts, since the rock takes no tension.
    lifted = np.where(e < width / 2, 2 * force / (3 * (width / 2 - e)) / KILO, np.inf)
    measures = linear, np.where(e > width / 6, lifted, linear), e / width
    found: dict[str, Column] = {}
    for (name, forces), measure in zip(FOOT_RESULTS.items(), measures, strict=True):
        # A foot that pulls is worse than any pressure.
        at = np.arange(len(force)), np.where(force < 0, np.inf, measure).argmax(axis=1)
        found |= dict(zip((name, *forces), (measure[at], force[at], moment[at]), strict=True))
    return found


_OPEN = "given(foot_force)"
_ANY = "Of any foot in any state"
_IN_THE_MIDDLE = "bearing_eccentricity <= bearing_width / 6"

FOOT_STEPS = (
    Step(
        "bearing_width",
        "foot_width if given(foot_width) else lining_thickness",
        when=_OPEN,
        symbol="b",
        unit="mm",
        title="Width on which a foot bears",
    ),
    Step("foot_force", source="By the frame, on a spring of K b", when=_OPEN),
    Step("foot_moment", source="By the frame, on a spring of K b³/12", when=_OPEN),
    Step(
        "foot_pressure",
        "foot_force / bearing_width + 6 * abs(foot_moment) / bearing_width ** 2",
        when=_OPEN,
    ),
    Step("foot_bearing_force", source=_ANY),
    Step("foot_bearing_moment", source=_ANY),
    Step(
        "bearing_eccentricity",
        "abs(foot_bearing_moment) / foot_bearing_force",
        when=_OPEN,
        symbol="e_b",
        unit="mm",
        title="Eccentricity",
    ),
    Step(
        "foot_bearing",
        "foot_bearing_force / bearing_width * (1 + 6 * bearing_eccentricity / bearing_width)",
        when=f"{_OPEN} and {_IN_THE_MIDDLE}",
        source="The whole foot bears, as e ≤ b/6",
    ),
    Step(
        "foot_bearing",
        "2 * foot_bearing_force / (3 * (bearing_width / 2 - bearing_eccentricity))",
        when=f"{_OPEN} and not {_IN_THE_MIDDLE} and bearing_eccentricity < bearing_width / 2",
        source="One edge lifts, as e > b/6",
    ),
    Step(
        "foot_bearing",
        title="The force lies outside the foot, which cannot carry it",
        when=f"{_OPEN} and bearing_eccentricity >= bearing_width / 2",
    ),
    Step("foot_eccentric_force", source=_ANY),
    Step("foot_eccentric_moment", source=_ANY),
    Step(
        "foot_eccentricity_ratio",
        "abs(foot_eccentric_moment) / (foot_eccentric_force * bearing_width)",
        when=_OPEN,
    ),
)
