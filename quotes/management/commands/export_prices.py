from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from catalog.management.base import CatalogCommand
from quotes.prices.exporting import export


class Command(CatalogCommand):
    help = "Write the price list as CSV, or as XLSX if the file's name ends so. It imports again with no change."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, verbosity: int, **options: Any) -> None:
        file = Path(file)
        if file.suffix.lower() in (".xls", ".ods"):
            raise CommandError("Prices are exported as .csv or .xlsx.")
        content = export("xlsx" if file.suffix.lower() == ".xlsx" else "csv").content
        try:
            # Programs read this file, and the mark that Excel needs would become part of their first heading.
            file.write_bytes(content.removeprefix("\ufeff".encode()))
        except OSError as error:
            raise CommandError(f"{file} cannot be written: {error.strerror}.") from error
        if verbosity:
            self.stdout.write(f"Wrote {file}.")
