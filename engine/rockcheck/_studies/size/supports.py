"""For each section, the first of several support classes that passes.

Each class is tried as if the section named it, so its own models, rulesets and cases come with it,
and a design basis picks its checks afresh.
"""

import itertools
from collections.abc import Iterator, Mapping, Sequence

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, declared, label
from rockcheck._base.problems import Place, Problems, refusal
from rockcheck._base.wording import listed, quoted, suggestion
from rockcheck._declare.columns import Rows
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._judge.outcome import Status
from rockcheck._pipeline import judge_resolved
from rockcheck._read.bundles import Choices
from rockcheck._read.project import Project
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.resolved import resolve
from rockcheck._resolve.stacking import stack_layers
from rockcheck._studies.findings import Reasons, cautions_on, gaps
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.influence import with_unmoved_waivers
from rockcheck._studies.study import Study

_TOUCHING = 1e-6  # m


@attrs.frozen(kw_only=True)
class Trial:
    """One class in one section. `unmet` has the rules that it fails."""

    support: str
    verdict: str
    unmet: list[str]
    problems: list[str]


@attrs.frozen(kw_only=True)
class SupportedSection(SectionHeading):
    """`support` is the class as written, and `value` the one that is found."""

    verdict: str
    value: str | None
    tried: list[Trial]
    warnings: list[str]
    notes: list[str]
    cautions: list[str]
    problems: list[str]


@attrs.frozen(kw_only=True)
class SupportedStretch:
    """Neighbouring sections with the same answer."""

    tube: str
    chainage: float | None
    chainage_end: float | None
    value: str | None
    verdict: str
    sections: list[str]


@attrs.frozen(kw_only=True, eq=False)
class Supporting:
    """`proposed` is the audit with the classes that are found, and `objections` its faults."""

    study: Study
    classes: Sequence[str]
    sections: list[SupportedSection]
    stretches: list[SupportedStretch]
    objections: list[str]
    proposed: Overview

    @property
    def verdict(self) -> Verdict:
        worst = max(Verdict[section.verdict.upper()] for section in self.sections)
        return Verdict.FAIL if self.objections else worst


def choose_supports(study: Study, named: Sequence[str]) -> Supporting:
    """With none `named`, all the project's classes are tried, in the order of its files."""
    project, chosen = study.project, study.sections.tolist()
    classes = _classes(project, named)
    moved = {name for bundle in project.supports.values() for name in bundle.values}
    study = with_unmoved_waivers(study, moved)
    share = 1 / (len(classes) + 1)
    tried: dict[int, list[Trial]] = {section: [] for section in chosen}
    for name in classes:
        judgement = _judged(study, dict.fromkeys(chosen, name), share)
        for section, trial in _trials(study, judgement, name):
            tried[section].append(trial)
    first = {
        section: next((one.support for one in trials if one.verdict == "pass"), None)
        for section, trials in tried.items()
    }
    proposed = _judged(study, {n: name for n, name in first.items() if name}, share, whole=True)
    sections = {n: _described(study, n, first[n], tried[n], proposed) for n in chosen}
    return Supporting(
        study=study,
        classes=classes,
        sections=list(sections.values()),
        stretches=list(_stretches(project, sections)),
        objections=list(_objections(study, first, proposed)),
        proposed=Overview(proposed),
    )


def _classes(project: Project, named: Sequence[str]) -> list[str]:
    if not project.supports:
        message = Message(
            "size.no-classes",
            "The project has no support classes. Write a [support.NAME] for each.",
        )
        raise refusal(project.file, "--vary", message)
    for name in (name for name in named if name not in project.supports):
        hint = label("The project has {names}.", names=listed(list(project.supports)))
        message = Message(
            "size.unknown-class",
            "There is no support class {name}. {hint}",
            name=quoted(name),
            hint=suggestion(name, project.supports, hint),
        )
        raise refusal(project.file, "--classes", message)
    return list(dict.fromkeys(named or project.supports))


def _judged(
    study: Study, supports: Mapping[int, str], share: float, whole: bool = False
) -> Judgement:
    """With these sections in these classes. Unless `whole`, only those that the study needs."""
    schedule, blocks = study.project.schedule, []
    for start, block in zip(schedule.starts.tolist(), schedule.blocks, strict=True):
        choices: dict[Choices, int] = {}
        own = (block.choices[index] for index in block.choice.tolist())
        swapped = (
            attrs.evolve(one, support=supports.get(section, one.support))
            for section, one in enumerate(own, start)
        )
        choice = np.array([choices.setdefault(one, len(choices)) for one in swapped], np.intp)
        blocks.append(attrs.evolve(block, choice=choice, choices=list(choices)))
    project = attrs.evolve(
        study.project, schedule=attrs.evolve(schedule, blocks=blocks), waivers=study.waivers
    )
    # A case that only another class lists is no fault here.
    rows, problems = stack_layers(project, Place(Problems(), "")), Problems()
    if not (whole or study.compares_neighbours):
        needed = np.flatnonzero(np.isin(rows.section, study.sections))
        rows = rows.repeat(needed, rows.scenario[needed])
    resolved = resolve(project, rows, Place(problems, project.file))
    problems.raise_any()
    written = study.written.judgement
    with study.solver.progress.part(share):
        return judge_resolved(resolved, written.date, written.strict, whole, study.solver)


def _rows_of(judgement: Judgement, section: int) -> Rows:
    return np.arange(*np.searchsorted(judgement.resolved.rows.section, [section, section + 1]))


