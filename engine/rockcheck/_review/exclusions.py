"""Which of a report's exclusions hold for a section."""

from rockcheck._review.compare import Data


def is_excluded(heading: Data, rule: str, section: Data) -> bool:
    """An exclusion that lists no sections, or no cases, holds for all."""
    return any(
        one.get("rule") == rule
        and _holds_for(one.get("sections"), section["id"])
        and _holds_for(one.get("cases"), section.get("case"))
        for one in _exclusions(heading)
    )


def set_aside(heading: Data) -> dict[str, str]:
    """The input of each exclusion that names no rule but a safeguard, as "load:NAME" does."""
    rules = (str(one.get("rule")) for one in _exclusions(heading))
    return {rule: rule.partition(":")[2] for rule in rules if "/" not in rule}


def _exclusions(heading: Data) -> list[Data]:
    listed = heading.get("exclusions")
    return [one for one in listed if isinstance(one, dict)] if isinstance(listed, list) else []


def _holds_for(names: object, name: str | None) -> bool:
    return not isinstance(names, list) or not names or name in names
