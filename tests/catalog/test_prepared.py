import pytest
from django.utils import translation

from catalog import snapshot
from catalog.browse import prepared
from catalog.browse.tables import listed_tables, listing_of

pytestmark = pytest.mark.django_db


def test_only_the_series_last_read_stay_prepared(monkeypatch):
    monkeypatch.setattr(prepared, "_SERIES_KEPT", 2)
    catalog = snapshot.private()

    def read(slug):
        return listing_of(catalog, listed_tables(catalog.series[slug])[0], False)

    often, once = read("rotar-v"), read("rotar-a")
    assert read("rotar-v") is often
    with translation.override("es"):
        assert read("rotar-v").title != often.title
    assert read("rotar-v") is often
    again = read("rotar-a")
    assert again is not once
    assert [line.cells for line in again.lines] == [line.cells for line in once.lines]
