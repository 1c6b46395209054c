"""The base class of the catalogue's commands."""

import io
import sys
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from catalog.tables.report import Report


class CatalogCommand(BaseCommand):
    """A command that needs the catalogue's tables, and sets a brand-new database up by itself."""

    def execute(self, *args: Any, **options: Any) -> Any:
        # Under an ASCII locale, print “→” as an escape. Failing on it would hide that the change was saved.
        if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors in ("strict", "surrogateescape"):
            sys.stdout.reconfigure(errors="backslashreplace")
        executor = MigrationExecutor(connection)
        if not executor.loader.applied_migrations:
            call_command("migrate", verbosity=0)
            self.prepare()
        elif executor.migration_plan(executor.loader.graph.leaf_nodes()):
            raise CommandError("The database is from an earlier version. Run `cruceta migrate` first.")
        return super().execute(*args, **options)

    def prepare(self) -> None:
        call_command("seed_tables", verbosity=0)

    def stop_on_errors(self, report: Report) -> None:
        for error in report.errors:
            self.stderr.write(error)
        if report.errors:
            raise CommandError(f"Nothing was saved. Errors: {len(report.errors)}.")
