"""The routes of a part's solid, and the pages that lead to them."""

import gzip
import html
import json
import re
from dataclasses import replace

import pytest
from django.urls import reverse

from catalog.models import Cell, Part
from catalog.web import job_cache, jobs
from selector.cad import delivery, fitting
from selector.joints import joints_of
from selector.parts.published_ratings import printed_limits
from tests.catalog import job_tasks
from tests.text import words

SHAFT = "02.080.310"
RECOMMENDED = "/select/?power=7.5&speed_rpm=1450&angle_deg=8&bore_mm=38&second_bore_mm=35"


def links(response):
    return [html.unescape(url) for url in re.findall(r'href="(/cad/[^"]+)"', response.text)]


def test_a_real_child_writes_both_files(client, kernel):
    step = client.get("/cad/105V.step?angle_deg=20", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(step.content).startswith(b"ISO-10303-21;")
    assert client.get("/cad/105V.step?angle_deg=20").content == gzip.decompress(step.content)
    assert step["Content-Disposition"] == 'attachment; filename="105V-as-ordered.step"'
    assert (step["Content-Type"], step["X-Robots-Tag"]) == ("model/step", "noindex, nofollow")
    assert client.get("/cad/105V.glb").content.startswith(b"glTF")


def test_a_code_may_hold_anything(client, children):
    code = 'a"; b/ c.glb'
    Part.objects.filter(code="105V").update(code=code)
    response = client.get(reverse("cad-step", args=[code]))
    assert json.loads(response.content)["code"] == code
    assert response["Content-Disposition"] == 'attachment; filename="a_b_c.glb.step"'


def test_the_order_and_the_fit_reach_the_model(client, children):
    query = "bore_mm=38&second_bore_mm=22.225&length_mm=1500&travel_mm=60&keyed=true&angle_deg=12.5&arrangement=w"
    model, plain = (json.loads(client.get(f"/cad/{SHAFT}.glb?{one}").content) for one in (query, ""))
    assert (model["angle_deg"], model["arrangement"], model["travel_mm"]) == (12.5, "W", 60)
    assert sum(model["crosses_mm"]) == 1500 != sum(plain["crosses_mm"])


@pytest.mark.parametrize(
    ("address", "message"),
    [
        (f"{SHAFT}.step?bore_mm=41", "bore_mm: this part takes 20 to 40 mm."),
        (f"{SHAFT}.glb?length_mm=100", "length_mm: this part takes"),
        (f"{SHAFT}.step?arrangement=S", "arrangement: give Z or W."),
        (f"{SHAFT}.step?extension_mm=5000", "extension_mm: this part takes 0 to"),
        (f"{SHAFT}.step?extension_mm=far", "extension_mm: give a number"),
        ("105V.step?extension_mm=5", "extension_mm: this part takes only 0 mm."),
        ("105V.step?arrangement=W", "arrangement: only a drive shaft"),
        ("105V.step?length_mm=80", "length_mm: only a drive shaft"),
        ("105V.step?angle_deg=46", "angle_deg: this part bends from 0 to 45°."),
        ("105V.step?angle_deg=-1", "angle_deg: this part bends from 0"),
        ("105V.step?angle_deg=nan", "angle_deg: give a number"),
        ("105V.step?angle_deg=5+mm", "angle_deg: give a number"),
    ],
)
def test_what_is_impossible_is_named_and_starts_no_child(client, children, address, message):
    response = client.get(f"/cad/{address}")
    assert (response.status_code, message in response.text, children) == (400, True, [])


def test_a_part_with_no_drawing_has_no_solid(client, children):
    assert [client.get(url).status_code for url in ("/cad/104V.step", "/cad/104V/", "/cad/105W.step")] == [404] * 3
    assert links(client.get("/parts/104V/")) == []


def test_the_largest_angle_is_the_data_sheets(shipped):
    seen = set()
    for code, joint in joints_of(shipped).by_code.items():
        printed, largest = printed_limits(joint)[1], fitting.largest_angle(shipped, shipped.parts[code])
        if joint.form != "double":
            assert largest == printed, code
        elif printed:
            assert largest <= 2 * printed, code
        seen.add((joint.form == "double", largest is None))
    assert {(False, False), (False, True), (True, False)} <= seen


def test_a_repeated_download_needs_no_child_place_or_allowance(client, children, settings, monkeypatch):
    settings.MODELS_PER_HOUR = 1
    first = client.get("/cad/105V.step")
    refused = client.get("/cad/106V.step")
    assert (refused.status_code, "At most 1 new 3D models" in refused.text) == (429, True)
    assert int(refused["Retry-After"]) > 3500
    assert client.get("/cad/106V.step", REMOTE_ADDR="192.0.2.7").status_code == 200
    with delivery._place_in_line:
        assert client.get("/cad/105V.step?bore_mm=&angle_deg=0").content == first.content
    assert len(children) == 2


def test_a_request_that_finds_no_turn_is_not_counted(client, children, settings, monkeypatch):
    settings.MODELS_PER_HOUR = 1
    with jobs._turn(), monkeypatch.context() as patch:
        patch.setattr(jobs, "PLACE_SECONDS", 0)
        patch.setattr(jobs, "WAIT_SECONDS", 0.1)
        busy = client.get("/cad/105V.step")
    assert (busy.status_code, busy["Retry-After"]) == (503, "10")
    assert client.get("/cad/105V.step").status_code == 200


def test_an_edit_changes_the_next_download(client, children):
    first = client.get("/cad/105V.step")
    held = {"If-None-Match": first["ETag"]}
    assert (first["Cache-Control"], client.get("/cad/105V.step", headers=held).status_code) == ("no-cache", 304)
    row = Part.objects.get(code="105V").row
    assert Cell.objects.filter(row=row, column__role="outer_diameter").update(text="26", number=26)
    second = client.get("/cad/105V.step", headers=held)
    assert (second.status_code, second.content != first.content) == (200, True)


def test_solids_push_no_pdf_out_of_the_cache(client, children, monkeypatch):
    monkeypatch.setattr(job_cache, "SOLIDS", job_cache.SOLIDS._replace(most_files=1))
    monkeypatch.setattr(job_cache, "MOST_FILES", 1)
    job_cache.folder().parent.mkdir()
    job_cache.write("quote-1", "key", b"%PDF")
    for code in ("105V", "106V"):
        client.get(f"/cad/{code}.step")
    assert job_cache.read("quote-1", "key") == b"%PDF"
    assert len(list(job_cache.folder(job_cache.SOLIDS).iterdir())) == 1


@pytest.mark.parametrize(("task", "status"), [(job_tasks.crash, 500), (job_tasks.hold, 503)])
def test_a_child_that_crashes_or_hangs_costs_one_request(client, monkeypatch, tmp_path, task, status):
    real, tasks = jobs.child_process, iter((task, job_tasks.describe))
    monkeypatch.setattr("selector.cad.availability._known", True)
    flag = str(tmp_path / "flag").encode()
    monkeypatch.setattr(jobs, "child_process", lambda job, lock: real(replace(job, task=next(tasks), data=flag), lock))
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "RUN_SECONDS", 1 if task is job_tasks.hold else 30)
        failed = client.get("/cad/105V.step")
    assert (failed.status_code, "Try again" in failed.text) == (status, True)
    assert client.get("/cad/105V.step").status_code == 200


