import csv
import io
import random
from decimal import Decimal
from fractions import Fraction

import pytest
from django.core import mail

from catalog import snapshot
from catalog.models import Part, RatingPoint, Table
from quotes.documents import workings
from quotes.documents.document import document
from quotes.links.drift import newly_failing
from quotes.models import Company, ListPrice, Offer, Quote, StockItem
from tests.quotes.conftest import CONTACT, ROTAR, own_link, today
from tests.text import pdf_words, words

SIZED = {"code": "105V", "quantity": 2, "duty": ROTAR}
ES = {"Accept-Language": "es"}


def listed(code, price, item_number):
    part = Part.objects.get(code=code)
    ListPrice.objects.create(part=part, unit_price=price)
    StockItem.objects.create(part=part, item_number=item_number, lead_time=f"lead of {code}")


def outputs(client, quote, **more):
    url = quote.get_absolute_url()
    csv_text = client.get(f"{url}quote.csv", **more).text
    return words(client.get(url, **more)), pdf_words(client.get(f"{url}quote.pdf", **more)), csv_text


def test_lines_are_added_moved_removed_and_substituted_and_the_request_stays(client, make, editor):
    listed("105V", 10, "A-5"), listed("106V", 20, "A-6"), listed("103V", 3, "A-3")
    quote = make(SIZED | {"note": "Left side"}, "G5", {"code": "DIN 471-25", "quantity": 10}, contact=CONTACT)
    form = editor(quote)
    assert (form.values["price_1"], form.values["item_1"], form.values["lead_1"]) == ("10.00", "A-5", "lead of 105V")
    form.press("check", code_1="106 v")
    assert [form.values[f"{cell}_1"] for cell in ("code", "price", "item")] == ["106V", "20.00", "A-6"]
    form.press("remove:2"), form.press("free"), form.press("part", new_code="103V"), form.press("up:3")
    assert not Offer.objects.exists()
    typed = {"description_f1": "Carriage", "price_f1": "EUR 15.50", "quantity_3": "100", "price_3": "0,035"}
    form.press("check", discount_1="10 %", **typed)
    assert "Revision 1 is issued" in form.issue(despite=form.page.context["form"].doubts_digest)
    items = client.get(quote.get_absolute_url()).context["document"].items
    assert [(item.name, item.line["quantity"], str(item.amount), item.verdict) for item in items] == [
        ("DIN 471-25", 100, "3.50", ""),
        ("106V", 2, "36.00", "confirm"),
        ("Carriage", 1, "15.50", ""),
        ("103V", 1, "3.00", ""),
    ]
    differences = ("Substitute for the requested 105V.", "Bore: 16 mm in place of 14 mm.", "quantity was 10.", "1 × G5")
    for text in (*outputs(client, quote), mail.outbox[-1].body):
        assert all(part in text for part in (*differences, "Added to the request.", "58.00"))
        assert "Not sized" not in text
    first = words(client.get(quote.get_absolute_url(), {"revision": 0}))
    assert ("105V" in first, "106V" in first, Quote.objects.get().snapshot) == (True, False, quote.snapshot)
    assert (items[1].line["note"], editor(quote).values["code_1"]) == ("Left side", "106V")


def test_an_equivalent_is_one_click_away_and_so_is_the_way_back(make, editor):
    listed("105V", 10, "A-5")
    form = editor(make(SIZED))
    other = form.page.context["rows"][0].equivalents[0]
    assert (bool(other.verdict), f'value="swap:1:{other.judged.line.code}"' in form.page.text) == (True, True)
    assert "In place of 105V" in form.press(f"swap:1:{other.judged.line.code}")
    assert (form.values["price_1"], form.values["item_1"]) == ("", "")
    assert "In place of" not in form.press("swap:1:")
    assert (form.values["code_1"], form.values["price_1"], form.values["item_1"]) == ("105V", "10.00", "A-5")
    form.press("remove:1"), form.press("restore:1")
    assert form.values["quantity_1"] == "2"


