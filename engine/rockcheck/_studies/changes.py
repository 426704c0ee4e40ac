"""Judging a check with each input, one at a time, a share lower and a share higher."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import attrs
import numpy as np

from rockcheck._base.language import label
from rockcheck._declare.columns import AnyColumn, Column
from rockcheck._judge.judgement import Judgement
from rockcheck._judge.outcome import Status
from rockcheck._resolve.layers import Layered, Varied
from rockcheck._resolve.origins import Columns, Layer, Origin
from rockcheck._studies.axis import DIGITS, possible_bounds
from rockcheck._studies.chunks import chunks, groups
from rockcheck._studies.findings import CheckKey, collapsed, key_of
from rockcheck._studies.study import Study

# All in one layer, so that no input is in conflict with another that it could be derived from.
_STUDY = Origin(label("the study"), "given", Layer.SECTION)


@attrs.frozen(kw_only=True)
class Side:
    value: float
    status: str
    utilisation: float | None


def judge_changes(
    study: Study, names: Sequence[str], change: float, targets: Mapping[int, CheckKey]
) -> dict[int, dict[str, list[Side]]]:
    """For each row of `targets`, the low and the high side of each input that it gives."""
    sides: dict[int, dict[str, list[Side]]] = {row: {} for row in targets}
    for group in groups(study, 2 * len(names)) if names else ():
        for chunk in chunks(study, group, 2 * len(names)):
            rows = _changed(chunk.rows, names, change)
            judgement = study.judge(rows, share=chunk.share)
            checks = _checks(judgement)
            for position, scenario in enumerate(rows.scenario.tolist()):
                row, name = int(group[position % group.size]), names[scenario // 2]
                if row in targets and rows.given.codes[name][position]:
                    status, utilisation = (c[position] for c in checks[targets[row]])
                    side = Side(
                        value=float(f"{rows.given.values[name][position]:.{DIGITS}g}"),
                        status=Status(int(status)).word,
                        utilisation=None if np.isnan(utilisation) else float(utilisation),
                    )
                    sides[row].setdefault(name, []).append(side)
    return sides


def _changed(rows: Layered, names: Sequence[str], change: float) -> Layered:
    """Scenario 2n lowers input n, and scenario 2n + 1 raises it, as far as is possible."""
    given = Columns(rows.size, rows.given.quantities)
    direction = np.where(rows.scenario % 2, 1, -1)
    for name, values in rows.given.values.items():
        if name in names:
            moved = values * (1 + change * direction * np.sign(values))
            moved = np.clip(moved, *possible_bounds(given.quantities[name]))
            values = np.where(rows.scenario // 2 == names.index(name), moved, values)
        given.values[name] = values
        given.codes[name] = rows.given.present(name) * np.int32(given.code(_STUDY))
    # An input that reaches nothing is a finding here, and no problem.
    nowhere = np.zeros(rows.size, bool)
    return attrs.evolve(rows, given=given, varied=dict.fromkeys(names, Varied(nowhere, nowhere)))


def _checks(judgement: Judgement) -> dict[CheckKey, tuple[AnyColumn, Column]]:
    """The status and utilisation of each check."""
    doubtful, size = judgement.with_problems(), judgement.verdicts.size
    unjudged = (np.full(size, Status.INCOMPLETE), np.full(size, np.nan))
    checks: dict[CheckKey, tuple[AnyColumn, Column]] = defaultdict(lambda: unjudged)
    for outcome in judgement.outcomes:
        status, utilisation = checks[key_of(outcome)]
        sound, unstable = (outcome.status != Status.NONE) & ~doubtful, collapsed(judgement, outcome)
        checks[key_of(outcome)] = (
            np.select([unstable, sound], [Status.FAIL, outcome.status], status),
            np.select([unstable, sound], [np.inf, outcome.utilisation], utilisation),
        )
    return checks
