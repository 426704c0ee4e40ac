"""The one declaration of an input or result, from which validation, reports and docs follow."""

import math
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, Literal

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted, together
from rockcheck._declare.columns import AnyColumn, Flags, Kind, Scalar
from rockcheck._declare.table import Table

_METADATA_KEY = "rockcheck"


@attrs.frozen
class Subject:
    """The "rock" or the "support" of a section, and what spreadsheets call it.

    `headers` and `proposed_for` are for the column that names one, as in a `Quantity`. An upper
    header made only of `groups`, such as "Rock mass", leaves the meaning of those below it alone.
    """

    key: Literal["rock", "support"] = attrs.field(
        validator=attrs.validators.in_(("rock", "support"))
    )
    headers: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    proposed_for: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    groups: tuple[str, ...] = attrs.field(default=(), kw_only=True)


@attrs.frozen
class Quantity:
    """An input or result. It takes its name from the field, or the key, that holds it.

    `unit` is "" for a pure number. `above`, `at_least`, `below` and `at_most` bound what is
    possible; infinity is possible only with `at_most=math.inf`. A value other than zero outside
    `usual` gets a caution, which names the `slip` unit if that would explain it. Outside
    `credible`, where no real value lies, it also makes a section that uses it incomplete.
    `never_above` names an input that this one cannot exceed, and `yields_to` one that models use
    in its place where both are given.

    Text may be limited to `choices`, and `aliases` maps other spellings onto them.
    A calculation sheet calls it by `label` ("Plastic radius") and `symbol` ("R_p":
    what follows _ is lowered), and shows it in the unit `shown_in`, if that is not `unit`.
    An input that is `on_profile` is drawn along the tunnel on the first page of a report.
    A text input with a `table` holds the name of one of the project's [INPUT.NAME] tables.

    In a spreadsheet, `headers` are words that can mean only this input, and `overriding_headers`
    win over the others. A word in `proposed_for` may mean it, and is never assumed; nor is any
    header in a support table, if the input is `of_ground`. `notations` are forms of a cell, such
    as "Φ{rebar_diameter:mm}@{rebar_spacing:mm}"; numbers beside × or ~ are taken in rising order.
    `pitfalls` has words that make a header or a cell mean something else, each with the reason.
    An input with a `subject` is enough to describe one: a row that gives it has a support, say.

    A "curve" is a row of numbers for each section: a 2-D array, padded at the end with NaN.
    Only a model can give one. Other models and figures may take it, and rules may not.
    """

    unit: str
    description: str
    kind: Kind = attrs.field(
        default="number",
        kw_only=True,
        validator=attrs.validators.in_(("number", "boolean", "text", "curve")),
    )
    above: float | None = attrs.field(default=None, kw_only=True)
    at_least: float | None = attrs.field(default=None, kw_only=True)
    below: float | None = attrs.field(default=None, kw_only=True)
    at_most: float | None = attrs.field(default=None, kw_only=True)
    usual: tuple[float, float] | None = attrs.field(default=None, kw_only=True)
    credible: tuple[float, float] | None = attrs.field(default=None, kw_only=True)
    slip: str | None = attrs.field(default=None, kw_only=True)
    never_above: str | None = attrs.field(default=None, kw_only=True)
    yields_to: str | None = attrs.field(default=None, kw_only=True)
    choices: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    aliases: Mapping[str, str] = attrs.field(factory=dict, kw_only=True, hash=False)
    label: str = attrs.field(default="", kw_only=True)
    symbol: str = attrs.field(default="", kw_only=True)
    shown_in: str | None = attrs.field(default=None, kw_only=True)
    on_profile: bool = attrs.field(default=False, kw_only=True)
    table: Table | None = attrs.field(default=None, kw_only=True)
    headers: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    overriding_headers: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    proposed_for: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    of_ground: bool = attrs.field(default=False, kw_only=True)
    subject: Subject | None = attrs.field(default=None, kw_only=True)
    notations: tuple[str, ...] = attrs.field(default=(), kw_only=True)
    pitfalls: Mapping[str, str] = attrs.field(factory=dict, kw_only=True, hash=False)

    def field(
        self,
        *,
        default: Scalar | None = None,
        default_from: str | None = None,
        optional: bool = False,
        from_model: bool = False,
        exclusive: bool = False,
        only_if: tuple[str, str] | None = None,
    ) -> Any:
        """This quantity as a field of a model's attrs class of inputs or results.

        An absent input takes `default`, or the value of the input `default_from`. An `optional`
        input arrives as NaN (text: "") where absent; an `optional` result may be NaN.

        An input with the name of a result is filled by the listed model that computes it, unless
        the section gives it. With `from_model`, a section cannot give it. A section that gives
        an `exclusive` result and lists its model too is incomplete.

        With `only_if=("method", "quick")`, the model reads this input only where that text input
        has that value. Elsewhere a case, factor or study that moves it is known to do nothing.
        """
        if self.kind == "curve" and (default, default_from) != (None, None):
            raise TypeError("a curve has no default: make it optional")
        from_model = from_model or self.kind == "curve"
        slot = Slot(self, default, default_from, optional, from_model, exclusive, only_if)
        return attrs.field(kw_only=True, metadata={_METADATA_KEY: slot})

    @staticmethod
    def of(field: "attrs.Attribute[Any]") -> "Quantity":
        """The quantity behind one of `attrs.fields(model.inputs)` or of its results."""
        slot: Slot = field.metadata[_METADATA_KEY]
        return slot.quantity


