"""The shipped catalogue's Spanish: nothing missing, nothing left over, and no figure changed on the way."""

import re
from pathlib import Path

import pytest
from babel.messages.pofile import read_po
from django.apps import apps
from django.conf import settings

from catalog.editing import untranslated

# A number with its sign, whatever separates its digits. Order matters, so that two figures cannot swap.
NUMBER = re.compile(r"(?:(?<![A-Za-z])[-−+±])?\d+")
# Names that hold a capital after their start, or a digit: DIN, SCBX, H7, t2, 105AR.
CODE = re.compile(r"\b(?:[A-Za-z]+[A-Z\d]|\d+[A-Za-z])[A-Za-z\d]*")
DOTTED = re.compile(r"\d+(?:\.\d+)+")
# What keeps its point: order codes, steel numbers, bolt classes, names, and sizes of keys and clips.
NAMED = re.compile(
    r"\b0\d(?:\.\d+)+|\b1\.4\d{3}|(?:class|clase) \d+\.\d|GN 808\.1|B17\.1|[\d.]+x[\d.]*\d|DIN 6799-[\d.]*\d"
)
PHRASE = re.compile(r"[A-Za-z]{2,},? [a-z]{2,}")
# The staff's history and the files as they were seeded are never shown to a reader.
UNREAD = {"Shipped", "Change", "Upload", "SheetMapping", "Translation"}


@pytest.fixture(scope="module")
def spanish():
    with (Path(settings.LOCALE_PATHS[0]) / "es/LC_MESSAGES/catalogue.po").open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file, abort_invalid=True) if entry.id}


def differing(spanish, pattern, arrange=list):
    return {
        english: text
        for english, text in spanish.items()
        if arrange(pattern.findall(english)) != arrange(pattern.findall(text))
    }


def test_every_shipped_text_has_its_spanish(shipped):
    assert untranslated.lacking(shipped) == {}


def test_no_entry_is_obsolete(shipped, spanish):
    assert spanish.keys() - untranslated.texts(shipped).keys() == set()


def test_the_site_gives_what_the_po_file_says(shipped, spanish):
    assert {english: shipped.wording.spanish(english) for english in spanish} == spanish, "run scripts/messages"


def test_no_field_of_prose_is_left_out_of_the_translated_ones(shipped):
    stored = {
        value
        for model in apps.get_app_config("catalog").get_models()
        if model.__name__ not in UNREAD
        for record in model.objects.values_list()
        for value in record
        if isinstance(value, str)
    }
    phrases = set(filter(PHRASE.search, stored))
    assert len(phrases) > 500
    assert phrases - untranslated.texts(shipped).keys() == set()


def test_no_phrase_is_left_in_english(spanish):
    assert [english for english, text in spanish.items() if text == english and PHRASE.search(english)] == []


def test_every_figure_is_kept_in_its_order(spanish):
    assert differing(spanish, NUMBER) == {}


def test_every_code_and_symbol_is_kept(spanish):
    assert differing(spanish, CODE, sorted) == {}


def test_quantities_have_a_decimal_comma_and_names_keep_their_point(spanish):
    for english, text in spanish.items():
        assert DOTTED.findall(text) == DOTTED.findall(" ".join(NAMED.findall(english))), text
        for quantity in DOTTED.findall(NAMED.sub("", english)):
            assert quantity.replace(".", ",") in text


def test_what_a_reader_chooses_between_stays_distinct(shipped, spanish):
    tables = [table for series in shipped.series.values() for table in series.tables]
    groups = [
        {series.record.name for series in shipped.series.values()},
        {table.record.title for table in tables},
        {note.topic for table in tables for note in table.notes},
        *({column.letter for column in table.columns} for table in tables),
        *({column.meaning for column in table.columns} for table in tables),
    ]
    for group in groups:
        assert len({spanish.get(text, text) for text in group}) == len(group), group
