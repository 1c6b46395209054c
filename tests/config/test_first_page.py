"""The admin's jobs, what is left to set up, and its look."""

import re
from pathlib import Path

import pytest
from django.contrib.auth.models import Permission, User
from django.utils import timezone

from catalog.models import Part
from config.staff.jobs import JOBS
from quotes.models import Company, ListPrice, Offer, Quote
from tests.config.test_roles import log_in

STATIC = Path(__file__).parents[2] / "static"


@pytest.mark.parametrize(
    ("role", "jobs"),
    [
        (None, []),
        ("Viewer", ["Tables", "Makers"]),
        ("Catalogue editor", ["Tables", "Makers", "Settings"]),
        ("Sales", ["Requests", "Prices", "Tables", "Makers", "Settings"]),
    ],
)
def test_a_role_is_offered_the_jobs_that_it_may_do(client, role, jobs):
    log_in(client, role)
    offered = client.get("/admin/").context["jobs"]
    assert [job.title for job in offered] == jobs
    for task in (task for job in offered for task in job.tasks):
        assert client.get(task.url, follow=True).status_code == 200, task.url


def test_every_task_names_a_permission_that_exists(db):
    known = {f"{app}.{name}" for app, name in Permission.objects.values_list("content_type__app_label", "codename")}
    assert {task.permission for job in JOBS for task in job.tasks} <= known


def test_the_steps_tick_off_and_then_go(admin_client, settings):
    def done():
        return [step.is_done for step in admin_client.get("/admin/").context["steps"]]

    assert done() == [False] * 4
    assert "EMAIL_URL=" in admin_client.get("/admin/").text
    Company.objects.create(pk=1, name="Seller", email="sales@example.com", address="1 Test Street")
    settings.MAIL_DIR = None
    assert done() == [True, False, False, False]
    settings.DEFAULT_FROM_EMAIL = "sales@example.com"
    ListPrice.objects.create(part=Part.objects.first(), unit_price=1)
    assert done() == [True, True, True, False]
    User.objects.create(username="colleague", is_staff=True)
    assert "Left to set up" not in admin_client.get("/admin/").text


def test_the_admin_has_the_sites_colours():
    site, admin = (
        set(re.findall(r"^  --.*", (STATIC / name).read_text(), re.MULTILINE))
        for name in ("site.css", "staff-theme.css")
    )
    assert len(site) > 10
    assert site <= admin


def test_the_first_offer_ends_the_optional_steps_only(admin_client, settings):
    def is_listed():
        return "Left to set up" in admin_client.get("/admin/").text

    Company.objects.create(pk=1, name="Seller", email="sales@example.com", address="1 Test Street")
    settings.MAIL_DIR, settings.DEFAULT_FROM_EMAIL = None, "sales@example.com"
    admin_client.post("/admin/quotes/quote/add/", {"name": "Buyer", "language": "en", "parts": "105V 2"})
    Offer.objects.create(quote=Quote.objects.get(), revision=1, valid_until=timezone.localdate())
    assert is_listed()
    Offer.objects.update(issued=timezone.now())
    assert not is_listed()
    Company.objects.update(email="")
    assert is_listed()


@pytest.mark.parametrize("language", ["en", "es"])
def test_mail_to_staff_starts_in_the_language_of_whoever_sets_up(admin_client, language):
    page = admin_client.get("/admin/quotes/company/add/", headers={"Accept-Language": language})
    assert page.context["adminform"].form["language"].value() == language


@pytest.mark.parametrize(("language", "count"), [("en", "0 changes"), ("es", "0 cambios")])
def test_the_history_counts_changes(admin_client, language, count):
    assert count in admin_client.get("/admin/catalog/change/", headers={"Accept-Language": language}).text
