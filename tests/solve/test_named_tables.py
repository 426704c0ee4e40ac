"""A named table's content reaches a costly model, in a worker and from one check to the next."""

import os
import threading

import attrs
import pytest

import rockcheck
from rockcheck import Quantity, Table
from tests.solve.chain import beams, chain, declared


@attrs.frozen
class Keys:
    stress: float


@attrs.frozen
class Locked:
    """It can be neither hashed nor sent to a worker."""

    stress: list
    lock: object = attrs.field(factory=threading.Lock)


KINDS = {
    "hashable": (lambda keys, _: keys, lambda content: content.stress),
    "plain data": (lambda keys, _: {"stress": keys.stress}, lambda content: content["stress"]),
    "locked": (lambda keys, _: Locked([keys.stress]), lambda content: content.stress[0]),
}


def plugins_for(kind, calls):
    build, read = KINDS[kind]

    def solve(given):
        calls.append(given.girder)
        return {"beam_stress": read(given.girder.content), "process": os.getpid()}

    girder = Quantity("", "Girder", kind="text", table=Table(keys=Keys, build=build))
    results = {"beam_stress": Quantity("MPa", "").field(), "process": Quantity("", "").field()}
    return [
        chain(
            declared("span", {"girder": girder.field()}, results, solve, scalar=True, costly=True)
        )
    ]


def girders(folder, **stresses):
    tables = {name: {"stress": stress} for name, stress in stresses.items()}
    sections = ({"girder": name} for name in "aab")
    return beams(folder, *sections, defaults={"models": ["span"]}, girder=tables)


def found(audit, result="beam_stress"):
    return [section.results["span"][result] for section in audit.sections]


@pytest.mark.parametrize(
    ("kind", "again"), [("hashable", "a"), ("plain data", "a"), ("locked", "ab")]
)
def test_an_edited_table_is_solved_again_under_the_same_name(tmp_path, kind, again):
    calls = []
    plugins = plugins_for(kind, calls)
    first = rockcheck.check(girders(tmp_path, a=1, b=2), plugins=plugins)
    assert (found(first), calls) == ([1, 1, 2], ["a", "b"])
    tried = rockcheck.check(first, trial={"section": {"A1": {"girder": "b"}}})
    edited = rockcheck.check(girders(tmp_path, a=4, b=2), plugins=plugins, reuse=first)
    assert (found(tried), found(edited), calls[2:]) == ([2, 1, 2], [4, 4, 2], list(again))


@pytest.mark.parametrize(("kind", "here"), [("plain data", False), ("locked", True)])
def test_the_content_goes_to_the_workers_if_it_can(tmp_path, kind, here):
    audit = rockcheck.check(girders(tmp_path, a=1, b=2), plugins=plugins_for(kind, []), jobs=2)
    assert found(audit) == [1, 1, 2]
    assert (os.getpid() in found(audit, "process")) == here
