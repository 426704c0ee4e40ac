import gc

import pytest
from hypothesis import HealthCheck, settings

from tests.browser import browser  # noqa: F401

_SHARED = {
    "database": None,
    "deadline": None,
    "suppress_health_check": [HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
}
settings.register_profile("seeded", derandomize=True, max_examples=60, **_SHARED)
# For a longer search with fresh examples: pytest -m hypothesis --hypothesis-profile thorough
settings.register_profile("thorough", derandomize=False, max_examples=1500, **_SHARED)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="Also run the tests marked long.")


def pytest_collection_modifyitems(config, items):
    for item in items:
        if item.get_closest_marker("long") and not config.getoption("--long"):
            item.add_marker(pytest.mark.skip(reason="It takes long. Add --long."))
    # What is imported lives to the end, so there is no need to scan it again and again.
    gc.freeze()
    gc.set_threshold(50_000)
