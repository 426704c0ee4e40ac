"""The ways in which a rock tunnel fails, which rules weigh and reports account for."""

from rockcheck import Hazard

# The rock's own load: the stress in it, and the weight of what lies above.
_ROCK_LOAD = ("in_situ_stress", "depth", "overburden", "max_overburden", "unit_weight")

HAZARDS = (
    Hazard(
        name="yielding",
        description="The rock yields too far around the opening",
        driven_by=_ROCK_LOAD,
    ),
    Hazard(name="squeezing", description="The opening closes too much", driven_by=_ROCK_LOAD),
    Hazard(
        name="loosening",
        description="Loosened rock falls, or overloads what holds it",
        driven_by=_ROCK_LOAD,
    ),
    Hazard(
        name="spalling",
        description="Brittle rock spalls or bursts under high stress",
        driven_by=(*_ROCK_LOAD, "max_hoop_stress"),
    ),
    Hazard(name="support", description="The support is overloaded", driven_by=_ROCK_LOAD),
    Hazard(
        name="lining",
        description="The lining cracks or crushes",
        driven_by=(*_ROCK_LOAD, "lining_pressure", "vertical_load", "lateral_load"),
    ),
    Hazard(
        name="water",
        description="Water, in the ground or the tunnel, overloads the rock or lining",
        inputs=(
            "pore_pressure",
            "external_water_pressure",
            "water_head",
            "internal_pressure",
            "surge_pressure",
        ),
    ),
    Hazard(
        name="earthquake",
        description="An earthquake overloads the lining",
        inputs=("peak_ground_acceleration",),
    ),
    # Reports list these in one sentence.
    Hazard(name="swelling", description="swelling", modelled=False),
    Hazard(name="creep", description="creep", modelled=False),
    Hazard(name="face", description="stability of the face", modelled=False),
    Hazard(name="stages", description="stages of excavation", modelled=False),
    Hazard(name="settlement", description="settlement of the surface", modelled=False),
    Hazard(name="fire", description="fire", modelled=False),
)
