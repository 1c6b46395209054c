import re

import pytest
from playwright.sync_api import expect


def field(page, label):
    return page.get_by_label(label, exact=True)


def test_a_key_is_found_with_and_without_javascript(either_page):
    page = either_page
    page.goto("/companions/")
    page.get_by_role("link", name="Key and keyway").click()
    field(page, "Shaft diameter").fill("25")
    field(page, "Torque").fill("150")
    field(page, "Hub length").fill("35")
    page.get_by_role("button", name="Find parts").click()
    expect(page.locator(".finding h2")).to_contain_text("No part will do")
    page.get_by_role("link", name="Form B bears").click()
    expect(page.locator(".finding h2")).to_contain_text(re.compile(r"DIN 6885-B-8x7x32\s+Pass"))
    expect(field(page, "Square (form B)")).to_be_checked()


def test_the_method_of_din_6892_brings_its_own_fields(either_page):
    page = either_page
    page.goto("/companions/key/?shaft_mm=38&torque_nm=148.2&hub_length_mm=50")
    expect(field(page, "Yield strength")).to_be_hidden()
    expect(page.locator("form").get_by_text("(125 MPa)")).to_be_visible()
    field(page, "DIN 6892, method C, as the selector").check()
    expect(page.locator("form").get_by_text("(125 MPa)")).to_be_hidden()
    field(page, "Yield strength").fill("235")
    page.get_by_role("button", name="Find parts").click()
    expect(page.locator(".finding")).to_contain_text("65 MPa, within the 211.5 MPa")
    field(page, "Cautious pressures").check()
    page.get_by_role("button", name="Find parts").click()
    expect(page.locator("#id_yield_mpa_error")).to_contain_text("Choose DIN 6892")
    expect(field(page, "Yield strength")).to_be_visible()


def test_results_follow_the_typing_and_keep_the_focus(page):
    page.goto("/companions/circlip/")
    diameter = field(page, "Diameter")
    diameter.press_sequentially("25")
    expect(page.locator(".finding h2")).to_contain_text("DIN 471-25")
    expect(page.get_by_role("status").filter(has_text="DIN 471-25")).to_be_attached()
    expect(page).to_have_url(re.compile(r"\?diameter_mm=25$"))
    diameter.press_sequentially("x")
    expect(page.locator("#id_diameter_mm_error")).to_contain_text("Enter a number")
    expect(page.locator(".finding")).to_have_count(0)
    expect(diameter).to_be_focused()
    expect(diameter).to_have_value("25x")
    diameter.press("Backspace")
    field(page, "In a bore").check()
    expect(page.locator(".finding h2")).to_contain_text("DIN 472-25")
    page.reload()
    expect(page.locator(".finding h2")).to_contain_text("DIN 472-25")


def test_a_field_not_yet_reached_is_asked_for_but_not_marked(page):
    page.goto("/companions/key/")
    field(page, "Torque").fill("25")
    expect(page).to_have_url(re.compile("torque_nm=25"))
    expect(page.locator(".waiting li")).to_have_text(["Shaft diameter: Enter the shaft's diameter."])
    expect(page.locator("#id_shaft_mm_error")).to_be_empty()


def test_inches_keep_what_is_typed_and_hold_in_the_selector(page):
    page.goto("/companions/key/")
    field(page, "Shaft diameter").fill("2,5 cm")
    expect(page.locator("#id_shaft_mm_understood")).to_have_text("= 25 mm")
    field(page, "Hub length").fill("40")
    page.get_by_role("button", name="inches").click()
    expect(page.locator("#id_hub_length_mm_understood")).to_have_text("= 1.5748 in (40 mm)")
    page.goto("/select/")
    field(page, "First shaft").fill("3/4")
    expect(page.locator("#id_bore_mm_understood")).to_have_text("= 0.75 in (19.05 mm)")
    page.get_by_role("button", name="mm", exact=True).click()
    expect(field(page, "First shaft")).to_have_value("3/4 in")


@pytest.mark.parametrize(
    "address",
    [
        "/companions/",
        "/companions/key/?shaft_mm=12&torque_nm=150",
        "/companions/key/?method=din6892&shaft_mm=20&torque_nm=290&hub_length_mm=19&keyway_depth_mm=1",
        "/companions/circlip/?diameter_mm=27",
        "/companions/rod-end/?load_n=2500&load=alternating&tilt_deg=10",
        "/companions/spline/?profile=18x22&" + "x" * 300 + "=1",
        "/guide/",
    ],
    ids=lambda address: address[:24],
)
def test_nothing_overflows_a_small_phone(page, address):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(address)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
