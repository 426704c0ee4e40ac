"""What ties a table of rocks or supports to the sections."""

from collections.abc import Mapping, Sequence

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted
from rockcheck._declare.quantity import Quantity, canonical_text, folded_text
from rockcheck._starter.proposals import guess
from rockcheck._starter.sheet import Sheet, chainages_in, texts_of
from rockcheck._tables.faults import about
from rockcheck._tables.header_units import stem
from rockcheck._tables.layout import NUMBER
from rockcheck._tables.table import Table

_NOT_LINKED = Message(
    "survey.not-linked",
    "No section names any of its rows. To use it, give the sections a column of those names.",
)
_OTHER_NAMES = Message(
    "survey.other-names",
    "The sections name their supports, but its rows do not have those names. Add a column of them.",
)


def link(sheet: Sheet, table: Table, sections: Mapping[Sheet, Table]) -> None:
    """Finds the column that names its rows, and the column of each section table that picks one."""
    kind, layout = sheet.kind, table.layout
    if "named_by" in sheet.settings or kind in sheet.chosen.get("columns", {}).values():
        return
    meanings = [table.names.own_meaning(heading) for heading in layout.headings]
    keys = {column: one.key if one else "" for column, one in enumerate(meanings)}
    unique = [column for column in keys if _can_name(table, column)]
    candidates = [column for column in unique if keys[column] == kind]
    candidates += [column for column in unique if keys[column] != "id"][:2]
    inputs = table.names.words.library.inputs
    candidates += [n for n in unique if keys[n] in inputs and inputs[keys[n]].of_ground]
    for column in candidates:
        key, names = keys[column], set(map(folded_text, texts_of(table, column)))
        if key in inputs and inputs[key].kind == "text":
            if any(_columns_of(one, key) for one in sections.values()):
                _name_by_input(sheet, column, key, sections)
                return
        elif key not in inputs:
            picks = {
                s: picking_column(one, table.header(column), names, kind)
                for s, one in sections.items()
            }
            if any(pick is not None for pick in picks.values()):
                _name_by(sheet, table, column)
                for section, pick in picks.items():
                    if pick is not None:
                        _pick_by(section, sections[section], pick, kind, names)
                return
    if layout.column_of(kind) is None and _link_by_choices(sheet, table, unique, sections):
        return
    if layout.column_of(kind) is None and "kind" not in sheet.chosen:
        sheet.kind, sheet.reason = "", _NOT_LINKED
    elif layout.column_of(kind) is None and candidates:
        _name_by(sheet, table, candidates[0])


def _link_by_choices(
    sheet: Sheet, table: Table, unique: Sequence[int], sections: Mapping[Sheet, Table]
) -> bool:
    """Rows called Ⅳ级 and Ⅴ级 are named by their rock class, whatever the header says."""
    inputs = table.names.words.library.inputs
    keys = {one.key for each in sections.values() for one in each.layout.meanings if one}
    for column in unique[:2]:
        own = table.names.own_meaning(table.layout.headings[column])
        texts = texts_of(table, column)
        fitting = [key for key in keys if key in inputs and _are_choices(texts, inputs[key])]
        if len(fitting) == 1 and not (own and own.key in inputs):
            doubt = guess(table, column).doubt
            if doubt:
                sheet.kind, sheet.reason = "", about(quoted(table.header(column)), doubt)
            else:
                _name_by_input(sheet, column, fitting[0], sections)
            return True
    return False


def _are_choices(texts: Sequence[str], quantity: Quantity) -> bool:
    """Rows that are only numbered 1, 2, 3 are no classes."""
    try:
        return bool(quantity.choices) and all(
            canonical_text(quantity, text) and not NUMBER.fullmatch(text) for text in texts
        )
    except BadValue:
        return False


def _name_by_input(sheet: Sheet, column: int, key: str, sections: Mapping[Sheet, Table]) -> None:
    """A section's own support may be lighter than the one for its class, so it is never dropped."""
    if sheet.kind == "support" and any(_columns_of(one, "support") for one in sections.values()):
        sheet.kind, sheet.reason = "", _OTHER_NAMES
        return
    sheet.settings["named_by"], sheet.columns[column] = key, key
    for section, table in sections.items():
        section.columns |= dict.fromkeys(_columns_of(table, sheet.kind), "")


def _name_by(sheet: Sheet, table: Table, column: int) -> None:
    sheet.columns |= dict.fromkeys(_columns_of(table, sheet.kind), "") | {column: sheet.kind}


def _pick_by(sheet: Sheet, table: Table, column: int, kind: str, names: set[str]) -> None:
    """A second column of such names may be a revision, so it stays to be asked about."""
    for other in _columns_of(table, kind):
        is_alike = stem(table.header(other)) == stem(table.header(column))
        if not is_alike and names.isdisjoint(map(folded_text, texts_of(table, other))):
            sheet.columns[other] = ""
    sheet.columns[column] = kind


def _columns_of(table: Table, key: str) -> list[int]:
    meanings = map(table.names.own_meaning, table.layout.headings)
    return [column for column, one in enumerate(meanings) if one and one.key == key]


def _can_name(table: Table, column: int) -> bool:
    texts = texts_of(table, column)
    are_distinct = len(set(texts)) == len(texts) and 2 * len(texts) > table.body.numbers.size
    return are_distinct and not chainages_in(table, column)


def picking_column(sections: Table, header: str, names: set[str], kind: str) -> int | None:
    """The column that holds these names. Names such as 1 and 2 also need the same header."""
    for column, meaning in enumerate(sections.layout.meanings):
        if meaning is None or meaning.key == kind:
            texts = set(map(folded_text, texts_of(sections, column)))
            is_said = meaning is not None or sections.header(column) == header
            are_words = not any(map(NUMBER.fullmatch, texts))
            if (is_said and texts & names) or (are_words and 2 * len(texts & names) > len(texts)):
                return column
    return None
