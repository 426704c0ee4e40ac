"""Long columns are solved in pieces, so that a formula's temporaries stay in the CPU's cache."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

import attrs
import numpy as np

InputsT = TypeVar("InputsT")
ResultsT = TypeVar("ResultsT")

# Just under 128 KiB of floats, from which size on each temporary would cost a system call.
BLOCK = 16_000


def columns_of(record: Any) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in attrs.fields(type(record))}


def take(record: InputsT, rows: Any) -> InputsT:
    """Some rows of an attrs class of columns, or of such classes."""
    picked = {
        name: column[rows] if isinstance(column, np.ndarray) else take(column, rows)
        for name, column in columns_of(record).items()
    }
    return type(record)(**picked)


def in_blocks(solve: Callable[[InputsT], ResultsT]) -> Callable[[InputsT], ResultsT]:
    @wraps(solve)
    def solve_all(inputs: InputsT) -> ResultsT:
        size = len(next(iter(columns_of(inputs).values())))
        if size <= BLOCK:
            return solve(inputs)
        whole: dict[str, Any] = {}
        for start in range(0, size, BLOCK):
            rows = slice(start, start + BLOCK)
            part = solve(take(inputs, rows))
            for name, column in columns_of(part).items():
                if start == 0:
                    whole[name] = np.empty(size, column.dtype)
                whole[name][rows] = column
        return type(part)(**whole)

    return solve_all
