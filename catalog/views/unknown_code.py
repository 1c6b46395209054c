"""The page for a code that the catalogue does not have."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from catalog.parts.describe import kind
from catalog.search import near_codes
from catalog.snapshot import Catalog

_MOST_SHOWN = 60  # no code is longer


def shown(typed: str) -> str:
    """What was typed, fit to quote back.

    >>> shown("105\\0V"), len(shown("9" * 5000))
    ('105�V', 61)
    """
    text = "".join(character if character.isprintable() else "�" for character in typed[:_MOST_SHOWN])
    return text + "…" if len(typed) > _MOST_SHOWN else text


def unknown_code(request: HttpRequest, catalog: Catalog, code: str) -> HttpResponse:
    near = [(part, kind(part)) for part in near_codes(catalog, code) if not part.withdrawn]
    return render(request, "catalog/part_unknown.html", {"code": shown(code), "near": near}, status=404)
