"""The result of checking a project."""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from rockcheck._audit.check_columns import check_columns
from rockcheck._audit.overview import Overview
from rockcheck._audit.record import record
from rockcheck._audit.section import Section, Sections
from rockcheck._audit.source import Source, source_of
from rockcheck._base.language import Message, in_language, joined
from rockcheck._base.output import check_destination, pieces, write_all
from rockcheck._base.problems import InputError, refusal
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.columns import AnyColumn, Column
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.contributions import ReportFormat
from rockcheck._judge.asks import Ask, asks_of
from rockcheck._judge.judgement import Judgement
from rockcheck._plugins.catalog import Catalog
from rockcheck._solve.distinct import SolvedRows


class Audit:
    """What `check` returns. It is read-only, and every report is rendered from it."""

    def __init__(self, judgement: Judgement, memory: SolvedRows | None = None) -> None:
        self._overview = Overview(judgement)
        self._memory = memory or SolvedRows()

    def __repr__(self) -> str:
        return f"<Audit {self.verdict}: {self._overview.verdict_line}>"

    def __bool__(self) -> bool:
        raise TypeError('An Audit is neither true nor false. Test audit.verdict == "pass".')

    @property
    def verdict(self) -> str:
        """One of "pass", "fail" and "incomplete"."""
        return self._overview.judgement.verdict.word

    @property
    def summary(self) -> Mapping[str, int]:
        """The number of checks with each status."""
        return MappingProxyType(self._overview.summary)

    @property
    def sections(self) -> Sequence[Section]:
        """In input order, with one entry for each design case of a section."""
        return Sections(self._overview)

    @property
    def record(self) -> Mapping[str, Any]:
        """The JSON report without its sections: project, rules, units, provenance and the rest."""
        return self._record

    @cached_property
    def _record(self) -> Mapping[str, Any]:
        return MappingProxyType({k: frozen(v) for k, v in record(self._overview).items()})

    @cached_property
    def asks(self) -> tuple[Ask, ...]:
        """Each input that it asks for, with the sections, rocks and supports that lack it."""
        return asks_of(self._overview.judgement)

    def section(self, id: str, case: str | None = None) -> Section:
        """A section by id: in the case named, or else in its governing case."""
        return self.sections[self._row(id, case)]

    def columns(self) -> dict[str, AnyColumn]:
        """Every check, as NumPy columns for a data frame: `pandas.DataFrame(audit.columns())`."""
        return check_columns(self._overview)

    def curves(self, id: str, case: str | None = None) -> dict[str, dict[str, Column]]:
        """The curves of a section, by model and then by name."""
        return self._overview.curves_at(self._row(id, case))

    @property
    def files(self) -> tuple[Path, ...]:
        """The files that the project was read from, its own first."""
        return tuple(dict.fromkeys(file.path.absolute() for file in self._overview.project.files))

    def source(self, id: str, name: str, case: str | None = None) -> Source | None:
        """The `file`, `place` and TOML `key` of a section's input, or None if no file gives it."""
        return source_of(self._overview, self._row(id, case), name)

    def _row(self, id: str, case: str | None) -> int:
        overview = self._overview
        index = overview.project.schedule.index[id]
        if case is None:
            return int(overview.governing[index])
        for row in np.flatnonzero(overview.rows.section == index).tolist():
            if overview.case(row) == case:
                return int(row)
        raise KeyError(f"section {id} has no case {case}")

    def render(self, format: str, language: str | None = None) -> bytes:
        """The report in a format such as "json" or "html", in "en" or "zh". Text is UTF-8.

        The language is by default the project's.
        """
        with in_language(language, self._overview.project.heading.language):
            return b"".join(rendered(self, format_named(self._overview.project.catalog, format)))

    def write(self, path: str | os.PathLike[str], language: str | None = None) -> None:
        """Write the report in the format of the file's extension, atomically."""
        project = self._overview.project
        chosen = format_for(project.catalog, Path(path))
        check_destination(Path(path), (file.path for file in project.files))
        with in_language(language, project.heading.language):
            write_all({Path(path): rendered(self, chosen)})


def overview_of(audit: Audit) -> Overview:
    """The columns behind an audit, from which its pages are made."""
    return audit._overview


def row_of(audit: Audit, id: str, case: str | None) -> int:
    return audit._row(id, case)


def memory_of(audit: Audit) -> SolvedRows:
    """The costly rows behind an audit, which trials and studies of it need not solve again."""
    return audit._memory


def format_named(catalog: Catalog, name: str) -> ReportFormat:
    if name not in catalog.formats:
        hint = Message(
            "hint.formats",
            "Choose from: {formats}. {faults}",
            formats=", ".join(catalog.formats),
            faults=joined(catalog.faults),
        )
        raise refusal(
            "--format",
            "",
            Message(
                "format.unknown", "There is no format {name}. {hint}", name=quoted(name), hint=hint
            ),
        )
    return catalog.formats[name]


def format_for(catalog: Catalog, path: Path) -> ReportFormat:
    by_extension = {one.extension.lower(): one for one in catalog.formats.values()}
    matches = [ending for ending in by_extension if path.name.lower().endswith(ending)]
    if not matches:
        hint = suggestion("", by_extension)
        raise refusal(
            str(path),
            "",
            Message(
                "format.unknown-extension", "No report format has this extension. {hint}", hint=hint
            ),
        )
    return by_extension[max(matches, key=len)]


def rendered(audit: Audit, chosen: ReportFormat) -> Iterator[bytes]:
    try:
        yield from pieces(chosen.render(audit))
    except InputError:
        raise
    except PLUGIN_FAULTS as fault:
        plugin = overview_of(audit).project.catalog.owner("format", chosen.name)
        message = Message(
            "format.failed",
            "The {name} report failed: {reason}. Report this to its author.",
            name=chosen.name,
            reason=describe(fault),
        )
        raise refusal(str(plugin), "", message) from fault


def frozen(data: Any) -> Any:
    """Plain data that cannot be changed."""
    if isinstance(data, dict):
        return MappingProxyType({key: frozen(value) for key, value in data.items()})
    return tuple(map(frozen, data)) if isinstance(data, list | tuple) else data
