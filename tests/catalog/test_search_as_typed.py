"""Queries as customers type them: inches, splines, duties, real words, and what the catalogue lacks."""

import html
import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import snapshot
from catalog.editing.importing import import_tables
from catalog.parts.bores_to_order import can_be_bored, has_stock_bore
from catalog.search import near_codes, search
from selector.joints import joints_of
from selector.sizing.duty import Fit
from selector.sizing.ends import fitted_ends

SUGGEST = {"HX-Request": "true", "HX-Target": "suggestions"}
NEW_SERIES = """
slug = "agro"
name = "Agro"
maker = "Walterscheid"
summary = "For farms."
source = "A test"

[tables.new]
title = "{title}"
kind = "parts"
source = "A test"
form = "single"
columns = [
  {{ letter = "code", role = "code", hub = "round", meaning = "Code" }},
  {{ letter = "d", role = "bore", unit = "mm", meaning = "Bore" }},
  {{ letter = "A", unit = "mm", meaning = "Cap" }},
  {{ letter = "B", unit = "mm", meaning = "Span" }},
]
"""


def codes(parts):
    return [part.code for part in parts]


def lacks(found):
    return [lack.kind.key.removeprefix("kind:") for lack in found.lacks]


def page(client, path, headers=None, **query):
    return html.unescape(client.get(path, query, headers=headers).text)


@pytest.mark.parametrize(
    ("query", "mm"),
    [
        ("u-joint 3/4", 19.05),
        ('3/4"', 19.05),
        (".75 in", 19.05),
        ("¾ joint", 19.05),
        ("Ø3/4″", 19.05),
        ("3/4-inch u-joint", 19.05),
        ("3/4in ujoint", 19.05),
        ("joint 19.05", 19.05),
        ("joint bore 19.05 mm", 19.05),
        ("1-1/8 in bore", 28.575),
        ("1.125 in bore", 28.575),
        ("junta 1/2 pulgada", 12.7),
        ("junta media pulgada", 12.7),
        ("half inch u-joint", 12.7),
        ('1½" u-joint', 38.1),
        ("cardán de pulgada y media", 38.1),
        ("u joint 1 1/4 inch", 31.75),
        ("cardan de 1 pulgada", 25.4),
        ("5/8 bore u-joint keyed", 15.875),
        ("double joint 7/8”", 22.225),
        ("junta eje 21", 21),
        ("junta 11", 11),
        ("u-joint 5/8 x 5/8", 15.875),
    ],
)
def test_an_odd_shaft_finds_the_joints_that_are_bored_for_it(shipped, query, mm):
    found = search(shipped, query)
    assert (found.shafts_mm, found.near, found.unused) == ([mm], False, [])
    assert found.parts and all(can_be_bored(shipped, part, mm) for part in found.parts)


def test_two_inch_sizes_beside_a_joint_are_its_two_bores(shipped):
    found = search(shipped, "u-joint 1/2 x 3/4")
    assert (found.shafts_mm, found.parts[0].code) == ([12.7, 19.05], "01.035.100")


@pytest.mark.parametrize("mm", [6.35, 12.7, 19.05, 20, 25.4, 53.975])
def test_search_and_sizing_agree_on_what_takes_a_shaft(shipped, mm):
    for joint in joints_of(shipped).all:
        for variant in () if joint.flange_mm or joint.quick_release else joint.variants:
            part = shipped.parts[variant.code]
            takes = has_stock_bore(part, mm) or can_be_bored(shipped, part, mm)
            assert takes == (fitted_ends(joint, variant, Fit(bore_mm=mm)) is not None), part.code


@pytest.mark.parametrize(
    ("query", "size"),
    [
        ("rotar 3/4", "3/4"),
        ("joint 3 in", "3 in"),
        ('circlip 1"', '1"'),
        ("key 1/4 x 1/4", "1/4 x 1/4"),
        ("key for 3/4 shaft", "3/4"),
        ("rod end 1/2-20", "1/2-20"),
        ("8x36x42", "8x36x42"),
        ("8x21x25", "8x21x25"),
        ("10 spline", "10 spline"),
    ],
)
def test_no_near_size_stands_in_for_inches_or_a_spline(shipped, query, size):
    found = search(shipped, query)
    assert (found.parts, found.unmet) == ([], [size])
    assert found.nearest_series


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("111/1A", "111/1A"),
        ("111/1", "111/1A"),
        ("111/1a keyed", "111/1A-K"),
        ("joint 20 in stainless", "108X"),
        ("junta 2 cm", "01.035.100"),
        ("6x21x25", "SEE-25"),
        ("6 x 21 x 25", "SEE-25"),
        ("21x25x6", "SEE-25"),
        ("6-21-25", "SEE-25"),
        ("21x25 z6", "SEE-25"),
        ("25 spline", "SEE-25"),
        ("DIN 5463 B 6x23x28", "SEE-28"),
        ("A6x23x28", "SEE-28"),
        ("ISO 14 6x26x32", "SEE-32"),
        ("eje estriado 6 dientes 28", "SEE-28"),
        ("eje estriado 6 estrías 25", "SEE-25"),
        ("6 spline 28", "SEE-28"),
        ("estriado 25x21", "SEE-25"),
        ("eje estriado Z=6 D28", "SEE-28"),
        ("ganter", "DIN 808-25-EG"),
        ("Z6", "SEE-14"),
        ("z8 38", "SEE-38"),
        ("casquillo estriado 6x21x25 inox", "SCBX-25"),
        ("6x6x25", "DIN 6885-A-6x6x25"),
        ("20x12x100", "DIN 6885-A-20x12x100"),
        ("cross joint 20", "0839.00"),
    ],
)
def test_a_designation_puts_its_part_first(shipped, query, first):
    found = search(shipped, query)
    assert (found.parts[0].code, found.near, found.unused, found.lacks) == (first, False, [], [])


