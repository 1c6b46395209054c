"""The site's `handler400` and `handler500`, which see the exceptions of middleware as well as those of views."""

import sys

from django.core.exceptions import TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views import defaults

from config.middleware import database_outage
from config.views import error_responses


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if answer := database_outage.answer(request, exception):  # a session that cannot be saved ends up here
        return answer
    if isinstance(exception, TooManyFieldsSent | TooManyFilesSent):
        return error_responses.too_many_fields(request)
    if error_responses.is_api(request):
        return JsonResponse({"detail": _("The request cannot be read.")}, status=400)
    return defaults.bad_request(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    return database_outage.answer(request, sys.exception()) or error_responses.fault(request)
