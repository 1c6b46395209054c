"""/sitemap.xml and /robots.txt."""

from django.conf import settings
from django.contrib.sitemaps import Sitemap
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape
from django.views.decorators.http import require_safe

from catalog import snapshot
from catalog.snapshot import Catalog, per_revision
from config.views.canonical_urls import in_language, origin
from selector.companions.calculators import CALCULATORS

_FIXED_PAGES = ("home", "catalog", "joints", "select", "driveline", "replace", "companions", "guide")
# Paths closed to crawlers: private ones, and endless ones, where every duty, layout, sort or search has an address.
_NOT_CRAWLED = (
    *("/admin/", "/setup/", "/list/", "/q/", "/api/", "/drawings/", "/search/", "/compare/", "/select/working/"),
    *("/cad/", "/select/?", "/driveline/?", "/replace/?", "/joints/?", "/catalog/*?", "/companions/*?"),
)


class Pages(Sitemap):
    """The sitemap's entries.

    What is on offer, in each language. A file is rendered once, and then only given its site's address.
    """

    limit = 10_000  # the protocol allows 50,000, but a worker holds a whole file's entries while it renders them

    def __init__(self, catalog: Catalog) -> None:
        offered = [part for part in catalog.parts.values() if not part.withdrawn]
        paths = [
            *(reverse(name) for name in (*_FIXED_PAGES, *(calculator.name for calculator in CALCULATORS))),
            *(reverse("series", args=[slug]) for slug in dict.fromkeys(part.series.record.slug for part in offered)),
            *(part.url for part in offered),
        ]
        self._addresses = [in_language(path, code) for path in paths for code, _name in settings.LANGUAGES]
        self._files: dict[int, str] = {}

    def items(self) -> list[str]:
        return self._addresses

    def file(self, number: int, site: str) -> str:
        if number not in self._files:
            entries = [{"location": address} for address in self.paginator.page(number)]
            self._files[number] = render_to_string("sitemap.xml", {"urlset": entries})
        return self._files[number].replace("<loc>", f"<loc>{escape(site)}")


_pages = per_revision(Pages)


@require_safe
def sitemap(request: HttpRequest, number: int | None = None) -> HttpResponse:
    """Serve the sitemap, or an index of its files when one file is not enough."""
    pages, site = _pages(snapshot.current()), origin(request)
    numbers = pages.paginator.page_range
    if number is None and len(numbers) > 1:
        files = [{"location": site + reverse("sitemap-file", args=[one])} for one in numbers]
        return render(request, "sitemap_index.xml", {"sitemaps": files}, content_type="application/xml")
    if number is not None and number not in numbers:
        raise Http404
    return HttpResponse(pages.file(number or 1, site), content_type="application/xml")


@require_safe
def robots(request: HttpRequest) -> HttpResponse:
    # Allow the translated form of each page whose queries are closed. The longest rule that matches wins, so each
    # closed query needs its own exception for the language.
    translated = [
        in_language(path.removesuffix("?"), code)
        for path in _NOT_CRAWLED
        for code, _name in settings.LANGUAGES
        if path.endswith("?") and code != settings.LANGUAGE_CODE
    ]
    lines = [
        "User-agent: *",
        *(f"Allow: {address}$" for address in translated),
        *(f"Disallow: {path}" for path in _NOT_CRAWLED),
        f"Sitemap: {origin(request)}{reverse('sitemap')}",
    ]
    return HttpResponse("\n".join(lines) + "\n", content_type="text/plain; charset=utf-8")
