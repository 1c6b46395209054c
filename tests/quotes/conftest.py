import re
from urllib.parse import urlsplit

import pytest
from django.core import mail
from django.utils import timezone

from quotes.models import Quote
from tests.text import words

ROTAR = {"power_kw": 2.20649625, "speed_rpm": 2000, "angle_deg": 20}
CONTACT = {"name": "Test Buyer", "email": "buyer@example.com", "phone": "555 0100"}


@pytest.fixture(autouse=True)
def _mail_to_the_outbox(settings):
    settings.MAIL_DIR = None


@pytest.fixture
def make(client):
    """Make a quote through the API. A line is a code or a dictionary."""

    def call(*lines, **more):
        lines = [{"quantity": 1, **({"code": line} if isinstance(line, str) else line)} for line in lines]
        response = client.post("/api/v1/quotes", {"lines": lines, **more}, "application/json")
        assert response.status_code == 201, response.json()
        return Quote.objects.get(token=urlsplit(response.json()["url"]).path.split("/")[2])

    return call


@pytest.fixture
def price(admin_client):
    """Send the admin's pricing form."""

    def call(quote, *prices, issue=True, **terms):
        url = f"/admin/quotes/quote/{quote.pk}/price/"
        form = admin_client.get(url).context["form"]
        data = {field.name: field.value() for field in form if field.value() is not None}
        data |= {f"price_{line}": typed for line, typed in enumerate(prices, start=1)} | terms
        return admin_client.post(url, data | ({"issue": "1"} if issue else {}))

    return call


@pytest.fixture
def editor(admin_client):
    return lambda quote: Editor(admin_client, quote)


class Editor:
    """The offer's editor in a browser with no JavaScript: each press sends what the last page held."""

    def __init__(self, client, quote):
        self.client, self.url = client, f"/admin/quotes/quote/{quote.pk}/price/"
        self.page = client.get(self.url)

    @property
    def values(self):
        return {field.name: "" if field.value() is None else field.value() for field in self.page.context["form"]}

    def press(self, do=None, **typed):
        self.page = self.client.post(self.url, self.values | typed | ({"do": do} if do else {}), follow=True)
        return words(self.page)

    def issue(self, **typed):
        return self.press(issue="1", **typed)


def own_link():
    """The customer's link in the last mail."""
    return re.search(r"/q/\S+/offer/\S+", mail.outbox[-1].body)[0]


def hidden_fields(response):
    fields = {}
    for name, value in re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', response.text):
        fields.setdefault(name, []).append(value)
    return fields


def today():
    return timezone.localdate()
