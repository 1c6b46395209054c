import csv
import html
import io
import re

import pytest
from openpyxl import load_workbook

from catalog.browse.families import families
from catalog.models import Cell, Column, Correction, Part, Series

V = "/catalog/rotar-v/"
SINGLE = V + "?table=single"
KEYS = "/catalog/parallel-keys/"
LIVE = {"HX-Request": "true", "HX-Target": "listing"}


def text(response):
    return html.unescape(response.content.decode())


def codes(response):
    return re.findall(r'<input type="checkbox" name="code" value="([^"]*)"', text(response))


def rows(client, url):
    return list(csv.reader(io.StringIO(client.get(url + "&format=csv").content.decode("utf-8-sig"))))


def sizes(client, url):
    return [row[0] for row in rows(client, url)[1:]]


def choices(response, name):
    select = re.search(rf'<select id="[^"]*" name="{name}"[^>]*>(.*?)</select>', text(response))
    return re.findall(r">([^<]+)</option>", select[1])


def link(response, words):
    return re.search(rf'<a href="([^"]*)"[^>]*>{re.escape(words)}', text(response))[1]


def test_every_part_belongs_to_one_pictured_family(shipped):
    found = families(shipped)
    assert len(found) == 12
    assert sum(family.part_count for family in found) == len(shipped.parts)
    assert all(family.picture.startswith("<svg") for family in found)


def test_the_index_leads_to_every_series(client, shipped):
    assert set(re.findall(r'href="/catalog/([\w-]+)/', text(client.get("/catalog/")))) == set(shipped.series)


@pytest.mark.parametrize("units", ["mm", "in"])
def test_every_order_code_is_listed_once_on_its_series_page(client, shipped, units):
    for slug, series in shipped.series.items():
        response = client.get(f"/catalog/{slug}/?units={units}")
        parts = [part for row in series.rows for part in row.parts]
        assert codes(response) == [part.code for part in parts]
        page = text(response)
        assert all(f'href="{part.url}"' in page for part in parts)
        undrawn = 1 if slug == "rotar-al" else 0  # its extensible shafts have no printed dimensions
        assert page.count("Too few figures") == undrawn
        assert page.count('<div class="pictures">') == len(series.of_kind("parts")) - undrawn
        assert " style=" not in page


def test_a_series_page_has_meanings_tolerances_ratings_limits_and_notes(client):
    page = text(client.get(V))
    for words in (
        "Bore plus keyway depth",
        "<small>H7</small>",
        "Schematic",
        'class="chart"',
        "Divide your torque by F",
        "90%",
    ):
        assert words in page
    assert '<th scope="row">105V, 105VR, 127V</th><td class="num">34</td>' in page
    assert "The maker cites DIN 7551" in page


def test_a_corrected_cell_leads_to_the_printed_value_and_the_reason(client):
    page = text(client.get(SINGLE))
    anchor = re.search(r'53\.8<a class="mark corrected" href="#([^"]+)"', page)[1]
    assert re.search(rf'<li id="{anchor}">.{{0,200}}Printed as “53,3”\. The 50 mm bore', page, re.S)


def test_an_unknown_series_is_not_found(client):
    assert client.get("/catalog/nothing/").status_code == 404


def test_withdrawn_parts_are_not_listed(client):
    Part.objects.filter(code__in=["105V-K", "107V"]).update(withdrawn=True)
    listed = codes(client.get(SINGLE))
    assert "105V" in listed
    assert not {"105V-K", "107V"} & set(listed)
    assert "107V" not in sizes(client, SINGLE)


def test_a_series_with_nothing_on_offer_says_so_and_leaves_the_index(client):
    Part.objects.filter(row__table__series__slug="din-471").update(withdrawn=True)
    assert "No parts are on offer" in text(client.get("/catalog/din-471/"))
    assert "/catalog/din-471/" not in text(client.get("/catalog/"))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("d=20", ["108V"]),
        ("D=20", ["103V"]),
        ("d_min=14&d_max=18", ["105V", "106V", "107V"]),
        ("d_max=10", ["102V", "103V"]),
        ("t=16,3", ["105V"]),
        ("code=105+v-k", ["105V"]),
        ("size=110V&d=&D_min=", ["110V"]),
        ("units=in&d=0.787", ["108V"]),
        ("units=in&d=0,7874", ["108V"]),
        ("units=in&D_min=1.575&D_max=1.85", ["108V", "109V"]),
    ],
)
def test_filters_find_these_rows(client, query, expected):
    assert sizes(client, f"{SINGLE}&{query}") == expected


