"""The editions of built-in rulesets: today's, and those kept in `released/` beside them."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from importlib.metadata import entry_points
from importlib.resources import files
from typing import Any

import attrs
import tomli

from rockcheck._plugins.catalog import Catalog, RulesetEntry
from rockcheck._plugins.hooks import PROJECT_NAME
from rockcheck._plugins.loading import TomlFile
from rockcheck._plugins.yielding import give_way
from rockcheck._read.files import unicode_encoding


def text_hashes(content: bytes) -> Iterator[str]:
    """The SHA-256 of a text file as it is, and with each kind of line end and byte-order mark."""
    yield hashlib.sha256(content).hexdigest()
    encoding = unicode_encoding(content)
    if encoding == "utf-8-sig":  # or a legacy code page, whose line ends are the same bytes
        encodings = ["utf-8"]
    else:
        encodings = [encoding] if encoding.endswith("e") else [f"{encoding}-le", f"{encoding}-be"]
    text = content.decode(encoding, "surrogateescape" if encoding == "utf-8-sig" else "replace")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    for line_end in ("\n", "\r\n", "\r"):
        for mark in ("", "\ufeff"):
            for name in encodings:
                variant = (mark + text.replace("\n", line_end)).encode(name, "surrogateescape")
                yield hashlib.sha256(variant).hexdigest()


def with_editions(catalog: Catalog, used: Iterable[Mapping[str, Any]]) -> Catalog:
    """The catalog with the earlier editions that a report `used`, or itself if there are none."""
    earlier = {}
    for ruleset in used:
        name = ruleset["id"]
        if name not in catalog.rulesets:  # it may yield its name once the project is read
            name = name.removeprefix("builtin_")
        entry = catalog.rulesets.get(name)
        if entry and entry.file and ruleset["sha256"] not in text_hashes(entry.file.content):
            for content in _released(entry, entry.file):
                if ruleset["sha256"] in text_hashes(content):
                    file = TomlFile(entry.file.name, content, tomli.loads(content.decode()))
                    earlier[name] = attrs.evolve(entry, file=_yielded(file, entry, catalog))
    return attrs.evolve(catalog, rulesets={**catalog.rulesets, **earlier}) if earlier else catalog


def _yielded(file: TomlFile, entry: RulesetEntry, catalog: Catalog) -> TomlFile:
    """Without the names that built-in rulesets have given up to a plugin."""
    if not catalog.yielded:
        return file
    [plugin] = give_way([attrs.evolve(entry.plugin, offers={"rulesets": [file]})], catalog.yielded)
    renamed: TomlFile = plugin.offered("rulesets")[0]
    return renamed


def _released(entry: RulesetEntry, file: TomlFile) -> Iterator[bytes]:
    if entry.plugin.built_in:
        for point in entry_points(group=PROJECT_NAME, name=entry.plugin.name):
            if point.dist and point.dist.name == PROJECT_NAME:
                folder = files(point.module) / "released"
                for kept in folder.iterdir() if folder.is_dir() else ():
                    if kept.name.startswith(file.name.removesuffix("toml")):
                        yield kept.read_bytes()
