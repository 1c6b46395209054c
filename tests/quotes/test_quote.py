import csv
import io
import json
import logging
from pathlib import Path

import openpyxl
import pytest
from django.core import mail
from pypdf import PdfReader

from catalog import snapshot
from catalog.models import Cell, Method, Part, RatingPoint
from config.logs import WithoutTokens
from quotes.links.drift import newly_failing
from quotes.models import Quote
from tests.quotes.conftest import CONTACT, ROTAR
from tests.text import pdf_words, words

SIZED = {"code": "105V", "duty": ROTAR}
RATING = RatingPoint.objects.filter(rating__sizes__startswith="105V ", speed_rpm=2000)


def file(client, quote, extension):
    response = client.get(f"{quote.get_absolute_url()}quote.{extension}")
    assert response.status_code == 200
    return response


def csv_rows(client, quote):
    return list(csv.DictReader(io.StringIO(file(client, quote, "csv").content.decode("utf-8-sig"))))


def test_the_link_shows_parts_drawings_working_and_verdicts_but_no_contact(client, make):
    quote = make(SIZED, "DIN 471-25", contact=CONTACT)
    assert len(quote.token) >= 22
    page = client.get(quote.get_absolute_url())
    for shown in (words(page), pdf_words(file(client, quote, "pdf"))):
        assert "14.05 Nm is required, and it is rated for 22 Nm." in shown
        assert "price on request" in shown
        assert "ROTAR, torque table" in shown
        assert not any(private in shown for private in CONTACT.values())
    assert page.text.count("Dimensioned drawing of DIN 471-25") == 2
    assert "Changed since" not in page.text


@pytest.mark.parametrize("suffix", ["", "quote.csv", "copy/", "?revision=9"])
def test_quote_pages_are_not_indexed_cached_or_leaked(client, make, suffix):
    response = client.get(make("105V").get_absolute_url() + suffix)
    assert "noindex" in response["X-Robots-Tag"]
    assert {"private", "no-store"} <= set(response["Cache-Control"].split(", "))
    assert response["Referrer-Policy"] == ("same-origin" if suffix == "copy/" else "no-referrer")


def test_a_link_cannot_be_changed_or_guessed(client, make):
    url = make("105V").get_absolute_url()
    assert (client.post(url).status_code, client.get(f"{url[:-2]}/").status_code) == (405, 404)


def test_logs_hold_no_token():
    record = logging.makeLogRecord({"msg": "Internal Server Error: /q/a-B_1/quote.pdf"})
    assert WithoutTokens().format(record) == "Internal Server Error: /q/…/quote.pdf"


def test_fail_and_confirm_are_marked_everywhere(client, make):
    quote = make({"code": "103V", "duty": ROTAR}, {"code": "07.058.104", "duty": ROTAR}, contact=CONTACT)
    sheet = openpyxl.load_workbook(io.BytesIO(file(client, quote, "xlsx").content)).active
    outputs = [words(client.get(quote.get_absolute_url())), pdf_words(file(client, quote, "pdf")), mail.outbox[0].body]
    outputs += [file(client, quote, "csv").text, str(list(sheet.values))]
    for output in outputs:
        assert all(word in output for word in ("Fail", "Confirm", "1 line fails", "1 line needs its maker"))


def test_the_frozen_figures_stay_and_the_changes_stand_beside_them(client, make):
    quote = make(SIZED, {"code": "106V", "duty": ROTAR}, "G5")
    RATING.update(torque_nm=12)
    Cell.objects.filter(row__parts__code="106V", column__letter="l1").update(text="88", number=88)
    Part.objects.filter(code="106V").update(withdrawn=True)
    Part.objects.filter(code="G5").update(code="G05")
    shown = words(client.get(quote.get_absolute_url()))
    assert "it is rated for 22 Nm." in shown
    assert "Overall length 86 mm" in shown
    assert "Rating at 2000 rpm was 22 Nm, and is now 12 Nm." in shown
    assert "The verdict no longer holds: today it is “Fail”." in shown
    assert "It has been withdrawn. l1 was 86, and is now 88. The verdict still holds." in shown
    assert "Order code was G5, and is now G05." in shown
    assert "no longer holds" in csv_rows(client, quote)[0]["Changed since"]


def test_a_changed_limit_alone_is_noticed(client, make):
    quote = make({"code": "106V-K", "duty": ROTAR})
    Method.objects.filter(series__slug="rotar-v").update(speed_angle_limit=30_000)
    shown = words(client.get(quote.get_absolute_url()))
    assert "judged by have changed. The verdict no longer holds: today it is “Confirm”. Speed × angle" in shown


