"""All that differs between SQLite and PostgreSQL in a backup or a restore."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction


def _is_sqlite() -> bool:
    return connection.vendor == "sqlite"


def _run(sql: str, *parameters: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        return list(cursor.fetchall()) if cursor.description else []


def _names(tables: Iterable[str]) -> list[str]:
    return [connection.ops.quote_name(table) for table in tables]


def _lift_time_limits() -> None:
    """Turn off PostgreSQL's timeouts for this transaction, as copying the whole site outlasts any request."""
    for limit in ("statement_timeout", "idle_in_transaction_session_timeout"):
        _run(f"SET LOCAL {limit} = 0")


@contextmanager
def one_moment() -> Iterator[None]:
    """Open a read-only transaction. Every read inside sees the database as the first one did. Writers do not wait."""
    if _is_sqlite():
        _run("BEGIN DEFERRED")  # `atomic` would take the writers' lock
        try:
            yield
        finally:
            connection.connection.rollback()
    else:
        with transaction.atomic():
            _run("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            _lift_time_limits()
            yield


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """Open one transaction that may also hold migrations. Other writers wait for its end."""
    # Check foreign keys at the end, not as we go. SQLite alters tables only with its foreign keys off, and cannot turn
    # them off inside a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        if not _is_sqlite():
            _lift_time_limits()
        yield
        connection.check_constraints()


def lock(tables: Iterable[str]) -> None:
    """Lock these tables against writers, but not readers. On SQLite, the transaction has done so already."""
    if not _is_sqlite() and (names := _names(tables)):
        _run(f"LOCK TABLE {', '.join(names)} IN EXCLUSIVE MODE")


def has_rows(table: str) -> bool:
    return bool(_run(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1"))


def empty(tables: Iterable[str]) -> None:
    for name in _names(tables):
        _run(f"DELETE FROM {name}")  # TRUNCATE would stop readers, and show a running backup empty tables


def drop(tables: Iterable[str]) -> None:
    names = _names(tables)
    # Drop them in one statement on PostgreSQL, and one by one on SQLite. PostgreSQL drops tables that refer to each
    # other only together.
    for listed in names if _is_sqlite() or not names else [", ".join(names)]:
        _run(f"DROP TABLE {listed}")


def _sequence(table: str) -> str | None:
    with connection.cursor() as cursor:
        found = connection.introspection.get_sequences(cursor, table)
    return connection.ops.quote_name(found[0]["name"]) if found else None


def last_id(table: str) -> int:
    """The highest id that the table has given out, or 0."""
    if _is_sqlite():
        found = _run("SELECT seq FROM sqlite_sequence WHERE name = %s", table)
    elif sequence := _sequence(table):
        found = _run(f"SELECT CASE WHEN is_called THEN last_value ELSE last_value - 1 END FROM {sequence}")
    else:
        found = []
    return int(found[0][0]) if found else 0


def count_on_from(table: str, last: int) -> None:
    """Give out only ids above `last`."""
    if last <= last_id(table):
        return
    if _is_sqlite():
        _run("DELETE FROM sqlite_sequence WHERE name = %s", table)
        _run("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", table, last)
    elif sequence := _sequence(table):
        _run(f"ALTER SEQUENCE {sequence} RESTART WITH {last + 1:d}")  # a rollback would not undo `setval`
