"""A study's report: its own data, and its page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base.language import label
from rockcheck._base.wording import status_word
from rockcheck._judge.judgement import Verdict
from rockcheck._report.page import Block, Chapter, Page, capped
from rockcheck._studies.report.context import closing_notes, left_out_notes
from rockcheck._studies.study import Study

_KINDS = {
    "size": label("size"),
    "sweep": label("sweep"),
    "rank": label("rank"),
    "risk": label("risk"),
}


@attrs.frozen(kw_only=True)
class Findings:
    """`question` is what was asked, and `answer` follows the verdict."""

    question: str
    answer: str
    blocks: Sequence[Block]


@attrs.frozen(kw_only=True, eq=False)
class Report:
    """A study that only describes has no `verdict`, unless it is incomplete.

    `data` is its own part of the JSON. The findings and the spreadsheet's rows are made on demand.
    `proposed` is the audit of the design that the study arrives at, if it arrives at one.
    """

    kind: str
    study: Study
    verdict: Verdict | None
    data: dict[str, Any]
    findings: Callable[[], Findings]
    cells: Callable[[], Iterable[Sequence[object]]]
    words: Mapping[Verdict, str] = attrs.field(factory=dict)
    proposed: Overview | None = None

    @property
    def status(self) -> str | None:
        return None if self.verdict is None else self.verdict.word

    @property
    def headline(self) -> str:
        """In the study's own `words`, so that it is not taken for the verdict of an audit."""
        if self.verdict is None:
            return _KINDS[self.kind]
        return self.words.get(self.verdict, status_word(self.verdict.word))

    def page(self, most_rows: int, most_notes: int) -> Page:
        found, heading = self.findings(), self.study.project.heading
        blocks = (
            left_out_notes(self.study),
            *found.blocks,
            *closing_notes(self.study, self.proposed),
        )
        return Page(
            title=heading.name,
            revision=heading.revision,
            headline=self.headline,
            status=self.status or "",
            description=found.question,
            answer=found.answer,
            chapters=[Chapter("study", "", [capped(b, most_rows, most_notes) for b in blocks])],
            rest=label("-o study.csv or -o study.json has them all."),
            date=self.study.written.judgement.date,
        )
