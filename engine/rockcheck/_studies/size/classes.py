"""One value for each support class: it must be one that all of its sections accept."""

from collections.abc import Mapping

import attrs
import numpy as np

from rockcheck._studies.size.combination import Combiner
from rockcheck._studies.size.sections import SizedSection


@attrs.frozen(kw_only=True)
class SupportClass:
    """`governing_section` needs the most, or is the first with no value."""

    support: str | None
    sections: int
    sized: int
    value: float | None
    governing_section: str


def support_classes(combiner: Combiner, sections: Mapping[int, SizedSection]) -> list[SupportClass]:
    members: dict[str | None, list[int]] = {}
    for index, section in sections.items():
        members.setdefault(section.support, []).append(index)
    steps = {}
    for support, indices in members.items():
        common = np.all([combiner.options[index].accepted for index in indices], axis=0)
        if common.any() and all(sections[index].value is not None for index in indices):
            steps[support] = int(common.argmax())
    if combiner.study.compares_neighbours:
        together = {index: step for support, step in steps.items() for index in members[support]}
        steps = {} if combiner.judge(together).not_passing else steps

    def need(index: int) -> float:
        value = sections[index].value
        return np.inf if value is None else abs(value - combiner.values[0])

    return [
        SupportClass(
            support=support,
            sections=len(indices),
            sized=sum(sections[index].value is not None for index in indices),
            value=float(combiner.values[steps[support]]) if support in steps else None,
            governing_section=sections[max(indices, key=need)].id,
        )
        for support, indices in members.items()
    ]
