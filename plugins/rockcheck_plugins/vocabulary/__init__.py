"""The quantities that models, derivations and rules share, each declared once.

A constant holds the quantity of the same name in lower case: `RADIUS` is `radius`.
"""

from importlib.resources import files
from importlib.resources.abc import Traversable

from rockcheck import Caveat, Hazard, Quantity, hookimpl
from rockcheck_plugins.vocabulary._hazards import HAZARDS
from rockcheck_plugins.vocabulary._results import (
    CRITICAL_PRESSURE,
    PLASTIC_RADIUS,
    STABLE,
    WALL_DISPLACEMENT,
    WALL_PRESSURE,
    WALL_STRAIN,
)
from rockcheck_plugins.vocabulary._rock import (
    BLOCK_THICKNESS,
    BLOCK_WIDTH,
    BQ,
    COHESION,
    DESIGN_RRC,
    DILATANCY_BROKEN,
    DILATANCY_SOFTENING,
    DILATION_ANGLE,
    DISTURBANCE,
    DISTURBED_DEPTH,
    DISTURBED_MODULUS,
    DISTURBED_POISSON,
    FRICTION_ANGLE,
    GSI,
    HB_A,
    HB_MB,
    HB_S,
    INTACT_MODULUS,
    INTACT_STRENGTH,
    MI,
    MODULUS,
    POISSON,
    RESIDUAL_COHESION,
    ROCK_CLASS,
    ROCK_MASS_STRENGTH,
    SHEAR_MODULUS,
    USC_B,
)
from rockcheck_plugins.vocabulary._site import (
    DEPTH,
    HEIGHT,
    HORIZONTAL_STRESS_RATIO,
    IN_SITU_STRESS,
    INTERNAL_PRESSURE,
    MAX_OVERBURDEN,
    OVERBURDEN,
    RADIUS,
    ROCK_COVER,
    SLOPE_ANGLE,
    SPAN,
    UNIT_WEIGHT,
)
from rockcheck_plugins.vocabulary._support import (
    BOLT_CAPACITY,
    BOLT_LENGTH,
    BOLT_LESSER_SPACING,
    BOLT_SPACING,
    ESR,
    LINING_COMPRESSIVE_STRENGTH,
    LINING_MODULUS,
    LINING_REINFORCED,
    LINING_TENSILE_STRENGTH,
    LINING_THICKNESS,
    SHOTCRETE_THICKNESS,
    STEEL_SET_SPACING,
    SUPPORT_PRESSURE,
)
from rockcheck_plugins.vocabulary._water import (
    DRAINED,
    EXTERNAL_WATER_PRESSURE,
    GROUNDWATER,
    WATER_CONFLICTS,
    WATER_DISTRIBUTION,
    WATER_HEAD,
    WATER_REDUCTION,
)

__all__ = [
    "BLOCK_THICKNESS",
    "BLOCK_WIDTH",
    "BOLT_CAPACITY",
    "BOLT_LENGTH",
    "BOLT_LESSER_SPACING",
    "BOLT_SPACING",
    "BQ",
    "COHESION",
    "CRITICAL_PRESSURE",
    "DEPTH",
    "DESIGN_RRC",
    "DILATANCY_BROKEN",
    "DILATANCY_SOFTENING",
    "DILATION_ANGLE",
    "DISTURBANCE",
    "DISTURBED_DEPTH",
    "DISTURBED_MODULUS",
    "DISTURBED_POISSON",
    "DRAINED",
    "ESR",
    "EXTERNAL_WATER_PRESSURE",
    "FRICTION_ANGLE",
    "GROUNDWATER",
    "GSI",
    "HB_A",
    "HB_MB",
    "HB_S",
    "HEIGHT",
    "HORIZONTAL_STRESS_RATIO",
    "INTACT_MODULUS",
    "INTACT_STRENGTH",
    "INTERNAL_PRESSURE",
    "IN_SITU_STRESS",
    "LINING_COMPRESSIVE_STRENGTH",
    "LINING_MODULUS",
    "LINING_REINFORCED",
    "LINING_TENSILE_STRENGTH",
    "LINING_THICKNESS",
    "MAX_OVERBURDEN",
    "MI",
    "MODULUS",
    "OVERBURDEN",
    "PLASTIC_RADIUS",
    "POISSON",
    "RADIUS",
    "RESIDUAL_COHESION",
    "ROCK_CLASS",
    "ROCK_COVER",
    "ROCK_MASS_STRENGTH",
    "SHEAR_MODULUS",
    "SHOTCRETE_THICKNESS",
    "SLOPE_ANGLE",
    "SPAN",
    "STABLE",
    "STEEL_SET_SPACING",
    "SUPPORT_PRESSURE",
    "UNIT_WEIGHT",
    "USC_B",
    "WALL_DISPLACEMENT",
    "WALL_PRESSURE",
    "WALL_STRAIN",
    "WATER_DISTRIBUTION",
    "WATER_HEAD",
    "WATER_REDUCTION",
]


