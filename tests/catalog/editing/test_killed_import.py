"""A real process on a database of its own: SQLite, or PostgreSQL where DATABASE_URL names a server."""

import subprocess
import sys

import pytest

from tests.site import MANAGE, ROOT, environment, own_database

# Stops for good where the ratings are half written, and another table's changes are made but not committed.
STALLING_IMPORT = """
import sys, django
django.setup()
from django.core.management import call_command
from django.db import connection

def stall(execute, sql, *arguments):
    if sql.startswith('INSERT INTO "catalog_ratingpoint"'):
        print("stalled", flush=True)
        sys.stdin.read()
    return execute(sql, *arguments)

with connection.execute_wrapper(stall):
    call_command("import_tables", sys.argv[1])
"""


@pytest.fixture
def variables(tmp_path):
    with own_database() as settings:
        yield environment(tmp_path / "data", {**settings, "DJANGO_SETTINGS_MODULE": "config.settings"})


def test_a_process_killed_in_mid_import_leaves_the_old_tables_whole(variables, tmp_path):
    def run(*arguments):
        return subprocess.run([*MANAGE, *arguments], env=variables, check=True, capture_output=True, text=True).stdout

    shipped, new = ROOT / "fixtures" / "rotar-v", tmp_path / "new"
    run("migrate")
    run("import_tables", shipped)
    new.mkdir()
    for name, old, changed in (("single.csv", ",14,25,", ",14,26,"), ("ratings.csv", ",24,22,", ",24,21,")):
        (new / name).write_text((shipped / name).read_text().replace(old, changed))

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", STALLING_IMPORT, new], cwd=ROOT, env=variables, **pipes) as process:
        assert process.stdout.readline() == "stalled\n"
        process.kill()

    assert run("import_tables", shipped, "--dry-run") == "Dry run, nothing saved. Changes: 0.\n"
    assert "Changes saved: 2." in run("import_tables", new)
