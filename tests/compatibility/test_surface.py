import pytest

from tests.compatibility.surface import PINNED, surface


def asks_less(pinned, now):
    """Whether a line has gone only because something is optional that was required."""
    if pinned.endswith(": required"):
        return pinned.removesuffix("required") + "optional" in now
    name, _, required = pinned.partition(" requires ")
    today = [line.partition(" requires ")[2] for line in now if line.startswith(f"{name} requires")]
    return any(set(one.split(", ")) < set(required.split(", ")) for one in today)


def has_moved_options(pinned, now):
    """**options are given by keyword, so their position binds no caller."""
    name, found, _ = pinned.partition(" takes options by position ")
    return bool(found) and f"{name} takes any keyword" in now


def test_nothing_public_has_gone_or_changed():
    now = set(surface())
    gone = set(PINNED.read_text("utf-8").splitlines()) - now
    assert {
        one for one in gone if not (asks_less(one, now) or has_moved_options(one, now))
    } == set()


@pytest.mark.parametrize(
    ("pinned", "now", "is_kept"),
    [
        ("f requires a, b", "f requires a", True),
        ("f requires a", "f requires a, b", False),
        ("f requires a, b", "g requires a", False),
        ("model m takes x: required", "model m takes x: optional", True),
        ("model m takes x: optional", "model m takes x: required", False),
    ],
)
def test_only_asking_less_keeps_a_line(pinned, now, is_kept):
    assert asks_less(pinned, {now}) == is_kept
