import re

from playwright.sync_api import expect

from tests.browser.public_pages import RESULTS, ask_with_nothing_filled, submit


def switch(page, name, language):
    page.get_by_role("link", name=name).click()
    expect(page.locator("html")).to_have_attribute("lang", language)
    expect(page.get_by_role("link", name=name)).to_have_attribute("aria-current", "true")


def test_the_switch_keeps_the_page_and_is_remembered(either_page):
    page = either_page
    page.goto(RESULTS)
    switch(page, "Español", "es")
    expect(page.locator("#rotar-v .candidate")).to_have_attribute("data-code", "105V-K")
    page.goto("/catalog/")
    expect(page.locator("html")).to_have_attribute("lang", "es")
    switch(page, "English", "en")


def test_the_switch_follows_an_address_that_htmx_changed(page):
    page.goto(RESULTS)
    page.locator("#id_power").fill("6")
    expect(page.get_by_role("link", name="Español")).to_have_attribute("href", re.compile("power=6.*lang=es"))
    switch(page, "Español", "es")
    expect(page.locator("#rotar-v .candidate")).to_have_attribute("data-code", "106V-K")


def test_the_switch_keeps_what_was_typed_or_ticked_and_not_yet_sent(page):
    page.goto("/")
    page.locator("#id_power").fill("3")
    page.locator("[name=power_unit]").select_option("CV")
    switch(page, "Español", "es")
    expect(page.locator("#id_power")).to_have_value("3")
    expect(page.locator("[name=power_unit]")).to_have_value("CV")
    page.goto("/catalog/rotar-covers/#notes")
    page.get_by_role("checkbox", name="104G").check()
    switch(page, "English", "en")
    expect(page.locator("#ticked")).to_have_text("104G")
    expect(page).to_have_url(re.compile("#notes$"))


def test_the_switch_does_not_send_a_form_again(either_page):
    page, methods = either_page, []
    page.goto("/list/add/?code=105V")
    ask_with_nothing_filled(page)
    page.on("request", lambda request: methods.append(request.method))
    switch(page, "Español", "es")
    expect(page.locator(".list-line")).to_have_count(1)
    assert set(methods) == {"GET"}


def test_the_switch_keeps_the_values_of_a_refused_form(page):
    page.goto("/list/add/?code=105V")
    ask_with_nothing_filled(page)
    page.get_by_label("Your name").fill("Test Buyer")
    submit(page, "[value=ask]")
    switch(page, "Español", "es")
    expect(page.get_by_label("Su nombre")).to_have_value("Test Buyer")
    assert page.evaluate("sessionStorage.getItem('cruceta-typed')") is None
