import pytest

from rockcheck_plugins.workbench import _follow
from tests.workbench.support import PROJECT, Visitor


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "job").mkdir()
    return tmp_path.resolve() / "job"


@pytest.fixture
def visit(folder, monkeypatch):
    """Starts a workbench on a project of this text, or on none, and waits for its first check."""
    monkeypatch.setattr(_follow, "LOOK_SECONDS", 0.01)
    visitors = []

    def started(project=PROJECT, plugins=()):
        if project is not None:
            content = project.encode() if isinstance(project, str) else project
            (folder / "project.toml").write_bytes(content)
        visitors.append(visitor := Visitor(folder, plugins))
        visitor.bench.follower.start()
        visitor.settled()
        return visitor

    yield started
    for visitor in visitors:
        visitor.bench.follower.stop()
