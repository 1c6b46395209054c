import csv
import io
import logging
from datetime import timedelta
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core import mail
from django.db import models
from django.test import Client
from django.utils import timezone
from pypdf import PdfReader

from catalog.web import job_cache, jobs
from config.logs import WithoutTokens
from quotes.documents import pdf
from quotes.links import deletion
from quotes.mail import outbox
from quotes.models import Answer, Company, Mail, Offer, Quote
from quotes.offers import answers, numbers
from tests.quotes.conftest import CONTACT, ROTAR, own_link, today
from tests.text import pdf_words, words

CUSTOMER = {"addressee": "Private Works", "tax_number": "B00000017", "address": "9 Hidden Lane", "reference": "RFQ-77"}
ACCEPT = {"answer": "accepted", "order_number": "PO-4711"}
CHANGE = {"answer": "change", "message": "Cheaper, please"}
PRIVATE = (*CUSTOMER.values(), *CONTACT.values(), "PO-4711", "Cheaper, please")


@pytest.fixture
def quote(make, price):
    """With an offer that has just been mailed."""
    quote = make({"code": "105V", "quantity": 2, "duty": ROTAR}, contact=CONTACT)
    price(quote, "10", item_1="=A-5", **CUSTOMER)
    return quote


@pytest.fixture
def no_pdfs(monkeypatch):
    monkeypatch.setattr(pdf, "report", lambda document: b"%PDF")


quickly = pytest.mark.usefixtures("no_pdfs")


def staff_url(quote, view):
    return f"/admin/quotes/quote/{quote.pk}/{view}/"


