"""The columns of a named table's rows, as the quantities that their fields declare."""

import types
import typing
from collections.abc import Mapping
from typing import Annotated, Any, Literal

import attrs

from rockcheck._declare.quantity import Quantity
from rockcheck._declare.table import Table


def row_columns(table: Table) -> dict[str, Quantity]:
    return {field.name: _quantity(field.type, field.name) for field in table.row_fields}


def required_columns(table: Table) -> list[str]:
    return [field.name for field in table.row_fields if field.default is attrs.NOTHING]


def with_rows(inputs: Mapping[str, Quantity]) -> dict[str, Table]:
    """The tables that have rows, by the name of their input."""
    return {name: one.table for name, one in inputs.items() if one.table and one.table.rows}


def _quantity(declared: Any, name: str) -> Quantity:
    origin, arguments = typing.get_origin(declared), typing.get_args(declared)
    if origin in (typing.Union, types.UnionType):
        return _quantity(arguments[0], name)
    if origin is Annotated:
        return typing.cast(Quantity, arguments[1])
    if origin is Literal:
        return Quantity("", name, kind="text", choices=arguments)
    if declared is str:
        return Quantity("", name, kind="text")
    return Quantity("", name, kind="boolean" if declared is bool else "number")
