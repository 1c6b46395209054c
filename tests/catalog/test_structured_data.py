import json
import re

import pytest

from catalog.models import Part, Series
from quotes.models import Company, ListPrice, StockItem


def product(client, code):
    page = client.get(f"/parts/{code}/").text
    (text,) = re.findall(r'<script type="application/ld\+json">(.*?)</script>', page)
    assert "<" not in text
    return json.loads(text)


def test_a_part_is_a_product_with_its_own_figures(client):
    data = product(client, "105V")
    assert (data["@type"], data["sku"], data["url"]) == ("Product", "105V", "http://testserver/parts/105V/")
    assert data["brand"]["name"] == "ROTAR"
    sizes = {one["name"]: one["value"] for one in data["additionalProperty"]}
    assert (sizes["Bore"], sizes["Outer diameter"]) == (14, 25)


def test_what_is_unknown_is_left_out(client):
    assert not product(client, "104V").keys() & {"additionalProperty", "offers"}


def test_what_staff_type_stays_text(client):
    typed = '</script><b>"&\\'
    Series.objects.filter(slug="rotar-v").update(maker=typed)
    assert product(client, "105V")["brand"]["name"] == typed


@pytest.mark.parametrize(("public", "withdrawn"), [(True, False), (False, False), (True, True)])
def test_only_a_public_price_of_a_part_on_offer_is_an_offer(client, public, withdrawn):
    Company.objects.create(pk=1, public_prices=public)
    Part.objects.filter(code="105V").update(withdrawn=withdrawn)
    ListPrice.objects.create(part=Part.objects.get(code="105V"), unit_price="120.50")
    StockItem.objects.create(part=Part.objects.get(code="106V"), stock=3)
    assert "offers" not in product(client, "106V")
    offer = product(client, "105V").get("offers")
    if public and not withdrawn:
        assert (offer["price"], offer["priceCurrency"], "availability" in offer) == ("120.5", "EUR", False)
    else:
        assert offer is None
