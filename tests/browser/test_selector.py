import re

import pytest
from playwright.sync_api import expect

from tests.browser.public_pages import MOTOR

RESULTS = "/select/?power=3&power_unit=CV&speed_rpm=2000&angle_deg=20"


def field(page, label):
    return page.get_by_label(label, exact=True)


def test_rotars_example_with_and_without_javascript(either_page):
    page = either_page
    page.goto("/select/")
    field(page, "Power").fill("3")
    field(page, "Unit of power").select_option("CV")
    field(page, "Speed").fill("2000")
    field(page, "Speed").press("Enter")
    expect(page.locator(".so-far")).to_contain_text("10.54 Nm")
    field(page, "Angle").fill("20")
    page.get_by_role("button", name="Show results").click()

    best = page.locator("#rotar-v .candidate")
    expect(best).to_have_attribute("data-code", "105V-K")
    expect(best).to_contain_text(re.compile(r"14\.05 Nm of 22 Nm.*Pass", re.DOTALL))
    field(page, "Order code").fill("103V")
    page.get_by_role("button", name="Explain").click()
    expect(page.locator("[data-check=torque]")).to_contain_text("rated for only 5.8 Nm")
    expect(page.locator(".answer h2 .verdict")).to_have_text("Fail")


def test_every_step_keeps_what_the_others_hold(either_page):
    page = either_page
    page.goto(f"{RESULTS}&step=3")
    field(page, "Kind of load").select_option("light")
    page.get_by_role("button", name="Next").click()
    field(page, "Largest outer diameter").fill("45")
    page.get_by_role("button", name="Back").click()
    expect(field(page, "Kind of load")).to_have_value("light")
    page.get_by_role("button", name="Duty").click()
    field(page, "First shaft").fill("16")
    page.get_by_role("button", name="Show results").click()
    expect(field(page, "Largest outer diameter")).to_have_value("45")
    expect(page.locator("#rotar-v .candidate")).to_contain_text(re.compile(r"106V.*17\.56 Nm", re.DOTALL))


def test_the_sketch_and_the_count_follow_the_typing(page):
    page.goto("/select/?torque=10&speed_rpm=500&step=2")
    field(page, "Angle").fill("60")
    expect(page.locator(".sketch")).to_contain_text("60°")
    expect(page.locator(".so-far")).to_contain_text("None.")
    expect(field(page, "Angle")).to_be_focused()
    field(page, "Double joint").check()
    expect(page.locator(".sketch circle")).to_have_count(2)


def test_results_change_in_place_and_survive_reload_and_back(page):
    page.goto(f"{RESULTS}&step=2")
    page.get_by_role("button", name="Show results").click()
    field(page, "Power").fill("6")
    expect(page.locator("#rotar-v .candidate")).to_have_attribute("data-code", "106V-K")
    page.reload()
    expect(page.locator("#rotar-v .candidate")).to_have_attribute("data-code", "106V-K")
    page.go_back()
    expect(page.get_by_role("heading", name="How far does it bend?")).to_be_visible()


def test_a_bad_value_takes_the_results_away_until_it_is_mended(page):
    page.goto(RESULTS)
    field(page, "Speed").fill("fast")
    expect(page.locator("#id_speed_rpm_error")).to_contain_text("Enter a number")
    expect(field(page, "Speed")).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".candidates")).to_have_count(0)
    field(page, "Speed").fill("1000")
    expect(page.locator("#id_speed_rpm_error")).to_be_empty()
    expect(page.locator(".duty-line")).to_contain_text("1000 rpm")


def test_a_failed_request_says_so_and_keeps_what_was_typed(page):
    page.goto(RESULTS)
    page.route("**/select/?*", lambda route: route.abort())
    field(page, "Power").fill("30")
    expect(page.get_by_role("alert")).to_contain_text("may be out of date")
    expect(field(page, "Power")).to_have_value("30")


def test_the_working_opens_and_closes_in_its_row(page):
    page.goto(RESULTS)
    page.get_by_label("Working for 105V-K").click()
    expect(page.locator("#rotar-v .answer")).to_contain_text("K = 1 / F = 1 / 0.75 = 1.333")
    page.get_by_label("Working for 105V-K").click()
    expect(page.locator("#rotar-v .answer")).to_have_count(0)


