"""The real server, on loopback and on a data folder of its own.

A test fails if a server's log tells of a crash, or if the server dies of a signal. The log is read when the server
stops, and after each test while it runs. A test that causes a crash on purpose says so with `Site.kill` or
`Site.expecting`.
"""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
import uuid
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests import seeded
from tests.seeded import ROOT

MANAGE = (sys.executable, str(ROOT / "manage.py"))

WORKER_EXIT, TRACEBACK = "Unexpected exit from worker", "Traceback (most recent call last)"
CRASHES = (WORKER_EXIT, TRACEBACK, "Fatal Python error", "Exception ignored", "panicked at")

_running = []


@dataclass(eq=False)
class Site:
    url: str
    data_dir: Path
    log: Path
    process: subprocess.Popen | None = None
    command: tuple = MANAGE
    settings: dict | None = None
    checked_bytes: int = 0
    killed: bool = False

    def run(self, *arguments):
        """Another command of this server's installation, with its data and settings."""
        return run(self.data_dir, *arguments, settings=self.settings, command=self.command)

    def setup_link(self):
        return re.findall(r"http\S+/setup/\S+", self.log.read_text())[-1]

    def kill(self):
        self.killed = True
        self.process.kill()

    @contextmanager
    def expecting(self, crash):
        """What is done inside must put this one of the CRASHES in the log."""
        self.check_log()
        yield
        assert eventually(lambda: crash in self._unchecked().decode(errors="replace")), f"No {crash!r} was logged."
        self.check_log(excused=crash)

    def check_log(self, excused=None):
        """Each line is judged once, so that a crash fails only the test in which it happened."""
        lines = self._unchecked()
        self.checked_bytes += len(lines)
        _check(lines.decode(errors="replace"), excused)

    def _unchecked(self):
        """The whole lines that were written since the last check."""
        written = self.log.read_bytes()
        return written[self.checked_bytes : written.rfind(b"\n") + 1]


def _check(log, excused=None):
    found = [crash for crash in CRASHES if crash in log and crash != excused]
    assert not found, f"A server's log has {found}:\n{log}"


def check_running_servers():
    for site in _running:
        site.check_log()


def environment(data_dir, settings=None):
    """This process's variables, without those that would choose the server's settings or code."""
    own = ("DJANGO_", "DATABASE_URL", "CRUCETA_", "PYTHONPATH")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(own)}
    # With the fault handler, any process that segfaults says so in the log.
    return {**inherited, "PYTHONFAULTHANDLER": "1", "CRUCETA_DATA_DIR": str(data_dir), **(settings or {})}


def run(data_dir, *arguments, settings=None, command=MANAGE):
    variables = environment(data_dir, settings)
    result = subprocess.run([*command, *arguments], env=variables, capture_output=True, text=True, timeout=300)
    if "serve" in arguments:  # a server that refuses to start
        _check(result.stderr)
    return result


@contextmanager
def own_database():
    """The settings for a new PostgreSQL database where DATABASE_URL names a server, and else none, which is SQLite."""
    if not (server := os.environ.get("DATABASE_URL")):
        yield {}
        return
    name = f"own_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield {"DATABASE_URL": urlsplit(server)._replace(path=f"/{name}").geturl()}
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(condition):
    for _attempt in range(600):
        if condition():
            return True
        time.sleep(0.1)
    return False


@contextmanager
def serving(data_dir, command=MANAGE, settings=None, port=None, empty=False):
    with starting(data_dir, command, settings, port, empty) as site:
        wait_for(site)
        yield site


@contextmanager
def starting(data_dir, command=MANAGE, settings=None, port=None, empty=False):
    """A folder with no database is given the seeded one, unless it is to stay `empty` as at a first start."""
    database = data_dir / seeded.FILE_NAME
    if not (empty or database.exists() or "DATABASE_URL" in (settings or {})):
        shutil.copyfile(seeded.database(), database)
    port = port or free_port()
    site = Site(f"http://127.0.0.1:{port}", data_dir, data_dir / f"serve-{port}.log", None, command, settings)
    with site.log.open("a") as log:
        site.checked_bytes = log.tell()  # an earlier server on this port answered for its own lines
        arguments, variables = [*command, "serve", "--port", str(port)], environment(data_dir, settings)
        site.process = subprocess.Popen(arguments, env=variables, cwd=data_dir, stdout=log, stderr=log)
    _running.append(site)
    try:
        yield site
    finally:
        _running.remove(site)
        site.process.terminate()
        status = site.process.wait(30)
        site.check_log()
        assert status >= 0 or status == -signal.SIGTERM or site.killed, f"The server died of signal {-status}."


def wait_for(site):
    for _attempt in range(6000):
        try:
            urllib.request.urlopen(f"{site.url}/healthz", timeout=30).close()
            return
        except OSError:
            assert site.process.poll() is None, site.log.read_text()
            time.sleep(0.05)
    raise TimeoutError(site.log.read_text())
