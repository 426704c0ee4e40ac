"""Inputs that follow from a grade, a rolled section or a rock class."""

from collections.abc import Callable

import numpy as np

from rockcheck import Column, Derivation, Step, Texts
from rockcheck_plugins._mechanics.catalogues import (
    EN_CONCRETE,
    EN_REBAR,
    JTG_CONCRETE,
    JTG_REBAR,
    LOAD_RANGES,
    ROCK_RANGES,
    SHOTCRETE,
    STEEL_SETS,
    Catalogue,
    by_name,
    look_up,
    secant_modulus,
)

_JTG = "JTG 3370.1-2018, Table"
_EN = "EN 1992-1-1, not confirmed against its text"
_LOAD_TABLES = {
    "lateral_load_ratio": "6.2.2-3",
    "load_friction_angle": "A.0.7-1",
    "slip_friction_ratio": "D.0.2",
}


def _tabled(target: str, compute: Callable[..., Column], source: str) -> Derivation:
    step = Step(target, source=source)
    return Derivation(target=target, compute=compute, source=source, steps=[step])


def _of_concrete(catalogue: Catalogue, key: str) -> Callable[..., Column]:
    return lambda lining_concrete: look_up(catalogue, lining_concrete, key)


def _of_rebar(catalogue: Catalogue, key: str) -> Callable[..., Column]:
    return lambda rebar_grade: look_up(catalogue, rebar_grade, key)


def _of_shotcrete(key: str) -> Callable[..., Column]:
    return lambda shotcrete_grade: look_up(SHOTCRETE, shotcrete_grade, key)


def _set_area(steel_set: Texts) -> Column:
    return look_up(STEEL_SETS, steel_set, "area")


def _by_class(target: str, low: dict[str, float], mid: dict[str, float], table: str) -> Derivation:
    def compute(rock_parameters: Texts, rock_class: Texts) -> Column:
        chosen = rock_parameters == "jtg-low"
        return np.where(chosen, by_name(rock_class, low), by_name(rock_class, mid))

    source = f"{_JTG} {table}"
    return Derivation(
        target=target,
        compute=compute,
        source=source,
        # These values only fill gaps, so they contradict nothing that a weaker layer gives.
        context=("rock_parameters", "rock_class"),
        steps=[Step(target, source=source)],
    )


def _rock_property(target: str) -> Derivation:
    ranges = ROCK_RANGES[target]
    low = {name: weak for name, (weak, _) in ranges.items()}
    mid = {name: (weak + strong) / 2 for name, (weak, strong) in ranges.items()}
    return _by_class(target, low, mid, "A.0.7-1")


def _load_parameter(target: str) -> Derivation:
    """The middle of the range, or its one known end, since neither end is the safe one.

    A range such as "under 0.15" is known only by the end that flatters an arch. There, jtg-low
    takes the middle of the range from 0.
    """
    known = {
        name: [end for end in ends if not np.isnan(end)]
        for name, ends in LOAD_RANGES[target].items()
    }
    mid = {name: sum(ends) / len(ends) for name, ends in known.items()}
    halved = {name: top / 2 for name, (foot, top) in LOAD_RANGES[target].items() if np.isnan(foot)}
    return _by_class(target, mid | halved, mid, _LOAD_TABLES[target])


DERIVATIONS = (
    _tabled("lining_compressive_strength", _of_concrete(JTG_CONCRETE, "Ra"), f"{_JTG} 5.2.4"),
    _tabled("lining_tensile_strength", _of_concrete(JTG_CONCRETE, "Rl"), f"{_JTG} 5.2.4"),
    _tabled("lining_modulus", _of_concrete(JTG_CONCRETE, "E"), f"{_JTG} 5.2.5"),
    _tabled("lining_cylinder_strength", _of_concrete(EN_CONCRETE, "fck"), _EN),
    Derivation(
        target="lining_modulus",
        compute=secant_modulus,
        source=_EN,
        steps=[
            Step(
                "lining_modulus",
                "22 * GPa * ((lining_cylinder_strength / MPa + 8) / 10) ** 0.3",
                source=_EN,
            )
        ],
    ),
    _tabled("rebar_strength", _of_rebar(JTG_REBAR, "strength"), f"{_JTG} 5.2.11"),
    _tabled("rebar_strength", _of_rebar(EN_REBAR, "strength"), _EN),
    _tabled("rebar_modulus", _of_rebar(JTG_REBAR, "E"), f"{_JTG} 5.2.10"),
    _tabled("rebar_modulus", _of_rebar(EN_REBAR, "E"), _EN),
    _tabled("shotcrete_strength", _of_shotcrete("strength"), f"{_JTG} 5.2.6-1"),
    _tabled("shotcrete_modulus", _of_shotcrete("E"), f"{_JTG} 5.2.6-2"),
    _tabled("steel_set_area", _set_area, "JTG 3370.1-2018, Appendix C"),
    *map(_rock_property, ROCK_RANGES),
    *map(_load_parameter, LOAD_RANGES),
)
