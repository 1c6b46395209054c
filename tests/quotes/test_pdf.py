import fcntl
import io
import re
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import pytest
import requests
from pypdf import PdfReader

from catalog.web import job_cache, jobs
from config.server.housekeeping import clear_expired
from quotes.documents import pdf, workings
from quotes.documents.document import document
from quotes.links.erasure import erase
from quotes.lists.lines import LONGEST_NOTE, MOST_LINES
from quotes.models import Attempt, Quote
from tests.quotes.conftest import ROTAR
from tests.site import serving
from tests.text import pdf_words, words

SIZED = {"code": "105V", "duty": ROTAR}
ES = {"Accept-Language": "es"}


@pytest.fixture(autouse=True)
def _own_folder(settings, tmp_path):
    settings.DATA_DIR = tmp_path


def get(client, quote, query="", **more):
    return client.get(f"{quote.get_absolute_url()}quote.pdf{query}", **more)


def cached():
    return list(job_cache.folder().glob("*"))


def cycle(number):
    phases = [{"share": 0.05, "torque_nm": 300 + number + n, "speed_rpm": 900, "angle_deg": 8} for n in range(20)]
    return {"code": "07.058.310", "duty": {"phases": phases, "form": "shaft", "life_h": 5000}}


def test_what_lines_share_is_printed_once(client, make):
    other = {"code": "105V", "duty": ROTAR | {"speed_rpm": 1000}}
    shown = pdf_words(get(client, make(SIZED, {"code": "106V", "duty": ROTAR}, SIZED, other, "105V")))
    lines = re.split(r" \d\. 10[56]V ", shown)[1:]
    assert ["T = P / ω" in line for line in lines] == [True, False, False, True, False]
    assert ["T · Ks · K" in line for line in lines] == [True, True, False, True, False]
    assert ["Same duty: see its steps at line 1." in line for line in lines] == [False, True, False, False, False]
    assert ["see the working of line 1." in line for line in lines] == [False, False, True, False, False]
    assert "2000 rpm · 20°" in lines[2]


def test_a_line_that_refers_to_another_keeps_its_own_verdict_and_reasons(client, make):
    keyed = {"code": "106V-K", "duty": ROTAR}
    first, second = re.split(r" \d\. 106V-K ", pdf_words(get(client, make(keyed, keyed | {"length_mm": 90}))))[1:]
    assert "see the working of line 1." in second
    assert (first.split()[0], second.split()[0]) == ("Pass", "Confirm")
    assert "Ask the maker about your bore or length." in second


def test_many_lines_with_one_working_still_make_a_full_report(client, make):
    shown = pdf_words(get(client, make(*[cycle(0)] * 8)))
    assert (shown.count("nE = Σ q · n"), shown.count("see the working of line 1."), "summary" in shown) == (1, 7, False)


@pytest.mark.parametrize(
    ("headers", "notice", "verdicts"),
    [
        ({}, "This is a summary", {"pass": "Pass", "confirm": "Confirm", "fail": "Fail"}),
        (ES, "Esto es un resumen", {"pass": "Cumple", "confirm": "Confirmar", "fail": "No cumple"}),
    ],
)
def test_past_the_limit_a_summary_keeps_every_verdict_and_reason(client, make, headers, notice, verdicts):
    quote = make(*map(cycle, range(7)), SIZED | {"note": "two\nlines"})
    shown = pdf_words(get(client, quote, headers=headers))
    items = client.get(quote.get_absolute_url(), headers=headers).context["document"].items
    assert (notice in shown, "two lines" in shown, "Σ q · n" in shown) == (True, True, False)
    for item, line in zip(items, re.split(r" \d\. (?:07\.058\.310|105V) ", shown)[1:], strict=True):
        assert line.startswith(verdicts[item.verdict])
        assert item.line["sizing"]["reasons"] or item.verdict == "pass"
        assert all(" ".join(reason.split()) in line for reason in item.line["sizing"]["reasons"])


