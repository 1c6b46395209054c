"""A sized line goes by the worse of its part and its connection, and is ordered and drawn as it was judged."""

import pytest

from catalog.models import RatingPoint
from quotes.links import frozen
from quotes.models import Quote
from tests.quotes.conftest import ROTAR
from tests.quotes.test_list import add
from tests.quotes.test_quote import RATING, csv_rows, file
from tests.quotes.test_storage import sample
from tests.text import pdf_words, words

MOTOR = {"power_kw": 7.5, "speed_rpm": 1450, "angle_deg": 8, "motor": "iec"}
SLOW = {"torque_nm": 310, "speed_rpm": 10, "angle_deg": 5}
RULES = "Today's rules judge"


def verdicts(quote):
    sizing = quote.snapshot["lines"][0]["sizing"]
    return sizing["verdict"], sizing["part_verdict"], sizing["connection_verdict"]


def outputs(client, quote):
    return words(client.get(quote.get_absolute_url())), pdf_words(file(client, quote, "pdf"))


def test_both_verdicts_and_the_connection_s_working_are_shown(client, make):
    quote = make({"code": "105V", "duty": ROTAR})
    assert verdicts(quote) == ("confirm", "pass", "confirm")
    client.post(f"{quote.get_absolute_url()}copy/", {"replace": ""})
    for shown in (*outputs(client, quote), words(client.get("/list/"))):
        assert all(text in shown for text in ("Part: Pass", "Connection: Confirm", "needs a pin", "Shear stress"))


@pytest.mark.parametrize("line", [{"duty": SLOW | {"bore_mm": 15}}, {"duty": SLOW, "bore_mm": 15}])
def test_a_thin_end_fails_however_it_is_asked_for(client, make, line):
    quote = make({"code": "01.050.110", **line})
    assert (verdicts(quote)[0], verdicts(quote)[2]) == ("fail", "fail")
    row = csv_rows(client, quote)[0]
    assert ("A 15 mm shaft would yield" in row["Reasons"], row["Order line"].count("bored to 15 mm")) == (True, 1)
    assert "τ = 16 T / (π d³) = 16 · 310,000 N·mm / (π · 15³)" in outputs(client, quote)[0]


def test_each_line_is_drawn_as_it_is_ordered(client, make):
    shaft = {"form": "shaft", "length_min_mm": 1234, "length_max_mm": 1250} | ROTAR
    bored = {"code": "02.080.110", "duty": MOTOR}
    quote = make(bored, "02.080.110", bored, {"code": "07.058.310", "duty": shaft}, {"code": "105V", "bore_mm": 2})
    copy = frozen.thaw(quote.snapshot)
    first, stock, again, long, thin = (frozen.part_of(copy, line) for line in copy["lines"])
    assert ("D* = Ø38" in first["drawing"], "Ø38" in stock["drawing"], again == first) == (True, False, True)
    assert len(stock["as_ordered"]) == 1
    assert ("L = 1222" in copy["lines"][3]["order_line"], "* = 1222" in long["drawing"]) == (True, True)
    assert thin["caveats"][0] == "It is drawn as stocked, and not as ordered."
    page, report = outputs(client, quote)
    assert (page.count("D* = Ø38"), report.count("D* = Ø38")) == (2, 1)
    assert report.count("Drawing and dimensions: see line") == 1
    assert (page.count("Figures of the stock part"), report.count("Figures of the stock part")) == (4, 3)


@pytest.mark.parametrize("number", [2, 3])
def test_an_earlier_quote_keeps_its_verdict_and_names_the_rules(client, number):
    quote = Quote.objects.create(snapshot=sample(number))
    row = csv_rows(client, quote)[0]
    assert (row["Code"], row["Verdict"]) == ("105V", "Pass")
    assert row["Changed since"].startswith(f"{RULES} it otherwise")
    for shown in outputs(client, quote):
        assert all(text in shown for text in (RULES, "today it is “Confirm”", "needs a pin"))
        assert "The catalogue has changed" not in shown


def test_new_figures_are_told_apart_from_new_rules(client, make):
    old, new = Quote.objects.create(snapshot=sample(2)), make({"code": "105V", "duty": ROTAR})
    RATING.update(torque_nm=21)
    since = [csv_rows(client, quote)[0]["Changed since"] for quote in (old, new)]
    assert [("was 22 Nm, and is now 21" in text, RULES in text) for text in since] == [(True, True), (True, False)]


def test_an_earlier_line_that_today_s_rules_agree_with_says_nothing(client, make):
    def earlier(line):
        snapshot = make(line).snapshot
        del snapshot["lines"][0]["sizing"]["connection_verdict"]
        return Quote.objects.create(snapshot=snapshot, submission=line["code"])

    keyed, plain = earlier({"code": "106V-K", "duty": ROTAR}), earlier({"code": "07.058.104", "duty": ROTAR})
    assert csv_rows(client, keyed)[0]["Changed since"] == ""
    assert "with a keyway, which this order line lacks" in csv_rows(client, plain)[0]["Changed since"]
    RatingPoint.objects.update(torque_nm=1)
    since = csv_rows(client, keyed)[0]["Changed since"]
    assert ("today it is “Fail”" in since, RULES in since) == (True, False)


def test_a_part_that_cannot_take_the_shaft_is_never_a_pass(client):
    add(client, {"code": "106V-K", "duty": "torque=5&speed_rpm=100&angle_deg=5&bore_mm=38"})
    assert client.get("/list/").context["page"].rows[0].assessed.sizing.verdict == "confirm"
