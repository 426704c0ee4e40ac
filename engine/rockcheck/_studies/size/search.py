"""The search itself. Passing need not be monotonic, so every value is judged."""

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base import limits
from rockcheck._base.language import Message, label
from rockcheck._base.wording import listed
from rockcheck._declare.columns import AnyColumn, Column
from rockcheck._judge.judgement import Verdict
from rockcheck._studies.axis import Axis
from rockcheck._studies.chunks import groups
from rockcheck._studies.forecast import forecast
from rockcheck._studies.influence import with_unmoved_waivers
from rockcheck._studies.size.bypass import bypasses, with_near_zero
from rockcheck._studies.size.classes import SupportClass, support_classes
from rockcheck._studies.size.combination import Combiner
from rockcheck._studies.size.options import Options, read_options
from rockcheck._studies.size.scan import Scanner
from rockcheck._studies.size.sections import Describer, SizedSection
from rockcheck._studies.study import Study


@attrs.frozen(kw_only=True, eq=False)
class Sizing:
    """`curves` has each section's highest utilisation at `values`, and -1 where it has none.

    `objections` are reasons why `check` would not pass the project with the sized values, and
    `proposed` is its audit with them.
    """

    study: Study
    axis: Axis
    greatest: bool
    values: Column
    sections: list[SizedSection]
    classes: list[SupportClass]
    curves: list[AnyColumn]
    objections: list[str]
    proposed: Overview

    @property
    def verdict(self) -> Verdict:
        worst = max(Verdict[section.verdict.upper()] for section in self.sections)
        return Verdict.FAIL if self.objections else worst


def size(study: Study, axis: Axis, greatest: bool = False) -> Sizing:
    forecast(study, [axis.name], axis.values.size, limits.SIZE_TRIALS, label("steps"))
    study = with_unmoved_waivers(study, [axis.name])
    values = axis.values[::-1] if greatest else axis.values
    scanner = Scanner(study, axis.name, with_near_zero(axis, values))
    options: dict[int, Options] = {}
    for group in groups(study, scanner.values.size):
        scan = scanner.scan(group)
        options.update(read_options(study, scan, bypasses(study, axis.name, scan), values.size))
    combiner = Combiner(study, axis.name, values, options)
    combination, stopped = combiner.settle()
    describer = Describer(study, axis, values, combination)
    sections = {
        index: describer.describe(index, one, stopped.get(index), scanner.reasons(index))
        for index, one in options.items()
    }
    objections = [
        Message(
            "size.spoils-neighbour",
            "Section {section} passes as written, but not beside these values: {rules}. "
            "Size it too.",
            section=study.project.schedule.ids[index],
            rules=listed([one.key.rule for one in combiner.obstacles(combination, index)], 3),
        )
        for index in combination.not_passing
    ]
    return Sizing(
        study=study,
        axis=axis,
        greatest=greatest,
        values=values,
        sections=list(sections.values()),
        classes=support_classes(combiner, sections),
        curves=[one.utilisation for one in options.values()],
        objections=[
            *objections,
            *(combination.judgement.cautions if combination.judgement.strict else ()),
        ],
        proposed=Overview(combination.judgement),
    )
