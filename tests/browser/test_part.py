import re

import pytest
from playwright.sync_api import expect


def test_a_rotar_alternative_is_three_actions_from_home(either_page):
    page = either_page
    page.goto("/")
    page.locator("[name=q]").fill("02.032.110")
    page.keyboard.press("Enter")
    page.locator("#equivalents").get_by_role("link", name="106V-K", exact=True).click()
    expect(page.locator("h1")).to_contain_text("106V-K")


def test_equivalents_follow_the_speed_and_angle_into_inches_and_the_comparison(either_page):
    page = either_page
    page.goto("/parts/02.032.110/")
    equivalents = page.locator("#equivalents")
    equivalents.get_by_label("Speed").fill("1000")
    equivalents.get_by_label("Angle").fill("20")
    page.get_by_role("button", name="Update torques").click()
    expect(equivalents.get_by_role("row", name="106V-K")).to_contain_text("33.8")
    page.get_by_role("link", name="inches").click()
    expect(equivalents.get_by_role("row", name="106V-K")).to_contain_text(re.compile(r"3\.386.*33\.8", re.S))
    page.get_by_role("link", name="Compare 106V-K").click()
    expect(page.get_by_role("row", name="Torque at 1000 rpm and 20°")).to_contain_text("39.2")


def test_a_duty_goes_from_the_part_into_the_selector(either_page):
    page = either_page
    page.goto("/parts/106DV/")
    for name, value in (("power", "1,5"), ("speed_rpm", "1000"), ("angle_deg", "30")):
        page.locator(f".duty [name={name}]").fill(value)
    page.get_by_role("button", name="Check it").click()
    expect(page).to_have_url(re.compile(r"/select/\?code=106DV&form=double&power=1%2C5&power_unit=kW"))
    expect(page.locator("#outcome")).to_contain_text("106DV")


def test_parts_are_added_to_a_comparison_and_removed(either_page):
    page = either_page
    page.goto("/compare/?code=105V")
    page.get_by_label("Add a code").fill("106 v")
    page.keyboard.press("Enter")
    expect(page.locator("a.code")).to_have_text(["105V", "106V"])
    page.reload()
    page.get_by_role("link", name="Remove 105V").click()
    expect(page.locator("a.code")).to_have_text(["106V"])


def test_a_caliper_finds_a_joint(either_page):
    page = either_page
    page.goto("/replace/")
    for name, value in (("outer_diameter", "31,8"), ("bore", "16.1"), ("length", "86")):
        page.locator(f"[name={name}]").fill(value)
    page.get_by_role("button", name="Find joints").click()
    expect(page.locator("tbody tr").first).to_contain_text(re.compile(r"02\.032\.100.*\+0\.2.*−0\.1", re.S))


def test_pointing_at_a_dimension_lights_it_in_the_drawing(page):
    page.goto("/parts/02.032.110/")
    page.locator("tr[data-letter=L]").hover()
    expect(page.locator(".dim.lit")).to_have_text("L = 86")


def test_the_printed_sheet_leaves_out_the_forms(page):
    page.goto("/parts/02.032.110/")
    page.emulate_media(media="print")
    expect(page.locator("form:visible")).to_have_count(0)
    expect(page.locator(".drawing svg")).to_be_visible()


@pytest.mark.parametrize(
    "address",
    [
        "/parts/01.060.310/?units=in",
        "/parts/08.119.300/",
        "/parts/DIN 6885-A-8x7x40-INOX/",
        f"/parts/{'9' * 200}/",
        "/compare/?code=105V&code=130V&code=DIN 808-32-EW&code=07.120.100&code=G12&code=0734.00",
        "/replace/?outer_diameter=32&bore=16&length=86",
    ],
    ids=lambda address: address[:24],
)
def test_nothing_overflows_a_phone(page, address):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(address)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_phone_shows_the_three_sizes_of_a_replacement_without_scrolling(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/replace/?bore=16&lang=es")
    assert page.locator(".scroll").first.evaluate("box => box.scrollWidth - box.clientWidth") == 0
