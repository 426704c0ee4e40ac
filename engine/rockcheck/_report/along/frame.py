"""The widths at which the pictures are drawn, so that their text keeps its size."""

import attrs


@attrs.frozen
class Frame:
    """Labels stand to the `left` of the route, or above their lanes if it leaves them no room."""

    name: str
    width: int
    left: int

    @property
    def right(self) -> int:
        return self.width - 10

    @property
    def stacked(self) -> bool:
        return self.left < 100


WIDE = Frame("wide", 1136, 260)
PAPER = Frame("paper", 670, 216)
NARROW = Frame("narrow", 362, 30)
FRAMES = {frame.name: frame for frame in (WIDE, PAPER, NARROW)}
