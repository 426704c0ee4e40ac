"""Where the sections of a user's tables lie: their ends, their tubes, and their ids."""

from collections.abc import Mapping
from itertools import takewhile

from rockcheck._base.problems import BadValue
from rockcheck._read.chainage import parse_stretch
from rockcheck._starter.longer_headers import keys_within
from rockcheck._starter.proposals import by_header
from rockcheck._starter.sheet import Sheet, chainages_in, texts_of
from rockcheck._tables.section_words import POSITION_WORDS
from rockcheck._tables.table import Table
from rockcheck._tables.tubes import tube_headed, tube_in

_BETWEEN = frozenset({*"-–—~～〜－至", "to"})


def place_sections(sections: Mapping[Sheet, Table]) -> None:
    for sheet, table in sections.items():
        _find_ends(sheet, table)
        _find_tubes(sheet, table)
    _name_tubes(sections)
    _find_ids(sections)
    _drop_repeated_ids(sections)


def position_by_cells(table: Table, column: int) -> list[str]:
    """The key to propose for a column of K1+000 and the like, whatever its header."""
    if table.kind != "section" or not chainages_in(table, column):
        return []
    key = dict(zip(_chainage_columns(table), POSITION_WORDS, strict=False)).get(column)
    return [key] if key and table.layout.column_of(key) is None else []


def find_stretches(sheet: Sheet, table: Table) -> bool:
    """Whether it gives values for stretches under headers of its own, as a list of changes does."""
    places = _chainage_columns(table)
    if sum(chainages_in(table, column) for column in places) < 2:
        return False
    keys: set[str] = set()
    for column in table.body.columns.keys() - places:
        meaning, heading = table.layout.meanings[column], table.layout.headings[column]
        keys.update([meaning.key] if meaning else by_header(table.names, heading))
        keys.update(keys_within(heading.text, table.names.words))
    if keys <= {"id"}:
        return False
    sheet.columns |= dict(zip(places, ("chainage", "chainage_end"), strict=False))
    return True


def is_other_tube(sheet: Sheet, sections: Mapping[Sheet, Table]) -> bool:
    """Beside a sheet of sections called Left tube, Right tube has sections too."""
    tubes = {tube_in(one.name) for one in sections} - {""}
    return bool(tubes) and tube_in(sheet.name) not in ("", *tubes)


def _chainage_columns(table: Table) -> list[int]:
    """The first column of ranges, or else those of the starts and the ends."""
    counts = {column: chainages_in(table, column) for column in table.body.columns}
    ranges, points = ([at for at in counts if counts[at] == count] for count in (2, 1))
    return ranges[:1] or (points if len(points) <= 2 else [])


def _find_ids(sections: Mapping[Sheet, Table]) -> None:
    """A column called Section or Name has the ids, if it gives every row a name of its own."""
    taken = {name for one in sections.values() for name in _ids_of(one)}
    for sheet, table in sections.items():
        if _ids_of(table) or "id" in sheet.chosen.get("columns", {}).values():
            continue
        for column, meaning in enumerate(table.layout.meanings):
            words = table.names.words.possible(table.layout.headings[column].text)
            if meaning or column in sheet.columns or words != ["id"]:
                continue
            names = {text for text in texts_of(table, column) if any(map(str.isalnum, text))}
            if len(names - taken) == table.body.numbers.size:
                sheet.columns[column] = "id"
                taken |= names
                break


def _find_tubes(sheet: Sheet, table: Table) -> None:
    """A column of nothing but 左洞 and 右洞 has the tubes, whatever its header."""
    if table.layout.column_of("tube") is not None or table.body.tubes or _first_tube(table):
        return
    for column in (at for at, one in enumerate(table.layout.meanings) if one is None):
        tubes = set(map(tube_headed, set(texts_of(table, column))))
        if len(tubes) > 1 and all(tubes):
            sheet.columns[column] = "tube"
            return


def _find_ends(sheet: Sheet, table: Table) -> None:
    """One header often stands over the start and the end, and a column of dashes between them."""
    start, headings = table.layout.column_of("chainage"), table.layout.headings
    if start is None or table.layout.column_of("chainage_end") is not None:
        return
    below = takewhile(
        lambda column: headings[column].full in ("", headings[start].full),
        range(start + 1, len(headings)),
    )
    between: dict[int, str] = {}
    starts = texts_of(table, start)
    for column in below:
        texts = texts_of(table, column)
        if not _BETWEEN.issuperset(texts):
            # Two plain numbers may as well be kilometres and metres, unless they join up.
            are_chainages = all("+" in text for text in (*starts, *texts))
            if texts != starts and (are_chainages or texts[:1] == starts[1:2]):
                sheet.columns |= between | {start: "chainage", column: "chainage_end"}
            return
        between[column] = ""


def _name_tubes(sections: Mapping[Sheet, Table]) -> None:
    """Takes tubes from the sheets' names, or the sections of one would hide the other's gaps."""
    named = {sheet: tube_in(sheet.name) for sheet in sections if tube_in(sheet.name)}
    alike = {_first_tube(sections[sheet]) for sheet in named}
    if len(set(named.values())) > 1 and len(alike) == 1:
        for sheet, tube in named.items():
            sheet.settings.setdefault("tube", tube)


def _first_tube(table: Table) -> str:
    column = table.layout.column_of("chainage")
    try:
        return "" if column is None else parse_stretch("".join(texts_of(table, column)[:1])).tube
    except BadValue:
        return ""


def _drop_repeated_ids(sections: Mapping[Sheet, Table]) -> None:
    """Each tube's rows are often numbered from 1. Their chainages then serve as ids."""
    ids = [name for table in sections.values() for name in _ids_of(table)]
    for sheet, table in sections.items() if len(set(ids)) < len(ids) else ():
        column = table.layout.column_of("id")
        if column is not None and table.layout.column_of("chainage") is not None:
            sheet.columns[column] = ""


def _ids_of(table: Table) -> list[str]:
    column = table.layout.column_of("id")
    return [] if column is None else texts_of(table, column)
