"""The catalogue's own text and figures in Spanish."""

import io

import ezdxf
import pytest
from django.urls import reverse
from django.utils.translation import override
from hypothesis import given
from hypothesis import strategies as st

from catalog import drawings, figures, snapshot
from catalog.editing import state, untranslated
from catalog.models import Column, Note, Series, Table, Translation
from catalog.search import search
from catalog.web.fields import NumberField
from selector.joints import joints_of
from tests.text import words

ES = {"Accept-Language": "es"}


def rename(name="Harrow joints", spanish="Juntas de grada"):
    Series.objects.filter(slug="rotar-v").update(name=name)
    if spanish:
        Translation.objects.create(english=name, spanish=spanish)


def test_one_copy_reads_in_each_language_and_the_database_stays_as_stored(db):
    rename()
    catalog = snapshot.current()
    record, stored = catalog.series["rotar-v"].record, state.read()
    with override("es"):
        assert snapshot.current() is catalog
        assert (record.name, record.stored("name")) == ("Juntas de grada", "Harrow joints")
        assert joints_of(catalog).by_code["105V"].method.name == "Juntas de grada"
        assert Series.objects.get(slug="rotar-v").name == "Harrow joints"
        assert state.read() == stored
    assert record.name == joints_of(catalog).by_code["105V"].method.name == "Harrow joints"


def test_an_edited_text_shows_as_typed_and_is_listed_until_staff_translate_it(admin_client):
    rename()
    rename("Plough joints", spanish="")
    assert "Plough joints" in words(admin_client.get("/catalog/rotar-v/", headers=ES))
    assert untranslated.lacking(snapshot.current())["Plough joints"] == "rotar-v"
    assert 'alt="False"' in admin_client.get(reverse("admin:catalog_translation_changelist")).text
    lacking = admin_client.get(reverse("admin:catalog_texts")).context["panels"][0].items
    url = next(item.url for item in lacking if item.text == "Plough joints")
    assert admin_client.get(url).context["adminform"].form.initial["english"] == "Plough joints"
    typed = {"english": "Plough joints", "spanish": "Juntas de <arado>"}
    assert admin_client.post(url, typed).status_code == 302
    assert "Juntas de &lt;arado&gt;" in admin_client.get("/catalog/rotar-v/", headers=ES).text
    assert "Plough joints" not in untranslated.lacking(snapshot.current())
    assert "already has a translation" in admin_client.post(url, typed).text


def test_a_text_box_that_changes_line_ends_keeps_a_note_with_its_translation(db):
    note = Note.objects.filter(table__series__slug="rotar-v").first()
    Note.objects.filter(pk=note.pk).update(text="Oil it.\nDaily.")
    Translation.objects.create(english="Oil it.\r\nDaily.", spanish="Engrase a diario.")
    assert snapshot.current().wording.spanish("Oil it.\nDaily.") == "Engrase a diario."


@pytest.mark.parametrize("language", ["en", "es"])
def test_search_finds_a_name_in_either_language_whoever_built_the_index(db, language):
    rename()
    with override(language):
        for query in ("harrow", "grada"):
            assert [one.record.slug for one in search(snapshot.current(), query).series] == ["rotar-v"]


def test_an_export_is_the_same_in_both_languages(admin_client):
    rename()
    urls = [reverse("admin:catalog_series_export", args=[Series.objects.get(slug="rotar-v").pk])]
    urls += [
        reverse("admin:catalog_table_export", args=[table.pk, "csv"])
        for table in Table.objects.filter(series__slug="rotar-v")
    ]
    for url in urls:
        english = admin_client.get(url)
        assert (english.status_code, english.content) == (200, admin_client.get(url, headers=ES).content)


def geometry(part):
    space = ezdxf.read(io.StringIO(drawings.dxf(drawings.draw(part)).decode())).modelspace()
    return [line.get_points() for line in space.query("LWPOLYLINE")]


def test_a_drawing_has_the_same_geometry_whatever_its_columns_are_called(db):
    texts = {*Column.objects.values_list("meaning", flat=True), *Column.objects.values_list("letter", flat=True)}
    Translation.objects.bulk_create(Translation(english=text, spanish="otra palabra") for text in texts)
    tables = [table for series in snapshot.current().series.values() for table in series.of_kind("parts")]
    parts = {(one.record.form, one.record.drawing): one.rows[-1].parts[-1] for one in tables}
    for part in filter(drawings.draw, parts.values()):
        with override("es"):
            spanish = geometry(part)
        assert spanish == geometry(part) != []


@pytest.mark.parametrize(
    ("number", "digits", "english", "spanish"),
    [
        (14.0468, 4, "14.05", "14,05"),
        (2000, 4, "2000", "2000"),
        (9999.6, 4, "10,000", "10\u00a0000"),
        (-1234567.8, 4, "-1,234,568", "-1\u00a0234\u00a0568"),
        (12345.67, 6, "12345.7", "12\u00a0345,7"),
        (0.00001234, 3, "0.0000123", "0,0000123"),
        (999.96, 3, "1000", "1000"),
        (-0.0, 4, "0", "0"),
    ],
)
def test_a_rounded_figure_follows_the_language(number, digits, english, spanish):
    assert figures.rounded(number, digits) == english
    with override("es"):
        assert figures.rounded(number, digits) == spanish


@given(st.floats(-1e15, 1e15) | st.integers(0, 999_999).map(lambda whole: whole / 1000))
def test_what_a_link_or_a_field_holds_has_one_reading_in_any_language(number):
    in_link = figures.unambiguous(number)
    with override("es"):
        assert figures.unambiguous(number) == in_link
        in_field = NumberField(-1e15, 1e15).prepare_value(in_link)
        assert in_field == figures.to_type(number)
        assert figures.readings(figures.written(number))[","] == number
    assert "." not in in_field
    assert set(figures.readings(in_link).values()) == set(figures.readings(in_field).values()) == {number}


def test_a_table_shows_commas_and_keeps_points_in_its_addresses_and_codes(client):
    page = client.get("/catalog/din-471/?d2_min=9.6&d2_max=11.5", headers=ES).text
    assert '<td class="num">9,6</td>' in page
    assert '<option value="9.6">9,6 (1)</option>' in page
    assert 'value="11,5"' in page
    assert '<th scope="row">01.020</th>' in client.get("/catalog/tecnopower-01/", headers=ES).text


def test_a_downloaded_table_holds_the_same_numbers_in_both_languages(client):
    for units in ("mm", "in"):
        url = f"/catalog/din-471/?format=csv&units={units}"
        english, spanish = (client.get(url, headers=headers).text.splitlines() for headers in ({}, ES))
        assert english[1].split(",")[:4] == spanish[1].split(",")[:4]
        assert "." in english[1].split(",")[3]