@attrs.frozen
class Slot:
    """A quantity as one model takes or gives it."""

    quantity: Quantity
    default: Scalar | None = None
    default_from: str | None = None
    optional: bool = False
    from_model: bool = False
    exclusive: bool = False
    only_if: tuple[str, str] | None = None

    @property
    def required(self) -> bool:
        return self.default is None and self.default_from is None and not self.optional


def slots_of(cls: type) -> dict[str, Slot]:
    return dict(_slots(cls))


@lru_cache(maxsize=256)  # An iterated model asks on every step.
def _slots(cls: type) -> dict[str, Slot]:
    if not attrs.has(cls):
        raise TypeError(f"{cls!r} is not an attrs class: decorate it with @attrs.frozen")
    slots = {}
    for field in attrs.fields(cls):
        if _METADATA_KEY not in field.metadata:
            raise TypeError(
                f"{cls.__name__}.{field.name} has no quantity: "
                f'write {field.name}: Column = Quantity("unit", "description").field()'
            )
        slots[field.name] = field.metadata[_METADATA_KEY]
    return slots


def impossible(quantity: Quantity, values: AnyColumn) -> Flags:
    """Where a value is present and outside the possible range or the choices."""
    if quantity.kind == "text":
        wrong = np.asarray(values != "") if quantity.choices else np.zeros(values.shape, bool)
        for choice in quantity.choices:
            wrong &= values != choice
        return wrong
    wrong = values == -math.inf if quantity.at_most == math.inf else np.isinf(values)
    for bound, breaks in (
        (quantity.above, np.less_equal),
        (quantity.at_least, np.less),
        (quantity.below, np.greater_equal),
        (quantity.at_most, np.greater),
    ):
        if bound is not None:
            wrong = wrong | breaks(values, bound)
    return np.asarray(wrong)


def possible_range(quantity: Quantity) -> str:
    """The possible values in words, such as "at least 0 and below 90 deg"."""
    if quantity.kind == "boolean":
        return label("true or false")
    if quantity.kind == "text":
        choices = joined(quantity.choices, ", ")
        return label("one of {choices}", choices=choices) if choices else label("text")
    bounds = []
    if _is_finite(quantity.above):
        bounds.append(label("above {bound:g}", bound=quantity.above))
    if _is_finite(quantity.at_least):
        bounds.append(label("at least {bound:g}", bound=quantity.at_least))
    if _is_finite(quantity.below):
        bounds.append(label("below {bound:g}", bound=quantity.below))
    if _is_finite(quantity.at_most):
        bounds.append(label("at most {bound:g}", bound=quantity.at_most))
    return joined([together(bounds), quantity.unit]) if bounds else label("a finite number")


def _is_finite(bound: float | None) -> bool:
    return bound is not None and math.isfinite(bound)


def canonical_text(quantity: Quantity, text: str) -> str:
    """The choice that `text` spells, whatever its case, spaces and character width."""
    if not quantity.choices:
        return text.strip()
    spellings = {**quantity.aliases, **{choice: choice for choice in quantity.choices}}
    for spelling, choice in spellings.items():
        if folded_text(spelling) == folded_text(text):
            return choice
    raise BadValue(
        Message(
            "value.not-allowed",
            "{text} is not allowed. Write {possible}.",
            text=quoted(text),
            possible=possible_range(quantity),
        )
    )


def folded_text(text: str) -> str:
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())
