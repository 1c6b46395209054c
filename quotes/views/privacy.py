"""The guard on every view that a quote's link opens."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from quotes.models import DeletedLink, Quote

View = Callable[..., HttpResponse]


def by_token(view: View) -> View:
    """Hand a view its quote, and keep the answer out of search engines, shared caches and referrers."""

    @wraps(view)
    @never_cache
    def guarded(request: HttpRequest, token: str, **kwargs: Any) -> HttpResponse:
        quote = Quote.objects.filter(token=token).first()
        if quote is None or quote.revoked:
            why = {"revoked": bool(quote), "deleted": not quote and DeletedLink.has(token)}
            response = render(request, "quotes/gone.html", why, status=410 if any(why.values()) else 404)
        else:
            response = view(request, quote, **kwargs)
        response["X-Robots-Tag"] = "noindex, nofollow, noarchive"
        # Send no referrer, except from a page with a form: under no-referrer a browser also withholds the origin, which
        # the CSRF check needs.
        policy = "same-origin" if request.META.get("CSRF_COOKIE_NEEDS_UPDATE") else "no-referrer"
        response.setdefault("Referrer-Policy", policy)
        return response

    return guarded
