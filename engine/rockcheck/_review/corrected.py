"""The models and derived inputs of one section that this release does not stand by, and why."""

from collections.abc import Collection, Iterator

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, code_of
from rockcheck._review.amendments import ANY, Correction
from rockcheck._review.compare import Data, same
from rockcheck._review.facts import REMARKS, Facts
from rockcheck._review.results import ModelComparison


def corrected_names(
    overview: Overview, row: int, then: Data, now: Data, models: ModelComparison, facts: Facts
) -> set[str]:
    """Withdraws each that differs. The models that build on one are among them."""
    if not facts.release.earlier:
        return set()
    due = [one for one in facts.release.amended.corrections if _holds(one, now)]
    corrected: set[str] = set()
    columns = overview.judgement.resolved.columns

    def is_derived(name: str) -> bool:
        return columns.origin_at(name, row).kind == "derived"

    for one in due:
        if is_derived(one.of) and not same(then["inputs"].get(one.of), now["inputs"][one.of]):
            corrected.add(one.of)
            _withdraw(models.place, one.of, one.reason, facts)
    for run in (run for run in overview.judgement.runs if run.listed[row]):
        name = run.entry.name
        chain = [run, *(source for source, rows in run.sources.items() if rows[row])]
        names = [link.entry.name for link in chain]
        reason = next(_reasons(due, names, run.trouble[row], facts), None)
        if not corrected.isdisjoint(
            [*names, *(read for one in chain for read in one.entry.inputs)]
        ):
            corrected.add(name)
        elif reason and models.differ(name):
            corrected.add(name)
            _withdraw(models.place, name, reason, facts)
        if name in corrected:  # Results that another model takes are among the inputs too.
            corrected.update(one for one in run.results if is_derived(one))
    return corrected


def _withdraw(place: str, name: str, reason: str, facts: Facts) -> None:
    text = Message(
        "verify.corrected",
        "{place}: this release corrects {result}. {reason}",
        place=place,
        result=name,
        reason=reason,
    )
    facts.withdrawals.add(text, (name, reason))


def _reasons(
    due: Collection[Correction], models: Collection[str], trouble: str, facts: Facts
) -> Iterator[str]:
    """A correction of one of the `models` of a chain, or a new reason for it to give no answer."""
    yield from (one.reason for one in due if one.of in models)
    if facts.release.lacks_remark(code_of(trouble), trouble):
        yield trouble


def _holds(correction: Correction, section: Data) -> bool:
    inputs = section["inputs"]
    return all(
        bool(inputs.get(name)) if value is ANY else inputs.get(name) == value
        for name, value in correction.where.items()
    ) and (
        not correction.remark
        or any(correction.remark in section[f"{kind}_codes"] for kind in REMARKS.values())
    )
