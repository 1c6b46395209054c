"""A quote's ZIP of solids and drawings."""

import io
import json
import zipfile
from pathlib import Path

import pytest
from django.utils.translation import override

from catalog import drawings, solids
from catalog.models import Cell, Part, Series
from catalog.parts.copies import copy_of, part_from
from catalog.web import job_cache
from quotes.cad import contents, zipping
from quotes.models import Quote
from selector.cad import availability
from tests.quotes.conftest import CONTACT, ROTAR
from tests.selector.cad.conftest import _own_cache, children  # noqa: F401

pytestmark = pytest.mark.usefixtures("children")

ORDERED = {"code": "02.080.310", "bore_mm": 38, "length_mm": 1500}


def download(client, quote, query=""):
    response = client.get(f"{quote.get_absolute_url()}cad.zip{query}")
    assert response.status_code == 200
    archive = zipfile.ZipFile(io.BytesIO(response.content))
    assert len(set(archive.namelist())) == len(archive.namelist())
    return {name: archive.read(name).decode() for name in archive.namelist()}


def stored(name):
    return Quote.objects.create(snapshot=json.loads(Path(__file__).with_name(name).read_text()))


def change_everything():
    Cell.objects.filter(column__role__in=["outer_diameter", "flange_diameter"]).update(text="99", number=99)
    Series.objects.update(maker="Another")
    Part.objects.update(withdrawn=True)


def test_a_copy_is_drawn_and_modelled_as_its_part_is(shipped):
    """One part for each column of codes, so a figure or a setting that the copy lacks shows here."""
    sample = {(part.table.pk, part.variant.letter): part for part in shipped.parts.values()}
    with override("es"):
        for part in sample.values():
            copy = part_from(shipped, json.loads(json.dumps(copy_of(shipped, part))))
            orders = [None]
            if part.bore_mm and part.hub in ("round", "keyed") and part.table.form == "single":
                orders += [drawings.Ordered(part.bores_mm[-1], part.bore_mm - 1, keyed="keyed" in part.hubs)]
            for ordered in orders:
                one, other = drawings.draw(part, ordered), drawings.draw(copy, ordered)
                assert (one and drawings.svg(one)) == (other and drawings.svg(other)), part.code
                assert solids.describe(part, ordered) == solids.describe(copy, ordered), part.code


def test_each_line_has_its_files_as_ordered_and_fitted(client, make):
    quote = make({"code": "105V", "duty": ROTAR}, ORDERED, "111/1A", ORDERED, "104V")
    assert f'{quote.get_absolute_url()}cad.zip?revision=0"' in client.get(quote.get_absolute_url()).text
    files = download(client, quote)
    stems = ("001-105V", "002-02.080.310", "003-111_1A")
    assert files.keys() == {"README.txt", *(f"{stem}.{kind}" for stem in stems for kind in ("step", "dxf", "svg"))}
    assert json.loads(files["001-105V.step"])["angle_deg"] == 20
    assert sum(json.loads(files["002-02.080.310.step"])["crosses_mm"]) == 1500
    assert "Ø38" in files["002-02.080.310.svg"]
    for words in ("bent by 20°", "The files are those of line 2.", "Too few of its dimensions"):
        assert words in files["README.txt"]


def test_a_spline_shaft_has_its_ordered_length(client, make):
    files = download(client, make({"code": "SEE-22", "length_mm": 400}))
    assert json.loads(files["001-SEE-22.step"])["length_known"]
    assert "L* = 400" in files["001-SEE-22.svg"]


@pytest.mark.parametrize(
    ("line", "is_said"),
    [
        ({"code": "107AL", "length_mm": 74}, True),
        ({"code": "107AL", "length_mm": 72}, False),
        ({"code": "SCB-28", "bore_mm": 30}, True),
        ({"code": "DIN 6885-A-8x7x45", "length_mm": 42}, True),
    ],
)
def test_an_ordered_figure_that_cannot_be_drawn_is_not_dropped_in_silence(client, make, line, is_said):
    assert ("drawn as stocked, and not as ordered" in download(client, make(line))["README.txt"]) == is_said


def test_it_stays_true_to_the_frozen_figures(client, make):
    keyed = next(part.code for part in Part.objects.filter(hub="keyed", bore_mm=25, row__table__form="single"))
    quote = make("105V", ORDERED, {"code": keyed, "bore_mm": 20})
    first = download(client, quote)
    assert "DIN 6885" in first["README.txt"]
    change_everything()
    Cell.objects.filter(row__table__series__slug="parallel-keys").delete()
    job_cache.forget(f"quote-{quote.pk}")
    second = download(client, quote)
    assert second.keys() == first.keys()
    for name, text in first.items():  # a DXF's header holds the time
        assert text.partition("ENTITIES")[2].partition("ENDSEC")[0] in second[name]
        assert name.endswith(".dxf") or second[name] == text


