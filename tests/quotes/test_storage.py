"""What a quote stores, and how it goes."""

import json
from dataclasses import asdict
from datetime import timedelta
from pathlib import Path
from random import Random

import pytest
from django.contrib.admin.models import LogEntry
from django.contrib.auth.models import Permission, User
from django.db import connection
from django.utils import timezone
from django.utils.translation import override
from hypothesis import given
from hypothesis import strategies as st

from catalog.models import Part, RatingPoint, Table, Translation
from config.server.housekeeping import clear_expired
from quotes.links import deletion, drift, frozen, packing
from quotes.links.erasure import erase
from quotes.lists.judging import assess
from quotes.models import Company, Mail, Offer, OfferPrice, Quote
from selector.joints import joints_of
from tests.catalog.editing.pages import Page
from tests.quotes.conftest import CONTACT, ROTAR, today
from tests.text import words

LIST = "/admin/quotes/quote/"


def sample(number):
    return json.loads(Path(__file__).with_name(f"format-{number}.json").read_text())


def varied(catalog, count, phases=0):
    random = Random(count)

    def load():
        ranges = {"torque_nm": (1, 60), "speed_rpm": (100, 1500), "angle_deg": (3, 25)}
        return {name: round(random.uniform(*limits), 2) for name, limits in ranges.items()}

    def duty():
        return {"phases": [{"share": 1 / phases, **load()} for _ in range(phases)]} if phases else load()

    joints = random.sample([joint for joint in joints_of(catalog).all if joint.rating], count)
    return [{"code": joint.variants[0].code, "duty": {"form": joint.form, **duty()}} for joint in joints]


def thawed(quote, language):
    with override(language):
        return frozen.thaw(Quote.objects.get(pk=quote.pk).snapshot)


@given(st.lists(st.recursive(st.text() | st.text("0.,%s \\\n\0") | st.floats(allow_nan=False), st.lists, max_leaves=5)))
def test_packing_loses_nothing(records):
    assert list(packing.unpack(packing.pack(records, quickly=True), 1, 2)) == records[1::2]


@pytest.mark.parametrize(("count", "phases"), [(10, 0), (32, 20)])
def test_a_quote_stores_under_a_tenth_of_its_text(make, shipped, count, phases):
    quote = make(*varied(shipped, count, phases))
    with connection.cursor() as cursor:
        cursor.execute("SELECT length(snapshot) + length(sized_lines) FROM quotes_quote")
        assert cursor.fetchone()[0] < sum(len(json.dumps(thawed(quote, language))) for language in ("en", "es")) / 10


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_whole_working_is_frozen_whatever_changes_later(make, shipped, language):
    quote = make(*varied(shipped, 3, phases=2))
    first = thawed(quote, language)
    with override(language):
        for line in first["lines"]:
            sizing = assess(shipped, drift.line_of(line, None)).sizing
            assert line["sizing"]["working"] == asdict(sizing.working())
            assert line["sizing"]["chart"] == sizing.chart()
    RatingPoint.objects.update(torque_nm=1)
    Table.objects.update(source="Another")
    Part.objects.update(withdrawn=True)
    Translation.objects.all().delete()
    assert thawed(quote, language) == first


def test_formats_2_and_3_thaw_to_one_shape():
    two, three = (frozen.thaw(sample(number)) for number in (2, 3))
    assert two.keys() == three.keys()
    assert two["parts"]["105V"].keys() == three["parts"]["105V"].keys()
    assert two["lines"][0].keys() == three["lines"][0].keys()
    assert two["lines"][0]["sizing"]["working"] == three["lines"][0]["sizing"]["working"]


@pytest.mark.parametrize("number", [1, 2, 3])
def test_notes_are_erased_from_every_format(client, number):
    snapshot = sample(number)
    snapshot["lines"][0]["note"] = "private words"
    quote = Quote.objects.create(snapshot=snapshot)
    assert "private words" in client.get(quote.get_absolute_url()).text
    erase(Quote.objects.defer("snapshot").get(), notes_too=True)
    assert "private words" not in client.get(quote.get_absolute_url()).text
    snapshot["lines"] = [line | {"note": ""} for line in snapshot["lines"]]
    assert Quote.objects.get().snapshot == snapshot
    assert Quote.objects.get().sized_lines[0][1] == snapshot["lines"][0]["code"]


