"""The limit on a request's size, whether it states its length or comes in chunks."""

import io
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from config.views import error_responses

NOT_RECEIVED = "cruceta.not_received"  # where `config.server.uploads` leaves the status for a body that did not arrive
_PIECE = 1 << 16


def limit_size(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        if not may_have_body(meta):
            return get_response(request)
        if status := meta.get(NOT_RECEIVED):
            return error_responses.not_received(request, status)
        most = most_bytes(request.path_info)
        # nginx sets X-Body-Too-Large when it has dropped a body over its own limit, to get this site's error page.
        if "HTTP_X_BODY_TOO_LARGE" in meta or _length(request, most) > most:
            return error_responses.too_large(request, most)
        return get_response(request)

    return middleware


def may_have_body(meta: dict[str, Any]) -> bool:
    return meta["REQUEST_METHOD"] not in ("GET", "HEAD") or bool(meta.get("CONTENT_LENGTH"))


def most_bytes(path: str) -> int:
    return settings.MOST_STAFF_BYTES if path.startswith("/admin/") else settings.MOST_REQUEST_BYTES


def stated_length(meta: dict[str, Any]) -> int | None:
    if stated := str(meta.get("CONTENT_LENGTH", "")):
        return int(stated) if stated.isdecimal() else 0
    return None


def _length(request: HttpRequest, most: int) -> int:
    """Return the length of the request's body.

    Django takes a chunked body for an empty one, so that is read here, up to just past the limit.
    """
    meta = request.META
    if (stated := stated_length(meta)) is not None:
        return stated
    if not meta.get("wsgi.input_terminated"):
        return 0
    body = io.BytesIO()
    while body.tell() <= most and (piece := meta["wsgi.input"].read(_PIECE)):
        body.write(piece)
    meta["CONTENT_LENGTH"] = str(length := body.tell())
    body.seek(0)
    request._stream = body
    return length
