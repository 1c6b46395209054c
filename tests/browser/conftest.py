import os
import shutil
from pathlib import Path

import pytest
from django.db import connections
from playwright.sync_api import expect

from tests.site import serving

expect.set_options(timeout=20_000)  # how fast a page answers is no part of these tests

# Chromium reads only the last --disable-features, so this list replaces Playwright's own and repeats what matters here.
FEATURES_OFF = (
    # Each would start a process for every new context, which doubles the cost of a short test.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess"),
    # These call other hosts.
    *(
        "AimEnabled",
        "LensOverlay",
        "MediaRouter",
        "NetworkTimeServiceQuerying",
        "OptimizationHints",
        "PreconnectToSearch",
    ),
    # These disturb Playwright's control of the page.
    *("AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"),
    *("HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "PaintHolding", "ThirdPartyStoragePartitioning"),
)


def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def playwright(playwright):
    """Close the connection that Django opens under Playwright's event loop, so that its database can be dropped."""
    yield playwright
    connections.close_all()


@pytest.fixture(scope="session")
def site(installed, tmp_path_factory):
    """The installed wheel, shared by many tests, and so with rate limits that none of them reaches."""
    limits = {f"CRUCETA_{what}_PER_HOUR": "100000" for what in ("QUOTES", "PDFS", "MODELS")}
    with serving(tmp_path_factory.mktemp("site"), installed, limits) as site:
        yield site


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    """CHROMIUM, or the one on PATH, or else Playwright's own."""
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, filter(None, names))), None)
    return {
        **browser_type_launch_args,
        "executable_path": path,
        "args": ["--disable-features=" + ",".join(FEATURES_OFF)],
    }


@pytest.fixture(scope="session")
def browser_context_args(browser_context_args, site):
    return {**browser_context_args, "base_url": site.url, "viewport": {"width": 1280, "height": 900}}


@pytest.fixture
def page(page):
    """A page on the site, which fails its test on any script error."""
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    assert errors == []


@pytest.fixture
def plain_page(new_context):
    """A page with JavaScript off."""
    return new_context(java_script_enabled=False).new_page()


@pytest.fixture(params=["page", "plain_page"])
def either_page(request):
    return request.getfixturevalue(request.param)
