"""The ways in which a rock tunnel fails, which rules weigh and reports account for."""

from rockcheck import Hazard

HAZARDS = (
    Hazard(name="yielding", description="The rock yields too far around the opening"),
    Hazard(name="squeezing", description="The opening closes too much"),
    Hazard(name="loosening", description="Loosened rock falls, or overloads what holds it"),
    Hazard(name="spalling", description="Brittle rock spalls or bursts under high stress"),
    Hazard(name="support", description="The support is overloaded"),
    Hazard(name="lining", description="The lining cracks or crushes"),
    Hazard(
        name="water",
        description="Water, in the ground or the tunnel, overloads the rock or lining",
        inputs=("pore_pressure", "external_water_pressure", "internal_pressure", "surge_pressure"),
    ),
    Hazard(name="earthquake", description="An earthquake overloads the lining"),
)
