import html
import re

import pytest

from catalog.models import Part
from tests.text import words

ROTAR = {"power": "3", "power_unit": "CV", "speed_rpm": "2000", "angle_deg": "20"}


def page(client, path="/select/", headers=None, **query):
    response = client.get(path, query, headers=headers)
    assert response.status_code == 200
    return response


def error_at(response, name):
    return html.unescape(re.search(rf'id="id_{name}_error"[^>]*>([^<]*)', response.text)[1])


@pytest.mark.parametrize(
    ("query", "number"),
    [
        ({}, 1),
        ({"torque": "5", "speed_rpm": "100"}, 2),
        ({"torque": "5", "speed_rpm": "100", "step": "5"}, 2),
        ({"torque": "x", "speed_rpm": "100", "step": "2"}, 1),
        (ROTAR | {"step": "3"}, 3),
        (ROTAR | {"life_h": "x", "step": "4"}, 3),
        (ROTAR, 5),
        (ROTAR | {"speed_rpm": ""}, 5),
        ({"power_kw": "2.206", "speed_rpm": "2000", "angle_deg": "20"}, 5),
    ],
)
def test_the_address_decides_the_step(client, query, number):
    assert page(client, **query).context["step"].number == number


def test_one_visitors_fields_never_show_to_the_next(client):
    typed = {"temperature_c": "77", "life_h": "x", "load": "heavy", "stainless": "on", "makers": "ROTAR"}
    plain = re.compile(r'<form id="duty".*?</form>', re.DOTALL)
    first, between, last = (plain.search(page(client, **ROTAR | more).text)[0] for more in ({}, typed, {}))
    assert first == last
    for sign in ('value="77"', 'aria-invalid="true"', 'value="heavy" selected', 'id="id_stainless" checked'):
        assert (sign in between, sign in last) == (True, False)


def test_a_fresh_step_shows_no_errors(client):
    assert error_at(page(client), "power") == ""
    assert error_at(page(client, torque="5", speed_rpm="100", step="2"), "angle_deg") == ""


@pytest.mark.parametrize("typed", ["fast", "", "-1", "nan", "inf", "1e999", "1e9", "1\0", "1,2,3", "٣", "9" * 5000])
def test_a_bad_value_gets_a_message_at_its_field_and_the_rest_is_kept(client, typed):
    response = page(client, **ROTAR | {"speed_rpm": typed, "bore_mm": "14"})
    assert error_at(response, "speed_rpm")
    assert "results" not in response.context
    assert 'name="bore_mm" value="14"' in response.text
    assert '<option value="CV" selected>' in response.text


def test_comma_and_point_are_the_same(client):
    comma, point = (page(client, **ROTAR | {"power": typed}).context["torque_nm"] for typed in ("1,5", "1.5"))
    assert comma == point == pytest.approx(5.2676, abs=1e-4)


@pytest.mark.parametrize("typed", ["1.500", "1,500"])
def test_a_number_with_two_readings_is_asked_about(client, typed):
    response = page(client, **ROTAR | {"speed_rpm": typed})
    assert error_at(response, "speed_rpm") == "This can be read two ways. Type 1500 or 1.5."


def test_a_number_with_one_possible_reading_is_taken(client):
    assert page(client, **ROTAR | {"angle_deg": "12,345"}).context["results"].duty.angle_deg == 12.345


def test_nothing_in_the_address_is_silently_dropped(client):
    assert "has not used: life" in words(page(client, **ROTAR, life="9000"))
    assert error_at(page(client, **ROTAR | {"speed_rpm": ["1", "2"]}), "speed_rpm")
    assert error_at(page(client, **ROTAR, power_kw="5"), "power")
    assert error_at(page(client, **ROTAR, stainless="maybe"), "stainless")


def test_each_step_shows_the_torque_the_count_and_the_best(client):
    shown = words(page(client, **ROTAR, series="rotar-v", hub="keyed", quick_release="false", step="3"))
    assert "Torque 10.54 Nm Parts that pass 8 Best so far 105V-K" in shown


def test_a_step_counts_no_part_whose_connection_is_in_doubt(client):
    shown = words(page(client, **ROTAR, series="rotar-v", hub="round", step="3"))
    assert "Parts that pass 0 Best so far None." in shown


def test_hub_variants_share_the_row_of_the_best_size(client):
    (series,) = page(client, **ROTAR, series="rotar-v").context["results"].series()
    (row,) = series.rows
    assert [variant.detail for variant in row.variants] == ["105V-K", "105V-S", "105V-H", "105V"]
    assert [variant.verdict for variant in row.variants] == ["pass", "pass", "pass", "confirm"]
    assert (row.percent_used, series.smaller.code, series.smaller.reasons) == (64, "103V", "Torque")


