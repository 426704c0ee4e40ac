"""Reading one section's values, of which any may be absent."""

import math
from collections.abc import Mapping
from typing import Any


def number(values: Mapping[str, Any], name: str) -> float:
    value = values.get(name)
    return float(value) if isinstance(value, int | float) else math.nan