def test_staff_delete_a_quote_with_all_that_hangs_on_it(client, admin_client, make, price, settings, tmp_path):
    settings.DATA_DIR, settings.MAIL_DIR = tmp_path, tmp_path / "mail"
    kept, quote = make("105V", contact=CONTACT), make("105V", contact=CONTACT)
    price(quote, "10")
    assert len(list(settings.MAIL_DIR.iterdir())) == 3
    page = Page(admin_client, f"{LIST}{quote.pk}/delete/")
    assert "1 has a request for prices or an offer." in page.text
    assert Quote.objects.count() == 2
    page.send()
    assert list(Quote.objects.all()) == [kept] == [mail.quote for mail in Mail.objects.all()]
    assert (Offer.objects.count(), OfferPrice.objects.count()) == (0, 0)
    assert [file.name[:7] for file in settings.MAIL_DIR.iterdir()] == [str(kept)]
    assert LogEntry.objects.first().object_repr == str(quote)
    for suffix in ("", "quote.pdf", "copy/"):
        gone = client.get(quote.get_absolute_url() + suffix)
        assert (gone.status_code, "This quote has been deleted" in gone.text) == (410, True)
    assert make("105V").pk > quote.pk


@pytest.mark.parametrize(("across", "left"), [("0", 2), ("1", 1)])
def test_staff_delete_many_but_only_those_that_they_confirmed(admin_client, make, monkeypatch, across, left):
    monkeypatch.setattr(deletion, "BATCH", 2)
    quotes = [make("105V") for _ in range(4)]
    chosen = {"action": "delete_selected", "index": 0, "select_across": across}
    page = Page(
        admin_client, LIST, admin_client.post(LIST, chosen | {"_selected_action": [one.pk for one in quotes[:3]]})
    )
    later = make("105V")
    assert page.send().response.status_code == 302
    assert list(Quote.objects.all()) == [later, quotes[3]][:left]


def test_deleting_and_setting_the_time_take_the_permission_to_delete(client, make):
    quote, user = make("105V"), User.objects.create_user("clerk", is_staff=True)
    user.user_permissions.set(
        Permission.objects.filter(content_type__app_label="quotes").exclude(codename="delete_quote")
    )
    Company.objects.create(pk=1, name="Seller")
    client.force_login(user)
    assert client.post(f"{LIST}{quote.pk}/delete/", {"confirmed": quote.pk}).status_code == 403
    client.post(LIST, {"action": "delete_selected", "_selected_action": quote.pk, "confirmed": quote.pk})
    assert Quote.objects.exists()
    assert Page(client, "/admin/quotes/company/1/change/").send(keep_links_days="1").is_saved
    assert Company.current().keep_links_days is None


def test_only_links_with_no_request_and_no_offer_expire(client, admin_client, make, price):
    old, last_day, asked, offered, drafted = (make("105V", **more) for more in ({}, {}, {"contact": CONTACT}, {}, {}))
    price(offered, "1")
    price(drafted, "1", issue=False)
    Quote.objects.update(made=timezone.now() - timedelta(days=31))
    Quote.objects.filter(pk=last_day.pk).update(made=timezone.now() - timedelta(days=30))
    clear_expired()
    assert "is kept until" not in client.get(old.get_absolute_url()).text
    assert Quote.objects.count() == 5

    Company.objects.create(pk=1, name="Seller")
    assert not Page(admin_client, "/admin/quotes/company/1/change/").type("keep_links_days", "0").send().is_saved
    assert Page(admin_client, "/admin/quotes/company/1/change/").type("keep_links_days", "30").send().is_saved
    clear_expired()
    assert set(Quote.objects.all()) == {last_day, asked, offered, drafted}
    assert client.get(old.get_absolute_url()).status_code == 410
    assert f"This link is kept until {today()}" in words(client.get(last_day.get_absolute_url()))
    assert not any("is kept until" in client.get(one.get_absolute_url()).text for one in (asked, offered, drafted))


def test_a_round_of_housekeeping_is_bounded(make, monkeypatch):
    monkeypatch.setattr(deletion, "BATCH", 2)
    monkeypatch.setattr(deletion, "MOST_BATCHES", 2)
    Company.objects.create(pk=1, name="Seller", keep_links_days=1)
    for _ in range(5):
        make({"code": "105V", "duty": ROTAR})
    Quote.objects.update(made=timezone.now() - timedelta(days=3))
    assert [deletion.delete_expired() for _ in range(3)] == [4, 1, 0]
