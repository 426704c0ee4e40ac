"""A model: a class of inputs, a class of results, and a pure function from one to the other."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from typing import Any, Generic, TypeAlias, TypeVar

import attrs
import numpy as np
from numpy.typing import ArrayLike

from rockcheck._base.language import label
from rockcheck._declare.columns import (
    AnyColumn,
    Column,
    Flags,
    absent,
    as_argument,
    blank,
    read_only,
    to_stored,
)
from rockcheck._declare.curves import stacked, to_curves, unpadded, without_value
from rockcheck._declare.quantity import Quantity, Slot, impossible, possible_range, slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._declare.step import Step

InputsT = TypeVar("InputsT")
ResultsT = TypeVar("ResultsT")

# Long columns are solved in blocks, so that a formula's temporaries stay in the CPU's cache.
# This is just under 128 KiB of floats, from which size on each would cost a system call.
_BLOCK = 16_000
_BLOCK_WITH_CURVES = 500


@attrs.frozen
class Notice:
    """A message for the sections where `when` is true.

    The parameters of `when` name the columns that it needs, unless `needs` lists them: the
    model's inputs and results, or any other input of the section (NaN where absent).
    """

    message: str
    when: Callable[..., Flags | bool]
    needs: tuple[str, ...] = attrs.field(kw_only=True)

    @needs.default
    def _from_signature(self) -> tuple[str, ...]:
        return parameter_names(self.when)


@attrs.frozen
class Condition:
    """A check that comes with a model and cannot be waived. It is written as a rule is.

    A `screen` stands for a way of failing that the model cannot judge. Past its limit the section
    is incomplete, until the project excludes it with a reason.
    """

    id: str
    title: str
    require: str | None = attrs.field(default=None, kw_only=True)
    value: str | None = attrs.field(default=None, kw_only=True)
    min: str | None = attrs.field(default=None, kw_only=True)
    max: str | None = attrs.field(default=None, kw_only=True)
    advice: str = attrs.field(default="", kw_only=True)
    hazard: str = attrs.field(default="", kw_only=True)
    when: str | None = attrs.field(default=None, kw_only=True)
    screen: bool = attrs.field(default=False, kw_only=True)


@attrs.frozen
class Profile:
    """Stresses (MPa, compression positive) and inward displacement (m) at given radii."""

    radial_stress: Column
    hoop_stress: Column
    displacement: Column


@attrs.frozen(kw_only=True, eq=False)
class Model(Generic[InputsT, ResultsT]):
    """A calculation over whole columns. Call it with keyword inputs, as scalars or arrays.

    `solve` gets read-only columns of equal length, a block at a time; with `scalar=True` it gets
    one section at a time, as plain Python values. A section that an `invalid` notice picks out
    is incomplete, whatever `solve` returned for it. A model that gives the boolean `stable`
    has equilibrium among its `conditions` without saying so. `profile` gets the inputs and a
    radius for each entry. `explain` turns one section's inputs and results into lines of text.
    `steps` show its working. A `costly` model is solved once for each distinct row, on all cores;
    rows that agree in the inputs named by `batch_by` then come together, to share their set-up.
    `description` gives a reviewer its method in a few sentences. It is not `confirmed` unless its
    formulas were compared with the text of its source.
    """

    name: str
    title: str
    source: str
    inputs: type[InputsT]
    results: type[ResultsT]
    solve: Callable[[InputsT], ResultsT]
    scalar: bool = False
    conditions: Sequence[Condition] = ()
    invalid: Sequence[Notice] = ()
    cautions: Sequence[Notice] = ()
    profile: Callable[[InputsT, Column], Profile] | None = None
    explain: Callable[[Mapping[str, Any]], Sequence[str]] | None = None
    steps: Sequence[Step] = ()
    costly: bool = False
    batch_by: Sequence[str] = ()
    base: "Model[Any, Any] | None" = None
    description: str = ""
    confirmed: bool = True

    def __attrs_post_init__(self) -> None:
        inputs = slots_of(self.inputs)
        slots_of(self.results)
        for name, slot in inputs.items():
            if slot.default_from is not None and slot.default_from not in inputs:
                raise TypeError(f"{name} defaults to {slot.default_from}, which is not an input")
            if slot.only_if is not None and slot.only_if[0] not in inputs:
                raise TypeError(f"{name} depends on {slot.only_if[0]}, which is not an input")
        unknown = [name for name in self.batch_by if name not in inputs]
        if unknown:
            raise TypeError(f"batch_by names {unknown[0]}, which is not an input")

    def __call__(self, **inputs: ArrayLike) -> ResultsT:
        """The results, in the shape that the inputs broadcast to. Bad input is a ValueError."""
        columns, shape = _accept(self, inputs)
        size = int(np.prod(shape))
        results = solve_columns(self, columns, size)
        for notice in self.invalid:
            if noticed(notice, self, {**columns, **results}, size).any():
                raise ValueError(f"{self.name}: {notice.message}")
        presented = _presented(slots_of(self.results), results)
        return self.results(**{name: _shaped(v, shape) for name, v in presented.items()})

    def run(self, inputs: InputsT) -> ResultsT:
        """`solve` on ready columns, with no validation: for a model that builds on this one."""
        slots = slots_of(self.inputs)
        columns = {name: np.asarray(getattr(inputs, name)) for name in slots}
        size = max((len(np.atleast_1d(column)) for column in columns.values()), default=1)
        results = solve_columns(self, columns, size)
        return self.results(**_presented(slots_of(self.results), results))

    def profile_at(self, radii: ArrayLike, /, **inputs: ArrayLike) -> Profile:
        """Stresses and displacement at `radii` (m from the axis), which broadcast with inputs."""
        if self.profile is None:
            raise ValueError(f"{self.name} has no profile")
        self(**inputs)
        columns, shape = _accept(self, inputs, np.shape(radii))
        at = np.broadcast_to(np.asarray(radii, dtype=float), shape).ravel()
        with np.errstate(all="ignore"):
            found = self.profile(self.inputs(**_presented(slots_of(self.inputs), columns)), at)
        parts = attrs.astuple(found, recurse=False)
        return Profile(*(_shaped(to_stored("number", p, at.size, "profile"), shape) for p in parts))


@attrs.frozen(kw_only=True, eq=False)
class ModelFamily:
    """A model that builds on another, which each section chooses through the input `selector`.

    `build` is offered every installed model. It returns a model named `name` whose `base` is the
    one offered, or None if that one does not suit.
    """

    name: str
    title: str
    source: str
    selector: str
    selector_quantity: Quantity
    build: Callable[[Model[Any, Any]], Model[Any, Any] | None]


SolveColumns: TypeAlias = Callable[
    [Model[Any, Any], Mapping[str, AnyColumn], int], dict[str, AnyColumn]
]
_instead: ContextVar[SolveColumns | None] = ContextVar("instead", default=None)


@contextlib.contextmanager
def solving_through(instead: SolveColumns | None) -> Iterator[None]:
    """While a plugin's code runs, whatever it asks of a model goes to `instead`."""
    token = _instead.set(instead)
    try:
        yield
    finally:
        _instead.reset(token)


