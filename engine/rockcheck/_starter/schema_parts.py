"""Pieces of JSON Schema, from the declarations that the readers use."""

import datetime
import math
import re
import types
import typing
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, TypeAlias

import attrs

from rockcheck._declare.quantity import Quantity, possible_range

Schema: TypeAlias = dict[str, Any]

# Full-width and other spellings are left to `check`, since a pattern cannot normalise them.
_NOT_ASCII = r"[^\x00-\x7f]"
NAME: Schema = {"type": ["string", "integer"]}
NUMBER: Schema = {"type": ["number", "string"], "pattern": rf"^\s*[-+]?([0-9.]|inf)|{_NOT_ASCII}"}


def table(properties: Mapping[str, Schema], required: Iterable[str] = ()) -> Schema:
    schema = {"type": "object", "properties": dict(properties), "additionalProperties": False}
    return schema | ({"required": names} if (names := list(required)) else {})


def by_name(each: Schema) -> Schema:
    return {"type": "object", "additionalProperties": each}


def array(each: Schema) -> Schema:
    return {"type": "array", "items": each}


def one_or_more(each: Schema) -> Schema:
    return {"anyOf": [array(each), each]}


def reference(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def offering(names: Iterable[str]) -> Schema:
    """Any name, with these offered for completion."""
    offered = list(names)
    return {"anyOf": [{"enum": offered}, NAME]} if offered else NAME


def of_class(cls: type[attrs.AttrsInstance], **stated: Schema) -> Schema:
    """The table that `structure` reads as `cls`. `stated` replaces the schemas of some fields."""
    fields = attrs.fields(cls)
    properties = {}
    for field in fields:
        properties[field.name] = stated.get(field.name) or _of_type(field.type)
        if description := field.metadata.get("description"):
            properties[field.name] = {"description": description, **properties[field.name]}
    return table(properties, (field.name for field in fields if field.default is attrs.NOTHING))


def of_quantity(quantity: Quantity, may_be_uncertain: bool = True) -> Schema:
    unit = f" A bare number is in {quantity.unit}." if quantity.unit else ""
    schema = {"description": f"{quantity.description}: {possible_range(quantity)}.{unit}"}
    if quantity.kind == "boolean":
        return schema | {"type": "boolean"}
    if quantity.table:
        return schema | offering(quantity.table.ready)
    if quantity.kind == "text":
        return schema | (_spelt(quantity.choices, quantity.aliases) if quantity.choices else NAME)
    bounds = {
        "exclusiveMinimum": quantity.above,
        "minimum": quantity.at_least,
        "exclusiveMaximum": quantity.below,
        "maximum": quantity.at_most,
    }
    finite = {key: one for key, one in bounds.items() if one is not None and math.isfinite(one)}
    # JSON has no infinity, so Taplo hands the schema a null for TOML's inf.
    infinite = [{"type": "null"}] if quantity.at_most == math.inf else []
    uncertain = [reference("uncertain")] if may_be_uncertain else []
    return schema | {"anyOf": [NUMBER | finite, *uncertain, *infinite]}


def _of_type(declared: Any) -> Schema:
    origin, arguments = typing.get_origin(declared), typing.get_args(declared)
    if origin is Literal:
        return _spelt(arguments)
    if origin is Annotated:
        return of_quantity(arguments[1], may_be_uncertain=False)
    if origin is list:
        return array(_of_type(arguments[0]))
    if attrs.has(declared):
        return of_class(declared)
    if origin is tuple:
        return one_or_more(NAME)
    if origin is dict:
        return by_name(_of_type(arguments[1]))
    if origin in (typing.Union, types.UnionType):
        return _of_type(arguments[0])
    simple: dict[object, Schema] = {
        str: NAME,
        bool: {"type": "boolean"},
        int: {"type": "integer"},
        float: NUMBER,
        datetime.date: {"format": "date"},  # JSON has no type for a TOML date
    }
    return simple.get(declared, {})


def _spelt(choices: Iterable[str], aliases: Iterable[str] = ()) -> Schema:
    """One of the choices or their aliases, in any case."""
    spellings = [text for text in (*choices, *aliases) if text.isascii()]
    pattern = "|".join("".join(map(_any_case, "".join(text.split()))) for text in spellings)
    whole_numbers = [int(text) for text in spellings if text.isdigit()]
    options: list[Schema] = [
        {"enum": list(choices)},
        {"type": "string", "pattern": rf"^\s*({pattern})$|{_NOT_ASCII}"},
    ]
    return {"anyOf": options + ([{"enum": whole_numbers}] if whole_numbers else [])}


def _any_case(letter: str) -> str:
    if letter.isalpha():
        return rf"[{letter.lower()}{letter.upper()}]\s*"
    return re.sub(r"[\\^$.|?*+()\[\]{}]", r"\\\g<0>", letter) + r"\s*"
