"""One line of a calculation, as a checker would write it."""

import attrs


@attrs.frozen
class Step:
    """Gives `name` by `formula`, in the language of rules, where `when` holds.

    `name` is a result, which the formula must reproduce, or a new name for later steps, which
    needs a `symbol`, and a `unit` unless it is a pure number. A formula names inputs, results
    and earlier steps. A constant takes its unit as in `5 * m` or `45 * deg`, and an empirical
    formula divides units out as in `intact_strength / MPa`. `source` is the equation or clause.

    A result that is found by iteration has, in place of a formula, the equation that it `solves`
    ("left == right"). One that no equation gives has only its `title`, which says how it is found.
    A step that was not compared with the text of its source is not `confirmed`.
    """

    name: str
    formula: str | None = None
    solves: str | None = attrs.field(default=None, kw_only=True)
    when: str | None = attrs.field(default=None, kw_only=True)
    symbol: str = attrs.field(default="", kw_only=True)
    unit: str = attrs.field(default="", kw_only=True)
    title: str = attrs.field(default="", kw_only=True)
    source: str = attrs.field(default="", kw_only=True)
    confirmed: bool = attrs.field(default=True, kw_only=True)
