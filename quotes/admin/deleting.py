"""The page on which staff confirm that one quote, or many, are to be deleted."""

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from quotes.links import deletion
from quotes.models import Quote

_MOST_NAMED = 100


def confirm_and_delete(model_admin: admin.ModelAdmin, request: HttpRequest, chosen: QuerySet[Quote]) -> HttpResponse:
    """The confirmation names its quotes by number, so that one made meanwhile is not deleted unseen."""
    quotes = Quote.objects.filter(pk__in=chosen.values("pk")).only("title")
    if "confirmed" in request.POST:
        seen = set(request.POST["confirmed"].split())
        doomed = [quote for quote in quotes if str(quote.pk) in seen]
        count = 0
        for start in range(0, len(doomed), deletion.BATCH):
            batch = doomed[start : start + deletion.BATCH]
            count += deletion.delete(Quote.objects.filter(pk__in=[quote.pk for quote in batch]))
            model_admin.log_deletions(request, batch)  # type: ignore[arg-type]
        messages.success(request, ngettext("%s quote is deleted.", "%s quotes are deleted.", count) % count)
        return redirect(reverse("admin:quotes_quote_changelist", query=request.GET))
    numbers = list(quotes.values_list("pk", flat=True))
    context = {
        **model_admin.admin_site.each_context(request),
        "opts": model_admin.opts,
        "title": _("Delete quotes"),
        "named": quotes[:_MOST_NAMED],
        "count": len(numbers),
        "more": max(len(numbers) - _MOST_NAMED, 0),
        "in_business": len(numbers) - quotes.link_only().count(),
        "numbers": " ".join(map(str, numbers)),
        "selection": [
            (name, value)
            for name in ("action", "select_across", "_selected_action")
            for value in request.POST.getlist(name)
        ],
    }
    return TemplateResponse(request, "admin/quotes/delete.html", context)
