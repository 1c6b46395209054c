"""The company's name and logo at the head of the public pages."""

import io
import re
import uuid

import pytest
from django import db
from PIL import Image

from catalog.models import Revision, revision
from config.views import error_responses
from quotes.models import Company


def png(width):
    Image.new("RGB", (width, 160)).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


@pytest.fixture
def company(db):
    return Company.objects.create(pk=1, name="Shafts & <Joints>", logo=png(480), heads_site=True)


def head(response):
    return re.search(r'<a class="brand".*?</a>', response.text, re.DOTALL)[0]


@pytest.mark.parametrize("page", ["/guide/", "/driveline/", "/nowhere/"])
def test_the_switch_shows_at_once(client, page):
    company = Company.objects.create(pk=1, name="Shafts & <Joints>")
    assert "Cruceta" in head(client.get(page))
    company.heads_site = True
    company.save()
    response = client.get(page)
    assert "Shafts &amp; &lt;Joints&gt;" in head(response)
    assert "<img" not in head(response)
    assert "· Shafts &amp; &lt;Joints&gt;</title>" in response.text


@pytest.mark.parametrize(("page", "seconds"), [("/guide/", 1e9), ("/driveline/", -1)])
def test_another_workers_change_arrives_with_the_stamp(client, company, monkeypatch, page, seconds):
    """A page that reads the catalogue has it at once. Any other looks again after a second."""
    monkeypatch.setattr(revision, "_RECENT_SECONDS", seconds)
    client.get(page)
    Company.objects.update(name="Renamed")
    Revision.objects.update(stamp=uuid.uuid4())
    assert "Renamed" in head(client.get(page))


@pytest.mark.parametrize(("page", "queries"), [("/guide/", 1), ("/driveline/", 0)])
def test_it_costs_no_query(client, company, monkeypatch, django_assert_num_queries, page, queries):
    monkeypatch.setattr(revision, "_RECENT_SECONDS", 1e9)
    client.get(page)
    with django_assert_num_queries(queries):
        assert "Shafts" in head(client.get(page))


def test_only_what_the_public_sees_starts_a_revision(company):
    before = Revision.current_stamp()
    company.terms = "Net 30."
    company.save()
    assert Revision.current_stamp() == before


def test_the_logo_is_kept_for_good_under_an_address_that_changes_with_it(client, company):
    address, size = re.search(r'src="([^"]+)" (.*) alt', head(client.get("/guide/"))).groups()
    assert size == 'width="108" height="36"'
    logo = client.get(address)
    assert (logo["Content-Type"], logo["X-Content-Type-Options"]) == ("image/png", "nosniff")
    assert "max-age=31536000" in logo["Cache-Control"]
    company.logo = png(600)
    company.save()
    assert address not in head(client.get("/guide/"))
    assert "max-age=300" in client.get(address)["Cache-Control"]


def test_error_pages_need_no_database(client, rf, company, monkeypatch, django_assert_num_queries):
    client.get("/guide/")
    revision._last_read.at = None
    with django_assert_num_queries(0):
        for page in (error_responses.fault, error_responses.unavailable):
            assert "Shafts" in page(rf.get("/")).text

    def down():
        raise db.OperationalError

    monkeypatch.setattr(Revision, "current_stamp", down)
    response = client.get("/nowhere/")
    assert response.status_code == 404
    assert "Shafts" in head(response)
