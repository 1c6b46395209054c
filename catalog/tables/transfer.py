"""Loading and exporting whole sets of files."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from catalog.models import Series, Table
from catalog.models.revision import revising
from catalog.tables import (
    choosing,
    corrections,
    definitions,
    dimensions,
    exported,
    factors,
    missing,
    notes,
    rating_sheets,
    withdrawn,
)
from catalog.tables.codes import TakenCodes
from catalog.tables.fitting import fitted
from catalog.tables.report import Report
from catalog.tables.sheet import Sheet, find_sheets, read_bytes
from catalog.terms import FACTOR_KINDS, ROW_KINDS, Kind

# Each of these modules has `load(table, sheet, report)` and `lines(table)`.
_FORMATS: dict[str, ModuleType] = {
    **dict.fromkeys(ROW_KINDS, dimensions),
    **dict.fromkeys(FACTOR_KINDS, factors),
    Kind.RATINGS: rating_sheets,
    Kind.NOTES: notes,
    Kind.CORRECTIONS: corrections,
}


@contextmanager
def all_or_nothing(*, dry_run: bool = False) -> Iterator[Report]:
    """A transaction that is undone if its report gains an error."""
    report = Report()
    with revising():
        yield report
        if report.errors or dry_run:
            transaction.set_rollback(True)


def read_files(paths: Iterable[Path], report: Report) -> list[tuple[str, bytes]]:
    files = []
    for path in paths:
        with report.checking(str(path)):
            files.append((str(path), read_bytes(path)))
    return files


def load_files(
    files: Iterable[tuple[str, bytes]], report: Report, *, withdraw_missing: bool = False, tables: Sequence[str] = ()
) -> None:
    """Load files, given by name and content. Definitions go first, and no table is read under a broken one.

    `tables` are for the sheets that name none, as `choosing.named` takes them.
    """
    found, is_defined = [], True
    for name, data in files:
        errors = len(report.errors)
        with report.checking(name):
            if name.lower().endswith(".toml"):
                definitions.load_definition(name, definitions.read_definition(data), report)
            else:
                found.append((name, find_sheets(name, data)))
        if name.lower().endswith(".toml") and len(report.errors) > errors:
            is_defined = False
    if is_defined:
        load_sheets(choosing.named(found, tables, report), report, withdraw_missing=withdraw_missing)


def load_sheets(given: Iterable[Sheet], report: Report, *, withdraw_missing: bool = False) -> None:
    sheets: dict[Table, Sheet] = {}
    for sheet in given:
        with report.checking(sheet.name):
            table = Table.objects.filter(series__slug=sheet.series, slug=sheet.table).select_related("series").first()
            if table is None:
                message = _("There is no table %(series)s/%(table)s. Import the series.toml that defines it.")
                raise ValidationError(message % {"series": sheet.series, "table": sheet.table})
            if table in sheets:
                raise ValidationError(_("%s holds the same table.") % sheets[table].name)
            sheets[table] = sheet
    prefetch_related_objects(list(sheets), "columns")  # every step of a load reads them
    # Ratings and corrections name rows, so they would only repeat the errors of a broken table of rows.
    broken, report.codes = set(), TakenCodes()
    for table in sorted(sheets, key=lambda table: Kind.values.index(table.kind)):
        errors = len(report.errors)
        if table.series_id in broken and table.kind in (Kind.RATINGS, Kind.CORRECTIONS) and _is_empty(table):
            continue
        stored = missing.stored_records(table) if withdraw_missing else set()
        with report.checking(sheets[table].name):
            _FORMATS[table.kind].load(table, fitted(table, sheets[table], table_lines, report), report)
        if len(report.errors) > errors:
            broken.add(table.series_id)
        elif stored:
            missing.withdraw(table, stored, report)


def _is_empty(table: Table) -> bool:
    return not (table.ratings.exists() or table.corrections.exists())


def table_lines(table: Table) -> list[list[str]]:
    """The header, then each row."""
    return list(_FORMATS[table.kind].lines(table))


def table_text(table: Table) -> str:
    return exported.as_csv(table, withdrawn.marked(table, table_lines(table)))


def table_workbook(table: Table) -> bytes:
    return exported.as_workbook(table, withdrawn.marked(table, table_lines(table)))


def export_tables(folder: Path, file_format: str = "csv") -> int:
    """Write every series into a folder of its own, as `csv` or `xlsx`. Returns the number of tables."""
    contents = {}
    with all_or_nothing(dry_run=True):  # holds writers off, so that the files agree with each other
        for series in Series.objects.all():
            contents[folder / series.slug / definitions.FILE_NAME] = definitions.definition_text(series).encode()
            for table in series.tables.all():
                content = table_workbook(table) if file_format == "xlsx" else table_text(table).encode()
                contents[folder / series.slug / f"{table.slug}.{file_format}"] = content
    for path, content in contents.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return sum(path.name != definitions.FILE_NAME for path in contents)
