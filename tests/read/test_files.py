import pytest
import tomli
from hypothesis import given
from hypothesis import strategies as st

from rockcheck import InputError
from rockcheck._base.problems import Place, Problems
from rockcheck._read.files import Files, check_format, parse_toml
from tests.support import toml

TEXT = 'format = 1\nname = "隧道 é"\n'
DATA = {"format": 1, "name": "隧道 é"}


def parsed(content):
    problems = Problems()
    place = Place(problems, "p.toml")
    data = parse_toml(content.encode() if isinstance(content, str) else content, place)
    if data is not None:
        check_format(data, place)
    problems.raise_any()
    return data


@pytest.mark.parametrize(
    "content",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        *(TEXT.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\xa0# it's\n\u3000")),
        TEXT.replace(" = ", "\xa0=\u3000"),
    ],
)
def test_a_file_saved_another_way_reads_the_same(content):
    assert parsed(content) == DATA


@given(
    st.text("a\xa0\u3000\"'\\#\n", max_size=8), st.sampled_from(["'''{}'''", '"""{}"""', "'{}'"])
)
def test_spaces_inside_strings_are_kept(text, form):
    for value in (toml(text), form.format(text)):
        content = f'format = 1\nx = {value}\ny = "\xa0"'
        try:
            expected = tomli.loads(content)
        except tomli.TOMLDecodeError:
            continue
        assert parsed(content) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (TEXT.encode("gbk"), "line 2: This is not UTF-8"),
        ("name = “A”", "straight quotes"),
        ("radius = ２", "full-width"),
        ("radius = 2,5", "decimal point"),
        ('path = "C:\\data"', "with /"),
        ("a = 1\na = 2", "line 2.*given twice"),
        ("[rock.泥岩]", "name in quotes"),
        ("modulus = 2 GPa", '"2 GPa"'),
        ("```toml", "pasted text"),
        ('format = "1"', "no quotes"),
        ("format = 2", "Upgrade rockcheck"),
        pytest.param("a = " + "[" * 5000, "nested", id="deep array"),
        pytest.param("a" + ".a" * 5000 + " = 1", "nested", id="deep key"),
    ],
)
def test_a_mistake_in_the_syntax_comes_with_its_remedy(content, expected):
    with pytest.raises(InputError, match=expected):
        parsed(content)


def test_a_file_is_recorded_once_by_its_path_from_the_project(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "t.csv").write_bytes(b"id")
    files = Files(tmp_path)
    for written in ("data\\t.csv", "data/t.csv"):
        assert files.read(files.locate(written), "table", 10, Place(Problems(), "")) == b"id"
    assert [file.name for file in files.seen] == ["data/t.csv"]


@pytest.mark.parametrize(
    ("name", "expected"), [("t.cvs", 'mean "t.csv"'), (".", "not a file"), ("t.csv", "Split it")]
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, name, expected):
    (tmp_path / "t.csv").write_bytes(b"id")
    problems = Problems()
    assert Files(tmp_path).read(tmp_path / name, "table", 1, Place(problems, "")) is None
    with pytest.raises(InputError, match=expected):
        problems.raise_any()
