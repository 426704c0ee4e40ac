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
