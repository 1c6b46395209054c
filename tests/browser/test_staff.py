"""Staff at work, on a site of their own, since they change its catalogue."""

import re

import pytest
from playwright.sync_api import expect

from tests.site import serving

PASSWORD = "a long test password"
MAKE_EDITOR = f"""
from django.contrib.auth.models import Group, User
editor = User.objects.create_user("editor", password="{PASSWORD}", is_staff=True)
editor.groups.add(Group.objects.get(name="Catalogue editor"))
"""
PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
COLUMNS = [
    ("code", "Order code", "", "code", "round"),
    ("d", "Bore", "mm", "bore", ""),
    ("D", "Outer diameter", "mm", "outer_diameter", ""),
    ("L", "Length", "mm", "length", ""),
    ("m", "Mass", "g", "weight", ""),
]


@pytest.fixture(scope="module")
def own_site(installed, tmp_path_factory):
    with serving(tmp_path_factory.mktemp("staff"), installed) as site:
        assert site.run("shell", "-c", MAKE_EDITOR).returncode == 0
        yield site


@pytest.fixture(scope="module")
def editor(browser, own_site):
    errors = []
    with browser.new_context(base_url=own_site.url) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto("/admin/")
        fill(page, username="editor", password=PASSWORD)
        press(page, "Log in")
        yield page
    assert errors == []


def fill(page, nth=0, **values):
    for name, value in values.items():
        field = page.locator(f"[name='{name}']").nth(nth)
        is_choice = field.evaluate("field => field.tagName") == "SELECT"
        field.select_option(value) if is_choice else field.fill(value)


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def cell(page, row, column):
    return page.get_by_label(f"Row {row}, column {column}", exact=True)


def preview_and_save(page):
    press(page, "Preview")
    assert page.locator(".errors").all_inner_texts() == []
    # A new figure asks for a reason, and nothing else here is warned of.
    assert all(re.search("is new: |is now a rating", text) for text in page.locator(".warnings li").all_inner_texts())
    page.get_by_label("Reason").fill("From the maker's catalogue")
    press(page, "Save")
    expect(page.locator(".messagelist")).to_contain_text("Saved.")


def open_table(page, series, title):
    page.goto(f"/admin/catalog/table/?q={series}")
    page.get_by_role("link", name=title, exact=True).first.click()
    expect(page.get_by_text("Move with the arrow keys")).to_be_visible()


def sized(page, url, **duty):
    return {one["code"]: one for one in page.request.post(f"{url}/api/v1/size", data=duty).json()["candidates"]}


def test_a_rating_edited_by_keyboard_changes_the_next_sizing_in_another_server(editor, own_site):
    with serving(own_site.data_dir, own_site.command) as other:

        def rated():
            duty = {"torque_nm": 1, "speed_rpm": 2000, "angle_deg": 5, "series": ["rotar-v"]}
            return {sized(editor, other.url, **duty)["105V"]["rated_torque_nm"] for _request in range(6)}

        assert rated() == {22}
        open_table(editor, "rotar-v", "Torque ratings")
        cell(editor, 1, 1000).focus()
        for key in ("ArrowDown", "Enter", "ArrowRight", "ArrowRight", "ArrowLeft"):
            editor.keyboard.press(key)
        editor.keyboard.type("21")
        preview_and_save(editor)
        assert rated() == {21}


def test_the_longest_table_is_sent_whole(editor):
    editor.goto("/admin/catalog/table/?q=parallel-keys+steel")
    editor.get_by_role("row").filter(has_text="parallel-keys/steel").get_by_role("link").first.click()
    editor.get_by_role("link", name="All rows").click()
    editor.get_by_label("Take this row out").nth(337).check()
    press(editor, "Preview")
    expect(editor.locator(".review")).to_contain_text("2 parts are withdrawn")


def test_a_paste_that_is_too_wide_changes_nothing(editor):
    open_table(editor, "rotar-v", "Torque ratings")
    expect(editor.get_by_text("Nothing was pasted")).to_be_hidden()
    cell(editor, 3, 4000).evaluate(PASTE, "17\t16\n")
    expect(editor.get_by_text("Nothing was pasted")).to_be_visible()
    expect(cell(editor, 3, 4000)).to_have_value("18")


def add_table(page, series_url, **settings):
    page.goto(series_url)
    page.get_by_role("link", name="Add a table").click()
    fill(page, source="Invented for this test", **settings)
    press(page, "Save")


def test_a_new_maker_needs_no_code(editor, own_site):
    page, source = editor, "Invented for this test"
    page.goto("/admin/catalog/series/add/")
    fill(page, slug="zorzal-z", name="Zorzal Z", maker="Zorzal", source=source, bearing="needle")
    method = {"source": source, "max_angle_deg": "40", "speed_angle_limit": "40000", "speed_angle_source": source}
    fill(page, **{f"method-0-{name}": value for name, value in method.items()})
    press(page, "Save and continue editing")
    series_url = page.url

    add_table(page, series_url, slug="single", title="Single joints", kind="parts", form="single")
    press(page, "Add a column")
    for nth, (letter, meaning, unit, role, hub) in enumerate(COLUMNS):
        fill(page, nth, heading=letter, meaning=meaning, unit=unit, role=role, hub=hub)
    rows = "".join(f"Z{bore}\tZZ-{bore}\t{bore}\t{2 * bore},5\t{5 * bore}\t{bore**2}\r\n" for bore in range(10, 22, 2))
    cell(page, 1, "size").evaluate(PASTE, rows)
    preview_and_save(page)

    add_table(page, series_url, slug="ratings", title="Ratings", kind="ratings")
    ratings = "size\t100\t250\t500\t1000\t2000\nZ10\t30\t26\t23\t20\t16\nZ12\t45\t39\t35\t30\t24\n"
    cell(page, 1, "size").evaluate(PASTE, ratings)
    preview_and_save(page)

    add_table(page, series_url, slug="angle", title="Angle factor", kind="angle_k")
    cell(page, 1, "angle_deg").evaluate(PASTE, "10\t1\n20\t1,5\n40\t3\n")
    preview_and_save(page)

    page.goto("/catalog/zorzal-z/")
    expect(page.get_by_role("link", name="ZZ-20").first).to_be_visible()
    page.goto("/search/?q=zorzal")
    expect(page.locator("main")).to_contain_text("ZZ-10")
    page.goto("/parts/ZZ-12/")
    expect(page.locator("main svg").filter(has_text="24.5").first).to_be_visible()

    duty = {"torque_nm": 16, "speed_rpm": 1000, "angle_deg": 20, "service_factor": 1, "series": ["zorzal-z"]}
    found = sized(page, own_site.url, **duty)
    assert (found["ZZ-12"]["required_torque_nm"], found["ZZ-12"]["rated_torque_nm"]) == (24, 30)
    assert (found["ZZ-10"]["verdict"], found["ZZ-12"]["verdict"]) == ("fail", "pass")

    quote = page.request.post("/api/v1/quotes", data={"lines": [{"code": "ZZ-12", "quantity": 4}]})
    page.goto(quote.json()["url"])
    expect(page.locator("main")).to_contain_text("ZZ-12")
