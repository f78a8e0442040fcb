"""Every input field says what it means, and the manual and the API say it once."""

import re
import subprocess
import sys
from collections import Counter

import pytest

from loadbook.schemas.glossary import label_of
from loadbook.schemas.meanings import entry_of, meaning_of, meanings
from loadbook.schemas.shape import members_of
from loadbook_gateway.openapi import openapi_document
from tests.support import reference
from tests.support.markdown import anchor
from tests.support.pages import PAGES

FIELDS = [(model, key) for model in reference.input_models() for key in members_of(model)]
FILLERS = {"a", "an", "the", "of", "its", "that", "this", "is", "in", "for", "s"}


def words(text):
    return set(re.findall(r"[^\W_]+", text.lower())) - FILLERS


def only_repeats(meaning, label, key):
    return words(meaning) <= words(f"{label} {key}")


def test_every_input_field_has_a_meaning():
    assert [f"{model.__name__}.{key}" for model, key in FIELDS if not meaning_of(model, key)] == []


def test_no_meaning_only_repeats_the_label_or_the_name():
    assert only_repeats("The eaves' height.", "Height of the eaves", "eaves_height")
    repeating = (field for field in FIELDS if only_repeats(meaning_of(*field), label_of(*field)[0], field[1]))
    assert [f"{model.__name__}.{key}" for model, key in repeating] == []


def test_every_entry_belongs_to_a_field():
    assert set(meanings()) - {entry_of(*field) for field in FIELDS} == set()


def test_a_meaning_is_one_short_sentence():
    assert [name for name, text in meanings().items() if len(text) > 130 or ". " in text or text[-1] != "."] == []


def test_a_report_does_not_read_the_meanings():
    script = (
        "import loadbook; from loadbook.examples import example; from loadbook.schemas.meanings import meanings; "
        "loadbook.report(example('carport')); assert not meanings.cache_info().currsize"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_api_gives_the_meaning_of_an_input_and_not_of_a_result_s_namesake():
    schemas = openapi_document()["components"]["schemas"]
    given, found = schemas["WallsInput"]["properties"]["b"], schemas["WindDirection"]["properties"]["b"]
    assert given["description"] == f"Width across the wind, in m. {meanings()['b']}"
    assert given["x-label"] == found["x-label"] == found["description"] == "Width across the wind, in m"


def test_the_manual_describes_each_field_once(monkeypatch):
    """A class that comes to be used twice needs a title in `reference.SECTIONS`."""
    described = Counter()

    def count(model, key):
        member = members_of(model)[key]
        bases = (base for base in reversed(model.__mro__) if hasattr(base, "__dataclass_fields__"))
        described[next(base for base in bases if members_of(base).get(key) == member), key] += 1

    monkeypatch.setattr(reference, "meaning_of", count)
    reference.building()
    reference.calculations()
    assert [field for field, times in described.items() if times > 1] == []
    assert {entry_of(*field) for field in described} == set(meanings())


def test_the_manual_gives_a_long_list_of_choices_once():
    """A list that comes to be used twice needs a title in `reference.LISTS`."""
    rows = (reference.building() + reference.calculations()).splitlines()
    values = (row.split(" | ")[2] for row in rows if row.count(" | ") == 3)
    assert [cell for cell, times in Counter(values).items() if times > 1 and cell.count("`, `") >= 8] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_link_to_a_heading_finds_just_one(page):
    for file, wanted in set(re.findall(r"\]\(((?:[\w/.-]+\.md)?)#([^)]+)\)", page.read_text(encoding="utf-8"))):
        text = (page.parent / (file or page.name)).read_text(encoding="utf-8")
        assert list(map(anchor, re.findall(r"^#+ (.+)", text, re.MULTILINE))).count(wanted) == 1, f"{file}#{wanted}"
