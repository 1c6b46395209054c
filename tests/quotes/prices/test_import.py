"""Price lists as firms write them, through the commands."""

import io
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from openpyxl import Workbook

from quotes.models import PriceChange
from quotes.prices import history
from quotes.prices.lookup import Entry
from tests.quotes.prices.conftest import TARIFF, prices, stored


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def test_an_erp_s_export(load):
    assert "Dry run, nothing saved. New: 5." in load(TARIFF, "--dry-run")
    assert stored() == {}
    said = load(TARIFF)
    assert prices() == {
        "105V": "34.5 10:31.05",
        "106V": "41.2",
        "111/1A": "1142.64",
        "01.020.110": "28.9",
        "DIN 471-25": "0.085",
    }
    assert stored()["DIN 471-25"] == Entry(Decimal("0.085"), (), "7005", 4000, "48 h")
    assert stored()["08.119.300"] == Entry(None, (), "7006", None, "6 semanas")
    for line in ("On request: row 9: 08.119.300", "Unknown code: row 10: ROD-6204", "Passed over: row 11: TOTAL"):
        assert line in said
    assert "New: 0. Changed: 0. Unchanged: 5. On request: 1. Unknown codes: 1." in load(TARIFF)
    assert PriceChange.objects.count() == 1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Part No.,List price (EUR),Cost,Discount %\n105V,34.50,20.10,15", "34.5"),
        ("Código;Precio coste;Dto.;P.V.P. sin IVA;PVP con IVA\n105v;20;15;34,5;41,75", "34.5"),
        ("SKU,MPN,Unit Price,10+,50+\n9,105V,EUR 34.50,31,28", "34.5 10:31 50:28"),
        ("Ref.\t1-9\t10-99\t≥ 1.000\n105V\t34,5\t31\t20", "34.5 10:31 1000:20"),
        ("Ref;Cantidad mínima;Precio\n105V;10;31\n105V;1;34,5\n;50;28", "34.5 10:31 50:28"),
        ("Code,Qty,Price\n105V,1,34.5\n105V,10,31", "34.5 10:31"),
        ("Ref;Precio;Mon.;por;Cantidad escala\n105V;3.450,00;EUR;100;1\n105V;3.100,00;EUR;100;25", "34.5 25:31"),
        ("Code,MOQ,Price\n105V,5,31", "31"),
        ("Ref;Precio;Unidad de precio\n105V;8,50;100", "0.085"),
        ("Ref;PVP €/100 uds\n105V;8,50", "0.085"),
        ("Ref;Precio por 1.000\n105V;85", "0.085"),
        ("Ref;PVP\n105V;8,50 €/100", "0.085"),
        ("Ref;PVP\n105V;1.234\nROD-1;2,5", "1234"),
        ("Code;Price USD;Price EUR\n105V;40;34.5", "34.5"),
        ("Ref;PVP;Desde\n105V;34,5;01/01/2027", "34.5"),
        ("Ref;PVP\n105V;34,5\n105 V;34,50", "34.5"),
        ("Artículo;Tarifa 2027\n105V;34,5\nJUNTAS DOBLES\nArtículo;Tarifa 2027\nROD-1;oops", "34.5"),
        ("Código;Artículo;Precio\n105V;Junta cardan simple;34,5", "34.5"),
        ("Item,Code,Price\n7001.0,105V,34.5", "34.5"),
        ("Code,Price\n105V,34.567891", "34.5679"),
    ],
)
def test_readings(load, text, expected):
    load(text)
    assert prices() == {"105V": expected}
    assert stored()["105V"].item_number in ("", "9", "7001")
    assert "New: 0. Changed: 0." in load(text)


