"""A maker's own workbook in a real browser, on a site of its own."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_staff import MAKE_EDITOR, PASSWORD, PASTE, add_table, cell, fill, press
from tests.catalog.makers.workbooks import KG, xlsx
from tests.site import serving


@pytest.fixture(scope="module")
def editor(browser, installed, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("maker"), installed) as site:
        assert site.run("shell", "-c", MAKE_EDITOR).returncode == 0
        with browser.new_context(base_url=site.url) as context:
            page = context.new_page()
            page.goto("/admin/")
            fill(page, username="editor", password=PASSWORD)
            press(page, "Log in")
            yield page


def test_a_workbook_is_sized_drawn_and_quoted_within_fifteen_clicks_and_entries(editor):
    page, steps = editor, []
    page.goto("/admin/")

    def step(action, *values):
        steps.append(action)
        action(*values)

    def button(name):
        return page.get_by_role("button", name=name, exact=True).first

    step(page.get_by_role("link", name="Add a maker").first.click)
    file = {"name": "kg.xlsx", "mimeType": "application/octet-stream", "buffer": xlsx(KG)}
    step(page.get_by_label("Workbook").set_input_files, file)
    step(button("Read it").click)
    expect(page.locator(".drawn svg")).to_contain_text("48", timeout=30_000)
    step(page.get_by_label("Maker", exact=True).fill, "Kardex")
    step(page.get_by_label("Bearings").select_option, "plain")
    step(page.get_by_label("I have checked").check)
    step(button("Preview").click)
    expect(page.locator(".review")).to_contain_text("5 parts go on offer", timeout=30_000)
    step(button("Save").click)
    step(page.get_by_label("Torque, Nm").fill, "30")
    step(page.get_by_label("Speed, rpm").fill, "500")
    step(page.get_by_label("Angle, °").fill, "10")
    step(button("Size it").click)
    expect(page.locator("main")).to_contain_text("KG 16")
    expect(page.locator("main")).to_contain_text("KG 12 fails on torque")
    assert "L1 = 68" in page.request.get(page.get_by_role("img", name="Drawing of KG 16").get_attribute("src")).text()
    step(page.get_by_text("Add the kit to the list").first.click)
    step(button("Add to the list").click)
    step(button("Make the link").click)
    page.wait_for_url("**/q/**")
    expect(page.locator("main")).to_contain_text("KG 16")
    assert len(steps) <= 15


def test_a_table_pasted_with_its_headings_into_an_empty_grid_is_drawn(editor):
    page = editor
    page.goto("/admin/catalog/series/add/")
    fill(page, slug="zorzal", name="Zorzal", maker="Zorzal", source="Invented for this test")
    press(page, "Save and continue editing")
    add_table(page, page.url, slug="single", title="Single joints", kind="parts", form="single")
    cell(page, 1, "size").evaluate(PASTE, "Ref.\tØ d\tØ D\tL\r\nZ 10\t10\t22\t48\r\nZ 12\t12\t25\t56\r\n")
    expect(page.locator(".drawn svg")).to_contain_text("48", timeout=30_000)
    expect(page.get_by_label("Meaning: Ø D", exact=True)).to_have_value("outer_diameter")
    page.get_by_label("I have checked").check()
    press(page, "Preview")
    press(page, "Save")
    expect(page.get_by_text("2 parts are on offer")).to_be_visible()
