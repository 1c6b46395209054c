"""The parts of every page's frame that name its address: the language links, and the tags for search engines."""

from django.conf import settings
from django.http import HttpRequest
from django.utils.encoding import escape_uri_path
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from catalog.parts import structured_data
from catalog.parts.price_list import PublicPrice
from catalog.snapshot import PartData
from config.middleware.language import PARAMETER
from config.views.canonical_urls import in_language, origin


def language_links(request: HttpRequest | None) -> SafeString:
    """Return links to this address in each language. `request` is None on some error pages."""
    query = request.META.get("QUERY_STRING", "") if request else ""
    start, current = f"?{query}&" if query else "?", get_language()
    return format_html_join(
        " ",
        '<a href="{0}={1}" lang="{1}" hreflang="{1}" rel="nofollow"{2}>{3}</a>',
        (
            (start + PARAMETER, code, SafeString(' aria-current="true"' if code == current else ""), name)
            for code, name in settings.LANGUAGES
        ),
    )


def indexed(request: HttpRequest, description: str, path: str = "") -> SafeString:
    """Return the tags that offer a page to search engines, once in each language and without its filters."""
    address = origin(request) + (path or escape_uri_path(request.path))
    alternates = [*((code, in_language(address, code)) for code, _name in settings.LANGUAGES), ("x-default", address)]
    return format_html(
        '<meta name="description" content="{}"><link rel="canonical" href="{}">{}',
        description,
        in_language(address, get_language() or settings.LANGUAGE_CODE),
        format_html_join("", '<link rel="alternate" hreflang="{}" href="{}">', alternates),
    )


def product_data(request: HttpRequest, part: PartData, price: PublicPrice | None) -> SafeString:
    """Return a part's schema.org data. No browser runs such a script, so the content security policy allows it."""
    data = structured_data.product(part, price, origin(request))
    return format_html('<script type="application/ld+json">{}</script>', data)
