import io
import logging
import smtplib
import sqlite3

import psycopg
import pytest
from django import db
from django.contrib.sessions.models import Session
from django.core.mail import EmailMessage

from catalog import snapshot
from config.middleware import database_outage
from quotes.models import Quote
from tests.quotes.conftest import CONTACT

TYPED = "Test Buyer, buyer@example.com"


@pytest.fixture
def log(client):
    """What the site's own handler writes."""
    client.raise_request_exception = False
    handler = next(handler for handler in logging.getLogger().handlers if handler.name == "console")
    before = handler.setStream(written := io.StringIO())
    yield written.getvalue
    handler.setStream(before)


def make_quote(client, **more):
    client.post("/api/v1/quotes", {"lines": [{"code": "105V", "quantity": 1}], **more}, "application/json")
    return Quote.objects.get()


def failing(error, cause=None):
    def fail(*arguments, **options):
        raise error from cause

    return fail


def test_a_500_is_logged_with_its_route_and_stack_and_nothing_of_the_request(client, log, monkeypatch):
    quote = make_quote(client)
    monkeypatch.setattr(snapshot, "current", failing(ValueError(TYPED), psycopg.errors.UniqueViolation(TYPED)))
    assert client.get(f"/q/{quote.token}/copy/", {"name": TYPED}, REMOTE_ADDR="192.0.2.7").status_code == 500
    assert client.get(f"/parts/{TYPED}/").status_code == 500
    assert client.get("/api/v1/parts").json() == {"detail": "Something went wrong on our side"}
    assert "reloading it sends what you typed again" in client.post("/list/").text
    for fact in ("500 GET /q/<slug:token>/copy/", "500 GET /parts/<path:code>/", "quotes/views/quote.py", "ValueError"):
        assert fact in log()
    assert "psycopg.errors.UniqueViolation 23505" in log()
    assert not any(secret in log() for secret in (quote.token, "Buyer", "example.com", "192.0.2.7"))


def test_a_refused_host_is_explained_and_not_quoted(client, log):
    assert client.get("/", headers={"Host": "buyer.example.com"}).status_code == 400
    assert client.get("/buyer/").status_code == 404
    assert ("CRUCETA_ALLOWED_HOSTS" in log(), "buyer" in log(), log().count("\n")) == (True, False, 1)


def test_a_library_cannot_log_what_it_was_given(log):
    logging.getLogger("openpyxl").warning(f"Cannot read {TYPED}")
    logging.getLogger("_granian").error(f"Application callable raised an exception\nValueError: {TYPED}")
    assert ("test_logs.py" in log(), "raised an exception" in log(), "Buyer" in log()) == (True, True, False)


def test_only_a_slow_request_is_logged(client, log, settings):
    settings.SLOW_SECONDS = 3600
    client.get("/search/", {"q": TYPED})
    assert log() == ""
    settings.SLOW_SECONDS = 0
    client.get("/search/", {"q": TYPED})
    assert ("Slow request: GET /search/ took" in log(), "Buyer" in log()) == (True, False)


def test_a_failed_mail_is_logged_without_its_address(client, log, settings, monkeypatch):
    settings.MAIL_DIR = None
    monkeypatch.setattr(EmailMessage, "send", failing(smtplib.SMTPRecipientsRefused({CONTACT["email"]: (550, b"")})))
    quote = make_quote(client, contact=CONTACT)
    assert (f"about {quote} failed: SMTPRecipientsRefused" in log(), "buyer" in log().lower()) == (True, False)


def sqlite_error(name):
    error = sqlite3.OperationalError()
    error.sqlite_errorname = name
    return error


@pytest.mark.parametrize(
    ("cause", "status", "told"),
    [
        (psycopg.OperationalError(), 503, "The database is down"),
        (psycopg.errors.AdminShutdown(), 503, "The database is down"),
        (psycopg.errors.DeadlockDetected(), 503, "busy or full (40P01)"),
        (sqlite_error("SQLITE_BUSY"), 503, "busy or full (SQLITE_BUSY)"),
        (sqlite_error("SQLITE_ERROR"), 500, "Traceback"),
        (psycopg.errors.ProgramLimitExceeded(), 500, "Traceback"),
    ],
)
def test_a_database_in_trouble_gives_503_and_a_fault_of_ours_500(client, log, monkeypatch, cause, status, told):
    with monkeypatch.context() as patch:
        patch.setattr(snapshot, "current", failing(db.OperationalError(), cause))
        assert client.get("/catalog/").status_code == status
    assert client.get("/catalog/").status_code == 200
    assert (told in log(), "Traceback" in log()) == (True, status == 500)


def test_a_database_that_goes_down_as_the_session_is_saved_gives_503(client, log, monkeypatch):
    client.post("/list/", {"pasted": "105V 1"})
    with monkeypatch.context() as patch:
        patch.setattr(Session, "save", failing(db.OperationalError(), psycopg.OperationalError()))
        refused = client.post("/list/", {"pasted": "106V 1"})
    assert (refused.status_code, "reloading it sends what you typed again" in refused.text) == (503, True)
    assert client.get("/list/").status_code == 200
    assert "The database is back" in log()


def test_while_one_request_looks_for_the_database_the_others_do_not_wait(client, rf, django_assert_num_queries):
    gone = db.OperationalError()
    database_outage.answer(rf.get("/"), gone)
    with database_outage._looking, django_assert_num_queries(0):
        assert [client.get(path).status_code for path in ("/", "/static/site.css")] == [503, 200]
    assert client.get("/").status_code == 200
