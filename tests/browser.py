"""A real browser, which is whichever Chromium the computer has."""

import os
import shutil
from pathlib import Path

import pytest

_ON_PATH = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_ON_MACOS = ("Google Chrome", "Microsoft Edge", "Chromium")
_ON_WINDOWS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")


def installed_browser():
    roots = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    paths = [
        *filter(None, map(shutil.which, _ON_PATH)),
        *(f"/Applications/{name}.app/Contents/MacOS/{name}" for name in _ON_MACOS),
        *(Path(root, program) for root in roots for program in _ON_WINDOWS),
    ]
    return next((path for path in paths if Path(path).is_file()), None)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = installed_browser()
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("No Chromium, Chrome or Edge is installed.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)