@pytest.mark.parametrize("path", ["/", "/select/", RESULTS, RESULTS.replace("/?", "/working/?code=07.058.104&")])
def test_nothing_overflows_a_phone(page, path):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(path)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_shaft_is_sized_down_to_its_order_line(either_page):
    page = either_page
    page.goto("/select/?torque=50&speed_rpm=1000&flange_mm=58&step=2")
    expect(field(page, "Shortest length")).to_be_hidden()
    field(page, "Drive shaft").check()
    for label, typed in {"Angle": "5", "Shortest length": "510", "Longest length": "570"}.items():
        field(page, label).fill(typed)
    page.get_by_role("button", name="Show results").click()
    expect(page.locator(".candidate")).to_contain_text("07.058.310 L = 510 + 60 mm, balanced at 1000 rpm")


def test_a_pasted_cycle_shows_which_phase_does_the_damage(either_page):
    page = either_page
    page.goto("/select/")
    page.get_by_text("Or give a duty cycle").click()
    page.get_by_label("Phases").fill("50\t100\t1000\t5\n30\t150\t500\t5\n20\t200\t250\t5")
    page.get_by_role("button", name="Results").first.click()
    expect(page.locator("#tecnopower-07 .candidate")).to_contain_text(re.compile("phase 2 wears.*15,205 h", re.DOTALL))


def test_two_inputs_stay_level_when_one_label_wraps(page):
    page.goto("/select/?power=3&speed_rpm=2000&angle_deg=20")
    page.locator("[for=id_flange_mm]").evaluate("label => label.textContent += ', and words enough to wrap'")
    ratio, flange = (
        page.locator(f".control:has([name={name}])").bounding_box() for name in ("gear_ratio", "flange_mm")
    )
    assert ratio["y"] == flange["y"]


def test_a_motor_becomes_a_quote_link_for_its_kit_in_five_clicks(either_page, new_context):
    page = either_page
    page.goto("/")
    for label, typed in {"Power": "7.5", "Speed": "1450", "Angle": "8"}.items():
        field(page, label).fill(typed)
    page.get_by_role("button", name="Show results").click()
    page.get_by_role("link", name="Use motor IEC 132, shaft 38 mm").click()
    expect(page.locator("#recommendation .order-line")).to_have_text("02.080.110, both ends bored to 38 mm")
    page.get_by_role("link", name="Add the kit to the list").click()
    page.get_by_role("button", name="Add to the list").click()
    page.get_by_role("button", name="Make the link", exact=True).click()
    page.wait_for_url("**/q/**")

    stranger = new_context().new_page()
    stranger.goto(page.url)
    lines = stranger.locator(".quote-lines")
    expect(lines).to_contain_text(re.compile("02.080.110.*bored to 38 mm.*Pass.*DIN 6885-A-10x8x50", re.DOTALL))


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    "duty",
    ["7.5", "7.5&motor=iec", "75&motor=iec", "3.7&motor=NEMA+184T&form=shaft&length_min_mm=510&length_max_mm=570"],
)
def test_a_phone_has_the_answer_and_its_button_on_the_first_screen(page, duty, language):
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto(f"{MOTOR}{duty}&lang={language}")
    for shown in ("h2", ".order-line", ".primary"):
        expect(page.locator(f"#recommendation {shown}")).to_be_in_viewport(ratio=1)
    expect(page.locator("main .primary")).to_have_count(1)
    assert page.locator("#recommendation img").evaluate("picture => picture.naturalWidth") > 0


@pytest.mark.parametrize("width", [720, 1030, 1200, 1280])
def test_the_table_keeps_within_its_column(page, width):
    page.set_viewport_size({"width": width, "height": 900})
    page.goto(f"{MOTOR}2.2&motor=iec&second_bore_mm=25&form=shaft&length_min_mm=510&show=all&lang=es")
    assert page.locator("#outcome").evaluate("outcome => outcome.scrollWidth - outcome.clientWidth") == 0


def test_the_start_is_asked_for_once_there_is_a_motor(either_page):
    page = either_page
    page.goto(f"{MOTOR}7.5")
    expect(field(page, "How the motor starts")).to_be_hidden()
    field(page, "Standard motor").select_option("iec")
    field(page, "How the motor starts").select_option("soft")
    page.get_by_role("button", name="Update results").click()
    expect(page.locator("#recommendation")).to_contain_text("A peak of 74.09 Nm is assumed")
