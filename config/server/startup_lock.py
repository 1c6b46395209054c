"""Servers that start together take turns to migrate and seed."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connection

from quotes.locks import lock_number


@contextmanager
def alone() -> Iterator[None]:
    """Hold the start-up lock: on a file, or in PostgreSQL.

    Either lock ends with its process, so a server that is killed holds up no other.
    """
    with (settings.DATA_DIR / "starting.lock").open("w") as file:
        try:
            if connection.vendor == "postgresql":
                with connection.cursor() as cursor:
                    cursor.execute("SELECT pg_advisory_lock(%s)", [lock_number("starting")])
            elif sys.platform != "win32":
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX)
            yield
        finally:
            connection.close()  # releases PostgreSQL's lock, and keeps forked workers from inheriting the connection
