import re
from html import unescape

import pytest

from tests.selector.driveline.test_page import LIVE, link

Z = "/driveline/?joints=2&vertical_1=12"
SPRUNG = "/driveline/?joints=2&vertical_1=2&tube_outer_mm=50&tube_wall_mm=2&length_mm=1000&inertia_0=0.05&inertia_2=0.2"


def test_the_headline_knows_the_speed(read):
    text = read(f"{Z}&speed_rpm=5000")
    assert "May vibrate The output turns evenly. At this speed the middle shaft sees 12,122 rad/s²" in text
    assert "hold up to 1436 rpm. At 5000 rpm, acceleration allows a joint angle of up to 3.45°." in text
    assert "Smooth" not in text
    assert "Smooth The output turns evenly." in read(f"{Z}&speed_rpm=1436")


def test_with_no_speed_it_says_up_to_what_speed_it_holds(read):
    assert "Smooth The output turns evenly. The limits of vibration hold up to 1436 rpm." in read(Z)


def test_a_tube_in_inches_needs_no_speed(read):
    text = read("/driveline/?joints=2&units=in&tube_outer_mm=3.5&tube_wall_mm=0.083&length_mm=45")
    assert "Whirling speed 11,371 rpm Half of it 5686 rpm" in text


def test_resonance_is_plotted_and_turns_the_verdict(read):
    text = read(f"{SPRUNG}&speed_rpm=2800")
    assert "May vibrate The output turns evenly. It runs close to its torsional resonance." in text
    assert "meets the natural frequency, 93.9 Hz, at 2817 rpm" in text
    assert "= 13,922 Nm/rad" in text
    assert "so the real frequency is lower" in text
    assert "Keep out of 2253 to 3381 rpm" in read(SPRUNG)


def test_inertia_torque_is_plotted_and_carried_to_the_selector(client, read):
    url = "/driveline/?vertical_1=10&inertia_1=0.002633&speed_rpm=250&torque_nm=2"
    assert "From −0.05527 to 0.05527 Nm." in read(url)
    assert "peak_torque_nm=2.0553" in link(client, url, "Size this joint")


def test_a_catalogue_shaft_fills_in_its_tube(client, read, db):
    page = client.get(f"{Z}&part=08.119.300").text
    assert re.search(r'name="tube_outer_mm" value="\d+"', page)
    assert "Whirling speed" in page
    assert "no drive shaft “105V”" in read(f"{Z}&part=105V")
    assert "part=08.119.300" in client.get("/parts/08.119.300/").text


def test_a_double_cardan_runs_smoothly_and_survives_edits(client, read):
    url = "/driveline/?vertical_1=-15&vertical_2=-14&double_1=on&speed_rpm=3000&inertia_2=0.1"
    assert "Smooth The output's speed swings by 0.03%" in read(url)
    assert "What to tilt" not in read(url)
    converted = client.get(f"{url}&edit=points", headers=LIVE)["HX-Replace-Url"]
    assert "double_1=true" in converted
    assert "inertia_2=0.1" in converted


def test_a_pinion_that_points_up_is_asked_about(client, read):
    url = "/driveline/?vertical_0=-3&vertical_1=-5&vertical_2=3"
    text = read(url)
    assert "like one joint at 7.75°" in text
    assert "Falls: its input end is the higher." in text
    assert "Rises: its output end is the higher." in text
    assert "The output turns evenly" in read(link(client, url, "Yes: set its slope to −3°"))
    assert "Yes: set" not in read("/driveline/?vertical_1=10&vertical_2=2")


def test_a_phase_is_offered_only_for_a_gain_that_can_be_felt(read, solve):
    slight = "/driveline/?vertical_0=0.5&horizontal_2=0.4&vertical_2=0.4"
    assert (
        abs(
            solve(shafts=[{"vertical_deg": 0.5}, {}, {"vertical_deg": 0.4, "horizontal_deg": 0.4}])["best_phases_deg"][
                0
            ]
        )
        > 40
    )
    assert "No other phase would run noticeably better." in read(slight)
    assert " Best " not in read(slight)
    assert " Best " in read("/driveline/?edit=3d")


def test_flat_plots_fold_into_a_sentence_and_the_matrices_come_last(client):
    even, uneven = client.get(Z).text, client.get(f"{Z}&vertical_2=4").text
    assert (even.count('class="chart"'), uneven.count('class="chart"')) == (1, 4)
    assert "all but steady" in even
    plain, _mark, exact = uneven.partition("The exact method")
    assert "√|β₁² − β₂²|" in plain
    assert ("singular values" in plain, "singular values" in exact) == (False, True)


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("tube_outer_mm=50&tube_wall_mm=25&length_mm=900", "tube_wall_mm", "less than half the diameter, 25 mm"),
        ("inertia_1=-2", "inertia_1", "above 0"),
        ("tube_outer_mm=50&tube_wall_mm=2", "length_mm", "needs its length"),
    ],
)
def test_an_impossible_body_gets_a_message_at_its_field(client, query, field, message):
    for headers in ({}, LIVE):
        assert re.search(
            rf'id="id_{field}_error"[^>]*>[^<]*{message}', client.get(f"{Z}&{query}", headers=headers).text
        )


