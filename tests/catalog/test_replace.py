import pytest

from catalog import snapshot
from catalog.models import Part
from catalog.parts.replacement import nearest


def codes(matches):
    return [match.shape.parts[0].code for match in matches]


def test_the_nearest_joints_come_first_with_signed_deviations(shipped):
    found = nearest(shipped, {"outer_diameter": 31.8, "bore": 16.1, "length": 86})
    assert codes(found.matches[:3]) == ["02.032.100", "02.032.112", "106V"]
    deviations = {name: one.mm for name, one in found.matches[0].deviations.items()}
    assert deviations == pytest.approx({"outer_diameter": 0.2, "bore": -0.1, "length": 0})


def test_an_unknown_dimension_is_never_a_match(shipped):
    found = nearest(shipped, {"outer_diameter": 32, "bore": 16, "length": 86})
    assert "DIN 808-32-EW" not in codes(found.matches)
    assert "DIN 808-32-EW" in codes(found.unproven)
    assert "104V" not in codes(found.matches + found.unproven)


def test_a_dimension_that_was_not_measured_may_be_unknown(shipped):
    assert "DIN 808-32-EW" in codes(nearest(shipped, {"outer_diameter": 32, "bore": 16}).matches[:12])


def test_a_second_standard_bore_counts(shipped):
    best = nearest(shipped, {"outer_diameter": 58, "bore": 35, "length": 160}).matches[0]
    assert (best.shape.parts[0].code, best.distance) == ("01.060.100", 0)


def test_a_telescopic_shaft_matches_anywhere_in_its_travel(shipped):
    best = nearest(shipped, {"outer_diameter": 40, "bore": 20, "length": 270}, "shaft").matches[0]
    assert (best.distance, best.shape.parts[0].table.form) == (0, "shaft")
    assert best.deviations["length"].span[0] < 270 < best.deviations["length"].span[1]


def test_withdrawn_joints_are_not_offered(shipped):
    Part.objects.filter(code__startswith="106V").update(withdrawn=True)
    found = nearest(snapshot.current(), {"outer_diameter": 32, "bore": 16, "length": 86})
    assert not [code for code in codes(found.matches + found.unproven) if code.startswith("106V")]


def test_the_page_reads_inches_and_warns_about_strength(client):
    response = client.get("/replace/", {"outer_diameter": "1.250", "bore": "0,625", "length": "3.386", "units": "in"})
    first = response.context["rows"][0]
    assert first.links[0].url == "/parts/02.032.100/?units=in"
    assert [(cell.size, cell.deviation) for cell in first.cells] == [
        ("1.260", "+0.010"),
        ("0.630", "+0.005"),
        ("3.386", "0"),
    ]
    assert "no check of strength" in response.text
    assert 'href="/select/"' in response.text


def test_the_page_says_when_nothing_is_close(client):
    assert "No joint is known to be within 5%" in client.get("/replace/?outer_diameter=900&bore=3").text


def test_only_a_submitted_blank_form_is_an_error(client):
    assert "at least one" not in client.get("/replace/").text
    assert "Enter at least one measurement." in client.get("/replace/?bore=&length=").text


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("bore", value) for value in ("\0", "1e999", "nan", "-4", "0", "9" * 5000, "<b>x", "1.250")),
        ("units", "cm"),
        ("form", "\0"),
    ],
    ids=lambda value: ascii(value)[:12],
)
def test_a_bad_value_gets_a_message_and_no_list(client, name, value):
    response = client.get("/replace/", {"length": "86", name: value})
    assert list(response.context["form"].errors) == [name]
    assert "Nearest joints" not in response.text
    assert "<b>x" not in response.text


def test_htmx_gets_the_fragment(client):
    response = client.get("/replace/?bore=16", headers={"HX-Request": "true", "HX-Target": "replace"})
    assert response.text.strip().startswith('<div id="replace">')
