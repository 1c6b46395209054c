"""The firm's own item numbers in search and in pasted lists, on a site whose prices are private."""

import pytest

from catalog import snapshot
from quotes.lists.pasting import read_list
from quotes.models import StockItem
from quotes.prices import public
from tests.text import words


@pytest.fixture(autouse=True)
def _item_numbers(db, shipped):
    """They are stored with no new revision, which would have each test load the catalogue and its index again."""
    numbers = {"105V": "40011", "107V": "400114", "108V": "JC-12", "109V": "106V", "104V": "1020110", "103V": "1000"}
    numbers |= {"110V": "77001", "111V": "77001"}
    StockItem.objects.bulk_create(
        StockItem(part_id=shipped.parts[code].pk, item_number=numbers[code]) for code in numbers
    )
    shipped.kept.pop(public.item_numbers.__wrapped__, None)
    yield
    shipped.kept.pop(public.item_numbers.__wrapped__, None)


@pytest.mark.parametrize(("typed", "code"), [("40011", "105V"), (" 40.011", "105V"), ("jc 12", "108V")])
def test_search_leads_to_the_part(client, typed, code):
    assert client.get("/search/", {"q": typed})["Location"] == f"/parts/{code}/"


def test_search_shows_every_part_that_may_be_meant(client):
    response = client.get("/search/", {"q": "106V"})
    assert [hit.part.code for hit in response.context["hits"]][:2] == ["106V", "109V"]
    assert "That is our item number for 109V." in words(response)
    assert [hit.part.code for hit in client.get("/search/", {"q": "77001"}).context["hits"]] == ["110V", "111V"]


def test_a_changed_number_is_found_at_once(client, load):
    client.get("/search/", {"q": "40011"})
    load("Item;Order code\n58123;105V")
    assert client.get("/search/", {"q": "58123"})["Location"] == "/parts/105V/"
    assert client.get("/search/", {"q": "40011"}).status_code == 200


@pytest.mark.parametrize(
    "text",
    [
        *(f"40011{between}4" for between in (" ", ";", "\t", ",", ", ", " x", " x ")),
        *("4 x 40011", "4x40011", "4 40011", "4\t40011", "40011 4 uds", "4 uds 40011", "- 40011: 4 unidades"),
        *("Artículo;Cantidad\n40011;4", "Item\tQty\n40011\t4", "Pos;Art.;Descripción;Cant.\n10;40011;Junta;4"),
        "40011\tJunta cardan\t4",
    ],
)
def test_a_pasted_number(text):
    reading = read_list(snapshot.current(), text)
    assert [(line.code, line.quantity) for line in reading.lines] == [("105V", 4)]
    assert reading.is_certain


def test_numbers_among_codes_and_quantities():
    reading = read_list(snapshot.current(), "105V 1000\n40011 4\njc-12 3\n400114 5")
    assert [(line.code, line.quantity) for line in reading.lines] == [
        ("105V", 1000),
        ("105V", 4),
        ("108V", 3),
        ("107V", 5),
    ]


def test_a_number_never_silently_displaces_an_order_code():
    reading = read_list(snapshot.current(), "Code;Qty\n106V;2\n77001;3\n1020110;4")
    assert [line.code for line in reading.lines] == ["106V"]
    assert reading.remarks == ["Line 2: 106V was read as an order code. It is also our item number for 109V."]
    shared, damaged = ({part.code for part in one.suggested} for one in reading.unknown)
    assert shared >= {"110V", "111V"}
    assert damaged >= {"104V", "01.020.110"}
