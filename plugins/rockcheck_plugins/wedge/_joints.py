"""[joints.NAME]: the joint sets of a stretch of rock, and what holds for sets that give none."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any

import attrs
import numpy as np

from rockcheck import Column, Message, Named, Quantity, Table, WaterUnit

_MOST_SETS = 16

DIP = Quantity("deg", "Dip of the set", at_least=0, at_most=90, label="Dip", symbol="α")
DIP_DIRECTION = Quantity(
    "deg",
    "Azimuth in which the set dips, clockwise from north; not its strike",
    at_least=0,
    at_most=360,
    label="Dip direction",
    symbol="β",
)
JOINT_FRICTION_ANGLE = Quantity(
    "deg",
    "Friction angle of the joints",
    at_least=0,
    below=90,
    usual=(5, 55),
    credible=(0, 76),
    slip="rad",
    label="Friction angle of the joints",
    symbol="φ_j",
    headers=("Joint friction", "结构面内摩擦角", "结构面摩擦角", "节理内摩擦角", "节理摩擦角"),
    of_ground=True,
)
JOINT_COHESION = Quantity(
    "MPa",
    "Cohesion of the joints",
    at_least=0,
    usual=(0.001, 0.5),
    credible=(0, 3),
    slip="kPa",
    label="Cohesion of the joints",
    symbol="c_j",
    shown_in="kPa",
    headers=("结构面黏聚力", "结构面粘聚力", "节理黏聚力", "节理粘聚力"),
    of_ground=True,
)
JOINT_WATER_PRESSURE = Quantity(
    WaterUnit("MPa"),
    "Mean water pressure in the joints round a wedge",
    at_least=0,
    usual=(0.0005, 2),
    credible=(0, 20),
    slip="kPa",
    label="Water pressure in the joints",
    symbol="u_j",
    shown_in="kPa",
    headers=("结构面水压力", "节理水压力", "裂隙水压力"),
    of_ground=True,
)
JOINT_TRACE_LENGTH = Quantity(
    "m",
    "Longest trace of a joint on the wall; left out, there is no limit",
    above=0,
    at_most=np.inf,
    usual=(0.5, 1000),
    label="Longest trace of the joints",
    symbol="l_j",
    headers=("结构面最大迹长", "节理最大迹长"),
    of_ground=True,
)


@attrs.frozen(kw_only=True)
class JointSet:
    dip: Annotated[float, DIP]
    dip_direction: Annotated[float, DIP_DIRECTION]
    friction_angle: Annotated[float, JOINT_FRICTION_ANGLE] | None = None
    cohesion: Annotated[float, JOINT_COHESION] | None = None
    water_pressure: Annotated[float, JOINT_WATER_PRESSURE] | None = None
    trace_length: Annotated[float, JOINT_TRACE_LENGTH] | None = None


@attrs.frozen
class Joints:
    sets: list[JointSet]


def _build(table: Joints, read: Callable[[str], bytes]) -> Joints:
    if len(table.sets) > _MOST_SETS:
        raise ValueError(
            Message(
                "joints.too-many",
                "There are {count} joint sets, and at most {most} are taken. Group single "
                "measurements into sets, and give the mean plane of each.",
                count=len(table.sets),
                most=_MOST_SETS,
            )
        )
    return table


JOINTS = Quantity(
    "",
    "Joint sets: the name of a [joints.NAME]",
    kind="text",
    label="Joint sets",
    table=Table(keys=Joints, build=_build),
    headers=("Joint domain", "Structural domain", "结构面分区", "节理分区"),
    of_ground=True,
)


def sets_of(joints: str) -> list[JointSet]:
    return list(joints.content.sets) if isinstance(joints, Named) else []


def of_each_set(joints: str, key: str, otherwise: float = np.nan) -> Column:
    own = (getattr(one, key) for one in sets_of(joints))
    return np.array([otherwise if value is None else value for value in own], dtype=float)


def as_used(values: Mapping[str, Any], key: str) -> Column:
    """Each set's own value, or else that of the section whose inputs are `values`."""
    return of_each_set(values["joints"], key, values.get(f"joint_{key}", np.nan))