def test_a_failing_substitute_needs_a_tick_and_is_frozen_in_both_languages(client, make, editor):
    form = editor(quote := make(SIZED, contact=CONTACT))
    assert "has a new part" in form.issue(code_1="103V", price_1="5")
    assert "A substitute does not pass" in form.issue()
    ticked = form.page.context["form"].doubts_digest
    form.press("check", code_1="102V", price_1="6")
    assert "A substitute does not pass" in form.issue(despite=ticked)
    assert "Revision 1 is issued" in form.issue(despite=form.page.context["form"].doubts_digest)
    reason = client.get(quote.get_absolute_url()).context["document"].items[0].objections[0]
    for text in (*outputs(client, quote), words(client.get(own_link()))):
        assert "Line 1, 102V, is a substitute that fails the duty." in text
        assert " ".join(reason.split()) in " ".join(text.split())
    Part.objects.filter(code="102V").update(withdrawn=True)
    page, report, _rows = outputs(client, quote, headers=ES)
    assert all(part in text for text in (page, report) for part in ("no cumple con la aplicación", "T = P / ω"))
    assert (reason in page, "en lugar de 14 mm" in page) == (False, True)


@pytest.mark.parametrize(
    ("line", "typed", "message"),
    [
        (SIZED, {"code_1": "DIN 471-25"}, "cannot be sized for this duty"),
        (SIZED, {"code_1": "105W"}, "No part has the code"),
        ({"code": "105V", "bore_mm": 20}, {"code_1": "102V"}, "cannot be made as this line asks"),
        ("105V", {"new_code": "nothing"}, "No part has the code"),
        ("105V", {"price_1": "$5"}, "prices here are in EUR"),
        ("105V", {"quantity_1": "1.000"}, "whole number"),
        ("105V", {"discount_1": "101"}, "less than or equal to 100"),
    ],
)
def test_what_cannot_be_offered_is_refused_and_kept(make, editor, line, typed, message):
    form = editor(make(line))
    assert message in form.issue(**{"price_1": "5"} | typed)
    assert (typed.items() <= form.values.items(), Offer.objects.exists()) == (True, False)


def test_prices_stand_in_their_fields_as_people_write_them(admin_client, make, price):
    price(quote := make("105V", "106V", "G5"), "1.234,50 €", "1,2340", "0,035", issue=False)
    page = admin_client.get(f"/admin/quotes/quote/{quote.pk}/price/", headers=ES)
    assert [field.value() for field in page.context["form"].prices()] == ["1234,50", "1,2340", "0,035"]


def test_a_second_editor_is_shown_what_they_would_replace(make, editor):
    quote = make("105V")
    one, other = editor(quote), editor(quote)
    one.press("free"), one.press(description_f1="Packing", price_f1="7")
    other.press("free")
    shown = other.press(description_f1="Carriage")
    assert all(part in shown for part in ("saved or issued meanwhile", "Packing"))
    assert (Offer.objects.get().lines.last().description, other.values["description_f1"]) == ("Packing", "Carriage")
    other.press()
    assert Offer.objects.get().lines.last().description == "Carriage"


def test_the_released_forms_fields_still_issue_an_offer(admin_client, client, make):
    Company.objects.create(pk=1, name="Seller", payment_terms="30 days", tax_name="VAT")
    quote = make("105V", "106V")
    terms = {"currency": "EUR", "discount_percent": "0", "tax_percent": "20", "valid_until": "2999-01-01"}
    admin_client.post(f"/admin/quotes/quote/{quote.pk}/price/", {**terms, "opened_on": 0, "price_2": "5", "issue": ""})
    shown = words(client.get(quote.get_absolute_url()))
    assert all(part in shown for part in ("VAT 20% 1.00 EUR", "priced lines 6.00 EUR", "Payment terms: 30 days"))


def test_an_offer_of_an_early_release_keeps_its_name_and_can_be_revised(client, make, editor):
    quote = make({"code": "105V", "quantity": 3}, "G5")
    old = quote.offers.create(revision=1, issued=quote.made, valid_until=today(), tax_percent=21)
    old.prices.create(line=1, unit_price=Decimal("19.99"))
    before = words(client.get(quote.get_absolute_url(), headers=ES))
    assert all(part in before for part in (f"Oferta {quote}, revisión 1", "Subtotal 59,97 EUR Impuestos 21 % 12,59"))
    editor(quote).issue()
    after = words(client.get(quote.get_absolute_url(), headers=ES))
    assert all(part in after for part in (f"OF-{today().year}-0001", "Base imponible 59,97 EUR IVA 21 % 12,59"))


