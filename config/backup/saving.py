"""Writing a backup while the site runs."""

from importlib import metadata
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.db import DatabaseError
from django.utils import timezone

from config.backup import archive, database, tables
from config.backup.archive import BackupError, Contents, Manifest
from config.middleware.database_outage import reason


def save(path: Path) -> Manifest:
    """Write a backup of the database as it is, even if an upgrade has not migrated it yet."""
    try:
        with archive.writing(path) as file, database.one_moment():
            made, migrations = timezone.now(), _migrations()
            saved = {name: _save_table(file, table) for name, table in tables.tables_after(migrations).items()}
            manifest = Manifest(
                format=archive.FORMAT, release=_release(), made=made, migrations=migrations, tables=saved
            )
            archive.write_manifest(file, manifest)
    except DatabaseError as error:
        raise BackupError(f"The database cannot be read, so no backup was made: {reason(error)}") from error
    return manifest


def _migrations() -> list[tables.MigrationName]:
    applied = tables.applied_migrations()
    if not applied:
        raise BackupError(f"There is no site to back up. Check DATABASE_URL and the data folder, {settings.DATA_DIR}.")
    if unknown := applied - tables.known_migrations():
        name = ".".join(min(unknown))
        raise BackupError(f"The database is from a later release: it has the migration {name}. Use that release.")
    return sorted(applied)


def _save_table(file: ZipFile, table: tables.Table) -> Contents:
    rows = archive.write_rows(file, table.name, table.read())
    return Contents(columns=list(table.fields), rows=rows, last_id=database.last_id(table.name))


def _release() -> str:
    try:
        return metadata.version("cruceta")
    except metadata.PackageNotFoundError:
        return "unknown"
