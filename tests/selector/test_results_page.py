"""The recommendation on the results page, and the connection in the table and the working."""

import html
import re
from random import Random
from urllib.parse import parse_qs, urlsplit

import pytest
from django.utils.module_loading import import_string

from benchmarks.paths import duty as random_duty
from catalog import drawings
from selector.duty.proposal import _picture
from selector.sizing import Amount, Duty
from selector.sizing.working import RANK
from tests.selector.test_select_page import ROTAR, error_at, page
from tests.text import words

RUNNING = {"speed_rpm": "1450", "angle_deg": "8"}
MOTOR = RUNNING | {"power": "7.5", "motor": "iec"}


def address_of(response, text):
    return html.unescape(re.search(rf'href="([^"]+)"[^>]*>{re.escape(text)}', response.text)[1])


def card(response):
    return re.search(r'<section class="proposal.*?</section>', response.text, re.DOTALL)[0]


def chain(client, **query):
    return {link.name: link for link in page(client, **query).context["results"].recommended().reserves()}


def test_three_numbers_name_the_shaft_and_offer_the_motor_in_one_click(client):
    first = page(client, **RUNNING, power="7.5")
    assert "It needs keyed shafts of 20 mm." in words(first)
    shown = words(client.get(address_of(first, "Use motor IEC 132, shaft 38 mm")))
    assert "Recommended 02.080.110 Pass" in shown
    assert "02.080.110, both ends bored to 38 mm" in shown
    assert "usual shaft of 38 mm" in shown
    assert "A peak of 148.2 Nm is assumed" in shown
    assert "2 × Sitasa DIN 6885-A-10x8x50" in shown
    assert "It needs" not in shown


@pytest.mark.parametrize(
    ("query", "needs"),
    [
        ({"series": "tecnopower-flanged"}, "It needs a mating flange of 58 mm at each end."),
        ({"series": "rotar-v", "hub": "square"}, "It needs shafts of 20 mm (square)."),
    ],
)
def test_a_flange_or_another_hub_is_named_too(client, query, needs):
    assert needs in words(page(client, **RUNNING, power="7.5", **query))


@pytest.mark.parametrize(
    "query",
    [
        {"power": "8.2"},
        {"torque": "49.39"},
        {"power": "7.5", "bore_mm": "30"},
        {"power": "7.5", "driver": "diesel"},
        {"power": "7.5", "hub": "square"},
        {"power": "7.5", "gear_ratio": "5"},
    ],
)
def test_no_motor_is_offered_where_it_would_not_be_the_users(client, query):
    assert "Use motor" not in words(page(client, **RUNNING, **query))


def test_changing_the_shaft_keeps_the_motors_peak(client):
    duty = client.get(address_of(page(client, **MOTOR), "Change the shaft")).context["results"].duty
    assert (duty.motor, duty.fit.bore_mm, duty.peak_nm) == (None, 38, pytest.approx(148.18, abs=0.01))


def test_the_reserves_are_those_of_the_worked_example(client):
    links = chain(client, **MOTOR)
    expected = {"shaft": 13.75 / 137.25, "key": 65.0 / 274.5, "joint": 152.6 / 375, "life": 50.87 / 225.1}
    assert {name: link.used for name, link in links.items()} == pytest.approx(expected, rel=1e-3)
    assert [name for name, link in links.items() if link.is_weakest] == ["joint"]
    assert "Joint weakest 59% at the peak" in words(page(client, **MOTOR))


def test_an_unknown_link_has_no_reserve_and_qualifies_the_weakest(client):
    shown = words(page(client, **ROTAR, series="rotar-v"))
    assert "Joint weakest known 36% while running Life unknown not published" in shown


def test_a_link_to_confirm_is_the_weakest_and_shows_no_reserve(client):
    links = chain(client, **RUNNING, power="22", motor="iec", series="tecnopower-flanged")
    assert (links["key"].verdict, links["key"].percent) == ("confirm", None)
    assert [link.verdict for link in links.values() if link.is_weakest] == ["confirm"]


