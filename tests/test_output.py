from pathlib import Path

import pytest

from rockcheck import InputError
from rockcheck._base.output import write_all

PIECES = [b"a" * 2_000_000, b"b", b"c" * 2_000_000, b"d" * 2_000_000]


def test_large_and_small_pieces_keep_their_order(tmp_path):
    write_all({tmp_path / "report": iter(PIECES)})
    assert (tmp_path / "report").read_bytes() == b"".join(PIECES)


def test_a_disk_that_fills_on_the_last_piece_leaves_the_earlier_file(tmp_path):
    resource = pytest.importorskip("resource")
    path = tmp_path / "report"
    path.write_bytes(b"earlier")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (5_000_000, before[1]))
    try:
        with pytest.raises(InputError, match="Cannot write"):
            write_all({path: iter(PIECES)})
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"earlier"]


@pytest.fixture
def earlier(tmp_path):
    paths = [tmp_path / "report.html", tmp_path / "report.xlsx"]
    for path in paths:
        path.write_bytes(b"earlier")
    return paths


def assert_untouched(paths):
    assert {path: path.read_bytes() for path in paths[0].parent.iterdir()} == dict.fromkeys(
        paths, b"earlier"
    )


@pytest.mark.parametrize("denied", ["open", "replace"])
@pytest.mark.parametrize("opened_while_writing", [False, True])
def test_a_report_open_in_excel_keeps_all_from_being_replaced(
    earlier, monkeypatch, denied, opened_while_writing
):
    """Windows denies writing to a file that Excel has open, and replacing one that anything has."""
    real = getattr(Path, denied)

    def as_on_windows(*arguments, **options):
        if earlier[1] in arguments:
            raise PermissionError(13, "Permission denied")
        return real(*arguments, **options)

    def content():
        monkeypatch.setattr(Path, denied, as_on_windows)
        yield b"new"

    last = content() if opened_while_writing else list(content())
    with pytest.raises(InputError, match=r"report\.xlsx: Cannot write .* Close it"):
        write_all({earlier[0]: [b"new"], earlier[1]: last})
    monkeypatch.undo()
    assert_untouched(earlier)


def test_a_read_only_report_is_refused_before_anything_is_made(earlier, tmp_path):
    earlier[1].chmod(0o444)
    with pytest.raises(InputError, match=r"report\.xlsx: This file is read-only"):
        write_all({path: [b"new"] for path in (tmp_path / "new" / "report.csv", *earlier)})
    assert_untouched(earlier)
