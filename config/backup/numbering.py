"""Keeps a deleted quote's number from being given out again after a migration.

SQLite alters a table by copying it, and the copy counts on from the highest id that is left in it.
"""

from typing import Any

from django.apps import AppConfig
from django.db import connection
from django.db.models.signals import post_migrate, pre_migrate

from config.backup import database
from quotes.models import Quote

_TABLE = Quote._meta.db_table
_noted: list[int] = []


def connect(site: AppConfig) -> None:
    pre_migrate.connect(_note, sender=site)
    post_migrate.connect(_count_on, sender=site)


def _note(**kwargs: Any) -> None:
    _noted[:] = [database.last_id(_TABLE)] if _TABLE in connection.introspection.table_names() else []


def _count_on(**kwargs: Any) -> None:
    if _noted and _TABLE in connection.introspection.table_names():
        database.count_on_from(_TABLE, _noted.pop())
