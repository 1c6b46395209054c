import html
import re

import pytest
from django.urls import reverse

from catalog import snapshot
from catalog.models import Column, Correction, Part, Series
from selector.views.part import part as part_view

UNDRAWN = {"104V", "104VR", "126V", "135V", "136V", *(f"{size}AL" for size in range(125, 134))}


def words(response):
    """The page as it reads."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def read(client, code, **query):
    return words(client.get(reverse("part", args=[code]), query))


@pytest.mark.deep
def test_every_part_has_a_page_with_its_drawing_and_its_remarks(shipped, rf, monkeypatch):
    monkeypatch.setattr(snapshot, "current", lambda: shipped)
    undrawn = set()
    for part in shipped.parts.values():
        response = part_view(rf.get(part.url), part.code)
        page = html.unescape(response.text)
        assert (response.status_code, f"<h1>{part.code} " in page) == (200, True), part.code
        if f"Dimensioned drawing of {part.code}" not in page:
            undrawn.add(part.code)
        other_codes = {one.variant.letter for one in part.row.parts if one is not part}
        for remark in (*part.row.remarks, *(part.row.rating.remarks if part.row.rating else ())):
            assert remark.letter in other_codes or remark.reason in page, part.code
    assert len(shipped.parts) == 2789
    assert undrawn == UNDRAWN


@pytest.mark.parametrize("code", ["111/1A", "CF12M12×1,25", "DIN 6799-1.5", "02.032.110"])
def test_a_code_with_any_sign_opens_at_its_address(client, shipped, code):
    assert client.get(shipped.parts[code].url).context["part"].code == code


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("/parts/105 v/", "/parts/105V/"),
        ("/parts/01,020,120/", "/parts/01.020.120/"),
        ("/parts/27.075.214.25/", "/parts/07.075.214.25/"),
        ("/parts/111/1A", "/parts/111/1A/"),
        ("/parts/105v?units=in&angle_deg=20", "/parts/105V/?angle_deg=20&units=in"),
    ],
)
def test_a_loose_or_misprinted_code_redirects(client, typed, address):
    assert client.get(typed)["Location"] == address


def test_an_unknown_code_gets_a_404_with_suggestions(client):
    response = client.get("/parts/02.032.119/")
    assert response.status_code == 404
    assert "No part has the code “02.032.119”" in words(response)
    assert 'href="/parts/02.032.110/"' in response.text


@pytest.mark.parametrize("code", ["%00", "x" * 5000, "%3Cscript%3Ex", "%0Aa", "%FF", "/"], ids=lambda code: code[:9])
def test_a_hostile_code_is_unknown(client, code):
    response = client.get(f"/parts/{code}/")
    assert (response.status_code, "<script>x" in response.text) == (404, False)


@pytest.mark.parametrize("code", ["02.032.110", "07.120.100", "DIN 471-25"])
@pytest.mark.parametrize("value", ["\0", "1e999", "-1", "9" * 5000], ids=["nul", "huge", "negative", "long"])
def test_a_hostile_unit_gets_a_message(client, code, value):
    assert "Lengths are shown in mm." in read(client, code, units=value)


@pytest.mark.parametrize("name", ["speed_rpm", "angle_deg"])
@pytest.mark.parametrize("value", ["\0", "1e999", "-1", "9" * 5000], ids=["nul", "huge", "negative", "long"])
def test_a_hostile_speed_or_angle_gets_a_message_and_no_torque(client, name, value):
    page = read(client, "02.032.110", **{name: value})
    assert "Enter a number" in page
    assert "Torque at" not in page


def test_the_query_count_is_constant(client, django_assert_num_queries):
    client.get("/parts/105V/")
    for code in ("DIN 471-25", "02.032.110", "DIN 6885-A-8x7x20", "07.120.630"):
        with django_assert_num_queries(1):
            client.get(reverse("part", args=[code]))


def test_dimensions_have_meaning_unit_and_tolerance_and_other_hubs_stand_apart(client):
    own, others = read(client, "108V-K").split("With other hubs")
    assert "d Bore 20 mm H7" in own
    assert "b Keyway width 6 mm" in own
    assert "s Square bore, across flats 20 mm H8" in others
    assert "across flats" not in own


def test_inches_reach_the_table_and_the_drawing_but_not_the_order(client):
    page = read(client, "108V", units="in")
    assert "d Bore 0.787 in H7" in page
    assert "l1 = 4.252″" in page
    assert "round bore, bore 20 mm" in page


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("105V-K", "ROTAR 105V: single joint, bore with keyway, bore 14 mm"),
        ("111/1A-H", "ROTAR 111/1A: single joint, hexagon bore"),
        ("02.032.110", "Tecnopower 02.032.110: single joint, bore with keyway, bore 16 mm"),
        ("07.058.304.19", "Tecnopower 07.058.304: drive shaft, round bore; keyway on request, bore 19 mm"),
        ("01.060.100", "State the bore: 40 or 35 mm."),
        ("DIN 6885-A-8x7x40-INOX", "Sitasa DIN 6885-A-8x7x40-INOX: parallel key, form A, round ends, stainless"),
        ("CFL12M12×1,25", "Sitasa CFL12M12×1,25: rod end, left-hand thread"),
    ],
)
def test_the_order_line_uses_the_makers_code(client, code, line):
    assert line in read(client, code)


def test_a_double_shows_its_share_and_the_stated_angle(client):
    page = read(client, "106DV")
    assert "stated for 10° at one cross" in page
    assert "A double joint carries 90% of the printed rating." in page
    assert "1000 45 40.5" in page
    assert "Top speed 4000 rpm Largest angle at one cross 45° Largest bend in all 90°" in page


def test_a_remark_stands_beside_its_figure(client):
    assert "Bore plus keyway depth 53.8 mm Corrected. Printed as “53,3”. The 50 mm bore" in read(client, "114V-K")
    assert "2000 5.8 Doubtful. Printed as “5,8”." in read(client, "103V")


@pytest.mark.parametrize(
    ("code", "sentence"),
    [
        ("102V", "No torque rating is published"),
        ("104V", "No dimensions are published"),
        ("0734.00", "only a breaking torque"),
        ("07.120.100", "only a maximum torque"),
        ("07.058.112.25", "Largest angle at one cross unknown"),
        ("DIN 808-25-EG", "Top speed unknown"),
        ("106VR-K", "This keyway is 1.3 mm deep, where DIN 6885 has 2.3 mm. A standard 5 × 5 key is too high."),
        ("DIN 6885-A-10x8x210", "t1 Keyway depth in the shaft 5 mm"),
    ],
)
def test_what_is_missing_or_unusual_is_said(client, code, sentence):
    assert sentence in read(client, code)


@pytest.mark.parametrize(
    ("code", "linked"),
    [
        ("02.032.110", ["02.032.100", "02.032.210", "04.030", "DIN 6885-A-5x5x20", "106V-K"]),
        ("DIN 6885-B-8x7x20", ["DIN 6885-A-8x7x20", "DIN 6885-B-8x7x50", "DIN 6885-B-8x7x40-INOX", "110V-K"]),
        ("SEE-20", ["SCB-20", "SEEX-20"]),
    ],
)
def test_other_hubs_lengths_and_companions_are_linked(client, shipped, code, linked):
    page = client.get(shipped.parts[code].url).text
    assert [other for other in linked if f'href="{shipped.parts[other].url}"' not in page] == []


@pytest.mark.parametrize(("code", "form"), [("105V-K", "single"), ("106DV", "double"), ("130V", "shaft")])
def test_a_joint_leads_into_the_selector(client, code, form):
    page = client.get(f"/parts/{code}/").text
    assert f'<input type="hidden" name="code" value="{code}">' in page
    assert f'<input type="hidden" name="form" value="{form}">' in page


@pytest.mark.parametrize(("load", "verdict"), [({"power": "0.5"}, "Pass"), ({"torque": "290"}, "Fail")])
def test_the_form_takes_a_power_or_a_torque_and_its_answer_has_the_connection(client, load, verdict):
    form = re.search(r'<form class="card duty.*?</form>', client.get("/parts/108A-K/").text, re.DOTALL)[0]
    blank = dict.fromkeys(re.findall(r'name="(\w+)"', form), "")
    assert load.keys() <= blank.keys()
    sent = blank | {"code": "108A-K", "speed_rpm": "100", "angle_deg": "5"} | load
    assert f"108A-K {verdict} ROTAR type A" in (shown := words(client.get("/select/", sent)))
    assert f"Connection {verdict}" in shown


def test_a_withdrawn_part_keeps_its_page_but_is_not_offered(client):
    Part.objects.filter(code="106V-K").update(withdrawn=True)
    page = read(client, "106V-K")
    assert "Withdrawn." in page
    assert "Order as" not in page
    assert "do my duty" not in page
    for address in ("/parts/106V/", "/parts/02.032.110/", "/parts/106G/", "/parts/106V-KK/"):
        assert "/parts/106V-K/" not in client.get(address).text


def test_a_staff_edit_shows_at_once_and_stays_text(client):
    client.get("/parts/114V-K/")
    Column.objects.filter(letter="d").update(meaning="<i>meant", tolerance="<i>fit")
    Correction.objects.update(reason="<i>why", printed="<i>was")
    Series.objects.update(name="<i>name", maker="<i>maker")
    page = client.get("/parts/114V-K/").text
    assert "&lt;i&gt;meant" in page
    assert "<i>" not in page


def test_htmx_gets_only_the_equivalents(client):
    headers = {"HX-Request": "true", "HX-Target": "equivalents"}
    response = client.get("/parts/02.032.110/?speed_rpm=1000&angle_deg=20", headers=headers)
    assert "33.8 −14%" in words(response)
    assert "<h1>" not in response.text


def test_the_page_needs_no_inline_script_or_style(client):
    page = client.get("/parts/02.032.110/").text.replace('<script type="application/ld+json">', "")  # data, never run
    assert not re.search(r"\sstyle=|<style|<script(?![^>]*\ssrc=)|\son[a-z]+=", page)
