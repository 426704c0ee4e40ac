"""Reading one table, without solving or judging it."""

import functools

import numpy as np
import pytest

from rockcheck import InputError, survey
from rockcheck._base.problems import Problems
from rockcheck._declare.columns import to_scalar
from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.project import read_project
from rockcheck._starter import read_tables_and_ask

catalog = functools.cache(load_catalog)


class Tables:
    def __init__(self, folder):
        self.folder = folder
        self.project = {"rock": {"mudstone": {}, "泥岩": {}, "IV": {}}, "support": {"S3": {}}}

    def schedule(self, content, **settings):
        return self._project(content, **settings).schedule

    def remarks(self, content, **settings):
        return self._project(content, **settings).remarks

    def _project(self, content, name="t.csv", **settings):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        data = {"format": 1, **self.project, "section_table": [{"path": str(path), **settings}]}
        problems = Problems()
        project = read_project(data, catalog(), [], problems, read_tables_and_ask)
        problems.raise_any()
        return project

    def read(self, content, **settings):
        """Each column as a list, with None for an empty cell."""
        [block] = self.schedule(content, **settings).blocks
        position = {"chainage": block.chainage, "chainage_end": block.chainage_end}
        stated = {key: column for key, column in position.items() if not np.isnan(column).all()}
        return {
            key: [to_scalar("text" if column.dtype == object else "number", x) for x in column]
            for key, column in {"id": block.ids, **stated, **block.values}.items()
        }

    def refusal(self, content, **settings):
        """A line for each problem, with its place, its words and its code."""
        return "\n".join(f"{one} {one.message.code}" for one in self._problems(content, settings))

    def refusal_codes(self, content, **settings):
        return codes(one.message for one in self._problems(content, settings))

    def _problems(self, content, settings):
        with pytest.raises(InputError) as caught:
            self.schedule(content, **settings)
        return caught.value.problems


def codes(messages):
    return [message.code for message in messages]


def refused(survey):
    return codes(one.message for one in survey.problems)


def surveyed_text(folder, content, choices=None):
    """The survey of a CSV file."""
    path = folder / "t.csv"
    path.write_text(content, "utf-8")
    return survey(path, choices)
