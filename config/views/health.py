from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache

from catalog.models import Revision
from config.middleware import database_outage
from config.views import error_responses


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Whether the database answers, in one query."""
    try:
        Revision.current_stamp()
    except DatabaseError as error:
        return database_outage.answer(request, error) or error_responses.unavailable(request)
    return HttpResponse("ok\n", content_type="text/plain")
