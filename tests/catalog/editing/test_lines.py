"""Inline lists that no longer match what is stored."""

import pytest

from catalog.models import Column, FactorPoint, Rating, Series
from tests.catalog.editing.pages import Page, table


def form_of(client, record):
    return Page(client, f"/admin/catalog/{record._meta.model_name}/{record.pk}/change/")


def test_a_line_that_someone_else_added_meanwhile_is_named(admin_client):
    factors = table("rotar-v/angle-factor")
    page, count = form_of(admin_client, factors), FactorPoint.objects.filter(table=factors).count()
    prefix = next(one["name"] for one in page.fields if one["name"].endswith("-TOTAL_FORMS")).partition("-")[0]
    FactorPoint.objects.create(table=factors, at=15, factor=0.9)
    answer = page.send(
        **{f"{prefix}-TOTAL_FORMS": count + 1, f"{prefix}-{count}-at": 15, f"{prefix}-{count}-factor": 0.9}
    )
    assert "Someone has added a line for 15" in answer.text


def test_a_line_that_someone_else_removed_meanwhile_can_be_removed(admin_client):
    factors = table("rotar-v/angle-factor")
    page = form_of(admin_client, factors)
    FactorPoint.objects.filter(table=factors).first().delete()
    box = next(one["name"] for one in page.fields if one["name"].endswith("-0-DELETE"))
    assert page.tick(box).save().is_saved


@pytest.mark.parametrize("count", ["-1", "0", "1", "20"])
@pytest.mark.parametrize("field", ["-INITIAL_FORMS", "-TOTAL_FORMS"])
def test_a_wrong_count_of_lines_loses_none_and_doubles_none(admin_client, field, count):
    columns = Column.objects.count()
    rating = Rating.objects.filter(table=table("rotar-v/ratings")).first()
    for record in (table("rotar-v/single"), table("rotar-v/angle-factor"), rating, Series.objects.get(slug="rotar-v")):
        page = form_of(admin_client, record)
        name = next(one["name"] for one in page.fields if one["name"].endswith(field))
        assert page.type(name, count).save().response.status_code in (200, 302, 400)
    assert Column.objects.count() == columns
