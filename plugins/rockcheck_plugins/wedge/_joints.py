"""[joints.NAME]: the joint sets of a stretch of rock, and what holds for sets that give none."""

from collections.abc import Callable
from typing import Annotated

import attrs
import numpy as np

from rockcheck import Column, Message, Named, Quantity, Table, WaterUnit
from rockcheck_plugins.wedge._orientation import check_strike, read_orientation

_MOST_SETS = 16

# Two numbers with a stroke between them are read in the order that their header gives.
DIP = Quantity(
    "deg",
    "Dip of the set",
    at_least=0,
    at_most=90,
    label="Dip",
    headers=("Dip angle", "Dip/Dip direction", "Dip/Dip dir", "Dip/DD", "倾角", "倾角/倾向"),
    notations=("{dip}/{dip_direction}", "{dip}°/{dip_direction}°"),
)
DIP_DIRECTION = Quantity(
    "deg",
    "Azimuth in which the set dips, clockwise from north; not its strike",
    at_least=0,
    at_most=360,
    label="Dip direction",
    headers=("Dip dir", "Dip azimuth", "Dip direction/Dip", "Dip dir/Dip", "倾向", "倾向/倾角"),
    proposed_for=("DD",),
    notations=(
        "{dip_direction}/{dip}",
        "{dip_direction}°/{dip}°",
        "{dip_direction}∠{dip}",
        "{dip_direction}°∠{dip}°",
    ),
)
ORIENTATION = Quantity(
    "",
    "Dip and dip direction in one, as 70/036 or 36°∠70°",
    kind="text",
    label="Orientation",
    headers=("Attitude", "产状", "结构面产状", "节理产状", "优势产状", "倾向∠倾角"),
)
STRIKE = Quantity(
    "",
    "Strike, which only checks the dip direction",
    kind="text",
    label="Strike",
    headers=("走向",),
)
SET = Quantity(
    "",
    "Name of the set",
    kind="text",
    label="Joint set",
    headers=("Joint set", "Set no", "组号", "组别", "编号", "节理组", "结构面组"),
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


def _of_a_set(quantity: Quantity, *headers: str) -> Quantity:
    """In a sheet of joint sets, the plain words can mean nothing else."""
    return attrs.evolve(quantity, headers=(*quantity.headers, *headers))


_FRICTION = _of_a_set(JOINT_FRICTION_ANGLE, "Friction", "内摩擦角", "摩擦角")
_COHESION = _of_a_set(JOINT_COHESION, "黏聚力", "粘聚力", "凝聚力")
_WATER = _of_a_set(JOINT_WATER_PRESSURE, "水压力")
_TRACE = _of_a_set(JOINT_TRACE_LENGTH, "Max trace length", "迹长", "最大迹长")
_OWN_VALUES = ("friction_angle", "cohesion", "water_pressure", "trace_length")


@attrs.frozen(kw_only=True)
class JointSet:
    """Once its table is built, it has a dip and a dip direction."""

    set: Annotated[str, SET] | None = None
    dip: Annotated[float, DIP] | None = None
    dip_direction: Annotated[float, DIP_DIRECTION] | None = None
    orientation: Annotated[str, ORIENTATION] | None = None
    strike: Annotated[str, STRIKE] | None = None
    friction_angle: Annotated[float, _FRICTION] | None = None
    cohesion: Annotated[float, _COHESION] | None = None
    water_pressure: Annotated[float, _WATER] | None = None
    trace_length: Annotated[float, _TRACE] | None = None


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
    sets = [_oriented(one, number) for number, one in enumerate(table.sets, start=1)]
    # A row whose name is mistyped makes a table of its own, and its rock loses that set unseen.
    if len(sets) == 1:
        raise ValueError(
            Message(
                "joints.lone-set",
                "This is the only joint set of its name, and a wedge takes three. If the name is "
                "mistyped, correct it. Otherwise add the other sets, or likely random joints.",
            )
        )
    return Joints(sets)


def _oriented(one: JointSet, number: int) -> JointSet:
    stated = one.dip, one.dip_direction
    try:
        dip, direction = read_orientation(one.orientation) if one.orientation else stated
        if one.strike:
            check_strike(one.strike, direction)
        agree = one.dip in (None, dip) and one.dip_direction in (None, direction)
        if dip is None or direction is None or not agree:
            raise ValueError(
                Message("joints.no-orientation", "Give its dip and dip_direction, once each.")
            )
    except ValueError as fault:
        [reason] = fault.args
        said = Message(reason.code, "Set {name}: {reason}", name=one.set or number, reason=reason)
        raise ValueError(said) from None
    return attrs.evolve(one, dip=dip, dip_direction=direction)


JOINTS = Quantity(
    "",
    "Joint sets: the name of a [joints.NAME]",
    kind="text",
    label="Joint sets",
    table=Table(
        keys=Joints,
        build=_build,
        rows="sets",
        defaults_from={key: f"joint_{key}" for key in _OWN_VALUES},
    ),
    headers=("Joint domain", "Structural domain", "结构面分区", "节理分区"),
    of_ground=True,
)


def sets_of(joints: str) -> list[JointSet]:
    return list(joints.content.sets) if isinstance(joints, Named) else []


def of_each_set(joints: str, key: str, otherwise: float = np.nan) -> Column:
    own = (getattr(one, key) for one in sets_of(joints))
    return np.array([otherwise if value is None else value for value in own], dtype=float)


def names_of_sets(joints: str) -> list[str]:
    return [one.set or f"J{number}" for number, one in enumerate(sets_of(joints), start=1)]
