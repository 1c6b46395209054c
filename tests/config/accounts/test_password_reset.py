import logging
import threading

import pytest
from django.contrib.auth.models import User
from django.core.mail import EmailMessage
from django.db import connection
from django.test.utils import CaptureQueriesContext

from config.logs import WithoutTokens
from config.staff.accounts import password_links
from tests.config.accounts.conftest import choose_password, is_in, log_in, mailed

PAGE, NEW = "/admin/password_reset/", "another long password"
pytestmark = pytest.mark.usefixtures("mail_server", "user")


def ask(client, address="Owner@example.com", **more):
    return client.post(PAGE, {"email": address}, **more)


def test_the_link_sets_a_password_once(client):
    assert PAGE in client.get("/admin/login/").text
    ask(client, headers={"Accept-Language": "es"})
    (message,) = mailed()
    assert (message.to, message.subject) == (["owner@example.com"], "Elija una contraseña nueva para Cruceta")
    assert "https://joints.example.com/admin/reset/" in message.body
    assert choose_password(client, message.body, NEW).url == "/admin/login/"
    assert "no longer works" in choose_password(client, message.body, "a third long password").text
    log_in(client, password=NEW)
    assert is_in(client)


def test_it_does_not_pass_the_second_factor(client, recovery):
    ask(client)
    choose_password(client, mailed()[0].body, NEW)
    assert not is_in(client)
    assert log_in(client, password=NEW).request["PATH_INFO"] == "/admin/login/code/"


def test_an_unknown_address_gets_the_same_answers_and_queries(client):
    def answers(address):
        with CaptureQueriesContext(connection) as queries:
            statuses = [ask(client, address).status_code for _try in range(4)]
        return statuses, len(queries)

    known = answers("owner@example.com")
    assert known[0] == [302, 302, 302, 429]
    assert answers("nobody@example.com") == known
    assert len(mailed()) == 3


def test_one_client_is_limited_over_all_addresses(client):
    assert [ask(client, f"n{number}@example.com").status_code for number in range(11)][-2:] == [302, 429]


@pytest.mark.parametrize("state", [{"is_active": False}, {"is_staff": False}, {"password": "!"}])
def test_only_active_staff_with_a_password_get_a_link(client, state):
    User.objects.update(**state)
    assert ask(client).status_code == 302
    assert mailed() == []


def test_no_request_waits_for_the_mail_server_and_a_failure_is_tried_again(client, monkeypatch, caplog):
    answered, tries = threading.Event(), []

    def send(message):
        tries.append(answered.wait(10))
        raise OSError(message.body)

    monkeypatch.setattr(EmailMessage, "send", send)
    ask(client)
    answered.set()
    mailed()
    assert tries == [True, True]
    assert "failed: OSError" in caplog.text
    assert "/reset/" not in caplog.text


@pytest.mark.parametrize(
    ("allowed", "host", "origin"),
    [
        (["joints.example.com"], "joints.example.com", "http://joints.example.com"),
        (["joints.example.com"], "joints.example.com:8000", "http://joints.example.com:8000"),
        ([], "localhost:8000", "http://localhost:8000"),
        (["joints.example.com"], "joints.example.com:81", None),
        (["joints.example.com"], "localhost", None),
        (["*"], "other.example", None),
        ([".example.com"], "other.example.com", None),
    ],
)
def test_a_host_header_cannot_steer_the_link(client, settings, allowed, host, origin):
    settings.SITE_URL, settings.ALLOWED_HOSTS = "", ["localhost", *allowed]
    response = ask(client, HTTP_HOST=host, SERVER_PORT="8000")
    if origin:
        assert f"\n{origin}/admin/reset/" in mailed()[0].body
    else:
        assert "CRUCETA_SITE_URL" in response.text
        assert mailed() == []


def test_a_site_with_no_mail_server_says_so(client, settings, tmp_path):
    settings.MAIL_DIR = tmp_path
    assert "has no mail server" in ask(client).text
    assert mailed() == []


def test_the_token_stays_out_of_the_log(user):
    record = logging.makeLogRecord({"name": "config", "msg": f"GET {password_links.path_for(user)}"})
    assert WithoutTokens().format(record) == "GET /admin/reset/…/"
