"""The drawings of each tube, for a page."""

from collections.abc import Callable

from rockcheck._base.language import label
from rockcheck._base.wording import listed
from rockcheck._report.along.frame import FRAMES, Frame
from rockcheck._report.along.profile import profile_svg
from rockcheck._report.along.strip import strip_svg
from rockcheck._report.along.utilisation import utilisation_svg
from rockcheck._report.content.governing import Governing
from rockcheck._report.page import Block, Drawing, Paragraph

_MOST_TUBES = 6


def profiles(governing: Governing) -> list[Block]:
    tubes = governing.overview.project.schedule.tubes
    blocks: list[Block] = [_drawing(profile_svg, governing, tube) for tube in tubes[:_MOST_TUBES]]
    if tubes[_MOST_TUBES:]:
        blocks.append(Paragraph(label("Not drawn: {tubes}.", tubes=listed(tubes[_MOST_TUBES:]))))
    return blocks


def strips(governing: Governing) -> list[Block]:
    """Each rule's status, and the governing utilisation."""
    tubes = governing.overview.project.schedule.tubes[:_MOST_TUBES]
    return [_drawing(draw, governing, t) for t in tubes for draw in (strip_svg, utilisation_svg)]


def _drawing(
    draw: Callable[[Governing, str, Frame], str], governing: Governing, tube: str
) -> Drawing:
    return Drawing(lambda name: draw(governing, tube, FRAMES[name]))
