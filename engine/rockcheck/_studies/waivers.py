"""A waiver accepts one design. It holds in a study only if the study cannot move its rule."""

from collections.abc import Iterable

import attrs

from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._read.project import Project
from rockcheck._studies.study import Study


def with_unaffected_waivers(study: Study, varied: Iterable[str]) -> Study:
    project = study.project
    moved = _moved_by(project, set(varied))
    affected = {
        rule.id
        for ruleset in project.rulesets.values()
        for rule in ruleset.rules
        if moved.intersection(ruleset.section_names(rule))
    }
    return attrs.evolve(study, waivers=[w for w in project.waivers if w.rule not in affected])


def _moved_by(project: Project, moved: set[str]) -> set[str]:
    """These inputs, and every input and result that could follow from one of them."""
    links = [(parameter_names(d.compute), [d.target]) for d, _ in project.catalog.derivations]
    for model in project.conditions:
        inputs = slots_of(model.inputs)
        links.append((tuple(inputs), list(slots_of(model.results))))
        links += [((s.default_from,), [name]) for name, s in inputs.items() if s.default_from]
    while True:
        more = {name for sources, made in links if moved.intersection(sources) for name in made}
        if more <= moved:
            return moved
        moved = moved | more
