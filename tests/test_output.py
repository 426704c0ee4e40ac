import pytest

from rockcheck import InputError
from rockcheck._output import write_all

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
