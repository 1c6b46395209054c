from datetime import UTC
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser

from config.backup import archive, restoring


class Command(BaseCommand):
    help = "Make this site the one in a backup, all or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        mode = parser.add_mutually_exclusive_group()
        mode.add_argument("--replace", action="store_true", help="discard all that this site holds")
        mode.add_argument("--check", action="store_true", help="only check the file, and leave the site alone")

    def handle(self, *args: Any, file: Path, replace: bool, check: bool, **options: Any) -> None:
        with archive.reading(file) as backup:
            if check:
                restoring.check(backup)
            elif errors := restoring.restore(backup, replace=replace):
                self.stderr.write("\n".join(errors))
                self.stderr.write("This release's new tables were not loaded. Mend the above, then run seed_tables.")
        if options["verbosity"]:
            made = f"{backup.manifest.made.astimezone(UTC):%Y-%m-%d %H:%M} UTC"
            self.stdout.write(
                f"{'Checked' if check else 'Restored'} the backup of {made}: {backup.manifest.rows} rows."
            )
