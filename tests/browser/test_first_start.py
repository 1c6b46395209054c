"""What a new owner does first: make the staff account, see the admin, and take ROTAR's example as far as its PDF."""

import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.test_quotes import PASSWORD, press
from tests.site import MANAGE, serving

RAW_MARKUP = re.compile(r"</?\w+[^>]*>|&#?\w+;")
# Each heading with its width, and whether it has the room to keep its words whole.
HEADINGS = """all => all.map((heading) => {
  const [text, width] = [heading.innerText.trim(), heading.clientWidth];
  heading.style.width = "min-content";
  heading.style.overflowWrap = "normal";
  const fits = heading.clientWidth <= width;
  heading.removeAttribute("style");
  return { text, width, fits };
})"""


def create_the_account(page, password):
    for name, typed in {"username": "keeper", "password1": password, "password2": password}.items():
        page.locator(f"[name={name}]").fill(typed)
    with page.expect_navigation():
        page.locator("main .primary").click()


def check_the_first_page(page):
    expect(page.locator(".first-page")).to_have_count(1)
    expect(page.locator("#content-main")).to_have_count(1)
    assert not RAW_MARKUP.findall(page.locator("body").inner_text())
    for width in (1280, 360):
        page.set_viewport_size({"width": width, "height": 900})
        headings = page.locator(".panel h2").evaluate_all(HEADINGS)
        assert len({one["text"] for one in headings}) == len(headings) >= 3
        assert [one for one in headings if one["width"] < 240 or not one["fits"]] == []
        assert page.evaluate("document.documentElement.scrollWidth") == width


@pytest.mark.parametrize(("source", "language"), [("wheel", "en"), ("wheel", "es"), ("checkout", "en")])
def test_the_setup_link_leads_to_the_admins_first_page(new_context, installed, tmp_path, source, language):
    page, failed = new_context(locale=language).new_page(), []
    page.on("response", lambda response: response.status >= 400 and failed.append(response.url))
    with serving(tmp_path, installed if source == "wheel" else MANAGE) as site:
        page.goto(site.setup_link())
        expect(page.locator("html")).to_have_attribute("lang", language)
        expect(page.locator("main")).to_contain_text(re.compile("8 (characters|caracteres)"))
        assert not RAW_MARKUP.findall(page.locator("body").inner_text())

        create_the_account(page, "123")
        expect(page.locator("[aria-invalid=true]").first).to_be_visible()
        assert not RAW_MARKUP.findall(page.locator("body").inner_text())

        create_the_account(page, PASSWORD)
        expect(page).to_have_url(f"{site.url}/admin/")
        check_the_first_page(page)
        assert failed == []

        page.goto(site.setup_link())
        expect(page.locator("[name=password1]")).to_have_count(0)


def test_rotars_example_goes_from_a_duty_to_a_link_and_its_pdf(either_page, new_context):
    page = either_page
    page.goto("/select/")
    page.get_by_label("Power", exact=True).fill("3")
    page.get_by_label("Unit of power").select_option("CV")
    page.get_by_label("Speed", exact=True).fill("2000")
    page.get_by_label("Speed", exact=True).press("Enter")
    page.get_by_label("Angle", exact=True).fill("20")
    press(page, "Show results")
    page.get_by_label("Working for 105V-K").click()
    page.locator(".answer").get_by_role("link", name="Add the kit to the list").click()
    page.wait_for_url("**/list/add/**")
    press(page, "Add to the list")
    press(page, "Make the link")
    link = page.get_by_label("The link", exact=True).input_value()

    colleague = new_context().new_page()
    colleague.goto(link)
    expect(colleague.locator(".quote-lines")).to_contain_text(re.compile("105V.*Pass", re.DOTALL))
    with colleague.expect_download() as download:
        press(colleague, "PDF report")
    assert download.value.suggested_filename.endswith(".pdf")
    text = " ".join(sheet.extract_text() for sheet in PdfReader(download.value.path()).pages)
    assert [wanted for wanted in ("105V", "Pass", "14.05", link.split("/")[-2]) if wanted not in text] == []
