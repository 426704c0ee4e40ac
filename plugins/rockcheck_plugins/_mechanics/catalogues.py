"""The tables of catalogues.toml, and looking up whole columns in them."""

from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import numpy as np
import tomli

from rockcheck import Column, Flags, Texts

Catalogue = Mapping[str, Mapping[str, Any]]

_TABLES = tomli.loads(files(__package__).joinpath("catalogues.toml").read_text("utf-8"))

JTG_CONCRETE: Catalogue = _TABLES["jtg_concrete"]
EN_CONCRETE: Catalogue = _TABLES["en_concrete"]
JTG_REBAR: Catalogue = _TABLES["jtg_rebar"]
EN_REBAR: Catalogue = _TABLES["en_rebar"]
SHOTCRETE: Catalogue = _TABLES["shotcrete"]
STEEL_SETS: Catalogue = _TABLES["steel_set"]
ROCK_RANGES: Catalogue = _TABLES["rock"]
LOAD_RANGES: Catalogue = _TABLES["load"]


def by_name(names: Texts, values: Mapping[str, float]) -> Column:
    """The value of each name, or NaN where it has none."""
    return np.array([values.get(name, np.nan) for name in names.tolist()], dtype=float)


def look_up(catalogue: Catalogue, names: Texts, key: str) -> Column:
    """One property of each name, or NaN where the catalogue lacks the name."""
    return by_name(names, {name: entry[key] for name, entry in catalogue.items()})


def is_in(catalogue: Catalogue, names: Texts) -> Flags:
    """Where the catalogue has the name."""
    return np.array([name in catalogue for name in names.tolist()], dtype=bool)


def secant_modulus(lining_cylinder_strength: Column) -> Column:
    """Ecm = 22 ((fck + 8)/10)^0.3 GPa, in MPa."""
    return np.asarray(22_000 * ((lining_cylinder_strength + 8) / 10) ** 0.3)
