"""Limits the PDFs and 3D models that one address may have, and answers for the PDFs that cannot be made."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from catalog.web import jobs
from quotes import rate_limits
from quotes.models import Attempt, Quote
from quotes.views.privacy import View, by_token
from selector.cad.delivery import NotMade

logger = logging.getLogger(__name__)


def rationing_pdfs(view: View) -> View:
    """A PDF that was served or attempted counts against the allowance. A refused request does not."""

    @wraps(view)
    def rationed(request: HttpRequest, token: str, extension: str, **kwargs: Any) -> HttpResponse:
        if extension != "pdf" or not Quote.objects.filter(token=token, revoked=False).exists():
            return view(request, token=token, extension=extension, **kwargs)
        try:
            spent = _spend(request)
        except rate_limits.OverLimit as refusal:
            return _over_limit(request, token=token, message=str(refusal))
        try:
            response = view(request, token=token, extension=extension, **kwargs)
        except jobs.Busy as reason:
            path = request.path_info.replace(token, "…").replace(kwargs.get("secret", token), "…")
            logger.warning("%s %s was refused: %s.", request.method, path, reason)
            response = _not_made(request, token=token, message=_("Other PDFs are being made. Try again in a moment."))
        except jobs.TimedOut:
            return _not_made(request, token=token, message=_("It took too long, and was stopped. Try again later."))
        except jobs.Failed:
            message = _("Something went wrong on our side. The fault has been logged.")
            return _not_made(request, token=token, message=message, status=500)
        if response.status_code != 200:
            Attempt.objects.filter(pk__in=[attempt.pk for attempt in spent]).delete()
        return response

    return rationed


def _spend(request: HttpRequest) -> list[Attempt]:
    most = settings.PDFS_PER_HOUR
    limit = rate_limits.Limit("PDFs for one address", rate_limits.digest("pdf", rate_limits.client(request)), most)
    return rate_limits.spend(request, _("At most %s PDFs an hour can be made for one address.") % most, limit)


def spend_on_model(request: HttpRequest) -> Callable[[], object]:
    """Count a new 3D model, or a ZIP of them, against the allowance. Returns the call that gives it back."""
    most = settings.MODELS_PER_HOUR
    limit = rate_limits.Limit("models for one address", rate_limits.digest("cad", rate_limits.client(request)), most)
    message = _("At most %s new 3D models an hour can be made for one address.") % most
    try:
        spent = rate_limits.spend(request, message, limit)
    except rate_limits.OverLimit as refusal:
        raise NotMade(str(refusal), 429) from None
    return Attempt.objects.filter(pk__in=[attempt.pk for attempt in spent]).delete


@by_token
def _over_limit(request: HttpRequest, quote: Quote, message: str) -> HttpResponse:
    return render(request, "429.html", {"message": message, "quote": quote}, status=429)


@by_token
def _not_made(request: HttpRequest, quote: Quote, message: str, status: int = 503) -> HttpResponse:
    response = render(request, "quotes/no_pdf.html", {"message": message, "quote": quote}, status=status)
    if status == 503:
        response["Retry-After"] = jobs.RETRY_SECONDS
    return response
