"""A recommendation's whole kit, from its button to a link, with the question for its maker."""

import pytest
from django.core import mail

from quotes.links.erasure import erase
from quotes.lists.lines import LONGEST_MESSAGE
from quotes.models import Quote
from tests.quotes.conftest import CONTACT
from tests.quotes.test_list import add, list_form, listed, send
from tests.text import pdf_words, words

MOTOR = "speed_rpm=1450&angle_deg=8&motor=iec"
BORED = {"code": "02.080.110", "duty": f"power=7.5&{MOTOR}", "kit": 1}
FLANGED = {"code": "08.119.100", "duty": f"power=22&{MOTOR}", "kit": 1}
ASKED = FLANGED | {"ask": 1}


def message(page):
    return page.context["page"].contact["message"].value()


def test_a_kit_becomes_a_link_in_two_presses(client):
    assert client.get("/list/add/", BORED).text.count('class="primary"') == 1
    assert add(client, BORED).url == "/list/"
    part, key, *_rest = listed(client)
    assert (part.code, key.code, key.quantity) == ("02.080.110", "DIN 6885-A-10x8x50", 2)
    assert (key.calculator, "shaft_mm=38" in key.duty) == ("key", True)
    shown = words(client.get(send(client, action="link").url))
    assert "both ends bored to 38 mm" in shown
    assert all("= 64.99 MPa" in line for line in shown.split("2. DIN 6885-A-10x8x50"))  # the key's pressure, twice
    assert "Part: Pass · Connection: Pass" in shown
    assert not any(warning in shown for warning in ("needs its maker", "fails its duty", "Changed since"))


@pytest.mark.parametrize("adding_in", ["en", "es"])
def test_our_descriptions_are_in_both_languages_and_outlast_an_erasure(client, settings, adding_in):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = adding_in
    add(client, FLANGED)
    url = send(client, action="link").url
    erase(Quote.objects.get(), notes_too=True)
    client.post(f"{url}copy/", {"replace": ""})
    for language, text in (("en", "companion flange for 08.119.100, bored to 48 mm"), ("es", "ontrabrida")):
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = language
        for shown in (words(client.get(url)), pdf_words(client.get(f"{url}quote.pdf")), words(client.get("/list/"))):
            assert text in shown
            assert ("Bolt for the" in shown) == (language == "en")


@pytest.mark.parametrize("load", [{"power_kw": 7.5}, {"power_kw": 30}, {"power_kw": 0.37}])
def test_the_kit_is_the_api_s_and_its_lines_can_be_posted_as_they_come(client, make, load):
    duty = load | {"speed_rpm": 1450, "angle_deg": 8, "motor": "iec"}
    drive = client.post("/api/v1/size", duty, "application/json").json()["recommended"]
    add(client, {"code": drive["code"], "duty": f"power={load['power_kw']}&{MOTOR}", "kit": 1})
    expected = [(line["code"] or line["description"], line["quantity"]) for line in drive["lines"]]
    assert [(line.name, line.quantity) for line in listed(client)] == expected
    frozen = make(*drive["lines"]).snapshot["lines"]
    assert [(line["code"] or line["description"], line["quantity"]) for line in frozen] == expected
    assert make({"code": drive["code"], "duty": duty}).snapshot["lines"][0]["sizing"]["verdict"] == drive["verdict"]


@pytest.mark.parametrize(
    ("change", "fault"), [({"duty": "torque=x"}, "Its duty cannot be read"), ({"code": "02.080.11O"}, "No part has")]
)
def test_a_kit_that_cannot_be_worked_out_says_why(client, change, fault):
    assert fault in words(add(client, BORED | change))
    assert listed(client) == []


def test_a_kit_goes_in_whole_or_not_at_all(client):
    send(client, pasted="105V 1\n" * 199)
    assert "at most 200 lines" in words(add(client, FLANGED))
    assert len(listed(client)) == 199


def test_the_question_for_the_maker_is_ready_to_send(client):
    add(client, ASKED)
    page = client.get("/list/")
    assert message(page).startswith("Please confirm that Tecnopower 08.119.100")
    assert "companion flange bored to 48 mm" in message(page)
    assert '<details id="ask" open>' in page.text
    send(client, action="ask", message=message(page).replace("\n", "\r\n"), **CONTACT)
    assert message(page) in mail.outbox[0].body
    add(client, FLANGED)
    assert not message(client.get("/list/"))


def test_the_question_can_be_edited_or_cleared_and_goes_with_its_line(client):
    add(client, ASKED)
    assert message(send(client, message="My own words")) == "My own words"
    question = message(client.get("/list/"))
    removed = send(client, message=question, action=f"remove-{list_form(client)['line'][0]}")
    assert (removed.status_code, message(client.get("/list/"))) == (302, "")
    add(client, ASKED)
    send(client, message="")
    assert message(client.get("/list/")) == ""


def test_many_questions_still_fit_a_message(client):
    for angle in range(3, 12):
        add(client, ASKED | {"duty": f"power=22&speed_rpm=1450&angle_deg={angle}&motor=iec"})
    question = message(client.get("/list/"))
    assert len(question) == LONGEST_MESSAGE
    assert send(client, action="ask", message=question, **CONTACT).status_code == 302
