"""By keyboard alone: where the focus goes, and what a screen reader is told."""

import re

from playwright.sync_api import expect

from tests.browser.public_pages import RESULTS


def field(page, label):
    return page.get_by_label(label, exact=True)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def tab_to(page, target):
    element = target.element_handle()
    for _press in range(80):
        if element.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab does not reach {target}")


def enter(page, target, text=None):
    tab_to(page, target)
    page.keyboard.type(text) if text else page.keyboard.press("Enter")


def visit(page, address):
    """Return the live region, found by a mark that a replacement would not have."""
    page.goto(address)
    page.locator("#announcer[role=status]").evaluate("region => region.dataset.first = ''")
    return page.locator("[data-first]")


def test_the_skip_link_comes_first_and_leads_past_the_header(page):
    page.goto("/")
    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(field(page, "Power")).to_be_focused()


def test_the_wizard_leads_from_heading_to_heading_and_tells_its_results(page):
    told = visit(page, "/select/")
    enter(page, field(page, "Power"), "2.2")
    enter(page, field(page, "Speed"), "2000")
    expect(told).to_contain_text("Torque 10.5 Nm")
    expect(field(page, "Speed")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="How far does it bend?")).to_be_focused()
    enter(page, field(page, "Angle"), "20")
    for question in ("How hard does it work?", "What must it fit?"):
        enter(page, button(page, "Next"))
        expect(page.get_by_role("heading", name=question)).to_be_focused()
    enter(page, button(page, "Show results"))
    expect(page.get_by_role("heading", name="Results")).to_be_focused()
    expect(told).to_contain_text(re.compile(r"2000 rpm · 20°.* \d+ parts pass"))

    enter(page, field(page, "Speed"), "fast")
    expect(told).to_contain_text("There are no results until this is put right: Speed")
    expect(field(page, "Speed")).to_be_focused()


def test_a_refused_step_puts_the_focus_on_its_first_error(page):
    page.set_viewport_size({"width": 360, "height": 300})
    page.goto("/select/?power=3")
    enter(page, button(page, "Next"))
    expect(field(page, "Speed")).to_be_focused()
    expect(field(page, "Speed")).to_have_accessible_description(re.compile("Enter"))
    expect(field(page, "Speed")).to_be_in_viewport()


def test_a_late_step_does_not_take_the_focus_from_the_search_box(page):
    told, held = visit(page, f"{RESULTS}&step=4"), []
    page.route("**/select/?*", lambda route: held.append(route))
    with page.expect_request("**/select/?*"):
        enter(page, button(page, "Show results"))
    page.get_by_role("searchbox").focus()
    held[0].continue_()
    expect(told).to_contain_text("parts pass")
    expect(page.get_by_role("searchbox")).to_be_focused()


def test_the_working_opens_by_keyboard_and_tells_its_verdict(page):
    told, link = visit(page, f"{RESULTS}&series=rotar-v"), page.get_by_label("Working for 105V-K")
    enter(page, page.get_by_role("link", name="Skip the form, to the results"))
    enter(page, link)
    expect(told).to_contain_text("105V-K Pass")
    expect(link).to_be_focused()
    expect(link).to_have_attribute("aria-expanded", "true")


def test_a_filter_tells_its_count_and_a_sort_keeps_the_focus(page):
    told, bore = visit(page, "/joints/"), page.locator("[name=bore_min]")
    enter(page, bore, "35")
    expect(page).to_have_url(re.compile("bore_min=35"))
    expect(told).to_contain_text(page.locator(".outcome > b").inner_text())
    expect(bore).to_be_focused()
    head = page.locator(".listing thead a").first
    enter(page, head)
    expect(page.locator("[aria-sort]")).to_be_visible()
    expect(head).to_be_focused()


def test_the_driveline_tells_each_change_and_keeps_the_focus_in_its_form(page):
    told = visit(page, "/driveline/?joints=3&vertical_1=-12")
    enter(page, button(page, "Remove Middle shaft 2"))
    expect(told).to_contain_text("Smooth")
    expect(button(page, "Add a shaft")).to_be_focused()
    slope = page.get_by_role("group", name="Output shaft").get_by_label("Slope")
    enter(page, slope, "7.5")
    expect(told).to_contain_text(re.compile("Uneven.*swings by 7.4%"))
    expect(slope).to_be_focused()


def test_a_calculator_tells_what_it_lacks_and_then_its_part(page):
    told = visit(page, "/companions/key/")
    expect(page.get_by_role("group", name="Kind of load").get_by_role("radio")).to_have_count(3)
    enter(page, field(page, "Shaft diameter"), "25")
    expect(told).to_contain_text("takes a key of 8 × 7 mm. Enter the torque")
    enter(page, field(page, "Torque"), "50")
    expect(told).to_contain_text(re.compile(r"DIN 6885-A-8x7x\d+ Pass"))
    expect(field(page, "Torque")).to_be_focused()


def test_suggestions_are_counted_aloud_and_late_ones_hand_the_focus_back(page):
    told, box, held = visit(page, "/guide/"), page.get_by_role("searchbox"), []
    enter(page, box, "105")
    expect(told).to_contain_text(re.compile(r"\d+ parts. Use the arrow keys"))
    page.wait_for_load_state("networkidle")
    page.route("**/search/?*", lambda route: held.append(route))
    with page.expect_request("**/search/?*"):
        page.keyboard.insert_text("zzzzzz")
    page.keyboard.press("ArrowDown")
    held[0].continue_()
    expect(told).to_contain_text("Nothing matches")
    expect(box).to_be_focused()


def test_a_replacement_search_moves_to_its_findings(page):
    page.goto("/replace/")
    enter(page, field(page, "Outer diameter"), "32")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Nearest joints")).to_be_focused()
