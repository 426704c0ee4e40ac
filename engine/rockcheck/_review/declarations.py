"""What `diff` must know of inputs and rules. It has no project, so the reports must say."""

from collections.abc import Mapping, Sequence
from functools import cache

import attrs

from rockcheck._audit.safeguards import safeguard_record
from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.rules import full_id
from rockcheck._review.shape import require
from rockcheck._review.stored import Report

_TEXTS = [(str,)]


@attrs.frozen
class Declarations:
    """The hazards that each of the `loads` and `drivers` drives, and each rule's successors.

    `assumptions` says whether "low", "high" or "either" values of each are the kind ones.
    """

    loads: Mapping[str, Sequence[str]]
    drivers: Mapping[str, Sequence[str]]
    assumptions: Mapping[str, str]
    successors: Mapping[str, Sequence[str]]


def declarations_of(old: Report, new: Report) -> Declarations:
    """Those of both reports. Where earlier releases wrote both, those of what is installed."""
    stated = [_stated(report) for report in (old, new) if "loads" in report.heading]
    first, last = (stated[0], stated[-1]) if stated else (_installed(), _installed())
    return Declarations(
        {**first.loads, **last.loads},
        {**first.drivers, **last.drivers},
        {**first.assumptions, **last.assumptions},
        last.successors,
    )


def _stated(report: Report) -> Declarations:
    heading = report.heading
    require(heading, dict.fromkeys(("loads", "drivers", "assumptions"), (dict,)), "", report.path)
    for key in ("loads", "drivers"):
        require(heading[key], dict.fromkeys(heading[key], _TEXTS), key, report.path)
    successors = {
        name: rule.get("taken_over_by", [])
        for name, rule in heading["rules"].items()
        if isinstance(rule, dict)
    }
    require(successors, dict.fromkeys(successors, _TEXTS), "rules", report.path)
    return Declarations(heading["loads"], heading["drivers"], heading["assumptions"], successors)


@cache
def _installed() -> Declarations:
    catalog = load_catalog()
    successors: dict[str, list[str]] = {
        full_id(name, rule["id"]): [full_id(name, one) for one in rule.get("taken_over_by", ())]
        for name, entry in catalog.rulesets.items()
        if entry.file and entry.plugin.built_in
        for rule in entry.file.data["rule"]
    }
    return Declarations(**safeguard_record(catalog), successors=successors)