def test_open_quotes_that_an_edit_would_fail_are_found(make):
    hit, _other, revoked = make(SIZED), make({"code": "103V", "duty": ROTAR}, "105V"), make(SIZED)
    Quote.objects.filter(pk=revoked.pk).update(revoked=True)
    before = snapshot.current()
    RATING.update(torque_nm=2.2)
    assert newly_failing(before, snapshot.current()) == [hit]


def test_what_is_typed_stays_text_everywhere(client, make):
    typed = '=HYPERLINK("x") <script>#read("a") *b* $c$'
    quote = make({"code": "105V", "note": typed}, title=typed, contact=CONTACT | {"name": typed})
    assert "<script>#" not in client.get(quote.get_absolute_url()).text
    assert pdf_words(file(client, quote, "pdf")).count(typed) == 2
    assert csv_rows(client, quote)[0]["Note"] == f"'{typed}"
    cell = openpyxl.load_workbook(io.BytesIO(file(client, quote, "xlsx").content)).active["J2"]
    assert (cell.value, cell.data_type) == (typed, "s")
    assert typed in mail.outbox[0].body
    assert "HYPERLINK" not in str(mail.outbox[0].message().items())


def test_names_and_notes_in_any_script_are_taken_and_printed_whole(client, make):
    note = "\n".join(f"n{number}" for number in range(90)) + " 🩷"
    quote = make({"code": "105V", "note": note}, title="👩\u200d🔧 line", contact=CONTACT | {"name": "購買\u3000部門"})
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(file(client, quote, "pdf").content)).pages]
    assert ("n0" in pages[0], "n89" in pages[0], "n89" in pages[1]) == (True, False, True)


def test_a_snapshot_of_format_1_opens_whole(client):
    """The file was made by the release that introduced the format. Never regenerate it."""
    quote = Quote.objects.create(snapshot=json.loads((Path(__file__).parent / "format-1.json").read_text()))
    for shown in (words(client.get(quote.get_absolute_url())), pdf_words(file(client, quote, "pdf"))):
        assert "07.058.310 L = 510 + 60 mm, balanced at 1000 rpm" in shown
        assert "L = 1 / Σ(q / L)" in shown
    assert [row["Verdict"] for row in csv_rows(client, quote)[:2]] == ["Pass", "Not sized"]


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"lines": []}, "lines"),
        ({"lines": [{"code": "105V", "quantity": 1}] * 201}, "lines"),
        ({"lines": [{"code": "105V", "quantity": 1}, {"code": "nope", "quantity": 1}]}, "lines.1.code"),
        ({"lines": [{"code": "105V", "quantity": 0}]}, "lines.0.quantity"),
        ({"lines": [{"code": "105V", "quantity": 1.5}]}, "lines.0.quantity"),
        ({"lines": [{"code": "105V", "quantity": 1, "unit_price": 1}]}, "lines.0.unit_price"),
        ({"lines": [{"code": "105V", "quantity": 1, "verdict": "pass"}]}, "lines.0.verdict"),
        ({"lines": [{"code": "105V", "quantity": 1, "note": "a\0"}]}, "lines.0.note"),
        ({"lines": [{"code": "105V", "quantity": 1, "duty": ROTAR | {"angle_deg": -1}}]}, "lines.0.duty.angle_deg"),
        (
            {"lines": [{"code": "127V", "quantity": 1, "length_mm": 3000, "duty": ROTAR | {"form": "shaft"}}]},
            "lines.0.length_mm",
        ),
        ({"lines": [{"code": "105V", "quantity": 1}], "contact": CONTACT | {"name": "a\r\nBcc: b"}}, "contact.name"),
        ({"lines": [{"code": "105V", "quantity": 1}], "contact": CONTACT | {"email": "a@b.c\nd"}}, "contact.email"),
    ],
)
def test_the_api_refuses_bad_input_by_field(client, body, field):
    response = client.post("/api/v1/quotes", body, "application/json")
    assert (response.status_code, {problem["field"] for problem in response.json()["detail"]}) == (422, {field})
    assert not Quote.objects.exists()


def test_the_api_repeats_a_quote_only_under_one_idempotency_key(client):
    def url(**headers):
        body = {"lines": [{"code": "105V", "quantity": 1}]}
        return client.post("/api/v1/quotes", body, "application/json", headers=headers).json()["url"]

    key = {"Idempotency-Key": "d41d8cd98f00b204"}
    assert len({url(), url(), url(**key), url(**key)}) == 3
