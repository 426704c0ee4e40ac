"""Phrases that several parts of a report share."""

import re

import numpy as np

from rockcheck._audit.section import Check, telling_digits
from rockcheck._base.language import declared, excerpt, joined, label
from rockcheck._base.wording import shown
from rockcheck._read.rules import Rule
from rockcheck._resolve.notes import Note

_BASES = {"code": label("code"), "literature": label("literature"), "project": label("project")}
_LONGEST_CLAUSE = 80
UNCONFIRMED = label("* Not confirmed against the text of its source.")


def clause(source: str, confirmed: bool) -> str:
    """A source without its remarks, and with a mark if it is in doubt."""
    return joined([excerpt(declared(source), _up_to_first_remark), "" if confirmed else "*"], "")


def _up_to_first_remark(source: str) -> str:
    first = re.split(r"[:;] |(?<=\d)\. |, which |[：；。]", source)[0]
    return re.split(r"(?<=[\d)]), ", first)[0] if len(first) > _LONGEST_CLAUSE else first


def value_and_limit(check: Check) -> tuple[str, str]:
    if check.value is None:
        return label("not met"), ""
    digits = telling_digits(check)
    value, low, high = (shown(x, check.unit, digits) for x in (check.value, check.min, check.max))
    if check.min is not None and check.max is not None:
        return value, label("{start} to {end}", start=shown(check.min, "", digits), end=high)
    if check.min is not None:
        return value, label("min {limit}", limit=low)
    return value, "" if check.max is None else label("max {limit}", limit=high)


def shared_text(note: Note) -> str:
    """With its numbers, if a few sections have the note and it reads the same for them all."""
    first = np.flatnonzero(note.rows)[:20].tolist()
    alike = len(first) < 20 and len(set(map(note.text, first))) == 1
    return note.text(first[0]) if alike else note.message


def cited(rule: Rule) -> str:
    source, basis = declared(rule.source), _BASES.get(rule.basis, rule.basis)
    if rule.confirmed:
        return label("{source} ({basis})", source=source, basis=basis)
    return label("{source} ({basis}; not confirmed against its source)", source=source, basis=basis)


def source_of(rule: Rule) -> str:
    return label("Source: {source}", source=cited(rule))
