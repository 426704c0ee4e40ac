"""The descriptions of the rock mass, which must agree with each other."""

import numpy as np

from rockcheck import Column, Grading, Message
from rockcheck_plugins._mechanics import ground_class

_ROCK_MASS = Message("", "rock mass")
_HARD_ROCK = 50.0  # MPa
_BURSTING = 0.5  # hoop stress over intact strength


def _class_of_q(q_value: Column, intact_strength: Column, circle_hoop_stress: Column) -> Column:
    """Rock that bursts is logged with a high SRF, so its Q says nothing of its joints."""
    bursts = (intact_strength >= _HARD_ROCK) & (circle_hoop_stress >= _BURSTING * intact_strength)
    return np.where(bursts, np.nan, ground_class.class_of_q(q_value))


GRADINGS = (
    Grading(input="bq", scale=_ROCK_MASS, grade=ground_class.class_of_bq),
    Grading(input="rock_class", scale=_ROCK_MASS, grade=ground_class.class_number),
    Grading(input="rmr", scale=_ROCK_MASS, grade=ground_class.class_of_rmr),
    Grading(input="q_value", scale=_ROCK_MASS, grade=_class_of_q),
    Grading(input="gsi", scale=_ROCK_MASS, grade=ground_class.class_of_gsi),
)