def test_a_slim_double_has_only_the_reserve_on_which_it_passes(client):
    query = {"torque": "40", "speed_rpm": "100", "angle_deg": "10", "form": "double", "bore_mm": "14"}
    drive = page(client, "/select/working/", **query, code="105AD-K").context["answer"].proposal
    assert drive.reserves()[2].used == pytest.approx(drive.drive.judgement.used / (25 / 29) ** 3)


def test_the_button_adds_the_kit_under_the_same_duty(client):
    asked = parse_qs(urlsplit(address_of(page(client, **MOTOR), "Add the kit to the list")).query)
    assert asked == {"code": ["02.080.110"], "duty": ["power=7.5&speed_rpm=1450&angle_deg=8&motor=iec"], "kit": ["1"]}


def test_a_part_to_confirm_leads_with_its_question(client):
    response = page(client, **MOTOR | {"power": "75"})
    shown = words(response)
    assert "The best to confirm 08.150.101 Confirm" in shown
    assert "Please confirm that Tecnopower 08.150.101, working angle 8° suits this duty" in shown
    assert address_of(response, "Ask the maker") == address_of(response, "Add the kit to the list") + "&ask=1"
    assert "far outside" not in shown


def test_remedies_stand_below_the_recommendation_with_the_power_last(client):
    response = page(client, **RUNNING, power="75")
    remedies = [remedy.text for remedy in response.context["results"].remedies()]
    assert remedies[-1].startswith("Lower the power")
    assert words(response).index("The best to confirm") < words(response).index(remedies[0])
    assert "smallest changes" not in words(page(client, **MOTOR))


def test_far_outside_is_said_only_where_nothing_is_left_to_confirm(client, monkeypatch):
    monkeypatch.setattr("selector.duty.results.remedies", lambda joints, duty: [])
    assert "far outside" in words(page(client, **RUNNING, torque="900000"))
    assert "far outside" not in words(page(client, **RUNNING, power="75"))


@pytest.mark.parametrize(
    ("changes", "name", "message"),
    [
        ({"power": "8.5"}, "motor", "8.5 kW is no standard motor's power at 1450 rpm. The nearest: 7.5, 11 kW."),
        ({"bore_mm": "28"}, "bore_mm", "The motor IEC 132 has a 38 mm shaft, and not 28 mm."),
        ({"gear_ratio": "0"}, "gear_ratio", "Enter a number above 0."),
    ],
)
@pytest.mark.parametrize("step", ["", "2"])
def test_bad_input_is_named_at_its_field(client, changes, name, message, step):
    response = page(client, **MOTOR | changes, step=step)
    assert message in error_at(response, name)
    assert "data-recommended" not in response.text


def test_a_shaft_that_nothing_takes_gets_the_range(client):
    response = page(client, **RUNNING, power="7.5", bore_mm="400")
    assert re.search(r"No part takes a 400 mm shaft\..* from 4 to 121\.3 mm", words(response))
    assert "/list/add/" not in response.text


def test_a_failed_series_is_one_line_with_its_reason_and_no_add(client):
    def series(**more):
        return re.search(r'<tbody id="rotar-a".*?</tbody>', page(client, **ROTAR, **more).text, re.DOTALL)[0]

    folded, opened = series(), series(show="rotar-a")
    assert folded.count("<tr") == 1
    assert "2000 rpm is above its top speed" in folded
    assert opened.count("data-code") > 5
    assert "/list/add/" not in folded + opened


def test_a_row_goes_by_its_connection_where_that_is_worse(client):
    query = {"torque": "200", "speed_rpm": "100", "angle_deg": "5", "shaft_yield_mpa": "150", "show": "all"}
    results = page(client, **query, series="rotar-a", hub="keyed").context["results"]
    (row,) = (row for series in results.series() for row in series.rows if row.code == "108A-K")
    assert (row.judgement.verdict, row.connection_verdict, row.verdict, row.add_url) == ("pass", "fail", "fail", "")
    working = client.get(row.working_url)
    assert "108A-K Fail ROTAR type A Part Pass Connection Fail" in words(working)
    assert "/list/add/" not in working.text


