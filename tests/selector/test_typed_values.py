"""Values as people type them, and the choice of mm or inches, through the pages."""

import html
import re

import pytest
from django.http import QueryDict
from django.test import Client

from selector.duty import links
from tests.text import words

DUTY = {"torque": "5", "speed_rpm": "100", "angle_deg": "5"}
POWER = DUTY | {"torque": "", "power_unit": "kW"}
SHAFT = DUTY | {"form": "shaft"}
OFFSET = SHAFT | {"angle_deg": "", "distance_mm": "400"}
KEY = "/companions/key/"


def beside(response, name, what="understood"):
    return html.unescape(re.search(rf'id="id_{name}_{what}"[^>]*>([^<]*)', response.text)[1])


def duty_of(response):
    return response.context["form"].duty()


@pytest.mark.parametrize(
    ("others", "name", "typed", "figure", "means", "shown"),
    [
        (DUTY, "speed_rpm", "1450 rpm", "speed_rpm", 1450, "1450 rpm"),
        (DUTY, "speed_rpm", "1450 min-1", "speed_rpm", 1450, "1450 rpm"),
        (DUTY, "angle_deg", "10°", "angle_deg", 10, "10°"),
        (DUTY, "angle_deg", "10º", "angle_deg", 10, "10°"),
        (DUTY, "angle_deg", "12°30'", "angle_deg", 12.5, "12.5°"),
        (POWER, "power", "1 HP", "torque_nm", 71.21, "1 hp (0.7457 kW)"),
        (POWER, "power", "3 cv", "torque_nm", 210.71, "3 CV (2.206 kW)"),
        (POWER, "power", "1/2 hp", "torque_nm", 35.60, "0.5 hp (0.3728 kW)"),
        (POWER | {"power_unit": "hp"}, "power", "750 W", "torque_nm", 71.62, "750 W (1.006 hp)"),
        (POWER | {"power_unit": "hp"}, "power", "1/2", "torque_nm", 35.60, "0.5 hp"),
        (DUTY, "torque", "200 lb-in", "torque_nm", 22.6, "200 lbf·in (22.6 Nm)"),
        (DUTY, "torque", "15 ft-lb", "torque_nm", 20.34, "15 lbf·ft (20.34 Nm)"),
        (DUTY, "torque", "2,5 kgm", "torque_nm", 24.52, "2.5 kgf·m (24.52 Nm)"),
        (DUTY, "torque", "12 daNm", "torque_nm", 120, "120 Nm"),
        (DUTY | {"torque_unit": "lbf·in"}, "torque", "12 daNm", "torque_nm", 120, "120 Nm (1062 lbf·in)"),
        (DUTY, "bore_mm", "20mm", "bore_mm", 20, "20 mm"),
        (DUTY, "bore_mm", "Ø20", "bore_mm", 20, "20 mm"),
        (DUTY, "bore_mm", '1/2"', "bore_mm", 12.7, "12.7 mm"),
        (DUTY, "bore_mm", "3/4 in", "bore_mm", 19.05, "19.05 mm"),
        (DUTY, "bore_mm", '1-1/16"', "bore_mm", 26.99, "26.9875 mm"),
        (DUTY | {"units": "in"}, "bore_mm", "1/2", "bore_mm", 12.7, "0.5 in (12.7 mm)"),
        (DUTY | {"units": "in"}, "bore_mm", "1", "bore_mm", 25.4, "25.4 mm"),
        (SHAFT, "length_min_mm", "1,2 m", "span", (1200, 1200), "1200 mm"),
        (OFFSET, "offset_mm", "-50", "angle_deg", 7.13, "50 mm to the other side"),
        (DUTY, "temperature_c", "104 °F", "temperature_c", 40, "40 °C"),
        (DUTY, "gear_ratio", "5:1", "gear_ratio", 5, None),
        (DUTY, "peak_torque_nm", "2 kgm", "peak_torque_nm", 19.61, "19.61 Nm"),
    ],
)
def test_the_selector_reads_it_shows_it_and_links_to_it(client, shipped, others, name, typed, figure, means, shown):
    response = client.get("/select/", others | {name: typed})
    duty = duty_of(response)
    assert getattr(duty.fit if figure == "bore_mm" else duty, figure) == pytest.approx(means, abs=0.006)
    assert beside(response, name) == (f"= {shown}" if shown else "")
    assert links.form_from_query(QueryDict(links.duty_query(duty)), shipped).duty() == duty


