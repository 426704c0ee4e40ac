"""A surveyed file as the text of a project, in the order in which an engineer would review it."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from rockcheck._base.language import joined, label, translated
from rockcheck._base.wording import alternatives, printable, quoted
from rockcheck._read.bundles import heading_for
from rockcheck._read.toml_text import in_toml, toml_key
from rockcheck._starter.columns import WHICH_KEY, SurveyedColumn, SurveyedTable
from rockcheck._starter.proposed_checks import Proposal

_WIDTH = 98
_LONGEST_VALUE = 24
_WHY = {
    "extent": label("What the tables cover. Make it the whole tunnel, so that a gap shows."),
    "design_basis": label(
        "The standard to check against. It must be that of your contract: rockcheck list bases"
    ),
    "rulesets": label("Rulesets to check, with the models that they need. Keep only yours."),
    "must_cover": label("Hazards that every section must be checked for. Add any that you have."),
    "transpose": label("The names run down the first column."),
    "named_by": label("Each section takes the row of its own value of this input."),
    "tube": label("The tube of these sections, from the name of the sheet."),
    "empty": label("These count as empty cells, which inherit. Where one means none, give 0."),
    "header_row": label("The row of the header; 0 for none. Nothing above it is read."),
    "ignore": label("Columns that are not read."),
    "ignore_others": label(
        "Take or ignore each column below. Until then, the audit may be incomplete."
    ),
}
_KINDS = {
    "section": label("Sections, one on each row"),
    "rock": label("Rocks, which sections take their values from"),
    "support": label("Support classes, which sections take their values from"),
}


def project_text(
    path: str,
    data: Mapping[str, Any],
    tables: Sequence[SurveyedTable],
    keys: Mapping[str, str],
    proposal: Proposal,
) -> str:
    """`data` has all but the tables, and `keys` has the key of each kind of table."""
    lines = [
        *_comment(label("Review this, then audit it with:  rockcheck check project.toml")),
        "format = 1",
        "",
        "[project]",
        *_keys(data["project"]),
    ]
    for kind, key in keys.items():
        for table in (one for one in tables if one.kind == kind):
            lines += ["", *_table(path, key, table)]
    for table in (one for one in tables if not one.kind):
        left_out = label(
            "The sheet {name} is left out. {reason}", name=quoted(table.name), reason=table.reason
        )
        lines += ["", *_comment(left_out)]
    lines += [
        "",
        *_comment(label('What no table gives goes here, with its unit: modulus = "2 GPa".')),
        "[defaults]",
        *_keys(data["defaults"]),
        *_questions(proposal),
    ]
    for kind in (key for key in data if key not in ("project", "defaults")):
        for name, values in data[kind].items():
            lines += ["", heading_for(kind, name), *_keys(values)]
            lines += [] if values else _comment(label("No table has this one. Give its values."))
    return "\n".join(lines) + "\n"


def _comment(text: str) -> list[str]:
    plain = printable(translated(text))
    return textwrap.wrap(plain, _WIDTH, initial_indent="# ", subsequent_indent="# ")


def _keys(values: Mapping[str, Any]) -> Iterator[str]:
    for key, value in values.items():
        yield from _comment(_WHY.get(key, ""))
        yield f"{toml_key(key)} = {in_toml(value)}"


def _table(path: str, key: str, table: SurveyedTable) -> Iterator[str]:
    settings = table.settings
    kind = _KINDS.get(table.kind) or label("Rows of {kind}", kind=table.kind)
    yield from _comment(label("{kind} ({count:,}).", kind=kind, count=table.rows))
    yield f"[[{key}]]"
    by_column = ("columns", "units", "ignore", "ignore_others")
    yield from _keys({"path": path} | {k: v for k, v in settings.items() if k not in by_column})
    for column in (one for one in table.columns if one.header in settings["columns"]):
        yield f"{_entry('columns', column, column.key)}  # {_values(column)}".rstrip(" #")
        if column.header in settings["units"]:
            yield _entry("units", column, settings["units"][column.header])
    unsettled = [one for one in table.columns if one.state == "open"]
    yield from _keys({"ignore": settings["ignore"]} if settings["ignore"] or unsettled else {})
    if unsettled:
        yield from _keys({"ignore_others": True})
    elif settings.get("ignore_others"):
        yield from _comment(label("A blank column is asked about once it is filled in."))
        yield "ignore_others = true"
    for column in (one for one in unsettled if one.header not in settings["columns"]):
        yield from (f"# {printable(line)}" for line in _proposal(column))


def _entry(setting: str, column: SurveyedColumn, value: str) -> str:
    return f"{setting}.{in_toml(column.header)} = {in_toml(value)}"


def _values(column: SurveyedColumn) -> str:
    values = ", ".join(printable(text[:_LONGEST_VALUE]) for text in column.values)
    return f"{values} ({printable(column.unit)})" if column.unit and values else values


def _proposal(column: SurveyedColumn) -> Iterator[str]:
    """A key or a unit is filled in only if it is in no doubt, since users accept it unread."""
    keys = (column.key,) if column.key else column.proposals
    doubt = "" if column.key or column.question == WHICH_KEY else column.question
    hint = joined([_question(keys) if doubt else _choice(keys), _values(column)], "; ")
    yield from textwrap.wrap(translated(doubt), _WIDTH - 2)
    yield f"{_entry('columns', column, '...' if doubt else _only(keys))}  # {translated(hint)}"
    if column.key or column.units:
        units = _choice(column.units) or label(
            "Take this too: no unit could be read from the table."
        )
        yield f"{_entry('units', column, _only(column.units))}  # {translated(units)}"


def _only(options: Sequence[str]) -> str:
    return options[0] if len(options) == 1 else "..."


def _choice(options: Sequence[str]) -> str:
    return _question(options) if len(options) > 1 else ""


def _question(options: Sequence[str]) -> str:
    return label("{options}?", options=alternatives(options))


def _questions(proposal: Proposal) -> Iterator[str]:
    """With a line to fill in, unless a table gives it to some: their blanks may mean none."""
    for ask in proposal.asks:
        yield from ["", *_comment(proposal.worded(ask))]
        if ask.name not in proposal.partly_given:
            yield f"# {toml_key(ask.name)} = ...  # {ask.quantity.unit}".rstrip(" #")