@pytest.mark.parametrize(
    ("query", "values"),
    [
        ("7.5 kW 1450 rpm 8 grados", "power=7.5&power_unit=kW&speed_rpm=1450&angle_deg=8"),
        ("200 Nm at 500 rpm 10° shaft 25 mm", "torque=200&torque_unit=Nm&speed_rpm=500&angle_deg=10&bore_mm=25"),
        ("5 cv 1500 rpm", "power=5&power_unit=CV&speed_rpm=1500"),
        ("750W 1400rpm", "power=750&power_unit=W&speed_rpm=1400"),
        ("20 Nm @ 500rpm, 10deg", "torque=20&torque_unit=Nm&speed_rpm=500&angle_deg=10"),
        ("12 daNm 100 rpm 12°30'", "torque=120&torque_unit=Nm&speed_rpm=100&angle_deg=12.5"),
        ("junta doble 3 kW a 900 rpm 30º", "power=3&power_unit=kW&speed_rpm=900&angle_deg=30&form=double"),
        ("1/2 hp 1725 rpm 5/8 shaft", "power=0.5&power_unit=hp&speed_rpm=1725&bore_mm=0.625 in"),
        ("105V 10 Nm 500 rpm 10°", "torque=10&torque_unit=Nm&speed_rpm=500&angle_deg=10&form=single&code=105V"),
        ("motor 2 hp 1450 min-1 inox", "power=2&power_unit=hp&speed_rpm=1450&stainless=true"),
        ("potencia 3 kW velocidad 1450 ángulo de 10", "power=3&power_unit=kW&speed_rpm=1450&angle_deg=10"),
        ("drive shaft 500 Nm length 800", "torque=500&torque_unit=Nm&form=shaft&length_min_mm=800"),
        ("rotar 20 Nm", "torque=20&torque_unit=Nm&makers=ROTAR"),
    ],
)
def test_a_duty_goes_to_the_selector(client, query, values):
    response = client.get("/search/", {"q": query}, follow=True)
    address = urlsplit(response.redirect_chain[0][0])
    assert (address.path, dict(parse_qsl(address.query))) == ("/select/", dict(parse_qsl(values)))
    assert response.status_code == 200
    assert 'aria-invalid="true"' not in response.text or "angle_deg" not in values


@pytest.mark.parametrize(
    ("query", "question"),
    [
        ("7,5kw 1.450 rpm 8°", "7,5kw 1450 rpm 8°"),
        ("7.5 kW 1450 8°", "7.5 kW 1450 rpm 8°"),
        ("5 kW 200 Nm 100 rpm", "200 Nm 100 rpm"),
        ("20 Nm 300 rpm 10° 25 mm", "20 Nm 300 rpm 10° Ø25 mm"),
        ("750W", "750 W"),
        ("u-joint .75", "u joint 0.75 in"),
        ("u-joint 1", "u joint 1 in"),
        ("circlip 25 in", "circlip 25 mm"),
    ],
)
def test_a_figure_with_two_meanings_is_asked_about(shipped, query, question):
    found, answered = search(shipped, query), search(shipped, question)
    assert question in found.questions and not found.is_plain_duty
    assert answered.is_plain_duty or (answered.parts and not answered.near)