@pytest.mark.parametrize(
    ("path", "query", "name", "says"),
    [
        ("/select/", DUTY | {"bore_mm": "1/2"}, "bore_mm", "Is that in inches? Type 1/2 in for 12.7 mm"),
        ("/replace/", {"bore": "1/2"}, "bore", "Is that in inches?"),
        (KEY, {"shaft_mm": "1/2"}, "shaft_mm", "Is that in inches?"),
        ("/select/", DUTY | {"speed_rpm": "10 kW"}, "speed_rpm", "This cannot be in kW. Give it in rpm."),
        ("/select/", POWER | {"power": "1.500 W"}, "power", "Type 1500 W or 1.5 W."),
        ("/select/", DUTY | {"gear_ratio": "1/5"}, "gear_ratio", "Does it slow the shaft?"),
        ("/select/", DUTY | {"service_factor": "2 h"}, "service_factor", "without h"),
        ("/select/", DUTY | {"bore_mm": "2 m"}, "bore_mm", "from 0.0001 to 1 m"),
    ],
)
def test_what_is_in_doubt_is_asked_about(client, path, query, name, says):
    assert says in beside(client.get(path, query), name, "error")


@pytest.mark.parametrize(
    ("path", "query", "name", "shown"),
    [
        ("/replace/", {"bore": '1/2"'}, "bore", "= 12.7 mm"),
        ("/replace/", {"bore": "20 mm", "units": "in"}, "bore", "= 0.787402 in (20 mm)"),
        ("/parts/105V/", {"speed_rpm": "1450 min-1"}, "speed_rpm", "= 1450 rpm"),
        ("/compare/", {"code": "105V", "angle_deg": "12°30'"}, "angle_deg", "= 12.5°"),
        ("/driveline/", {"joints": "1", "vertical_1": "-7º"}, "vertical_1", "= -7°"),
        ("/companions/rod-end/", {"load_n": "100 kg"}, "load_n", "= 980.7 N"),
    ],
)
def test_every_page_shows_what_it_understood(client, path, query, name, shown):
    assert beside(client.get(path, query), name) == shown


def test_typing_refreshes_what_was_understood(client):
    live = client.get("/select/", DUTY | {"bore_mm": "2 cm"}, headers={"HX-Request": "true", "HX-Target": "outcome"})
    assert 'id="id_bore_mm_understood" hx-swap-oob="innerHTML">= 20 mm<' in live.text


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ({"bore": "2 cm"}, {"bore": "20"}),
        ({"bore": "0.787 in"}, {"bore": "20"}),
        ({"bore_min": '3/4"', "bore_max": "1 in"}, {"bore_min": "19.05", "bore_max": "25.4"}),
        ({"bore": "20 mm", "units": "in"}, {"bore": "20"}),
        ({"speed": "500 rpm", "torque_min": "12 daNm"}, {"speed": "500", "torque_min": "120"}),
    ],
)
def test_a_filter_takes_units(client, typed, plain):
    with_units, bare = (client.get("/joints/", query).context["browser"] for query in (typed, plain))
    assert with_units.status == bare.status
    assert 0 < with_units.matching.bit_count() < len(with_units.index.lines)
    assert with_units.query.understood


@pytest.mark.parametrize(
    "phases",
    [
        "60 % 10 daNm 1000 rpm 5°\n40% 150 N m 500 min-1 7°30'",
        "Share\tTorque (daNm)\tSpeed (rpm)\tAngle\n60\t10\t1000\t5\n40\t150 Nm\t500\t7,5",
    ],
)
def test_phases_take_units(client, phases):
    assert duty_of(client.get("/select/", {"phases": phases})).phases == ((0.6, 100, 1000, 5), (0.4, 150, 500, 7.5))


def test_ends_that_change_sides_pass_through_the_shortest_length(client, shipped):
    duty = duty_of(client.get("/select/", OFFSET | {"offset_mm": "-90", "second_offset_mm": "120"}))
    assert sorted(position.length_mm for position in duty.positions) == pytest.approx([400, 410, 417.61], abs=0.01)
    assert duty.angle_deg == pytest.approx(16.7, abs=0.01)
    assert links.form_from_query(QueryDict(links.duty_query(duty)), shipped).duty() == duty