def test_the_mail_carries_an_offer_that_a_buyer_can_file(quote):
    ((name, content, kind),) = mail.outbox[-1].attachments
    first, annex, *_rest = (page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    assert (name, kind) == (f"OF-{today().year}-0001-1.pdf", "application/pdf")
    assert all(part in first for part in (*CUSTOMER.values(), f"OF-{today().year}-0001", "20.00 EUR"))
    assert ("T = P / ω" in first, annex.startswith("Annex")) == (False, True)


def test_the_shared_link_can_neither_accept_nor_see_the_customer(client, admin_client, quote):
    own, url = own_link(), quote.get_absolute_url()
    secret = own.split("/")[-2]
    for wrong in (url, f"{url}offer/{quote.token}/", f"{url}offer/{secret[:-1]}/", f"{url}offer//", f"{url}ask/"):
        client.post(wrong, ACCEPT | {"secret": secret})
    client.get(own, ACCEPT)
    assert not Answer.objects.exists()
    client.post(own, CHANGE), client.post(own, ACCEPT)
    private = client.get(f"{own}offer.pdf")  # first, so that it is in the cache
    for text in (pdf_words(private), words(client.get(own)), words(admin_client.get(staff_url(quote, "change")))):
        assert all(part in text for part in (*CUSTOMER.values(), "PO-4711"))
    for reader in (Client(), client, admin_client):
        for end in ("", "?revision=0", "?revision=1", "quote.csv", "quote.xlsx", "quote.pdf", "copy/", "ask/"):
            response = reader.get(url + end, follow=True)
            text = response.content.decode(errors="ignore") + (pdf_words(response) if "pdf" in end else "")
            if "xlsx" in end:
                text = "".join(
                    map(bytes.decode, map((book := ZipFile(io.BytesIO(response.content))).read, book.namelist()))
                )
            assert response.status_code == 200
            assert not [one for one in (*PRIVATE, secret) if one in text + str(response.headers)], end
    to_staff = [message.message().as_string() for message in mail.outbox if message.to != [CONTACT["email"]]]
    elsewhere = [*to_staff, admin_client.get(staff_url(quote, "change")).text, pdf_words(private)]
    assert not any(secret in text for text in elsewhere)


@quickly
def test_the_secret_is_in_no_header_or_log(client, quote, caplog, monkeypatch):
    own = own_link()
    page, sent = client.get(own), client.post(own, ACCEPT)
    assert (page["Referrer-Policy"], "no-store" in page["Cache-Control"], sent.url) == ("strict-origin", True, "./")
    monkeypatch.setattr(jobs, "PLACES", 0)
    assert client.get(f"{own}offer.pdf").status_code == 503
    assert "GET /q/…/offer/…/offer.pdf was refused: the queue is full." in caplog.messages
    assert WithoutTokens().format(logging.LogRecord("quotes", 40, "", 0, own, (), None)) == "/q/…/offer/…/"


@quickly
def test_a_double_click_accepts_once_and_both_sides_get_a_mail(client, quote):
    own, _cleared = own_link(), mail.outbox.clear()
    assert [client.post(own, ACCEPT).status_code for _click in range(2)] == [302, 302]
    assert [(message.to, "PO-4711" in message.body) for message in mail.outbox] == [
        (["admin@example.com"], True),
        ([CONTACT["email"]], True),
    ]
    for later in ({"answer": "declined"}, CHANGE, ACCEPT | {"order_number": "other"}):
        assert "already accepted" in words(client.post(own, later))
    assert (Answer.objects.get().order_number, len(mail.outbox)) == ("PO-4711", 2)


@quickly
@pytest.mark.parametrize("racing", [False, True])
@pytest.mark.parametrize("how", ["expire", "supersede", "revoke", "erase"])
def test_a_closed_offer_cannot_be_accepted(client, admin_client, quote, price, monkeypatch, how, racing):
    def close():
        if how == "expire":
            later = timezone.now() + timedelta(days=31)
            monkeypatch.setattr(timezone, "now", lambda: later)
        elif how == "supersede":
            price(quote, "11")
        else:
            admin_client.post(staff_url(quote, how))

    own, record = own_link(), answers.record
    if racing:
        monkeypatch.setattr(answers, "record", lambda *given: (close(), record(*given)))
    else:
        close()
    assert client.post(own, ACCEPT).status_code in (404, 409, 410)
    assert (Answer.objects.exists(), "Accept the offer" in words(client.get(own))) == (False, False)


@quickly
def test_an_accepted_offer_is_replaced_only_on_purpose(client, quote, editor):
    form = editor(quote)
    client.post(own_link(), ACCEPT)
    assert "has accepted the last offer" in form.issue(price_1="12")
    assert "Revision 2 is issued" in form.issue(supersede=Offer.objects.get().pk)
    assert "It replaces revision 1, which you had accepted" in mail.outbox[-1].body
    assert len(set(Offer.objects.values_list("number", "addressee"))) == 1


@quickly
def test_changes_are_rationed(client, quote):
    own = own_link()
    assert "Say what should change" in words(client.post(own, {"answer": "change"}))
    statuses = [client.post(own, CHANGE | {"message": f"No. {n}"}).status_code for n in (0, 0, 1, 2, 3, 4, 5)]
    assert (statuses, Answer.objects.count()) == ([302] * 6 + [429], 5)
    assert client.post(own, ACCEPT).status_code == 302


@quickly
def test_an_answer_by_phone_is_marked_as_the_staffs(client, admin_client, quote):
    page = admin_client.post(staff_url(quote, "answer"), ACCEPT, follow=True)
    assert "Recorded by admin, and not sent by the customer" in words(page)
    assert all("on your behalf" in text for text in (mail.outbox[-1].body, words(client.get(own_link()))))


@quickly
def test_a_corrected_mail_address_closes_the_old_link(client, admin_client, quote):
    old = own_link()
    admin_client.post(staff_url(quote, "customer"), {"name": "Other", "email": "new@example.com", "language": "en"})
    admin_client.post(staff_url(quote, "resend"), {"mail": Mail.objects.last().pk})
    assert (mail.outbox[-1].to, client.get(old).status_code) == (["new@example.com"], 404)
    assert client.post(own_link(), ACCEPT).status_code == 302


@quickly
def test_the_list_filters_by_state_and_accepted_lines_export(client, admin_client, make, price):
    made = {"new": make("105V", contact=CONTACT), "link": make("105V")}
    for state in ("offered", "expired", "accepted", "declined", "change"):
        made[state] = make({"code": "105V", "quantity": 3}, contact=CONTACT)
        price(made[state], "19,99", item_1="=A-5", discount_1="10", **CUSTOMER)
        client.post(own_link(), {"accepted": ACCEPT, "change": CHANGE}.get(state, {"answer": state}))
    Offer.objects.exclude(quote=made["offered"]).update(valid_until=today() - timedelta(days=1))

    def found(**query):
        return set(admin_client.get("/admin/quotes/quote/", query).context["cl"].result_list)

    assert all(found(state=state) == {quote} for state, quote in made.items() if state != "new")
    assert found(state="new") == set(Quote.objects.awaiting_offer()) == {made["new"], made["change"]}
    assert found(q="PO-4711") == found(q=made["accepted"].offers.get().number) == {made["accepted"]}
    (row,) = csv.DictReader(io.StringIO(admin_client.get("/admin/quotes/quote/accepted.csv").text))
    wanted = {"Order number": "PO-4711", "Item number": "'=A-5", "Code": "105V", "Quantity": "3", "Amount": "53.97"}
    assert wanted.items() <= row.items()
    chosen = {"action": "export_xlsx", "_selected_action": [quote.pk for quote in made.values()]}
    book = ZipFile(io.BytesIO(admin_client.post("/admin/quotes/quote/", chosen).content))
    assert any(b"=A-5" in book.read(name) for name in book.namelist())
    assert client.get("/admin/quotes/quote/accepted.csv").status_code == 302
    price(made["change"], "9")
    assert made["change"] in found(state="offered")


def test_numbers_run_by_year_and_are_never_reused(make, price):
    Company.objects.create(pk=1, name="Seller", offer_prefix="V/")
    price(make("105V"), "1", issue=False), price(gone := make("105V"), "1")
    deletion.delete(Quote.objects.filter(pk=gone.pk))
    price(make("105V"), "1")
    assert list(Offer.objects.order_by("pk").values_list("number", flat=True)) == ["", f"V/{today().year}-0002"]
    numbers.count_on_from({2001: 41, today().year: 1})
    assert [numbers.take("OF", year)[-4:] for year in (2001, 2002, today().year)] == ["0042", "0001", "0003"]


def test_the_mail_waits_for_a_busy_runner_and_at_last_goes_without_a_failing_pdf(make, price, monkeypatch):
    def again():
        Mail.objects.exclude(due=None).update(due=timezone.now() - timedelta(seconds=1))
        outbox.send_due()
        return Mail.objects.last()

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "PLACES", 0)
        price(make("105V", contact=CONTACT), "5")
        assert {(one.state, one.tries, one.error) for one in (again(), again())} == {("waiting", 0, "")}
    monkeypatch.setattr(jobs, "RUN_SECONDS", 0)
    assert [again().state for _try in range(3)] == ["waiting", "waiting", "sent"]
    assert (mail.outbox[-1].attachments, "attached" in mail.outbox[-1].body, bool(own_link())) == ([], False, True)


