"""What acts on a tunnel besides its rock and its steady water."""

from rockcheck import Quantity, WaterUnit

SURGE_PRESSURE = Quantity(
    WaterUnit("MPa"),
    "Greatest water pressure inside the lining, at the peak of a surge",
    at_least=0,
    usual=(0.01, 25),
    credible=(0, 150),
    slip="kPa",
    label="Surge pressure",
    symbol="p_s",
    headers=("Peak internal pressure", "Maximum internal pressure", "最大内水压力"),
    proposed_for=("Surge", "Water hammer", "水击压力", "水锤压力"),
)
SURCHARGE = Quantity(
    "MPa",
    "Load on the ground over the tunnel, such as traffic or buildings",
    at_least=0,
    usual=(0.001, 0.5),
    credible=(0, 3),
    slip="kPa",
    label="Surcharge",
    symbol="q_0",
    shown_in="kPa",
    proposed_for=("地面超载", "地面荷载", "超载"),
)
CLEAR_DISTANCE = Quantity(
    "m",
    "Width of the rock pillar between this tube and the next",
    at_least=0,
    usual=(0.5, 500),
    slip="mm",
    label="Clear distance between tubes",
    symbol="B_z",
    proposed_for=("Pillar width", "净距", "中夹岩厚度"),
)
PEAK_GROUND_ACCELERATION = Quantity(
    "",
    "Peak ground acceleration of the design earthquake, in g",
    at_least=0,
    usual=(0.01, 0.8),
    credible=(0, 3),
    label="Peak ground acceleration",
    symbol="A",
    proposed_for=("PGA", "地震动峰值加速度", "峰值加速度"),
)