def test_a_drawing_takes_units(client):
    drawn = [client.get("/drawings/105V.svg", {"bore_mm": bore}) for bore in ('1/2"', "12.7", "10 kW")]
    assert [response.status_code for response in drawn] == [200, 200, 400]
    assert drawn[0].content == drawn[1].content


def test_the_key_calculator_gives_the_keyway_for_a_shaft_alone(client):
    response = client.get(KEY, {"shaft_mm": "25"})
    assert "takes a key of 8 × 7 mm" in words(response)
    assert "Depth in the shaft t1 4 " in words(response)
    assert "No listed part" not in words(response)
    assert response.context["sheet"].report.verdict is None
    assert "a square key of 1/4 in" in words(client.get(KEY, {"shaft_mm": "1 in"}))


def test_inches_hold_from_page_to_page_until_mm_are_chosen(client):
    assert not client.get("/select/", {"units": "mm"}).cookies
    client.get("/replace/", {"units": "in"})
    for path in ("/select/", KEY, "/driveline/", "/parts/105V/", "/compare/"):
        assert client.get(path).context["lengths"].inches, path
    assert client.get("/replace/").context["form"].lengths.inches
    browser = client.get("/joints/").context["browser"]
    assert browser.query.inches
    client.get(browser.units[0].url)
    assert not client.get(KEY).context["lengths"].inches


def test_a_link_means_the_same_whatever_is_remembered(client):
    query = SHAFT | {"bore_mm": "20", "length_min_mm": "500"}
    client.get("/select/", {"units": "in"})
    in_inches = client.get("/select/", query)
    assert duty_of(in_inches) == duty_of(Client().get("/select/", query))
    assert 'name="bore_mm" value="20 mm"' in in_inches.text
    assert "Outer Ø, in" in in_inches.text
    assert "19.685 in" in words(in_inches)
    assert "Cookie" in in_inches["Vary"]
    assert "Is that in inches?" in words(client.get(KEY, {"shaft_mm": "1/2"}))
    assert "Width in the shaft b 0.315 8 " in words(client.get(KEY, {"shaft_mm": "25"}))
    assert client.get("/replace/", {"bore": "20"}).context["form"].measured_mm() == {"bore": 20}
    assert client.get("/joints/", {"bore": "20"}).context["browser"].query.values == {"bore": 20}
    assert not client.get("/joints/", {"bore": "20"}).context["browser"].query.inches


def test_switching_keeps_the_values_and_the_step(client):
    response = client.get("/select/", DUTY | {"bore_mm": "20", "life_h": "", "switch_units": "in:3"}, follow=True)
    assert (response.context["step"].number, duty_of(response).fit.bore_mm) == (3, 20)
    response = client.get("/select/", DUTY | {"bore_mm": "1/2", "units": "in", "switch_units": "mm"}, follow=True)
    assert (duty_of(response).fit.bore_mm, client.cookies["units"].value) == (12.7, "mm")


def test_a_driveline_in_inches_keeps_its_size_when_converted(client):
    query = {"joints": "2", "vertical_1": "10", "edit": "points"}
    metric, inch = (
        client.get("/driveline/", query | more).context["form"].layout()
        for more in ({"length_mm": "508"}, {"length_mm": "20", "units": "in"})
    )
    assert metric == inch


def test_the_api_takes_lbf_in_by_name_and_no_text_for_a_number(client):
    def post(path, **body):
        return client.post(f"/api/v1/{path}", body, content_type="application/json")

    running = {"speed_rpm": 100, "angle_deg": 5}
    assert post("size", torque_lbf_in=200, **running).json()["torque_nm"] == pytest.approx(22.597, abs=0.001)
    refused = [
        post("size", torque_lbf_in=200, torque_nm=5, **running),
        post("size", torque_nm="200 lb-in", **running),
        post("size", torque_nm=5, bore_mm='1/2"', **running),
        post("size", torque_nm=5, units="in", **running),
        post("key", shaft_mm="25 mm"),
        post("circlip", diameter_mm="1/2"),
    ]
    assert [response.status_code for response in refused] == [422] * 6
