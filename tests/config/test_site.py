import io
import re
import shutil
from datetime import timedelta

import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.db import OperationalError
from django.test import Client
from django.utils import timezone

from catalog.models import Revision, Table
from config import folders
from config.management.commands import serve
from config.models import SetupLink, SharedKey
from config.server import shared_key
from config.staff import first_account

pytestmark = pytest.mark.django_db

ACCOUNT = {"username": "keeper", "password1": "cross-and-yoke-7", "password2": "cross-and-yoke-7"}


def test_healthz_makes_one_query(client, django_assert_num_queries):
    with django_assert_num_queries(1):
        assert client.get("/healthz").text == "ok\n"


def test_healthz_reports_a_database_that_is_down(client, monkeypatch):
    def down():
        raise OperationalError

    monkeypatch.setattr(Revision, "current_stamp", down)
    assert client.get("/healthz").status_code == 503


def test_the_secret_key_is_generated_once_and_kept_private(tmp_path):
    key = folders.secret_key(tmp_path)
    assert len(key) >= 50
    assert key == folders.secret_key(tmp_path) != settings.SECRET_KEY
    assert (tmp_path / "secret_key").stat().st_mode & 0o077 == 0


def test_a_generated_key_gives_way_to_the_shared_one_and_a_given_one_that_differs_is_reported(
    settings, monkeypatch, caplog
):
    monkeypatch.setenv("CRUCETA_SECRET_KEY", "")
    settings.SECRET_KEY, settings.SECRET_KEY_IS_GIVEN = "this server's", False
    SharedKey.objects.create(generated="the first server's")
    shared_key.adopt()
    assert (settings.SECRET_KEY, caplog.text) == ("the first server's", "")
    settings.SECRET_KEY, settings.SECRET_KEY_IS_GIVEN = "the operator's", True
    shared_key.adopt()
    assert (settings.SECRET_KEY, SharedKey.objects.get().generated) == ("the operator's", "the first server's")
    assert "the two share no logins" in caplog.text


def test_the_setup_link_makes_one_account(client):
    assert not User.objects.exists()
    link, other = first_account.new_link(), first_account.new_link()
    assert client.post(link, ACCOUNT | {"password1": "1", "password2": "1"}).context["form"].errors
    assert client.post(link, ACCOUNT, follow=True).redirect_chain == [("/admin/", 302)]
    assert User.objects.get().is_superuser
    assert first_account.new_link() is None
    User.objects.all().delete()
    assert [client.post(used, ACCOUNT).status_code for used in (link, other)] == [404, 404]


def test_the_setup_page_lists_the_rules_for_a_password(client):
    page = client.get(first_account.new_link()).text
    assert "<li>Your password must contain at least 8 characters.</li>" in page
    assert "&lt;" not in page


def test_a_wrong_or_old_setup_link_does_nothing(client):
    link = first_account.new_link()
    assert client.post("/setup/guess/", ACCOUNT).status_code == 404
    SetupLink.objects.update(made=timezone.now() - timedelta(days=2))
    assert client.post(link, ACCOUNT).status_code == 404


def test_an_expired_form_keeps_what_was_typed_only_if_it_came_from_this_site(admin_user):
    client = Client(enforce_csrf_checks=True)
    client.force_login(admin_user)
    series = {"slug": "kept", "name": "Kept", "maker": "M", "source": "S", "position": 1}
    series |= {"method-TOTAL_FORMS": 0, "method-INITIAL_FORMS": 0}
    foreign = client.post("/admin/catalog/series/add/", series, headers={"Origin": "http://elsewhere.invalid"})
    assert (foreign.status_code, "Kept" in foreign.text) == (403, False)
    expired = client.post("/admin/catalog/series/add/", series, headers={"Origin": "http://testserver"})
    again = dict(re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', expired.text))
    assert client.post("/admin/catalog/series/add/", again).status_code == 302


def test_a_new_table_that_clashes_with_staff_data_does_not_stop_the_site(settings, tmp_path):
    release = shutil.copytree(settings.SHIPPED_TABLES_DIR / "din808-eg", tmp_path / "din808-eg")
    with (release / "series.toml").open("a") as definition:
        definition.write('\n[tables.more]\ntitle = "More"\nkind = "ratings"\nsource = "Test"\n')
    (release / "more.csv").write_text("size [din808-eg/more],100\n25,30\n")
    settings.SHIPPED_TABLES_DIR = tmp_path
    serve.Command(stderr=(told := io.StringIO())).seed()
    assert "Size 25 already has a rating" in told.getvalue()
    assert not Table.objects.filter(slug="more").exists()


def test_the_api_page_needs_no_other_site(client):
    assert not re.findall(r'(?:src|href)="(?:https?:)?//[^"]+\.(?:js|css)', client.get("/api/v1/docs").text)
    assert {"/api/v1/size", "/api/v1/parts"} <= client.get("/api/v1/openapi.json").json()["paths"].keys()
