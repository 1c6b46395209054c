"""Every public page: axe, a phone's width, the console, and layout shift."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import URLResolver, get_resolver, resolve

from tests.browser.public_pages import NOT_PAGES, REACHED_BY_CLICKS, VISITS

DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 360, "height": 740}
WCAG = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
    "rules": {"target-size": {"enabled": True}},
    "resultTypes": ["violations"],
}
MAKE_OFFER = """
import datetime
from django.utils import timezone
from quotes.models import Quote
offer = Quote.objects.get(token="{token}").offers.create(
    revision=1, issued=timezone.now(), valid_until=datetime.date(2099, 1, 1), currency="EUR", discount_percent=5,
    tax_percent=21, seller="Test Seller", seller_address="1 Test Street", remark="A remark.", terms="The terms.",
    secret="own", addressee="Test Buyer", address="2 Test Street", payment_terms="30 days",
)
offer.prices.create(line=1, unit_price=1048)
"""
WATCH = """
window.shifts = [];
new PerformanceObserver((list) => shifts.push(...list.getEntries().map((shift) => shift.value)))
  .observe({ type: "layout-shift", buffered: true });
document.addEventListener("securitypolicyviolation", (event) => console.error(`CSP: ${event.violatedDirective}`));
"""
TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


@pytest.fixture(scope="module")
def places(site, playwright):
    duty = {"torque_nm": 10, "speed_rpm": 2000, "angle_deg": 20}
    lines = [{"code": "105V", "quantity": 2, "duty": duty}, {"code": "DIN 471-25", "quantity": 10, "note": "Spare"}]
    caller = playwright.request.new_context()
    token = caller.post(f"{site.url}/api/v1/quotes", data={"lines": lines}).json()["url"].split("/")[-2]
    caller.dispose()
    made = site.run("shell", "-c", MAKE_OFFER.format(token=token))
    assert made.returncode == 0, made.stderr
    return {"quote": f"/q/{token}/", "setup": re.search(r"/setup/\S+", site.log.read_text())[0]}


def violations(page):
    found = Axe().run(page, options=WCAG).response["violations"]
    return [f"{rule['id']}: {node['html'][:200]} {node['failureSummary']}" for rule in found for node in rule["nodes"]]


def overflow(page):
    page.set_viewport_size(PHONE)
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


def route_names(resolver):
    for pattern in resolver.url_patterns:
        if not isinstance(pattern, URLResolver):
            yield pattern.name or pattern.callback.__name__
        elif not pattern.namespace:  # the admin is not public, and the API has one page
            yield from route_names(pattern)


def test_every_public_route_is_visited():
    known = [one.address.format(quote="/q/x/", setup="/setup/x/") for one in VISITS.values()]
    visited = {resolve(address.split("?")[0]).url_name for address in known if address != "/nowhere/"}
    assert set(route_names(get_resolver())) | {"openapi-view"} == visited | REACHED_BY_CLICKS | NOT_PAGES


def test_the_checks_can_fail(page):
    page.set_content(f"<button></button><a href=#>a</a><br><a href=#>b</a><pre>{'wide ' * 50}</pre>")
    assert {"button-name", "html-has-lang"} <= {one.split(":")[0] for one in violations(page)}
    assert overflow(page) > 0


# Spanish has the longer words, so it gets axe on the narrow screen. Both languages must fit that screen.
@pytest.mark.parametrize(("language", "screen"), [("en", DESKTOP), ("es", PHONE)], ids=["en-1280", "es-360"])
@pytest.mark.parametrize("name", VISITS)
@pytest.mark.deep
def test_a_page_is_accessible(new_context, places, name, language, screen):
    visit, page, errors = VISITS[name], new_context(locale=language).new_page(), []
    page.set_viewport_size(screen)
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.add_init_script(WATCH)
    page.goto(visit.address.format(**places))
    page.evaluate(TWO_FRAMES)
    problems = [f"layout shift: {shift}" for shift in page.evaluate("shifts")]
    if visit.then:
        visit.then(page)
    assert page.evaluate("performance.getEntriesByType('navigation')[0].responseStatus") == visit.status
    assert page.locator("html").get_attribute("lang") == language
    page.locator("details").evaluate_all("all => all.forEach((one) => one.open = true)")
    problems += violations(page)
    problems += [f"too wide by {excess} px" for excess in [overflow(page)] if excess]
    problems += [error for error in errors if f"status of {visit.status}" not in error]
    assert not problems, "\n".join(problems)
