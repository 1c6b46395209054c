"""Importing, editing and undoing prices in the admin."""

from decimal import Decimal

import pytest
from django.contrib.auth.models import Group, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError
from django.urls import reverse

from quotes.models import Company, ListPrice, PriceChange
from tests.catalog.editing.pages import Page
from tests.quotes.prices.conftest import TARIFF, prices, stored
from tests.text import words

LIST = "/admin/quotes/listprice/"
IMPORT = f"{LIST}import/"


def upload(client, content):
    file = SimpleUploadedFile("tarifa.csv", content.encode() if isinstance(content, str) else content)
    return Page(client, IMPORT, client.post(IMPORT, {"files": file}))


def press(page, button, **typed):
    fields = {one["name"]: one["value"] for one in page.fields if one.get("type") != "checkbox" or "checked" in one}
    return Page(page.client, page.address, page.client.post(page.address, fields | typed | {button: "1"}))


def undo_page(client, change):
    return Page(client, reverse("admin:quotes_pricechange_undo", args=[change.pk]))


def test_preview_save_and_undo(admin_client):
    page = upload(admin_client, TARIFF)
    assert "5 New prices 1 Price on request 1 Unknown codes" in words(page.response)
    assert stored() == {}
    assert "ROD-6204" in press(page, "_report").text
    assert press(page, "_save").response.status_code == 302
    assert len(prices()) == 5
    assert "already saved" in press(page, "_save").text
    assert "111/1A 1,142.64" in words(admin_client.get(LIST, {"q": "7003"}))
    assert "111/1A,1142.64" in admin_client.get(f"{LIST}export.csv").text
    change = PriceChange.objects.get()
    assert "tarifa.csv" in admin_client.get(reverse("admin:quotes_pricechange_change", args=[change.pk])).text
    undo = undo_page(admin_client, change)
    press(undo, "_save")
    press(undo, "_save")
    assert (stored(), PriceChange.objects.count()) == ({}, 2)


def test_a_stale_preview_is_shown_afresh_and_not_saved(admin_client, load):
    page = upload(admin_client, "Ref;PVP\n105V;34,5")
    load("Ref;PVP\n105V;3")
    page = press(page, "_save")
    assert "Nothing was saved" in page.text
    assert "large jump" in page.text
    assert prices() == {"105V": "3"}
    press(page, "_save")
    assert prices() == {"105V": "34.5"}


def test_chosen_columns_are_remembered_for_the_command(admin_client, load):
    text = "Ref;Neto 2027;Mayor;Coste\n105V;3.450;3.100;1"
    with pytest.raises(CommandError):
        load(text)
    page = upload(admin_client, text)
    assert 'name="_save"' not in page.text
    chosen = {"column-0-1": "price", "column-0-2": "break", "from-0-2": "25", "per-0": "100", "mark-0": ","}
    page = press(page, "_save", **chosen)
    assert stored() == {}
    press(page, "_save")
    assert prices() == {"105V": "34.5 25:31"}
    load("Coste;Ref;Neto 2028;Mayor\n1;105V;3.600;3.200")
    assert prices() == {"105V": "36 25:32"}


def test_an_undo_keeps_what_has_changed_since(admin_client, load):
    load("Ref;PVP;Stock\n105V;1;1\n106V;2;2")
    load("Ref;PVP;Stock\n105V;10;10\n106V;20;20")
    change = PriceChange.objects.first()
    early = undo_page(admin_client, change)
    load("Ref;Stock\n105V;7")
    page = press(early, "_save")
    assert "Nothing was saved" in page.text
    assert "for these parts: 105V" in words(page.response)
    press(page, "_save")
    assert [(one.unit_price, one.stock) for _code, one in sorted(stored().items())] == [(1, 7), (2, 2)]


def test_edits_by_hand_are_in_the_history(admin_client):
    form = {"part": "105V", "unit_price": "34,50", "breaks": "50: 28\n10+: 31,05"}
    for wrong in ("10 31", "10: -1", "10: 1\n10: 2", "10: 0,00001"):
        assert admin_client.post(f"{LIST}add/", form | {"breaks": wrong}).status_code == 200
    admin_client.post(f"{LIST}add/", form)
    assert stored()["105V"].price_at(49) == Decimal("31.05")
    address = f"{LIST}{ListPrice.objects.get().pk}"
    assert "10: 31.05\n50: 28" in admin_client.get(f"{address}/change/").text
    admin_client.post(f"{address}/change/", form | {"unit_price": "35"})
    admin_client.post(f"{address}/delete/", {"post": "yes"})
    assert PriceChange.objects.count() == 3
    press(undo_page(admin_client, PriceChange.objects.first()), "_save")
    assert prices() == {"105V": "35 10:31.05 50:28"}


@pytest.mark.parametrize("choice", ["public", "private"])
def test_inherited_public_prices_are_told_until_staff_choose(admin_client, choice):
    Company.objects.create(pk=1, public_prices=True, public_prices_inherited=True)
    assert "Your list prices are public" in admin_client.get("/admin/").text
    admin_client.post(f"{LIST}public/", {choice: "1"})
    assert "Your list prices are public" not in admin_client.get("/admin/").text
    assert Company.current().public_prices == (choice == "public")


def test_only_sales_reach_prices(client, load):
    load(TARIFF)
    user = User.objects.create_user("editor", is_staff=True)
    user.groups.add(Group.objects.get(name="Catalogue editor"))
    client.force_login(user)
    change = f"/admin/quotes/pricechange/{PriceChange.objects.get().pk}"
    pages = (IMPORT, f"{LIST}export.xlsx", f"{change}/change/", f"{change}/undo/", "/admin/quotes/stockitem/")
    assert {client.get(page).status_code for page in pages} == {403}
    assert client.post(f"{LIST}public/", {"public": "1"}).status_code == 403
    user.groups.add(Group.objects.get(name="Sales"))
    assert {client.get(page).status_code for page in pages} == {200}


def test_the_history_counts_changes_and_cannot_be_deleted(admin_client, load):
    load(TARIFF), load("Code,Price\n105V,40")
    url = "/admin/quotes/pricechange/"
    admin_client.post(url, {"action": "delete_selected", "_selected_action": PriceChange.objects.first().pk, "post": 1})
    assert "2 cambios de precios" in words(admin_client.get(url, headers={"Accept-Language": "es"}))
