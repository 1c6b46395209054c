"""Putting a backup in place of the site: the backup's own schema, then its rows, then the migrations since."""

from collections.abc import Collection, Iterable
from itertools import islice
from typing import Any

from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.core.management.sql import emit_post_migrate_signal
from django.db import DatabaseError, DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from catalog.models.revision import revising
from catalog.tables.seeding import seed_tables
from config.backup import archive, database, tables
from config.backup.archive import Backup, BackupError
from config.backup.tables import MigrationName, Table
from config.middleware.database_outage import reason
from quotes.offers import numbers

# Tables that the site fills by itself. Rows in them do not count as data that a restore would destroy.
_READY_MADE = {
    *("django_content_type", "auth_permission", "auth_group", "auth_group_permissions"),
    *("config_setuplink", "config_sharedkey"),
}
_BAD_ROW = (DataError, IntegrityError, ValidationError, ArithmeticError, TypeError, ValueError)


def check(backup: Backup) -> dict[str, Table]:
    """Check the backup as far as is possible without the database. Returns the tables as they were when it was made."""
    manifest = backup.manifest
    if unknown := set(manifest.migrations) - tables.known_migrations():
        raise archive.from_a_later_release(backup.path, f"it has the migration {'.'.join(min(unknown))}")
    if not manifest.migrations:
        raise backup.damaged("it names no migration")
    then = tables.tables_after(manifest.migrations)
    for name in sorted({*then, *manifest.tables}):
        if name not in then or name not in manifest.tables:
            raise backup.damaged(f"the table {name} is {'missing' if name in then else 'unknown'}")
        if sorted(manifest.tables[name].columns) != sorted(then[name].fields):
            raise backup.damaged(f"the table {name} has the wrong columns")
    backup.verify()
    return then


def restore(backup: Backup, *, replace: bool) -> list[str]:
    """An earlier release's backup also gains the tables shipped since. Returns the errors that kept those out."""
    then = check(backup)
    try:
        with database.all_or_nothing():
            present = _take_over(replace)
            # Note the highest ids, so that none is used again: old quote numbers are in customers' hands, and the
            # history names deleted records by their ids.
            last_ids = {name: database.last_id(name) for name in present}
            offer_counts = numbers.given_out()
            _build_schema(backup.manifest.migrations, present)
            database.empty(then)
            for name, table in then.items():
                _load(backup, table)
                last_ids[name] = max(last_ids.get(name, 0), backup.manifest.tables[name].last_id, table.highest_id())
            _count_on(last_ids)
            _catch_up()
            _count_on(last_ids)  # again, since SQLite forgets the count of a table that it alters
            numbers.count_on_from(offer_counts)
            is_earlier = set(backup.manifest.migrations) != tables.known_migrations()
            return seed_tables().errors if is_earlier else []
    except DatabaseError as error:
        raise BackupError(f"Nothing was restored. The database says: {reason(error)}") from error


def _take_over(replace: bool) -> list[str]:
    """Lock the site's present tables, and return their names. Other tables in its database are left alone."""
    applied = tables.applied_migrations()
    if unknown := applied - tables.known_migrations():
        name = ".".join(min(unknown))
        raise BackupError(f"This database is from a later release, with the migration {name}. Use an empty one.")
    present = sorted(set(tables.tables_after(applied)) & set(connection.introspection.table_names()))
    # Lock the revision table first, as the catalogue's writers do. Another order could deadlock with them.
    database.lock(sorted(present, key=lambda name: name != "catalog_revision"))
    if not replace and any(database.has_rows(name) for name in present if name not in _READY_MADE):
        raise BackupError("This site already holds data. Give --replace to discard all of it for the backup's.")
    return present


def _build_schema(migrations: Collection[MigrationName], present: list[str]) -> None:
    if tables.applied_migrations() != set(migrations) or set(present) != set(tables.tables_after(migrations)):
        database.drop(present)
        recorder = MigrationRecorder(connection)
        recorder.ensure_schema()
        recorder.flush()
        _migrate(migrations)


def _migrate(wanted: Collection[MigrationName]) -> None:
    def settle(*progress: Any) -> None:
        """Run PostgreSQL's pending foreign key checks, because it alters no table while any are pending."""
        if connection.vendor == "postgresql":
            connection.check_constraints()

    settle()
    executor = MigrationExecutor(connection, settle)
    newest = executor.loader.graph.leaf_nodes()
    plan = [step for step in executor.migration_plan(newest) if (step[0].app_label, step[0].name) in wanted]
    executor.migrate(newest, plan)


def _load(backup: Backup, table: Table) -> None:
    columns, rows = backup.manifest.tables[table.name].columns, backup.rows(table.name)
    while batch := list(islice(rows, tables.ROWS_AT_ONCE)):
        try:
            with transaction.atomic():
                table.insert(columns, batch)
        except _BAD_ROW:
            _load_singly(table, columns, batch)


def _load_singly(table: Table, columns: list[str], rows: Iterable[list[Any]]) -> None:
    """Insert the rows one at a time, so that an error can name the row at fault.

    SQLite holds values that PostgreSQL refuses, such as text that is too long.
    """
    for row in rows:
        try:
            table.insert(columns, [row])
        except _BAD_ROW as error:
            key = table.model._meta.pk.column or columns[0]
            cause = " ".join(error.messages) if isinstance(error, ValidationError) else str(error).partition("\n")[0]
            place = f"{table.name}, {key} {row[columns.index(key)]}"
            raise BackupError(f"Nothing was restored. The database cannot take {place}: {cause}") from error


def _count_on(last_ids: dict[str, int]) -> None:
    for name in set(last_ids) & set(connection.introspection.table_names()):
        database.count_on_from(name, last_ids[name])


def _catch_up() -> None:
    connection.check_constraints()
    _migrate(tables.known_migrations())
    ContentType.objects.clear_cache()
    # Add the permissions and roles of later releases.
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
    with revising():  # bump the revision, so that running servers reload the catalogue
        pass
