"""[[checked_elsewhere]]: who checked, in which document, what rockcheck does not."""

from collections.abc import Collection, Mapping
from typing import Any

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._read.basis import Basis, unknown_requirement
from rockcheck._read.structure import like, listed_tables, structure
from rockcheck._read.waivers import check_names


@attrs.frozen(kw_only=True)
class CheckedElsewhere:
    requirement: str = like('"jtg-road/portal-wall"')
    sections: tuple[str, ...] | None = None
    document: str = like(label('"the number and revision of that calculation"'))
    by: str = like(label('"who checked it"'))


def read_checked_elsewhere(
    data: Mapping[str, Any], bases: Mapping[str, Basis], sections: Collection[str], root: Place
) -> list[CheckedElsewhere]:
    known = [one.id for basis in bases.values() for one in basis.requirements]
    found = []
    for table, place in listed_tables(data, "checked_elsewhere", root):
        entry = structure(CheckedElsewhere, table, place)
        if entry is None:
            continue
        if entry.requirement not in known:
            place.at("requirement").refuse(unknown_requirement(entry.requirement, known))
        for key in (key for key in ("document", "by") if not getattr(entry, key)):
            place.at(key).refuse(
                Message("elsewhere.empty", "This is empty. Name the document, and who checked it.")
            )
        check_names("sections", entry.sections, sections, place)
        found.append(entry)
    return found
