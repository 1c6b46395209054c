"""Lines with no code: what a kit needs and the catalogue does not list."""

import io

import openpyxl
import pytest
from django.core import mail
from pypdf import PdfReader

from catalog import snapshot
from quotes.links import packing
from quotes.links.drift import newly_failing
from quotes.links.erasure import erase
from quotes.lists.lines import Line
from quotes.models import Quote
from tests.quotes.conftest import CONTACT
from tests.quotes.test_list import list_form, listed, send
from tests.quotes.test_quote import RATING, SIZED, csv_rows, file
from tests.text import pdf_words, words

FLANGE = "Companion flange for 08.119.100, bored to 55 mm with keyway"
DESCRIBED = {"code": None, "description": FLANGE, "quantity": 2}


def test_it_is_in_every_output_and_on_request_until_priced(client, admin_client, make, price):
    quote = make(DESCRIBED, contact=CONTACT)
    staff = f"/admin/quotes/quote/{quote.pk}/"
    pages = [client.get(quote.get_absolute_url()), admin_client.get(f"{staff}change/")]
    for shown in (*map(words, pages), pdf_words(file(client, quote, "pdf")), mail.outbox[0].body):
        assert all(part in shown for part in (FLANGE, "Not sized", "price on request"))
        assert "Changed since" not in shown
    assert FLANGE in words(admin_client.get(f"{staff}price/"))
    price(quote, "40")
    assert f"1. 2 × {FLANGE}: 80.00" in mail.outbox[1].body
    row = csv_rows(client, quote)[0]
    assert (row["Code"], row["Order line"], row["Amount (EUR)"]) == ("", FLANGE, "80.00")


def test_a_description_beside_a_code_is_ignored(client, make):
    quote = make({"code": "105V", "description": "Something else\n" * 99})
    assert "Something else" not in str(quote.snapshot) + client.get(quote.get_absolute_url()).text


@pytest.mark.parametrize(
    ("line", "field", "message"),
    [
        ({}, "code", "needs a code or a description"),
        ({"code": None, "description": None}, "code", "needs a code or a description"),
        ({"code": "", "description": "  "}, "description", "needs a code or a description"),
        ({"description": "x" * 301}, "description", "at most 300"),
        ({"description": "a\n2. 1 × b"}, "description", "line"),
        ({"description": "a\x07"}, "description", "control character"),
        ({"description": "Bolt", "duty": SIZED["duty"]}, "duty", "takes no duty"),
        ({"description": "Bolt", "length_mm": 30}, "length_mm", "does not take that detail"),
    ],
)
def test_a_bad_one_is_refused_by_its_place(client, line, field, message):
    body = {"lines": [DESCRIBED, {"quantity": 1, **line}]}
    (problem,) = client.post("/api/v1/quotes", body, "application/json").json()["detail"]
    assert (problem["field"], message in problem["msg"]) == (f"lines.1.{field}", True)
    assert not Quote.objects.exists()


def test_a_description_stays_text(client, make):
    typed = '=HYPERLINK("x") <script>#read("a") *b* https://a.example/'
    quote = make({"description": typed}, {"description": "w" * 300}, "105V")
    client.post(f"{quote.get_absolute_url()}copy/", {"replace": ""})
    for page in (client.get(quote.get_absolute_url()), client.get("/list/")):
        assert ("<script>#" in page.text, "&lt;script&gt;#" in page.text) == (False, True)
    report = file(client, quote, "pdf")
    assert (typed in pdf_words(report), "w" * 300 in pdf_words(report).replace(" ", "")) == (True, True)
    assert len(PdfReader(io.BytesIO(report.content)).pages[0]["/Annots"]) == 1  # the quote's own link
    assert csv_rows(client, quote)[0]["Order line"] == f"'{typed}"
    cell = openpyxl.load_workbook(io.BytesIO(file(client, quote, "xlsx").content)).active["C2"]
    assert (cell.value, cell.data_type) == (typed, "s")


def test_it_is_copied_to_a_list_changed_removed_and_frozen_again(client, make):
    client.post(f"{make(DESCRIBED, {'description': 'Bolt'}).get_absolute_url()}copy/", {"replace": ""})
    send(client, first_quantity=7, first_note="Painted", action=f"remove-{list_form(client)['line'][1]}")
    assert listed(client) == [Line("", 7, "Painted", description=FLANGE)]
    assert f"{FLANGE} Painted Not sized 7" in words(client.get(send(client, action="link").url))


def test_sessions_are_shared_with_the_earlier_release(client):
    old = {"code": "105V", "quantity": 2, "note": "", "duty": "", "calculator": ""}
    old |= dict.fromkeys(("bore_mm", "length_mm", "balance_rpm"))
    session = client.session
    session["list"] = {"a": old}
    session.save()
    send(client, first_quantity=3)
    assert listed(client) == [Line("105V", 3)]
    assert client.session["list"]["a"].keys() <= old.keys()


def test_a_typed_description_is_erased_with_the_notes(client, make):
    quote = make(DESCRIBED, "105V")
    erase(quote, notes_too=False)
    assert FLANGE in client.get(quote.get_absolute_url()).text
    erase(quote, notes_too=True)
    stored = Quote.objects.get().snapshot
    assert "Companion" not in str([stored, *packing.unpack(stored["packed"])])
    for shown in (words(client.get(quote.get_absolute_url())), pdf_words(file(client, quote, "pdf"))):
        assert "(description erased)" in shown
    client.post(f"{quote.get_absolute_url()}copy/", {"replace": ""})
    assert listed(client) == [Line("105V")]


def test_a_preview_passes_over_it(make):
    quote, before = make(DESCRIBED, SIZED), snapshot.current()
    RATING.update(torque_nm=2.2)
    assert newly_failing(before, snapshot.current()) == [quote]
