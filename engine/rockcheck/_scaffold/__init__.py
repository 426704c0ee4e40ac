"""`new-plugin`: a working package to start from."""

import re
from importlib.resources import files
from pathlib import Path
from string import Template

from rockcheck._base.language import Message
from rockcheck._base.output import write_all
from rockcheck._base.problems import refusal

_FILES = {
    "pyproject.toml": "pyproject.toml",
    "README.md": "README.md",
    "plugin.py": "src/$package/__init__.py",
    "rules.toml": "src/$package/rules.toml",
    "example.toml": "example/project.toml",
    "test_plugin.py": "tests/test_$name.py",
}


def write_plugin(folder: Path) -> list[Path]:
    """Names come from the folder's, with endings that keep them clear of the built-in ones."""
    name = "_".join(re.findall("[a-z0-9]+", folder.resolve().name.lower()))
    name = name.removeprefix("rockcheck_") or "firm"
    name = f"firm_{name}" if name[0].isdigit() else name
    names = {"name": name, "dashed": name.replace("_", "-"), "package": f"rockcheck_plugin_{name}"}
    templates = files(__name__) / "template"
    contents = {
        folder / Template(target).substitute(names): Template(
            (templates / f"{source}.in").read_text("utf-8")
        ).substitute(names)
        for source, target in _FILES.items()
    }
    for path in contents:
        if path.exists() or path.is_symlink():
            raise refusal(
                str(path),
                "",
                Message(
                    "new-plugin.exists", "This exists, and nothing was written. Name a new folder."
                ),
            )
    write_all({path: [text.encode()] for path, text in contents.items()})
    return list(contents)
