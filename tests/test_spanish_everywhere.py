"""Every kind of page, fragment, message, PDF and mail, read in Spanish.

A word passes only if some translation uses it. So this also finds text that was never marked for translation, text
that was translated on import, and, as each address is read in English first, a cache that the languages share.
"""

import functools
import json
import re
from html.parser import HTMLParser
from pathlib import Path

import django
import pytest
from babel.messages.pofile import read_po
from django.conf import settings
from django.contrib import admin
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import get_resolver, resolve, reverse
from django.utils.translation import override

from catalog import snapshot
from catalog.drawings import DRAWING_NAMES
from catalog.editing import untranslated
from catalog.models import Change, Column, Series, Table, Translation
from config.staff.first_account import new_link
from config.staff.roles import ROLES
from config.views import error_responses, errors
from quotes.models import Company, Quote
from tests.quotes.conftest import hidden_fields
from tests.text import pdf_words

EN, ES = {"Accept-Language": "en"}, {"Accept-Language": "es"}
CASES = Path(__file__).parent / "selector" / "cases"

# Symbols, units and names, which are the same in both languages.
NEUTRAL = """
cruceta english sin cos tan atan sqrt max min rpm rad mpa kgm kgf lbf dan din iso sae csv xlsx toml svg dxf pdf png
step glb cad zip jpeg json api utc eur utf admin exp acos sinh tecnopower sitasa elesa ganter rotar lmax lmin cdyn all
"""
# Standards, classes of bolt, steels, and sizes of key that a note names as their order codes would.
DESIGNATIONS = ("808.1", "B17.1", "8.8", "10.9", "1.4116", "1.4435", "1x1.4", "1.5x2.6", "2x2.6")
_WORD = re.compile(r"(?<![\w/@=-])[^\W\d_]{3,}(?![\w/@=])")
_NOT_PROSE = re.compile(r"https?://\S+|\S+@\S+|\S+\.(?:csv|toml|xlsx)\b|%\(\w+\)[sd]|\{\w+\}|<[^>]*>")
_SPOKEN = ("title", "alt", "placeholder", "aria-label", "aria-description", "data-label", "data-done", "label")


def words_in(text):
    return {word.casefold() for word in _WORD.findall(_NOT_PROSE.sub(" ", text))}


@functools.cache
def spanish_words():
    files = [*Path(settings.LOCALE_PATHS[0]).glob("es/*/*.po")]
    for folder in ("conf", "contrib/admin", "contrib/auth", "contrib/sessions"):
        files += Path(django.__file__).parent.glob(f"{folder}/locale/es/*/django.po")
    found = set(NEUTRAL.split())
    for file in files:
        with file.open("rb") as stream:
            strings = [message.string for message in read_po(stream) if message.id]
        for one in strings:
            text = _NOT_PROSE.sub(" ", one if isinstance(one, str) else " ".join(one))
            found |= set(re.findall(r"[^\W\d_]+", text.casefold()))
    return found


_RAW_MARKUP = re.compile(r"</?[a-z]\w*(?: [^<>]*)?>|&#?\w+;")  # a tag or entity that was escaped, and so is shown


class Page(HTMLParser):
    """What a page says to its reader, and the attributes that must stay a program's numbers."""

    def __init__(self, markup):
        super().__init__()
        self.texts, self.broken, self.typed, self._mute = [], [], [], False
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        given = {name: value for name, value in attrs if value}
        self._mute = tag in ("script", "style", "code", "textarea")
        self.texts += [given[name] for name in _SPOKEN if name in given]
        if given.get("name") == "description" or given.get("type") == "submit":
            self.texts.append(given.get("content") or (given.get("value", "") if tag == "input" else ""))
        if tag == "input" and "inputmode" in given:
            self.typed.append(given.get("value", ""))
        if tag != "input":
            numbers = {name: value for name, value in given.items() if name not in (*_SPOKEN, "points", "d")}
            self.broken += [f"{tag} {name}={value}" for name, value in numbers.items() if _has_comma(name, value)]

    def handle_endtag(self, tag):
        self._mute = False

    def handle_data(self, data):
        if data.strip() and not self._mute:
            self.texts.append(data.strip())


def _has_comma(name, value):
    return re.search(r"\d,\d", value) if name in ("style", "viewbox") else re.fullmatch(r"-?\d+,\d+%?", value)


