"""What all the screens share: the followed project, its running work, and the reader's language."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import flask

from rockcheck_plugins.workbench._editing import Editor
from rockcheck_plugins.workbench._follow import Fault, Follower, State
from rockcheck_plugins.workbench._rendering import Renderings
from rockcheck_plugins.workbench._setup.offered import Offered
from rockcheck_plugins.workbench._tasks import Tasks, Watch

LANGUAGES = {"en": "English", "zh": "中文"}


class Bench:
    """`language` is None until one is chosen."""

    def __init__(self, project: Path, plugins: Sequence[Path] = (), language: str | None = None):
        self.project, self.folder, self.plugins = project, project.parent, plugins
        self.language = language
        self.tasks = Tasks()
        self.follower = Follower(project, plugins, self.tasks)
        self.editor = Editor(project)
        self.offered = Offered(self.folder, plugins)
        self.renderings = Renderings()
        # What the next screen says of a change, since that is reached by a redirect.
        self.refusals: Sequence[Fault] = ()
        self.notices: Sequence[str] = ()
        # What the project file cannot hold: inputs that have a field but no value yet, named
        # tables that are not yet sound, and dropped files of which no project could be made.
        self.wanted: set[str] = set()
        self.drafts: dict[tuple[str, str], Mapping[str, Any]] = {}
        self.unread: dict[str, bytes | None] = {}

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
    own = bench()
    refusals, notices = (*own.refusals, *refusals), own.notices
    own.refusals = own.notices = ()
    return flask.render_template(template, refusals=refusals, notices=notices, **values)
