import re
from html import unescape

import pytest

UNEQUAL = "/driveline/?vertical_1=10&vertical_2=2"
LIVE = {"HX-Request": "true", "HX-Target": "findings"}
WHOLE = {"HX-Request": "true", "HX-Target": "driveline"}


@pytest.fixture
def edited(client):
    return lambda query: client.get(f"/driveline/?{query}", headers=WHOLE)["HX-Push-Url"].removeprefix("/driveline/?")


def link(client, url, words):
    return unescape(re.search(rf'href="([^"]+)">\s*{words}', client.get(url).text)[1])


def test_the_bare_address_shows_a_z_that_runs_evenly(read):
    text = read("/driveline/")
    assert "Smooth The output turns evenly." in text
    assert "Joint angles 12°, 12°" in text
    assert "A quarter turn out 90° 8.84% 16.91° Uneven" in text


def test_key_figures_are_given_as_text(read):
    text = read("/driveline/?vertical_1=30&speed_rpm=600&torque_nm=100")
    for figure in ("0.86603 to 1.1547", "±4.117°", "1163 rad/s²", "519.62 to 692.82 rpm", "86.603 to 115.47 Nm"):
        assert figure in text


def test_three_degrees_is_smooth_and_a_hair_more_does_not_read_as_three(read):
    assert "Smooth The output's speed swings by 0.274%, like one joint at 3°." in read("/driveline/?vertical_1=3")
    assert "Uneven The output's speed swings by 0.274%, like one joint at 3.01°." in read(
        "/driveline/?vertical_1=3.001"
    )


def test_the_link_to_the_best_phase_cures_a_three_dimensional_layout(client, read):
    assert "Smooth" in read(link(client, "/driveline/?edit=3d", "Set the phase to 73.58°")).partition("Yoke phases")[0]


def test_the_link_to_a_tilt_cures_unequal_angles(client, read):
    assert "no phase cures it" in read(UNEQUAL)
    assert "The output turns evenly" in read(link(client, UNEQUAL, "Output shaft, by 2°"))


def test_bearing_loads_show_their_formulas_with_numbers(read):
    text = read(f"{UNEQUAL}&torque_nm=1000&length_mm=800&bearing_span_mm=200&overhang_mm=100")
    assert "1000 Nm · cos 10° · |tan 10° − tan 8°| / 0.8 m = 44.05 N" in text
    assert "Input, near the joint 66.08 881.6 881.6" in text


def test_the_page_says_what_the_bearing_loads_still_need(read):
    assert "give the length between the joints, the input overhang." in read(f"{UNEQUAL}&torque_nm=5&bearing_span_mm=9")


def test_the_apis_address_opens_the_same_layout(solve, read):
    url = solve(shafts=[{}, {"vertical_deg": 1.125, "phase_deg": 90}, {}], speed_rpm=1.125)["url"]
    assert "like one joint at 1.59°" in read(url)


@pytest.mark.parametrize(
    ("query", "after"),
    [
        ("vertical_1=oops&edit=add", "joints=2&vertical_1=oops&vertical_2=oops"),
        ("vertical_0=1&vertical_1=2&phase_1=9&vertical_2=3&edit=remove-0", "joints=1&vertical_0=2&vertical_1=3"),
        ("phase_1=5&phase_2=7&vertical_3=3&edit=remove-1", "joints=2&phase_1=7&vertical_2=3"),
        ("x_1=100&x_2=300&z_2=9&edit=add", "entry=points&joints=2&x_1=100&x_2=300&z_2=9&x_3=500&y_3=0&z_3=18"),
    ],
)
def test_adding_and_removing_shafts_keeps_what_was_typed(edited, query, after):
    assert edited(query) == after


def test_a_preset_keeps_the_duty(edited):
    assert edited("vertical_5=3&speed_rpm=1450&edit=w").endswith("vertical_2=-12&horizontal_2=0&speed_rpm=1450")


def test_converting_to_coordinates_and_back_keeps_the_layout(edited, read):
    as_points = edited("joints=2&vertical_1=10&horizontal_1=4&phase_1=20&length_mm=750&edit=points")
    assert as_points.startswith("entry=points")
    for query in (as_points, edited(f"{as_points}&edit=angles")):
        assert "Joint angles 10.74°, 10.74°" in read(f"/driveline/?{query}")
        assert "phase_1=20" in query
    assert "length_mm=750" in query


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("vertical_0=-45&vertical_1=45", "Joint 1 bends 90°"),
        ("x_1=5&x_2=5&x_3=9", "Joints 1 and 2 coincide"),
        ("joints=7", "Too many joints"),
        ("vertical_7=1", "Too many joints"),
        ("joints=0", "Too few joints"),
        ("joints=%00", "whole number"),
        (f"joints={'9' * 5000}", "whole number"),
        ("entry=polar", "angles or points"),
        ("vertical_1=1e999", "Enter a number"),
        ("vertical_1=%00", "Enter a number"),
        (f"vertical_1={'7' * 20000}", "Enter a number"),
        ("vertical_1=5&vertical_1=6", "gives vertical_1 twice"),
        ("spline_teeth=6.5", "whole number of teeth"),
        ("speed_rpm=1.500", "two ways"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_input_gets_a_message_and_no_result(read, query, message):
    for headers in ({}, LIVE, WHOLE):
        text = read(f"/driveline/?{query}", headers=headers)
        assert message in text
        assert "Equivalent angle" not in text


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("colour=red", "has not used: colour"),
        ("joints=1&vertical_4=3&phase_1=9", "has not used: vertical_4, phase_1"),
        ("entry=angles&vertical_1=2&x_1=4", "has not used: x_1"),
        ("joints=6&edit=add", "Too many joints"),
        ("joints=1&edit=remove-0", "Too few joints"),
        ("edit=remove-99", "nothing was changed"),
        ("z_1=100&z_2=200&edit=angles", "cannot be converted"),
        ("vertical_1=x&edit=points", "Correct the layout first"),
    ],
)
def test_what_cannot_be_used_is_named(read, query, message):
    assert message in read(f"/driveline/?{query}")


@pytest.mark.parametrize(
    "query",
    [
        "joints=6",
        "vertical_1=1e-300&joints=2",
        "vertical_1=89.9999999&vertical_3=89.9999999&vertical_5=89.9999999&joints=6&phase_1=90&phase_3=90",
        "z_1=0.001&z_2=1000000",
        "y_1=5&y_2=9&y_3=20&x_3=1",
    ],
)
@pytest.mark.parametrize(
    "duty", ["", "&speed_rpm=0&torque_nm=0.0001", "&speed_rpm=100000&torque_nm=1e7&spline_teeth=2"]
)
def test_extreme_layouts_are_drawn_with_finite_numbers(client, query, duty):
    page = client.get(f"/driveline/?{query}{duty}").text
    assert "Equivalent angle" in page
    assert not re.search(r"\b(nan|inf)\b", page)


def test_what_was_typed_stays_text(client):
    page = client.get('/driveline/?vertical_1="><b>x&<i>=1').text
    assert 'value="&quot;&gt;&lt;b&gt;x"' in page
    assert "<i>" not in page


def test_typing_swaps_the_findings_and_the_address_but_not_the_form(client):
    response = client.get(f"{UNEQUAL}&phase_1=", headers=LIVE)
    assert response["HX-Replace-Url"] == "/driveline/?joints=2&vertical_1=10&vertical_2=2"
    assert "<form" not in response.text
    assert "HX-Request" in response["Vary"]
