"""TOML tables into attrs classes, strictly: left alone, cattrs would read "false" as true."""

import datetime
import types
import typing
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Annotated, Any, Literal, TypeVar

import attrs
import cattrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import BadValue, Place
from rockcheck._base.wording import alternatives, quoted, suggestion
from rockcheck._read.values import parse_name, parse_names, parse_number, parse_value

T = TypeVar("T")


def structure(cls: type[T], data: object, place: Place) -> T | None:
    """`data` as `cls`, or None once everything wrong with it has been put down to `place`."""
    before = place.problems.count
    table = as_table(data, place)
    if place.problems.count > before:
        return None
    fields = attrs.fields_dict(typing.cast(type[attrs.AttrsInstance], cls))
    refuse_unknown(table, fields, place)
    values = {}
    for name, field in fields.items():
        if name in table:
            values[name] = _field_value(field.type, table[name], place.at(name))
        elif field.default is attrs.NOTHING:
            place.refuse(
                Message(
                    "key.missing",
                    "{name} is missing. Add {name} = {example}",
                    name=name,
                    example=field.metadata.get("like", "..."),
                )
            )
    return cls(**values) if place.problems.count == before else None


def _field_value(declared: Any, raw: object, place: Place) -> object:
    """Lists and inner tables are opened here, so that a problem names the item that has it."""
    origin, arguments = typing.get_origin(declared), typing.get_args(declared)
    if origin in (typing.Union, types.UnionType):
        return _field_value(arguments[0], raw, place)
    if origin is Annotated:
        return attempt(place, parse_value, raw, arguments[1])
    if attrs.has(declared):
        return structure(declared, raw, place)
    if origin is not list:
        return attempt(place, _converter().structure, raw, declared)
    if not isinstance(raw, list | tuple):
        place.refuse(
            Message(
                "input.not-a-list",
                "{value} is not a list. Write its items in [square brackets].",
                value=quoted(raw),
            )
        )
        return None
    return [_field_value(arguments[0], one, place.at(str(n))) for n, one in enumerate(raw, 1)]


def like(example: str) -> Any:
    """A required field, with an example for the message when it is missing."""
    return attrs.field(metadata={"like": example})


def attempt(place: Place, parse: Callable[..., T], *arguments: Any) -> T | None:
    try:
        return parse(*arguments)
    except BadValue as error:
        place.refuse(str(error))
        return None


def refuse_unknown(table: Mapping[str, Any], known: typing.Collection[str], place: Place) -> None:
    for key in table:
        if key not in known:
            place.at(key).refuse(
                Message(
                    "key.unknown",
                    "{key} is not a key here. {hint}",
                    key=quoted(key),
                    hint=suggestion(key, known),
                )
            )


def as_table(data: object, place: Place) -> Mapping[str, Any]:
    if isinstance(data, Mapping) and all(isinstance(key, str) for key in data):
        return data
    place.refuse(
        Message(
            "key.not-a-table",
            "{text} is not a table. Write keys under a heading in [single brackets].",
            text=quoted(data),
        )
    )
    return {}


def named_tables(
    data: Mapping[str, Any], key: str, root: Place
) -> Iterator[tuple[str, Any, Place]]:
    """Each [key.NAME]."""
    for name, table in as_table(data.get(key, {}), root.at(key)).items():
        if isinstance(table, Mapping):
            yield name, as_table(table, root.at(key).at(name)), root.at(key).at(name)
        else:
            root.at(key).at(name).refuse(
                Message(
                    "key.needs-name", "Put this under a heading with a name: [{key}.NAME].", key=key
                )
            )


def listed_tables(data: Mapping[str, Any], key: str, root: Place) -> Iterator[tuple[Any, Place]]:
    """Each [[key]], placed by its id if it has one, else by its number."""
    tables = data.get(key, [])
    if not isinstance(tables, list | tuple):
        root.at(key).refuse(
            Message(
                "key.needs-double-brackets",
                "Start each one with double brackets: [[{key}]].",
                key=key,
            )
        )
        return
    for position, table in enumerate(tables, start=1):
        name = table.get("id") if isinstance(table, Mapping) else None
        place = root.at(
            f"{key} {quoted(name)}"
            if name
            else label("{key} number {position}", key=key, position=position)
        )
        if isinstance(table, Mapping):
            yield as_table(table, place), place
        else:
            place.refuse(
                Message(
                    "key.needs-double-brackets",
                    "Start each one with double brackets: [[{key}]].",
                    key=key,
                )
            )


def _text(raw: object, _: type) -> str:
    return "" if raw == "" else parse_name(raw)


def _boolean(raw: object, _: type) -> bool:
    if not isinstance(raw, bool):
        raise BadValue(
            Message(
                "value.not-boolean",
                "{text} is not true or false. Write one, without quotes.",
                text=quoted(raw),
            )
        )
    return raw


def _integer(raw: object, _: type) -> int:
    if type(raw) is not int:
        raise BadValue(
            Message(
                "value.not-whole",
                "{text} is not a whole number. Write one, without quotes.",
                text=quoted(raw),
            )
        )
    return raw


def _date(raw: object, _: type) -> datetime.date:
    if isinstance(raw, datetime.date):
        return datetime.date(raw.year, raw.month, raw.day)
    try:
        return datetime.date.fromisoformat(raw if isinstance(raw, str) else "")
    except ValueError:
        raise BadValue(
            Message(
                "value.not-a-date",
                "{text} is not a date. Write one such as 2030-06-30.",
                text=quoted(raw),
            )
        ) from None


def _choice(raw: object, literal: Any) -> object:
    choices = typing.get_args(literal)
    folded = raw.strip().lower() if isinstance(raw, str) else raw
    if folded not in choices:
        raise BadValue(
            Message(
                "value.not-allowed",
                "{text} is not allowed. Write {possible}.",
                text=quoted(raw),
                possible=alternatives(list(map(quoted, choices))),
            )
        )
    return folded


def _table(raw: object, declared: Any) -> dict[str, Any]:
    if not isinstance(raw, Mapping):
        raise BadValue(
            Message(
                "value.not-a-table",
                "{text} is not a table. Write {{ key = value, ... }}.",
                text=quoted(raw),
            )
        )
    inner = typing.get_args(declared)[1]
    return {str(key): _converter().structure(value, inner) for key, value in raw.items()}


def _optional(raw: object, declared: Any) -> object:
    return _converter().structure(raw, typing.get_args(declared)[0])


@cache
def _converter() -> cattrs.Converter:
    converter = cattrs.Converter(detailed_validation=False)
    converter.register_structure_hook(str, _text)
    converter.register_structure_hook(bool, _boolean)
    converter.register_structure_hook(int, _integer)
    converter.register_structure_hook(float, lambda raw, _: parse_number(raw, ""))
    converter.register_structure_hook(datetime.date, _date)
    by_origin: list[tuple[Any, Callable[[object, Any], object]]] = [
        (Literal, _choice),
        (tuple, lambda raw, _: parse_names(raw)),
        (dict, _table),
        (typing.Union, _optional),
        (types.UnionType, _optional),
    ]
    for origin, hook in by_origin:
        converter.register_structure_hook_func(_has_origin(origin), hook)
    return converter


def _has_origin(origin: object) -> Callable[[Any], bool]:
    return lambda declared: typing.get_origin(declared) is origin