def test_crawlers_are_kept_off(client, children):
    assert "Disallow: /cad/\n" in client.get("/robots.txt").text
    for page in ("/parts/105V/", RECOMMENDED):
        tags = re.findall(r'<a [^>]*href="/cad/[^>]*>', client.get(page).text)
        assert tags and all('rel="nofollow"' in tag for tag in tags)


def test_the_recommendation_offers_its_model_as_ordered_and_fitted(client, children):
    page = client.get(RECOMMENDED)
    step = links(page)[0]
    assert re.search(r"\.step\?bore_mm=38&second_bore_mm=35&.*angle_deg=8$", step)
    assert "The model is as ordered, and bent by 8°." in words(page)
    assert json.loads(client.get(step).content)["angle_deg"] == 8
    dxf = html.unescape(re.search(r'href="(/drawings/[^"]+\.dxf[^"]*)"', page.text)[1])
    assert "second_bore_mm=35" in dxf
    assert client.get(dxf).status_code == 200


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("file=step&bore_mm=38,5&angle_deg=10°&arrangement=W", "/cad/%s.step?bore_mm=38.5&angle_deg=10&arrangement=W"),
        ("file=glb&bore_mm=&length_mm=1,2 m&arrangement=Z", "/cad/%s.glb?length_mm=1200"),
        ("file=dxf&units=in&bore_mm=1 1/4&angle_deg=10", "/drawings/%s.dxf?bore_mm=31.75"),
        ("file=dxf&units=in&bore_mm=1.575&length_mm=20.866", "/drawings/%s.dxf?bore_mm=40&length_mm=530"),
        ("file=svg&units=in", "/drawings/%s.svg?units=in"),
    ],
)
def test_the_form_leads_from_what_is_typed_to_each_file(client, children, typed, address):
    response = client.get(f"/cad/{SHAFT}/?{typed}", follow=True)
    assert (response.redirect_chain, response.status_code) == ([(address % SHAFT, 302)], 200)


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ("bore_mm=41", "bore_mm", "This part takes 20 to 40 mm."),
        ("second_bore_mm=30", "bore_mm", "Give this bore too."),
        ("length_mm=long", "length_mm", "Enter a number, such as 12.5."),
        ("angle_deg=80", "angle_deg", "This part bends from 0 to"),
    ],
)
def test_the_form_comes_back_with_the_fault_at_its_field(client, children, typed, field, message):
    response = client.get(f"/cad/{SHAFT}/?file=step&{typed}")
    assert response.status_code == 400
    assert re.search(rf'id="cad_{field}_error"[^>]*>{message}', response.text)
    assert f'value="{typed.partition("=")[2]}"' in response.text