# Every field that can hold text, in the models that belong to a quote. A new one must be put in one of these.
ERASED = {
    Quote: "name email company phone message client",
    Offer: "addressee tax_number address reference secret",
    Answer: "order_number message",
    Mail: "error",
}
ERASED_WITH_THE_NOTES = {"Quote": "title snapshot"}
NOT_THE_CUSTOMERS = {
    "Quote": "token submission language sized_lines",
    "Offer": "number currency lead_time remark tax_name payment_terms delivery_terms seller seller_address terms "
    "snapshot sized_lines",
    "OfferLine": "description lead_time item_number",
    "Answer": "kind recorded_by",
    "Mail": "channel site key claim",
}


def test_every_text_field_is_classified_for_erasure():
    def belongs(model):
        parents = (field.related_model for field in model._meta.fields if field.is_relation)
        return model is Quote or any(belongs(parent) for parent in parents if parent is not model)

    figures = (models.IntegerField, models.DecimalField, models.DateField, models.BooleanField, models.ForeignKey)
    fields = [
        field for model in apps.get_app_config("quotes").get_models() if belongs(model) for field in model._meta.fields
    ]
    groups = ({model.__name__: names for model, names in ERASED.items()}, ERASED_WITH_THE_NOTES, NOT_THE_CUSTOMERS)
    classified = {(model, name) for group in groups for model, names in group.items() for name in names.split()}
    assert {(field.model.__name__, field.name) for field in fields if not isinstance(field, figures)} == classified


def test_erasure_reaches_every_personal_field_mail_file_and_pdf(client, admin_client, make, editor, settings, tmp_path):
    settings.DATA_DIR, settings.MAIL_DIR = tmp_path, tmp_path / "mail"
    form = editor(
        quote := make({"code": "105V", "note": "Ring me"}, contact=CONTACT | {"company": "C", "message": "M"})
    )
    form.press("swap:1:106V"), form.issue(price_1="5", **CUSTOMER)
    client.post(f"{quote.get_absolute_url()}offer/{Offer.objects.get().secret}/", ACCEPT | {"message": "Soon"})
    Mail.objects.update(error=CONTACT["email"])
    stale = editor(quote)

    def filled():
        return [
            model.objects.exclude(**{name: ""}).exists() for model, names in ERASED.items() for name in names.split()
        ] + [any(folder.iterdir()) for folder in (settings.MAIL_DIR, job_cache.folder())]

    assert all(filled())
    admin_client.post(staff_url(quote, "erase"), {"notes": "on"})
    assert "The draft is saved" in stale.press()
    assert not any(filled())
    assert "Ring me" not in words(client.get(quote.get_absolute_url())) + str(list(Offer.objects.values()))


def test_staff_read_dates_as_the_offer_writes_them(client, admin_client, quote):
    client.post(own_link(), ACCEPT)
    page = words(admin_client.get(f"/admin/quotes/quote/{quote.pk}/change/", headers={"Accept-Language": "es"}))
    day = timezone.localdate(quote.offers.get().issued)
    assert (f"Emitida el {day:%d/%m/%Y}" in page, day.isoformat() in page) == (True, False)
