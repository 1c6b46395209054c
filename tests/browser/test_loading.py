"""Loading ahead on hover, the weight of a first view, and layout shift when the scripts come late."""

import pytest
from playwright.sync_api import expect

from tests.browser.public_pages import DRIVELINE, RESULTS

MAIN_PAGES = ["/", "/catalog/", "/catalog/rotar-v/", "/catalog/parallel-keys/", "/catalog/tecnopower-flanged/"]
MAIN_PAGES += ["/joints/", "/parts/105V/", "/select/", RESULTS, DRIVELINE, "/companions/key/", "/guide/", "/list/"]
DELIVERY = "performance.getEntriesByType('navigation')[0].deliveryType"
RULE = "script[type=speculationrules]"
EDIT = "from catalog.models import Series; Series.objects.filter(slug='rotar-covers').update(summary={!r})"
SHIFTS = """async () => {
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: "layout-shift", buffered: true });
  return observer.takeRecords().map((shift) => shift.value);
}"""


def load_ahead(page, link):
    """Hover until the browser itself reports that it holds the page."""
    states, browser = [], page.context.new_cdp_session(page)
    browser.on("Preload.prefetchStatusUpdated", lambda update: states.append(update["status"]))
    browser.send("Preload.enable")
    link.hover()
    for _attempt in range(200):
        if "Ready" in states:
            return
        page.wait_for_timeout(50)
    raise AssertionError(states)


@pytest.fixture
def covers(page, site):
    """A link to a series, and a way to edit that series."""

    def edit(summary):
        assert site.run("shell", "-c", EDIT.format(summary)).returncode == 0

    page.goto("/catalog/rotar-covers/")
    summary = page.locator("main > .muted").inner_text()
    page.goto("/catalog/")
    yield page.locator(".members a[href='/catalog/rotar-covers/']"), edit
    edit(summary)


def test_a_click_uses_what_the_hover_loaded_and_an_edit_shows_on_the_next_visit(page, covers):
    link, edit = covers
    load_ahead(page, link)
    link.click()
    page.wait_for_url("**/rotar-covers/")
    assert page.evaluate(DELIVERY) == "navigational-prefetch"

    page.goto("/catalog/")
    load_ahead(page, link)
    page.locator("h1").hover()
    edit("Edited after the hover.")
    link.click()
    expect(page.locator("main")).to_contain_text("Edited after the hover.")


@pytest.mark.parametrize(
    ("address", "links"),
    [
        ("/parts/105V/", ["[href$='.dxf']", "[href^='/list/add/']", "[hreflang=es]", "[href='#equivalents']"]),
        ("/catalog/rotar-covers/", ["[href*='format=csv']", "[hx-get]", "[href='/admin/']", "[href='/list/']"]),
    ],
)
def test_only_other_pages_that_change_nothing_load_ahead(page, address, links):
    page.clock.install()
    page.goto(address)
    for selector in [*links, "[href='/guide/']"]:
        page.locator(f"a{selector}").first.hover()
        page.clock.run_for(500)
        assert page.locator(RULE).count() == (selector not in links), selector
    page.clock.run_for(10_000)
    assert page.locator(RULE).count() == 0


@pytest.mark.parametrize("address", MAIN_PAGES, ids=lambda address: address[:28])
@pytest.mark.deep
def test_a_first_view_is_under_100_kb_and_stays_put_when_its_scripts_arrive(page, address):
    held, finished = [], []
    page.on("requestfinished", lambda request: finished.append(request))
    page.route("**/*.js", lambda route: route.continue_() if held is None else held.append(route))
    page.goto(address, wait_until="commit")
    page.locator("footer").wait_for()
    assert page.evaluate(SHIFTS) == []
    waiting, held = held, None
    for route in waiting:
        route.continue_()
    page.wait_for_load_state("networkidle")
    assert page.evaluate(SHIFTS) == []
    sizes = {request.url: request.sizes()["responseBodySize"] for request in finished}
    assert sum(sizes.values()) < 100_000, sizes
