"""An edit of a TOML file changes its own lines, and every other byte stays."""

import codecs
import copy
import datetime

import pytest
import tomli
from hypothesis import given
from hypothesis import strategies as st

from rockcheck_plugins.workbench._document import Document

HEAD = "# 注释 [not.a.table]\nformat = 1\nproject.name = 'North # adit'\n"
BLOCKS = [
    '[defaults]   # for all\nspan   =   12  # m\nmodels = [\n  "a", # first\n  "b",\n]\n',
    '# The portals.\n[[section]]\nid = "A1"\nnote = """\n[[section]]\nid = "]"\n"""\n',
    '[[waiver]]\nsections = ["A1", "A=2"]\nexpires = 2030-06-30 12:00:00\n',
    "  [[ section ]]\n  id = 'A2'\n  cohesion = { mean = 3, cov = 0.1 }\n\n# Its end.\n",
    '[rock."Ⅴ级"]\n"φ (°)" = 26\n[rock."Ⅴ级".modulus]\nmean = 1e3\n',
    '[[rock_table]]\ncolumns."a.b" = "id"  # 1, 2\nunits = {}\ncolumns.\'"K"\' = "span"\n',
    "[shape.a]\narcs = [{ radius = 5.5, angle = 90 }, { length = 2 }]\n",
    "[support]\nS1.bolt_length = 3\nS2 = { bolt_length = 4 }\n",
]
NAMES = st.sampled_from(["new", "序号", "γ (kN/m³)", 'a "b"', "a.b", "\\", "#", "]", ""])
SCALARS = st.one_of(
    st.booleans(),
    st.integers(-9, 9),
    st.floats(allow_nan=False),
    st.text(st.characters(codec="utf-8"), max_size=5),
    st.just(datetime.date(2030, 1, 2)),
)


def keys_in(data, key=()):
    parts = enumerate(data) if isinstance(data, list) else data.items()
    for part, value in parts:
        yield (*key, part)
        if isinstance(value, dict | list):
            yield from keys_in(value, (*key, part))


def with_value(data, key, value):
    """The same edit, on plain data."""
    holder = data = copy.deepcopy(data)
    for part in key[:-1]:
        holder = holder.setdefault(part, {}) if isinstance(holder, dict) else holder[part]
    if value is None:
        del holder[key[-1]]
    elif isinstance(holder, list) and key[-1] == len(holder):
        holder.append(value)
    else:
        holder[key[-1]] = value
    return data


def without_empties(data):
    """A table that only its keys made goes with the last of them."""
    if isinstance(data, list):
        return list(map(without_empties, data))
    if isinstance(data, dict):
        found = {name: without_empties(one) for name, one in data.items()}
        return {name: one for name, one in found.items() if one not in ({}, [])}
    return data


def in_common(one, other):
    differing = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def difference(before, after):
    """What stands between the start and the end that the two have in common."""
    start = in_common(before, after)
    end = in_common(before[start:][::-1], after[start:][::-1])
    return before[start : len(before) - end], after[start : len(after) - end]


@st.composite
def documents(draw):
    text = HEAD + "\n".join(draw(st.permutations(BLOCKS)))
    text = text.replace("\n", draw(st.sampled_from(["\n", "\r\n"])))
    return Document(text.rstrip() if draw(st.booleans()) else text)


@given(documents(), st.data(), SCALARS)
def test_a_changed_value_leaves_every_other_byte(document, data, value):
    leaves = [k for k in keys_in(document.data) if not isinstance(document.get(k), dict | list)]
    key = data.draw(st.sampled_from(leaves))
    after = document.with_value(key, value)
    assert after.data == with_value(document.data, key, value)
    removed, _ = difference(document.text, after.text)
    # With a mark in place of the value, all of the old one is what differs.
    written, _ = difference(document.text, document.with_value(key, [[]]).text)
    assert tomli.loads(f"old = {written}")["old"] == document.get(key)
    assert len(removed) <= len(written)


@given(documents(), st.data(), NAMES, SCALARS)
def test_an_added_value_or_table_only_adds_bytes_in_one_place(document, data, name, value):
    holder = data.draw(st.sampled_from([*keys_in(document.data), ("absent",), ("rock", "absent")]))
    held = document.get(holder, {})
    if isinstance(held, list):
        key, value = (*holder, len(held)), {name: value} if isinstance(held[0], dict) else value
    else:
        key = (*holder, name) if isinstance(held, dict) else ("case", name, name)
        value = data.draw(st.sampled_from([value, [value], {name: value}]))
    after = document.with_value(key, value)
    assert after.data == with_value(document.data, key, value)
    assert difference(document.text, after.text)[0] == ""
    assert "\r" not in document.text or "\n" not in after.text.replace("\r\n", "")


@given(documents(), st.data())
def test_a_removal_adds_nothing_and_leaves_every_line_of_comment(document, data):
    key = data.draw(st.sampled_from(list(keys_in(document.data))))
    after = document.with_value(key, None)
    assert without_empties(after.data) == without_empties(with_value(document.data, key, None))
    rest = iter(document.text)
    assert all(character in rest for character in after.text)
    assert all(line in after.text for line in document.text.splitlines() if line.startswith("#"))


def test_of_a_list_only_the_item_that_differs_is_written():
    before = Document(BLOCKS[0])
    after = before.with_value(("defaults", "models"), ["a", "c", "d"])
    assert after.text == BLOCKS[0].replace('"b",', '"c", "d",')


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")],
)
def test_the_encoding_stays(mark, encoding):
    after = Document.of(mark + HEAD.encode(encoding)).with_value(("format",), 2)
    assert after.content == mark + HEAD.replace("= 1", "= 2").encode(encoding)
