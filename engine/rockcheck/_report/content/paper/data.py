"""The design data as a drawing would table them: rocks, support types, materials and load cases."""

from collections.abc import Collection, Mapping

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._audit.sheet import value_line
from rockcheck._base.language import label
from rockcheck._read.bundles import Bundle
from rockcheck._report.content.basis import derived_table
from rockcheck._report.content.calculation import value_table
from rockcheck._report.content.cases import case_table
from rockcheck._report.page import Block, Heading, Table, table

_ACROSS, _MOST = 6, 60


def data_tables(overview: Overview, read: Collection[str]) -> list[Block]:
    """Derived values are listed only if a calculation of the report has `read` them."""
    project, plans = overview.project, overview.rows.plans
    common = [value_line(k, v, project.inputs[k], 6) for k, v in project.defaults.values.items()]
    rocks, supports = {plan.rock for plan in plans}, {plan.support for plan in plans}
    derived = derived_table(overview, in_words=True, only=read)
    return [
        value_table("defaults", label("The whole tunnel"), common, by_name=False),
        *_tables(overview, "rocks", label("Rocks"), project.rocks, rocks),
        *_tables(overview, "supports", label("Support types"), project.supports, supports),
        attrs.evolve(derived, title=label("Materials, and other derived values")),
        attrs.evolve(case_table(overview, 6), title=label("Load cases")),
    ]


def _tables(
    overview: Overview,
    key: str,
    title: str,
    bundles: Mapping[str, Bundle],
    used: Collection[str | None],
) -> list[Table]:
    """A column for each, in as many tables as the width of a page takes."""
    names, inputs = [name for name in bundles if name in used], overview.project.inputs
    shown = names[:_MOST]
    tables = []
    across = -(-len(shown) // -(-len(shown) // _ACROSS)) if shown else 1
    for start in range(0, len(shown), across):
        part = {name: bundles[name].values for name in shown[start : start + across]}
        lines = []
        for given in dict.fromkeys(given for values in part.values() for given in values):
            each = [value_line(given, x.get(given), inputs[given], 6) for x in part.values()]
            lines.append([each[0].title, each[0].symbol, each[0].unit, *(x.value for x in each)])
        headings = [
            *(Heading(label("Quantity"), "long"), Heading("", "symbol"), Heading(label("Unit"))),
            *(Heading(name, "number") for name in part),
        ]
        tables.append(table(key, "" if start else title, headings, lines))
    if names[_MOST:]:
        note = label("{count:,} more are not shown.", count=len(names) - _MOST)
        tables[-1] = attrs.evolve(tables[-1], note=note)
    return tables
