"""Pasting and uploading on the list's page."""

import datetime
import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from quotes.lists.lines import Line
from tests.catalog.sheets.test_pages import number, ods, row, text
from tests.quotes.conftest import ROTAR
from tests.quotes.test_list import listed, send
from tests.text import words


def upload(client, data, **more):
    return send(client, parts_file=SimpleUploadedFile("list", data), **more)


def xlsx(**sheets):
    book, file = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for cells in rows:
            sheet.append(cells)
    book.save(file)
    return file.getvalue()


def answer(client, response, *meanings, action="confirm", **more):
    page = response.context["page"]
    (section,) = page.pasting.review.sections
    menus = {f"{section.name}-{at}": meaning for at, meaning in enumerate(meanings)}
    return send(client, **{"pasted": page.paste["pasted"].value(), "reviewed": 1, "action": action} | menus | more)


def test_a_certain_list_is_added_at_once_and_says_what_it_passed_over(client):
    assert send(client, pasted="Pedido 12\nReferencia\tØ agujero\tCantidad\n105V\t16\t4").status_code == 302
    shown = words(client.get("/list/"))
    assert "1 line added. Columns passed over: “Ø agujero”. Lines passed over: 1 (“Pedido 12”)." in shown
    assert "Line 3: Your list gives a bore of 16, but that of 105V is 14 mm." in shown
    assert listed(client) == [Line("105V", 4)]


def test_nothing_is_added_until_a_doubt_is_settled(client):
    asked = send(client, pasted="2 x 106V\n105V\t14\t4", action="link")
    assert "Which column is the quantity?" in words(asked)
    asked = send(client, pasted="105V\t14\t4")
    assert "at most one for the quantity" in words(answer(client, asked, "code", "quantity", "quantity"))
    assert "14 × 105V" in words(answer(client, asked, "code", "quantity", "other", action=""))
    assert "Which column" in words(answer(client, asked, "code", "quantity", "other", pasted="14\t105V\t4"))
    assert answer(client, asked, action="discard").status_code == 302
    assert listed(client) == []
    answer(client, asked, "code", "bore", "quantity")
    assert listed(client) == [Line("105V", 4)]


def test_lines_left_to_mend_keep_the_meaning_of_their_columns(client):
    left = answer(client, send(client, pasted="10\t105V\t4\n20\t106V\t"), "position", "code", "quantity")
    pasted = left.context["page"].paste["pasted"].value()
    assert "It has no quantity" in words(send(client, pasted=pasted))
    send(client, pasted=f"{pasted}3")
    assert listed(client) == [Line("105V", 4), Line("106V", 3)]


def test_an_unknown_code_stays_as_text_or_is_replaced_only_by_choice(client):
    page = send(client, pasted="Cant;Ref;Obs\n3;105W;\n2;<b>XYZ-9;spare").context["page"]
    assert listed(client) == []
    chosen = {page.pasting.left.unknown[0].question: "105V"}
    send(client, pasted=page.paste["pasted"].value(), action="keep-text", **chosen)
    assert listed(client) == [Line("105V", 3), Line("", 2, "spare", description="<b>XYZ-9")]
    assert send(client, action="link").status_code == 302


def test_a_workbook_gives_its_damaged_codes_and_its_own_row_numbers(client):
    rows = [["Order 7"], [], ["Qty", "Code"], [2, 1020110], [3, 734.9], [1, datetime.date(2695, 1, 1)], [1.125, "105V"]]
    shown = words(upload(client, xlsx(Cover=[["Spares"]], Parts=rows)))
    assert listed(client) == [Line("01.020.110", 2), Line("0734.90", 3), Line("2695.01", 1)]
    assert "Line 7," in shown
    assert "Passed over: “Cover”" in shown


def test_an_ods_workbook_is_read(client):
    upload(client, ods(row(text("Uds"), text("Código")) + row(number(2), number(1020110))))
    assert listed(client) == [Line("01.020.110", 2)]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_a_quotes_own_spreadsheet_reads_back(client, make, extension, language):
    client.cookies["django_language"] = language
    quote = make(
        {"code": "07.058.304", "quantity": 1000, "note": "=1+1; a, b", "length_mm": 1510.5, "balance_rpm": 1500},
        {"code": "0734.00", "quantity": 2},
        {"code": "CF10M10×1,25", "quantity": 3},
        {"description": "Flange for 105V", "quantity": 5},
        {"code": "105V", "quantity": 4, "duty": ROTAR},
    )
    assert upload(client, client.get(f"{quote.get_absolute_url()}quote.{extension}").content).status_code == 302
    assert listed(client) == [
        Line("07.058.304", 1000, "=1+1; a, b", length_mm=1510.5, balance_rpm=1500),
        Line("0734.00", 2),
        Line("CF10M10×1,25", 3),
        Line("", 5, description="Flange for 105V"),
        Line("105V", 4),
    ]


def zipped(styles):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/styles.xml", styles)
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: b"x" * 1_000_001, "larger than 1 MB"),
        (lambda: b"105V;1\n" * 2001, "rows"),
        (lambda: b"105V;1;" + b"x" * 99_000 + b"\n106V;1;" + b"x" * 99_000 + b"\n" + b"x" * 9000, "too much text"),
        (lambda: zipped(b" " * 4_000_000), "unpacks to more than 3 MB"),
        (lambda: zipped(b"<xf/>" * 50_000), "too many cells and formats"),
        (lambda: ods(row(number(1, repeated=100), repeated=1000)), "cells"),
        (lambda: b"%PDF-1.7", "PDF"),
        (lambda: b"PK\x03\x04 broken", "damaged"),
        (lambda: b"\n\n", "empty"),
    ],
)
def test_a_refused_file_names_the_cause_and_loses_nothing_typed(client, data, cause):
    page = upload(client, data(), pasted="105V 2").context["page"]
    assert cause in page.paste.errors["parts_file"][0]
    assert (page.paste["pasted"].value(), listed(client)) == ("105V 2", [])


def test_uploads_are_rationed_and_pasting_is_not(client, settings):
    settings.UPLOADS_PER_HOUR = 1
    upload(client, b"Qty;Code\n2;105V", pasted="107V;5")
    refused = upload(client, b"106V;3")
    assert (refused.status_code, "At most 1 files an hour" in words(refused)) == (429, True)
    send(client, pasted="106V 1")
    assert listed(client) == [Line("107V", 5), Line("105V", 2), Line("106V", 1)]


def test_rows_that_a_workbook_hides_are_shown_before_anything_is_added(client):
    book, file = Workbook(), io.BytesIO()
    for cells in (["Ref", "Qty"], ["105V", 2], ["106V", 9]):
        book.active.append(cells)
    book.active.row_dimensions[3].hidden = book.active.row_dimensions[4].hidden = True
    book.save(file)
    assert "The file hides these rows: 3. If" in words(upload(client, file.getvalue()))
    assert listed(client) == []
