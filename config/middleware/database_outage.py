"""While the database is down, requests get 503 at once, and one at a time looks whether it is back."""

import logging
import threading
from collections.abc import Callable

from django import db
from django.http import HttpRequest, HttpResponse, HttpResponseBase

from config.logs import causes, error_code, route
from config.views import error_responses

logger = logging.getLogger(__name__)

_SQLITE_CANNOT_WRITE = ("SQLITE_FULL", "SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_IOERR")
# Error codes that mean PostgreSQL is gone: a failed connection, or a shutdown. Its driver's own errors have no code.
_GONE = ("08", "57P")
# Error codes that mean it is busy: a deadlock, no resources, a timeout, a read-only standby, and SQLite's equivalents.
_BUSY = ("40", "53", "55P03", "57014", "25006", "SQLITE_BUSY", "SQLITE_LOCKED", *_SQLITE_CANNOT_WRITE)

_down = threading.Event()
_looking = threading.Lock()


def answer(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    """Return a 503 response if the error came from a database that is down or overloaded, and otherwise None."""
    for cause in causes(error):
        code = error_code(cause.__cause__) if isinstance(cause, db.Error) else None
        if code is None:
            continue
        if code.startswith(_BUSY):
            logger.error("503 %s: the database is busy or full (%s)", route(request), code)
            return error_responses.unavailable(request)
        if code.startswith(_GONE) or (not code and isinstance(cause, db.OperationalError)):
            if not _down.is_set():
                _down.set()
                logger.error("The database is down. Answering 503 until it is back.")
            return error_responses.unavailable(request)
    return None


def reason(error: db.Error) -> str:
    """An error in one line, for a command to print. It names SQLite's file, which SQLite's own words do not."""
    line = " ".join(str(error).split())
    if error_code(error.__cause__).startswith(_SQLITE_CANNOT_WRITE):
        line += f". {db.connection.settings_dict['NAME']} and its folder must be writable and have free space."
    return line


def guard(get_response: Callable[[HttpRequest], HttpResponseBase]) -> Callable[[HttpRequest], HttpResponseBase]:
    """Middleware that answers 503 at once while the database is known to be down.

    Otherwise each request would wait seconds for a connection, and tie up every thread.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if _down.is_set() and not _is_back():
            return error_responses.unavailable(request)
        return get_response(request)

    return middleware


def _is_back() -> bool:
    if not _looking.acquire(blocking=False):
        return False
    try:
        with db.connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except db.Error:
        return False
    else:
        _down.clear()
        logger.info("The database is back.")
        return True
    finally:
        _looking.release()
