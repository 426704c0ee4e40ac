"""Attrs classes of columns, as models take and give them."""

from typing import Any, TypeVar

import attrs
import numpy as np

from rockcheck import Quantity

RecordT = TypeVar("RecordT")


def columns_of(record: Any) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in attrs.fields(type(record))}


def take(record: RecordT, rows: Any) -> RecordT:
    """Some rows of an attrs class of columns, or of such classes."""
    picked = {
        name: column[rows] if isinstance(column, np.ndarray) else take(column, rows)
        for name, column in columns_of(record).items()
    }
    return type(record)(**picked)


def omissible(field: Any, value: float | str) -> Any:
    """A field that is newer than its class, which an older program builds without it."""
    kind = Quantity.of(field).kind

    def column(record: Any) -> Any:
        shape = np.shape(getattr(record, attrs.fields(type(record))[0].name))
        shape = (*shape, 1) if kind == "curve" else shape
        return np.full(shape, value, dtype=object if kind == "text" else None)

    default = attrs.Factory(column, takes_self=True)
    return attrs.field(kw_only=True, default=default, metadata=field.metadata)


def newer(quantity: Quantity, **options: Any) -> Any:
    """An optional field that programs written for an earlier release leave out."""
    field = quantity.field(optional=True, **options)
    return omissible(field, "" if quantity.kind == "text" else np.nan)
