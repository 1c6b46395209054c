from playwright.sync_api import expect


def test_an_uploaded_list_is_corrected_before_anything_is_added(either_page):
    page = either_page
    page.goto("/list/")
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": b"105V;3;7\n105W;5;2\nXYZ-9;6;1\n"}
    page.get_by_label("Or a file").set_input_files(file)
    page.get_by_role("button", name="Add these").click()
    expect(page.get_by_text("Which column is the quantity?")).to_be_visible()
    expect(page.locator(".list-line")).to_have_count(0)

    page.get_by_label("Column 2").select_option(label="Pass over")
    page.get_by_label("Column 3").select_option(label="Quantity")
    page.get_by_label("What to do with 105W").select_option(label="Use 105V")
    page.get_by_label("What to do with XYZ-9").select_option(label="Keep it as text")
    page.get_by_role("button", name="Update the reading").click()
    expect(page.locator("td.outcome strong")).to_have_text(["7 × 105V", "2 × 105V", "1 × XYZ-9"])

    page.get_by_role("button", name="Add to the list").click()
    expect(page.get_by_text("3 lines added. Columns passed over: 2.")).to_be_visible()
    expect(page.locator(".list-line h2")).to_have_text(["105V", "105V", "XYZ-9"])
    expect(page.get_by_label("Quantity", exact=True).first).to_have_value("7")
