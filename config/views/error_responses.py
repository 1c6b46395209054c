"""Answers to requests that cannot be served: a page, or JSON on the API. None of them needs the database."""

import logging

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.formats import number_format
from django.utils.translation import gettext as _

from config.logs import route

logger = logging.getLogger(__name__)

RETRY_SECONDS = 10


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def too_large(request: HttpRequest, most_bytes: int) -> HttpResponse:
    size = number_format(f"{most_bytes / 1e6:g}")
    return _too_much(request, _("The request is larger than the limit of %s MB.") % size)


def too_many_fields(request: HttpRequest) -> HttpResponse:
    limits = {"fields": settings.DATA_UPLOAD_MAX_NUMBER_FIELDS, "files": settings.DATA_UPLOAD_MAX_NUMBER_FILES}
    return _too_much(request, _("A request may hold at most %(fields)s fields and %(files)s files.") % limits)


def _too_much(request: HttpRequest, message: str) -> HttpResponse:
    logger.warning("413 %s", route(request))
    return _refusal(request, 413, message)


def not_received(request: HttpRequest, status: int) -> HttpResponse:
    """408 for a body that stalled or broke off, and 503 for one that the server had no room for."""
    logger.warning("%d %s: the body was not received", status, route(request))
    if status == 408:
        response = _refusal(request, 408, _("The request stopped before all of it had arrived."))
    else:
        response = _refusal(request, 503, _("The server cannot take more uploads now. Try again in a moment."))
        response["Retry-After"] = RETRY_SECONDS
    response["Connection"] = "close"
    return response


def unavailable(request: HttpRequest) -> HttpResponse:
    if request.path_info == "/healthz":
        response = HttpResponse("database unavailable\n", content_type="text/plain", status=503)
    else:
        response = _refusal(request, 503, _("The database is not answering. Try again in a moment."))
    response["Retry-After"] = RETRY_SECONDS
    return response


def fault(request: HttpRequest) -> HttpResponse:
    return _refusal(request, 500, _("Something went wrong on our side"))


def _refusal(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if is_api(request):
        response: HttpResponse = JsonResponse({"detail": message}, status=status)
    else:
        page = render_to_string(f"{status}.html", {"message": message, "was_sent": request.method == "POST"})
        response = HttpResponse(page, status=status)
    add_never_cache_headers(response)
    return response