@pytest.mark.parametrize(
    ("query", "kinds"),
    [
        ("PTO", ["pto"]),
        ("toma de fuerza", ["pto"]),
        ("cardan tractor", ["pto"]),
        ("PTO 540 rpm 50 hp", ["pto"]),
        ("pto shaft 1-3/8 6 spline", ["pto", "inch_spline"]),
        ("Spicer 1310", ["spicer", "cross"]),
        ("1350 u-joint", ["cross"]),
        ("cruceta 27x81.8", ["cross"]),
        ("cruceta 30,2 x 92", ["cross"]),
        ("cruceta 27 82", ["cross"]),
        ("27x82", ["cross"]),
        ("u-joint 1-1/16 x 3-7/32", ["cross"]),
        ("cross 1.062 x 3.219", ["cross"]),
        ("kit cruceta", ["cross"]),
        ("junta homocinética", ["constant_velocity"]),
        ("homocinetca", ["constant_velocity"]),
        ("cv joint", ["constant_velocity"]),
        ("Rzeppa", ["constant_velocity"]),
        ("tripod joint", ["constant_velocity"]),
        ("jaw coupling", ["jaw_coupling"]),
        ("acoplamiento elástico 25 mm", ["elastic_coupling"]),
        ("lovejoy L090", ["lovejoy"]),
        ("belden u-joint 1/2", ["belden"]),
        ("dana 44", ["dana"]),
        ("1-3/8 6 spline", ["inch_spline"]),
        ("1 3/8 z21", ["inch_spline"]),
        ("spline 3/4", ["inch_spline"]),
        ("16/32 spline", ["inch_spline"]),
        ("involute spline 25", ["involute"]),
        ("W30x2x14", ["involute"]),
    ],
)
def test_what_the_catalogue_lacks_is_said_with_what_is_nearest(shipped, query, kinds):
    found = search(shipped, query)
    assert (lacks(found), found.parts, found.reading) == (kinds, [], "")
    assert found.nearest_series and found.advice


@pytest.mark.parametrize("query", ["pulley 20", "o-ring 20", "junta tórica", "ball bearing 6204"])
def test_a_product_of_another_trade_has_nothing_near_it(shipped, query):
    found = search(shipped, query)
    assert (len(found.lacks), found.parts, found.nearest_series) == (1, [], [])


def test_a_cross_may_be_the_whole_joint(shipped):
    found = search(shipped, "cruceta 20")
    assert found.parts and found.notes == ["The catalogue has no loose crosses.", "These are complete joints."]


@pytest.mark.parametrize("word", ["pin", "plate", "shift", "tubo", "toma", "point", "junto", "clasp", "fuerza", "hose"])
def test_a_real_word_is_not_made_into_another(shipped, word):
    assert search(shipped, word).parts == []
    assert search(shipped, f"circlip 25 {word}").unused == [word]


@pytest.mark.parametrize(
    ("query", "unused"),
    [
        ("fuelle 2500", ["2500"]),
        ("u-joint 20/25", ["20/25"]),
        ("eje estriado 25 1000 mm", ["1000 mm"]),
        ("key for pulley 25 mm shaft", ["pulley"]),
        ("key 200 Nm shaft 25", ["200 Nm"]),
        ("steering joint", ["steering"]),
        ("cardan para bomba 4 kW 1450 rpm", ["bomba"]),
        ("joint 45 degrees", ["45 degrees"]),
    ],
)
def test_what_had_no_say_is_named(shipped, query, unused):
    found = search(shipped, query)
    assert (found.unused, found.is_plain_duty) == (unused, False)


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("title", "queries"),
    [
        ("PTO shafts", ["toma de fuerza", "PTO", "walterscheid", "pto 3/4"]),
        ("Juntas homocinéticas", ["cv joint", "rzeppa"]),
        ("Crucetas", ["cruceta 27x81.8", "cross kit"]),
    ],
)
def test_a_kind_that_staff_add_is_no_longer_lacking(tmp_path, title, queries):
    (tmp_path / "series.toml").write_text(NEW_SERIES.format(title=title), encoding="utf-8")
    (tmp_path / "new.csv").write_text("size [agro/new],code,d,A,B\nA,AG-900,19.05,27,81.8\n", encoding="utf-8")
    assert import_tables([tmp_path]).errors == []
    catalog = snapshot.current()
    for query in queries:
        found = search(catalog, query)
        assert (codes(found.parts), found.lacks, found.near) == (["AG-900"], [], False), query
    assert search(catalog, "u-joint 3/4").parts[0].code == "AG-900"


def test_any_mix_of_figures_is_safe(shipped):
    pieces = """3/4 1-1/8 " in 0 .5 1.450 rpm kW Nm ° x 6 21 25 z spline cruceta pto sin bore length Ø - 1e999 1310 m
        joint 105V ½ a 0x0 angle"""
    lists = st.lists(st.sampled_from(pieces.split()), max_size=7)

    @settings(deadline=None, database=None, derandomize=True, max_examples=300)
    @given(lists.map("".join) | lists.map(" ".join))
    def check(query):
        found = search(shipped, query)
        assert all(found.notes) and not (found.parts and found.nearest)
        assert len(near_codes(shipped, query)) <= 6

    check()


