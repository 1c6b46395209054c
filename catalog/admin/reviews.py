"""What all the pages that write to the catalogue share."""

from collections.abc import Mapping
from typing import Any

from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.response import TemplateResponse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from catalog.editing.review import Intent
from catalog.models import Change, Way

_LONGEST_REASON = 1000


def reason_of(request: HttpRequest) -> str:
    return request.POST.get("_reason", "").replace("\0", "")[:_LONGEST_REASON]


def intent_of(request: HttpRequest, way: Way, *, previewed: bool = True, undoes: Change | None = None) -> Intent:
    """Read from a request who wants a change and why, and whether to save it.

    Where a change is `previewed`, only the Save button of its preview saves it.
    """
    seen = request.POST.get("_seen", "")
    dry_run = previewed and not (seen and "_save" in request.POST)
    return Intent(way, request.user.get_username(), reason_of(request), dry_run, seen, undoes)


def staff_page(request: HttpRequest, template: str, title: str, context: Mapping[str, Any]) -> HttpResponse:
    shared = admin.site.each_context(request)
    return TemplateResponse(
        request, f"admin/catalog/{template}.html", {**shared, "title": title, "reason": reason_of(request), **context}
    )


def saved(request: HttpRequest, change: Change, address: str) -> HttpResponse:
    link = format_html('<a href="{}">{}</a>', change.get_absolute_url(), _("See or undo the change."))
    messages.success(request, format_html("{} {}", _("Saved."), link))
    return HttpResponseRedirect(address)


def last_change(place: str) -> Change | None:
    return Change.objects.filter(places__contains=f" {place} ").defer("deltas").first()
