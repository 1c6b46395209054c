"""The site's tables as some set of migrations leaves them, and their rows as JSON values."""

import base64
import datetime
import decimal
import uuid
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.utils.duration import duration_iso_string

MigrationName = tuple[str, str]
ROWS_AT_ONCE = 200


@dataclass
class Table:
    model: type[models.Model]

    @property
    def name(self) -> str:
        return self.model._meta.db_table

    @cached_property
    def fields(self) -> dict[str, models.Field]:
        stored = self.model._meta.local_fields
        return {field.column: field for field in stored if field.column and not getattr(field, "generated", False)}

    def read(self) -> Iterator[list[Any]]:
        rows = self._records.order_by("pk").values_list(*(field.attname for field in self.fields.values()))
        return ([to_json(value) for value in row] for row in rows.iterator(ROWS_AT_ONCE))

    def insert(self, columns: Sequence[str], rows: Sequence[list[Any]]) -> None:
        """Insert rows with plain SQL, since the ORM would put the present time into every `auto_now` field."""
        quote, fields = connection.ops.quote_name, [self.fields[column] for column in columns]
        sql = f"INSERT INTO {quote(self.name)} ({', '.join(map(quote, columns))})"
        with connection.cursor() as cursor:
            values = [
                [
                    field.get_db_prep_save(None if value is None else field.to_python(value), cursor.db)
                    for field, value in zip(fields, row, strict=True)
                ]
                for row in rows
            ]
            cursor.executemany(f"{sql} VALUES ({', '.join(['%s'] * len(columns))})", values)

    def highest_id(self) -> int:
        return (self._records.aggregate(highest=models.Max("pk"))["highest"] or 0) if self.model._meta.auto_field else 0

    @property
    def _records(self) -> models.QuerySet:
        return models.QuerySet(self.model)


def to_json(value: Any) -> Any:
    """Convert a value to JSON that its field's `to_python` reads back. Django's serializers drop microseconds.

    >>> to_json(datetime.time(12, 0, 0, 1)), to_json(decimal.Decimal("0.0350")), to_json(b"PNG")
    ('12:00:00.000001', '0.0350', 'UE5H')
    """
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return duration_iso_string(value)
    return str(value) if isinstance(value, decimal.Decimal | uuid.UUID) else value


def applied_migrations() -> set[MigrationName]:
    return set(MigrationRecorder(connection).applied_migrations())


def known_migrations() -> set[MigrationName]:
    return set(MigrationLoader(None).graph.nodes)


def tables_after(migrations: Collection[MigrationName]) -> dict[str, Table]:
    """Return the tables of every installed app, by name, as these migrations leave them."""
    state = MigrationLoader(None).project_state(sorted(migrations))
    found = (Table(model) for model in state.apps.get_models(include_auto_created=True))
    return {table.name: table for table in found if table.model._meta.managed and not table.model._meta.proxy}
