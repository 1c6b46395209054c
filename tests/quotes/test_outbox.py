import re
from datetime import timedelta

import pytest
from django import db
from django.db.models import QuerySet
from django.utils import timezone

from quotes import mail
from quotes.links import erasure
from quotes.mail import claims, outbox, sender, transport
from quotes.mail.claims import Claim
from quotes.models import Company, Mail, Offer, Quote
from tests.quotes.conftest import CONTACT
from tests.quotes.mail_server import mail_server
from tests.text import words


@pytest.fixture
def smtp(settings, monkeypatch):
    """A mail server, and a site whose requests only queue mail. The test does the thread's work."""
    monkeypatch.setattr(sender, "_thread", object())
    monkeypatch.setattr(claims, "RENEWING_SECONDS", 3600)
    with mail_server() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
        yield server


def let_time_pass():
    Mail.objects.exclude(due=None).update(due=timezone.now() - timedelta(seconds=1))


def page(admin_client, quote):
    return words(admin_client.get(f"/admin/quotes/quote/{quote.pk}/change/"))


def test_requests_only_queue_and_the_outbox_sends_once_with_the_sites_address(admin_client, smtp, make, price):
    price(quote := make("105V", contact=CONTACT), "5")
    assert (smtp.callers, page(admin_client, quote).count("Waiting to be sent")) == (0, 2)
    outbox.send_due(), let_time_pass(), outbox.send_due()
    assert [message["To"] for message in smtp.received] == ["admin@example.com", CONTACT["email"]]
    assert f"http://testserver/q/{quote.token}/" in smtp.received[1].get_payload(0).get_payload(decode=True).decode()
    assert [one.state for one in quote.mails.all()] == ["sent", "sent"]
    assert "no mail server" not in words(admin_client.get("/admin/"))


def test_pauses_grow_and_then_staff_are_left_to_retry(admin_client, smtp, make):
    smtp.recipient_reply, quote, pauses = "451 Try later", make("105V", contact=CONTACT), []
    for _try in range(10):
        outbox.send_due(), outbox.send_due()
        if (one := Mail.objects.get()).due:
            pauses.append(round((one.due - one.tried) / timedelta(seconds=15)) / 4)
        let_time_pass()
    assert (pauses, smtp.callers) == ([0.25, 1, 5, 15, 60, 240, 720], 8)
    assert "Not sent SMTPRecipientsRefused" in page(admin_client, quote)
    assert all(text in words(admin_client.get("/admin/")) for text in ("Mail is failing", "Try later"))
    smtp.recipient_reply = "250 OK"
    admin_client.post(f"/admin/quotes/quote/{quote.pk}/resend/", {"mail": one.pk})
    outbox.send_due()
    assert (len(smtp.received), "Mail is failing" in words(admin_client.get("/admin/"))) == (1, False)


def test_an_address_that_is_refused_for_good_is_not_tried_again(smtp, make):
    smtp.recipient_reply = "550 No such user"
    make("105V", contact=CONTACT), outbox.send_due()
    assert Mail.objects.get().state == "failed"


def test_a_server_may_take_longer_to_accept_a_mail_than_to_answer(smtp, make, settings):
    settings.EMAIL_TIMEOUT, smtp.accepting_seconds = 1, 1.5
    make("105V", contact=CONTACT), outbox.send_due()
    assert Mail.objects.get().state == "sent"


def test_a_mail_that_the_server_never_confirms_is_not_repeated(admin_client, smtp, make, monkeypatch):
    monkeypatch.setattr(transport, "ACCEPTING_SECONDS", 1)
    smtp.accepting_seconds, quote = 30, make("105V", contact=CONTACT)
    outbox.send_due(), let_time_pass(), outbox.send_due()
    assert (len(smtp.received), "it may have arrived" in page(admin_client, quote)) == (1, True)


def test_a_claim_is_taken_over_only_after_two_silent_terms(smtp, make, rf):
    one = make("105V", contact=CONTACT).mails.get()
    first = Claim.take(one.pk)
    assert (Claim.take(one.pk), mail.queue(rf.get("/"), one)) == (None, False)
    for _outage in range(2):
        let_time_pass()
        assert (Claim.take(one.pk), Claim.take(one.pk), first.renew()) == (None, None, True)
    for _term in range(2):
        let_time_pass(), outbox.send_due()
    assert (len(smtp.received), first.renew()) == (1, False)


@pytest.mark.parametrize("midway", [False, True])
@pytest.mark.parametrize("how", ["erase", "revoke"])
def test_erasing_and_revoking_stop_unsent_mail(admin_client, smtp, make, price, monkeypatch, how, midway):
    quote = make("105V", contact=CONTACT)
    outbox.send_due(), price(quote, "5")
    compose = outbox.compose

    def stop():
        admin_client.post(f"/admin/quotes/quote/{quote.pk}/{how}/")

    if midway:
        monkeypatch.setattr(outbox, "compose", lambda one: (compose(one), stop())[0])
    else:
        stop()
        Quote.objects.update(revoked=False)
    outbox.send_due()
    assert ([message["To"] for message in smtp.received], Mail.objects.exclude(due=None).count()) == (
        ["admin@example.com"],
        0,
    )


