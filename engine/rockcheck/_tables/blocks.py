"""A [[section_table]] as a block of sections."""

from collections.abc import Mapping

import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Flags, Texts, blank
from rockcheck._read.bundles import Known
from rockcheck._read.sections import Block
from rockcheck._tables.cell_values import as_stated
from rockcheck._tables.chainages import Stretches, read_stretches
from rockcheck._tables.choices import Chosen
from rockcheck._tables.contents import Contents, read_contents
from rockcheck._tables.faults import about
from rockcheck._tables.table import Table
from rockcheck._tables.tubes import parse_tube

_TWO_ENDS = Message("chainage.two-ends", "The range in chainage ends elsewhere. Give the end once.")
_FALLS = Message(
    "chainage.reversed",
    "This ends before it starts. Write both chainages in full, the lower first.",
)
_TWO_TUBES = Message("table.two-tubes", "The chainage is in the other tube. Correct one of them.")
_NO_TUBE = Message("table.no-tube", "This names no tube. Fill it in, or merge the cells of a tube.")
_RANGE_AS_END = Message(
    "chainage.range-as-end", "chainage_end is one chainage. Put a range in the column chainage."
)


def block_of(
    table: Table, chosen: dict[str, Chosen], known: Known, named_by: Mapping[str, str]
) -> Block:
    contents = read_contents(table, chosen, known, named_by)
    numbers, places = table.body.numbers, table.layout.grid.places
    stretches, ends_in_another_tube = _stretches(contents)
    tubes = _stated_tubes(contents)
    if tubes is None:
        tubes = _headed_tubes(table, stretches.tube)
    ids = _ids(contents, tubes, stretches.tube)
    tubes = stretches.tube if tubes is None else _settled(table, tubes, stretches.tube)
    stretches = _rising(contents, stretches, tubes)
    table.faults.report()
    return Block(
        file=table.faults.file.file,
        label=table.faults.name,
        where=lambda row: places.row(int(numbers[row])),
        cell=contents.cell,
        ids=ids,
        chainage=stretches.start,
        chainage_end=stretches.end,
        tube=tubes,
        ends_in_another_tube=ends_in_another_tube,
        choice=contents.choice,
        choices=contents.choices,
        values=contents.values,
    )


def _ids(contents: Contents, stated: Texts | None, lettered: Texts) -> Texts:
    """Where a chainage serves as the id but does not say its tube, the tube goes before it."""
    table, column = contents.table, contents.table.layout.name_column
    if column is None:
        return np.array(list(map(str, table.body.numbers.tolist())), object)
    reader = table.reader(column, "id")
    if "id" in contents.fields:
        return reader.ids()
    ids = reader.shown()
    if stated is not None:
        unsaid = (stated != "") & (stated != lettered)
        ids[unsaid] = stated[unsaid] + " " + ids[unsaid]
    return ids


def _stated_tubes(contents: Contents) -> Texts | None:
    """From a column of tubes, else from the setting. A user's own input called tube is neither."""
    table, field = contents.table, contents.fields.get("tube")
    common = parse_tube(table.settings.tube) if table.settings.tube else ""
    if field is None or "tube" in contents.values:
        return np.full(table.body.numbers.size, common, object) if common else None
    tubes = table.reader(field.column, "tube").parsed(lambda cell: parse_tube(as_stated(cell)))
    return np.where(tubes == "", common, tubes)


def _headed_tubes(table: Table, lettered: Texts) -> Texts | None:
    """The tube of the nearest heading above, where the chainage has no letters of its own."""
    if not table.body.tubes:
        return None
    rows, tubes = zip(*table.body.tubes, strict=True)
    headed = np.array(["", *tubes], object)[np.searchsorted(rows, table.body.numbers)]
    headed[lettered != ""] = ""
    if (headed != "").any():
        message = Message(
            "table.tubes-by-heading",
            "Sections take their tube from the heading above them: {headings}.",
            headings=listed(
                [about(table.layout.grid.places.row(row), tube) for row, tube in table.body.tubes]
            ),
        )
        table.faults.remarks.qualifications.append(table.faults.placed(message))
    return headed


def _settled(table: Table, stated: Texts, lettered: Texts) -> Texts:
    sides = ["ZK", "YK"]
    opposed = np.isin(stated, sides) & np.isin(lettered, sides) & (stated != lettered)
    for number in table.body.numbers[opposed].tolist():
        table.faults.add(number, None, _TWO_TUBES)
    tubes = np.where(stated == "", lettered, stated)
    column = table.layout.column_of("tube")
    if column is not None and (stated != "").any():
        # Else the rows below the first of each tube would hide each other's gaps.
        for number in table.body.numbers[tubes == ""].tolist():
            table.faults.add(number, column, _NO_TUBE)
    return tubes


def _rising(contents: Contents, stretches: Stretches, tubes: Texts) -> Stretches:
    """A tube may be driven against its chainage. One row that falls alone is a slip."""
    table, (tube, start, end) = contents.table, stretches
    falls = end < start
    for name in set(tubes[falls].tolist()):
        own = tubes == name
        if np.count_nonzero(falls & own) < 2 or (end > start)[own].any():
            field = contents.fields.get("chainage_end") or contents.fields["chainage"]
            for number in table.body.numbers[falls & own].tolist():
                table.faults.add(number, field.column, _FALLS)
    return Stretches(tube, np.where(falls, end, start), np.where(falls, start, end))


def _stretches(contents: Contents) -> tuple[Stretches, Flags]:
    """The stretch of each row, and which rows start and end in different tubes."""
    table, size = contents.table, contents.table.body.numbers.size

    def read(key: str) -> Stretches:
        field = contents.fields.get(key)
        if field is None:
            return Stretches(blank("text", size), blank("number", size), blank("number", size))
        return read_stretches(table.reader(field.column, key), field.unit or "m", contents.decimals)

    first = read("chainage")
    if "chainage_end" not in contents.fields:
        return first, np.zeros(size, bool)
    last = read("chainage_end")
    for wrong, message in (
        (~np.isnan(last.end), _RANGE_AS_END),
        (np.abs(first.end - last.start) > 0, _TWO_ENDS),
    ):
        for number in table.body.numbers[wrong].tolist():
            table.faults.add(number, contents.fields["chainage_end"].column, message)
    stretches = Stretches(
        np.where(first.tube == "", last.tube, first.tube),
        first.start,
        np.where(np.isnan(last.start), first.end, last.start),
    )
    return stretches, (last.tube != "") & (last.tube != stretches.tube)
