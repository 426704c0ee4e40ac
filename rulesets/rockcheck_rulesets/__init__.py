"""The built-in rulesets, design bases and ready design cases."""

from importlib.resources import files
from importlib.resources.abc import Traversable

from rockcheck import hookimpl


def _toml_files(folder: Traversable) -> list[Traversable]:
    return sorted((f for f in folder.iterdir() if f.name.endswith(".toml")), key=lambda f: f.name)


@hookimpl
def rockcheck_rulesets() -> list[Traversable]:
    return _toml_files(files(__name__))


@hookimpl
def rockcheck_bases() -> list[Traversable]:
    return _toml_files(files(__name__) / "bases")


@hookimpl
def rockcheck_cases() -> list[Traversable]:
    return _toml_files(files(__name__) / "cases")


@hookimpl
def rockcheck_translations() -> list[Traversable]:
    return [files(__name__) / "locale" / "zh.po"]
