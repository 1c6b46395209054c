"""Importing table files from disk, as a reviewed change."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from django.utils.translation import gettext as _

from catalog.editing.review import Intent, Review, reviewing
from catalog.models import Way
from catalog.tables.report import Report
from catalog.tables.transfer import load_files, read_files

_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".toml")


def import_tables(
    paths: Iterable[Path],
    *,
    dry_run: bool = False,
    reason: str = "",
    withdraw_missing: bool = False,
    tables: Sequence[str] = (),
) -> Review:
    """Load files and folders: every change is saved, or none. `tables` are for the sheets that name none."""
    with reviewing(Intent(Way.FILE, reason=reason, dry_run=dry_run)) as review:
        files = read_files(_files(paths, review), review)
        load_files(files, review, withdraw_missing=withdraw_missing, tables=tables)
    return review


def _files(paths: Iterable[Path], report: Report) -> list[Path]:
    files: list[Path] = []
    for path in paths:
        found = [path]
        if path.is_dir():
            # Editors leave hidden lock files beside an open table.
            found = sorted(file for file in path.rglob("[!.~]*") if file.suffix.lower() in _SUFFIXES)
        if not found:
            report.error(str(path), _("The folder holds no CSV, XLSX, XLS, ODS or TOML file."))
        files += found
    return list({file.resolve(): file for file in files}.values())
