from tests.compatibility.surface import PINNED, surface


def test_nothing_public_has_gone_or_changed():
    assert set(PINNED.read_text("utf-8").splitlines()) - set(surface()) == set()
