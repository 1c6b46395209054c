"""The staff's main pages: axe, and no overflow on a tablet. To cover a new page, add a line to PAGES."""

import json

import pytest

from tests.browser.test_accessibility import violations
from tests.site import serving

pytestmark = pytest.mark.deep

DESKTOP, TABLET = {"width": 1280, "height": 900}, {"width": 820, "height": 1180}
PASSWORD = "a long test password"
# Makes the records that the pages show, and prints the names that their addresses use.
FILL = f"""
import json
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone
from catalog.models import Part, Table
from config.staff.accounts import password_links
from quotes.models import Company, ListPrice, Quote
from quotes.prices import history
User.objects.create_superuser("owner", password="{PASSWORD}")
Company.objects.create(pk=1, name="Test Seller")
with history.recorded([(part := Part.objects.get(code="105V")).pk], "owner"):
    ListPrice.objects.create(part=part, unit_price="1234.5")
duty = dict(torque_nm=10, speed_rpm=2000, angle_deg=20)
lines = [dict(code="105V", quantity=2, duty=duty), dict(code="DIN 471-25", quantity=10, note="Spare")]
Client(SERVER_NAME="localhost").post("/api/v1/quotes", dict(lines=lines), "application/json")
Quote.objects.update(requested=timezone.now(), name="Test Buyer", email="buyer@example.com")
table = Table.objects.get(series__slug="rotar-v", slug="single")
link = password_links.path_for(User.objects.create_user("new", password="x", is_staff=True)).removeprefix("/admin/")
print(json.dumps(dict(table=table.pk, series=table.series_id, quote=Quote.objects.get().pk, link=link)))
"""
PAGES = [
    "",
    "records/",
    "quotes/quote/",
    "quotes/quote/add/",
    "quotes/quote/{quote}/change/",
    "quotes/quote/{quote}/price/",
    "quotes/quote/{quote}/customer/",
    "quotes/quote/add/",
    "quotes/listprice/",
    "quotes/listprice/import/",
    "quotes/pricechange/1/change/",
    "quotes/pricechange/1/undo/",
    "quotes/company/1/change/",
    "catalog/table/",
    "catalog/table/{table}/grid/",
    "catalog/table/{table}/change/",
    "catalog/table/import/",
    "catalog/table/new-maker/",
    "catalog/series/",
    "catalog/series/{series}/change/",
    "catalog/part/?q=105V",
    "catalog/change/",
    "auth/user/",
    "auth/user/add/",
    "auth/user/1/change/",
    "auth/group/1/change/",
    "password_change/",
    "second_factor/",
]
BEFORE_LOGIN = ["login/", "password_reset/", "{link}"]


@pytest.fixture(scope="module")
def own_site(installed, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("staff-pages"), installed) as site:
        filled = site.run("shell", "-v0", "-c", FILL)
        assert filled.returncode == 0, filled.stderr
        yield site.url, json.loads(filled.stdout)


@pytest.fixture(scope="module")
def visitor(browser, own_site):
    with browser.new_context(base_url=own_site[0]) as context:
        yield context.new_page()


@pytest.fixture(scope="module")
def staff(browser, own_site):
    with browser.new_context(base_url=own_site[0]) as context:
        page = context.new_page()
        page.goto("/admin/")
        page.fill("[name=username]", "owner")
        page.fill("[name=password]", PASSWORD)
        page.click("[type=submit]")
        page.wait_for_selector("#jobs")
        yield page


def overflow(page, screen):
    page.set_viewport_size(screen)
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


@pytest.mark.parametrize("address", [*PAGES, *BEFORE_LOGIN])
def test_a_page_is_accessible_and_fits_a_tablet(request, own_site, address):
    """In Spanish, which has the longer words."""
    page = request.getfixturevalue("staff" if address in PAGES else "visitor")
    page.set_extra_http_headers({"Accept-Language": "es"})
    assert page.goto(f"/admin/{address.format(**own_site[1])}").status == 200
    assert page.locator("html").get_attribute("lang") == "es"
    assert page.locator("#jobs").count() == (address in PAGES)
    problems = [f"{wide} px too wide for {screen}" for screen in (DESKTOP, TABLET) if (wide := overflow(page, screen))]
    problems += violations(page)
    assert not problems, "\n".join(problems)
