from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from config.backup.saving import save


class Command(BaseCommand):
    help = "Write the whole site to one file, while it runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="a ZIP archive; an earlier backup is replaced")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        manifest = save(file)
        if options["verbosity"]:
            self.stdout.write(f"Saved {manifest.rows} rows of {len(manifest.tables)} tables to {file}.")
