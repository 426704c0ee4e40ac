"""Sections that a rock or support table gives nothing to, and that could pass as if bare."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from rockcheck._base.language import Message, label
from rockcheck._base.wording import listed, quoted
from rockcheck._declare.columns import absent
from rockcheck._read.bundles import Bundle, Choices
from rockcheck._read.sections import Schedule
from rockcheck._read.tabled import Tabled

_MOST_NAMED = 20


def blank_rows(
    tabled: Tabled, kind: str, bundles: Mapping[str, Bundle], choices: Sequence[Choices]
) -> Iterator[str]:
    """`bundles` have what the project adds to each row. A row that nothing takes may be blank."""
    taken = {getattr(one, kind) for one in choices}
    for name in (name for name in tabled.bundles.get(kind, ()) if name in taken):
        bundle = bundles[name]
        if bundle.choices == Choices() and set(bundle.values) <= {tabled.named_by.get(kind)}:
            file, place = bundle.cells[""]
            yield Message(
                "table.blank-row",
                "{file}, {place}: no value is read for {name}, which is in use. Fill in its "
                "values, with 0 where there is none.",
                file=file,
                place=place,
                name=quoted(name),
            )


def inherited_blanks(
    tabled: Tabled,
    rocks: Mapping[str, Bundle],
    supports: Mapping[str, Bundle],
    defaults: Bundle,
    choices: Sequence[Choices],
) -> Iterator[str]:
    """A blank cell often means "none", but it takes the value of a weaker layer."""
    rocks_taken = {one.rock for one in choices}
    supports_taken = {one.support for one in choices}
    of_rocks = {key for name in rocks.keys() & rocks_taken for key in rocks[str(name)].values}
    kinds = {
        "rock": (rocks, rocks_taken, set(defaults.values)),
        "support": (supports, supports_taken, of_rocks | set(defaults.values)),
    }
    cells = []
    for kind, name, key, file, place in tabled.blanks:
        bundles, taken, inherited = kinds[kind]
        if name in taken and key in inherited and key not in bundles[name].values:
            cells.append(
                label(
                    "{key} of {name} ({file}, {place})",
                    key=key,
                    name=quoted(name),
                    file=file,
                    place=place,
                )
            )
    if cells:
        yield Message(
            "table.blank-inherits",
            "These cells are blank, so a value from the defaults or the rock applies unless the "
            "section gives its own: {cells}. Where a blank means none, write 0.",
            cells=listed(cells, _MOST_NAMED),
        )


def without_support(
    tabled: Tabled, schedule: Schedule, rocks: Mapping[str, Bundle], defaults: Bundle
) -> Iterator[str]:
    """Beside a table of supports, an empty cell is more often forgotten than meant."""
    keys = {key for bundle in tabled.bundles.get("support", {}).values() for key in bundle.values}
    keys -= {tabled.named_by.get("support", "")}

    def has_support(own: Choices) -> bool:
        rock = rocks.get(own.rock or defaults.choices.rock or "")
        return bool(own.support or (rock and rock.choices.support) or defaults.choices.support)

    ids: list[str] = []
    for block in schedule.blocks if keys else ():
        bare = ~np.array(list(map(has_support, block.choices)), bool)[block.choice]
        for key in keys.intersection(block.values):
            bare &= absent(block.values[key])
        ids += block.ids[bare].tolist()
    if ids:
        yield Message(
            "table.no-support-named",
            "These sections take no row of the support table: {ids}. Name the support of each; "
            "for an unsupported one, add a class with 0 as its values.",
            ids=listed([quoted(one) for one in ids]),
        )