def test_a_cell_with_two_values_matches_both_and_nothing_between(client):
    Cell.objects.filter(row__size="108V", column__letter="l2").update(text="47/41", number=47, alt_number=41)
    for query, expected in (("l2=47", ["108V"]), ("l2=41", ["108V"]), ("l2_min=42&l2_max=46", [])):
        assert sizes(client, f"{SINGLE}&{query}") == expected


def test_filters_reach_across_the_tables_of_a_series(client):
    assert codes(client.get(KEYS + "?b=8&h=7&L=40")) == [
        "DIN 6885-A-8x7x40",
        "DIN 6885-B-8x7x40",
        "DIN 6885-A-8x7x40-INOX",
        "DIN 6885-B-8x7x40-INOX",
    ]


def test_a_table_that_lacks_the_filtered_letter_is_named(client):
    page = text(client.get(V + "?D=40"))
    assert re.search(r'lack of a filtered column:\s*<a href="/catalog/rotar-v/\?table=double">Double joints', page)


def test_a_reference_table_filters_too(client):
    assert sizes(client, KEYS + "?table=keyways&d+from_max=25&d+to_min=25") == ["8x7"]


def test_counts_heed_the_other_filters_but_not_the_choice_they_replace(client):
    response = client.get(V + "?d=14&d_max=16")
    assert choices(response, "d") == ["Any", "8 (3)", "10 (4)", "14 (4)", "16 (4)"]
    assert choices(response, "b") == ["Any", "5 (4)"]


def test_unknown_sorts_last_either_way(client):
    assert sizes(client, SINGLE + "&sort=l1")[:4] == ["102V", "103V", "107V", "105V"]
    assert sizes(client, SINGLE + "&sort=-l1")[:2] == ["114V", "113V"]
    assert sizes(client, SINGLE + "&sort=l1")[-1] == sizes(client, SINGLE + "&sort=-l1")[-1] == "104V"


def test_threads_sort_by_their_size(client):
    listed = codes(client.get("/catalog/rod-ends/?table=male&sort=d3"))
    assert listed[:8:2] == ["CM05M05", "CM06M06", "CM08M08", "CM10M10"]


def test_changing_units_keeps_the_rows(client):
    inches = client.get(link(client.get(SINGLE + "&d=20&l1_max=108"), "inches"))
    assert codes(inches) == ["108V", "108V-K", "108V-S", "108V-H"]
    assert link(inches, "mm") == SINGLE + "&d=20&l1_max=108&units=mm"


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("d=abc", "Enter a number"),
        ("d=1e999", "Enter a number"),
        ("d_min=nan", "Enter a number"),
        ("d_min=-3", "Enter a number from 0"),
        ("d=1.500", "two ways"),
        ("d=2%000", "invisible character"),
        ("d=" + "9" * 5000, "too long"),
        ("d=14&d=16", "more than once"),
        ("d_min=30&d_max=20", "below its start"),
        ("bore=20", "no such filter"),
        ("%00=1", "no such filter"),
        ("size_min=1", "no such filter"),
        ("size=huge", "No row has this value"),
        ("code=...", "letters or digits"),
        ("sort=price", "no such column"),
        ("units=feet", "mm, in"),
        ("page=0", "whole number"),
        ("page=%C2%B2", "whole number"),
        ("table=nothing", "more than once"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_value_gets_a_message_and_no_rows(client, query, message):
    for headers in ({}, LIVE):
        response = client.get(f"{SINGLE}&{query}", headers=headers)
        assert response.status_code == 200
        assert message in text(response)
        assert codes(response) == []
        assert b"\0" not in response.content
    assert client.get(f"{SINGLE}&{query}&format=csv").status_code == 422


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("table=nothing", "no such table"),
        ("l5_min=20", "Choose a table first"),
        ("format=csv", "Choose the table"),
        ("format=pdf", "csv, xlsx"),
    ],
)
def test_what_needs_one_table_says_so(client, query, message):
    response = client.get(f"{V}?{query}")
    assert message in text(response)
    assert codes(response) == []


