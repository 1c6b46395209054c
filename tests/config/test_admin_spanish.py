"""The admin in Spanish. A crawl reads one page of every kind that its links lead to, so a new page needs no entry."""

import html
import re
from urllib.parse import urljoin, urlsplit

import pytest
from django.contrib.auth.models import Group, Permission, User
from django.test import Client
from django.urls import resolve, reverse
from django.utils.translation import override

from catalog import snapshot
from catalog.drawings import DRAWING_NAMES
from catalog.editing import untranslated
from catalog.models import Change, Column, Part, Table, Translation
from config.staff import roles
from config.staff.accounts import password_links
from quotes.models import Company, ListPrice
from tests.test_spanish_everywhere import ES, Page, Reader, check
from tests.text import words

# What Django's own Spanish would say, and figures that were written by no rule of ours.
WRONG = re.compile(r"\b(?:fu[eé] |Agregad|seleccionad[oa]/|[Ee]l (?:tabla|serie|nota|pieza|empresa))|\d,\d\d00\b")


@pytest.fixture
def staff(db):
    client = Client(headers=ES)
    client.force_login(User.objects.create_superuser("ventas"))
    return client


def crawl(client):
    waiting, seen = ["/admin/"], set()
    while waiting:
        url = waiting.pop(0)
        name = resolve(urlsplit(url).path).url_name
        if name in seen or name == "view_on_site" or "export" in name:
            continue
        seen.add(name)
        response = client.get(url, follow=True)
        if response["Content-Type"].startswith("text/html"):
            yield name, response
            links = (urljoin(url, html.unescape(link)) for link in re.findall(r'<a [^>]*href="([^"]+)"', response.text))
            waiting += [link for link in links if link.startswith("/admin/")]


def test_no_page_has_english_left(staff):
    """Names in addresses and files are the same in any language, and only a form shows stored text untranslated."""
    Company.objects.create(pk=1, name="Cruceta")
    ListPrice.objects.create(part=Part.objects.get(code="105V"), unit_price="1234.5")
    Translation.objects.create(english="Agujero", spanish="Agujero")
    Change.objects.create(way="grid", cells=[["rotar-v/single", "105V", "keyed", "1.5", "2.5"]], deltas=[])
    catalog, lists, forms = snapshot.current(), Reader(staff), Reader(staff)
    tables, letters = list(Table.objects.all()), list(Column.objects.values_list("letter", flat=True))
    places = [*map(str, tables), *catalog.series, "EMAIL_URL"]
    lists.accept(places)
    forms.accept([*places, *untranslated.texts(catalog), *(table.slug for table in tables), *letters, *DRAWING_NAMES])
    forms.faults, names = lists.faults, set()
    for name, response in crawl(staff):
        names.add(name)
        is_form = name.endswith(("_change", "_add", "_delete", "_texts", "correction_changelist", "_findings"))
        (forms if is_form else lists).response(response, name, points=False)
        assert not WRONG.search(" ".join(Page(response.text).texts)), name
    assert {"auth_user_password_change", "catalog_table_grid", "second_factor", "catalog_change_detail"} <= names
    assert len(names) > 50
    check(lists)


def test_the_pages_before_the_login(client, settings):
    reader, user = Reader(client), User.objects.create_superuser("ventas", password="x")
    for url in ("/admin/login/", "/admin/password_reset/", password_links.path_for(user), "/admin/reset/MQ/x/"):
        reader.get(url)
    settings.MAIL_DIR, settings.SITE_URL = None, "https://joints.example.com"
    for address in ("", "nadie@example.com"):
        reader.post("/admin/password_reset/", {"email": address})
    check(reader)


def test_djangos_messages_need_no_gender(staff):
    def said(url, **data):
        return words(staff.post(f"/admin/catalog/translation/{url}", data, follow=True))

    assert "Se ha añadido « Bore » (traducción)." in said("add/", english="Bore", spanish="Agujero")
    pk = Translation.objects.get().pk
    assert "Se ha modificado «" in said(f"{pk}/change/", english="Bore", spanish="Taladro")
    assert "Cambios en: en español." in words(staff.get(f"/admin/catalog/translation/{pk}/history/"))
    assert "Se ha eliminado «Bore» (traducción)." in said(f"{pk}/delete/", post="yes")
    assert "Selecci\\u00f3n: %(sel)s de %(cnt)s" in staff.get("/admin/jsi18n/").text


def test_roles_and_permissions_are_shown_in_spanish_and_stored_in_english(client):
    reader = Reader(client)
    with override("es"):
        assert {group.name: str(group) for group in Group.objects.all()} == {
            "Viewer": "Consulta",
            "Catalogue editor": "Edición del catálogo",
            "Sales": "Ventas",
        }
        assert str(Permission.objects.get(codename="add_table")) == "Catálogo | Tabla | Puede añadir tabla"
        for permission in roles.grantable():
            reader.text(str(permission), permission.codename)
    check(reader)


def test_a_grid_has_spanish_heads_and_commas_and_saves_only_what_was_typed(staff):
    url = reverse("admin:catalog_table_grid", args=[Table.objects.get(series__slug="rotar-v", slug="single").pk])
    page = staff.get(url).text
    assert re.search(r'<th scope="col">tamaño</th>.*>redondo\s', page, re.DOTALL)
    assert 'aria-label="Fila 1, columna tamaño"' in page
    boxes = re.findall(r'<input name="(row\d+)" value="([^"]*)"', page)
    assert any(re.fullmatch(r"\d+,\d+", value) for _name, value in boxes)
    assert not any(re.fullmatch(r"\d+\.\d+", value) for _name, value in boxes)
    data = {}
    for name, value in (*re.findall(r'name="(opened|heading)" value="([^"]*)"', page), *boxes):
        data.setdefault(name, []).append(html.unescape(value))
    assert staff.post(url, data).context["review"].cells == []
    row, typed = next((name, value) for name, value in boxes if "," in value)
    at = data[row].index(typed)
    data[row][at] += "1"
    preview = staff.post(url, data)
    assert [cell.new for cell in preview.context["review"].cells] == [data[row][at].replace(",", ".")]
    assert f"<ins>{data[row][at]}</ins>" in preview.text
