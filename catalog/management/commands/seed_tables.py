from typing import Any

from catalog.management.base import CatalogCommand
from catalog.tables.seeding import seed_tables


class Command(CatalogCommand):
    help = "Load the shipped tables that this database has never had."

    def prepare(self) -> None:
        """Skip the automatic seeding, which this command does itself."""

    def handle(self, *args: Any, **options: Any) -> None:
        report = seed_tables()
        self.stop_on_errors(report)
        if options["verbosity"]:
            self.stdout.write("Loaded the shipped tables." if report.changes else "The catalogue is up to date.")
