"""The results of a ground model. The built-in rules apply to any model that yields them."""

from rockcheck import Quantity

STABLE = Quantity("", "Whether the ground reaches an equilibrium", kind="boolean")
WALL_PRESSURE = Quantity("MPa", "Support pressure that the ground was solved for")
CRITICAL_PRESSURE = Quantity("MPa", "Support pressure below which the rock yields")
PLASTIC_RADIUS = Quantity("m", "Outer radius of the yielded or cracked rock", above=0)
WALL_DISPLACEMENT = Quantity("m", "Inward displacement of the wall")
WALL_STRAIN = Quantity("%", "Inward displacement of the wall over the radius")
