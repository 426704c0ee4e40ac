"""The class, from 1 for the best rock to 6, that each description of the ground stands for.

RMR's five classes are taken for the first five of the code, with RMR = GSI + 5 = 9 ln Q + 44. That
is rockcheck's own rough match, so nothing may turn on a difference of one class.
"""

import numpy as np

from rockcheck import Column, Flags, Texts
from rockcheck_plugins._mechanics.catalogues import by_name

CLASSES = ("I", "II", "III", "IV", "V", "VI")
_BQ_CLASS_TOPS = (250, 350, 450, 550)  # JTG 3370.1-2018, Table 3.6.4
WIDEST_SPAN = 25.0
STEEPEST_LEVEL_GROUND = 10.0  # degrees; rockcheck's own limit
# Spans of rock between tubes that do not load each other: the commentary to JTG 3370.1, 4.3.3.
_INDEPENDENT = {"I": 1.0, "II": 1.5, "III": 2.0, "IV": 2.5, "V": 3.5, "VI": 4.0}
_RMR_CLASS_TOPS = (20, 40, 60, 80)


def _counted_down(index: Column, tops: tuple[int, ...]) -> Column:
    return np.where(np.isnan(index), np.nan, 5.0 - np.searchsorted(tops, index))


def class_number(rock_class: Texts) -> Column:
    return by_name(rock_class, {name: number for number, name in enumerate(CLASSES, start=1)})


def class_of_bq(bq: Column) -> Column:
    return _counted_down(bq, _BQ_CLASS_TOPS)


def class_of_rmr(rmr: Column) -> Column:
    return _counted_down(rmr, _RMR_CLASS_TOPS)


def class_of_gsi(gsi: Column) -> Column:
    return class_of_rmr(gsi + 5)


def class_of_q(q_value: Column) -> Column:
    return class_of_rmr(9 * np.log(q_value) + 44)


def ground_class(rock_class: Texts, rmr: Column, q_value: Column, gsi: Column) -> Column:
    """The stated class, or else the best that an index stands for. NaN where there is neither."""
    stated = class_number(rock_class)
    logged = np.fmin.reduce([class_of_rmr(rmr), class_of_q(q_value), class_of_gsi(gsi)])
    return np.where(np.isnan(stated), logged, stated)


def of_class(number: Column, values: dict[str, float]) -> Column:
    """The entry of a table by class, for each class number."""
    table = np.array([np.nan, *(values[name] for name in CLASSES)])
    return np.asarray(table[np.nan_to_num(number).astype(int)])


def load_height(class_number: Column, span: Column, separate_drifts: Flags | bool) -> Column:
    """hq = 0.45 · 2^(S−1) · (1 + i (B − 5)): JTG 3370.1-2018, Eq. 6.2.2-2 and Table 6.2.2-1."""
    wide = np.where(separate_drifts, 0.07, 0.12)
    rate = np.select([span < 5, span < 14, span < WIDEST_SPAN], [0.2, 0.1, wide], np.nan)
    return np.asarray(0.45 * 2 ** (class_number - 1) * (1 + rate * (span - 5)))


def wide_load_height(class_number: Column, width: Column) -> Column:
    """hq over two tubes together, with i = 0.12 for any width from 14 m: Eq. F.0.3-3."""
    rate = np.select([width < 5, width < 14], [0.2, 0.1], 0.12)
    return np.asarray(0.45 * 2 ** (class_number - 1) * (1 + rate * (width - 5)))


def arches_of_shallow_cover(class_number: Column) -> Column:
    """Hp/hq, which is 2 in classes I to III and 2.5 in the rest: Eq. D.0.1-3 and D.0.1-4."""
    return np.where(class_number <= 3, 2.0, 2.5)


def limits_of_cover(
    class_number: Column, span: Column, separate_drifts: Flags | bool
) -> tuple[Column, Column]:
    """hq, up to which the cover is very shallow, and Hp, up to which it is shallow."""
    height = load_height(class_number, span, separate_drifts)
    return height, arches_of_shallow_cover(class_number) * height


def independent_distance(class_number: Column, span: Column) -> Column:
    """The clear distance beyond which two tubes do not load each other."""
    return of_class(class_number, _INDEPENDENT) * span