class Reader:
    """Gathers the faults of all that it reads."""

    def __init__(self, client):
        self.client, self.faults, self.stored = client, {}, None
        catalog = snapshot.current()
        rows = [row for series in catalog.series.values() for row in series.rows]
        ratings = [rating for series in catalog.series.values() for rating in series.ratings.values()]
        # Codes keep their points, and a misprint is quoted as it was printed.
        self.verbatim = {*catalog.parts, *(row.size for row in rows if row.parts and row.size.startswith("0"))}
        self.verbatim |= {remark.printed for one in (*rows, *ratings) for remark in one.remarks}
        self.verbatim |= {"1.500", *DESIGNATIONS}  # the first is asked about

    def accept(self, stored):
        """Texts that are data, and stand as they are stored."""
        longest_first = sorted(filter(None, set(stored)), key=len, reverse=True)
        self.stored = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first))})(?!\w)")

    def text(self, text, where, points=True):
        if text in self.verbatim:
            return
        found = words_in(text) - spanish_words()
        if found and self.stored:
            found &= words_in(self.stored.sub(" ", text))
        figures = re.findall(r"[\w.×/,+-]*\d\.\d[\w.×/+-]*", _NOT_PROSE.sub(" ", text)) if points else []
        found |= {one for one in figures if not self._is_code(one.rstrip("."))}
        for fault in found:
            self.faults.setdefault(fault, f"{where}: {text[max(text.casefold().find(fault) - 40, 0) :][:120]}")

    def _is_code(self, figure):
        return (
            figure in self.verbatim
            or re.match(r"0\d\.\d", figure)
            or any(figure in one for one in self.verbatim if len(figure) > 5)
        )

    def markup(self, markup, where, points=True):
        page = Page(markup)
        for text in dict.fromkeys(page.texts + page.typed):
            self.text(text, where, points)
        self.faults |= dict.fromkeys(page.broken, where)
        self.faults |= dict.fromkeys(_RAW_MARKUP.findall(" ".join(page.texts)), where)

    def get(self, url, target="", status=200, points=True):
        fragment = {"HX-Request": "true", "HX-Target": target} if target else {}
        self.client.get(url, headers=EN | fragment, follow=True)
        return self.response(self.client.get(url, headers=ES | fragment, follow=True), url, status, points)

    def post(self, url, data, status=200, points=True):
        return self.response(self.client.post(url, data, headers=ES, follow=True), url, status, points)

    def response(self, response, where, status=200, points=True):
        assert response.status_code == status, where
        self.markup(response.text, where, points)
        return response

    def api(self, name, body):
        self.client.post(f"/api/v1/{name}", body, "application/json", headers=EN)
        response = self.client.post(f"/api/v1/{name}", body, "application/json", headers=ES)
        for text in set(_prose(response.json())):
            self.text(text, f"{name} {body}")
        return response


_PROSE_KEYS = {"message", "msg", "detail", "title", "label", "formula", "source", "advice", "scope", "description"}
_PROSE_KEYS |= {"meaning", "reason", "order_line", "fit", "limits_mm", "x_label", "y_label", "x", "y"}


def _prose(value, key=""):
    if isinstance(value, dict):
        return [text for name, one in value.items() for text in _prose(one, name)]
    if isinstance(value, list):
        return [text for one in value for text in _prose(one, key)]
    return [value] if isinstance(value, str) and key in _PROSE_KEYS else []


@pytest.fixture
def reader(client):
    return Reader(client)


def check(reader):
    assert not reader.faults, "\n".join(f"{fault} <- {where}" for fault, where in reader.faults.items())


def test_the_reader_finds_each_kind_of_fault(reader):
    reader.markup('<p title="Kept">Par de 12.5 Nm, 12,5 Nm, 01.020.100</p><meter value="0,5">unmarked</meter>', "")
    assert set(reader.faults) == {"kept", "12.5", "meter value=0,5", "unmarked"}
    reader.markup("<p>&lt;b&gt;Par &amp;#39;</p>", "")
    assert {"<b>", "&#39;"} <= set(reader.faults)


