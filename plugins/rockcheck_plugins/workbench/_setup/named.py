"""A form for any plugin's named table, such as [shape.NAME], made from its declared keys."""

import types
import typing
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

import attrs
from markupsafe import Markup

import rockcheck
from rockcheck import Named, Quantity, Table, pages
from rockcheck_plugins.workbench._folder import DRAWING, files_in, outside
from rockcheck_plugins.workbench._setup.controls import as_typed, options_of
from rockcheck_plugins.workbench._setup.offered import Offered
from rockcheck_plugins.workbench._text import as_written, declared, label

_TITLES = {
    "line": label("The line that is given"),
    "invert": label("It has an invert"),
    "dxf": label("Drawing"),
    "layer": label("Layer"),
    "unit": label("Unit of the drawing"),
    "arcs": label("Arcs of the right half, from the crown down"),
    "arcs.radius": label("Radius of the arc"),
    "arcs.angle": label("Angle"),
    "arcs.length": label("Or a straight length"),
    "invert=": label("Automatic"),
    "unit=": label("Automatic"),
    "line=inner": label("The inner face of the lining"),
    "line=excavation": label("The excavation"),
}
_MOST_LAYERS_DRAWN = 24


class Part(NamedTuple):
    """A key that takes one value, or else a list of rows with these `columns`."""

    name: str
    title: str
    quantity: Quantity
    options: Sequence[tuple[str, str]] = ()
    columns: Sequence["Part"] = ()
    default: str = ""


class Picture(NamedTuple):
    """What a table draws, or the `faults` for which it would be refused."""

    drawing: str = ""
    faults: Sequence[str] = ()


@attrs.frozen
class NamedForm:
    """For the tables of the input `kind`."""

    kind: str
    table: Table
    folder: Path
    offered: Offered

    def parts(self, content: Mapping[str, Any]) -> list[Part]:
        """A drawing and its layer are chosen from those that there are."""
        found = {"dxf": files_in(self.folder, DRAWING), "layer": self._layers(content)}
        return [
            one._replace(options=[(name, name) for name in found[one.name]])
            if one.name in found
            else one
            for one in _parts(self.table.keys)
            if found.get(one.name, True) or one.name in content
            if one.name != "unit" or content.keys() & {"dxf", "unit"}
            if one.name != "arcs" or "arcs" in content or not content.keys() & {"dxf", "points"}
        ]

    def typed(self, saved: Mapping[str, Any], form: Mapping[str, str]) -> dict[str, Any]:
        """The table that the form now holds. What it has no field for stays as it is saved."""
        content = dict(saved)
        for part in _parts(self.table.keys):
            if part.columns and f"{part.name}.0.{part.columns[0].name}" in form:
                content[part.name] = [row for row in _rows(part, form) if row] or None
            elif f".{part.name}" in form:
                content[part.name] = _value(part, form[f".{part.name}"])
        if content.get("dxf") != saved.get("dxf") and saved:
            # To choose a drawing, or to give one up, is to give the outline in another way.
            others = ("arcs", "points") if content.get("dxf") else ("layer", "unit")
            content |= dict.fromkeys(others)
        return {name: value for name, value in content.items() if value is not None}

    def picture(self, name: str, content: Mapping[str, Any]) -> Picture:
        located = {"dxf": str(self.folder / str(content["dxf"]))} if "dxf" in content else {}
        try:
            audit = self.offered.audit_of({self.kind: {name: {**content, **located}}})
        except rockcheck.InputError as error:
            return Picture(faults=[one.message for one in error.problems])
        choices = pages.terms(audit)[self.kind].quantity.choices
        named = next(one for one in choices if one == name and isinstance(one, Named))
        figure = self.table.figure(named, {}) if self.table.figure else None
        if figure is None:
            return Picture()
        page = pages.Page(title="", headline="", opening=[pages.Plots([figure])])
        return Picture(Markup(pages.html_fragment(page)))

    def outlines(self, content: Mapping[str, Any]) -> dict[str, str]:
        """While no layer is chosen, a picture of each layer that holds an outline."""
        layers = [] if "layer" in content else self._layers(content)[:_MOST_LAYERS_DRAWN]
        pictures = {one: self.picture(one, {**content, "layer": one}).drawing for one in layers}
        return {layer: drawing for layer, drawing in pictures.items() if drawing}

    def _layers(self, content: Mapping[str, Any]) -> list[str]:
        path = self.folder / str(content.get("dxf", ""))
        if "dxf" not in content or outside(self.folder, path):
            return []
        try:
            from ezdxf import recover

            return sorted({one.dxf.layer for one in recover.readfile(path)[0].modelspace()})
        except Exception:  # The picture says what is wrong with the drawing.
            return []


def rows_shown(part: Part, content: Mapping[str, Any]) -> list[dict[str, str]]:
    """With empty ones to type into, so that Tab always finds a next row."""
    rows = content.get(part.name)
    rows = [one for one in rows if isinstance(one, dict)] if isinstance(rows, list) else []
    rows += [{}] * max(2, 4 - len(rows))
    return [{one.name: as_typed(row.get(one.name)) for one in part.columns} for row in rows]


def _parts(keys: type, within: str = "") -> Iterator[Part]:
    hints = typing.get_type_hints(keys, include_extras=True)
    for field in attrs.fields(keys):
        hint = hints[field.name]
        if typing.get_origin(hint) in (typing.Union, types.UnionType):
            hint = typing.get_args(hint)[0]
        origin, arguments = typing.get_origin(hint), typing.get_args(hint)
        columns: list[Part] = []
        if origin is Annotated and isinstance(arguments[1], Quantity):
            quantity = arguments[1]
        elif origin is Literal or hint is str:
            quantity = Quantity("", field.name, kind="text", choices=arguments)
        elif hint in (bool, int, float):
            quantity = Quantity("", field.name, kind="boolean" if hint is bool else "number")
        elif origin is list and attrs.has(arguments[0]) and not within:
            quantity, columns = Quantity("", ""), list(_parts(arguments[0], f"{field.name}."))
        else:
            continue
        title = _TITLES.get(within + field.name) or declared(quantity.label or quantity.description)
        options = [(v, _TITLES.get(f"{field.name}={v}", text)) for v, text in options_of(quantity)]
        default = dict(options).get(as_typed(field.default)) if options else ""
        default = default or _TITLES.get(f"{field.name}=", "")
        options = [one for one in options if one[1] != default]
        yield Part(field.name, title, quantity, options, columns, default)


def _rows(part: Part, form: Mapping[str, str]) -> Iterator[dict[str, object]]:
    for number in range(len(form)):
        texts = {one.name: form.get(f"{part.name}.{number}.{one.name}", "") for one in part.columns}
        values = {one.name: _value(one, texts[one.name]) for one in part.columns}
        yield {name: value for name, value in values.items() if value is not None}


def _value(part: Part, text: str) -> object:
    return as_written(text.strip(), part.quantity, part.quantity.unit) if text.strip() else None
