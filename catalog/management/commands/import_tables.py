from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from catalog.editing.importing import import_tables
from catalog.editing.review import Review
from catalog.management.base import CatalogCommand


class Command(CatalogCommand):
    help = "Load table files or folders into the catalogue, all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
        parser.add_argument("--dry-run", action="store_true", help="list the changes and findings, and save nothing")
        parser.add_argument("--reason", default="", metavar="TEXT", help="kept in the history; warnings need one")
        parser.add_argument("--withdraw-missing", action="store_true", help="withdraw the rows that a file leaves out")
        parser.add_argument(
            "--table",
            action="append",
            metavar="[SHEET=]SERIES/TABLE",
            help="the table of a sheet that does not name its own; may be repeated",
        )

    def handle(self, *args: Any, paths: list[Path], dry_run: bool, reason: str, **options: Any) -> None:
        chosen = options["table"] or []
        review = import_tables(
            paths,
            dry_run=dry_run,
            reason=reason,
            withdraw_missing=options["withdraw_missing"],
            tables=[chosen] if isinstance(chosen, str) else chosen,  # call_command passes an option as it is given
        )
        if options["verbosity"]:
            self._list(review)
        self.stop_on_errors(review)
        if review.held:
            raise CommandError(f"Nothing was saved. Warnings: {len(review.warnings)}. Give --reason to save.")
        if options["verbosity"]:
            outcome = "Dry run, nothing saved. Changes" if dry_run else "Changes saved"
            self.stdout.write(f"{outcome}: {len(review.cells)}.")

    def _list(self, review: Review) -> None:
        for passed in review.passed_over:
            self.stdout.write(f"Passed over: {passed}")
        for sheet in review.unnamed:
            if not sheet.chosen:
                option = f"--table {sheet.number}={sheet.likely or 'SERIES/TABLE'}"
                self.stdout.write(f"To import {sheet.name}, give its table: {option}")
        for reading in review.readings:
            self.stdout.write(f"Read: {reading}")
        for cell in review.cells:
            self.stdout.write(str(cell))
        for effect in review.effects:
            self.stdout.write(f"Effect: {effect}")
        for warning in review.warnings:
            self.stdout.write(f"Warning: {warning}")
