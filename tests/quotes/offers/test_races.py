"""Requests that arrive together at a real server, whose workers share the database."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
import requests

from tests.site import own_database, serving

COUNT = 8
CSRF = "x" * 32
LOG_IN = """
from django.contrib.auth.models import User
from django.test import Client
client = Client()
client.force_login(User.objects.create_superuser("admin"))
print(client.cookies["sessionid"].value)
"""
GIVE_SECRETS = "from quotes.models import Offer; Offer.objects.update(secret='own')"
READ = """
import json
from quotes.models import Offer
offers = Offer.objects.order_by("quote_id", "revision")
print(json.dumps([[one.quote_id, one.pk, one.number, one.answers.count()] for one in offers]))
"""
TERMS = {"currency": "EUR", "discount_percent": 0, "tax_percent": 21, "valid_until": "2999-01-01", "issue": 1}


@pytest.mark.deep
def test_numbers_are_given_once_and_an_acceptance_never_loses_to_a_revision_unseen(tmp_path):
    with own_database() as settings, serving(tmp_path, settings=settings) as site, ThreadPoolExecutor(12) as pool:
        cookies = {"sessionid": site.run("shell", "-v0", "-c", LOG_IN).stdout.strip(), "csrftoken": CSRF}

        def post(url, data):
            data |= {"csrfmiddlewaretoken": CSRF}
            return pool.submit(requests.post, url, data, cookies=cookies, allow_redirects=False, timeout=120)

        def issue(quote, opened_on, price):
            return post(
                f"{site.url}/admin/quotes/quote/{quote}/price/", TERMS | {"opened_on": opened_on, "price_1": price}
            )

        def offers():
            return json.loads(site.run("shell", "-v0", "-c", READ).stdout)

        body = {"lines": [{"code": "105V", "quantity": 1}]}
        links = [requests.post(f"{site.url}/api/v1/quotes", json=body, timeout=60).json()["url"] for _ in range(COUNT)]
        clicks = [issue(quote, 0, 5) for quote in range(1, COUNT + 1) for _click in range(2)]
        assert {click.result().status_code for click in clicks} == {302}
        first = offers()
        assert sorted(int(number[-4:]) for _quote, _pk, number, _answers in first) == list(range(1, COUNT + 1))

        site.run("shell", "-c", GIVE_SECRETS)
        racing = []
        for (quote, pk, _number, _answers), link in zip(first, links, strict=True):
            racing += [issue(quote, pk, 6)] if quote % 2 else []
            racing += [post(f"{link}offer/own/", {"answer": "accepted"}) for _click in range(2)]
            racing += [] if quote % 2 else [issue(quote, pk, 6)]
        assert {one.result().status_code for one in racing} <= {200, 302, 409}
        after = offers()
    for quote in range(1, COUNT + 1):
        assert [answers for own, _pk, _number, answers in after if own == quote] in ([1], [0, 0])