@pytest.mark.parametrize("headers", [None, SUGGEST])
def test_the_page_and_the_suggestions_say_the_same(client, headers):
    assert "Bored to order to 19.05 mm" in page(client, "/search/", headers, q="u-joint 3/4")
    assert "Not used: “2500”." in page(client, "/search/", headers, q="fuelle 2500")
    assert "sliding one inside it" in page(client, "/search/", headers, q="junta 6x21x25")
    lacking = page(client, "/search/", headers, q="PTO")
    assert "no PTO shafts" in lacking and "/list/add/?text=PTO" in lacking and "Nothing matches" not in lacking
    duty = page(client, "/search/", headers, q="cardan bomba 4 kW")
    assert "/select/?power=4&power_unit=kW" in duty and "/parts/" not in duty


def test_asking_the_distributor_puts_the_text_on_the_list(client):
    link = re.search(r'href="(/list/add/\?text=[^"]*)"', page(client, "/search/", q="cruceta <b> 27x81.8"))[1]
    assert client.post(link, {"0-quantity": "2"}).url == "/list/"
    assert "cruceta &lt;b&gt; 27x81.8" in client.get("/list/").text
    assert "Add to the list" not in page(client, "/list/add/", text="x" * 301)


def test_the_api_says_what_it_made_of_a_query(client):
    def ask(query):
        return client.get("/api/v1/parts", {"q": query}).json()

    assert set(ask("circlip 25")) == {"count", "items"}
    assert (ask("PTO")["count"], ask("PTO")["notes"][0]) == (0, "The catalogue has no PTO shafts.")
    assert "Not used: “2500”." in ask("fuelle 2500")["notes"]
    assert ask("5 cv")["notes"][-1] == "/select/?power=5&power_unit=CV"


def test_the_replacement_page_says_what_is_lacking(client):
    assert "no PTO shafts" in page(client, "/replace/", q="toma de fuerza")
    assert "no loose crosses" in page(client, "/replace/", outer_diameter="27x81.8")
    assert "That code is in the catalogue" in page(client, "/replace/", q="105 v")
    assert "/list/add/?text=Bore%3A+900+mm" in page(client, "/replace/", bore="900")


def test_the_replacement_page_offers_no_metric_bore_for_an_inch_shaft(client):
    def row(code, **query):
        return re.search(rf">{re.escape(code)}</a>.*?</th>", page(client, "/replace/", **query))[0]

    assert "does not fit as it is" in row("108V", bore="0.75", outer_diameter="1.575", units="in")
    assert "bored to order" in row("02.040.100", bore="19.05", outer_diameter="40")
    assert "measure the shaft" in row("07.058.104.19", bore="19.05", outer_diameter="58")
    assert 'class="far"' not in row("108V", bore="20.1", outer_diameter="40")


@pytest.mark.parametrize(
    ("query", "shortest", "longest"),
    [
        ("driveshaft 24 inches", 609.6, 609.6),
        ("transmisión 0,61 m", 610, 610),
        ("barra cardan 613", 613, 613),
        ("telescopic shaft 501-551 mm", 501, 551),
    ],
)
def test_a_length_finds_the_shafts_that_slide_to_it(shipped, query, shortest, longest):
    found = search(shipped, query)
    assert found.parts
    assert not found.near
    for part in found.parts:
        lengths = part.row.stock_lengths or [(part.length_mm, part.length_mm)]
        assert any(closed <= shortest and longest <= opened for closed, opened in lengths), part.code
    assert "slide to that length" in " ".join(found.notes)
    assert "bored" not in " ".join(found.notes)


@pytest.mark.parametrize(
    ("query", "kind"),
    [
        ("slip yoke", "yoke"),
        ("dado cardan", "cross"),
        ("keystock 1/4", "key_stock"),
        ("rodamiento 6205", "ball bearing"),
        ("bearing 30206", "ball bearing"),
    ],
)
def test_a_spare_that_is_not_sold_does_not_list_other_parts(shipped, query, kind):
    found = search(shipped, query)
    assert (lacks(found), found.parts) == ([kind], [])


def test_an_outer_diameter_in_inches_gives_the_nearest_and_says_so(shipped):
    found = search(shipped, 'u-joint 2" OD')
    assert found.near
    assert abs(found.parts[0].outer_diameter_mm - 50.8) < 1


def test_only_joints_are_said_to_be_bored(shipped):
    assert search(shipped, "anillo elástico agujero 47").notes == []


def test_spoken_units_are_read(shipped):
    assert search(shipped, "cardan 1 pulgada y cuarto").converted == [("1 pulgada y cuarto", 31.75)]
    found = search(shipped, "300 in-lbs 1500 vueltas por minuto")
    assert found.is_plain_duty
    assert found.duty.values == {"torque": "300", "torque_unit": "lbf·in", "speed_rpm": "1500"}
