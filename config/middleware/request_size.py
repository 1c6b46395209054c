"""The limit on a request's size, whether it states its length or comes in chunks."""

import contextlib
import io
from collections.abc import Callable
from functools import partial
from typing import IO

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from config.views import error_responses

_PIECE = 1 << 16
_MOST_DISCARDED = 200_000_000


def limit_size(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        if request.method in ("GET", "HEAD") and not meta.get("CONTENT_LENGTH"):
            return get_response(request)
        most = settings.MOST_STAFF_BYTES if request.path_info.startswith("/admin/") else settings.MOST_REQUEST_BYTES
        # nginx sets X-Body-Too-Large when it has dropped a body over its own limit, to get this site's error page.
        if "HTTP_X_BODY_TOO_LARGE" not in meta and _length(request, most) <= most:
            return get_response(request)
        response = error_responses.too_large(request, most)
        if meta.get("wsgi.input_terminated"):
            # Read and discard the rest of the body: a client that is cut off while sending shows a network error, and
            # not the answer.
            response._resource_closers.append(partial(_discard, meta["wsgi.input"]))  # type: ignore[attr-defined]
        return response

    return middleware


def _length(request: HttpRequest, most: int) -> int:
    """Return the length of the request's body.

    Django takes a chunked body for an empty one, so that is read here, up to just past the limit.
    """
    meta = request.META
    if stated := str(meta.get("CONTENT_LENGTH", "")):
        return int(stated) if stated.isdecimal() else 0
    if not meta.get("wsgi.input_terminated"):
        return 0
    body = io.BytesIO()
    while body.tell() <= most and (piece := meta["wsgi.input"].read(_PIECE)):
        body.write(piece)
    meta["CONTENT_LENGTH"] = str(length := body.tell())
    body.seek(0)
    request._stream = body
    return length


def _discard(stream: IO[bytes]) -> None:
    with contextlib.suppress(OSError):
        for _piece in range(_MOST_DISCARDED // _PIECE):
            if not stream.read(_PIECE):
                break
