import re

import pytest
from playwright.sync_api import expect

SINGLE = "/catalog/rotar-v/?table=single"


def rows(page):
    return page.locator("#listing tbody tr")


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("circlip for a 25 mm shaft", "DIN 471-25"),
        ("stainless 8×7×40 key", "DIN 6885-A-8x7x40-INOX"),
        ("left-hand M12 rod end", "CFL12M12"),
    ],
)
def test_a_part_is_three_actions_from_home_by_search(either_page, words, code):
    either_page.goto("/")
    either_page.get_by_role("searchbox").fill(words)
    either_page.keyboard.press("Enter")
    either_page.get_by_role("link", name=code, exact=True).click()
    expect(either_page.locator("h1")).to_contain_text(code)


@pytest.mark.parametrize(
    "clicks",
    [
        ("Circlips", "DIN 471 shaft circlips", "DIN 471-25"),
        ("Parallel keys", "DIN 6885-A-8x7x40-INOX"),
        ("Rod ends", "CFL12M12"),
    ],
)
def test_a_part_is_three_clicks_from_home_by_pictures(page, clicks):
    page.goto("/")
    for words in clicks:
        page.locator("main a", has_text=words).first.click()
    expect(page.locator("h1")).to_contain_text(clicks[-1])


def test_suggestions_work_by_keyboard(page):
    page.goto("/catalog/")
    box, suggested = page.get_by_role("searchbox"), page.locator("#suggestions a")
    box.fill("circlip 25")
    expect(suggested.first).to_contain_text("Shaft diameter 25 mm")
    box.press("Escape")
    expect(suggested.first).to_be_hidden()
    expect(box).to_have_value("circlip 25")
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("h1")).to_contain_text("DIN 471-25")


def test_typing_filters_and_keeps_the_focus_and_back_undoes_it(page):
    page.goto(SINGLE)
    start = page.get_by_label("d from", exact=True)
    start.fill("35")
    expect(rows(page)).to_have_count(3)
    expect(start).to_be_focused()
    expect(page).to_have_url(re.compile(r"\?d_min=35&table=single$"))
    expect(page.locator("select[name=D] option")).to_have_text(["Any", "70 (1)", "80 (1)", "95 (1)"])
    expect(page.locator("#tabs [aria-current]")).to_have_text("Single joints 3")
    page.go_back()
    expect(rows(page)).to_have_count(13)
    expect(start).to_have_value("")


def test_choices_add_up_and_stay_chosen(page):
    page.goto("/catalog/parallel-keys/")
    page.locator("select[name=b]").select_option("8")
    page.wait_for_url(re.compile(r"\?b=8$"))  # a retrying expect() takes seconds to describe 778 rows
    page.locator("select[name=h]").select_option("7")
    page.locator("select[name=L]").select_option("40")
    page.wait_for_url(re.compile(r"\?b=8&h=7&L=40$"))
    expect(rows(page)).to_have_count(2)
    expect(page.locator("#filters option:checked")).to_have_text(["8 (2)", "7 (2)", "40 (2)", "Any", "Any", "Any"])


def test_a_bad_value_is_flagged_until_it_is_mended(page):
    page.goto(SINGLE)
    start = page.get_by_label("d from", exact=True)
    start.fill("abc")
    expect(start).to_have_attribute("aria-invalid", "true")
    expect(rows(page)).to_have_count(0)
    start.fill("50")
    expect(rows(page)).to_have_count(1)
    expect(start).not_to_have_attribute("aria-invalid", "true")


def test_sorting_filtering_and_units_add_up(either_page):
    page = either_page
    page.goto(SINGLE)
    page.locator("th[data-letter=D] a").click()
    page.locator("th[aria-sort=ascending] a").click()
    expect(rows(page).first).to_contain_text("114V")
    page.get_by_label("d to", exact=True).fill("14")
    page.keyboard.press("Enter")
    expect(rows(page).locator("th")).to_have_text(["105V", "103V", "102V"])
    page.get_by_role("link", name="inches").click()
    expect(rows(page).first).to_contain_text("0.551")
    expect(rows(page)).to_have_count(3)


def test_pointing_at_or_focusing_a_column_lights_its_dimension(page):
    page.goto(SINGLE)
    lit = page.locator("figure:not([hidden]) .dim.lit")
    rows(page).first.locator("td").nth(5).hover()
    expect(lit).to_have_attribute("data-letter", "D")
    expect(lit).to_have_css("color", "rgb(11, 92, 173)")
    page.locator("th[data-letter=W] a").focus()
    expect(lit).to_have_attribute("data-letter", "W")


def test_the_heads_stay_in_sight_on_a_long_table(page):
    page.goto("/catalog/parallel-keys/?table=steel")
    rows(page).nth(200).scroll_into_view_if_needed()
    expect(page.locator("#listing th[data-letter=L]")).to_be_in_viewport()


def test_ticked_parts_are_compared(either_page):
    either_page.goto(SINGLE)
    for code in ("105V", "106V-K"):
        either_page.get_by_label(f"Compare {code}", exact=True).check()
    either_page.get_by_role("button", name="Compare ticked parts").click()
    expect(either_page).to_have_url(re.compile(r"/compare/\?code=105V&code=106V-K$"))


def test_ticks_outlive_a_change_of_filter(page):
    page.goto("/joints/?maker=ROTAR")
    page.get_by_label("Compare 106V", exact=True).check()
    page.locator("select[name=maker]").select_option("Tecnopower")
    page.get_by_label("Compare 01.020.100", exact=True).check()
    page.get_by_role("button", name="Compare ticked parts").click()
    expect(page).to_have_url(re.compile(r"/compare/\?code=01.020.100&code=106V$"))


@pytest.mark.parametrize(
    "url",
    [
        "/catalog/",
        "/catalog/tecnopower-01/",
        "/catalog/parallel-keys/?b=8",
        "/catalog/rod-ends/?d=" + "x" * 300,
        "/joints/?speed=1000",
        "/search/?q=double+joint+bore+20",
    ],
    ids=lambda url: url[:30],
)
def test_nothing_overflows_a_phone(page, url):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto(url)
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_legend_breaks_no_spanish_word(page):
    page.goto("/catalog/rotar-v/?table=single&lang=es")
    term = page.locator(".legend dt", has_text="Hexagonal")
    lines = "term => { const all = new Range(); all.selectNodeContents(term); return all.getClientRects().length; }"
    assert term.evaluate(lines) == 1
