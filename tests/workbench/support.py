"""A workbench in this process, for quick tests, and one in a process of its own."""

import contextlib
import html
import json
import re
import signal
import subprocess
import sys
import time
import urllib.request
from html.parser import HTMLParser
from urllib.parse import urlsplit

import pytest
from werkzeug.datastructures import MultiDict
from werkzeug.test import Client

from rockcheck._solve.pool import usable_cores
from rockcheck_plugins.workbench._app import create_app
from rockcheck_plugins.workbench._bench import Bench
from rockcheck_plugins.workbench._guard import Guard

# The plastic zone is 0.828 m deep, so with 0.5 m of anchorage a bolt needs 1.328 m.
PROJECT = """\
# Every value is assumed. 注释
format = 1

[defaults]
models = ["usc"]
rulesets = ["bolting"]
radius = 2
in_situ_stress = 15
modulus = 2000
poisson = 0.25
cohesion = 2.886751345948129
friction_angle = 30

[support.light]
bolt_length = 1  # too short

# The class for the portals.
[support.heavy]
bolt_length = 3

[[section]]
id = "A1"
support = "light"

# Under the river.
[[section]]
id = "A2"
support = "heavy"
"""
WITH_TABLE = PROJECT + '\n[[section_table]]\npath = "sections.csv"\n'
TABLE = "id,support,bolt_length (cm)\nT1,light,120\n"

# A costly model that waits, at a radius over 2 m, for as long as the file "hold" is beside it.
SLOW = """
import os, pathlib, time
import attrs
from rockcheck import Model, Quantity, hookimpl

@attrs.frozen
class Inputs:
    radius = Quantity("m", "Radius", above=0).field()
    serial = Quantity("", "What makes a row distinct").field(default=0)

@attrs.frozen
class Results:
    plastic_radius = Quantity("m", "Extent", above=0).field()

def solve(given):
    hold = pathlib.Path(__file__).with_name("hold")
    while given.radius > 2 and hold.exists():
        hold.with_name("waiting").touch()
        time.sleep(0.02)
    return Results(plastic_radius=1.25 * given.radius)

@hookimpl
def rockcheck_models():
    options = dict(title="Slow", source="Test", scalar=True, costly=True)
    return [Model(name="slow", inputs=Inputs, results=Results, solve=solve, **options)]
"""


def slow_project(folder, radius):
    """With rows enough for workers, which can be stopped in mid-row. Returns the options for it."""
    if usable_cores() == 1:
        pytest.skip("One core has no workers.")
    text = PROJECT.replace('"usc"', '"slow"').replace("radius = 2", f"radius = {radius}")
    more = (f'[[section]]\nid = "B{n}"\nsupport = "heavy"\nserial = {n}\n' for n in range(9))
    (folder / "project.toml").write_text(text + "".join(more), "utf-8")
    (folder / "slow.py").write_text(SLOW)
    (folder / "hold").touch()
    return "--plugin", folder / "slow.py"


def until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "It did not happen."
        time.sleep(0.01)
    return found


def words(response):
    """The text of a screen."""
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", response.text)).split())


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


class Forms(HTMLParser):
    """A screen's forms, each with the fields that a browser would send, by name and by label."""

    def __init__(self, screen):
        super().__init__()
        self.forms, self._select, self._button = [], None, None
        self.feed(screen.text)

    def handle_starttag(self, tag, attributes):
        own = dict(attributes)
        if tag == "form":
            self.forms.append({"action": own["action"], "fields": [], "labels": {}, "buttons": []})
        elif tag == "button":
            self._button = [own, ""]
            self.forms[-1]["buttons"].append(self._button)
        elif tag in ("input", "select") and "name" in own:
            self._select = [own["name"], own.get("value", "")]
            self.forms[-1]["fields"].append(self._select)
            self.forms[-1]["labels"][own.get("aria-label")] = own["name"]
        elif tag == "option" and "selected" in own:
            self._select[1] = own["value"]

    def handle_data(self, text):
        if self._button:
            self._button[1] += text

    def handle_endtag(self, tag):
        self._button = None if tag == "button" else self._button


class Visitor:
    """It calls the guarded application, with no socket."""

    def __init__(self, folder, plugins=()):
        self.bench = Bench(folder / "project.toml", plugins)
        guard = Guard(create_app(self.bench), 8000)
        self.address, self.client = guard.address, Client(guard)

    def open(self, path, method="GET", **options):
        url = urlsplit(self.address)
        options.setdefault("base_url", f"http://{url.netloc}")
        return self.client.open(url.path + path, method=method, follow_redirects=True, **options)

    def get(self, path="", **query):
        return self.open(path, query_string=query)

    def post(self, path, **form):
        return self.open(path, "POST", data=form)

    def change(self, screen, label, text, which=0):
        """Types into the field with this label."""
        form = [one for one in Forms(screen).forms if label in one["labels"]][which]
        return self._send(form, {form["labels"][label]: text}, came_from=screen)

    def press(self, screen, title, **typed):
        """The first button with this text, after typing into the fields of its form."""
        buttons = ((form, *one) for form in Forms(screen).forms for one in form["buttons"])
        form, button, _ = next(one for one in buttons if title in one[2])
        own = {button["name"]: button.get("value", "")} if "name" in button else {}
        return self._send(form, own | typed, came_from=screen)

    def _send(self, form, typed, came_from):
        kept = [(name, text) for name, text in form["fields"] if name not in typed]
        return self.open(
            form["action"].split("/", 2)[2],
            "POST",
            data=MultiDict([*kept, *typed.items()]),
            content_type="multipart/form-data",
            headers={"Referer": came_from.request.url},
        )

    def settled(self):
        until(lambda: self.bench.follower.now().phase != "checking")
        return self.bench.follower.now()

    @property
    def revision(self):
        return self.settled().last.revision


@contextlib.contextmanager
def served(folder, *options):
    """`rockcheck serve`, and its address."""
    command = [sys.executable, "-m", "rockcheck", "serve", folder, "--no-browser", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, start_new_session=True, **pipes) as server:
        try:
            yield server, re.search(r"http://\S+/", server.stdout.readline())[0]
        finally:
            server.send_signal(signal.SIGTERM)
            server.wait(30)


def news_from(address):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(address + "state") as response:
        return json.load(response)
