"""Where the sections of a user's tables lie: their ends, their tubes, and their ids."""

import re
from collections.abc import Mapping
from itertools import takewhile

from rockcheck._base.problems import BadValue
from rockcheck._read.chainage import parse_stretch
from rockcheck._starter.sheet import Sheet, texts_of
from rockcheck._tables.longer_headers import keys_within
from rockcheck._tables.table import Table
from rockcheck._tables.tubes import tube_headed, tube_in

_BETWEEN = frozenset({*"-–—~～〜－至", "to"})
_CHAINAGE = re.compile(r"\d\+\d{3}")


def place_sections(sections: Mapping[Sheet, Table]) -> None:
    for sheet, table in sections.items():
        _find_ends(sheet, table)
        _find_tubes(sheet, table)
    _name_tubes(sections)
    _drop_repeated_ids(sections)


def find_stretches(sheet: Sheet, table: Table) -> bool:
    """Whether it gives values for stretches under headers of its own, as a list of changes does."""
    counts = {
        column: {len(_CHAINAGE.findall(text)) for text in texts_of(table, column)}
        for column in table.body.columns
    }
    ranges, points = ([at for at in counts if counts[at] == {count}] for count in (2, 1))
    places = ranges[:1] or (points if len(points) == 2 else [])
    keys: set[str] = set()
    for column in counts.keys() - places if places else ():
        meaning, heading = table.layout.meanings[column], table.layout.headings[column]
        keys.update([meaning.key] if meaning else table.names.proposals(heading))
        keys.update(keys_within(heading.text, table.names.words))
    if keys <= {"id"}:
        return False
    sheet.columns |= dict(zip(places, ("chainage", "chainage_end"), strict=False))
    return True


def is_other_tube(sheet: Sheet, sections: Mapping[Sheet, Table]) -> bool:
    """Beside a sheet of sections called Left tube, Right tube has sections too."""
    tubes = {tube_in(one.name) for one in sections} - {""}
    return bool(tubes) and tube_in(sheet.name) not in ("", *tubes)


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
    """Else the sections of one sheet would hide the gaps of the other."""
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
    columns = {sheet: table.layout.column_of("id") for sheet, table in sections.items()}
    ids = [
        text
        for sheet, column in columns.items()
        if column is not None
        for text in texts_of(sections[sheet], column)
    ]
    for sheet, column in columns.items() if len(set(ids)) < len(ids) else ():
        if column is not None and sections[sheet].layout.column_of("chainage") is not None:
            sheet.columns[column] = ""
