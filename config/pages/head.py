"""What the frame of a page says about its address. Every page pays for these, so they render no template."""

from html import escape

from django.conf import settings
from django.http import HttpRequest
from django.utils.encoding import escape_uri_path
from django.utils.html import conditional_escape
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from config.middleware.language import PARAMETER
from config.views.canonical_urls import in_language, origin


def language_links(request: HttpRequest | None) -> SafeString:
    """This address in each language. An error page may be rendered without a request."""
    query = escape(request.META.get("QUERY_STRING", "")) if request else ""
    start, current = f"?{query}&amp;" if query else "?", get_language()
    links = []
    for code, name in settings.LANGUAGES:
        state = ' aria-current="true"' if code == current else ""
        links.append(
            f'<a href="{start}{PARAMETER}={code}" lang="{code}" hreflang="{code}" rel="nofollow"{state}>{name}</a>'
        )
    return SafeString(" ".join(links))


def indexed(request: HttpRequest, description: str, path: str = "") -> SafeString:
    """Offer a page to search engines, once in each language and without its filters."""
    address = escape(origin(request) + (path or escape_uri_path(request.path)))
    alternates = "".join(
        f'<link rel="alternate" hreflang="{code}" href="{in_language(address, code)}">'
        for code, _name in settings.LANGUAGES
    )
    return SafeString(
        f'<meta name="description" content="{conditional_escape(description)}">'
        f'<link rel="canonical" href="{in_language(address, get_language() or settings.LANGUAGE_CODE)}">'
        f'{alternates}<link rel="alternate" hreflang="x-default" href="{address}">'
    )
