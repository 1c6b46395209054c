import pytest
from django.core import mail

from catalog.models import Part
from quotes.lists.lines import Line
from quotes.lists.pasting import read_pasted
from quotes.models import Quote
from tests.quotes.conftest import CONTACT, hidden_fields
from tests.text import pdf_words, words

DUTY = "torque=10&speed_rpm=2000&angle_deg=20"


def listed(client):
    return [row.line for row in client.get("/list/").context["page"].rows]


def list_form(client, **changes):
    """What the browser would send from the list page. `first_note` changes the first line's note."""
    page = client.get("/list/")
    rows = page.context["page"].rows
    data = hidden_fields(page) | {f.html_name: f.value() or "" for row in rows for f in row.form}
    return data | {name.replace("first_", f"{rows[0].key}-" if rows else ""): value for name, value in changes.items()}


def send(client, **changes):
    return client.post("/list/", list_form(client, **changes))


def add(client, query, **fields):
    page = client.get("/list/add/", query)
    data = hidden_fields(page) | {f.html_name: f.value() or "" for row in page.context["rows"] for f in row.form}
    return client.post(page.wsgi_request.get_full_path(), data | {f"0-{name}": v for name, v in fields.items()})


def test_a_part_is_added_with_its_details_and_stays(client):
    add(client, {"code": "07.058.304"}, quantity=3, note="Line 2", length_mm="510", balance_rpm="1000")
    assert listed(client) == [Line("07.058.304", 3, "Line 2", length_mm=510, balance_rpm=1000)]
    assert "made 510 mm long, balanced at 1000 rpm" in words(client.get("/list/"))


def test_a_sized_joint_comes_with_its_duty_and_its_keys(client):
    offer = client.get(f"/select/working/?{DUTY}&code=105V-K").context["answer"].offer
    assert (offer.key.part.code, offer.cover.part.code) == ("DIN 6885-A-5x5x20", "104G")
    add(client, dict(client.get(offer.add_with_key_url).wsgi_request.GET.items()))
    joint, keys, cover = listed(client)
    assert (joint.code, joint.duty, cover.code) == ("105V-K", DUTY, "104G")
    key_duty = "shaft_mm=14&torque_nm=10&method=din6892&hub_length_mm=20"
    assert keys == Line("DIN 6885-A-5x5x20", 2, duty=key_duty, calculator="key")


def test_an_address_may_name_the_key_to_add(client):
    key_duty = "shaft_mm=14&torque_nm=10&hub_length_mm=20"
    add(client, {"code": "105V-K", "duty": DUTY, "key": "DIN 6885-A-5x5x12", "key_duty": key_duty})
    assert listed(client) == [Line("105V-K", duty=DUTY), Line("DIN 6885-A-5x5x12", 2, duty=key_duty, calculator="key")]


def test_a_companion_part_keeps_its_verdict_and_working_in_a_quote(client):
    sheet = client.get("/companions/key/?shaft_mm=20&torque_nm=20&kind=woodruff").context["sheet"]
    add(client, dict(client.get(sheet.add_url).wsgi_request.GET.items()))
    url = send(client, action="link").url
    for shown in (words(client.get(url)), pdf_words(client.get(f"{url}quote.pdf"))):
        assert all(part in shown for part in ("1 line needs its maker", "Shaft diameter 20 mm", "Pressure"))
    assert "/companions/key/?shaft_mm=20" in client.get(url).text


def test_the_key_for_a_shallow_keyway_comes_with_a_note(client):
    add(client, {"code": "105VR-K", "duty": DUTY, "kit": 1})
    assert any("the keyway is shallow" in line.note for line in listed(client) if line.code.startswith("DIN 6885"))


def test_no_key_is_offered_that_the_hub_or_the_torque_rules_out(client):
    def offer(query):
        return client.get(f"/select/working/?{DUTY}&{query}").context["answer"].offer

    peak = offer("peak_torque_nm=40&load=heavy&code=105V-K")  # 157 MPa on a form B key, where 137.25 is allowed
    assert (offer("code=105V").key, peak.key.part, peak.add_with_key_url) == (None, None, "")


