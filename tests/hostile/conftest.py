import io
import re
import uuid
from ipaddress import ip_network

import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.test import Client
from PIL import Image

from catalog.editing.review import Intent, reviewing
from catalog.models import Column, Part, Rating, Row, Series, Shipped, Table, Translation, Way
from catalog.models.revision import revising
from config.staff import first_account
from quotes.models import Company, ListPrice, Mail, Offer, OfferPrice, Quote, StockItem
from quotes.prices import history
from tests.hostile.forms import Page, get
from tests.hostile.sending import Sender

DUTY = {"power_kw": 2.2, "speed_rpm": 2000, "angle_deg": 20}


@pytest.fixture(autouse=True)
def _behind_a_proxy(settings):
    """So that forwarded headers are read too."""
    settings.TRUSTED_PROXIES, settings.MAIL_DIR = [ip_network("127.0.0.1")], None


@pytest.fixture
def files():
    """A good name and content for each file field, and under "" for any other."""
    Image.new("RGB", (2, 2)).save(logo := io.BytesIO(), "PNG")
    table = b"topic [rotar-v/notes],text\nNew,A note.\n"
    parts = (b"list.csv", b"105V;14;4\n105W;16;2\n")  # its columns are in doubt, and one code is unknown
    return {"new_logo": (b"logo.png", logo.getvalue()), "parts_file": parts, "": (b"notes.csv", table)}


@pytest.fixture
def quote(client, files):
    body = {"lines": [{"code": "105V", "quantity": 2, "duty": DUTY}]}
    assert client.post("/api/v1/quotes", body, "application/json").status_code == 201
    quote = Quote.objects.get()
    offer = Offer.objects.create(quote=quote, revision=1, issued=quote.made, valid_until="2999-01-01", secret="own")
    OfferPrice.objects.create(offer=offer, line=1, unit_price=5)
    Company.objects.create(pk=1, name="Test", email="sales@example.com", logo=files["new_logo"][1])
    part = Part.objects.get(code="105V")
    with history.recorded([part.pk], "admin"):
        ListPrice.objects.create(part=part, unit_price=5)
        StockItem.objects.create(part=part, item_number="7001", stock=3)
    return quote


def _sender(client):
    return Sender({name: cookie.value for name, cookie in client.cookies.items() if name != "csrftoken"})


@pytest.fixture
def visitor(quote):
    """With a newer quote of their own, on which they can ask for prices, and a line in their list."""
    client = Client()
    for address, button in (("/list/add/?code=105V", {}), ("/list/", {"action": "link"}), ("/list/add/?code=105V", {})):
        forms = Page(get(address), client.get(address)).forms
        fields = next(form.fields for form in forms if form.method == "POST")
        typed = {name: value for name, value in fields if value is not None and name != "csrfmiddlewaretoken"}
        assert client.post(address, typed | button).status_code == 302
    return _sender(client)


@pytest.fixture
def staff(quote):
    """A superuser, on a catalogue of part of one series, since each save reads the whole of it twice."""
    with revising():
        _keep_only(Series.objects.get(slug="rotar-v"))
    with reviewing(Intent(Way.FORM, reason="Test")) as review:
        Part.objects.filter(code="106V").update(withdrawn=True)
    assert review.saved
    Translation.objects.create(english="Test", spanish="Prueba")
    # As if an earlier release had shipped another figure, so that the upgrade page has a choice to offer.
    shipped = Shipped.objects.filter(name="rotar-v/ratings.csv")
    shipped.update(text=shipped.get().text.replace("34,29,24,22", "34,29,24,21"))
    Mail.objects.create(quote=quote, error="Refused")
    Quote.objects.update(requested=quote.made, name="Test", email="buyer@example.com")
    client = Client()
    client.force_login(User.objects.create_superuser("admin", password=uuid.uuid4().hex))
    return _sender(client)


def _keep_only(series):
    """Past the ORM's guards, since parts are never deleted."""
    Series.objects.exclude(pk=series.pk)._raw_delete(connection.alias)
    Table.objects.filter(slug__in=["double", "extensible"])._raw_delete(connection.alias)
    Column.objects.filter(letter__in=["l2", "b", "t", "s", "W", "SW", "SW1", "l3", "l4"])._raw_delete(connection.alias)
    links = [
        (model, field)
        for model in apps.get_app_config("catalog").get_models()
        for field in model._meta.fields
        if field.is_relation
    ]
    while sum(_delete_orphans(model, field) for model, field in links):
        pass
    sizes = set(Row.objects.values_list("size", flat=True))
    for rating in Rating.objects.all():
        Rating.objects.filter(pk=rating.pk).update(sizes=" ".join(one for one in rating.sizes.split() if one in sizes))


def _delete_orphans(model, field):
    parents = field.related_model._base_manager.values("pk")
    linked = model._base_manager.filter(**{f"{field.attname}__isnull": False})
    return linked.exclude(**{f"{field.attname}__in": parents}).order_by()._raw_delete(connection.alias)


@pytest.fixture
def path_values(quote):
    """Good values for a route's path. A route with a new kind of parameter fails the tests until it has one here."""
    setup = (first_account.new_link() or "/setup/none/").split("/")[2]

    def values(route):
        known = {"code": "105V", "slug": "rotar-v", "extension": "csv", "suffix": "csv", "app_label": "catalog"}
        known |= {"token": setup if route.template.startswith("setup/") else quote.token, "url": "unknown"}
        known |= {"secret": "own"}
        known |= {"content_type_id": ContentType.objects.get_for_model(Quote).pk, "object_id": quote.pk, "number": 1}
        known["uidb64"] = "MQ"
        if found := re.match(r"admin/(\w+)/(\w+)/.*%", route.template):
            record = _record(apps.get_model(*found.groups()))
            known |= dict.fromkeys(("pk", "id", "object_id"), record.pk if record else 1)
        return {name: str(known[name]).encode() for name in route.names}

    return values


def _record(model):
    return Table.objects.get(slug="single", series__slug="rotar-v") if model is Table else model.objects.first()
