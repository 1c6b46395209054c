"""A PDF takes far more work than a page, so one address gets only so many."""

from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from quotes import rate_limits
from quotes.models import Quote
from quotes.views.privacy import View, by_token


def rationing_pdfs(view: View) -> View:
    @wraps(view)
    def rationed(request: HttpRequest, token: str, extension: str, **kwargs: Any) -> HttpResponse:
        if extension == "pdf" and Quote.objects.filter(token=token, revoked=False).exists():
            most = settings.PDFS_PER_HOUR
            limit = rate_limits.Limit(
                "PDFs for one address", rate_limits.digest("pdf", rate_limits.client(request)), most
            )
            try:
                rate_limits.spend(request, _("At most %s PDFs an hour can be made for one address.") % most, limit)
            except rate_limits.OverLimit as refusal:
                return _refused(request, token=token, message=str(refusal))
        return view(request, token=token, extension=extension, **kwargs)

    return rationed


@by_token
def _refused(request: HttpRequest, quote: Quote, message: str) -> HttpResponse:
    return render(request, "429.html", {"message": message, "quote": quote}, status=429)
