"""A real worker, when it is left idle, when uploads stall, and when a second server wants its port."""

import http.client
import json
import os
import socket
import sys
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
from django.core.management import CommandError

from config.server import connections, ports, uploads
from tests.site import ROOT, eventually, free_port, own_database, run, serving

DUTY = json.dumps({"torque_nm": 10, "speed_rpm": 2000, "angle_deg": 20}).encode()
PATIENCE = 8
# The `cruceta` command with one worker and shorter waits. Granian takes no idle time under 5 seconds.
HURRIED = f"""
import sys
sys.path.insert(0, {str(ROOT)!r})
from config import command
from config.server import connections, uploads
connections.IDLE_SECONDS, uploads.PATIENCE_SECONDS = 5, {PATIENCE}
if __name__ == "__main__":
    sys.argv += ["--workers", "1"]
    command.main()
"""


@contextmanager
def hurried(folder):
    (folder / "hurried.py").write_text(HURRIED)
    with own_database() as settings, serving(folder, [sys.executable, str(folder / "hurried.py")], settings) as site:
        yield site


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with hurried(tmp_path_factory.mktemp("worker")) as site:
        yield site


@pytest.fixture
def new_site(tmp_path):
    """One whose threads no other test has started."""
    with hurried(tmp_path) as site:
        yield site


def status(site, path, body=None):
    with urllib.request.urlopen(site.url + path, body, timeout=30) as response:
        response.read()
        return response.status


def worker_of(site):
    children = Path(f"/proc/{site.process.pid}/task/{site.process.pid}/children").read_text().split()
    return Path("/proc", children[-1])


def threads(worker):
    return len(list((worker / "task").iterdir()))


def open_connections(worker, database_url):
    if database_url:
        with psycopg.connect(database_url) as own:
            others = "datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
            return own.execute(f"SELECT count(*) FROM pg_stat_activity WHERE {others}").fetchone()[0]
    # SQLite keeps the main file's descriptor of a closed connection for the next one, but not that of its journal.
    return sum(os.path.realpath(file).endswith(".sqlite3-wal") for file in (worker / "fd").iterdir())


@pytest.mark.deep
@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_an_idle_worker_ends_its_threads_closes_their_connections_and_lives_on(new_site):
    site, database_url = new_site, new_site.settings.get("DATABASE_URL")
    worker = worker_of(site)
    at_rest = threads(worker)
    with ThreadPoolExecutor(12) as clients:
        assert set(clients.map(lambda _n: status(site, "/api/v1/size", DUTY), range(60))) == {200}
    assert threads(worker) > at_rest
    assert 1 < open_connections(worker, database_url) <= connections.AT_ONCE + 1
    assert eventually(lambda: threads(worker) <= at_rest and open_connections(worker, database_url) == 1)
    assert status(site, "/healthz") == status(site, "/api/v1/size", DUTY) == 200
    assert worker_of(site) == worker
    assert not any(word in site.log.read_text() for word in ("ERROR", "Unexpected exit", "Traceback"))


def begin(site, path, framing, start):
    client = socket.create_connection(("127.0.0.1", urlsplit(site.url).port), timeout=60)
    client.sendall(f"POST {path} HTTP/1.1\r\nHost: localhost\r\n{framing}\r\n\r\n".encode() + start)
    return client


def answer(client):
    with http.client.HTTPResponse(client) as response:
        response.begin()
        return response.status, response.read().decode()


@pytest.mark.deep
def test_stalled_uploads_hold_up_nobody_and_are_given_up(site):
    with ExitStack() as clients:

        def stall(count, path, framing, start=b"{"):
            return [clients.enter_context(begin(site, path, framing, start)) for _client in range(count)]

        stalled = stall(4, "/list/", "Content-Length: 100")
        stalled += stall(4, "/api/v1/size", "Transfer-Encoding: chunked", b"1\r\n{\r\n")
        assert {answer(client)[0] for client in stall(4, "/list/", "Content-Length: 9000000")} == {413}
        assert status(site, "/api/v1/size", DUTY) == 200
        stalled += stall(uploads.AT_ONCE + 20, "/api/v1/size", "Content-Length: 100")
        assert status(site, "/healthz") == status(site, "/catalog/") == 200
        for client in stalled[:8]:  # those pages came while the first uploads were still waited for
            client.setblocking(False)
            with pytest.raises(BlockingIOError):
                client.recv(1)
            client.settimeout(60)
        answers = [answer(client) for client in stalled]
        assert status(site, "/healthz") == 200  # and although those clients have not hung up
    assert [code for code, _text in answers[:8]] == [408] * 8
    assert "Nothing was saved" in answers[0][1]
    assert sorted(code for code, _text in answers) == [408] * (uploads.AT_ONCE - 4) + [503] * 32

    def takes_uploads():
        with begin(site, "/api/v1/size", f"Content-Length: {len(DUTY)}", DUTY) as client:
            return answer(client)[0] == 200

    assert eventually(takes_uploads)


def test_a_large_body_arrives_whole_in_pieces(site):
    body = DUTY.rjust(2_000_000)
    with begin(site, "/api/v1/size", f"Content-Length: {len(body)}", body[:500_000]) as client:
        time.sleep(0.5)
        client.sendall(body[500_000:])
        assert answer(client)[0] == 200
    assert status(site, "/api/v1/size", iter([body[:9], body[9:]])) == 200


def test_a_client_that_sends_too_much_gets_to_read_the_refusal(site):
    for body in (b" " * 20_000_000, iter([b" " * 1_000_000] * 20)):
        with pytest.raises(urllib.error.HTTPError, match="413"):
            status(site, "/api/v1/size", body)


def test_a_body_that_breaks_off_is_not_acted_on(site):
    def refusals():
        return site.log.read_text().count("408 POST /api/v1/size")

    before = refusals()
    with begin(site, "/api/v1/size", f"Content-Length: {len(DUTY) + 1}", DUTY):
        time.sleep(0.5)
    assert eventually(lambda: refusals() == before + 1)


def test_a_port_is_refused_while_another_server_prepares_to_listen_on_it(tmp_path):
    port = free_port()
    with ports.claimed("127.0.0.1", port):
        second = run(tmp_path, "serve", "--port", str(port))
        assert (second.returncode, second.stderr.count("\n")) == (1, 1)
        assert f"Cannot listen on 127.0.0.1:{port}: another server is starting" in second.stderr
    with ports.claimed("localhost", port) as address:
        assert address == "127.0.0.1"


def test_a_host_that_is_no_name_is_refused():
    with pytest.raises(CommandError, match="not a host name"):
        ports.check_free("a..b", 8000)
