"""One link, read in either language."""

import json
from pathlib import Path

import pytest
from django.core import mail
from django.test import Client
from django.utils.translation import gettext, override

from catalog.models import Table, Translation
from quotes.links.erasure import erase
from quotes.models import Company, Quote
from tests.quotes.conftest import CONTACT, ROTAR, today
from tests.text import pdf_words, words

ES = {"Accept-Language": "es"}


def shown(quote, language):
    """The page and the PDF."""
    reader, url = Client(headers={"Accept-Language": language}), quote.get_absolute_url()
    return words(reader.get(url)), pdf_words(reader.get(f"{url}quote.pdf"))


def english_only():
    with override("es"):
        return gettext("This quote was frozen in English only, with a decimal point.")


def sample(number):
    return Quote.objects.create(snapshot=json.loads(Path(__file__).with_name(f"format-{number}.json").read_text()))


def test_what_is_frozen_does_not_depend_on_the_language_of_whoever_made_it(client, make):
    lines = ({"code": "105V", "duty": ROTAR}, {"code": "DIN 471-25", "length_mm": 12.5})
    english = make(*lines)
    client.get("/?lang=es")
    assert make(*lines).snapshot == english.snapshot
    for text in shown(english, "en"):
        assert ("2.2065 kW" in text, "Single joint" in text, "Junta" in text) == (True, True, False)
    for text in shown(english, "es"):
        assert ("2,2065 kW" in text, "Junta simple" in text, "joint" in text) == (True, True, False)


def test_a_new_translation_is_no_change_to_a_quote_but_a_new_material_is(client, make):
    Table.objects.filter(series__slug="rotar-v").update(material="Brass")
    quote = make({"code": "105V", "duty": ROTAR})
    Translation.objects.create(english="Brass", spanish="Latón")
    assert client.get(quote.get_absolute_url(), headers=ES).context["document"].items[0].drift is None
    Table.objects.filter(series__slug="rotar-v").update(material="Oak")
    assert "antes, Latón; ahora, Oak" in words(client.get(quote.get_absolute_url(), headers=ES))


def test_money_and_dates_follow_the_reader(make, price):
    quote = make({"code": "105V", "quantity": 10})
    price(quote, "1234,5", discount_percent="12.5", tax_percent="0")
    for text in shown(quote, "es"):
        assert all(part in text for part in ("1234,50 12 345,00", "12,5", "-1543,13 EUR", f"{today():%d/%m/%Y}"))
    for text in shown(quote, "en"):
        assert all(part in text for part in ("1,234.50 12,345.00", "12.5%", "-1,543.13 EUR", str(today())))


@pytest.mark.parametrize(("customer", "staff"), [("es", "en"), ("en", "es")])
def test_each_mail_is_in_its_readers_language(client, admin_client, make, price, customer, staff):
    Company.objects.create(pk=1, name="Seller", email="sales@example.com", language=staff)
    client.get(f"/?lang={customer}")
    admin_client.get(f"/?lang={staff}")
    price(make("105V", contact=CONTACT), "19.99")
    request, offer = mail.outbox
    assert request.subject.startswith({"en": "Request", "es": "Solicitud"}[staff])
    assert offer.subject.startswith({"en": "Offer", "es": "Oferta"}[customer])
    assert {"en": "19.99 EUR", "es": "19,99 EUR"}[customer] in offer.body


def test_erasing_leaves_the_note_in_no_language(make):
    quote = make({"code": "105V", "note": "private words"})
    erase(quote, notes_too=True)
    assert "private words" not in json.dumps(Quote.objects.get().snapshot)


def test_format_1_opens_in_spanish_and_says_that_its_text_is_english(db):
    for text in shown(sample(1), "es"):
        assert "07.058.310 L = 510 + 60 mm, balanced at 1000 rpm" in text
        assert english_only() in text


@pytest.mark.parametrize(("language", "said"), [("en", "2.2065 kW (10.54 Nm)"), ("es", "2,2065 kW (10,54 Nm)")])
@pytest.mark.parametrize("number", [2, 3])
def test_later_formats_open_whole(db, number, language, said):
    """Each file was made by the release that introduced its format. Never regenerate one."""
    for text in shown(sample(number), language):
        assert said in text
        assert "DIN 471-25" in text
        assert english_only() not in text
