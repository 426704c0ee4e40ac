"""What the names that one plugin was written in are called in this run."""

import ast
import inspect
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, Self, TypeVar

import attrs

from rockcheck._declare.caveat import GIVEN, UNREAD

T = TypeVar("T")


def built_in_name(name: str) -> str:
    """What a built-in name is called once a user has taken it. An extension keeps its dot."""
    return f".builtin{name}" if name.startswith(".") else f"builtin_{name}"


@attrs.frozen
class Taken:
    """A name that `owner` has for its own. The `kind` of an input or result is "quantity"."""

    kind: str
    name: str
    owner: str = attrs.field(default="", eq=False)

    @property
    def new_name(self) -> str:
        return built_in_name(self.name)


@attrs.frozen
class Binding:
    """`names` has the new name of each that has given way, by its kind and its name as written.

    A plugin's own code goes on seeing the names that it was written in.
    """

    names: Mapping[tuple[str, str], str]

    @classmethod
    def of_built_ins(cls, taken: Iterable[Taken]) -> Self:
        """A user who takes builtin_NAME as well pushes the built-in one a step further."""
        steps = {(one.kind, one.name): one.new_name for one in taken}
        names = {key: name for key, name in steps.items() if key[1] not in steps.values()}
        for kind, name in names:
            while (kind, names[kind, name]) in steps:
                names[kind, name] = steps[kind, names[kind, name]]
        return cls(names)

    @property
    def quantities(self) -> dict[str, str]:
        return {old: new for (kind, old), new in self.names.items() if kind == "quantity"}

    def only(self, quantities: Collection[str]) -> "Binding":
        return Binding({("quantity", o): n for o, n in self.quantities.items() if o in quantities})

    def without(self, quantities: Collection[str]) -> "Binding":
        hidden = {("quantity", name) for name in quantities}
        return Binding({key: name for key, name in self.names.items() if key not in hidden})

    def name(self, written: str, kind: str = "quantity") -> str:
        return self.names.get((kind, written), written)

    def as_written(self, values: Mapping[str, T]) -> dict[str, T]:
        """Whatever now goes by one of the written names is another's, and is left out."""
        names = self.quantities
        written = {new: old for old, new in names.items()}
        return {written.get(name, name): one for name, one in values.items() if name not in names}

    def expression(self, written: str) -> str:
        """Reports quote expressions, so they must spell each name as the project does."""
        text = " ".join(line.strip() for line in written.strip().splitlines())
        try:
            nodes = list(ast.walk(ast.parse(text, mode="eval")))
        except (SyntaxError, ValueError):
            return written  # It is refused, with a remedy, where it is compiled.
        called = {node.func for node in nodes if isinstance(node, ast.Call)}
        names = (node for node in nodes if isinstance(node, ast.Name))
        spelt = bytearray(text.encode())  # The parser counts columns in bytes.
        for node in sorted(names, key=lambda node: -node.col_offset):
            name = self.name(node.id, "function" if node in called else "quantity")
            if name != node.id:
                spelt[node.col_offset : node.end_col_offset] = name.encode()
        return written if spelt == text.encode() else spelt.decode()

    def template(self, written: str) -> str:
        """A form of a cell, such as "Φ{rebar_diameter:mm}"."""
        return re.sub(r"(?<=\{)\w+", lambda match: self.name(match[0]), written)

    def parameters(self, function: Callable[..., T]) -> Callable[..., T]:
        """A function that asks for columns by the names of its parameters."""
        signature = inspect.signature(function)
        names = {
            prefix + old: prefix + new
            for old, new in self.quantities.items()
            for prefix in ("", GIVEN, UNREAD)
            if prefix + old in signature.parameters
        }
        if not names:
            return function
        written = {new: old for old, new in names.items()}

        def bound(*arguments: Any, **keywords: Any) -> T:
            return function(*arguments, **{written.get(k, k): one for k, one in keywords.items()})

        parameters = [
            one.replace(name=names.get(name, name)) for name, one in signature.parameters.items()
        ]
        vars(bound)["__signature__"] = signature.replace(parameters=parameters)
        return bound

    def reader(self, function: Callable[..., T]) -> Callable[..., T]:
        """A function whose last argument is one section's values, by name."""
        return lambda *arguments: function(*arguments[:-1], self.as_written(arguments[-1]))