def solve_columns(
    model: Model[Any, Any], columns: Mapping[str, AnyColumn], size: int
) -> dict[str, AnyColumn]:
    """Run a model on stored columns, and hold it to its contract."""
    instead = _instead.get()
    if instead is not None:
        return instead(model, columns, size)
    inputs = _presented(slots_of(model.inputs), columns)
    block = block_size(model)
    if size <= block:
        return _solve_block(model, inputs, size)
    whole: dict[str, AnyColumn] = {}
    curves: dict[str, list[Column]] = {}
    for start in range(0, size, block):
        rows = slice(start, start + block)
        part = {name: c[rows] if c.shape[:1] == (size,) else c for name, c in inputs.items()}
        for name, column in _solve_block(model, part, min(block, size - start)).items():
            if column.ndim == 2:
                curves.setdefault(name, []).append(column)
                continue
            if start == 0:
                whole[name] = np.empty(size, column.dtype)
            whole[name][rows] = column
    return whole | {name: stacked(curves.pop(name)) for name in list(curves)}


def has_curves(model: Model[Any, Any]) -> bool:
    slots = slots_of(model.inputs) | slots_of(model.results)
    return any(slot.quantity.kind == "curve" for slot in slots.values())


def block_size(model: Model[Any, Any]) -> int:
    return _BLOCK_WITH_CURVES if has_curves(model) else _BLOCK