def _rules_at(judgement: Judgement, rows: Rows, *statuses: Status) -> list[str]:
    found = (o.rule.id for o in judgement.outcomes if set(o.status[rows].tolist()) & {*statuses})
    return list(dict.fromkeys(found))


def _trials(study: Study, judgement: Judgement, name: str) -> Iterator[tuple[int, Trial]]:
    reasons = Reasons()
    reasons.add(judgement, gaps(judgement))
    unmet = (Status.FAIL, Status.WARN) if judgement.strict else (Status.FAIL,)
    for section in study.sections.tolist():
        rows = _rows_of(judgement, section)
        verdict, problems = Verdict(int(judgement.verdicts[rows].max())), reasons.of(section)
        if verdict == Verdict.PASS and (escaped := _escaped(study, judgement, section)):
            message = Message(
                "size.hazard-escaped",
                "It passes only because {hazards}, which fails as written, is no longer checked.",
                hazards=listed([declared(one) for one in escaped]),
            )
            verdict, problems = Verdict.INCOMPLETE, [message]
        failed = _rules_at(judgement, rows, *unmet)
        yield section, Trial(support=name, verdict=verdict.word, unmet=failed, problems=problems)


def _escaped(study: Study, judgement: Judgement, section: int) -> list[str]:
    """A class may list other rulesets than the section's own does."""
    before, now = study.rows_of(section), _rows_of(judgement, section)
    failing = {
        one.rule.hazard
        for one in study.written.judgement.outcomes
        if one.rule.hazard and (one.status[before] == Status.FAIL).any()
    }
    weighed = {
        one.rule.hazard
        for one in judgement.outcomes
        if one.rule.hazard in failing and one.rule.can_fail and one.status[now].any()
    }
    return sorted(failing - weighed)


def _described(
    study: Study, section: int, value: str | None, tried: list[Trial], proposed: Judgement
) -> SupportedSection:
    passed_over = itertools.takewhile(lambda one: one.support != value, tried)
    unjudged = [one for one in passed_over if one.verdict == "incomplete"]
    rows = _rows_of(proposed, section)
    return SupportedSection(
        **heading_of(study, section),
        verdict="pass" if value else "incomplete" if unjudged else "fail",
        value=value,
        tried=tried,
        warnings=_rules_at(proposed, rows, Status.WARN) if value else [],
        notes=list(_notes(study, section, value, tried)),
        cautions=cautions_on(proposed, rows.tolist()),
        problems=[
            label("{name}: {value}", name=one.support, value=text)
            for one in unjudged
            for text in one.problems
        ],
    )


def _notes(study: Study, section: int, value: str | None, tried: list[Trial]) -> Iterator[str]:
    rows, given = study.rows_of(section), study.rows.given
    of_classes = {name for one in tried for name in study.project.supports[one.support].values}
    own = [
        name
        for name in sorted(of_classes & given.codes.keys())
        if any(given.origin_at(name, row).layer == Layer.SECTION for row in rows)
    ]
    if own:
        yield Message(
            "size.section-overrides",
            "The section gives its own {names}, which no class changes.",
            names=listed(own),
        )
    for plan in map(study.rows.plan_at, rows):
        if plan.case and plan.case.bundle.choices.support:
            yield Message(
                "size.case-overrides",
                "Case {case} sets its own {name}, which was not varied.",
                case=plan.case.name,
                name="support",
            )
    later = itertools.dropwhile(lambda one: one.support != value, tried)
    if worse := [one.support for one in later if one.verdict != "pass"]:
        yield Message(
            "size.later-class",
            "These come later in the list, and do not pass: {names}.",
            names=listed(worse),
        )


def _objections(
    study: Study, first: Mapping[int, str | None], proposed: Judgement
) -> Iterator[str]:
    """A class was tried beside neighbours of the same class, and the mix may not pass."""
    for section in np.unique(proposed.resolved.rows.section[proposed.verdicts > 0]).tolist():
        passed = study.written.judgement.verdicts[study.rows_of(section)].max() == Verdict.PASS
        if study.compares_neighbours and first.get(section, passed):
            rules = _rules_at(proposed, _rows_of(proposed, section), Status.FAIL, Status.INCOMPLETE)
            yield Message(
                "size.mix-fails",
                "Section {section} does not pass beside the classes of its neighbours: {rules}.",
                section=study.project.schedule.ids[section],
                rules=listed(rules, 3),
            )
    yield from proposed.cautions if proposed.strict else ()


def _stretches(
    project: Project, sections: Mapping[int, SupportedSection]
) -> Iterator[SupportedStretch]:
    """A gap, another tube or a section that was not studied ends a stretch."""
    schedule = project.schedule
    runs: list[list[int]] = []
    for before, section in itertools.pairwise([-1, *schedule.along.tolist()]):
        if section not in sections:
            continue
        here, there = sections[section], sections.get(before)
        if (
            there
            and (there.value, there.verdict) == (here.value, here.verdict)
            and schedule.tube[before] == schedule.tube[section]
            and (there.chainage is None) == (here.chainage is None)
            and not schedule.chainage[section] > schedule.chainage_end[before] + _TOUCHING
        ):
            runs[-1].append(section)
        else:
            runs.append([section])
    for run in runs:
        end = np.fmax(schedule.chainage[run], schedule.chainage_end[run]).max()
        yield SupportedStretch(
            tube=str(schedule.tube[run[0]]),
            chainage=sections[run[0]].chainage,
            chainage_end=None if np.isnan(end) else float(end),
            value=sections[run[0]].value,
            verdict=sections[run[0]].verdict,
            sections=[sections[one].id for one in run],
        )
