"""Real processes on real databases."""

import os
import stat
import subprocess

import pytest

from tests.backup.conftest import BEFORE_RULE_TABLES, FIRST_RELEASE, sample_command
from tests.site import MANAGE, ROOT

pytestmark = pytest.mark.deep  # each test starts several processes

LATER_MIGRATION = """
import os
from django.db import migrations

def shout(apps, editor):
    apps.get_model("quotes", "Company").objects.update(name="SHOUTED")
    editor.execute("ALTER TABLE quotes_offer ADD COLUMN later integer")
    if os.environ.get("FAIL"):
        editor.execute("SELECT no_such_column FROM quotes_offer")

class Migration(migrations.Migration):
    dependencies = [("quotes", "0001_initial")]
    operations = [migrations.RunPython(shout)]
"""


def test_a_site_moves_from_sqlite_and_back_with_every_value_exact(sqlite_site, site, tmp_path):
    first, last, file = sqlite_site(), sqlite_site(), tmp_path / "site.zip"
    rows = first.sample("fill()", "dump()")
    assert all(value in rows for value in ("21.000000000000004", "07.123456", "9999999.9999", r"\xfe\xff"))
    first.run("backup", file)
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    site.run("restore", file)
    site.run("backup", file)
    last.run("restore", file)
    assert site.sample("dump()", "use()") == rows
    assert last.sample("dump()", "use()", "log_in_with_the_second_factor()") == rows


def test_a_backup_of_the_first_release_restores_and_works(site):
    assert "Restored the backup of 2026-" in site.run("restore", FIRST_RELEASE)
    site.sample("call_command('migrate', '--check')", "use()")


def test_the_numbers_of_offers_made_since_a_backup_are_not_given_out_again(site):
    site.run("migrate")
    assert site.sample("print(numbers.take('OF', 2030))").strip() == "OF-2030-0001"
    site.run("restore", FIRST_RELEASE, "--replace")
    assert site.sample("print(numbers.take('OF', 2030))").strip() == "OF-2030-0002"


def test_a_running_server_has_the_rule_tables_and_safer_settings_once_an_older_backup_is_restored(site):
    site.run("migrate")
    site.sample(f"restore_from_before_rule_tables({str(BEFORE_RULE_TABLES)!r})")


def test_a_backup_holds_one_moment_and_a_running_server_sees_it_restored(site, tmp_path):
    file = str(tmp_path / "site.zip")
    site.run("restore", FIRST_RELEASE)
    before = site.sample("dump()")
    site.sample(f"back_up_beside_a_writer({file!r})")
    assert "Give --replace" in site.refusal("restore", file)
    site.sample(f"restore_beside_a_reader({file!r})")
    site.run("restore", file, "--replace")
    assert site.sample("dump()") == before


def test_a_restore_that_fails_or_is_killed_changes_nothing(site, altered):
    def bad_date(manifest, members):
        members["quotes_offer.jsonl"] = members["quotes_offer.jsonl"].replace(b"2099-01-01", b"2099-13-01")

    def orphans(manifest, members):
        members["quotes_quote.jsonl"], manifest["tables"]["quotes_quote"]["rows"] = b"", 0

    site.run("restore", FIRST_RELEASE)
    before = site.sample("write()", "dump()")
    assert "cannot take quotes_offer, id 1: “2099-13-01”" in site.refusal("restore", altered(bad_date), "--replace")
    assert "Nothing was restored" in site.refusal("restore", altered(orphans), "--replace")
    command = [*MANAGE, *sample_command(f"stall_a_restore({str(FIRST_RELEASE)!r})")]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, env=site.variables, **pipes) as process:
        assert process.stdout.readline() == "stalled\n"
        process.kill()
    assert site.sample("dump()") == before


def test_a_later_release_migrates_the_rows_and_its_own_backup_is_refused_here(site, sqlite_site, tmp_path):
    (tmp_path / "later" / "migrations").mkdir(parents=True)
    (tmp_path / "later" / "__init__.py").touch()
    (tmp_path / "later" / "migrations" / "__init__.py").touch()
    (tmp_path / "later" / "migrations" / "0001_shout.py").write_text(LATER_MIGRATION)
    (tmp_path / "later" / "settings.py").write_text("from config.settings import *\nINSTALLED_APPS += ['later']")
    site.variables |= {"PYTHONPATH": str(tmp_path), "DJANGO_SETTINGS_MODULE": "later.settings", "FAIL": "1"}
    assert "no_such_column" in site.refusal("restore", FIRST_RELEASE)
    del site.variables["FAIL"]
    site.run("restore", FIRST_RELEASE)  # with no --replace, since the failure left nothing
    file = str(tmp_path / "later.zip")
    assert "SHOUTED" in site.sample("dump()", f"call_command('backup', {file!r})")
    assert "later release of Cruceta: it has the migration later.0001_shout" in sqlite_site().refusal("restore", file)


@pytest.mark.skipif(not os.environ.get("DATABASE_URL"), reason="SQLite takes any text")
def test_a_value_that_only_sqlite_holds_is_named_and_not_cut(site, altered):
    def long_name(manifest, members):
        members["quotes_company.jsonl"] = members["quotes_company.jsonl"].replace(b"Sample", b"x" * 151)

    assert "cannot take quotes_company, id 1: value too long" in site.refusal("restore", altered(long_name))


def test_an_empty_database_is_not_saved_over_a_good_backup(site, tmp_path):
    (file := tmp_path / "site.zip").write_bytes(FIRST_RELEASE.read_bytes())
    assert "There is no site to back up" in site.refusal("backup", file)
    assert file.read_bytes() == FIRST_RELEASE.read_bytes()
    assert not list(tmp_path.glob(".*"))


def test_old_quotes_come_through_a_migration_and_no_deleted_number_returns(site, tmp_path):
    site.run("restore", FIRST_RELEASE)
    site.sample("add_a_quote_of_each_format()")
    before = site.sample("dump()")
    site.run("migrate", "quotes", "0003")
    site.run("migrate")
    site.run("backup", file := tmp_path / "site.zip")
    assert site.sample("dump()") == before
    assert site.sample("print(next_number())") == "Q-00007\n"
    site.run("restore", file, "--replace")
    assert site.sample("dump()") == before
