"""The depth of yield that the mesh may miss, which is added to the plastic radius.

In rock that dilates little, bands of shear run from sharp corners of the roof. They grow with each
refinement, so no mesh settles their length. Halving the elements has added up to a fifth.
"""

from rockcheck import Step

_SHARP_TURN = 45  # degrees
_SHARE = 0.25


def mesh_allowance(
    yield_depth: float, roof_corner: float, friction_angle: float, dilation_angle: float
) -> float:
    shears = roof_corner > _SHARP_TURN and dilation_angle < friction_angle / 2
    return _SHARE * yield_depth if shears else 0.0


ALLOWANCE_STEP = Step(
    "mesh_allowance",
    f"{_SHARE} * yield_depth "
    f"if roof_corner > {_SHARP_TURN} * deg and dilation_angle < friction_angle / 2 else 0",
)
