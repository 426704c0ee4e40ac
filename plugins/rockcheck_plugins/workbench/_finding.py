"""Finding sections by name, rock, support or chainage, or by a rule that they do not meet."""

import re
import unicodedata

import numpy as np
from numpy.typing import NDArray

from rockcheck import pages
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._text import declared

_CHAINAGE = re.compile(r"([a-z]*)(\d+)\+(\d{3}(?:\.\d+)?)")
_NOT_MET = ("fail", "warn", "waived", "incomplete", "error")


def found_rows(checked: Checked, find: str, verdict: str, support: str, order: str) -> list[int]:
    """The governing rows of those that match every word. `verdict` may be "warn" too."""
    rows = np.sort(checked.worst_first) if order == "along" else checked.worst_first
    if verdict == "warn":
        warned = {id for ids in checked.sections_with("warn").values() for id in ids}
        rows = rows[_among(checked, rows, warned)]
    elif verdict:
        rows = rows[checked.rows["verdict"][rows] == verdict]
    if support:
        rows = rows[checked.rows["support"][rows] == support]
    for word in _folded(find).split():
        by_rule = _among(checked, rows, _not_meeting(checked, word))
        rows = rows[_naming(checked, rows, word) | _holding(checked, rows, word) | by_rule]
    found: list[int] = rows.tolist()
    return found


def _folded(text: str) -> str:
    """A Chinese keyboard types full-width letters, and a workbook has Ⅳ for IV."""
    return unicodedata.normalize("NFKC", text).casefold()


def _among(checked: Checked, rows: NDArray[np.intp], ids: set[str]) -> NDArray[np.bool_]:
    return np.array([id in ids for id in checked.rows["section"][rows]], bool)


def _naming(checked: Checked, rows: NDArray[np.intp], word: str) -> NDArray[np.bool_]:
    columns = [checked.rows[key][rows] for key in ("section", "rock", "support", "governing_check")]
    if "+" in word:
        columns.append(np.array([checked.stretch(row) for row in rows], object))
    return np.array([word in _folded(" ".join(one)) for one in zip(*columns, strict=True)], bool)


def _holding(checked: Checked, rows: NDArray[np.intp], word: str) -> NDArray[np.bool_]:
    """The stretches that hold a chainage: in its tube, or in all if it names none of them."""
    found = _CHAINAGE.fullmatch(word)
    if not found:
        return np.zeros(rows.size, bool)
    metres = 1000 * int(found[2]) + float(found[3])
    start, end = (checked.rows[key][rows].astype(float) for key in ("chainage", "chainage_end"))
    tubes = np.array([_folded(one or "") for one in checked.rows["tube"][rows]], object)
    is_named = any(_folded(one["tube"] or "") == found[1] for one in checked.audit.record["tubes"])
    in_tube = tubes == found[1] if is_named and found[1] else np.True_
    return np.asarray((start <= metres) & (metres <= np.fmax(start, end)) & in_tube)


def _not_meeting(checked: Checked, word: str) -> set[str]:
    rules = {
        rule
        for rule, one in checked.audit.record["rules"].items()
        if word in _folded(f"{rule} {one['title']} {pages.plain(declared(one['title']))}")
    }
    unmet = checked.sections_with(*_NOT_MET) if rules else {}
    return {id for rule in rules for id in unmet.get(rule, ())}
