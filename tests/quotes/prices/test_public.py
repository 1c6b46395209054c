"""What visitors see of list prices, with the switch on and off."""

import importlib
import io
from decimal import Decimal

import pytest
from django.apps import apps
from django.core import mail
from openpyxl import load_workbook

from catalog import snapshot
from catalog.models import Part
from quotes.models import Company, ListPrice, StockItem
from tests.quotes.conftest import CONTACT
from tests.text import pdf_words, words

DUTY = {"form": "single", "torque_nm": 5, "speed_rpm": 200, "angle_deg": 5}
RESULTS = "/select/?form=single&torque_nm=5&speed_rpm=200&angle_deg=5"


def set_price(code, price, **more):
    ListPrice.objects.update_or_create(part=Part.objects.get(code=code), defaults={"unit_price": price, **more})


def switch(public):
    company = Company.current()
    company.public_prices, company.email = public, "sales@example.com"
    company.save()


@pytest.fixture
def priced(db):
    set_price("105V", Decimal("734.57"), breaks=[[10, "631.09"]])
    StockItem.objects.create(part=Part.objects.get(code="105V"), item_number="40011", stock=4321, lead_time="48 days")


def outputs(client, quote):
    link = quote.get_absolute_url()
    client.post(f"{link}copy/", {"replace": "1"})
    book = load_workbook(io.BytesIO(client.get(f"{link}quote.xlsx").content))
    pages = (link, f"{link}?revision=0", f"{link}quote.csv", "/list/", "/parts/105V/", f"{RESULTS}&hub=round&show=all")
    return {
        **{page: client.get(page).text for page in pages},
        "search": client.get("/search/?q=rotar+single+bore+14").text,
        "pdf": pdf_words(client.get(f"{link}quote.pdf")),
        "xlsx": str([list(sheet.values) for sheet in book]),
    }


def test_no_output_has_a_private_price_even_of_a_link_made_while_they_were_public(client, make, priced):
    switch(True)
    quote = make("105V")
    assert [name for name, text in outputs(client, quote).items() if "734.57" not in text] == []
    switch(False)
    body = {"lines": [{"code": "105V", "quantity": 1}], "contact": CONTACT}
    shown = outputs(client, quote) | {
        "part": client.get("/api/v1/parts/105V").text,
        "size": client.post("/api/v1/size", DUTY, "application/json").text,
        "quotes": client.post("/api/v1/quotes", body, "application/json").text,
        "mail": "".join(one.body for one in mail.outbox if CONTACT["email"] in one.to),
    }
    secrets = ("734.57", "631.09", "4,321", "48 days", "cheapest")
    assert [(name, secret) for name, text in shown.items() for secret in secrets if secret in text] == []


def test_a_new_site_is_private_but_staff_price_from_the_list_and_offers_show(client, admin_client, make, priced, price):
    quote = make({"code": "105V", "quantity": 10})
    assert "631.09" not in client.get(quote.get_absolute_url()).text
    assert "631.09" in admin_client.get(f"/admin/quotes/quote/{quote.pk}/price/").text
    price(quote, "600.01")
    assert "600.01" in client.get(quote.get_absolute_url()).text
    assert "631.09" not in client.get(f"{quote.get_absolute_url()}?revision=0").text


def test_a_private_site_pays_no_query(client, priced, django_assert_num_queries):
    for page in ("/parts/105V/", RESULTS):
        client.get(page)
        with django_assert_num_queries(1):
            client.get(page)


def test_a_part_s_page_follows_the_price_list_at_once(client, priced):
    switch(True)
    shown = words(client.get("/parts/105V/"))
    assert "734.57 EUR each, before tax From 10 pieces: 631.09 EUR 4,321 in stock · Lead time: 48 days" in shown
    before = snapshot.current()
    set_price("105V", 1800)
    assert "1,800.00 EUR" in words(client.get("/parts/105V/"))
    assert snapshot.current() is before
    ListPrice.objects.all().delete()
    assert "Price on request 4,321 in stock" in words(client.get("/parts/105V/"))
    Part.objects.filter(code="105V").update(withdrawn=True)
    assert "in stock" not in words(client.get("/parts/105V/"))


def test_the_list_takes_the_break_and_prices_nothing_made_to_order(client, make, priced):
    switch(True)
    quote = make({"code": "105V", "quantity": 5000}, {"code": "105V", "bore_mm": 12})
    client.post(f"{quote.get_absolute_url()}copy/", {"replace": "1"})
    shown = words(client.get("/list/"))
    assert "5000 × 631.09 EUR = 3,155,450.00 EUR" in shown
    assert "Fewer are in stock than you ask for." in shown
    assert "Priced lines at list price, before tax 3,155,450.00 EUR" in shown
    assert "734.57" not in shown


def test_the_cheapest_part_that_passes_is_offered(client):
    def sized():
        return client.post("/api/v1/size", DUTY, "application/json").json()

    plain, other = sized(), "01.040.110"
    set_price(plain["recommended"]["code"], 50)
    set_price(other, 20)
    set_price(next(one["code"] for one in plain["candidates"] if one["verdict"] == "fail"), 1)
    assert sized() == plain
    switch(True)
    assert sized()["recommended"] == plain["recommended"]
    last = sized()["alternatives"][-1]
    assert (last["code"], last["reason"]) == (other, "The cheapest that passes, by list price.")
    assert "The cheapest that passes" in words(client.get(RESULTS))
    set_price(other, 51)
    assert sized()["recommended"]["reason"].endswith("It is also the cheapest that passes, by list price.")
    assert sized()["alternatives"] == plain["alternatives"]


def test_only_a_site_that_has_prices_inherits_public_ones(db, make):
    upgrade = importlib.import_module("quotes.migrations.0006_price_lists").keep_showing_prices
    make("105V")
    upgrade(apps, None)
    assert not Company.objects.exists()
    set_price("105V", 5)
    upgrade(apps, None)
    assert list(Company.objects.values_list("public_prices", "public_prices_inherited")) == [(True, True)]
