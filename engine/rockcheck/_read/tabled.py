"""What a project takes from its tables, which `rockcheck._tables` reads."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import attrs

from rockcheck._base.language import Message
from rockcheck._base.problems import Place
from rockcheck._read.bundles import Bundle, Known
from rockcheck._read.named_tables import NamedTables
from rockcheck._read.sections import Block

TABLE_KEYS = {"section": "section_table", "rock": "rock_table", "support": "support_table"}


@attrs.frozen
class Remarks:
    """What every report says of the tables. A problem keeps the audit incomplete."""

    problems: list[str] = attrs.field(factory=list)
    cautions: list[str] = attrs.field(factory=list)
    qualifications: list[str] = attrs.field(factory=list)


class BlankCell(NamedTuple):
    """In the column `key` of the rock or support `name`."""

    kind: str
    name: str
    key: str
    file: str
    place: str


@attrs.frozen(eq=False)
class Tabled:
    """`known` has the names of the rocks and supports too. `bundles` are by kind and name.

    `named_by` has the input that names the rows of a kind, if one does.
    """

    known: Known
    blocks: Sequence[Block] = ()
    bundles: Mapping[str, Mapping[str, Bundle]] = attrs.field(factory=dict)
    remarks: Remarks = attrs.field(factory=Remarks)
    named_by: Mapping[str, str] = attrs.field(factory=dict)
    blanks: Sequence[BlankCell] = ()

    def with_written(self, kind: str, written: dict[str, Bundle], root: Place) -> dict[str, Bundle]:
        """Those of the tables, with what each [rock.NAME] or [support.NAME] adds."""
        bundles = dict(self.bundles.get(kind, {}))
        for name, bundle in written.items():
            place = root.at(kind).at(name)
            bundles[name] = merged(bundles[name], bundle, place) if name in bundles else bundle
        return bundles


TableReader: TypeAlias = Callable[[Mapping[str, Any], Known, Place, NamedTables], Tabled]


def merged(first: Bundle, second: Bundle, place: Place) -> Bundle:
    """One bundle from two sources. Neither is the stronger, so only one may give each key."""
    one, other = (
        {
            key: value
            for key, value in attrs.asdict(bundle.choices, recurse=False).items()
            if value is not None and (value or key != "rulesets")
        }
        for bundle in (first, second)
    )
    for key in (*one, *first.values):
        if key in other or key in second.values:
            message = Message(
                "bundle.given-twice",
                "{key} of {bundle} is given here, and in a table too. Keep one.",
                key=key,
                bundle=first.label,
            )
            place.refuse(message)
    return attrs.evolve(
        first,
        choices=attrs.evolve(first.choices, **other),
        values={**first.values, **second.values},
        scatters={**first.scatters, **second.scatters},
        cells={**first.cells, **second.cells},
    )
