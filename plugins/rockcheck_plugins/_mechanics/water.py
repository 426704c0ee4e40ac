"""What every model takes for water."""

WATER_UNIT_WEIGHT = 9.81  # kN/m³
