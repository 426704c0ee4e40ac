"""Where a section's input is written, so that a user or a program can change it."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._read.bundles import Bundle
from rockcheck._read.project import Project
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.trial import is_trial


class Source(NamedTuple):
    """`place` is for people. `key` leads through the project's TOML, and is None in a table.

    `layer` is "defaults", "rock", "support", "section", "case_rock", "case_support" or "case".
    """

    file: Path
    place: str
    key: tuple[str | int, ...] | None = None
    layer: str = "section"


def source_of(overview: Overview, row: int, name: str) -> Source | None:
    origin = overview.rows.given.origin_at(name, row)
    if origin.layer == Layer.NONE or is_trial(origin):
        return None
    if origin.layer == Layer.SECTION:
        return _in_section(overview.project, int(overview.rows.section[row]), name)
    bundle = dict(overview.rows.plan_at(row).bundles)[origin.layer]
    return _in_bundle(overview.project, bundle, name)._replace(layer=origin.layer.name.lower())


def _in_section(project: Project, section: int, name: str) -> Source:
    schedule = project.schedule
    index = int(np.searchsorted(schedule.starts, section, side="right")) - 1
    block, row = schedule.blocks[index], section - int(schedule.starts[index])
    if block.file == project.file:
        return Source(Path(block.file), f"{block.where(row)}.{name}", ("section", row, name))
    return Source(Path(block.file), block.cell(row, name) if block.cell else block.where(row))


def _in_bundle(project: Project, bundle: Bundle, name: str) -> Source:
    if name in bundle.cells:
        file, cell = bundle.cells[name]
        return Source(next(one.path for one in project.files if one.name == file), cell)
    key = (*bundle.label.split(".", 1), name)
    return Source(Path(project.file), ".".join(key), key)
