"""What a varied input can move, and so which rules and waivers it leaves alone."""

from collections.abc import Iterable

import attrs

from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._read.project import Project
from rockcheck._studies.study import Study


def unmoved_rules(project: Project, varied: Iterable[str]) -> set[str]:
    moved = moved_by(project, varied)
    return {
        rule.id
        for ruleset in project.rulesets.values()
        for rule in ruleset.rules
        if moved.isdisjoint(ruleset.section_names(rule))
    }


def with_unmoved_waivers(study: Study, varied: Iterable[str]) -> Study:
    """A waiver accepts one design, so it holds only if the study cannot move its rule."""
    unmoved = unmoved_rules(study.project, varied)
    return attrs.evolve(study, waivers=[w for w in study.project.waivers if w.rule in unmoved])


def moved_by(project: Project, varied: Iterable[str]) -> set[str]:
    """These inputs, and every input and result that could follow from one of them."""
    links = [(parameter_names(d.compute), [d.target]) for d, _ in project.catalog.derivations]
    for model in project.conditions:
        inputs = slots_of(model.inputs)
        links.append((tuple(inputs), list(slots_of(model.results))))
        links += [((s.default_from,), [name]) for name, s in inputs.items() if s.default_from]
    moved = set(varied)
    while True:
        more = {name for sources, made in links if moved.intersection(sources) for name in made}
        if more <= moved:
            return moved
        moved = moved | more
