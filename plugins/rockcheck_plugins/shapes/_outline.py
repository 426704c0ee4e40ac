"""Only until `lining` imports `_geometry.outline`."""

from rockcheck_plugins._geometry.outline import Outline, Piece

__all__ = ["Outline", "Piece"]
