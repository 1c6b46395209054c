"""From a price list to an order, in Spanish, on the installed wheel and through a real SMTP server."""

import csv
import io
import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.test_quotes import PASSWORD, mailbox, press  # noqa: F401
from tests.quotes.mail_server import wait_until
from tests.site import serving

PRICE_LIST = """TARIFA

Artículo;Referencia;Descripción;PVP;PVP desde 10;Stock;Plazo
501;105V-K;Junta con chavetero;36,80 €;33,10 €;0;3 semanas
502;02,026,110;Junta de agujas;1.052,30 €;;8;48 h
900;XYZ-1;Rodamiento;2,00 €;;5;48 h
""".encode("cp1252")
CUSTOMER = {"NIF": "A00000000", "Dirección postal": "Calle de Prueba, 12", "Referencia del cliente": "PET-118"}


def import_prices(staff, site):
    staff.goto(site.setup_link())
    for name, typed in {"username": "ventas", "password1": PASSWORD, "password2": PASSWORD}.items():
        staff.locator(f"[name={name}]").fill(typed)
    press(staff, "Crear la cuenta")
    staff.wait_for_url("**/admin/**")
    staff.goto(f"{site.url}/admin/quotes/listprice/import/")
    staff.get_by_label("Archivo").set_input_files({"name": "tarifa.csv", "mimeType": "text/csv", "buffer": PRICE_LIST})
    press(staff, "Vista previa")
    expect(staff.locator("main")).to_contain_text("XYZ-1")
    press(staff, "Guardar")
    expect(staff.locator(".messagelist .success")).to_be_visible()


def request_prices(buyer, site):
    duty = "power=1.5&speed_rpm=1450&angle_deg=15"
    buyer.goto(f"{site.url}/list/add/?{urlencode({'code': '105V-K', 'duty': duty})}")
    buyer.get_by_label("Cantidad").fill("4")
    press(buyer, "Añadir a la lista")
    buyer.locator("#ask summary").click()
    buyer.get_by_label("Su nombre").fill("Compras")
    buyer.get_by_label("Correo electrónico").fill("buyer@example.com")
    buyer.get_by_label("Empresa").fill("Talleres de Prueba")
    buyer.locator("[value=ask]").click()
    return buyer.locator("#link").input_value()


def issue_an_offer(staff, site):
    staff.goto(f"{site.url}/admin/quotes/quote/?state=new")
    staff.locator("#result_list tbody a").click()
    press(staff, "Poner precios")
    expect(staff.get_by_label("Precio unitario de la línea 1")).to_have_value("36,80")
    staff.get_by_role("button", name=re.compile("02.026.110.*Cumple")).click()
    expect(staff.get_by_label("Precio unitario de la línea 1")).to_have_value("1052,30")
    press(staff, "Añadir una línea libre")
    expect(staff.get_by_label("Descripción de la línea 2")).to_be_focused()
    typed = {"Descripción de la línea 2": "Portes", "Precio unitario de la línea 2": "18,50 €", "Impuesto, %": "21"}
    for label, text in (typed | {"Descuento de la línea 1": "12,5"} | CUSTOMER).items():
        staff.get_by_label(label, exact=True).fill(text)
    # 4 × 1052.30 less 12.5% = 3683.05; with 18.50 that is 3701.55, of which 21% is 777.3255
    totals = r"Base imponible\s*3701,55 EUR\s*IVA 21\s%\s*777,33 EUR\s*Total\s*4478,88 EUR"
    expect(staff.locator(".offer-totals")).to_contain_text(re.compile(totals))
    assert staff.evaluate("document.documentElement.scrollWidth") <= 820
    asked = []
    staff.once("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    staff.locator(".breadcrumbs a").first.click(no_wait_after=True)
    press(staff, "Emitir la oferta y avisar al cliente por correo")
    expect(staff.locator(".quote-lines tfoot")).to_contain_text(re.compile(totals))
    assert asked == ["beforeunload"]


def text_of(pdf):
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages)


@pytest.mark.deep
def test_from_a_price_list_to_an_accepted_offer(new_context, mailbox, installed, tmp_path):  # noqa: F811
    staff = new_context(locale="es-ES").new_page()
    staff.set_viewport_size({"width": 820, "height": 1180})
    buyer, other = (new_context(locale="es-ES", java_script_enabled=False).new_page() for _reader in range(2))
    private = ["Talleres de Prueba", *CUSTOMER.values()]
    with serving(tmp_path, installed) as site:
        import_prices(staff, site)
        shared = request_prices(buyer, site)
        expect(buyer.locator("main")).not_to_contain_text("36,80")
        issue_an_offer(staff, site)
        wait_until(lambda: len(mailbox) == 2)
        body, attached = (part.get_payload(decode=True) for part in mailbox[1].get_payload())
        assert all(part in text_of(attached) for part in (*private, "Portes", "Base imponible", "4478,88"))

        other.goto(shared)
        expect(other.locator(".quote-lines")).to_contain_text("Sustituye a lo solicitado: 105V-K.")
        expect(other.locator("main form")).to_have_count(0)
        seen = other.content() + text_of(other.request.get(f"{shared}quote.pdf").body())
        assert not any(part in seen for part in (*private, "/offer/"))

        referrers = []
        buyer.on("request", lambda request: referrers.append(request.headers.get("referer", "")))
        buyer.goto(re.search(r"http\S+/offer/\S+", body.decode())[0])
        buyer.get_by_label("Número de pedido").fill("PED-4711")
        buyer.get_by_role("button", name="Aceptar la oferta").dblclick()
        expect(buyer.get_by_role("status").first).to_contain_text("Ha aceptado esta oferta")
        assert not any("/offer/" in referrer for referrer in referrers)
        wait_until(lambda: len(mailbox) == 4)

        staff.goto(f"{site.url}/admin/quotes/quote/?state=accepted")
        expect(staff.locator("#result_list tbody tr")).to_have_count(1)
        with staff.expect_download() as download:
            press(staff, "Líneas aceptadas, CSV")
    rows = csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig")))
    assert [(row["Número de pedido"], row["N.º de artículo"], row["Importe"]) for row in rows] == [
        ("PED-4711", "502", "3683.05"),
        ("PED-4711", "", "18.50"),
    ]
    assert [mail["To"] for mail in mailbox] == ["cruceta@localhost", "buyer@example.com"] * 2