DUTY = "power=1.5&power_unit=CV&speed_rpm=250.5&angle_deg=12.5&life_h=12000&peak_torque_nm=80.5&temperature_c=20.5"
SHAFT = "torque=40.5&torque_unit=kgf·m&speed_rpm=900&angle_deg=7.5&form=shaft&length_min_mm=800.5&length_max_mm=840"
CYCLE = "phases=60 100.5 1000 5.5%0A40 150 500 5"
LAYOUT = "vertical_1=10.5&vertical_2=2&horizontal_2=1.5&speed_rpm=1450&torque_nm=900.5&spline_teeth=16"
PAGES = [
    ("/", ""),
    ("/catalog/", ""),
    ("/guide/", ""),
    ("/joints/?speed=250.5", "listing"),
    ("/joints/?bore=20.5&units=in", "listing"),
    ("/catalog/rotar-v/?d_min=10.5&d_max=9&sort=z", "listing"),
    ("/catalog/din-471/?d2=9.7", "listing"),
    ("/catalog/woodruff-keys/?units=in", ""),
    *((f"/search/?q={query}", "suggestions") for query in ("cruceta 20", "chaveta 2,5", "rótula", "anillo 3", "ñ")),
    *((f"/search/?q={query}", "suggestions") for query in ("junta 3/4", "toma de fuerza", "cruceta 27x82", "8x36x42")),
    ("/replace/?q=toma+de+fuerza&bore=19.05", "replace"),
    ("/replace/?outer_diameter=32.5&bore=16&length=400.5", "replace"),
    ("/replace/?outer_diameter=1.25&units=in", "replace"),
    ("/replace/?bore=x", ""),
    ("/compare/?code=105V&code=07.058.310&code=DIN 471-25&code=02.032.100&code=9999&angle_deg=7.5", "comparison"),
    ("/compare/", ""),
    (f"/parts/105V/?{DUTY}&units=in", "equivalents"),
    *((f"/select/?{DUTY}&step={step}", "outcome") for step in range(1, 5)),
    ("/select/", ""),
    ("/select/?torque=1.500&speed_rpm=-1&angle_deg=x&life_h=0", "selector"),
    ("/select/?torque=90000&torque_unit=Nm&speed_rpm=3000&angle_deg=40", ""),
    (f"/select/?{DUTY}&show=all&code=105V", "why-not-answer"),
    (f"/select/?{DUTY}&form=double&bore_mm=16&hub=keyed&code=105V", ""),
    (f"/select/?{DUTY}&code=DIN 471-25", ""),
    (f"/select/?{SHAFT}&code=07.075.310", ""),
    (f"/select/?{CYCLE}&code=07.075.114", ""),
    *(
        (f"/select/?speed_rpm=1450&angle_deg=8&{more}", "")
        for more in (
            "power=7.5",
            "power=7.5&motor=iec&start=soft&code=108V-S",
            "power=75&motor=iec",
            "power=3.7&motor=NEMA+184T&second_bore_mm=25&form=shaft",
            "power=1.5&motor=iec&gear_ratio=5&peak_torque_nm=25",
            "power=7.5&bore_mm=400",
            "power=8.2&motor=iec",
            "power=1&hub=square",
        )
    ),
    (f"/select/working/?{DUTY}&code=02.032.100", "working-1-1"),
    ("/driveline/", "driveline"),
    (f"/driveline/?{LAYOUT}&length_mm=800.5&bearing_span_mm=200&overhang_mm=100", "findings"),
    (f"/driveline/?{LAYOUT}&edit=points", ""),
    ("/driveline/?edit=3d", ""),
    ("/driveline/?joints=3&vertical_1=9&horizontal_2=7&vertical_3=5&torque_nm=5", ""),
    ("/driveline/?vertical_1=x&speed_rpm=-1", ""),
    ("/companions/", ""),
    ("/companions/key/?shaft_mm=12.5&torque_nm=15.5&hub_length_mm=30", "outcome"),
    ("/companions/key/?shaft_mm=9&torque_nm=900", ""),
    ("/companions/key/?shaft_mm=5&kind=locating", ""),
    ("/companions/key/?shaft_mm=7&torque_nm=1&kind=woodruff", ""),
    ("/companions/circlip/?diameter_mm=27", "outcome"),
    ("/companions/circlip/?diameter_mm=5", ""),
    ("/companions/circlip/?diameter_mm=38", ""),
    ("/companions/circlip/?diameter_mm=27.5&seat=bore", ""),
    ("/companions/rod-end/?load_n=2500&load=alternating&tilt_deg=10.5", "outcome"),
    ("/companions/rod-end/?load_n=2500&load=constant&tilt_deg=5&thread=M10×1.25", ""),
    ("/companions/spline/?profile=18x22", "outcome"),
    ("/list/", ""),
    (f"/list/add/?code=105V&code=9999&duty={DUTY.replace('&', '%26')}", ""),
]


