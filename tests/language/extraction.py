"""Finds every built-in text that a user may read, and says which catalogue it belongs in."""

import ast
import re
import tomllib
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import attrs
import jinja2

from rockcheck import Quantity
from rockcheck._base.language import Message, as_template
from rockcheck._cli.click_words import CLICK_WORDS
from rockcheck._declare.quantity import slots_of
from rockcheck._plugins.catalog import load_catalog
from rockcheck_plugins.convergence._supports import SUPPORT_NAMES
from tests.support import ROOT

ENGINE = ROOT / "engine/rockcheck"
PLUGINS = ROOT / "plugins/rockcheck_plugins"
RULESETS = ROOT / "rulesets/rockcheck_rulesets"

_SEPARATORS = (", ", "; ", ": ")
# The fields of a declaration, and the keys of a ruleset, that hold words.
_WORDED = {"title", "description", "label", "source", "advice", "message", "text"}
_WORDED |= {"value_title", "max_title", "beyond_title"}
# The arguments that hold a template, by position.
_TEMPLATES = {"Message": 1, "label": 0}
_DECLARED = {"declared": [0], "Series": [0, "label"], "Figure": ["title", "x_label", "y_label"]}
# Words that reach `declared` from the system, the TOML parser, or a list of kinds.
_FROM_ELSEWHERE = (
    "Permission denied", "No such file or directory", "No space left on device", "Is a directory",
    "Not a directory", "Read-only file system", "File name too long", "Invalid argument",
    "Invalid value", "Invalid statement", "Invalid initial character for a key part",
    "Expected '=' after a key in a key/value pair", "Cannot overwrite a value",
    "Expected newline or end of document after a statement", "Unescaped '\\' in a string",
    "Expected ']' at the end of a table declaration", "Illegal character '\\n'",
    "Expected ']]' at the end of an array declaration", "Unclosed array", "Unclosed inline table",
    "Invalid hex value", "input", "derivation", "figure", "stock", "basis",
)  # fmt: skip
_FOR_PROGRAMMERS = ("testing",)


class Text(NamedTuple):
    template: str
    sense: str | None = None


def texts_by_package() -> dict:
    """Each text once, in the first package that has it, with the file that it comes from."""
    found = {
        ENGINE: [*_in_code(ENGINE), *_of_command_line()],
        PLUGINS: [*_in_code(PLUGINS), *_in_screens(), *_declared_by_plugins()],
        RULESETS: list(_in_rulesets()),
    }
    seen, packages = set(), {}
    for package, pairs in found.items():
        packages[package] = {}
        for text, home in pairs:
            if text not in seen and (text.sense or _can_differ(text.template)):
                seen.add(text)
                packages[package][text] = home
    return packages


def _can_differ(template: str) -> bool:
    """A clause number, or parameters side by side, read the same in any language."""
    words = re.sub(r"\{[^{}]*\}", "", template)
    is_counted = template.startswith("{count")  # Chinese needs a measure word.
    return is_counted or bool(re.search(r"[A-Za-z]/?[A-Za-z]|[,:;(\"]|\.$", words))


def _in_code(package) -> Iterator[tuple[Text, str]]:
    for path in sorted(package.rglob("*.py")):
        home = path.relative_to(package)
        if home.parts[0] not in _FOR_PROGRAMMERS:
            nodes = ast.walk(ast.parse(path.read_text("utf-8")))
            calls = [node for node in nodes if isinstance(node, ast.Call)]
            for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
                yield from ((text, home.as_posix()) for text in _in_call(call))


def _in_screens() -> Iterator[tuple[Text, str]]:
    for path in sorted(PLUGINS.glob("workbench/templates/*.html")):
        for call in jinja2.Environment().parse(path.read_text("utf-8")).find_all(jinja2.nodes.Call):
            if getattr(call.node, "name", None) == "label":
                yield Text(call.args[0].value), path.relative_to(PLUGINS).as_posix()


