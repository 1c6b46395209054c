"""A quote from end to end, on a site of its own that mails through a real SMTP server."""

import re
import socket
from email import message_from_bytes
from urllib.parse import urlencode

import pytest
from aiosmtpd.controller import Controller
from playwright.sync_api import expect

from tests.quotes.mail_server import wait_until
from tests.site import serving

PASSWORD = "cross-and-yoke-7"


class Mailbox(list):
    async def handle_DATA(self, server, session, envelope):
        self.append(message_from_bytes(envelope.content))
        return "250 OK"


@pytest.fixture
def mailbox(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Controller(mailbox := Mailbox(), hostname="127.0.0.1", port=port, server_hostname="localhost")
    monkeypatch.setenv("EMAIL_URL", f"smtp://127.0.0.1:{port}")
    server.start()
    yield mailbox
    server.stop()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).first.click()


def request_a_kit(page, site):
    page.goto(f"{site.url}/select/working/?power=3&power_unit=CV&speed_rpm=2000&angle_deg=20&code=105V-K")
    press(page, "Add the kit to the list")
    expect(page.locator(".list-line")).to_have_count(3)  # with its cover
    press(page, "Add to the list")
    page.get_by_text("Or ask for prices as well").click()
    page.get_by_label("Your name").fill("Test Buyer")
    page.get_by_label("Mail address").fill("buyer@example.com")
    page.get_by_role("button", name="Make the link and ask for prices").dblclick()
    return page.get_by_label("The link", exact=True).input_value()


def create_the_account(page, site):
    page.goto(site.setup_link())
    for name, typed in {"username": "keeper", "password1": PASSWORD, "password2": PASSWORD}.items():
        page.locator(f"[name={name}]").fill(typed)
    press(page, "Create the account")


def price_as_staff(page, site):
    create_the_account(page, site)
    page.goto(f"{site.url}/admin/quotes/quote/?state=new")
    expect(page.locator("#result_list tbody tr")).to_have_count(1)
    page.locator("#result_list tbody a").click()
    press(page, "Price it")
    page.get_by_label("Unit price of line 1").fill("48,50")
    page.get_by_label("Unit price of line 2").fill("0.20")
    page.get_by_label("Tax, %").fill("21")
    press(page, "Issue the offer and mail the customer")
    expect(page.locator(".messagelist")).to_contain_text("Revision 1 is issued.")


def edit_and_withdraw(page, site):
    page.goto(f"{site.url}/admin/catalog/part/?q=105V-K")
    page.locator("#result_list tbody a").first.click()
    page.get_by_label("Withdrawn").check()
    page.get_by_role("button", name="Save and continue editing").click()
    page.get_by_role("link", name="Edit its row").click()
    page.get_by_label("l1, mm").fill("76")
    press(page, "Save")
    expect(page.locator(".messagelist")).to_contain_text("was changed successfully")


def test_from_a_sized_joint_to_an_offer_that_stays_frozen(page, new_context, mailbox, installed, tmp_path):
    buyer, staff = new_context(java_script_enabled=False).new_page(), new_context().new_page()
    with serving(tmp_path, installed) as site:
        link = request_a_kit(page, site)
        buyer.goto(link)
        expect(buyer.locator(".quote-lines")).to_contain_text(re.compile("105V-K.*Pass.*DIN 6885-A-5x5", re.DOTALL))
        expect(buyer.locator("main")).not_to_contain_text("Test Buyer")
        frozen = buyer.locator("#line-1 .halves, #line-1 .frozen-working").all_inner_texts()
        price_as_staff(staff, site)
        edit_and_withdraw(staff, site)
        wait_until(lambda: len(mailbox) >= 2)
    assert [mail["To"] for mail in mailbox] == ["cruceta@localhost", "buyer@example.com"]
    assert link in mailbox[1].get_payload(0).get_payload(decode=True).decode()

    with serving(tmp_path, installed) as restarted:
        buyer.goto(link.replace(site.url, restarted.url))
        expect(buyer.locator(".quote-lines tfoot")).to_contain_text(
            re.compile(r"Total of the priced lines\s+59\.17 EUR")
        )
        assert buyer.locator("#line-1 .halves, #line-1 .frozen-working").all_inner_texts() == frozen
        expect(buyer.locator("#line-1 .notice")).to_contain_text("It has been withdrawn. l1 was 74, and is now 76.")


def test_staff_can_read_and_price_a_quote_on_a_phone(page, installed, tmp_path):
    def assert_fits(cells, description):
        assert page.locator(description).first.bounding_box()["width"] > 280
        for cell in page.locator(cells).all():
            box = cell.bounding_box()
            assert 0 <= box["x"] <= box["x"] + box["width"] <= 360

    duty = {"torque_nm": 10, "speed_rpm": 900, "angle_deg": 12}
    line = {"code": "106V", "quantity": 100_000, "duty": duty, "note": "https://example.com/" + "a1" * 80}
    page.set_viewport_size({"width": 360, "height": 700})
    with serving(tmp_path, installed) as site:
        assert page.request.post(
            f"{site.url}/api/v1/quotes", data={"lines": [line, {"code": "105V", "quantity": 2}]}
        ).ok
        create_the_account(page, site)
        page.goto(f"{site.url}/admin/quotes/quote/1/price/")
        price = page.get_by_label("Unit price of line 1")
        price.fill("1248.50")
        assert price.bounding_box()["width"] > 90
        press(page, "Save the draft")
        expect(page.locator(".offer-totals")).to_contain_text("Total")
        assert_fits(".offer-line :is(input, button, output), .offer-totals", ".offer-line .about")
        press(page, "Issue the offer")
        expect(page.locator(".messagelist")).to_contain_text("Revision 1 is issued.")
        assert_fits(".quote-lines :is(tbody, tfoot) :is(th, td)", ".quote-lines tbody th")


def test_ticked_parts_are_added_and_an_edit_survives_a_reload(page):
    page.goto("/catalog/rotar-covers/")
    page.get_by_role("checkbox", name="104G").check()
    press(page, "Add ticked parts to the list")
    press(page, "Add to the list")
    with page.expect_response("**/list/"):
        page.get_by_label("Quantity", exact=True).fill("200000")
    expect(page.locator(".list-line")).to_contain_text("less than or equal to 100000")
    with page.expect_response("**/list/"):
        page.get_by_label("Quantity", exact=True).fill("12")
    page.reload()
    expect(page.get_by_label("Quantity", exact=True)).to_have_value("12")


def test_the_link_is_copied_and_fits_a_phone(page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto("/list/")
    page.get_by_label("Codes and quantities").fill("105V 2")
    press(page, "Add these")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    press(page, "Make the link")
    press(page, "Copy the link")
    assert page.evaluate("navigator.clipboard.readText()") == page.url
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_kit_and_its_question_are_sent_from_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    duty = "power=22&speed_rpm=1450&angle_deg=8&motor=iec"
    page.goto(f"/list/add/?{urlencode({'code': '08.119.100', 'duty': duty, 'kit': 1, 'ask': 1})}")
    press(page, "Add to the list")
    page.get_by_text("The working of its connection").click()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.get_by_label("Message")).to_have_value(re.compile("^Please confirm that Tecnopower 08.119.100"))
    page.get_by_label("Your name").fill("Test Buyer")
    page.get_by_label("Mail address").fill("buyer@example.com")
    press(page, "Make the link and ask for prices")
    expect(page.locator(".quote-lines")).to_contain_text("companion flange for 08.119.100, bored to 48 mm")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