def test_the_rest_are_a_click_away(client):
    assert 'data-code="114V-K"' not in page(client, **ROTAR).text
    assert 'data-code="114V-K"' in page(client, **ROTAR, show="rotar-v").text


def test_the_page_says_how_many_passing_parts_each_filter_removes(client):
    everything = page(client, **ROTAR).context["results"].passing
    results = page(client, **ROTAR, bore_mm="14").context["results"]
    (removed,) = results.removed()
    assert (removed.text, int(removed.detail)) == ("First shaft", everything - results.passing)
    assert client.get(removed.url).context["results"].passing == everything


@pytest.mark.parametrize(
    ("changes", "first"),
    [
        ({"bore_mm": "15", "to_order": "false"}, "Use shafts of 16 mm"),
        ({"bore_mm": "15", "to_order": "false"}, "Allow bores and companion flanges made to order"),
        ({"max_diameter_mm": "18"}, "Make room for an outer diameter of 20 mm"),
        ({"angle_deg": "38"}, "Use a double joint"),
        ({"angle_deg": "50", "form": "double"}, "Lower the bend to 40°"),
        ({"stainless": "on"}, "Allow ordinary steel"),
        ({"power": "300"}, "Lower the power to 50 CV"),
    ],
)
def test_when_nothing_passes_the_links_offered_give_a_pass(client, changes, first):
    results = page(client, **ROTAR | {"series": ["rotar-v", "rotar-x", "tecnopower-02"]} | changes).context["results"]
    remedies = results.remedies()
    assert results.passing == 0
    assert first in [remedy.text for remedy in remedies][:2]
    for remedy in remedies:
        drive = client.get(remedy.url).context["results"].recommended().drive
        assert (drive.code, drive.verdict) == (remedy.detail, "pass")


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("103 v", "Torque Fail 14.05 Nm is required, but it is rated for only 5.8 Nm."),
        ("105A", "Speed Fail 2000 rpm is above its top speed of 800 rpm."),
        ("106V", "Your filter “First shaft” rules it out: its bore is 16 mm."),
        ("105DV", "It is a double joint, and you asked for a single joint."),
        ("104V", "prints no dimensions"),
        ("110V", "It has been withdrawn."),
        ("DIN 471-25", "It is not a universal joint, but a circlip."),
        ("105W", "No part has this code. Did you mean:"),
    ],
)
def test_why_not_answers_for_any_code(client, code, said):
    Part.objects.filter(code="110V").update(withdrawn=True)
    assert said in words(page(client, "/select/working/", **ROTAR, bore_mm="14", code=code))


def test_the_working_shows_formulas_cells_source_and_chart(client):
    response = page(client, "/select/working/", torque_nm="70", speed_rpm="350", angle_deg="12", code="01.040.110")
    assert "K = 1.05 + (1.14 − 1.05) · (12 − 10) / (15 − 10) = 1.086" in words(response)
    assert "M = 105 · (95 / 105)^(ln(350 / 300) / ln(400 / 300)) = 99.52 Nm" in words(response)
    assert re.findall(r"<mark>(.*?)</mark>", response.text) == ["10", "15", "1.05", "1.14", "300", "400", "105", "95"]
    assert "Source: Tecnopower" in words(response)
    assert "Required: 76.02 Nm at 350 rpm</text>" in response.text


def test_a_single_joint_shows_its_unevenness_and_the_disclaimer(client):
    shown = words(page(client, **ROTAR))
    assert "between 94.0% and 106.4% of the input's" in shown
    assert "have the maker confirm it" in shown
    assert "How evenly" not in words(page(client, **ROTAR, form="double"))


def test_what_is_typed_stays_text(client):
    typed = '"><script>x</script>'
    assert "<script>x" not in page(client, **ROTAR | {"bore_mm": typed, typed: "1", "step": "2", "code": typed}).text
    assert "<script>x" not in page(client, **ROTAR, code=typed, show=typed).text


def test_htmx_gets_a_fragment_but_a_whole_page_on_history_restore(client):
    htmx = {"HX-Request": "true", "HX-Target": "selector"}
    fragment = page(client, headers=htmx, **ROTAR, life_h="")
    assert "<html" not in fragment.text
    assert "HX-Request" in fragment["Vary"]
    assert fragment["HX-Push-Url"] == "/select/?power=3&power_unit=CV&speed_rpm=2000&angle_deg=20"
    assert "<html" in page(client, headers=htmx | {"HX-History-Restore-Request": "true"}, **ROTAR).text


@pytest.mark.parametrize(("torque", "shown"), [("1", "01.010.100"), ("900", "01.100.100")])
def test_a_series_that_is_too_slow_shows_a_size_that_suits_the_torque(client, torque, shown):
    duty = {"torque": torque, "speed_rpm": "3000", "angle_deg": "30", "series": "tecnopower-01"}
    (series,) = page(client, **duty).context["results"].series()
    assert [row.code for row in series.rows] == [shown]
