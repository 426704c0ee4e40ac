"""What every study says of a section before its findings."""

from typing import Any

import attrs

from rockcheck._declare.columns import to_scalar
from rockcheck._studies.study import Study


@attrs.frozen(kw_only=True)
class SectionHeading:
    id: str
    chainage: float | None
    support: str | None


def heading_of(study: Study, section: int) -> dict[str, Any]:
    """The fields of a `SectionHeading`. Its support is not one that a case swaps in."""
    plans = [study.rows.plan_at(row) for row in study.rows_of(section)]
    own = min(plans, key=lambda plan: bool(plan.case and plan.case.bundle.choices.support))
    return {
        "id": str(study.project.schedule.ids[section]),
        "chainage": to_scalar("number", study.project.schedule.chainage[section]),
        "support": own.support,
    }