@pytest.mark.parametrize(
    ("text", "causes"),
    [
        ("Ref;Precio coste\n105V;20", ["“Precio coste”", "in the admin"]),
        ("Ref;Neto;Dto\n105V;20;5", ["“Neto” or “Dto”"]),
        ("Ref;PVP IVA incluido\n105V;20", ["“PVP IVA incluido”"]),
        ("Ref;Tarifa 2026;Tarifa 2027\n105V;20;21", ["“Tarifa 2026”, “Tarifa 2027”"]),
        ("Ref;Stock;Valor\n105V;20;21", ["“Valor”"]),
        ("105V;34,5\n106V;41,2", ["column 2"]),
        ("Precios por 100 unidades\nRef;PVP\n105V;20", ["Precios por 100 unidades"]),
        ("Ref;PVP\n105V;20\n\n* Precios con IVA incluido", ["con IVA"]),
        ("Ref;Precio 100 uds\n105V;20", ["that many pieces"]),
        ("Ref;Cantidad;PVP\n105V;100;20", ["“Cantidad”"]),
        ("Ref;PVP\n106V;5\n105V;1.234", ["row 3: 105V", "two ways"]),
        ("Ref;PVP;Stock\n105V;5;4.000", ["“Stock”", "two ways"]),
        ("Ref;PVP\n106V;5\n105V;$34.50", ["row 3", "in $", "EUR"]),
        ("Code,Price (USD)\n105V,34.50", ["in USD"]),
        ("Prices in GBP\nCode,Price\n105V,34.50", ["in GBP"]),
        ("Code,Price,Currency\n105V,34.50,USD", ["in USD"]),
        ("Ref;PVP\n105V;34,5\n106V;2\n105 v;35", ["row 4: 105V", "35.00 here, but 34.50 in row 2"]),
        ("Ref;PVP;Stock\n105V;34,5;1\n105V;34,5;2", ["“Stock” is 2 here, but 1 in row 2"]),
        ("Artículo;Ref;PVP\n8,41235E+12;105V;3", ["cut this number short"]),
        ("Ref;PVP\n105V;-3", ["negative"]),
        ("Ref;PVP\n105V;#N/A", ["#N/A"]),
        ("Ref;PVP\n105V;99999999999", ["between"]),
        ("code,price\n106V,4\n105V,34,50", ["row 3", "more cells"]),
        ("Ref;PVP\n", ["no rows"]),
        ("", ["no rows"]),
    ],
)
def test_what_is_unclear_or_wrong_is_named_and_nothing_is_saved(load, text, causes):
    with pytest.raises(CommandError) as refusal:
        load(text)
    assert [cause for cause in causes if cause not in refusal.value.said] == [], refusal.value.said
    assert stored() == {}


def test_a_workbook_whose_codes_became_numbers(load):
    rows = [["Item", "Ref", "Price", "Lead time (days)"], [7001, 1020110, 1.234, 5], [7002, "105V", 34.5, "now"]]
    said = load(workbook(Notes=[["Ask for our terms"]], Prices=rows))
    assert stored()["01.020.110"] == Entry(Decimal("1.234"), (), "7001", None, "5 days")
    assert "Passed over: Notes, row 1: Ask for our terms" in said


def test_a_later_file_changes_only_what_it_speaks_of(load):
    load(TARIFF)
    said = load("Ref;PVP\n105V;36\n106V;412\n111/1A;POA\n01.020.110;\nDIN 471-25;0")
    assert prices() == {"105V": "36 10:31.05", "106V": "412", "01.020.110": "28.9"}
    assert "Changed: 106V: 41.20 → 412.00 (large jump, +900.0%)\n" in said
    assert "Changed: 105V: 34.50 → 36.00\n" in said
    assert all(note in said for note in ("keeps its earlier ones", "keeps 28.90", "DIN 471-25: its price is 0"))
    load("Artículo;Existencias\n7001;3")
    assert stored()["105V"] == Entry(Decimal(36), ((10, Decimal("31.05")),), "7001", 3, "48 h")


@pytest.mark.parametrize("name", ["prices.csv", "prices.xlsx"])
def test_an_export_imports_again_with_no_change(load, tmp_path, name):
    load(TARIFF)
    load("Item;Code;Price;2027+;Lead time\n=1+1;107V;1.2340;1.1;-5 days\n0042;108V;9999999.9999;;")
    before = stored()
    call_command("export_prices", str(file := tmp_path / name), verbosity=0)
    assert name.endswith("xlsx") or file.read_text().startswith("code,unit_price,")
    assert "New: 0. Changed: 0. Unchanged: 7." in load(file.read_bytes())
    load("Ref;PVP;Stock\n08.119.300;5;1\n105V;1;1")
    load(file.read_bytes())
    assert stored() == before


def test_a_failure_halfway_saves_nothing(load, monkeypatch):
    monkeypatch.setattr(history, "_record", lambda *args, **kwargs: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        load(TARIFF)
    assert stored() == {}


def test_quantity_on_hand_is_stock_in_spanish_too(load):
    load("Referencia,Precio de venta,Cantidad a mano\n105V,34.5,14.0")
    assert stored()["105V"].stock == 14
