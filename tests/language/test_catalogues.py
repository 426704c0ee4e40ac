"""To bring the catalogues up to date: python -m tests.language.catalogues"""

import re

import pytest

from rockcheck._base.catalogues import placeholders
from tests.language.catalogues import as_po, catalogue_of, translations_in
from tests.language.extraction import ENGINE, PLUGINS, RULESETS, Text, texts_by_package

# What a reader has to type: bolt_length, --strict, [[section]].
TYPED = re.compile(r"\b[a-z]+(?:_[a-z0-9]+)+\b|--[a-z][a-z-]+|\[\[[a-z]\w+\]\]|%\d", re.ASCII)
# Not those that Chinese may spell out or drop, such as the 2 of "Eurocode 2" or a lone 0.
NUMBER = re.compile(r"\d+\.\d+|\d{2,}")


@pytest.fixture(scope="module")
def texts():
    return texts_by_package()


@pytest.fixture(scope="module", params=[ENGINE, PLUGINS, RULESETS], ids=lambda path: path.name)
def package(request):
    return request.param


@pytest.fixture(scope="module")
def chinese(package):
    return {text: one for text, one in translations_in(catalogue_of(package)).items() if one}


def test_every_built_in_text_is_translated(texts, package, chinese):
    assert [text.template for text in texts[package] if text not in chinese] == [], __doc__


def test_a_catalogue_has_nothing_else(texts, package, chinese):
    is_current = catalogue_of(package).read_text("utf-8") == as_po(texts[package], chinese)
    assert is_current, __doc__


def test_no_parameter_is_lost_or_formatted_otherwise(chinese):
    for text, translation in chinese.items():
        assert placeholders(translation) == placeholders(text.template), text


def test_no_number_and_no_name_to_type_is_lost(chinese):
    lost = {
        text.template: missing
        for text, translation in chinese.items()
        for english in [re.sub(r"\{\w[^{}]*\}", "", text.template)]
        for kept in [{*TYPED.findall(translation), *NUMBER.findall(translation)}]
        if (missing := {*TYPED.findall(english), *NUMBER.findall(english)} - kept)
    }
    lost.pop("not_applicable", None)  # a status, and no name
    assert lost == {}


def test_texts_are_found_wherever_they_are_declared(texts):
    assert Text("{count:,} sections") in texts[ENGINE]
    assert Text("Plastic radius") in texts[PLUGINS]
    assert Text("very-shallow", "Depth class") in texts[PLUGINS]
    assert Text("Crack width is within its limit") in texts[RULESETS]
