"""Logs say what failed and where, and never whose request it was or what it held.

Typed text cannot be recognised afterwards, so whatever might carry any is left out: a request is named by its route's
pattern, an exception by its class, code and stack, and a library's message by the place that it came from.
"""

import errno
import logging
import re
import time
import traceback
from collections.abc import Callable, Iterator

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.urls import Resolver404, resolve

logger = logging.getLogger(__name__)

_OURS = ("config", "catalog", "selector", "quotes")
_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
_HINTS = {
    "django.security.DisallowedHost": ": the host is not in CRUCETA_ALLOWED_HOSTS",
    "django.security.csrf": ": the form has expired, or the proxy does not pass on the host and protocol",
}


def route(request: HttpRequest) -> str:
    try:
        pattern = "/" + (request.resolver_match or resolve(request.path_info)).route
    except Resolver404:
        pattern = "(no route)"
    return f"{request.method if request.method in _METHODS else '(other method)'} {pattern}"


def causes(error: BaseException | None) -> Iterator[BaseException]:
    """An error, and then each one that led to it."""
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def error_code(error: BaseException | None) -> str:
    """Return an error's code from PostgreSQL, SQLite or the system, or "" if it has none."""
    system = errno.errorcode.get(error.errno or 0) if isinstance(error, OSError) else None
    return getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None) or system or ""


class OnlyNews(logging.Filter):
    """Drops Django's log records of 4xx and 5xx responses, except 500.

    The others are no fault of the site's, or are logged elsewhere in better words.
    """

    def filter(self, record: logging.LogRecord) -> bool:
        status = getattr(record, "status_code", 500)
        return status == 500 if record.name == "django.request" else status not in (413, 503)


class WithoutTokens(logging.Formatter):
    """Formats log records without the tokens of private links, and without anything that a visitor typed."""

    def format(self, record: logging.LogRecord) -> str:
        if settings.DEBUG:
            text = super().format(record)
        else:
            record.asctime, record.message = self.formatTime(record, self.datefmt), _message(record)
            text = "\n".join([self.formatMessage(record), *_stacks(record)])
        text = re.sub(r"/admin/reset/[\w-]+/[\w-]+", "/admin/reset/…", text)
        return re.sub(r"/(q|offer|setup)/[\w-]+", r"/\1/…", text)


def _message(record: logging.LogRecord) -> str:
    source = (record.name or __name__).partition(".")[0]  # only a record that no logger made has no name
    if isinstance(request := getattr(record, "request", None), HttpRequest):
        return f"{getattr(record, 'status_code', '')} {route(request)}{_HINTS.get(record.name, '')}"
    if source in _OURS:
        return record.getMessage()
    if source == "_granian":  # the server's own words, and then perhaps an exception's
        return record.getMessage().partition("\n")[0]
    return f"a message from {record.pathname}:{record.lineno}"


def _stacks(record: logging.LogRecord) -> Iterator[str]:
    if not record.exc_info or record.name.startswith("django.security"):
        return
    for index, error in enumerate(reversed(list(causes(record.exc_info[1])))):
        yield "Which led to:" if index else "Traceback (most recent call last):"
        yield "".join(traceback.format_tb(error.__traceback__)).rstrip()
        yield f"{type(error).__module__}.{type(error).__qualname__} {error_code(error)}".removeprefix(
            "builtins."
        ).strip()


def slow_requests(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        start = time.monotonic()
        response = get_response(request)
        if (taken := time.monotonic() - start) >= settings.SLOW_SECONDS:
            logger.warning("Slow request: %s took %.1f s and answered %s", route(request), taken, response.status_code)
        return response

    return middleware