def test_every_public_page_and_fragment(reader):
    for url, target in PAGES:
        reader.get(url)
        if target:
            reader.get(url, target)
    check(reader)


def test_refusals_and_the_first_account(reader, rf, monkeypatch):
    monkeypatch.setattr("selector.cad.availability._known", True)
    for url in ("/nada/", "/parts/105W9/", "/q/nada/", "/setup/nada/"):
        reader.get(url, status=404)
    reader.get("/drawings/105V.dxf?units=in", status=400)
    for url in ("/cad/105V.step?angle_deg=170", "/cad/105V.glb?length_mm=80", "/cad/02.080.310/?bore_mm=99&file=step"):
        reader.get(url, status=400)
    reader.response(Client(enforce_csrf_checks=True).post("/list/", headers=ES), "CSRF", 403)
    reader.post("/list/", {"x": ["1"] * 3000}, status=413)
    reader.post(new_link(), {"username": "", "password1": "1", "password2": "1"})
    with override("es"):
        reader.response(error_responses.unavailable(rf.post("/")), "outage", 503)
        for status in (408, 503):
            reader.response(error_responses.not_received(rf.post("/"), status), "upload", status)
        reader.response(errors.server_error(rf.get("/")), "fault", 500)
    check(reader)


def test_no_public_route_is_left_out():
    """Those that are not in PAGES have a test below, or hold no words."""
    elsewhere = {"healthz", "robots", "sitemap", "sitemap-file", "logo", "drawing-svg", "drawing-dxf", "first-account"}
    elsewhere |= {"quote", "quote-file", "quote-ask", "quote-copy", "offer", "offer-pdf"}
    elsewhere |= {"cad-step", "cad-glb", "cad-order", "quote-cad"}
    named = {name for name in get_resolver().reverse_dict if isinstance(name, str)}
    assert named - elsewhere == {resolve(url.partition("?")[0]).url_name for url, _target in PAGES}


def test_every_series_and_a_part_of_every_table(reader):
    for slug, series in snapshot.current().series.items():
        reader.get(f"/catalog/{slug}/")
        for table in series.of_kind("parts"):
            part = max(table.rows, key=lambda row: len(row.remarks)).parts[-1]
            reader.get(part.url)
    reader.get("/drawings/07.058.310.svg?units=in")
    check(reader)


def test_the_apis_messages(reader):
    for name in ("sizing", "cycles"):
        for case in json.loads((CASES / f"{name}.json").read_text()):
            assert reader.api("size", case["request"]).status_code == 200
    bodies = {
        "key": {"shaft_mm": 12.5, "torque_nm": 15.5},
        "circlip": {"diameter_mm": 27},
        "rod-end": {"load_n": 2500, "load": "pulsating", "tilt_deg": 15.5},
        "spline": {"profile": "21x25"},
        "driveline": {"shafts": [{}, {"vertical_deg": 10.5}, {}]},
    }
    for name, body in bodies.items():
        assert reader.api(name, body).status_code == 200
    reader.accept(["'single'", "'double'", "'shaft'"])
    faulty = [{"torque_nm": "x", "form": "x", "x": 1, "series": 1}, {"torque_nm": -1, "speed_rpm": 1, "angle_deg": 1}]
    for name, body in (*(("size", body) for body in faulty), ("size", "{"), ("quotes", {"lines": []}), ("key", {})):
        assert reader.api(name, body).status_code == 422
    check(reader)


