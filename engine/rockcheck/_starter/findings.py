"""What `init --from` says that it found."""

from collections.abc import Iterator

from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import alternatives, listed, quoted
from rockcheck._starter.columns import WHICH_KEY, SurveyedTable
from rockcheck._starter.proposed_checks import Proposal
from rockcheck._starter.survey import Survey

_MOST_PROBLEMS = 10


def findings(survey: Survey, proposal: Proposal) -> Iterator[str]:
    """Lines for a terminal."""
    for table in survey.tables:
        yield _summary(table)
        for column in (one for one in table.columns if one.state == "open" and table.kind):
            header = quoted(column.header)
            if column.key:
                question = label(
                    "{header} is {key}, but in which unit?", header=header, key=column.key
                )
            else:
                question = label(
                    "Is {header} {keys}?", header=header, keys=alternatives(column.proposals)
                )
            is_doubted = not column.key and column.question != WHICH_KEY
            yield _indented(joined([question, column.question if is_doubted else ""]))
    yield ""
    if basis := proposal.basis:
        yield label("Design basis: {id} ({title})", id=basis.id, title=declared(basis.title))
    if also := proposal.defaults.get("rulesets"):
        yield label("Also checked: {rulesets}", rulesets=listed(also, len(also)))
    if proposal.asks:
        yield label("An audit will ask for these, as the project notes under [defaults]:")
        yield from (_indented(proposal.worded(ask)) for ask in proposal.asks)
    if survey.problems:
        yield ""
        yield label("To settle before an audit:")
        yield from (_indented(str(problem)) for problem in survey.problems[:_MOST_PROBLEMS])
    yield ""


def _summary(table: SurveyedTable) -> str:
    states = [column.state for column in table.columns]
    rows = {
        "section": label("sections: {count:,}", count=table.rows),
        "rock": label("rocks: {count:,}", count=table.rows),
        "support": label("support classes: {count:,}", count=table.rows),
    }
    others = label("rows of {kind}: {count:,}", kind=table.kind, count=table.rows)
    sheet = label("Sheet {name}", name=quoted(table.name)) if table.name else label("Table")
    if not table.kind:
        return label("{sheet} is left out. {reason}", sheet=sheet, reason=table.reason)
    return label(
        "{sheet}, {rows}. Columns: {read} read, {ignored} ignored, {open} to decide.",
        sheet=sheet,
        rows=rows.get(table.kind, others),
        **{state: states.count(state) for state in ("read", "ignored", "open")},
    )


def _indented(text: str) -> str:
    return joined(["-", text])
