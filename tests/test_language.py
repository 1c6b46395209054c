"""Choosing the language, and links that cross from one to the other."""

import html
import re

import pytest
from django.test import Client

ES = {"Accept-Language": "es-ES,es;q=0.9,en;q=0.5"}


@pytest.mark.parametrize(
    ("accepted", "language"), [("es-MX", "es"), ("en-GB,es;q=0.5", "en"), ("de", "en"), ("", "en")]
)
def test_the_language_follows_the_browser(client, accepted, language):
    response = client.get("/catalog/", headers={"Accept-Language": accepted})
    assert response["Content-Language"] == language
    assert f'<html lang="{language}"' in response.text
    assert {"Accept-Language", "Cookie"} <= set(response["Vary"].split(", "))


def test_a_chosen_language_outlasts_the_page_and_is_no_filter(client):
    response = client.get("/catalog/rotar-v/?table=single&lang=en", headers=ES)
    assert response["Content-Language"] == "en"
    assert response.context["browser"].query.errors == {}
    assert response.context["browser"].query.typed == {"table": "single"}
    assert client.get("/catalog/", headers=ES)["Content-Language"] == "en"
    assert client.get("/parts/nothing/?lang=ES")["Content-Language"] == "es"
    assert client.get("/catalog/")["Content-Language"] == "es"


@pytest.mark.parametrize("unknown", ["de", "", "%00", "es%0d%0aX:1"])
def test_a_language_that_the_site_lacks_is_not_remembered(client, unknown):
    response = client.get(f"/catalog/rotar-v/?lang={unknown}", headers=ES)
    assert response.context["browser"].query.errors == {}
    assert (response.status_code, response["Content-Language"], list(response.cookies)) == (200, "es", [])


def addresses(response):
    found = re.findall(r'(?:href|action|hx-get)="([^"]*)"', response.text.partition("<main")[2])
    return [address for address in map(html.unescape, found) if "lang=" not in address]


@pytest.mark.parametrize(
    "url",
    [
        "/select/?power=1,5&power_unit=kW&speed_rpm=1450&angle_deg=12.5&life_h=12000&service_factor=1,25",
        "/select/?torque_nm=1.125&speed_rpm=250,5&angle_deg=7,5&form=shaft&length_min_mm=400,5&length_max_mm=420",
        "/driveline/",
        "/parts/105V/?speed_rpm=250,5&angle_deg=7.5&units=in",
        "/catalog/din-6799/?size=1.5",
        "/catalog/rotar-v/?units=in&table=single",
        "/search/?q=cruceta+20",
    ],
)
def test_a_page_links_to_the_same_addresses_in_both_languages(client, url):
    english, spanish = client.get(url), Client(headers=ES).get(url)
    assert (english.status_code, spanish.status_code) == (200, 200)
    assert addresses(english) == addresses(spanish) != []


def test_a_duty_gives_the_same_numbers_in_both_languages(client):
    duty = {"power_kw": 1.125, "speed_rpm": 250.5, "angle_deg": 12.5, "life_h": 12000}

    def numbers(headers):
        found = client.post("/api/v1/size", duty, content_type="application/json", headers=headers).json()
        names = ("code", "verdict", "required_torque_nm", "rated_torque_nm", "life_h")
        return [[candidate[name] for name in names] for candidate in found["candidates"]]

    assert numbers({}) == numbers(ES) != []


@pytest.mark.parametrize("typed", ["1.500", "1,500"])
def test_a_number_with_two_readings_is_asked_about_in_spanish_too(client, typed):
    page = client.get(f"/select/?torque=20&torque_unit=Nm&speed_rpm={typed}&angle_deg=10", headers=ES).text
    assert f'value="{typed}"' in page
    assert re.search(r"1500 \w+ 1,5\.", page)
    assert "/parts/" not in page


@pytest.mark.parametrize(
    "address",
    [
        "/select/?power=3&speed_rpm=2000&angle_deg=20",
        "/driveline/?vertical_1=10&vertical_2=2",
        "/replace/?outer_diameter=31&bore=16",
        "/parts/105V/",
    ],
)
def test_spanish_sets_the_percent_sign_apart(client, address):
    def marks(**headers):
        return set(re.findall(r"\d(\s?)%", re.sub(r"<[^>]*>", "", client.get(address, headers=headers).text)))

    assert (marks(), marks(**ES)) == ({""}, {"\u00a0"})
