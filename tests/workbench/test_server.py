"""The command as a process: how it starts, and how it and its work end."""

import os
import signal
import socket
import sys
from urllib.parse import urlsplit

import pytest

from rockcheck_plugins import workbench
from tests.support import run, run_process
from tests.workbench.support import PROJECT, news_from, served, slow_project, until


def test_a_busy_port_is_refused(folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        code, _, err = run("serve", folder, "--port", port, "--no-browser")
    assert (code, f"Port {port} is in use" in err) == (2, True)


@pytest.mark.parametrize(("name", "said"), [("a.csv", "Start from its folder"), ("b", "is no")])
def test_what_is_no_project_is_refused(folder, name, said):
    (folder / "a.csv").touch()
    code, _, err = run("serve", folder / name)
    assert (code, said in err) == (2, True)


def test_without_the_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr(workbench, "find_spec", lambda name: None)
    code, _, err = run("serve")
    assert (code, "rockcheck[web]" in err) == (2, True)


def test_check_loads_none_of_it_and_help_no_server(folder):
    (folder / "project.toml").write_text(PROJECT, "utf-8")
    listing = {"env": {"PYTHONVERBOSE": "1"}, "text": True}
    checked = run_process("check", folder / "project.toml", **listing).stderr
    assert "import 'rockcheck_plugins.usc'" in checked
    assert "import 'rockcheck_plugins.workbench'" not in checked
    helped = run_process("--help", **listing)
    assert "Work on a project in the browser" in helped.stdout
    assert "import 'flask'" not in helped.stderr and "import 'numpy'" not in helped.stderr


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="It sends Ctrl-C as a POSIX terminal does.")
def test_a_closed_tab_ends_its_trial_and_ctrl_c_ends_all(folder):
    def tab(url):
        (folder / "waiting").unlink(missing_ok=True)
        connection = socket.create_connection((url.hostname, url.port))
        request = (
            f"GET {url.path}try?support=heavy&value.radius=3 HTTP/1.1\r\nHost: {url.netloc}\r\n\r\n"
        )
        connection.sendall(request.encode())
        until((folder / "waiting").exists)
        return connection

    with served(folder, *slow_project(folder, 2)) as (server, address):
        url = urlsplit(address)
        assert url.hostname == "127.0.0.1"
        until(lambda: news_from(address)["key"].startswith("current"))
        with tab(url):
            assert news_from(address)["task"]["title"] == "Trying"
        until(lambda: news_from(address)["task"] is None)
        with tab(url):
            os.killpg(server.pid, signal.SIGINT)
            # The pipes close only once every worker has gone too.
            _, err = server.communicate(timeout=30)
        assert (server.returncode, err) == (0, "")
    socket.create_server((url.hostname, url.port)).close()
