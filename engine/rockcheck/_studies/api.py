"""The studies as functions."""

import datetime
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from threading import Event
from typing import Any, TypeAlias, TypedDict, Unpack

import orjson

from rockcheck._audit.audit import Audit, frozen
from rockcheck._base.language import Message, in_language
from rockcheck._base.output import check_destination, pieces, write_all
from rockcheck._base.problems import refusal
from rockcheck._base.wording import quoted, suggestion
from rockcheck._pipeline import _several, open_job
from rockcheck._read.project import ProjectSource
from rockcheck._studies import questions
from rockcheck._studies.report.formats import RENDERERS, format_for
from rockcheck._studies.report.page import Report
from rockcheck._studies.size.question import ask_size
from rockcheck._studies.study import Study, open_study

Value: TypeAlias = float | str


class StudyOptions(TypedDict, total=False):
    """`sections` chooses some by id. The rest are those of `check`."""

    sections: Iterable[str]
    rulesets: Iterable[str | os.PathLike[str]]
    plugins: Iterable[object]
    date: datetime.date | None
    reuse: Audit | None
    jobs: int | None
    progress: Callable[[float], object] | None
    cancel: Event | None


class StudyResult:
    """What `size`, `sweep` and `risk` return. It is read-only, and has the keys of their JSON."""

    def __init__(self, report: Report) -> None:
        self._report = report

    def __repr__(self) -> str:
        return f"<StudyResult {self._report.kind}: {self.verdict}>"

    def __bool__(self) -> bool:
        raise TypeError('A StudyResult is neither true nor false. Test result.verdict == "pass".')

    @property
    def verdict(self) -> str | None:
        """One of "pass", "fail" and "incomplete", or None where there is nothing to pass."""
        return self._report.status

    @property
    def sections(self) -> Sequence[Mapping[str, Any]]:
        """What was found for each section."""
        found: Sequence[Mapping[str, Any]] = self.record["sections"]
        return found

    @cached_property
    def record(self) -> Mapping[str, Any]:
        """The whole JSON report."""
        data: Mapping[str, Any] = frozen(orjson.loads(self.render("json")))
        return data

    def render(self, format: str, language: str | None = None) -> bytes:
        """The report as "text", "json", "csv" or "html". Text is UTF-8."""
        if format not in RENDERERS:
            message = Message(
                "study.unknown-format",
                "There is no format {name}. {hint}",
                name=quoted(format),
                hint=suggestion(format, RENDERERS),
            )
            raise refusal("format", "", message)
        with in_language(language, self._report.study.project.heading.language):
            return b"".join(pieces(RENDERERS[format](self._report)))

    def write(self, path: str | os.PathLike[str], language: str | None = None) -> None:
        """Write the report in the format of the file's extension, atomically."""
        name = format_for(Path(path))
        check_destination(Path(path), (file.path for file in self._report.study.project.files))
        write_all({Path(path): [self.render(name, language)]})


def size(
    project: ProjectSource | Audit,
    vary: str,
    start: Value | None = None,
    stop: Value | None = None,
    step: Value | None = None,
    *,
    classes: Iterable[str] = (),
    greatest: bool = False,
    strict: bool = False,
    **options: Unpack[StudyOptions],
) -> StudyResult:
    """Find the least, or the `greatest`, value of the input `vary` at which each section passes.

    A value is a number in the input's own unit, or text with a unit, such as "50 mm".
    To vary "support", give no range: the answer is the first of the `classes` that passes.
    Nor do sizes that are sold have one, such as "bars" or "bars,stirrups": the lightest wins.
    """
    ends = [one for one in (start, stop, step) if one is not None]
    asked = vary, ends, greatest, _several(classes)
    return _run(project, lambda study: ask_size(study, *asked), options, (), strict)


def sweep(
    project: ProjectSource | Audit,
    vary: Mapping[str, tuple[Value, Value, Value]],
    *,
    cases: Iterable[str] = (),
    **options: Unpack[StudyOptions],
) -> StudyResult:
    """Give results and checks at each value: `vary` has (start, stop, step) for 1 or 2 inputs."""
    if len(vary) not in (1, 2) or any(len(one) != 3 for one in vary.values()):
        message = Message("study.vary", "Give (start, stop, step) for one input, or for two.")
        raise refusal("vary", "", message)
    stated = [(name, *values) for name, values in vary.items()]
    return _run(project, lambda study: questions.sweep(study, stated), options, cases)


def risk(
    project: ProjectSource | Audit,
    *,
    samples: int = 10_000,
    seed: int = 0,
    target_probability: float | None = None,
    target_beta: float | None = None,
    cases: Iterable[str] = (),
    **options: Unpack[StudyOptions],
) -> StudyResult:
    """Estimate each section's probability of failure from its uncertain inputs."""
    asked = questions.Sampling(samples, seed, target_probability, target_beta)
    return _run(project, lambda study: questions.risk(study, asked), options, cases)


def _run(
    project: ProjectSource | Audit,
    ask: Callable[[Study], Report],
    options: StudyOptions,
    cases: Iterable[str],
    strict: bool = False,
) -> StudyResult:
    for name in options.keys() - StudyOptions.__optional_keys__:
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    shared: dict[str, Any] = {**options}
    sections = _several(shared.pop("sections", ()))
    job = open_job(project, strict=strict, **shared)
    with job.solver:
        study = open_study(
            job.resolved, job.date, sections, _several(cases), job.strict, job.solver
        )
        return StudyResult(ask(study))
