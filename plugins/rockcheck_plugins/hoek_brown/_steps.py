"""The working of `hoek_brown`."""

from rockcheck import Step
from rockcheck_plugins._mechanics import brittle
from rockcheck_plugins._mechanics.ground import FAR_STRESS, STAYS_ELASTIC, YIELDS

STEPS = (
    FAR_STRESS,
    Step(
        "critical_pressure",
        solves="2 * (p0 - critical_pressure) == "
        "intact_strength * (hb_mb * critical_pressure / intact_strength + hb_s) ** hb_a",
        source="Hoek, Carranza-Torres & Corkum 2002, at the peak strength",
    ),
    STAYS_ELASTIC,
    Step(
        "B_cr",
        "residual_hb_mb * critical_pressure / intact_strength + residual_hb_s",
        when=YIELDS,
        symbol="B_cr",
        title="Residual confinement at the plastic radius",
    ),
    Step(
        "B_i",
        "residual_hb_mb * support_pressure / intact_strength + residual_hb_s",
        when=YIELDS,
        symbol="B_i",
        title="Residual confinement at the wall",
    ),
    Step(
        "plastic_radius",
        "radius * exp((B_cr ** (1 - residual_hb_a) - B_i ** (1 - residual_hb_a))"
        " / (residual_hb_mb * (1 - residual_hb_a))) if residual_hb_a < 1"
        " else radius * (B_cr / B_i) ** (1 / residual_hb_mb)",
        when=YIELDS,
        source="Equilibrium of the yielded rock",
    ),
    brittle.DILATION_FACTOR,
    Step(
        "dilation_integral",
        title="By quadrature: the integral of σci B^ar e^(−(1 + Kψ) t) for t from 0 to ln(Rp/r), "
        "where B^(1 − ar) = Bcr^(1 − ar) − mbr (1 − ar) t",
    ),
    *brittle.displacement_steps("dilation_integral"),
)
