"""The outbox on real servers, with a mail server that keeps them waiting."""

import subprocess
import sys
import time

import psycopg
import pytest
import requests

from quotes.mail.claims import TERM
from quotes.mail.sender import POLLING_SECONDS
from tests.quotes.mail_server import mail_server, wait_until
from tests.site import ROOT, environment, free_port, serving

pytestmark = pytest.mark.deployment

OTHER_SERVER = """
import sys
from wsgiref.simple_server import make_server
from config.wsgi import application
server = make_server("127.0.0.1", int(sys.argv[1]), application)
print(flush=True)
server.serve_forever()
"""


def ask(url):
    body = {"lines": [{"code": "105V", "quantity": 1}], "contact": {"name": "Test Buyer", "email": "buyer@example.com"}}
    response = requests.post(f"{url}/api/v1/quotes", json=body, timeout=30)
    assert response.status_code == 201
    return response.json()["url"]


def times_mailed(smtp, links):
    return [sum(link in message.get_payload(decode=True).decode() for message in smtp.received) for link in links]


def test_mail_holds_no_request_and_goes_once_through_a_stall_a_kill_and_another_server(tmp_path):
    with mail_server() as smtp:
        settings, smtp.is_held = {"EMAIL_URL": f"smtp://127.0.0.1:{smtp.port}"}, True
        with serving(tmp_path, settings=settings) as site:
            links = [ask(site.url)]
            wait_until(lambda: smtp.callers)
            # Long enough for the idle worker to take over a claim that was not renewed.
            time.sleep(2 * (TERM.total_seconds() + POLLING_SECONDS) + 2)
            assert smtp.callers == 1
            links += [ask(site.url) for _visitor in range(8)]
            assert (requests.get(f"{site.url}/healthz", timeout=30).status_code, smtp.received) == (200, [])
            site.kill()
            time.sleep(2)  # its workers follow it
        smtp.is_held = False
        with serving(tmp_path, settings=settings):
            wait_until(lambda: len(smtp.received) >= len(links))
        command = [sys.executable, "-c", OTHER_SERVER, str(port := free_port())]
        with subprocess.Popen(command, env=environment(tmp_path, settings), cwd=ROOT, stdout=subprocess.PIPE) as other:
            try:
                other.stdout.readline()
                smtp.is_held = True
                links.append(ask(f"http://127.0.0.1:{port}"))
                smtp.is_held = False
                wait_until(lambda: len(smtp.received) >= len(links))
            finally:
                other.terminate()
    assert times_mailed(smtp, links) == [1] * 10


def test_two_servers_send_each_mail_once_through_a_database_outage(postgres, tmp_path_factory):
    with mail_server() as smtp:
        settings = {"EMAIL_URL": f"smtp://127.0.0.1:{smtp.port}", "DATABASE_URL": postgres.url}
        with (
            serving(tmp_path_factory.mktemp("a"), settings=settings) as first,
            serving(tmp_path_factory.mktemp("b"), settings=settings) as second,
        ):
            smtp.accepting_seconds = 10
            links = [ask(first.url)]
            wait_until(lambda: smtp.received)
            # The mail is accepted while nothing can be recorded, and its claim runs out.
            postgres.stop()
            time.sleep(TERM.total_seconds() + POLLING_SECONDS)
            postgres.start()
            smtp.accepting_seconds = 0
            links += [ask(site.url) for site in (first, second) * 5]
            with psycopg.connect(postgres.url, autocommit=True) as database:
                sent = "SELECT count(*) FROM quotes_mail WHERE channel = 'server' AND due IS NULL"
                wait_until(lambda: database.execute(sent).fetchone() == (len(links),))
            assert "Mail waits until the database answers" in second.log.read_text()
    assert times_mailed(smtp, links) == [1] * 11