@pytest.mark.parametrize(
    ("code", "duty"),
    [
        ("105V", {"speed_rpm": 2000, "angle_deg": 20}),
        ("07.058.310", {"speed_rpm": 900, "angle_deg": 8, "form": "shaft", "life_h": 5000, "peak_torque_nm": 500}),
    ],
)
def test_twenty_lines_with_twenty_duties_get_the_full_report(client, make, code, duty):
    lines = [{"code": code, "duty": duty | {"torque_nm": 5 + n}, "note": "For the second line."} for n in range(20)]
    shown = pdf_words(get(client, make(*lines)))
    assert (shown.count("The duty"), "summary" in shown) == (20, False)


def test_a_summary_leaves_out_only_the_heaviest_notes_and_says_so(client, make, monkeypatch):
    monkeypatch.setattr(pdf, "MOST_STEPS", 20)
    monkeypatch.setattr(pdf, "MOST_NOTE_WEIGHT", 300)
    notes = ("https://example.com/" + "zя" * 20, "plain " * 30, "https://example.com/b")
    shown = pdf_words(get(client, make(*({"code": "105V", "note": note} for note in notes))))
    assert ("zя" in shown, shown.count("plain"), notes[2] in shown) == (False, 30, True)
    assert shown.count("Note: left out for its size") == 1


def test_plain_notes_always_fit_a_summary():
    assert MOST_LINES * pdf._weight(pdf._typed("ñ" * LONGEST_NOTE)) <= pdf.MOST_NOTE_WEIGHT


def test_a_long_quotes_page_shows_one_working_at_a_time(client, make, monkeypatch):
    url = make(SIZED, {"code": "106V", "duty": ROTAR}).get_absolute_url()
    assert words(client.get(url)).count("T = P / ω") == 2
    monkeypatch.setattr(workings, "MOST_STEPS", 20)
    page = client.get(url, {"working": "nonsense"})
    assert ("T = P / ω" in words(page), "?revision=0&amp;working=2#line-2" in page.text) == (False, True)
    first, second = client.get(url, {"revision": 0, "working": 2}).text.split('id="line-2"')
    assert ("T = P / ω" in first, "T = P / ω" in second) == (False, True)


def test_a_lean_document_drops_only_workings_that_the_pdf_does_not_print(client, rf, make, monkeypatch):
    quote = make(SIZED, SIZED, SIZED, {"code": "106V", "duty": ROTAR}, "105V")
    monkeypatch.setattr(workings, "MOST_STEPS", 51)
    lean, whole = (document(rf.get("/"), quote, None, lean=lean).items[:4] for lean in (True, False))
    assert [bool(item.line["sizing"]["working"]) for item in lean] == [True, True, False, True]
    assert [item.steps for item in lean] == [item.steps for item in whole] == [23] * 4
    assert all(item.line["sizing"]["working"] for item in whole)
    assert pdf_words(get(client, quote)).count("T · Ks · K") == 2
    monkeypatch.setattr(workings, "MOST_STEPS", 13)
    monkeypatch.setattr(pdf, "MOST_STEPS", 13)
    assert "This is a summary" in pdf_words(get(client, quote))


def test_long_addresses_and_words_wrap_and_yet_copy_and_open_whole(client, make):
    url, word = "https://example.com/" + "office-files/a_b?c=1&d=%20" * 8 + "end", "W" * 150
    short = "https://example.com/drawings/conveyor-7/rev-b.pdf"
    content = get(client, make({"code": "105V", "note": f"See {url}, ({short}). {word} javascript:x"})).content
    page = PdfReader(io.BytesIO(content)).pages[0]
    text = page.extract_text()
    assert (url in text, word in text, short in text) == (False, False, True)
    assert f"{url}, (" in text.replace("\n", "") or f"{url},\n(" in text
    assert word in text.replace("\n", "")
    assert not re.search("[\u00ad\u200b-\u200d\u2060\ufeff]", text)
    links = [one.get_object() for one in page["/Annots"]]
    assert {link["/A"]["/URI"] for link in links if "/q/" not in link["/A"]["/URI"]} == {url, short}
    assert max(link["/Rect"][2] for link in links) < page.mediabox.width - 50


def test_a_report_can_be_made_from_python(rf, make):
    assert pdf.report(document(rf.get("/"), make("105V"), None)).startswith(b"%PDF")