@pytest.mark.parametrize(
    ("query", "fields", "message"),
    [
        ({"code": "105W"}, {}, "No part has the code “105W”. Did you mean"),
        ({}, {}, "Tick at least one part"),
        ({"code": "105V"}, {"quantity": 0}, "greater than or equal to 1"),
        ({"code": "105V"}, {"quantity": 100_001}, "less than or equal to 100000"),
        ({"code": "105V"}, {"note": "x" * 501}, "at most 500 characters"),
        ({"code": "105V"}, {"note": "a\x07"}, "control character"),
        ({"code": "105V"}, {"bore_mm": "30"}, "below the outer diameter"),
        ({"code": "105V", "duty": "torque=x"}, {}, "Its duty cannot be read"),
        ({"code": "105V", "duty": f"{DUTY}&verdict=pass"}, {}, "Its duty cannot be read"),
        ({"code": "G5", "duty": DUTY}, {}, "cannot be sized"),
        ({"code": "G5", "duty": "diameter_mm=25", "calculator": "circlip"}, {}, "cannot be sized"),
        ({"code": "G5", "duty": DUTY, "calculator": "home"}, {}, "names no calculator"),
    ],
)
def test_a_bad_line_is_refused_with_its_cause(client, query, fields, message):
    assert message in words(add(client, query, **fields))
    assert listed(client) == []


def test_a_special_bore_a_misfit_or_a_shaft_of_no_length_is_never_a_pass(client):
    add(client, {"code": "105V", "duty": DUTY}, bore_mm="16")
    add(client, {"code": "105V", "duty": f"{DUTY}&bore_mm=16"})
    add(client, {"code": "105V", "duty": DUTY}, length_mm="2000")
    add(client, {"code": "127V", "duty": f"{DUTY}&form=shaft"})
    add(client, {"code": "103V", "duty": DUTY})
    verdicts = [row.assessed.sizing.verdict for row in client.get("/list/").context["page"].rows]
    assert verdicts == ["confirm"] * 4 + ["fail"]


@pytest.mark.parametrize(
    ("typed", "code", "quantity"),
    [
        ("105V", "105V", 1),
        ("105 v 2", "105V", 2),
        ("105V, 2", "105V", 2),
        ("105V x2", "105V", 2),
        ("3 x 105V", "105V", 3),
        ("Código;Cantidad\n105V;4", "105V", 4),
        ("01,020,120\t5", "01.020.120", 5),
        ("01,020,120", "01.020.120", 1),
        ("DIN 471-4 5", "DIN 471-4", 5),
        ("DIN 471-45", "DIN 471-45", 1),
        ("din 471 25", "DIN 471-25", 1),
        ("CF10M10×1,25", "CF10M10×1,25", 1),
        ("CF10M10×1,25 6", "CF10M10×1,25", 6),
    ],
)
def test_a_pasted_line_is_read_however_it_is_written(shipped, typed, code, quantity):
    assert read_pasted(shipped, typed) == ([Line(code, quantity)], [])


@pytest.mark.parametrize("typed", ["din 471 4 5", "105V 0", "105V 1.5", "105V;1.000", "105V -2"])
def test_a_pasted_line_that_is_unsure_or_wrong_is_not_guessed(shipped, typed):
    lines, faults = read_pasted(shipped, typed)
    assert (lines, [row for row, _fault in faults]) == ([], [typed])


def test_unknown_pasted_codes_are_pointed_out_and_left_to_mend(client):
    response = send(client, pasted="105V 2\n105W 3")
    assert "No part has the code “105W”" in words(response)
    assert response.context["page"].paste["pasted"].value() == "105W 3"
    assert listed(client) == [Line("105V", 2)]


def test_the_201st_line_is_refused_and_the_list_kept(client):
    send(client, pasted="105V 1\n" * 200)
    assert "at most 200 lines" in words(send(client, pasted="106V 1"))
    assert "at most 200 lines" in words(add(client, {"code": "106V"}))
    assert send(client, action="link").status_code == 302
    assert len(Quote.objects.get().snapshot["lines"]) == 200


