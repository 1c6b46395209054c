"""Prices, and a line's details, as people type them."""

from decimal import Decimal

from quotes.models import ListPrice, OfferPrice
from tests.quotes.test_list import add, listed, send
from tests.text import words


def test_an_offer_takes_its_own_currency_and_no_other(make, price):
    quote = make("105V", "106V")
    assert "This price is in $, but prices here are in EUR." in words(price(quote, "$34.50", "1"))
    assert not OfferPrice.objects.exists()
    price(quote, "1.234,50 €", "EUR 34.50", discount_percent="10 %")
    assert {one.unit_price for one in OfferPrice.objects.all()} == {Decimal("1234.50"), Decimal("34.50")}


def test_a_list_price_takes_the_currency_of_the_company_and_no_other(admin_client):
    url = "/admin/quotes/listprice/add/"
    assert "This price is in £" in words(admin_client.post(url, {"part": "105V", "unit_price": "£3"}))
    admin_client.post(url, {"part": "105V", "unit_price": "34,50 €"})
    assert ListPrice.objects.get().unit_price == Decimal("34.50")


def test_a_line_takes_units(client, db):
    add(client, {"code": "105V"})
    send(client, first_quantity="4 uds", first_bore_mm='1/2"', first_length_mm="7 cm")
    assert [(line.quantity, line.bore_mm, line.length_mm) for line in listed(client)] == [(4, 12.7, 70)]
