"""Is this report what the project gives, as of the report's date, and does its verdict stand?"""

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from threading import Event
from typing import Any

import attrs

from rockcheck._audit.audit import Audit, overview_of
from rockcheck._audit.record import RELEASE
from rockcheck._base.language import Message, code_of, joined
from rockcheck._base.output import check_destination
from rockcheck._base.problems import InputError
from rockcheck._pipeline import _several, judge_resolved, open_project
from rockcheck._plugins.catalog import Catalog, load_catalog
from rockcheck._plugins.loading import TomlFile
from rockcheck._review.editions import earlier_editions
from rockcheck._review.facts import Facts
from rockcheck._review.heading import compare_heading
from rockcheck._review.provenance import changed_sources, circumstances, is_same_file
from rockcheck._review.recomputed import as_reported
from rockcheck._review.redirected import mended
from rockcheck._review.releases import release_of
from rockcheck._review.sections import SectionComparison
from rockcheck._review.stored import Report, open_report
from rockcheck._review.withdrawal import withdrawals
from rockcheck._solve.progress import Progress
from rockcheck._solve.solver import Solver

_MISREAD = Message(
    "verify.misread",
    "The project's files are those of the report, but values from a table differ. Either the "
    "report was edited, or its release misread those cells. Look at them, and issue a new report.",
)


@attrs.frozen(kw_only=True)
class Verification:
    """What `verify` found. `outcome` is "verified", "withdrawn" or "differs".

    `verdict` is the report's own, and `date` its day as YYYY-MM-DD. `differences` are the first
    thousand of `difference_count`. `withdrawals` say why a genuine report no longer stands.
    It was not `recomputed` if this release does not accept what an earlier one misread.
    """

    outcome: str
    verdict: str
    date: str
    differences: tuple[str, ...] = ()
    difference_count: int = 0
    withdrawals: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    recomputed: bool = True

    def __bool__(self) -> bool:
        raise TypeError('A Verification is neither true nor false. Test outcome == "verified".')


def verify(
    report: str | os.PathLike[str],
    project: str | os.PathLike[str],
    *,
    rulesets: Iterable[str | os.PathLike[str]] = (),
    plugins: Iterable[object] = (),
    jobs: int | None = None,
    progress: Callable[[float], object] | None = None,
    cancel: Event | None = None,
) -> Verification:
    """Recompute a JSON report from its project file, as of the report's date.

    `rulesets` stands in for the `--ruleset` options that the report records. `plugins` are those
    that it was made with, as a report loads no code. `jobs`, `progress` and `cancel` are as for
    `check`. Raises `InputError` if a file is refused.
    """
    extra = _several(plugins)
    files = [Path(one) for one in extra if isinstance(one, str | os.PathLike)]
    added = [os.fspath(one) for one in _several(rulesets)]
    with Solver(jobs=jobs, progress=Progress(progress, cancel)) as solver:
        solver.progress.advance(0)
        return verify_with(load_catalog(extra), Path(report), Path(project), added, files, solver)


def verify_with(
    catalog: Catalog,
    path: Path,
    project: Path,
    rulesets: Sequence[str],
    plugins: Sequence[Path],
    solver: Solver,
    outputs: Sequence[Path] = (),
) -> Verification:
    """One `solver` serves every recomputation, so that no costly row is solved twice.

    `outputs` are refused if they are files of the project.
    """
    with open_report(path) as report:
        found = _verify(report, project, catalog, rulesets, plugins, solver, outputs)
    if found.differences and report.code_page:
        # A few Chinese words can look as if they had come through a code page.
        with contextlib.suppress(InputError), open_report(path, undo_code_page=False) as report:
            as_it_is = _verify(report, project, catalog, rulesets, plugins, solver)
            return min(found, as_it_is, key=lambda one: one.difference_count)
    return found