@pytest.mark.parametrize(
    ("duty", "said"),
    [
        ("form=shaft&angle_deg=12&speed_rpm=2000", "the middle shaft sees 1939 rad/s².*kept to 1436 rpm or to 8.63°"),
        ("form=single&angle_deg=3&speed_rpm=3500", "the output sees 368.5 rad/s².*kept to 3158 rpm or to 2.7°"),
    ],
)
def test_the_selector_advises_by_the_same_rule(client, read, db, duty, said):
    url = f"/select/?torque=5&{duty}"
    assert re.search(said, read(url))
    assert "counts as smooth" not in read(url)
    address = unescape(re.search(r'href="([^"]+)">Check its vibration', client.get(url).text)[1])
    assert "May vibrate" in read(address)
    assert "rad/s²" not in read(re.sub(r"speed_rpm=\d+", "speed_rpm=1400", url))


@pytest.mark.parametrize(
    ("url", "advice", "change", "then"),
    [
        (f"{Z}&speed_rpm=5000", "So does a double cardan at every joint.", "double_1=on&double_2=on", "Smooth"),
        ("/driveline/?vertical_1=2.9&speed_rpm=5000", "a double cardan at joint 1.", "double_1=on", "Smooth"),
        (f"{Z}&phase_1=90&speed_rpm=1000", "Turning the yokes cures it.", "phase_1=0", "Smooth"),
        (f"{Z}&phase_1=5&speed_rpm=5000", "evens it, but it may still vibrate.", "phase_1=0", "May vibrate"),
        (f"{SPRUNG}&phase_1=90&speed_rpm=5000", "Turning the yokes cures it.", "phase_1=0", "Smooth"),
        (f"{SPRUNG}&speed_rpm=2800", "move the resonance with another tube", "tube_outer_mm=80", "Smooth"),
        (f"{SPRUNG}&speed_rpm=6000", "A shorter or wider tube", "length_mm=800", "Smooth"),
    ],
)
def test_following_the_advice_gives_what_it_promises(read, url, advice, change, then):
    assert advice in read(url)
    changed = re.sub(rf"&{change.partition('=')[0]}=[^&]*", "", url)
    assert f"{then} The output turns evenly." in read(f"{changed}&{change}")


def test_the_limits_that_it_gives_take_evenness_in(read):
    uneven = read("/driveline/?vertical_1=10&speed_rpm=250")
    assert "It is uneven at any speed. The other limits hold up to 945 rpm." in uneven
    assert "even enough up to a joint angle of 3°." in uneven
    assert "acceleration allows" not in read("/driveline/?vertical_1=2&speed_rpm=1000")


def test_the_gist_beside_the_form_says_up_to_what_speed_it_holds(client):
    for headers in ({}, LIVE):
        assert re.search(r'spoken">The output turns evenly. [^<]*1436 rpm', client.get(Z, headers=headers).text)


def test_an_inertia_with_no_speed_asks_for_it(read):
    assert "It needs the speed." in read(f"{Z}&inertia_1=0.01")
    assert "It needs the speed." not in read(f"{Z}&inertia_1=0.01&speed_rpm=100")


def test_a_vanishing_inertia_torque_has_no_plot(read):
    text = read(f"{Z}&inertia_1=0.000000001&speed_rpm=0.001")
    assert "Inertia torque ±0 Nm" in text
    assert "Middle shaft: inertia torque" not in text


@pytest.mark.parametrize("layout", ["vertical_1=5", "x_1=100&x_2=900&z_2=50&x_3=1000&z_3=50"])
@pytest.mark.parametrize(
    ("edit", "inertias"),
    [
        ("add", {"0": "1", "1": "2", "3": "3"}),
        ("w", {"0": "1", "2": "3"}),
        *((f"remove-{row}", {"0": "1", "1": "3"}) for row in range(3)),
    ],
)
def test_the_motor_and_the_load_stay_at_the_ends(client, layout, edit, inertias):
    url = f"/driveline/?joints=2&{layout}&inertia_0=1&inertia_1=2&inertia_2=3&edit={edit}"
    assert dict(re.findall(r"inertia_(\d)=(\d)", client.get(url, headers=LIVE)["HX-Replace-Url"])) == inertias


def test_the_tube_goes_with_the_last_middle_shaft(read):
    assert "Smooth The output turns evenly." in read(f"{SPRUNG}&edit=remove-1")


def test_converting_keeps_a_tube_as_it_was_typed(client):
    url = f"{Z}&units=in&tube_outer_mm=3.5&tube_wall_mm=0.083&length_mm=45&edit=points"
    assert "tube_outer_mm=3.5&tube_wall_mm=0.083" in client.get(url, headers=LIVE)["HX-Replace-Url"]


def test_the_selectors_angle_is_written_as_the_others_are(read):
    assert "the largest joint angle, 8°." in read("/driveline/?vertical_0=-3&vertical_1=-5&vertical_2=3")