def test_a_motors_shaft_gets_no_square_hub(client):
    query = RUNNING | {"power": "0.37", "motor": "iec"}
    listed = page(client, **query, show="all").text
    assert ('title="105V-K"' in listed, 'title="105V-S"' in listed) == (True, False)
    assert "this hub cannot take it" in words(page(client, "/select/working/", **query, code="105V-S"))


def test_the_working_has_the_connection_and_the_calculator_agrees(client):
    response = page(client, "/select/working/", **MOTOR, code="02.080.110")
    pressure = re.search(r"The key on a 38 mm shaft takes [\d.]+ MPa", words(response))[0]
    assert float(pressure.split()[-2]) == pytest.approx(65.0, abs=0.05)
    assert "16 · 49,393 N·mm / (π · 38³) = 4.584 MPa" in words(response)
    assert pressure in words(client.get(address_of(response, "Open the key for 38 mm")))


def test_programs_still_get_the_cautious_key_of_earlier_releases(shipped):
    key_for, duty = import_string("selector.fittings.key_for"), Duty(Amount(10, "Nm"), 2000, 20)
    assert key_for(shipped, shipped.parts["105V"], duty).part.code == "DIN 6885-A-5x5x12"
    assert key_for(shipped, shipped.parts["105VR-K"], duty).part is None


def test_a_round_bore_points_to_the_hubs_that_hold(client):
    shown = words(page(client, "/select/working/", **ROTAR, code="105V"))
    assert "105V Confirm ROTAR type V Part Pass Connection Confirm" in shown
    assert "does better with another hub: 105V-K Pass" in shown


def test_a_part_that_cannot_be_drawn_as_ordered_says_so_or_has_no_picture(client, monkeypatch):
    def refusing(part, ordered):
        if ordered.bore_mm:
            raise drawings.BadOrder("bore_mm", "")
        return drawings.families.draw(part, ordered)

    monkeypatch.setattr("selector.duty.proposal._pictures", lambda catalog: lambda *key: _picture(catalog, *key))
    monkeypatch.setattr(drawings, "draw", refusing)
    assert "Drawn as catalogued" in card(page(client, **MOTOR))
    assert "bore_mm" not in re.search(r'<img src="([^"]+)', card(page(client, **MOTOR)))[1]
    monkeypatch.setattr(drawings, "draw", lambda part, ordered: None)
    assert "<img" not in card(page(client, **MOTOR))


@pytest.mark.parametrize("seed", range(60))
def test_the_page_agrees_with_the_api_and_its_picture_opens(client, seed):
    random = Random(seed)
    duty = random_duty(random)
    choices = {
        "bore_mm": [10, 12.7, 14, 19, 20, 28.575, 38, 48, 75],
        "hub": ["round", "square", "flange", "keyed"],
        "makers": [["Sitasa"], ["ROTAR"]],
        "quick_release": [True],
    }
    for (name, values), share in zip(choices.items(), (0.5, 0.2, 0.25, 0.1), strict=True):
        if random.random() < share:
            duty[name] = random.choice(values)
    if "bore_mm" in duty and random.random() < 0.3:
        duty["second_bore_mm"] = random.choice(choices["bore_mm"])
    response = page(client, **{name: "true" if value is True else value for name, value in duty.items()})
    api = client.post("/api/v1/size", duty, content_type="application/json").json()

    expected = [one["code"] for one in (api["recommended"], *api["alternatives"]) if one]
    assert re.findall(r'data-(?:recommended|alternative)="([^"]+)"', response.text) == expected
    for address in re.findall(r'<img src="(/drawings/[^"]+)"', response.text):
        assert client.get(html.unescape(address))["Content-Type"].startswith("image/svg+xml")
    if best := response.context["results"].recommended():
        assert best.picture() is None or best.picture().is_as_ordered
        links = best.reserves()
        assert max(RANK[link.verdict or "pass"] for link in links) == RANK[best.drive.verdict]
        assert all(link.used <= 1 + 1e-9 for link in links if link.verdict == "pass" and link.used)