def test_lines_are_changed_and_removed(client):
    send(client, pasted="105V 1\n106V 1")
    send(client, first_quantity=7, action=f"remove-{list_form(client)['line'][1]}")
    assert listed(client) == [Line("105V", 7)]


def test_a_double_click_adds_once_and_makes_one_quote(client):
    pasting = list_form(client, pasted="105V 2")
    client.post("/list/", pasting), client.post("/list/", pasting)
    form = list_form(client, action="ask", **CONTACT)
    first, second = client.post("/list/", form), client.post("/list/", form)
    quote = Quote.objects.get()
    assert first.url == second.url == quote.get_absolute_url()
    assert (len(quote.snapshot["lines"]), len(mail.outbox), listed(client)) == (1, 1, [])


def test_a_link_needs_no_contact_but_a_request_does(client):
    send(client, pasted="105V 2")
    refused = send(client, action="ask", name="Test Buyer", email="nowhere", title="Press 4")
    assert ("valid email" in words(refused), 'value="Press 4"' in refused.text) == (True, True)
    send(client, action="link", name="Test Buyer")
    assert (Quote.objects.get().name, mail.outbox) == ("", [])


def test_a_list_that_changed_in_another_tab_is_shown_before_it_is_frozen(client):
    send(client, pasted="105V 2")
    stale = list_form(client, action="link")
    add(client, {"code": "106V"})
    assert "Your list has changed" in words(client.post("/list/", stale))
    assert not Quote.objects.exists()


def test_a_second_tab_does_not_undo_the_first(client):
    send(client, pasted="105V 2\n106V 2")
    second_tab = list_form(client)
    send(client, first_quantity=50)
    client.post("/list/", second_tab | {f"{second_tab['line'][1]}-quantity": 3})
    assert [line.quantity for line in listed(client)] == [50, 3]
    assert "Your list has changed" in words(client.post("/list/", second_tab | {"action": "link"}))


def test_a_wrong_value_does_not_lose_the_right_one_beside_it(client):
    send(client, pasted="105V 2")
    assert "less than or equal" in words(send(client, first_quantity=200_000, first_note="Urgent"))
    assert listed(client) == [Line("105V", 2, "Urgent")]


def test_a_part_withdrawn_meanwhile_stops_the_link(client):
    send(client, pasted="105V 2")
    Part.objects.filter(code="105V").update(withdrawn=True)
    assert "105V has been withdrawn" in words(send(client, action="link"))
    assert not Quote.objects.exists()


def test_too_many_quotes_are_refused_and_the_list_kept(client, make, settings):
    settings.QUOTES_PER_HOUR = 1
    make("105V")
    send(client, pasted="106V 2")
    assert "At most 1 quotes an hour" in words(send(client, action="link"))
    assert listed(client) == [Line("106V", 2)]
    body = {"lines": [{"code": "105V", "quantity": 1}]}
    assert client.post("/api/v1/quotes", body, "application/json").status_code == 429
    assert client.post("/api/v1/quotes", body, "application/json", REMOTE_ADDR="127.0.0.2").status_code == 201


def test_only_whoever_made_a_link_can_ask_for_prices_on_it(client, admin_client):
    send(client, pasted="105V 2")
    url = send(client, action="link").url
    admin_client.post(f"{url}ask/", CONTACT)
    assert Quote.objects.get().requested is None
    client.post(f"{url}ask/", CONTACT), client.post(f"{url}ask/", CONTACT | {"name": "Other"})
    assert (Quote.objects.get().name, len(mail.outbox)) == ("Test Buyer", 1)


def test_a_new_list_starts_from_a_quote(client, make):
    quote = make({"code": "105V", "note": "Spare", "duty": {"torque_nm": 10, "speed_rpm": 2000, "angle_deg": 20}})
    client.post(f"{quote.get_absolute_url()}copy/", {"replace": ""})
    assert listed(client) == [Line("105V", 1, "Spare", duty=DUTY)]
