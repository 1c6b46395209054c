"""Pages and JSON are compressed for clients that accept it."""

import zlib

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils.cache import patch_vary_headers

from catalog.web.downloads import accepts_gzip

try:
    from isal.isal_zlib import compress  # five times as fast as zlib, which takes longer than making a large table
except ImportError:  # isal is installed only where it has a wheel
    from zlib import compress

_TEXT = ("text/", "application/json", "application/xml", "image/svg+xml", "image/vnd.dxf", "application/dxf")
_SMALLEST = 500
_LEVEL, _GZIP = 1, 16 + zlib.MAX_WBITS


class CompressionMiddleware(GZipMiddleware):
    """Gzips responses, and guards against BREACH, in which a page's compressed length gives away a secret on it.

    Django masks the CSRF token anew on each page. Other secrets are on private pages only: those get Django's random
    padding, and are not compressed at all when another site sent the browser there.
    """

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if not isinstance(response, HttpResponse) or not _is_worth_it(response):
            return response
        patch_vary_headers(response, ["Accept-Encoding"])
        if not accepts_gzip(request):
            return response
        if "private" in response.get("Cache-Control", "") or "ETag" in response:
            foreign = request.META.get("HTTP_SEC_FETCH_SITE") in ("cross-site", "same-site")
            return response if foreign and request.COOKIES else super().process_response(request, response)
        response.content = packed = compress(response.content, _LEVEL, _GZIP)
        response["Content-Encoding"], response["Content-Length"] = "gzip", len(packed)
        return response


def _is_worth_it(response: HttpResponse) -> bool:
    is_text = response.get("Content-Type", "").startswith(_TEXT)
    return is_text and len(response.content) >= _SMALLEST and "Content-Encoding" not in response
