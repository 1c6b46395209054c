"""Rate limits, and the clearing of what has expired. tests/deployment has them under concurrency."""

from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db.models import F
from django.utils import timezone

from config.server.housekeeping import clear_expired
from quotes.models import Attempt, Quote
from tests.quotes.conftest import CONTACT
from tests.quotes.test_list import send
from tests.text import words


def quote(client, address="127.0.0.1"):
    lines = [{"code": "105V", "quantity": 1}]
    return client.post("/api/v1/quotes", {"lines": lines}, "application/json", REMOTE_ADDR=address)


def log_in(client, password, name="admin", address="127.0.0.1"):
    client.cookies.clear()
    return client.post("/admin/login/", {"username": name, "password": password}, REMOTE_ADDR=address)


def pass_minutes(minutes):
    for model in (Attempt, Quote):
        model.objects.update(made=F("made") - timedelta(minutes=minutes))


def test_failed_logins_lock_out_even_the_right_password_for_a_while(client, admin_user, caplog):
    assert [log_in(client, "wrong").status_code for _attempt in range(5)] == [200] * 5
    pass_minutes(5)
    locked = log_in(client, "password", name=" admin ")
    assert (locked.status_code, 500 < int(locked["Retry-After"]) <= 600) == (429, True)
    assert "too many failed logins. Try again in" in words(locked)
    assert "failed logins to one account from one address reached 5" in caplog.text
    assert log_in(client, "password", address="127.0.0.2").status_code == 302
    pass_minutes(10)
    assert log_in(client, "password").status_code == 302


def test_a_login_does_not_count_and_forgives_earlier_slips(client, admin_user, settings):
    settings.LOGIN_ATTEMPTS = 2
    passwords = ["wrong", "password"] * 3 + ["password"] * 8
    assert 429 not in {log_in(client, password).status_code for password in passwords}


def test_guessing_across_names_or_addresses_is_limited_too(client, settings):
    settings.LOGIN_ATTEMPTS = 1
    assert [log_in(client, "x", name=f"name {n}").status_code for n in range(5)] == [200] * 4 + [429]
    assert [log_in(client, "x", address=f"127.0.1.{n}").status_code for n in range(21)] == [200] * 20 + [429]


def test_a_refused_quote_says_how_long_to_wait_and_keeps_what_was_typed(client, settings):
    settings.QUOTES_PER_HOUR = 1
    quote(client)
    pass_minutes(40)
    send(client, pasted="106V 2")
    page = send(client, action="ask", title="Mixer 4", **CONTACT)
    assert all(typed in page.text for typed in ("106V", "Mixer 4", *CONTACT.values()))
    for refused in (page, quote(client)):
        assert (refused.status_code, 1100 < int(refused["Retry-After"]) <= 1200) == (429, True)
    pass_minutes(20)
    assert quote(client).status_code == 201


@pytest.mark.parametrize(("other", "status"), [("2001:db8::2", 429), ("2001:db8:0:1::1", 201)])
def test_an_ipv6_subscriber_counts_as_one(client, settings, other, status):
    settings.QUOTES_PER_HOUR = 1
    assert [quote(client, address).status_code for address in ("2001:db8::1", other)] == [201, status]


def test_pdfs_are_limited_and_the_rest_of_a_quote_is_not(client, settings):
    settings.PDFS_PER_HOUR = 1
    url = quote(client).json()["url"]
    assert client.get("/q/unknown/quote.pdf").status_code == 404
    assert client.get(f"{url}quote.pdf").status_code == 200
    refused = client.get(f"{url}quote.pdf")
    assert (refused.status_code, int(refused["Retry-After"]) > 3000) == (429, True)
    assert "At most 1 PDFs an hour" in words(refused)
    assert refused["Referrer-Policy"] == "no-referrer"
    assert [client.get(url + name).status_code for name in ("", "quote.csv")] == [200, 200]


def test_only_what_has_expired_is_cleared(client):
    for _one in ("old", "new"):
        pass_minutes(61)
        quote(client)
        Attempt.objects.create(key="key")
    for key, days in (("old", -1), ("new", 1)):
        Session.objects.create(session_key=key, expire_date=timezone.now() + timedelta(days))
    clear_expired()
    assert [bool(one.client) for one in Quote.objects.order_by("made")] == [False, True]
    assert (Attempt.objects.count(), Session.objects.get().pk) == (1, "new")


def test_a_mail_address_logs_in_with_capitals_and_counts_as_one_account(client, django_user_model):
    for name in ("ana@example.com", "Eva@example.com"):
        django_user_model.objects.create_user(name, password="password", is_staff=True)
    assert [log_in(client, "password", name).status_code for name in ("Ana@Example.com", "Eva@example.com")] == [
        302
    ] * 2
    for name in ("ana", "Ana", "aNa", "anA", "ANA"):
        log_in(client, "wrong", f"{name}@example.com")
    assert log_in(client, "password", "ana@example.com").status_code == 429