def test_an_empty_result_says_what_to_relax(client):
    response = client.get(SINGLE + "&d=21&D_max=60")
    assert link(response, "Try “d: 20 mm”") == SINGLE + "&d=20&D_max=60"
    assert link(response, "Try “d: 22 mm”") == SINGLE + "&d=22&D_max=60"
    assert "Remove “d: 21 mm”</a> for 8 rows" in text(response)
    assert "Remove “D" not in text(response)


def test_htmx_gets_the_listing_and_a_tidy_address(client):
    response = client.get(SINGLE + "&d=20&D=&d_min=", headers=LIVE)
    assert "<html" not in text(response)
    assert response["HX-Push-Url"] == SINGLE + "&d=20"
    assert "HX-Request" in response["Vary"]


@pytest.mark.parametrize("url", ["/catalog/", KEYS, KEYS + "?b=8&sort=L", "/catalog/din808-eg/", "/search/?q=key"])
def test_a_page_costs_one_query_whatever_its_rows(client, django_assert_num_queries, url):
    client.get(url)
    with django_assert_num_queries(1):
        client.get(url)


def test_a_download_has_the_filters_order_units_and_remarks(client):
    header, first, second = rows(client, SINGLE + "&units=in&d_min=1.5&sort=-d")
    assert header[5:7] == ["d: Bore (in, H7)", "D: Outer diameter (in)"]
    assert first[:7] == ["114V", "114V", "114V-K", "", "114V-H", "1.969", "3.74"]
    assert "t: Corrected. Printed as “53,3”." in first[-1]
    assert second[0] == "113V"


def test_a_workbook_keeps_codes_as_text_and_figures_as_numbers(client):
    response = client.get("/catalog/sitasa-cross/?table=single-clamp&code=0734&format=xlsx")
    assert response["Content-Disposition"] == 'attachment; filename="sitasa-cross-single-clamp.xlsx"'
    _header, row = load_workbook(io.BytesIO(response.content)).active.values
    assert (row[1], row[8]) == ("0734.00", 15)


def test_text_never_runs_as_a_formula(client):
    Part.objects.filter(code="102V").update(code="=1+1")
    Correction.objects.filter(row__size="114V").update(reason="a\x07b")
    assert rows(client, SINGLE)[1][1] == "'=1+1"
    cell = load_workbook(io.BytesIO(client.get(SINGLE + "&format=xlsx").content)).active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_what_staff_and_visitors_type_stays_text(client):
    tag = '"><img src=x>'
    Part.objects.filter(code="102V").update(code=tag)
    Series.objects.filter(slug="rotar-v").update(name=tag)
    Column.objects.filter(letter="l2").update(letter=tag, meaning=tag, tolerance=tag)
    Correction.objects.update(reason=tag, printed=tag)
    for url in (V, "/catalog/", "/joints/?series=rotar-v", f"{V}?size={tag}&{tag}=1", f"/search/?q=rotar {tag}"):
        page = client.get(url).content.decode()
        assert "<img src=x" not in page
        assert "&lt;img src=x" in page


def test_a_column_may_be_lettered_like_a_parameter(client):
    Column.objects.filter(letter="l1", table__series__slug="rotar-v").update(letter="sort")
    assert sizes(client, SINGLE + "&_sort_max=62&sort=-_sort") == ["103V", "102V"]


def test_a_filter_does_not_say_its_name_twice(client):
    filters = client.get("/catalog/sitasa-cross/?table=single-clamp&lang=es").text
    assert '<b>agujero</b> <span class="meaning"></span>' in filters
    assert '<b>Ø</b> <span class="meaning">Diámetro exterior</span>' in filters
