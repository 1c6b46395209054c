"""The addresses by which search engines know the site's pages."""

from django.conf import settings
from django.http import HttpRequest

from config.middleware.language import PARAMETER


def origin(request: HttpRequest) -> str:
    return settings.SITE_URL or f"{request.scheme}://{request.get_host()}"


def in_language(address: str, language: str) -> str:
    """Return an address in a language. That of the default language stays bare, as crawlers name none.

    >>> in_language("/guide/", "en"), in_language("/guide/", "es")
    ('/guide/', '/guide/?lang=es')
    """
    return address if language == settings.LANGUAGE_CODE else f"{address}?{PARAMETER}={language}"
