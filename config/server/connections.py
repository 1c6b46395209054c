"""A worker's database connections, which it lends to one request at a time.

Django would give each thread a connection of its own. Granian starts and ends threads as it needs them, and closing
an SQLite connection while it ends one crashes Python. So its threads own none, and nothing runs when one ends.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper

from catalog.web import jobs
from config.middleware.malformed_requests import Application

AT_ONCE = 4  # requests that a worker answers together, each with a connection; the others wait their turn
IDLE_SECONDS = 30  # after which a spare thread ends, and a spare connection is closed

_turns = threading.Semaphore(AT_ONCE)
_lock = threading.Lock()
_free: list[tuple[float, BaseDatabaseWrapper]] = []  # each with the time of its return, oldest first


def lending(application: Application) -> Application:
    def with_connection(environ: dict[str, Any], start_response: Any) -> Any:
        with ExitStack() as held:
            held.enter_context(_turn())
            environ[jobs.STEP_ASIDE] = partial(_aside, held)
            return application(environ, start_response)

    return with_connection


@contextmanager
def _turn() -> Iterator[None]:
    with _turns, _borrowed():
        yield


@contextmanager
def _aside(held: ExitStack) -> Iterator[None]:
    """Give a request's turn and connection to the others while it waits for something else, outside any transaction."""
    held.close()
    try:
        yield
    finally:
        held.enter_context(_turn())


@contextmanager
def _borrowed() -> Iterator[None]:
    """Make a free connection, or a new one, this thread's `django.db.connection`. It opens on its first query."""
    with _lock:
        connection = _free.pop()[1] if _free else _new()
    connections[DEFAULT_DB_ALIAS] = connection
    try:
        yield
    finally:
        del connections[DEFAULT_DB_ALIAS]
        with _lock:
            _free.append((time.monotonic(), connection))


def _new() -> BaseDatabaseWrapper:
    connection: BaseDatabaseWrapper = connections.create_connection(DEFAULT_DB_ALIAS)
    connection.inc_thread_sharing()
    return connection


def keep_closing_idle() -> None:
    """Close the connections that a burst of requests left behind. The last one stays open for the next visitor."""
    while True:
        time.sleep(IDLE_SECONDS / 10)
        while connection := _take_idle():
            connection.close()


def _take_idle() -> BaseDatabaseWrapper | None:
    with _lock:
        is_idle = len(_free) > 1 and time.monotonic() - _free[0][0] >= IDLE_SECONDS
        return _free.pop(0)[1] if is_idle else None
