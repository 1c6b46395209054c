import io
import re
import socket
from datetime import timedelta
from decimal import Decimal

import pytest
from django.contrib.auth.models import Permission, User
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from quotes.models import Company, ListPrice, Offer, Quote
from tests.quotes.conftest import CONTACT, today
from tests.text import pdf_words, words


def admin_url(quote, view="change"):
    return f"/admin/quotes/quote/{quote.pk}/{view}/"


def shown(client, quote, query=""):
    return words(client.get(quote.get_absolute_url() + query))


def test_totals_add_up_to_the_cent(client, make, price):
    quote = make({"code": "105V", "quantity": 3}, {"code": "DIN 471-25", "quantity": 7}, "G5")
    price(quote, "19,99", "0.035", "", discount_percent="12,5", tax_percent="21", lead_time="2 weeks")
    # 59.97 + 0.245 → 0.25; 12.5% of 60.22 = 7.5275; 21% of 52.69 = 11.0649
    totals = "Subtotal 60.22 EUR Discount 12.5% -7.53 EUR Net 52.69 EUR Tax 21% 11.06 EUR"
    for text in (shown(client, quote), pdf_words(client.get(f"{quote.get_absolute_url()}quote.pdf"))):
        assert f"{totals} Total of the priced lines 63.75 EUR" in text
        assert all(part in text for part in ("19.99 59.97", "0.035 0.25", "price on request", "2 weeks"))
    assert "Total of the priced lines,,,63.75" in client.get(f"{quote.get_absolute_url()}quote.csv").text


@pytest.mark.parametrize(
    ("typed", "terms", "message"),
    [
        ("-1", {}, "greater than or equal to 0"),
        ("1.500", {}, "read two ways"),
        ("nan", {}, "not a number"),
        ("1e30", {}, "no more than 11 digits"),
        ("", {}, "Price at least one line"),
        ("5", {"discount_percent": "101"}, "less than or equal to 100"),
        ("5", {"currency": "euro"}, "at most 3 characters"),
        ("5", {"valid_until": "2020-01-01"}, "This date has passed"),
    ],
)
def test_a_bad_offer_is_refused(make, price, typed, terms, message):
    assert message in words(price(make("105V"), typed, **terms))
    assert not Offer.objects.exists()


def test_drafts_are_private_and_earlier_revisions_stay_readable(client, make, price):
    quote = make("105V", contact=CONTACT)
    price(quote, "41.10", issue=False)
    assert "41.10" not in shown(client, quote)
    assert client.get(f"{quote.get_absolute_url()}quote.csv?revision=1").status_code == 404
    assert [message.to for message in mail.outbox] == [["admin@example.com"]]
    price(quote), price(quote, "38.20"), price(quote, "1.11", issue=False)
    assert "revision 2" in shown(client, quote)
    assert "38.20" in shown(client, quote)
    assert all(part in shown(client, quote, "?revision=1") for part in ("41.10", "Revision 2 has replaced"))
    assert [message.subject for message in mail.outbox if message.to == [CONTACT["email"]]] == [
        f"Offer OF-{today().year}-0001, revision 1",
        f"Offer OF-{today().year}-0001, revision 2",
    ]


def test_a_double_click_issues_and_mails_one_revision(make, price):
    quote = make("105V", contact=CONTACT)
    assert [price(quote, "5", opened_on=0).status_code for _click in range(2)] == [302, 302]
    assert (Offer.objects.count(), len(mail.outbox)) == (1, 2)


@pytest.mark.parametrize("issue", [True, False])
def test_a_stale_form_overwrites_nothing_and_keeps_its_input(make, price, issue):
    quote = make("105V")
    price(quote, "5", issue=issue)
    second = price(quote, "6.25", opened_on=0, issue=False)
    assert ("saved or issued meanwhile" in words(second), 'value="6.25"' in second.text) == (True, True)
    assert Offer.objects.get().prices.get().unit_price == 5


def test_a_number_that_is_no_id_is_not_found(admin_client):
    assert admin_client.get("/admin/quotes/quote/Q-1/change/").status_code == 404


def test_an_offer_past_its_date_says_so(client, make, price):
    quote = make("105V")
    price(quote, "5", valid_until=today())
    assert "expired" not in shown(client, quote)
    Offer.objects.update(valid_until=today() - timedelta(days=1))
    assert "This offer expired on" in shown(client, quote)


def test_a_list_price_is_frozen_and_not_for_a_part_made_to_order(client, admin_client, make):
    assert not ListPrice.objects.exists()
    Company.objects.create(pk=1, public_prices=True)
    admin_client.post("/admin/quotes/listprice/add/", {"part": "105 v", "unit_price": "12,40"})
    quote = make({"code": "105V", "quantity": 2}, {"code": "105V", "bore_mm": 12})
    ListPrice.objects.update(unit_price=Decimal(99))
    assert "12.40 24.80" in shown(client, quote)
    assert "price on request Priced lines at list price, before tax 24.80 EUR" in shown(client, quote)
    assert 'value="105V"' in admin_client.get(f"/admin/quotes/listprice/{ListPrice.objects.get().pk}/change/").text


