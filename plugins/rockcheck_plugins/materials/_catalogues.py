"""Only until `concrete` imports `_mechanics.catalogues`."""

from rockcheck_plugins._mechanics.catalogues import (
    EN_CONCRETE,
    EN_REBAR,
    JTG_CONCRETE,
    JTG_REBAR,
    LOAD_RANGES,
    ROCK_RANGES,
    Catalogue,
    by_name,
    is_in,
    look_up,
)

__all__ = [
    "EN_CONCRETE",
    "EN_REBAR",
    "JTG_CONCRETE",
    "JTG_REBAR",
    "LOAD_RANGES",
    "ROCK_RANGES",
    "Catalogue",
    "by_name",
    "is_in",
    "look_up",
]