def test_a_phone_enquiry_becomes_a_new_request_once(admin_client, client, editor):
    typed = {"name": "Test Caller", "language": "es", "parts": "105V 2", "csrfmiddlewaretoken": "same"}
    assert "No part has the code" in words(admin_client.post("/admin/quotes/quote/add/", typed | {"parts": "105W"}))
    places = {admin_client.post("/admin/quotes/quote/add/", typed).url for _click in range(2)}
    assert places == {f"/admin/quotes/quote/{Quote.objects.awaiting_offer().get().pk}/price/"}
    admin_client.post("/admin/quotes/quote/add/", typed | {"parts": ""})
    form = editor(quote := Quote.objects.first())
    assert "at least one line" in form.issue()
    form.press("part", new_code="105V"), form.issue(price_p1="5")
    shown = words(client.get(quote.get_absolute_url()))
    assert ("105V" in shown, "Added to" in shown, "Test Caller" in shown, mail.outbox) == (True, False, False, [])


def test_a_moved_line_keeps_the_working_that_a_lean_reading_holds_once(rf, make, editor, monkeypatch):
    form = editor(quote := make(SIZED, SIZED))
    form.press("up:2"), form.issue(price_1="5")
    monkeypatch.setattr(workings, "MOST_STEPS", 30)
    assert document(rf.get("/"), quote, Offer.objects.get(), lean=True).items[0].line["sizing"]["working"]


def test_a_preview_names_a_quote_whose_substitute_would_fail(make, editor):
    form = editor(quote := make(SIZED))
    form.press("swap:1:106V"), form.issue(price_1="5", despite=form.page.context["form"].doubts_digest)
    before = snapshot.current()
    Table.objects.filter(series__slug="rotar-v").update(material="Other")
    assert newly_failing(before, snapshot.current()) == []
    RatingPoint.objects.filter(rating__sizes__contains="106V").update(torque_nm=1)
    assert newly_failing(before, snapshot.current()) == [quote]


def to_cents(exact):
    return Fraction(int(exact * 100 + Fraction(1, 2)), 100)


@pytest.mark.parametrize("seed", range(3))
def test_totals_add_up_to_the_cent(admin_client, client, make, editor, seed):
    """Against exact fractions, both as staff type and in what the customer downloads."""
    chance, count = random.Random(seed), 12
    quote = make(*["G5"] * count)

    def percent():
        return chance.choice([0, 100, 50, Decimal(chance.randrange(10_000)) / 100, Decimal("12.5")])

    for _offer in range(8):
        typed, amounts = {"discount_percent": percent(), "tax_percent": percent()}, []
        for line in range(1, count + 1):
            price = Decimal(chance.randrange(10 ** chance.randint(1, 9)) * chance.choice([1, 50])) / 10_000
            quantity, discount = chance.choice([1, 3, 7, chance.randint(1, 100_000)]), percent()
            typed |= {f"price_{line}": f"{price:.4f}", f"quantity_{line}": quantity, f"discount_{line}": discount}
            amounts.append(to_cents(Fraction(price) * quantity * (1 - Fraction(discount) / 100)))
        discount = to_cents(sum(amounts) * Fraction(typed["discount_percent"]) / 100)
        net = sum(amounts) - discount
        tax = to_cents(net * Fraction(typed["tax_percent"]) / 100)
        wanted = [*amounts, *([sum(amounts), -discount] if typed["discount_percent"] else []), net, tax, net + tax]
        form = editor(quote)
        live = admin_client.post(form.url, form.values | typed | {"do": "figures"}).json()
        texts = [*live["amounts"].values(), *(amount.removesuffix(" EUR") for _label, amount in live["totals"])]
        assert [Fraction(text.replace(",", "")) for text in texts] == wanted
        admin_client.post(form.url, form.values | typed | {"issue": "1"})
        rows = list(csv.reader(io.StringIO(client.get(f"{quote.get_absolute_url()}quote.csv").text)))
        assert [Fraction(row[5].lstrip("'")) for row in rows[1:] if row[5]] == wanted


def test_the_firms_item_number_names_a_part(make, editor):
    listed("105V", 10, "40011"), listed("106V", 20, "40012"), listed("103V", 3, "JC/103")
    form = editor(make(SIZED))
    form.press("part", code_1="40012", new_code="jc/103")
    names = ("code_1", "price_1", "code_p1", "price_p1")
    assert [form.values[name] for name in names] == ["106V", "20.00", "103V", "3.00"]
    assert "In place of" not in form.press("check", code_1="40011", code_p1="40012")
    assert [form.values[name] for name in names] == ["105V", "10.00", "106V", "20.00"]
    listed("104V", 4, "40012")
    assert "No part has the code “40012”" in form.press("part", new_code="40012")