def test_the_company_its_logo_and_its_terms(client, admin_client, make, price):
    def company(logo):
        upload = SimpleUploadedFile("logo.png", logo)
        data = {"name": "Test Supplies", "terms": "Net 30.", "currency": "GBP", "tax_percent": "20", "new_logo": upload}
        return admin_client.post("/admin/quotes/company/add/", data)

    assert "not a PNG or JPEG" in words(company(b"<svg onload='x'/>"))
    Image.new("RGB", (900, 300)).save(jpeg := io.BytesIO(), "JPEG")
    company(jpeg.getvalue())
    assert Image.open(io.BytesIO(client.get("/logo.png").content)).size == (480, 160)
    price(quote := make("105V"), "10")
    Company.objects.update(name="Renamed", terms="Cash only.")
    for text in (shown(client, quote), pdf_words(client.get(f"{quote.get_absolute_url()}quote.pdf"))):
        assert all(part in text for part in ("Test Supplies", "Net 30.", "12.00 GBP"))


def test_new_requests_are_listed_until_an_offer_is_issued(admin_client, make, price):
    asked, answered, _link_only = make("105V", contact=CONTACT), make("105V", contact=CONTACT), make("105V")
    price(asked, "5", issue=False), price(answered, "5")
    assert list(admin_client.get("/admin/quotes/quote/?state=new").context["cl"].result_list) == [asked]
    assert list(admin_client.get(f"/admin/quotes/quote/?q={answered}").context["cl"].result_list) == [answered]


def test_a_revoked_link_shows_nothing_until_it_is_restored(client, admin_client, make):
    quote = make("105V")
    admin_client.post(admin_url(quote, "revoke"))
    assert {client.get(quote.get_absolute_url() + end).status_code for end in ("", "quote.pdf", "copy/")} == {410}
    admin_client.post(admin_url(quote, "revoke"), {"restore": ""})
    assert "105V" in shown(client, quote)


def test_a_failed_mail_keeps_the_request_and_can_be_sent_again(admin_client, make, settings):
    with socket.create_server(("127.0.0.1", 0)) as closed:
        settings.EMAIL_HOST, settings.EMAIL_PORT = closed.getsockname()
    working, settings.EMAIL_BACKEND = settings.EMAIL_BACKEND, "django.core.mail.backends.smtp.EmailBackend"
    quote = make("105V", contact=CONTACT)
    assert re.search("Waiting to be sent The next try .* ConnectionRefused", words(admin_client.get(admin_url(quote))))
    assert list(admin_client.get("/admin/quotes/quote/?state=unsent").context["cl"].result_list) == [quote]
    settings.EMAIL_BACKEND = working
    admin_client.post(admin_url(quote, "resend"), {"mail": quote.mails.get().pk})
    assert (mail.outbox[0].to, mail.outbox[0].reply_to) == (["admin@example.com"], [CONTACT["email"]])
    assert f"Request, to staff Sent {today()}" in words(admin_client.get(admin_url(quote)))


def test_erasing_clears_every_quote_and_mail_file_of_the_customer(client, admin_client, make, price, settings):
    settings.MAIL_DIR = settings.DATA_DIR / "mail"
    first, second = (make({"code": "105V", "note": "Ring me"}, contact=CONTACT) for _quote in range(2))
    other = make("105V", contact={"name": "Other Buyer", "email": "other@example.com"})
    price(first, "5")

    def files():
        return sum(CONTACT["email"] in path.read_text() for path in settings.MAIL_DIR.iterdir())

    assert files() == 3
    admin_client.post(admin_url(first, "erase"), {"notes": "on"})
    stored = str(list(Quote.objects.filter(pk__in=[first.pk, second.pk]).values()))
    assert not any(private in stored for private in (*CONTACT.values(), "Ring me"))
    assert (files(), Quote.objects.get(pk=other.pk).name) == (0, "Other Buyer")
    assert "5.00 EUR" in shown(client, first)


@pytest.mark.parametrize("view", ["price", "revoke", "resend", "erase", "answer", "customer"])
def test_each_staff_action_checks_its_permission(client, make, view):
    quote = make("105V", contact=CONTACT)
    assert client.post(admin_url(quote, view)).url.startswith("/admin/login/")
    client.force_login(user := User.objects.create(username="reader", is_staff=True))
    assert client.get(admin_url(quote)).status_code == 403
    user.user_permissions.add(Permission.objects.get(codename="view_quote"))
    assert (client.get(admin_url(quote)).status_code, client.post(admin_url(quote, view)).status_code) == (200, 403)
