import gc
import os

import pytest
from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.template.backends import jinja2
from django.test.signals import template_rendered

from catalog import snapshot
from catalog.models import revision
from catalog.tables.seeding import seed_tables
from config.middleware import database_outage
from tests import seeded, wheel
from tests.site import check_running_servers

# Collect garbage about as seldom as a server's worker does. At Python's default it takes a fifth of the tests' time.
gc.set_threshold(50_000)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests that need the database, which pytest-django creates only then, and those that are deep."""
    for item in items:
        if item.get_closest_marker("deployment") or item.get_closest_marker("libreoffice"):
            item.add_marker(pytest.mark.deep)
        if {"shipped", "size", "client", "admin_client"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.django_db)


@pytest.fixture(scope="session", autouse=True)
def _context_of_public_pages():
    """Django gives `response.context` only for its own templates."""
    render = jinja2.Template.render

    def told(self, context=None, request=None):
        template_rendered.send(sender=self, template=self.template, context=dict(context or {}))
        return render(self, context, request)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jinja2.Template, "render", told)
        yield


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """Every database test starts from the shipped catalogue."""
    with django_db_blocker.unblock():
        if connection.vendor == "sqlite":
            connection.ensure_connection()
            seeded.copy_into(connection.connection)
            ContentType.objects.clear_cache()
        else:
            assert seed_tables().errors == []
        return snapshot.current()


@pytest.fixture(scope="session")
def shipped(django_db_setup):
    """The shipped catalogue in memory, for tests that only read."""
    return django_db_setup


@pytest.fixture(autouse=True)
def _shared_catalogue(request):
    """Start each database test with the shipped catalogue in memory, along with all that was prepared from it.

    A test's writes are rolled back, stamp and all, so the copy that it displaced is current again.
    """
    if request.node.get_closest_marker("django_db") or "db" in request.fixturenames:
        snapshot._loaded = request.getfixturevalue("shipped")


@pytest.fixture(autouse=True)
def _database_is_up():
    """Forget an outage that an earlier test staged, which the process would remember."""
    database_outage._down.clear()


@pytest.fixture(autouse=True)
def _stamp_is_read_anew():
    """Forget the stamp that an earlier test read, since its writes were rolled back."""
    revision._last_read.at = None


@pytest.fixture(autouse=True)
def _servers_do_not_crash():
    yield
    check_running_servers()


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The `cruceta` command of the installed wheel. Parallel workers share one, in the folder above their own."""
    own = tmp_path_factory.getbasetemp()
    return wheel.installed((own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "wheel")


@pytest.fixture
def size(client):
    """Call the size API, and return its candidates by code, in their order."""

    def call(**request):
        response = client.post("/api/v1/size", request, content_type="application/json")
        assert response.status_code == 200, response.json()
        return {candidate["code"]: candidate for candidate in response.json()["candidates"]}

    return call


@pytest.fixture(scope="session", autouse=True)
def _no_mail_thread():
    """Tests that call `config.wsgi` in this process must not start a thread that reads their database."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("quotes.mail.sender.start", lambda: None)
        yield
