"""The addresses by which search engines know the site's pages."""

from django.conf import settings
from django.http import HttpRequest

from config.middleware.language import PARAMETER


def origin(request: HttpRequest) -> str:
    return settings.SITE_URL or f"{request.scheme}://{request.get_host()}"


def in_language(address: str, language: str) -> str:
    """A crawler names no language, so the bare address is that of the default one.

    >>> in_language("/guide/", "en"), in_language("/guide/", "es")
    ('/guide/', '/guide/?lang=es')
    """
    return address if language == settings.LANGUAGE_CODE else f"{address}?{PARAMETER}={language}"