def _verify(
    report: Report,
    project: Path,
    catalog: Catalog,
    rulesets: Sequence[str],
    plugins: Sequence[Path],
    solver: Solver,
    outputs: Sequence[Path] = (),
) -> Verification:
    date, stored = report.date(), report.heading
    options = stored["provenance"]["options"]
    added = rulesets or [
        name
        if name in catalog.rulesets or "/" not in name
        else str(project.absolute().parent / name)
        for name in options["rulesets"]
    ]

    def recompute(editions: Catalog) -> Audit:
        resolved = open_project(project, editions, added)
        for path in outputs:
            check_destination(path, (file.path for file in resolved.project.files))
        return Audit(judge_resolved(resolved, date, options["strict"], solver=solver))

    earlier = earlier_editions(catalog, stored)
    editions = catalog.with_files(earlier) if earlier else catalog
    try:
        audit = recompute(editions)
    except InputError as error:
        if not _was_accepted_before(stored["provenance"], project, catalog):
            raise
        for path in outputs:
            check_destination(
                path, (project.parent / f["path"] for f in stored["provenance"]["files"])
            )
        refusals = (joined([one.file, one.place, one.message], ": ") for one in error.problems)
        return _not_recomputed(report, refusals)
    overview = overview_of(audit)
    fresh, fresh_lines = as_reported(audit, report)
    if report.code_page:
        stored = mended(stored, fresh)
    facts = Facts(release_of(stored, fresh, overview.judgement.runs))
    then, now = stored["provenance"], fresh["provenance"]
    for text in changed_sources(then, now, overview.project, plugins, facts.release):
        facts.differences.add(text)
    sections = SectionComparison(report, overview, facts)
    sections.run(fresh_lines)
    compare_heading(stored, fresh, overview, sections, facts)
    notes = [*circumstances(then, now), *_later_editions(earlier), *facts.notes()]
    found = Verification(
        outcome="differs",
        verdict=stored["verdict"],
        date=date.isoformat(),
        differences=facts.differences.texts(),
        difference_count=facts.differences.count,
        notes=(*notes, *_code_page_note(report)),
    )
    if found.differences:
        judgement, codes = overview.judgement, facts.release.amended.misread
        remarks = (*judgement.problems, *judgement.cautions, *judgement.qualifications)
        misread = [text for text in remarks if code_of(text) in codes]
        is_same_project = _was_accepted_before(then, project, catalog)
        if is_same_project and misread:
            return _not_recomputed(report, misread)
        may_be_misread = is_same_project and sections.table_values_differ
        return attrs.evolve(found, notes=(_MISREAD, *found.notes)) if may_be_misread else found
    verdicts = sections.verdicts
    if editions is not catalog:
        del audit, overview, sections  # so that only one audit is in memory
        overview = overview_of(recompute(catalog))
    reasons = (*facts.withdrawals.texts(), *withdrawals(overview, stored["verdict"], verdicts))
    return attrs.evolve(found, outcome="withdrawn" if reasons else "verified", withdrawals=reasons)


def _later_editions(earlier: Iterable[TomlFile]) -> Iterator[str]:
    names = [file.name.removesuffix(".toml") for file in earlier]
    if names:
        yield Message(
            "verify.later-edition",
            "There is a later edition of: {names}. The report was recomputed by the editions "
            "that it used, and judged by today's as well.",
            names=joined(names, ", "),
        )


def _code_page_note(report: Report) -> Iterator[str]:
    if report.code_page:
        yield Message(
            "verify.code-page",
            "The report came through a console's code page, as with > in PowerShell, which can "
            "lose letters. Write reports with -o.",
        )


def _was_accepted_before(provenance: dict[str, Any], project: Path, catalog: Catalog) -> bool:
    """Whether only the release has changed since the report, so that it is what refuses."""
    loaded = {plugin.name for plugin in catalog.plugins if not plugin.fault}
    return (
        (provenance.get("release") or 1) < RELEASE
        and all(
            one["name"] in loaded for one in provenance["plugins"] if one["package"] != "rockcheck"
        )
        and any(file["role"] == "project" for file in provenance["files"])
        and all(
            is_same_file(
                project if file["role"] == "project" else project.parent / file["path"], file
            )
            for file in provenance["files"]
        )
    )


def _not_recomputed(report: Report, reasons: Iterable[str]) -> Verification:
    reason = Message(
        "verify.refused-now",
        "The project's files are those of the report, but this release does not accept what an "
        "earlier one misread. So the report's numbers cannot be recomputed, or vouched for.",
    )
    return Verification(
        outcome="withdrawn",
        verdict=report.heading["verdict"],
        date=report.date().isoformat(),
        withdrawals=(reason, *reasons),
        recomputed=False,
    )
