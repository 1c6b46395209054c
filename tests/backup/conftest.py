import json
import subprocess
import uuid
import zipfile
from dataclasses import dataclass
from pathlib import Path

import pytest

from config.backup.archive import MANIFEST
from tests.site import MANAGE, ROOT, environment, own_database

# `sample.fill` as the first release with backups saved it. Never write it anew: it stands for users' files.
FIRST_RELEASE = Path(__file__).with_name("format-1.zip")
# The whole catalogue, as the last release without tables of rules saved it after these changes to methods:
# 1. rotar-a: double_factor 0.8.   2. and 3. rotar-al: ask_on_shock on, and off again.
# 4. rotar-x: ask_on_shock on, double_factor 0.85.   5. tecnopower-07: deleted.   6. tecnopower-01: max_speed_rpm 900.
BEFORE_RULE_TABLES = Path(__file__).with_name("before-rule-tables.zip")


@dataclass
class Site:
    """A database of its own, which only other processes open."""

    variables: dict

    def attempt(self, *arguments):
        command = [*MANAGE, *arguments]
        return subprocess.run(command, env=self.variables, cwd=ROOT, capture_output=True, text=True, timeout=600)

    def run(self, *arguments):
        result = self.attempt(*arguments)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def refusal(self, *arguments):
        result = self.attempt(*arguments)
        assert (result.returncode, "Traceback" in result.stderr) == (1, False), result.stderr
        return result.stderr

    def sample(self, *calls):
        return self.run(*sample_command(*calls))


def sample_command(*calls):
    return ["shell", "-v0", "-c", "; ".join(["from tests.backup.sample import *", *calls])]


@pytest.fixture
def sqlite_site(tmp_path):
    return lambda: Site(environment(tmp_path / uuid.uuid4().hex))


@pytest.fixture
def site(sqlite_site):
    """An empty one: on PostgreSQL where DATABASE_URL names a server, and else on SQLite."""
    with own_database() as settings:
        yield Site(sqlite_site().variables | settings)


@pytest.fixture
def altered(tmp_path):
    """The first release's backup, after a function has changed its manifest or its members."""

    def write(change):
        with zipfile.ZipFile(FIRST_RELEASE) as original:
            members = {name: original.read(name) for name in original.namelist()}
        manifest = json.loads(members.pop(MANIFEST))
        change(manifest, members)
        with zipfile.ZipFile(tmp_path / "altered.zip", "w") as copy:
            for name, content in {MANIFEST: json.dumps(manifest), **members}.items():
                copy.writestr(name, content)
        return tmp_path / "altered.zip"

    return write
