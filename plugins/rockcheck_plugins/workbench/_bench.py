"""What all the screens share: the followed project, its running work, and the reader's language."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from threading import Lock

import flask

from rockcheck import Quantity
from rockcheck_plugins.workbench._follow import Fault, Follower, State
from rockcheck_plugins.workbench._tasks import Tasks, Watch

LANGUAGES = {"en": "English", "zh": "中文"}


class Bench:
    """`language` is None until one is chosen. `inputs` are those that a new project was offered."""

    def __init__(self, project: Path, plugins: Sequence[Path] = (), language: str | None = None):
        self.project, self.folder, self.plugins = project, project.parent, plugins
        self.language = language
        self.inputs: dict[str, Quantity] = {}
        self.tasks = Tasks()
        self.follower = Follower(project, plugins, self.tasks)
        self.writing = Lock()

    def watched(self, title: str) -> AbstractContextManager[Watch]:
        """Work for this request, which ends if nobody waits for it any more."""
        has_left = flask.request.environ.get("waitress.client_disconnected", lambda: False)
        return self.tasks.run(title, has_left)


def bench() -> Bench:
    found: Bench = flask.current_app.config["BENCH"]
    return found


def state() -> State:
    """One for the whole of a request, so that a screen cannot mix two audits."""
    found: State = flask.g.state
    return found


def screen(template: str, refusals: Sequence[Fault] = (), **values: object) -> str:
    """`refusals` say why what was just asked for was not done."""
    return flask.render_template(template, refusals=refusals, **values)
