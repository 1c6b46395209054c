"""A real server on loopback, with one worker and a catalogue of its own, and a client that times it."""

import gzip
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple

from benchmarks.paths import HEALTH, Request

MANAGE = (sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py"))


class Answer(NamedTuple):
    seconds: float
    sent_bytes: int
    body: bytes


def _environment(data_dir: Path) -> dict[str, str]:
    """Never the operator's own database or settings."""
    own = ("CRUCETA_", "DJANGO_", "DATABASE_URL", "EMAIL_URL")
    return {name: value for name, value in os.environ.items() if not name.startswith(own)} | {
        "CRUCETA_DATA_DIR": str(data_dir)
    }


def command(data_dir: Path, *arguments: str) -> float:
    """Run a management command, and return its seconds."""
    start = time.perf_counter()
    subprocess.run(
        [*MANAGE, *arguments, "-v0"], env=_environment(data_dir), check=True, timeout=3600, stdout=subprocess.DEVNULL
    )
    return time.perf_counter() - start


class Site:
    def __init__(self, port: int, server: subprocess.Popen, data_dir: Path) -> None:
        self.connection, self.server, self.data_dir = HTTPConnection("127.0.0.1", port, timeout=120), server, data_dir

    def ask(self, request: Request, language: str = "en") -> Answer:
        """As a browser does: on a kept connection, and taking gzip."""
        headers = {"Accept-Encoding": "gzip", "Accept-Language": language, **request.headers}
        start = time.perf_counter()
        self.connection.request("POST" if request.body else "GET", request.url, request.body, headers)
        response = self.connection.getresponse()
        sent = response.read()
        seconds = time.perf_counter() - start
        body = gzip.decompress(sent) if response.getheader("Content-Encoding") == "gzip" else sent
        if response.status not in (200, 201) or body.count(request.proof) < request.times:
            raise RuntimeError(f"{request.url} answered {response.status}, and not with what was to be measured.")
        return Answer(seconds, len(sent), body)

    def reconnect(self) -> None:
        """The server drops a connection that has been idle."""
        self.connection.close()

    def worker_megabytes(self, measure: str = "VmRSS") -> float:
        """From Linux's /proc. `VmHWM` is the most that it has ever held."""
        tasks = Path(f"/proc/{self.server.pid}/task").glob("*/children")
        statuses = [Path(f"/proc/{pid}/status").read_text() for task in tasks for pid in task.read_text().split()]
        return max(int(status.partition(f"{measure}:")[2].split()[0]) for status in statuses) * 1024 / 1e6


@contextmanager
def serving(data_dir: Path) -> Iterator[Site]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    log = data_dir / "serve.log"
    with log.open("w") as file:
        arguments = [*MANAGE, "serve", "--port", str(port), "--workers", "1"]
        server = subprocess.Popen(arguments, env=_environment(data_dir), stdout=file, stderr=file)
    try:
        site = Site(port, server, data_dir)
        _wait_for(site, log)
        yield site
    finally:
        server.terminate()
        server.wait(30)


def _wait_for(site: Site, log: Path) -> None:
    for _attempt in range(1500):
        try:
            site.ask(HEALTH)
        except OSError:
            if site.server.poll() is not None:
                break
            site.reconnect()
            time.sleep(0.2)
        else:
            return
    raise RuntimeError(f"The server did not start:\n{log.read_text()}")