def test_a_mail_erased_while_it_is_composed_leaves_no_file(smtp, make, monkeypatch, settings, tmp_path):
    settings.MAIL_DIR, quote, compose = tmp_path, make("105V", contact=CONTACT), outbox.compose
    monkeypatch.setattr(outbox, "compose", lambda one: (compose(one), erasure.erase(quote, notes_too=False))[0])
    outbox.send_due()
    assert list(tmp_path.iterdir()) == []


def test_without_a_server_staff_are_told_that_mail_is_only_saved(admin_client, make, settings, tmp_path):
    settings.MAIL_DIR = tmp_path
    quote = make("105V", contact=CONTACT)
    assert ("Only saved as a file" in page(admin_client, quote), "Sent" in page(admin_client, quote)) == (True, False)
    assert "Only saved as a file" in words(admin_client.get("/admin/quotes/quote/?state=unsent"))
    assert "There is no mail server" in words(admin_client.get("/admin/"))


def test_staff_are_warned_while_requests_have_no_address_to_go_to(admin_client, admin_user, settings, tmp_path):
    def warns():
        return "Requests for prices have no address to go to" in words(admin_client.get("/admin/"))

    assert not warns()
    admin_user.email = ""
    admin_user.save()
    first_page = admin_client.get("/admin/")
    assert (warns(), "sender, cruceta@localhost." in words(first_page)) == (True, True)
    link = re.search(r'href="([^"]+)">Set the company', first_page.text)[1]
    assert 'name="email"' in admin_client.get(link, follow=True).text
    settings.MAIL_DIR = tmp_path
    assert not warns()
    settings.MAIL_DIR = None
    Company.objects.update_or_create(pk=1, defaults={"email": "sales@example.com"})
    assert not warns()


def test_saved_mail_that_still_matters_is_offered_until_it_is_sent(admin_client, smtp, make, price, settings, tmp_path):
    def offered():
        text = words(admin_client.get("/admin/"))
        return re.findall(r"(Q-\d+ (?:Request|Offer \d)), to [a-z ]+ It was only saved as a file", text)

    settings.MAIL_DIR = tmp_path
    asked, revised, expired, revoked, erased = (make("105V", contact=CONTACT) for _quote in range(5))
    for quote in (revised, revised, expired, revoked):
        price(quote, "5")
    price(asked, "5", issue=False), price(revised, "6", issue=False)
    outbox.send_due()
    Offer.objects.filter(quote=expired).update(valid_until=timezone.localdate() - timedelta(days=1))
    Quote.objects.filter(pk=revoked.pk).update(revoked=True)
    erasure.erase(erased, notes_too=False)
    assert offered() == []
    settings.MAIL_DIR = None
    assert offered() == [f"{asked} Request", f"{revised} Offer 2"]
    for quote in (asked, revised):
        admin_client.post(f"/admin/quotes/quote/{quote.pk}/resend/", {"mail": quote.mails.last().pk})
    outbox.send_due()
    assert (len(smtp.received), "never sent" in words(admin_client.get("/admin/"))) == (2, False)


def test_mail_of_earlier_releases_stays_put_and_claims_no_more_than_is_known(admin_client, smtp, make):
    quote = make("105V")
    for old in ({"sent": timezone.now()}, {"error": "Refused"}, {}):
        Mail.objects.create(quote=quote, **old)
    outbox.send_due()
    assert (smtp.callers, [one.state for one in quote.mails.all()]) == (0, ["unknown", "failed", "failed"])
    assert "Sent or only saved as a file" in page(admin_client, quote)


def test_a_program_can_send_a_mail_and_learn_the_outcome(smtp, make, rf):
    one = Mail.objects.create(quote=make("105V"))
    smtp.recipient_reply = "451 Try later"
    assert (mail.send(rf.get("/"), one), "Try later" in one.error) == (False, True)
    smtp.recipient_reply = "250 OK"
    assert (mail.send(rf.get("/"), one), one.error, len(smtp.received)) == (True, "", 1)


def test_an_outage_is_one_line_in_the_log_and_a_sent_mail_is_still_recorded(smtp, make, monkeypatch, caplog):
    claim = Claim.take(make("105V", contact=CONTACT).mails.get().pk)
    update, failures = QuerySet.update, [db.OperationalError(), db.InterfaceError()] * 2

    def flaky(*args, **values):
        if failures:
            raise failures.pop()
        return update(*args, **values)

    with monkeypatch.context() as patch:
        patch.setattr(QuerySet, "update", flaky)
        patch.setattr(outbox, "send_due", claim.renew)
        patch.setattr(claims, "RENEWING_SECONDS", 0)
        patch.setattr(db, "connection", type("Idle", (), {"in_atomic_block": False, "close": lambda: None}))
        assert sender._look(was_down=sender._look(was_down=False))
        claim.release(sent=timezone.now(), channel="server", due=None)
    assert [record.exc_info for record in caplog.records] == [None]
    assert Mail.objects.get().state == "sent"
