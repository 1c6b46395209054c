from collections.abc import Iterable
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import CommandError, CommandParser

from catalog import snapshot
from catalog.management.base import CatalogCommand
from catalog.sheets.size_limits import MAX_BYTES
from quotes.models import Company
from quotes.prices.layout import Meaning
from quotes.prices.preview import Preview, StaleError, preview, save
from quotes.prices.reading import layouts_of

_SETTLE = "Import this file once in the admin, under Prices: the columns chosen there are remembered for this command."


class Command(CatalogCommand):
    help = "Load a price list (CSV, XLSX, XLS or ODS), all or nothing. Unknown codes are listed and do not stop it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--dry-run", action="store_true", help="list the changes, and save nothing")

    def handle(self, *args: Any, file: Path, dry_run: bool, verbosity: int, **options: Any) -> None:
        catalog, currency = snapshot.current(), Company.current().currency
        try:
            with Path(file).open("rb") as opened:
                layouts = layouts_of(catalog, opened.read(MAX_BYTES + 1), currency)
        except OSError as error:
            raise CommandError(f"{file} cannot be read: {error.strerror}.") from error
        except ValidationError as error:
            raise CommandError(f"{file}: {error.messages[0]}") from error
        shown = preview(catalog, layouts, currency)
        self._stop_on_faults(shown)
        if not dry_run:
            try:
                save(catalog, shown, "", Path(file).name[:255])
            except StaleError as error:
                raise CommandError("Nothing was saved: the prices were changed meanwhile. Run it again.") from error
        if verbosity:
            self._list(shown)
            self.stdout.write(
                f"{'Dry run, nothing saved' if dry_run else 'Saved'}. New: {len(shown.new)}. "
                f"Changed: {len(shown.changed)}. Unchanged: {len(shown.unchanged)}. "
                f"On request: {len(shown.on_request)}. Unknown codes: {len(shown.reading.unknown)}."
            )

    def _stop_on_faults(self, shown: Preview) -> None:
        if faults := [*shown.doubts, *shown.reading.errors]:
            self.stderr.write("\n".join(map(str, faults)))
            is_unsure = shown.doubts or any(any(one.faults()) for one in shown.layouts if one.is_used)
            raise CommandError(f"Nothing was saved. Errors: {len(faults)}. {_SETTLE if is_unsure else ''}".strip())

    def _list(self, shown: Preview) -> None:
        for layout in shown.layouts:
            if layout.is_used:
                used = (one for one in layout.columns if one.meaning != Meaning.NONE)
                self._each("Column", (f"{one.name}: {one.meaning.label} {one.quantity or ''}".strip() for one in used))
        self._each("New", shown.new)
        self._each(
            "Changed",
            (f"{one} (large jump{one.rise and ', '}{one.rise})" if one.is_jump else one for one in shown.changed),
        )
        self._each("On request", shown.on_request.values())
        self._each("Unknown code", shown.reading.unknown)
        self._each("Passed over", shown.reading.passed_over)
        self._each("Note", shown.notes)

    def _each(self, label: str, things: Iterable[object]) -> None:
        for thing in things:
            self.stdout.write(f"{label}: {thing}")