@pytest.mark.parametrize(
    ("typed", "message"),
    [("bore_mm=2", "takes 20 to 40 mm (0.788–1.574\xa0in)."), ("length_mm=4", "takes at least 272 mm (10.709\xa0in).")],
)
def test_a_reader_of_inches_gets_the_range_in_inches(client, children, typed, message):
    assert message in client.get(f"/cad/{SHAFT}/?file=step&units=in&{typed}").text


def test_a_spline_shaft_is_cut_to_the_typed_length(client, children):
    assert re.search(r'for="cad_length_mm">Length<', client.get("/parts/SEE-22/").text)
    model = json.loads(client.get("/cad/SEE-22/?file=step&length_mm=0.4 m", follow=True).content)
    assert (model["name"], model["length_known"], model["notes"]) == ("SEE-22", True, [])
    assert "L* = 400" in client.get("/drawings/SEE-22.svg?length_mm=400").text
    assert client.get("/cad/SEE-22.step?length_mm=0").status_code == 400


def test_teeth_that_a_designation_counts_are_not_called_unpublished(client, children):
    counted, uncounted = (client.get(f"/cad/{code}.step").text for code in ("02.080.310", "07.058.611"))
    assert ("number of teeth" in counted, "number of teeth" in uncounted) == (False, True)


def test_without_a_kernel_no_page_leads_to_a_solid(client, no_kernel):
    for url in (f"/parts/{SHAFT}/", RECOMMENDED, f"/cad/{SHAFT}/"):
        page = client.get(url)
        assert (page.status_code, links(page), "STEP" in page.text, ".glb" in page.text) == (200, [], False, False)
    assert client.get(f"/cad/{SHAFT}/?file=dxf&bore_mm=38", follow=True).status_code == 200
    refused = client.get("/cad/105V.step")
    assert (refused.status_code, "does not make 3D models" in refused.text) == (503, True)
