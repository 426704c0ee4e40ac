"""The engine knows no rock mechanics: the words of the trade are for plugins to declare."""

import ast
import re

import pytest

from tests.support import ROOT

ENGINE = ROOT / "engine" / "rockcheck"
TRADE = re.compile(
    r"(?i)(?<![a-z])(shotcrete|bolt|hoek|mohr|coulomb|lining|rebar|steel|concrete|litholog|gsi|rmr"
    r"|cohesion|overburden|rock_class|friction)|围岩|岩体|岩性|衬砌|支护|锚杆|喷[砼射]|钢[架筋]"
)
# An example in a text for people is no knowledge.
FOR_PEOPLE = {"Message", "label", "like"}
# These only list the names that each release had, and the results that it corrected.
RELEASED = {ENGINE / "_plugins" / "released.py", ENGINE / "_review" / "amendments.py"}


def words_in_logic(node):
    """Names and strings, but for docstrings and texts for people."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in FOR_PEOPLE:
        return
    for _, value in ast.iter_fields(node):
        if isinstance(value, str) and TRADE.search(value):
            yield value
    for child in ast.iter_child_nodes(node):
        yield from words_in_logic(child)


def test_no_logic_of_the_engine_has_a_word_of_the_trade():
    found = {
        str(path.relative_to(ENGINE)): words
        for path in ENGINE.rglob("*.py")
        if path not in RELEASED and (words := list(words_in_logic(ast.parse(path.read_bytes()))))
    }
    assert found == {}


@pytest.mark.parametrize(
    ("source", "count"),
    [
        ('key.startswith("bolt_")', 1),
        ('re.compile("Hoek|围岩")', 1),
        ("def has_shotcrete(): ...", 1),
        ('"""Bolts, say."""', 0),
        ('label("Such as bolt_length.")', 0),
    ],
)
def test_the_search_tells_logic_from_examples(source, count):
    assert len(list(words_in_logic(ast.parse(source)))) == count