def _in_call(call: ast.Call) -> Iterator[Text]:
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
    given = dict(enumerate(call.args)) | {one.arg: one.value for one in call.keywords}

    def literals(key):
        return _literals(given.get(key))

    if name in _TEMPLATES:
        yield from map(Text, literals(_TEMPLATES[name]))
    for key in _DECLARED.get(name, ()):
        yield from (Text(as_template(text)) for text in literals(key))
    if name == "in_sense":
        yield from (Text(as_template(word), sense) for sense in literals(0) for word in literals(1))
    if name == "counted":
        for noun in literals(1):
            plurals = literals(2) or literals("plural") or [noun + "s"]
            yield from (Text("{count:,} " + word) for word in (noun, *plurals))


def _literals(node: ast.AST | None) -> list[str]:
    if isinstance(node, ast.IfExp):
        return [*_literals(node.body), *_literals(node.orelse)]
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _of_command_line() -> Iterator[tuple[Text, str]]:
    yield from ((Text(text, "click"), "click") for text in CLICK_WORDS)
    yield from ((Text(text), "elsewhere") for text in _FROM_ELSEWHERE)
    yield from ((Text(text, "separator"), "lists") for text in _SEPARATORS)


def _declared_by_plugins() -> Iterator[tuple[Text, str]]:
    catalog, seen = load_catalog(), {}
    plugins = sorted(
        (p for p in catalog.plugins if p.built_in), key=lambda p: p.name != "vocabulary"
    )
    for plugin in plugins:
        variants = [entry.variants for entry in catalog.models.values() if entry.plugin is plugin]
        offers = [one for kind, one in plugin.offers.items() if kind not in ("rulesets", "cases")]
        yield from ((text, plugin.name) for text in _within([offers, variants], seen))


def _within(value, seen: dict) -> Iterator[Text]:
    """The texts of a declaration and of all that it holds."""
    if id(value) in seen:
        return
    seen[id(value)] = value
    if isinstance(value, type):
        slots = slots_of(value).values() if _has_quantities(value) else ()
        yield from _within([slot.quantity for slot in slots], seen)
    elif isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _within(item, seen)
    elif attrs.has(type(value)):
        fields = attrs.asdict(value, recurse=False)
        words = [item for key, item in fields.items() if key in _WORDED]
        words += [value.name] if getattr(value, "modelled", False) else []
        words += value.pitfalls.values() if isinstance(value, Quantity) else []
        yield from (Text(as_template(word)) for word in words if _is_plain(word))
        if isinstance(value, Quantity):
            yield from _choices(value)
        yield from _within(list(fields.values()), seen)


def _choices(quantity: Quantity) -> Iterator[Text]:
    """Those that are words, and not designations such as C30."""
    choices = [*quantity.choices, *(quantity.table.ready if quantity.table else ())]
    choices += list(SUPPORT_NAMES) if quantity.label == "Governing element" else []
    yield from (Text(one, quantity.label) for one in choices if re.fullmatch("[a-z -]{3,}", one))


def _has_quantities(cls: type) -> bool:
    return attrs.has(cls) and all("rockcheck" in field.metadata for field in attrs.fields(cls))


def _is_plain(word) -> bool:
    """A Message was found in the code, by its template."""
    return isinstance(word, str) and not isinstance(word, Message)


def _in_rulesets() -> Iterator[tuple[Text, str]]:
    """Not the released editions, of which a reader sees only what has since changed."""
    for path in sorted(
        [*RULESETS.glob("*.toml"), *RULESETS.glob("cases/*.toml"), *RULESETS.glob("bases/*.toml")]
    ):
        data = tomllib.loads(path.read_text("utf-8"))
        names = [*data.get("parameters", ()), *data.get("lookup", ())]
        words = [*_in_toml(data), *(name.replace("_", " ") for name in names)]
        yield from ((Text(as_template(word)), path.name) for word in words)


def _in_toml(value, key: str = "") -> Iterator[str]:
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _in_toml(item, name)
    elif isinstance(value, list):
        for item in value:
            yield from _in_toml(item, key)
    elif isinstance(value, str) and key in _WORDED:
        yield value