def _solve_block(
    model: Model[Any, Any], inputs: Mapping[str, AnyColumn], size: int
) -> dict[str, AnyColumn]:
    slots = slots_of(model.results)
    with np.errstate(all="ignore"):
        if model.scalar:
            lists = {name: _one_by_one(column) for name, column in inputs.items()}
            each = [
                _solved(model, {name: values[row] for name, values in lists.items()})
                for row in range(size)
            ]
            returned = {name: [getattr(one, name) for one in each] for name in slots}
        else:
            whole = _solved(model, {name: read_only(c) for name, c in inputs.items()})
            returned = {name: getattr(whole, name) for name in slots}
    return {
        name: to_curves(returned[name], size, name)
        if slot.quantity.kind == "curve"
        else to_stored(slot.quantity.kind, returned[name], size, name)
        for name, slot in slots.items()
    }


def _one_by_one(column: AnyColumn) -> list[Any]:
    return [unpadded(row).tolist() for row in column] if column.ndim == 2 else list(column.tolist())


def noticed(
    notice: Notice, model: Model[Any, Any], columns: Mapping[str, AnyColumn], size: int
) -> Flags:
    slots = slots_of(model.inputs) | slots_of(model.results)
    own = _presented({n: slots[n] for n in notice.needs if n in slots}, columns)
    arguments = [
        read_only(own[n] if n in own else columns[n] if n in columns else blank("number", size))
        for n in notice.needs
    ]
    with np.errstate(all="ignore"):
        if model.scalar:
            rows = zip(*map(_one_by_one, arguments), strict=True)
            found: object = [notice.when(*row) for row in rows] if arguments else notice.when()
        else:
            found = notice.when(*arguments)
    return np.asarray(
        to_stored("boolean", found, size, label("the notice {text}", text=repr(notice.message)))
        != 0
    )


def _solved(model: Model[Any, Any], inputs: Mapping[str, Any]) -> Any:
    results = model.solve(model.inputs(**inputs))
    if not isinstance(results, model.results):
        raise TypeError(f"solve returned {type(results).__name__}, not {model.results.__name__}")
    return results


def _presented(slots: Mapping[str, Slot], columns: Mapping[str, AnyColumn]) -> dict[str, AnyColumn]:
    return {name: as_argument(slot.quantity.kind, columns[name]) for name, slot in slots.items()}


def _shaped(column: AnyColumn, shape: tuple[int, ...]) -> Any:
    if column.ndim == 2:
        return column.reshape(*shape, column.shape[1])
    return column.reshape(shape) if shape else column.item()


def _accept(
    model: Model[Any, Any], given: Mapping[str, ArrayLike], at_least: tuple[int, ...] = ()
) -> tuple[dict[str, AnyColumn], tuple[int, ...]]:
    """A caller's inputs as validated flat columns, and the shape that they broadcast to."""
    slots = slots_of(model.inputs)
    unknown = [name for name in given if name not in slots]
    if unknown:
        raise TypeError(f"{model.name} takes no {', '.join(unknown)}; it takes {', '.join(slots)}")
    missing = [name for name, slot in slots.items() if slot.required and name not in given]
    if missing:
        raise TypeError(f"{model.name} needs {', '.join(missing)}")
    arrays = {}
    for name, slot in slots.items():
        kind = slot.quantity.kind
        value = given.get(name)
        if value is None:
            value = blank(kind, 1)[0] if slot.default is None else slot.default
        array = arrays[name] = np.asarray(value, dtype=object if kind == "text" else float)
        if kind == "curve" and not array.ndim:
            raise ValueError(f"{model.name}: {name} is a curve, and must be a row of numbers")
        wrong = impossible(slot.quantity, array)
        if not slot.optional and slot.default_from is None:
            lacking = without_value(kind, array)
            wrong = wrong | (lacking[..., np.newaxis] if kind == "curve" else lacking)
        if wrong.any():
            raise ValueError(
                f"{model.name}: {name} is {array[wrong].flat[0]}, "
                f"but must be {possible_range(slot.quantity)}"
            )
    for name, slot in slots.items():
        if slot.default_from is not None:
            arrays[name] = np.where(absent(arrays[name]), arrays[slot.default_from], arrays[name])
        ceiling = slot.quantity.never_above
        if ceiling in arrays and np.any(arrays[name] > arrays[ceiling]):
            raise ValueError(f"{model.name}: {name} must not be above {ceiling}")
    # The last axis of a curve holds its points, and does not broadcast.
    points = {
        n: a.shape[-1:] if slots[n].quantity.kind == "curve" else () for n, a in arrays.items()
    }
    shapes = (a.shape[:-1] if points[name] else a.shape for name, a in arrays.items())
    shape = np.broadcast_shapes(at_least, *shapes)
    return {
        name: np.broadcast_to(array, shape + points[name]).reshape(-1, *points[name])
        for name, array in arrays.items()
    }, shape
