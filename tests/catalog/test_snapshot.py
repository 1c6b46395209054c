import doctest

import pytest
from django.db import transaction
from django.db.models import ProtectedError

from catalog import snapshot
from catalog.models import Note, Part, RatingPoint, Revision, Series

pytestmark = pytest.mark.django_db

WRITES = {
    "save": lambda: Series.objects.first().save(),
    "update": lambda: RatingPoint.objects.update(torque_nm=1),
    "related update": lambda: Series.objects.first().tables.update(title="x"),
    "bulk update": lambda: Part.objects.bulk_update(Part.objects.all()[:2], ["withdrawn"]),
    "bulk create": lambda: Series.objects.bulk_create([Series(slug="new")]),
    "delete": lambda: Note.objects.first().delete(),
    "bulk delete": lambda: Note.objects.all().delete(),
}


def test_the_examples_in_the_docstrings():
    assert doctest.DocTestFinder().find(snapshot.current)[0].examples
    assert doctest.testmod(snapshot).failed == 0


@pytest.mark.parametrize("write", WRITES.values(), ids=WRITES)
def test_every_write_bumps_the_revision_and_replaces_the_copy(write):
    before, number = snapshot.current(), Revision.objects.get().number
    assert snapshot.current() is before
    write()
    assert Revision.objects.get().number == number + 1
    assert snapshot.current() is not before


def test_a_copy_of_a_rolled_back_write_is_not_kept():
    with transaction.atomic():
        Part.objects.filter(code="105V").update(withdrawn=True)
        assert snapshot.current().parts["105V"].withdrawn
        transaction.set_rollback(True)
    Part.objects.filter(code="106V").update(withdrawn=True)
    assert not snapshot.current().parts["105V"].withdrawn


def test_a_write_during_loading_makes_it_load_again(monkeypatch):
    load_ratings = snapshot._load_ratings

    def interrupted(tables):
        monkeypatch.undo()
        Part.objects.filter(code="105V").update(withdrawn=True)
        return load_ratings(tables)

    Series.objects.first().save()
    monkeypatch.setattr(snapshot, "_load_ratings", interrupted)
    assert snapshot.current().parts["105V"].withdrawn


@pytest.mark.parametrize("doomed", [lambda parts: parts, lambda parts: parts.get(), lambda parts: parts.get().row])
def test_a_part_cannot_be_deleted(doomed):
    with pytest.raises(ProtectedError):
        doomed(Part.objects.filter(code="105V")).delete()
