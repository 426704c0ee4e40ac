"""How much better than its class a rock mass may have been measured to be."""

from itertools import pairwise

import numpy as np

from rockcheck import Column, Measurement, Texts
from rockcheck_plugins._mechanics.catalogues import ROCK_RANGES, by_name


def _within_next_class(name: str) -> Measurement:
    """Our own choice: up to the best of the next class, in a project that goes by these ranges."""
    ranges = ROCK_RANGES[name]
    best = {grade: ranges[better][1] for better, grade in pairwise(ranges)}

    def bound(rock_parameters: Texts, rock_class: Texts) -> Column:
        return np.where(rock_parameters != "", by_name(rock_class, best), np.nan)

    return Measurement(input=name, indices=("rock_class",), bound=bound, flatters="high")


MEASURED = tuple(map(_within_next_class, ("modulus", "cohesion", "friction_angle")))
