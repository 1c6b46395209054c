"""The benchmark measures what it says. Nothing here is timed."""

from random import Random

import pytest

from benchmarks.paths import PATHS
from benchmarks.synthetic import write_catalogue
from catalog import snapshot
from catalog.editing.importing import import_tables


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
