"""What could not be judged or does not apply, and the cautions and qualifications."""

from collections.abc import Iterable, Iterator
from itertools import islice

import attrs
import numpy as np

from rockcheck._audit.compliance import governing_check
from rockcheck._audit.overview import Overview, Tally, past_limit
from rockcheck._audit.rule_working import condition_text
from rockcheck._audit.section import check_at
from rockcheck._base.language import code_of, declared, joined, label
from rockcheck._base.wording import listed, status_word
from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.outcome import Status
from rockcheck._report.content.compliance import QUESTION
from rockcheck._report.content.phrases import shared_text, value_and_limit
from rockcheck._report.content.stretches import places
from rockcheck._report.page import Notes

# A text, the rows that have it (None: the project), and the checks that it is about.
Said = tuple[str, Flags | Rows | None, str]
_MOST_RULES = 6
_PAST_A_LIMIT = ("check.below-minimum", "check.above-maximum")
_UNMET_CONDITION = "check.not-applicable"


def incomplete_notes(overview: Overview, most: int) -> Notes:
    """A plugin that failed to load is a problem of every section, so it comes first here.

    The questions of a design basis stand under the compliance table.
    """
    said: list[Said] = [
        (note.message, note.rows, "")
        for note in overview.judgement.notes
        if note.kind == "problem" and code_of(note.message) != QUESTION
    ]
    said += [(text, None, "") for text in project_problems(overview)]
    said += [*_reasons(overview, Status.ERROR), *_reasons(overview, Status.INCOMPLETE)]
    title = label("Incomplete: these could not be judged")
    return Notes(title, *_entries(overview, said, most), key="incomplete", status="incomplete")


def project_problems(overview: Overview) -> list[str]:
    """Those that are not said of its sections too."""
    judgement = overview.judgement
    on_rows = {note.message for note in judgement.notes if note.kind == "problem"}
    return [text for text in judgement.problems if text not in on_rows]


def caution_notes(overview: Overview, most: int) -> Notes:
    title = label("Cautions")
    if overview.judgement.strict:
        title = label("{title} (these fail under --strict)", title=title)
    said = _of_kind(overview, "caution", overview.judgement.cautions)
    return Notes(title, *_entries(overview, said, most), key="caution", status="warn")


def qualification_notes(overview: Overview, most: int, within: Flags | None = None) -> Notes:
    """Those of the project, and of the rows `within`: by default, of all."""
    said = _of_kind(overview, "qualification", overview.judgement.qualifications, within)
    title = label("Qualifications: assumed or unchecked")
    return Notes(title, *_entries(overview, said, most), key="qualification")


def not_applicable_notes(overview: Overview, most: int, typeset: bool = False) -> Notes:
    """Where the basis has each rule's condition `typeset`, it is not repeated here."""
    said = _reasons(overview, Status.NOT_APPLICABLE)
    others = [one for one in said if code_of(one[0]) != _UNMET_CONDITION]
    alike: dict[tuple[str, bytes], tuple[Rows, list[str]]] = {}
    for tally in overview.tallies:
        rows, scope = _beyond_its_condition(tally), tally.outcomes[0].scope
        if rows.size and scope:
            text = "" if typeset else condition_text(tally.rule, scope)
            alike.setdefault((text, rows.tobytes()), (rows, []))[1].append(tally.rule.id)
    conditions: list[Said] = [
        (text, rows, _in_rules(Status.NOT_APPLICABLE, rules))
        if text
        else (", ".join(rules), rows, "")
        for (text, _), (rows, rules) in alike.items()
    ]
    title = label("Not applicable, and never counted as a pass")
    return Notes(
        title, *_entries(overview, others + conditions, most), key="not_applicable", folded=True
    )


def _beyond_its_condition(tally: Tally) -> Rows:
    found = [
        rows
        for outcome in tally.outcomes
        for text, rows in outcome.message.groups(outcome.where(Status.NOT_APPLICABLE))
        if code_of(text) == _UNMET_CONDITION
    ]
    return np.unique(np.concatenate([np.zeros(0, np.intp), *found]))


def _of_kind(
    overview: Overview, kind: str, on_project: Iterable[str], within: Flags | None = None
) -> list[Said]:
    notes = [note for note in overview.judgement.notes if note.kind == kind]
    if within is not None:
        notes = [attrs.evolve(n, rows=n.rows & within) for n in notes if (n.rows & within).any()]
    return [
        *((text, None, "") for text in on_project),
        *((shared_text(note), note.rows, "") for note in notes),
    ]


def _reasons(overview: Overview, status: Status) -> Iterator[Said]:
    for text, rules, rows in overview.reasons(status):
        if code_of(text) in _PAST_A_LIMIT:
            text = joined([_worst_value(overview, rules, rows), text])
        yield text, rows, _in_rules(status, rules)


def _worst_value(overview: Overview, rules: list[str], rows: Rows) -> str:
    """That a value is past its limit says nothing until both are given."""
    chosen = np.isin(np.arange(overview.rows.size), rows)
    past = ((x, chosen & past_limit(x)) for x in overview.judgement.outcomes if x.rule.id in rules)
    governs = governing_check(overview, past)
    if governs is None:
        return ""
    return label(
        'Not met: "{title}" ({numbers}).',
        title=declared(governs.outcome.rule.title),
        numbers=joined(value_and_limit(check_at(*governs)), "; "),
    )


def _in_rules(status: Status, rules: list[str]) -> str:
    names = listed(rules, _MOST_RULES)
    return label("{status} in {rules}", status=status_word(status.word), rules=names)


def _entries(overview: Overview, said: list[Said], most: int) -> tuple[list[tuple[str, str]], int]:
    """The first `most`, each with where it holds, and the number of the others."""
    entries = []
    for text, rows, checks in islice(said, most):
        where = "" if rows is None else places(overview, rows)
        entries.append(
            (text, label("{where}: {what}", where=where, what=checks) if checks else where)
        )
    return entries, len(said) - len(entries)