@pytest.mark.parametrize(
    "remove", [lambda quote: erase(quote, notes_too=True), lambda quote: Quote.objects.filter(pk=quote.pk).delete()]
)
def test_erasing_or_deleting_a_quote_leaves_no_pdf_of_it(client, make, monkeypatch, remove):
    kept, gone, racing = (make({"code": "105V", "note": "private"}) for _quote in range(3))
    content = get(client, kept).content
    get(client, gone)
    assert len(cached()) == 2
    remove(gone)
    write = job_cache.write
    monkeypatch.setattr(job_cache, "write", lambda *entry: (remove(Quote.objects.get(pk=racing.pk)), write(*entry)))
    assert get(client, racing).status_code == 200
    assert [path.read_bytes() for path in cached()] == [content]


def test_housekeeping_clears_pdfs_that_another_servers_erasure_did_not_reach(client, make, monkeypatch):
    get(client, make("105V"))
    clear_expired()
    assert len(cached()) == 1
    monkeypatch.setattr(job_cache, "KEPT_SECONDS", 0)
    clear_expired()
    assert cached() == []


def test_a_refusal_spends_no_allowance_and_is_logged_by_its_route(client, make, monkeypatch, settings, caplog):
    quote, settings.PDFS_PER_HOUR = make("105V"), 1
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "PLACES", 0)
        refused = get(client, quote, headers=ES)
    assert (refused.status_code, refused["Retry-After"], refused["Referrer-Policy"]) == (503, "10", "no-referrer")
    assert "GET /q/…/quote.pdf was refused: the queue is full." in caplog.messages
    assert "Se están generando otros PDF." in words(refused)
    assert [get(client, quote, query).status_code for query in ("?revision=9", "", "")] == [404, 200, 429]


def test_a_failure_and_a_timeout_each_get_a_page_that_says_so(client, make, monkeypatch, tmp_path):
    quote = make("105V")
    (tmp_path / "broken.typ").write_text("#panic()")
    monkeypatch.setattr(pdf, "_TEMPLATE", tmp_path / "broken.typ")
    failed = get(client, quote)
    monkeypatch.setattr(jobs, "RUN_SECONDS", 0)
    late = get(client, quote)
    assert (failed.status_code, "The fault has been logged." in words(failed)) == (500, True)
    assert (late.status_code, "It took too long" in words(late), late["Retry-After"]) == (503, True, "10")
    assert Attempt.objects.count() == 2


@pytest.mark.deep
def test_an_installed_server_answers_while_pdfs_wait_and_its_workers_never_load_typst(tmp_path, installed):
    with serving(tmp_path, installed) as site, ThreadPoolExecutor(10) as pool:
        made = requests.post(f"{site.url}/api/v1/quotes", json={"lines": [SIZED | {"quantity": 1}]}, timeout=60)
        url = f"{made.json()['url']}quote.pdf"
        (tmp_path / "jobs").mkdir(exist_ok=True)
        with (tmp_path / "jobs" / "running.lock").open("ab") as running:
            fcntl.flock(running, fcntl.LOCK_EX)  # as if a long job were running
            asked = [pool.submit(requests.get, url, timeout=60) for _visitor in range(10)]
            early = as_completed(asked, timeout=15)
            assert [next(early).result().status_code for _refused in range(6)] == [503] * 6
            time.sleep(0.2)
            assert {requests.get(f"{site.url}/healthz", timeout=10).status_code for _probe in range(8)} == {200}
            assert sum(not one.done() for one in asked) >= jobs.PLACES_PER_WORKER
        assert {one.result().content[:4] for one in asked if one.result().status_code != 503} == {b"%PDF"}
        again = [pool.submit(requests.get, url, timeout=60) for _visitor in range(6)]
        assert [one.result().status_code for one in again] == [200] * 6
        tasks = Path(f"/proc/{site.process.pid}/task").glob("*/children")
        maps = [Path(f"/proc/{pid}/maps").read_text() for task in tasks for pid in task.read_text().split()]
        assert len(maps) >= 2
        assert not any("/typst/" in one for one in maps)
