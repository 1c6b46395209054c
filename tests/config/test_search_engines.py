"""Canonical links, descriptions, the sitemap, robots.txt and the language switch's links."""

import re
from html import unescape
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string

from catalog.models import Part, Series
from config.views import sitemaps

SITE = "http://testserver"
INDEXED = ["/", "/catalog/", "/catalog/rotar-v/", "/joints/", "/parts/105V/", "/guide/", "/companions/", "/select/"]
INDEXED += ["/companions/key/", "/companions/spline/", "/driveline/", "/replace/"]


def found(pattern, response):
    return [unescape(text) for text in re.findall(pattern, response.text)]


def canonical(response):
    return found(r'rel="canonical" href="([^"]*)"', response)


def locations(response):
    return [element.text for element in ElementTree.fromstring(response.content).findall(".//{*}loc")]


def may_crawl(robots, address):
    """As RFC 9309 has it: the longest rule that matches decides."""
    rules = re.findall(r"(?m)^(Allow|Disallow): (.+)$", robots)
    patterns = [(re.escape(path).replace(r"\*", ".*").replace(r"\$", "$"), len(path), rule) for rule, path in rules]
    matching = [(length, rule == "Allow") for pattern, length, rule in patterns if re.match(pattern, address)]
    return max(matching, default=(0, True))[1]


def test_each_catalogue_page_has_its_own_title_description_and_address(client):
    pages = {path: client.get(path) for path in INDEXED}
    for pattern in ("<title>(.+) · Cruceta</title>", 'name="description" content="([^"]{30,})"'):
        assert len({found(pattern, page)[0] for page in pages.values()}) == len(INDEXED)
    for path, page in pages.items():
        assert canonical(page) == [SITE + path]
        assert "noindex" not in page.text


def test_the_canonical_address_has_the_language_and_no_filter(client, settings):
    settings.SITE_URL = "https://joints.example"
    page = client.get("/catalog/rotar-v/?table=single&units=in", headers={"Accept-Language": "es"})
    bare = "https://joints.example/catalog/rotar-v/"
    assert canonical(page) == [f"{bare}?lang=es"]
    alternates = dict(re.findall(r'rel="alternate" hreflang="([^"]*)" href="([^"]*)"', page.text))
    assert alternates == {"en": bare, "es": f"{bare}?lang=es", "x-default": bare}


def test_a_description_stays_text(client):
    Series.objects.filter(slug="rotar-v").update(summary='"><b>bold & more')
    [description] = found('name="description" content="([^"]*)">', client.get("/catalog/rotar-v/"))
    assert description.endswith('"><b>bold & more')


@pytest.mark.parametrize("path", ["/list/", "/list/add/?code=105V", "/q/none/", "/search/?q=key", "/compare/", "/no/"])
def test_other_pages_are_not_indexed(client, path):
    page = client.get(path)
    assert 'name="robots" content="noindex' in page.text
    assert canonical(page) == []


def test_the_sitemap_has_each_page_once_in_each_language(client, shipped):
    listed = locations(client.get("/sitemap.xml"))
    paths = [*INDEXED, *(part.url for part in shipped.parts.values())]
    assert {f"{SITE}{path}{query}" for path in paths for query in ("", "?lang=es")} <= set(listed)
    assert len(set(listed)) == len(listed)
    assert not [address for address in listed if re.match(f"{SITE}/(q|list|admin|api)/", address)]


def test_a_code_with_signs_has_one_address_in_the_sitemap_and_on_its_page(client, shipped):
    listed = locations(client.get("/sitemap.xml"))
    for sign in "/×, ":
        part = next(part for part in shipped.parts.values() if sign in part.code)
        assert canonical(client.get(part.url))[0] in listed


def test_a_withdrawn_part_leaves_the_sitemap_and_the_index(client):
    assert f"{SITE}/parts/105V/" in locations(client.get("/sitemap.xml"))
    Part.objects.filter(code="105V").update(withdrawn=True)
    assert f"{SITE}/parts/105V/" not in locations(client.get("/sitemap.xml"))
    assert 'content="noindex"' in client.get("/parts/105V/").text


def test_a_long_sitemap_is_split_under_an_index(client, monkeypatch):
    whole = locations(client.get("/sitemap.xml"))
    monkeypatch.setattr(sitemaps.Pages, "limit", len(whole) // 2 + 1)
    monkeypatch.setattr(sitemaps, "_pages", sitemaps.Pages)
    files = locations(client.get("/sitemap.xml"))
    assert files == [f"{SITE}/sitemap-1.xml", f"{SITE}/sitemap-2.xml"]
    assert [address for file in files for address in locations(client.get(file))] == whole
    assert [client.get(f"/sitemap-{number}.xml").status_code for number in (0, 3)] == [404, 404]


def test_robots_may_crawl_the_sitemaps_pages_and_nothing_private_or_endless(client):
    robots = client.get("/robots.txt").text
    assert f"Sitemap: {SITE}/sitemap.xml" in robots
    assert all(may_crawl(robots, one.removeprefix(SITE)) for one in locations(client.get("/sitemap.xml")))
    closed = ["/q/abc/", "/list/", "/admin/", "/select/?torque=1", "/catalog/rotar-v/?sort=d&lang=es"]
    assert not any(may_crawl(robots, address) for address in closed)


def test_the_switch_keeps_the_query_as_text_and_names_one_language(client):
    page = client.get("/search/", QUERY_STRING='q="><b>&page=2')
    assert found(r'href="([^"]*)" lang="es" hreflang="es"', page) == ['?q="><b>&page=2&lang=es']
    page = client.get("/compare/?code=105V&lang=es&code=106V")
    assert found(r'href="([^"]*)" lang="en" hreflang="en"', page) == ["?code=105V&code=106V&lang=en"]


def test_an_error_page_renders_without_a_request():
    assert 'href="?lang=es"' in render_to_string("400.html")
