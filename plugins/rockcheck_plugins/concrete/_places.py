"""The table of places: the forces and each check at the crown, the walls and the invert."""

from typing import Any

import attrs
import numpy as np

from rockcheck import Column, Message, Model, Quantity, ResultTable
from rockcheck_plugins._mechanics.places import Places, Values

# The results that a code has at each node, and the sign that makes the worst the greatest.
_CHECKS = {
    "plain_compression_factor": -1, "plain_tension_factor": -1, "reinforced_factor": -1,
    "section_utilisation": 1, "shear_factor": -1, "shear_utilisation": 1, "crack_width": 1,
    "eccentricity_ratio": 1,
}  # fmt: skip
_CURVES = ("node_x", "node_y", "node_state", "node_moment")


def places_table(model: Model[Any, Any], values: Values) -> ResultTable | None:
    if model.name not in ("jtg_concrete", "en1992_concrete") or not values.keys() >= {*_CURVES}:
        return None
    results, fields = _at_each_node(model, values), attrs.fields_dict(model.results)
    checks = {name: getattr(results, name) for name in _CHECKS if name in fields}
    if values["rebar_diameter"] > 0:  # The code limits the eccentricity of plain concrete only.
        checks.pop("eccentricity_ratio", None)
    # A factor is infinite at a node that its check does not concern.
    checks = {n: np.where(x * _CHECKS[n] == -np.inf, np.nan, x) for n, x in checks.items()}
    signed = (_CHECKS[name] * one for name, one in checks.items() if np.nansum(one) != 0)
    places = Places.of(values, (int(np.nanargmax(one)) for one in signed))
    return ResultTable(
        title=Message("", "Internal forces and checks at each place"),
        names=places.names,
        columns=[
            *places.forces(values),
            *((Quantity.of(fields[name]), one[places.nodes]) for name, one in checks.items()),
        ],
        note=Message(
            "", "These are the forces of the lining model. Those of lining_forces are checked too."
        )
        if values.get("lining_forces")
        else Message("", "The table includes the place at which each check is worst."),
    )


def _at_each_node(model: Model[Any, Any], values: Values) -> Any:
    """The code's own checks, on linings of one node each."""
    count = len(values["node_moment"])
    values = {**values, "lining_forces": ""}  # Listed forces have no place on the axis.
    columns: dict[str, Column] = {}
    for field in attrs.fields(model.inputs):
        kind = Quantity.of(field).kind
        given = values.get(field.name, {"text": "", "boolean": False}.get(kind, np.nan))
        if kind != "curve":
            columns[field.name] = np.full(count, given)
        elif np.size(given) == count:
            columns[field.name] = np.reshape(given, (count, 1))
        else:
            columns[field.name] = np.tile(given, (count, 1))
    with np.errstate(all="ignore"):
        return model.solve(model.inputs(**columns))