def test_what_a_quote_kept_for_its_solids_opens_for_good(client):
    change_everything()
    files = download(client, stored("format-3-cad.json"))
    model = json.loads(files["001-105V.step"])
    assert (model["maker"], model["angle_deg"]) == ("ROTAR", 20)
    assert sum(json.loads(files["002-02.080.310.step"])["crosses_mm"]) == 1500


@pytest.mark.parametrize("number", [1, 2, 3])
def test_an_earlier_quote_gets_todays_solid_only_while_its_figures_hold(client, number):
    quote = stored(f"format-{number}.json")
    stem = f"001-{quote.snapshot['lines'][0]['code']}"
    assert f"{stem}.step" in download(client, quote)
    change_everything()
    files = download(client, quote)
    assert [name for name in files if name.startswith("001")] == [f"{stem}.svg"]
    assert "Its figures have changed since this quote was made" in files["README.txt"]


def test_it_holds_nothing_that_a_person_typed(client, make):
    quote = make(
        {"code": "105V", "note": "secret note"}, {"description": "secret part"}, title="secret", contact=CONTACT
    )
    everything = repr(download(client, quote))
    assert [typed for typed in ("secret", quote.token, *CONTACT.values()) if typed in everything] == []


def test_an_offers_substitute_takes_the_place_of_the_requested_part(client, make, editor):
    quote = make("105V", contact=CONTACT)
    form = editor(quote)
    form.press("check", code_1="106V")
    form.issue(price_1="10")
    assert "001-106V.step" in download(client, quote)
    assert "001-105V.step" in download(client, quote, "?revision=0")
    assert client.get(f"{quote.get_absolute_url()}cad.zip?revision=2").status_code == 404


@pytest.mark.parametrize(("module", "bound", "most"), [(contents, "MOST_MODELS", 1), (zipping, "SOLIDS_SECONDS", -1)])
def test_a_long_quote_says_where_its_solids_go_on(client, make, monkeypatch, module, bound, most):
    quote = make("105V", "106V")
    monkeypatch.setattr(module, bound, most)
    first, rest = download(client, quote), download(client, quote, "?from_line=2")
    assert [[name for name in one if name.endswith("step")] for one in (first, rest)] == [
        ["001-105V.step"],
        ["002-106V.step"],
    ]
    assert ("cad.zip?from_line=2" in first["README.txt"], "INCOMPLETE" in rest["README.txt"]) == (True, False)
    assert client.get(f"{quote.get_absolute_url()}cad.zip?from_line=3").status_code == 400


def test_a_solid_that_fails_does_not_cost_the_others(client, make, monkeypatch):
    monkeypatch.setattr(zipping.files, "step", lambda data: data if b"106V" in data else 1 / 0)
    files = download(client, make("105V", "106V"))
    assert ("001-105V.step" in files, "002-106V.step" in files) == (False, True)
    assert "Its solid could not be made." in files["README.txt"]


def test_one_child_makes_it_and_it_counts_once(client, make, settings, children):  # noqa: F811
    quote, other, settings.MODELS_PER_HOUR = make("105V", "106V"), make("106V"), 1
    assert download(client, quote) == download(client, quote)
    assert (len(children), client.get(f"{other.get_absolute_url()}cad.zip").status_code) == (1, 429)


def test_a_revoked_or_deleted_quote_has_none(client, make):
    quote = make("105V")
    url = f"{quote.get_absolute_url()}cad.zip"
    assert "noindex" in client.get(url)["X-Robots-Tag"]
    Quote.objects.update(revoked=True)
    assert client.get(url).status_code == 410
    quote.delete()
    assert (client.get(url).status_code >= 404, list(job_cache.folder(job_cache.SOLIDS).iterdir())) == (True, [])


def test_without_a_kernel_it_is_not_offered_and_has_the_drawings(client, make, monkeypatch):
    monkeypatch.setattr(availability, "_known", False)
    quote = make("105V")
    assert "cad.zip" not in client.get(quote.get_absolute_url()).text
    files = download(client, quote)
    assert files.keys() == {"001-105V.svg", "001-105V.dxf", "README.txt"}
    assert "does not make 3D models" in files["README.txt"]
