"""Named database locks, which make transactions on all servers take turns."""

import hashlib

from django.db import connection


def lock_number(name: str) -> int:
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], signed=True)


def take_turn(name: str) -> None:
    """Take a named lock until the end of the transaction. SQLite needs none, as its writers already take turns."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [lock_number(name)])
