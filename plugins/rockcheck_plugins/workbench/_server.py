"""Listening on this computer alone, until Ctrl-C."""

import contextlib
import logging
import signal
import socket
import webbrowser
from collections.abc import Sequence
from pathlib import Path
from threading import Thread

import click
from waitress.server import create_server

from rockcheck import Message
from rockcheck.pages import language_of, plain
from rockcheck_plugins.workbench._app import create_app
from rockcheck_plugins.workbench._bench import Bench
from rockcheck_plugins.workbench._folder import PROJECT, TABLES, UPLOAD_BYTES
from rockcheck_plugins.workbench._guard import HOST, Guard
from rockcheck_plugins.workbench._text import Refused, label


def run(project: Path, port: int, opens_browser: bool, plugins: Sequence[Path]) -> None:
    bench = Bench(project_file(project), plugins, language_of())

    def stop(*_: object) -> None:
        bench.tasks.close()  # first, as the server waits for its requests
        raise KeyboardInterrupt

    with _listen(port) as listener, contextlib.suppress(KeyboardInterrupt):
        guard = Guard(create_app(bench), listener.getsockname()[1])
        logging.getLogger("waitress").setLevel(logging.ERROR)
        server = create_server(
            guard,
            sockets=[listener],
            threads=8,
            max_request_body_size=2 * UPLOAD_BYTES,
            inbuf_overflow=2 * UPLOAD_BYTES,  # so that no upload is spooled to another folder
            channel_request_lookahead=1,  # so that a closed tab is noticed
        )
        for ending in (signal.SIGINT, signal.SIGTERM):
            signal.signal(ending, stop)
        bench.follower.start()
        try:
            click.echo(plain(label("The workbench is at {address}", address=guard.address)))
            click.echo(plain(label("Keep this window open. Ctrl-C stops it.")))
            if opens_browser:
                Thread(target=webbrowser.open, args=[guard.address], daemon=True).start()
            server.run()
        finally:
            bench.follower.stop()


def project_file(named: Path) -> Path:
    """The file to follow. In a folder it need not exist yet."""
    if named.is_dir():
        return named.resolve() / PROJECT
    if not named.is_file():
        raise Refused(
            Message(
                "workbench.no-project",
                'There is no "{path}". Name a project file, or a folder to start one in.',
                path=str(named),
            )
        )
    if named.suffix.lower() in TABLES:
        raise Refused(
            Message(
                "workbench.is-a-table",
                'This is a table, not a project. Start from its folder: rockcheck serve "{folder}"',
                folder=str(named.parent),
            )
        )
    return named.parent.resolve() / named.name


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError:
        raise Refused(
            Message(
                "workbench.port-busy",
                "Port {port} is in use, or not allowed. Choose another, or leave --port out.",
                port=port,
            )
        ) from None
