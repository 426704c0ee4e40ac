"""The editions of built-in rulesets and bases: those in use, and those kept in `released/`."""

import hashlib
from collections.abc import Iterator, Mapping
from importlib.metadata import entry_points
from importlib.resources import files
from typing import Any

from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.hooks import PROJECT_NAME
from rockcheck._plugins.loading import Plugin, TomlFile
from rockcheck._read.files import unicode_encoding
from rockcheck._review.compare import tables_in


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


def earlier_editions(catalog: Catalog, report: Mapping[str, Any]) -> dict[TomlFile, TomlFile]:
    """For each built-in ruleset or basis of which the report used an earlier edition, that one."""
    used = [*report["provenance"]["rulesets"], *tables_in(report.get("design_bases"))]
    hashes = {str(one.get("sha256")) for one in used}
    names = {str(one.get("id")).removeprefix("builtin_") for one in used}
    earlier = {}
    for plugin in (plugin for plugin in catalog.written if plugin.built_in):
        for file in (*plugin.offered("rulesets"), *plugin.offered("bases")):
            if file.name.removesuffix(".toml") in names and hashes.isdisjoint(
                text_hashes(file.content)
            ):
                for content in _released(plugin, file):
                    if not hashes.isdisjoint(text_hashes(content)):
                        earlier[file] = TomlFile.parsed(file.name, content)
    return earlier


def _released(plugin: Plugin, file: TomlFile) -> Iterator[bytes]:
    for point in entry_points(group=PROJECT_NAME, name=plugin.name):
        if point.dist and point.dist.name == PROJECT_NAME:
            folder = files(point.module) / "released"
            for kept in folder.iterdir() if folder.is_dir() else ():
                if kept.name.startswith(file.name.removesuffix("toml")):
                    yield kept.read_bytes()
