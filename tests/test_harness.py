"""What the other tests rely on: a crash of a server fails its test, and the seeded database is never out of date."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests import seeded
from tests.site import ROOT, WORKER_EXIT, eventually, serving

pytestmark = pytest.mark.deep  # each test starts several processes

# A test of a shared server that passes but for the traceback of a 500, and a harmless one after it.
SHARING = """
import sqlite3, pytest, requests
from tests.conftest import _servers_do_not_crash
from tests.site import serving

@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("site")) as site:
        yield site

def test_that_breaks(site):
    sqlite3.connect(site.data_dir / "cruceta.sqlite3").execute("DROP TABLE quotes_quote")
    assert requests.get(site.url + "/q/any/").status_code == 500

def test_that_follows(site):
    assert requests.get(site.url + "/catalog/").status_code == 200
"""


def workers(site):
    children = Path(f"/proc/{site.process.pid}/task").glob("*/children")
    return [int(pid) for task in children for pid in task.read_text().split()]


def test_a_traceback_on_a_shared_server_fails_the_test_that_caused_it_and_no_other(tmp_path):
    (tmp_path / "test_sharing.py").write_text(SHARING)
    command = [sys.executable, "-m", "pytest", "-q", "-c", ROOT / "pyproject.toml", "--basetemp", tmp_path / "inner"]
    output = subprocess.run([*command, tmp_path / "test_sharing.py"], cwd=ROOT, capture_output=True, text=True).stdout
    assert "ERROR at teardown of test_that_breaks" in output
    assert "has ['Traceback (most recent call last)']" in output
    assert "2 passed" in output and " 1 error " in output


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")
def test_a_workers_exit_fails_a_test_unless_it_is_expected(tmp_path):
    with pytest.raises(AssertionError, match=rf"has \['{WORKER_EXIT}'\]"), serving(tmp_path) as site:
        assert eventually(lambda: len(workers(site)) >= 2)
        first, second = workers(site)[-2:]
        with site.expecting(WORKER_EXIT):
            os.kill(first, signal.SIGKILL)
        site.check_log()
        os.kill(second, signal.SIGKILL)
        assert eventually(lambda: site.log.read_text().count(WORKER_EXIT) == 2)
    assert site.log.read_text().count(WORKER_EXIT) == 2


def test_a_server_that_dies_of_a_signal_fails_its_test(tmp_path):
    with pytest.raises(AssertionError, match="died of signal 9"), serving(tmp_path) as site:
        site.process.kill()


@pytest.mark.parametrize("name", ["fixtures/a/b.csv", "catalog/tables/seeding.py", "quotes/migrations/0001_a.py"])
def test_a_change_to_what_seeds_the_database_outdates_it(tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True)
    (tmp_path / name).write_text("1")
    before = seeded.fingerprint(tmp_path)
    assert seeded.fingerprint(tmp_path) == before
    (tmp_path / name).write_text("2")
    assert seeded.fingerprint(tmp_path) != before
