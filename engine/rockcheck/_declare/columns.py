"""Columns: one array per quantity, with one entry per section."""

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rockcheck._base.language import Message

Column: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Texts: TypeAlias = NDArray[np.object_]
AnyColumn: TypeAlias = NDArray[Any]
Rows: TypeAlias = NDArray[np.intp]
Kind: TypeAlias = Literal["number", "boolean", "text", "curve"]
Scalar: TypeAlias = float | bool | str


class BrokenContract(ValueError):
    """A plugin returned something other than what it declared."""


def blank(kind: Kind, size: int) -> AnyColumn:
    """A column with no values. A boolean is stored as 1, 0 or NaN, so that it can be absent."""
    if kind == "curve":
        return np.full((size, 1), np.nan)
    return np.full(size, "", dtype=object) if kind == "text" else np.full(size, np.nan)


def absent(column: AnyColumn) -> Flags:
    return np.asarray(column == "" if column.dtype == object else np.isnan(column))


def as_argument(kind: Kind, column: AnyColumn, default: object = None) -> AnyColumn:
    """A stored column as a plugin's code gets it, with `default` where it is absent."""
    if default is not None:
        column = np.where(absent(column), np.asarray(default, dtype=column.dtype), column)
    return column == 1 if kind == "boolean" else column


def read_only(column: AnyColumn) -> AnyColumn:
    view = column.view()
    view.flags.writeable = False
    return view


def to_scalar(kind: Kind, stored: Any) -> Scalar | None:
    """One stored entry as a plain Python value, or None where it is absent."""
    if kind == "text":
        return str(stored) or None
    if stored != stored:
        return None
    return bool(stored) if kind == "boolean" else float(stored)


def to_stored(kind: Kind, returned: object, size: int, name: str) -> AnyColumn:
    """What a plugin returned, as a column of `size` entries; BrokenContract if it is not one."""
    if np.ma.isMaskedArray(returned):
        returned = np.ma.filled(np.ma.array(returned, dtype=float), np.nan)
    array = np.asarray(returned)
    if array.shape not in ((), (size,)):
        raise BrokenContract(
            Message(
                "contract.wrong-shape",
                "{name} has shape {shape}, but must have one value per section: ({size},)",
                name=name,
                shape=array.shape,
                size=size,
            )
        )
    if kind == "text":
        texts = array.astype(object, copy=False)
        if not all(issubclass(one, str) for one in set(map(type, texts.ravel().tolist()))):
            raise BrokenContract(
                Message(
                    "contract.not-text",
                    "{name} is declared as text, but holds {dtype} values",
                    name=name,
                    dtype=array.dtype,
                )
            )
        return np.broadcast_to(texts, (size,))
    if array.dtype.kind not in "fiub":
        raise BrokenContract(
            Message(
                "contract.wrong-kind",
                "{name} is declared as a {kind}, but holds {dtype} values",
                name=name,
                kind=kind,
                dtype=array.dtype,
            )
        )
    stored = array.astype(float, copy=False)
    stored = stored if stored.shape else np.broadcast_to(stored, (size,))
    unsure = kind == "boolean" and array.dtype != bool
    if unsure and not np.all((stored == 0) | (stored == 1) | np.isnan(stored)):
        raise BrokenContract(
            Message(
                "contract.not-boolean",
                "{name} is declared as a boolean, but holds other numbers than 0 and 1",
                name=name,
            )
        )
    return stored
