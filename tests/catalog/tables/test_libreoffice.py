"""Every shipped table, opened and saved by LibreOffice in Spanish, imports without a change."""

import os
import shutil
import subprocess

import pytest
from django.conf import settings

from catalog.editing.importing import import_tables
from catalog.models import Table
from catalog.tables.transfer import table_text, table_workbook
from tests.catalog.tables.test_ordinary_sheets import L1, TORQUE, untidy_workbook

pytestmark = [pytest.mark.libreoffice, pytest.mark.django_db]

SPANISH = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
  <item oor:path="/org.openoffice.Setup/L10N">
    <prop oor:name="ooSetupSystemLocale" oor:op="fuse"><value>es-ES</value></prop>
  </item>
</oor:items>
"""
# Commas, quotes, UTF-8, from line 1, Spanish (3082), and “detect special numbers”, which makes dates as Excel does.
OPEN_CSV = "--infilter=CSV:44,34,76,1,,3082,false,true"
SAVE_CSV = "csv:Text - txt - csv (StarCalc):59,34,76"


@pytest.fixture(scope="module")
def soffice(tmp_path_factory):
    program = shutil.which("soffice")
    if program is None:
        reason = "LibreOffice is not installed. Run scripts/install-libreoffice."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    profile = tmp_path_factory.mktemp("profile")
    (profile / "user").mkdir()
    (profile / "user" / "registrymodifications.xcu").write_text(SPANISH)

    def convert(files, target, folder, *options):
        command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", *options]
        subprocess.run([*command, "--convert-to", target, "--outdir", folder, *files], check=True, timeout=600)

    return convert


@pytest.fixture(scope="module")
def exports(django_db_setup, django_db_blocker, tmp_path_factory):
    """One flat folder, so that one call converts every table."""
    folder = tmp_path_factory.mktemp("exports")
    with django_db_blocker.unblock():
        for table in Table.objects.select_related("series"):
            name = f"{table.series.slug}_{table.slug}"
            (folder / f"{name}.csv").write_text(table_text(table), encoding="utf-8")
            (folder / f"{name}.xlsx").write_bytes(table_workbook(table))
    return folder


@pytest.mark.parametrize(
    ("source", "target", "sign"),
    [
        ("xlsx", "xlsx", None),
        ("xlsx", "xls", None),
        ("xlsx", "ods", None),
        ("xlsx", SAVE_CSV, "01.010;6;4;3;2,7;"),
        ("csv", SAVE_CSV, "1010;6;4;3;2.7;"),
    ],
    ids=["xlsx to xlsx", "xlsx to xls", "xlsx to ods", "xlsx to csv", "csv to csv"],
)
def test_every_shipped_table_survives(soffice, exports, tmp_path, source, target, sign):
    soffice(sorted(exports.glob(f"*.{source}")), target, tmp_path, *[OPEN_CSV] * (source == "csv"))
    assert len(list(tmp_path.iterdir())) == len(list(settings.SHIPPED_TABLES_DIR.glob("*/*.csv")))
    if sign:
        assert sign in (tmp_path / "tecnopower-01_ratings.csv").read_text().replace('"', ""), "it ran in Spanish"
    report = import_tables([tmp_path])
    assert (report.errors, report.changes) == ([], [])


@pytest.mark.parametrize("target", ["xls", "ods"])
def test_an_untidy_workbook_reads_the_same(soffice, tmp_path, target):
    (tmp_path / "book.xlsx").write_bytes(untidy_workbook())
    soffice([tmp_path / "book.xlsx"], target, tmp_path)
    saved, original = (
        import_tables([tmp_path / f"book.{suffix}"], dry_run=True, tables=["rotar-v/ratings"])
        for suffix in (target, "xlsx")
    )
    assert (saved.errors, saved.changes) == ([], [L1, TORQUE])
    assert [text.replace(f"book.{target}", "book.xlsx") for text in saved.passed_over] == original.passed_over
