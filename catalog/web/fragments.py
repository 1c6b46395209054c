"""One view and one template serve both a page and its fragments."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django_htmx.middleware import HtmxDetails


def wanted_fragment(request: HttpRequest) -> str:
    """The id of the element that htmx will swap, or nothing when the whole page is wanted."""
    htmx = HtmxDetails(request)
    return htmx.target or "" if htmx and not htmx.history_restore_request else ""


def respond(
    request: HttpRequest, template: str, context: Mapping[str, Any], partial: str = "", status: int = 200
) -> HttpResponse:
    response = render(request, f"{template}#{partial}" if partial else template, context, status=status)
    patch_vary_headers(response, ["HX-Request", "HX-Target", "HX-History-Restore-Request"])
    return response
