"""The real server, on loopback and on a data folder of its own."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests import seeded
from tests.seeded import ROOT

MANAGE = (sys.executable, str(ROOT / "manage.py"))


@dataclass
class Site:
    url: str
    data_dir: Path
    log: Path
    process: subprocess.Popen | None = None


def environment(data_dir, settings=None):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("DJANGO_", "DATABASE_URL"))}
    return {**inherited, "CRUCETA_DATA_DIR": str(data_dir), **(settings or {})}


def run(data_dir, *arguments, settings=None):
    variables = environment(data_dir, settings)
    return subprocess.run([*MANAGE, *arguments], env=variables, capture_output=True, text=True, timeout=300)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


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
    site = Site(f"http://127.0.0.1:{port}", data_dir, data_dir / f"serve-{port}.log")
    with site.log.open("a") as log:
        arguments, variables = [*command, "serve", "--port", str(port)], environment(data_dir, settings)
        site.process = subprocess.Popen(arguments, env=variables, cwd=data_dir, stdout=log, stderr=log)
    try:
        yield site
    finally:
        site.process.terminate()
        site.process.wait(30)


def wait_for(site):
    for _attempt in range(1500):
        try:
            urllib.request.urlopen(f"{site.url}/healthz", timeout=30).close()
            return
        except OSError:
            assert site.process.poll() is None, site.log.read_text()
            time.sleep(0.2)
    raise TimeoutError(site.log.read_text())
