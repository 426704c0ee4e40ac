"""The contributions other than models: derivations, criteria, functions and report formats."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

import attrs
from numpy.typing import ArrayLike

from rockcheck._declare.figure import Figure
from rockcheck._declare.step import Step

if TYPE_CHECKING:
    from rockcheck import Audit


@attrs.frozen(kw_only=True, eq=False)
class Derivation:
    """Fills the input `target` where a section does not give it.

    The parameters of `compute` name the inputs that it needs, in their declared units. One with
    a default is optional, and arrives as that default (None: NaN) where it is absent. `context`
    lists those that only set the scene, so that giving one does not contradict a given `target`.
    Of several derivations of one input, the first that has its inputs is used. `steps` show
    its working, and end in `target`. `figure` draws it on the sheet of a section whose rules read
    `target`: it gets that section's inputs, and the columns of all such sections.
    """

    target: str
    compute: Callable[..., ArrayLike]
    source: str
    context: tuple[str, ...] = ()
    scalar: bool = False
    steps: Sequence[Step] = ()
    figure: Callable[[Mapping[str, Any], Mapping[str, Any]], Figure | None] | None = None


@attrs.frozen
class Measure:
    """What a criterion found: a value and its limits, for the sections where it `applies`."""

    value: ArrayLike
    min: ArrayLike | None = attrs.field(default=None, kw_only=True)
    max: ArrayLike | None = attrs.field(default=None, kw_only=True)
    applies: ArrayLike = attrs.field(default=True, kw_only=True)


@attrs.frozen(kw_only=True, eq=False)
class Criterion:
    """A rule written in Python. It is checked wherever `ruleset` is listed.

    The parameters of `check` name inputs, results, parameters of the ruleset, `chainage` or
    `chainage_end`, in their declared units. It gets the sections of one design case in order of
    chainage, and returns a `Measure` in `unit`.
    """

    ruleset: str
    id: str
    title: str
    source: str
    check: Callable[..., Measure]
    unit: str = ""
    severity: Literal["fail", "warn"] = attrs.field(
        default="fail", validator=attrs.validators.in_(("fail", "warn"))
    )
    basis: Literal["code", "literature", "project"] = attrs.field(
        default="project", validator=attrs.validators.in_(("code", "literature", "project"))
    )
    confirmed: bool = True
    advice: str = ""
    scalar: bool = False
    hazard: str = ""


@attrs.frozen(kw_only=True, eq=False)
class Hazard:
    """A way in which a design can fail. A rule that weighs it names it as its `hazard`.

    `inputs` are those that bring it into a calculation, as a pore pressure brings water. Where a
    model read one that was given, a decided rule of any hazard on that model covers this one too.
    It is `driven_by` inputs that every design has, such as the depth, and which are no `Load`, as
    not every check need read them. `diff` flags one that is lowered until a check passes.
    Every report names one that is not `modelled`, in these words, until a plugin declares it again.
    """

    name: str
    description: str
    inputs: tuple[str, ...] = ()
    driven_by: tuple[str, ...] = ()
    modelled: bool = True


@attrs.frozen(kw_only=True, eq=False)
class Function:
    """A function for expressions. Its arguments are in the units `takes`, its value in `gives`."""

    name: str
    compute: Callable[..., ArrayLike]
    takes: tuple[str, ...]
    gives: str
    description: str = ""
    scalar: bool = False
    symbol: str = ""  # stands for its name in a report's formulas


@attrs.frozen(kw_only=True, eq=False)
class ReportFormat:
    """A way to write an audit: `--format name`, or `-o` with a file that ends in `extension`.

    `render` returns the whole report, or an iterable of its pieces. Text is written as UTF-8.
    """

    name: str
    extension: str
    render: Callable[["Audit"], str | bytes | Iterable[bytes]]
    binary: bool = False


def call_on_columns(function: Callable[..., Any], scalar: bool, *columns: Any) -> Any:
    if not scalar:
        return function(*columns)
    return [function(*row) for row in zip(*(c.tolist() for c in columns), strict=True)]