def test_a_quote_from_the_list_to_the_offer(reader, admin_client, settings):
    settings.MAIL_DIR = None
    Company.objects.create(pk=1, name="Cruceta", language="es", offer_prefix="")
    for code, duty in (("105V", DUTY), ("07.075.310", SHAFT), ("07.075.114", CYCLE), ("DIN 6799-1.5", "")):
        reader.post(reverse("list-add", query={"code": code, "duty": duty}), {"0-quantity": "2"})
    reader.post("/list/", {"pasted": "9999 2\n105V 0"})
    reader.post("/list/", {"pasted": "Pedido 7\n105V;14;4\n9999;16;2"})
    lines = [row.key for row in reader.get("/list/").context["page"].rows]
    url = reader.post("/list/", {"action": "link", "line": lines}).request["PATH_INFO"]
    reader.get(f"{url}copy/")
    reader.post(f"{url}ask/", {})
    reader.post(f"{url}ask/", {"name": "Cliente", "email": "cliente@example.com"})
    staff, quote = Reader(admin_client), Quote.objects.get()
    staff.faults = reader.faults
    terms = {"currency": "EUR", "discount_percent": "2.5", "tax_percent": "21", "valid_until": "2999-01-01"}
    staff.get(pricing := reverse("admin:quotes_quote_price", args=[quote.pk]))
    staff.post(pricing, {**terms, "opened_on": 0, "price_1": "12345.5", "issue": "1"})
    for action in ("free", "swap:1:106V", "remove:2"):
        staff.post(pricing, {"opened_on": 0, "do": action, "new_code": "103V"})
    own = re.search(r"/q/\S+/offer/\S+", mail.outbox[-1].body)[0]
    reader.post(own, {"answer": "change"})
    reader.post(own, {"answer": "change", "message": "Otro precio"})
    staff.post(reverse("admin:quotes_quote_answer", args=[quote.pk]), {"answer": "accepted", "order_number": "7"})
    reader.post(own, {"answer": "declined"}, status=409)
    staff.get(reverse("admin:quotes_quote_add"))
    staff.get(reverse("admin:quotes_quote_customer", args=[quote.pk]))
    staff.get(reverse("admin:quotes_quote_erase", args=[quote.pk]))
    staff.get(reverse("admin:quotes_quote_delete", args=[quote.pk]))
    Table.objects.filter(series__slug="rotar-v").update(material="Steel C45")
    reader.get(url)
    reader.text(pdf_words(reader.client.get(f"{url}quote.pdf", headers=ES)), "PDF")
    settings.PDFS_PER_HOUR = 1
    reader.get(f"{url}quote.pdf", status=429)
    assert len(mail.outbox) == 6
    for message in mail.outbox:
        reader.text(f"{message.subject} {message.body}", "mail")
    check(reader)


def test_the_staff_pages(admin_client, client):
    """Staff edit the stored text and figures, so those stand as they are stored."""
    reader, catalog = Reader(admin_client), snapshot.current()
    Translation.objects.create(english="Bore", spanish="Agujero")
    tables = {str(table): table for table in Table.objects.all()}
    letters = Column.objects.values_list("letter", flat=True)
    # Django's own change list has "Search" as the alt of its icon.
    reader.accept([*untranslated.texts(catalog), *tables, *catalog.series, *letters, *DRAWING_NAMES, *ROLES, "Search"])
    series, grid = Series.objects.get(slug="rotar-v"), tables["rotar-v/single"]
    exported = admin_client.get(reverse("admin:catalog_table_export", args=[grid.pk, "csv"])).content
    upload = SimpleUploadedFile("a.csv", exported.replace(b",52,", b",52.5,", 1))
    preview = reader.post(reverse("admin:catalog_table_import"), {"files": upload}, points=False)
    saving = {**hidden_fields(preview), "_save": "1", "_reason": "Medida"}
    reader.post(reverse("admin:catalog_table_import"), saving, points=False)
    reader.get(reverse("admin:catalog_change_undo", args=[Change.objects.get().pk]), points=False)
    urls = [reverse(f"admin:{name}") for name in ("index", "catalog_findings", "catalog_texts", "password_change")]
    urls += [reverse("admin:catalog_table_grid", args=[table.pk]) for table in series.tables.all()[:6]]
    for model in admin.site._registry:
        prefix, first = f"admin:{model._meta.app_label}_{model._meta.model_name}", model._default_manager.first()
        urls.append(reverse(f"{prefix}_changelist"))
        urls += [reverse(f"{prefix}_change", args=[first.pk])] if first and model._meta.app_label != "auth" else []
    for url in urls:
        reader.get(url, points=False)
    reader.response(client.post("/admin/login/", {"username": "x", "password": "x"}, headers=ES), "login")
    check(reader)
