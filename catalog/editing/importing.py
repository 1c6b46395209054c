"""Importing table files from disk, as a reviewed change."""

from collections.abc import Iterable
from pathlib import Path

from django.utils.translation import gettext as _

from catalog.editing.review import Intent, Review, reviewing
from catalog.models import Way
from catalog.tables.report import Report
from catalog.tables.transfer import load_files, read_files

_SUFFIXES = (".csv", ".tsv", ".xlsx", ".toml")


def import_tables(
    paths: Iterable[Path], *, dry_run: bool = False, reason: str = "", withdraw_missing: bool = False
) -> Review:
    """Load files and folders: every change is saved, or none."""
    with reviewing(Intent(Way.FILE, reason=reason, dry_run=dry_run)) as review:
        load_files(read_files(_files(paths, review), review), review, withdraw_missing=withdraw_missing)
    return review


def _files(paths: Iterable[Path], report: Report) -> list[Path]:
    files: list[Path] = []
    for path in paths:
        found = [path]
        if path.is_dir():
            # Editors leave hidden lock files beside an open table.
            found = sorted(file for file in path.rglob("[!.~]*") if file.suffix.lower() in _SUFFIXES)
        if not found:
            report.error(str(path), _("The folder holds no CSV, XLSX or TOML file."))
        files += found
    return list({file.resolve(): file for file in files}.values())
