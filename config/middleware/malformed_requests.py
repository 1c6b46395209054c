"""400 for requests that no browser sends, and on which Django or PostgreSQL would fail."""

import codecs
import re
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponseBadRequest, HttpResponseBase, JsonResponse
from django.utils.http import parse_header_parameters
from django.utils.translation import gettext as _

from config.views.error_responses import is_api

Application = Callable[..., Any]

_BAD_TYPE = "cruceta.bad_content_type"
# The charsets that a request may name. Python also has codecs that make no text, such as hex, or text that cannot be
# stored, such as UTF-7.
_CHARSETS = re.compile(r"utf-(8|16|32).*|ascii|iso8859-\d+|cp\d+")
_LONGEST_SEARCH = 500  # each word adds to the query, and SQLite takes none that is 1,000 deep
_ID = re.compile(r"[0-9]{1,18}")


def with_checked_content_type(application: Application) -> Application:
    """Wrap the WSGI application to blank and flag an unreadable Content-Type header.

    Django parses that header before any middleware or error handler runs.
    """

    def checked(environ: dict[str, Any], start_response: Any) -> Any:
        if ";" in (header := environ.get("CONTENT_TYPE", "")) and not _is_readable(header):
            environ["CONTENT_TYPE"], environ[_BAD_TYPE] = "", True
        return application(environ, start_response)

    return checked


def _is_readable(content_type: str) -> bool:
    """
    >>> [_is_readable(f"text/plain; charset={name}") for name in ("UTF8", "latin1", "unknown", "utf-7", "hex")]
    [True, True, True, False, False]
    """
    try:
        charset = parse_header_parameters(content_type)[1].get("charset", "utf-8")
        return bool(_CHARSETS.fullmatch(codecs.lookup(charset).name))
    except LookupError:
        return True  # Django reads it as UTF-8
    except ValueError:
        return False


def refuse(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        fault = _in_headers(request) or (request.path_info.startswith("/admin/") and _in_admin(request))
        if not fault:
            return get_response(request)
        if is_api(request):
            return JsonResponse({"detail": fault}, status=400)
        return HttpResponseBadRequest(f"{fault}\n", content_type="text/plain; charset=utf-8")

    return middleware


def _in_headers(request: HttpRequest) -> str:
    if _BAD_TYPE in request.META:
        return _unreadable("Content-Type")
    # Refuse a NUL in a cookie, where it can be spelt with a backslash: the session cookie goes into a database query.
    if "\\" in request.META.get("HTTP_COOKIE", "") and "\0" in "".join(request.COOKIES.values()):
        return _unreadable("Cookie")
    return ""


def _in_admin(request: HttpRequest) -> str:
    """Check the parameters that Django's admin passes on unchecked.

    Typed fields get their own messages from its forms.
    """
    faults = {
        "%00": "\0" in request.path or "%00" in request.GET.urlencode(),
        **{name: len(request.GET.get(name, "")) > _LONGEST_SEARCH for name in ("q", "term")},
        "_to_field": "" in (request.GET.get("_to_field"), request.POST.get("_to_field")),
        "_selected_action": not all(map(_ID.fullmatch, request.POST.getlist("_selected_action"))),
        "_saveasnew": "_saveasnew" in request.POST,  # obeyed even where no such button is offered
    }
    return next((_unreadable(name) for name, found in faults.items() if found), "")


def _unreadable(name: str) -> str:
    return f"{_('The request cannot be read.')} ({name})"