@hookimpl
def rockcheck_hazards() -> tuple[Hazard, ...]:
    return HAZARDS


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """The inputs that rules or derivations use without a model."""
    return {
        "radius": RADIUS,
        "span": SPAN,
        "height": HEIGHT,
        "depth": DEPTH,
        "overburden": OVERBURDEN,
        "max_overburden": MAX_OVERBURDEN,
        "rock_cover": ROCK_COVER,
        "slope_angle": SLOPE_ANGLE,
        "unit_weight": UNIT_WEIGHT,
        "in_situ_stress": IN_SITU_STRESS,
        "horizontal_stress_ratio": HORIZONTAL_STRESS_RATIO,
        "internal_pressure": INTERNAL_PRESSURE,
        "drained": DRAINED,
        "external_water_pressure": EXTERNAL_WATER_PRESSURE,
        "groundwater": GROUNDWATER,
        "water_distribution": WATER_DISTRIBUTION,
        "water_head": WATER_HEAD,
        "water_reduction": WATER_REDUCTION,
        "rock_class": ROCK_CLASS,
        "bq": BQ,
        "gsi": GSI,
        "mi": MI,
        "disturbance": DISTURBANCE,
        "modulus": MODULUS,
        "shear_modulus": SHEAR_MODULUS,
        "intact_modulus": INTACT_MODULUS,
        "poisson": POISSON,
        "cohesion": COHESION,
        "friction_angle": FRICTION_ANGLE,
        "dilation_angle": DILATION_ANGLE,
        "usc_b": USC_B,
        "rock_mass_strength": ROCK_MASS_STRENGTH,
        "dilatancy_softening": DILATANCY_SOFTENING,
        "dilatancy_broken": DILATANCY_BROKEN,
        "intact_strength": INTACT_STRENGTH,
        "hb_mb": HB_MB,
        "hb_s": HB_S,
        "hb_a": HB_A,
        "block_thickness": BLOCK_THICKNESS,
        "block_width": BLOCK_WIDTH,
        "design_rrc": DESIGN_RRC,
        "esr": ESR,
        "bolt_length": BOLT_LENGTH,
        "bolt_spacing": BOLT_SPACING,
        "bolt_lesser_spacing": BOLT_LESSER_SPACING,
        "bolt_capacity": BOLT_CAPACITY,
        "shotcrete_thickness": SHOTCRETE_THICKNESS,
        "steel_set_spacing": STEEL_SET_SPACING,
        "lining_compressive_strength": LINING_COMPRESSIVE_STRENGTH,
        "lining_tensile_strength": LINING_TENSILE_STRENGTH,
        "lining_reinforced": LINING_REINFORCED,
    }


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return list(WATER_CONFLICTS)


@hookimpl
def rockcheck_translations() -> list[Traversable]:
    """One catalogue serves all the built-in plugins, as they share their words."""
    return [files("rockcheck_plugins") / "locale" / "zh.po"]
