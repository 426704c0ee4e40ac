"""A demand and its limit, which a ruleset has drawn along the tunnel."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from rockcheck._base.problems import Place
from rockcheck._expressions.parse import Namespace
from rockcheck._read.rules import Rule, RuleTable, compile_rule, worded
from rockcheck._read.structure import like, listed_tables, structure


@attrs.frozen(kw_only=True)
class ProfileTable:
    title: str = like('"Head"')
    title_zh: str = ""
    value: Any = like('"water_head"')
    max: Any = like('"overburden"')
    unit: str | None = None
    value_title: str = ""
    value_title_zh: str = ""
    max_title: str = ""
    max_title_zh: str = ""
    beyond_title: str = ""
    beyond_title_zh: str = ""


@attrs.frozen(eq=False)
class Comparison:
    """`rule` makes no check. `legend` names its value, its limit, and where that is exceeded."""

    rule: Rule
    legend: tuple[str, ...]


def read_profiles(
    data: Mapping[str, Any], namespace: Namespace, units: dict[str, str], root: Place
) -> Iterator[Comparison]:
    for raw, place in listed_tables(data, "profile", root):
        table = structure(ProfileTable, raw, place)
        if table is None:
            continue
        keys = {key: getattr(table, key) for key in ("title", "title_zh", "value", "max", "unit")}
        as_rule = RuleTable(id="profile", source="profile", **keys)
        rule = compile_rule("", as_rule, namespace, units, place)
        if rule:
            value = worded(table.value_title or str(table.value), table.value_title_zh)
            limit = worded(table.max_title or str(table.max), table.max_title_zh)
            yield Comparison(
                rule, (value, limit, worded(table.beyond_title, table.beyond_title_zh))
            )
