"""The basic quality index of China's road tunnel code, with its corrections."""

import numpy as np

from rockcheck import Caveat, Column, Derivation, Flags, Grading, Message, Step
from rockcheck_plugins._mechanics.ground_class import class_number, class_of_bq

# Apart from the rock mass's own scale, since weak but massive rock has a high GSI and a low BQ.
_SCALE = Message("", "class by BQ")


def _bq(
    saturated_strength: Column,
    integrity: Column,
    bq_water: Column | float = 0.0,
    bq_joints: Column | float = 0.0,
    bq_stress: Column | float = 0.0,
) -> Column:
    """Eqs. 3.6.2 and 3.6.3. The two caps never apply together."""
    strength = np.minimum(saturated_strength, 90 * integrity + 30)
    soundness = np.minimum(integrity, 0.04 * saturated_strength + 0.4)
    basic = 100 + 3 * strength + 250 * soundness
    return np.asarray(np.maximum(basic - 100 * (bq_water + bq_joints + bq_stress), 0))


BQ_FROM_ITS_PARTS = Derivation(
    target="bq",
    compute=_bq,
    source="JTG 3370.1-2018, 3.6.2 and 3.6.3",
    steps=[
        Step(
            "counted_strength",
            "min(saturated_strength / MPa, 90 * integrity + 30)",
            symbol="R′_c",
            title="Strength that counts",
            source="JTG 3370.1-2018, 3.6.2",
        ),
        Step(
            "counted_integrity",
            "min(integrity, 0.04 * saturated_strength / MPa + 0.4)",
            symbol="K′_v",
            title="Integrity that counts",
            source="JTG 3370.1-2018, 3.6.2",
        ),
        Step(
            "basic_bq",
            "100 + 3 * counted_strength + 250 * counted_integrity",
            symbol="BQ_0",
            title="Basic quality index, before its corrections",
            source="JTG 3370.1-2018, Eq. 3.6.2",
        ),
        Step(
            "bq",
            "max(basic_bq - 100 * (bq_water + bq_joints + bq_stress), 0)",
            source="JTG 3370.1-2018, Eq. 3.6.3",
        ),
    ],
)


def _lacks_a_correction(
    bq: Column,
    saturated_strength: Column,
    integrity: Column,
    bq_water: Column,
    bq_joints: Column,
    bq_stress: Column,
) -> Flags:
    """A BQ that is not that of its parts was given, and is taken to be corrected already."""
    corrections = np.array([bq_water, bq_joints, bq_stress])
    is_derived = bq == _bq(saturated_strength, integrity, *np.nan_to_num(corrections))
    return np.asarray(is_derived & np.isnan(corrections).any(axis=0))


CORRECTION_LEFT_OUT = Caveat(
    "qualification",
    Message(
        "bq.correction-left-out",
        "bq follows from its parts, and any of bq_water, bq_joints and bq_stress that is not given "
        "is taken as 0, which flatters the rock. Give all three, with 0 where none applies.",
    ),
    _lacks_a_correction,
    about="integrity",
)


def _best_class(
    bq: Column,
    saturated_strength: Column,
    integrity: Column,
    bq_water: Column,
    bq_joints: Column,
    bq_stress: Column,
) -> Column:
    """That of the parts, with any that is missing at its best. None where they gave `bq`."""
    corrections = np.nan_to_num([bq_water, bq_joints, bq_stress])
    strength = np.nan_to_num(saturated_strength, nan=np.inf)
    best = _bq(strength, np.nan_to_num(integrity, nan=1), *corrections)
    return np.where(best == bq, np.nan, class_of_bq(best))


# A class or a BQ that is given keeps its parts from being used, but not from speaking.
BQ_AGAINST_ITS_PARTS = (
    Grading(input="rock_class", scale=_SCALE, grade=class_number),
    Grading(input="bq", scale=_SCALE, grade=class_of_bq),
    Grading(input="saturated_strength", scale=_SCALE, grade=_best_class),
    Grading(input="integrity", scale=_SCALE, grade=_best_class),
)
