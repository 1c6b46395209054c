"""The benchmark measures what it says. Nothing here is timed."""

import os
import shutil
import subprocess
import sys
from random import Random

import pytest

from benchmarks import heaviest, heavy_requests, processes, solids
from benchmarks.paths import PATHS
from benchmarks.preview import preview
from benchmarks.site import serving
from benchmarks.synthetic import write_catalogue
from catalog import snapshot
from catalog.editing.importing import import_tables
from quotes.lists.lines import LONGEST_NOTE, MOST_LINES
from quotes.views.listing import PasteForm
from selector.compare.comparison import MOST_PARTS
from selector.engineering.driveline import MAX_JOINTS
from selector.forms.phases import MOST_PHASES
from tests import seeded
from tests.site import CRASHES


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.name)
def test_each_path_answers_with_what_is_to_be_measured(client, shipped, path):
    random = Random(0)
    requests = [path.make(random, list(shipped.parts)) for _ in range(5)]
    assert len({(request.url, request.body) for request in requests}) > 1
    for request in requests:
        if request.body:
            response = client.post(request.url, request.body, content_type="application/json")
        else:
            response = client.get(request.url, headers=request.headers)
        assert response.status_code == 200
        assert response.content.count(request.proof) >= request.times


def test_a_synthetic_copy_has_as_many_parts_as_its_original(shipped, tmp_path):
    folder = write_catalogue(tmp_path / "tables", 2)
    assert len(list(folder.iterdir())) == 2 * len(shipped.series)
    assert import_tables([folder / "rotar-v-copy1"], reason="Test").errors == []
    copy, original = (snapshot.current().series[slug] for slug in ("rotar-v-copy1", "rotar-v"))
    assert [len(row.parts) for row in copy.rows] == [len(row.parts) for row in original.rows]
    assert copy.ratings.keys() == original.ratings.keys()


def test_the_heavy_requests_are_as_large_as_the_site_allows():
    names = ("LINES", "PHASES", "NOTE", "PASTE", "JOINTS", "COMPARED")
    paste = PasteForm.base_fields["pasted"].max_length
    allowed = [MOST_LINES, MOST_PHASES, LONGEST_NOTE, paste, MAX_JOINTS, MOST_PARTS]
    assert [getattr(heavy_requests, name) for name in names] == allowed


def test_the_peak_includes_a_child_that_has_since_ended():
    with processes.sampling(os.getpid()) as samples:
        subprocess.run([sys.executable, "-c", "import time; held = b'x' * 100_000_000; time.sleep(0.5)"], check=True)
    assert max(samples) > samples[-1] + 90


@pytest.mark.deep
def test_the_heaviest_requests_and_the_preview_are_measured_and_a_miss_is_marked(tmp_path, monkeypatch):
    monkeypatch.setattr(heaviest, "MOST_TREE_MEGABYTES", 1)
    shutil.copyfile(seeded.database(), tmp_path / seeded.FILE_NAME)
    with serving(tmp_path, workers=2) as site:
        assert list(preview(site, quotes=2))[-1].count(" s |") == 2
        rows = list(heaviest.heaviest(site, lines=3))[2:-1]
    assert len(rows) > 20
    assert all(row.split(" | ")[2].endswith("MB, missed") for row in rows)
    assert not [crash for crash in CRASHES if crash in (tmp_path / "serve.log").read_text()]


def test_the_solids_to_be_measured_are_on_offer(client, monkeypatch):
    monkeypatch.setattr("selector.cad.availability._known", True)
    assert [client.get(f"/cad/{code}/").status_code for code in solids.SHAPES.values()] == [200] * len(solids.SHAPES)
    assert all(page.proof in client.get(page.url).content for page in solids.PAGES)
