"""What the four calculators share."""

import pytest

from selector.api import companions as api
from selector.companions.calculators import CALCULATORS

each = pytest.mark.parametrize("calculator", CALCULATORS, ids=lambda calculator: calculator.name)
LIVE = {"HX-Request": "true", "HX-Target": "outcome"}
HOSTILE = ["\x00", "1e999", "nan", "-1", "9" * 5000, "<script>x</script>", "{d}%s"]
KEY = {"shaft_mm": 25, "torque_nm": 100}


@each
def test_the_page_and_the_api_give_the_same_answer(client, ask, calculator):
    report = ask(calculator.name, **calculator.example)
    page = client.get(report["url"]).context["sheet"].report
    assert (page.code, page.message, page.url) == (report["code"], report["message"], calculator.example_url)


def test_the_api_takes_every_field_of_each_form():
    requests = (api.KeyRequest, api.CirclipRequest, api.RodEndRequest, api.SplineRequest)
    for calculator, request in zip(CALCULATORS, requests, strict=True):
        assert set(request.model_fields) == set(calculator.form.base_fields)


@each
def test_an_empty_page_asks_and_marks_no_error(client, calculator):
    page = client.get(calculator.url).text
    assert "See an example" in page and "aria-invalid" not in page
    assert calculator.url in client.get("/companions/").text


@each
def test_a_hostile_value_gets_a_message_and_stays_text(client, calculator):
    for name in calculator.form.base_fields:
        for value in HOSTILE:
            response = client.get(calculator.url, {**calculator.example, name: value})
            assert response.status_code == 200
            assert response.context["sheet"] is None and name in response.context["form"].errors
            assert "<script>x" not in response.text
            refused = client.post(f"/api/v1/{calculator.name}", {**calculator.example, name: value}, "application/json")
            assert (refused.status_code, refused.json()["detail"][0]["field"]) == (422, name)


@each
def test_the_ends_of_every_range_give_an_answer(ask, calculator):
    for name, field in calculator.form.base_fields.items():
        for value in (field.low, field.high) if hasattr(field, "low") else ():
            method = {"method": "din6892"} if name in ("yield_mpa", "keyway_depth_mm") else {}  # which alone reads them
            assert ask(calculator.name, **{**calculator.example, **method, name: value})["message"]


@pytest.mark.parametrize(
    ("name", "body", "field"),
    [
        ("key", '{"torque_nm": 25}', "shaft_mm"),
        ("key", '{"shaft_mm": 0, "torque_nm": 1}', "shaft_mm"),
        ("key", '{"shaft_mm": 25, "torque_nm": 1e999}', "torque_nm"),
        ("key", '{"shaft_mm": 25, "torque_nm": 1%s}' % ("0" * 400), "torque_nm"),
        ("key", '{"shaft_mm": 25, "torque_nm": 1, "kind": "locating"}', "torque_nm"),
        ("key", '{"shaft_mm": 25, "torque_nm": 1, "hub_mm": 30}', "hub_mm"),
        ("circlip", "{}", "diameter_mm"),
        ("rod-end", '{"load_n": 1, "tilt_deg": 0}', "load"),
        ("spline", '{"profile": "20x21"}', "profile"),
        ("spline", '{"profile": " "}', "profile"),
        ("spline", '{"profile": "\\ud800"}', "profile"),
    ],
    ids=lambda value: value[:50],
)
def test_bad_input_is_refused_by_name(client, name, body, field):
    response = client.post(f"/api/v1/{name}", body, content_type="application/json")
    assert (response.status_code, [problem["field"] for problem in response.json()["detail"]]) == (422, [field])


def test_a_torque_that_reads_two_ways_is_asked_about_and_kept(client):
    page = client.get("/companions/key/", KEY | {"torque_nm": "1.500"}).text
    assert "two ways" in page and 'value="1.500"' in page


def test_an_address_with_unknown_or_repeated_values_says_so(client):
    assert "has not used: hub." in client.get("/companions/key/", KEY | {"hub": 20}).text
    assert "gives this value twice" in client.get("/companions/key/", KEY | {"torque_nm": [1, 900]}).text


def test_any_candidate_can_be_shown_in_full(client):
    sheet = client.get("/companions/key/", KEY | {"code": "DIN 6885-A-8x7x28"}).context["sheet"]
    assert (sheet.part.verdict, sheet.advice) == ("fail", [])
    assert "133.3 MPa, above the 125 MPa" in sheet.part.message
    assert "is not among those" in client.get("/companions/key/", KEY | {"code": "\x00"}).text


def test_typing_gets_a_fragment_and_an_address(client):
    response = client.get("/companions/key/", KEY | {"load": "steady", "hub_length_mm": ""}, headers=LIVE)
    assert "<html" not in response.text and "DIN 6885-A-8x7x30" in response.text
    assert response["HX-Replace-Url"] == "/companions/key/?shaft_mm=25&torque_nm=100"


@each
def test_an_answer_costs_one_query(client, calculator, django_assert_num_queries):
    client.get(calculator.example_url)
    with django_assert_num_queries(1):
        client.get(calculator.example_url)
