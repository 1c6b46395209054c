"""A real server on loopback, with a catalogue of its own, and a client that times it."""

import gzip
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection, HTTPMessage
from pathlib import Path
from typing import NamedTuple

from benchmarks import processes
from benchmarks.paths import HEALTH, Request

MANAGE = (sys.executable, str(Path(__file__).resolve().parent.parent / "manage.py"))


class Answer(NamedTuple):
    seconds: float
    sent_bytes: int
    body: bytes
    headers: HTTPMessage


def _environment(data_dir: Path) -> dict[str, str]:
    """Never the operator's own database or settings."""
    own = ("CRUCETA_", "DJANGO_", "DATABASE_URL", "EMAIL_URL")
    return {name: value for name, value in os.environ.items() if not name.startswith(own)} | {
        "CRUCETA_DATA_DIR": str(data_dir),
        "CRUCETA_QUOTES_PER_HOUR": "10000",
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
        expected = (302,) if request.redirects else (200, 201)
        if response.status not in expected or body.count(request.proof) < request.times:
            raise RuntimeError(f"{request.url[:99]} answered {response.status}, and not with what was to be measured.")
        return Answer(seconds, len(sent), body, response.headers)

    def reconnect(self) -> None:
        """The server drops a connection that has been idle."""
        self.connection.close()

    def connect_to(self, worker: int) -> None:
        """Reconnect until the system hands the connection to this worker."""
        for _attempt in range(1000):
            self.reconnect()
            self.ask(HEALTH)
            if processes.has_client(worker, self.connection.sock.getsockname()[1]):
                return
        raise RuntimeError("One of the workers takes no connections.")

    def workers(self) -> list[int]:
        return processes.children(self.server.pid)

    def worker_megabytes(self, measure: str = "VmRSS") -> float:
        """The largest worker's. `VmHWM` is the most that it has ever held."""
        return max(processes.megabytes(worker, measure) for worker in self.workers())


@contextmanager
def serving(data_dir: Path, workers: int = 1) -> Iterator[Site]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    log = data_dir / "serve.log"
    with log.open("w") as file:
        arguments = [*MANAGE, "serve", "--port", str(port), "--workers", str(workers)]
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
