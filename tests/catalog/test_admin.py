import pytest
from django.contrib import admin
from django.urls import reverse

from catalog import snapshot
from catalog.models import Part, Rating, Row, Series, Table, Translation

MODELS = [model for model in admin.site._registry if model._meta.app_label == "catalog"]


def url(record, view="change"):
    return reverse(f"admin:catalog_{record._meta.model_name}_{view}", args=[record.pk])


def filled(response):
    """What a browser would send back from an admin form."""
    formsets = [inline.formset for inline in response.context["inline_admin_formsets"]]
    forms = [response.context["adminform"].form]
    forms += [form for formset in formsets for form in (formset.management_form, *formset.forms)]
    return {f.html_name: f.value() for form in forms for f in form if f.value() is not None and f.value() is not False}


def edit(client, address, changes):
    """Submit a form with some fields changed; a row's cells go by their letters. Returns its errors."""
    page = client.get(address)
    cells = {column.letter: name for name, column in getattr(page.context["adminform"].form, "cells", {}).items()}
    response = client.post(address, filled(page) | {cells.get(name, name): value for name, value in changes.items()})
    if response.status_code == 302:
        return ""
    review = response.context.get("review")
    return str(response.context["errors"]) + (str(review.errors + review.warnings) if review else "")


def row_of(code):
    return Row.objects.get(parts__code=code)


@pytest.mark.parametrize("model", [model for model in MODELS if model.__name__ != "Change"])
def test_every_model_lists_and_saves_unchanged(admin_client, model):
    Translation.objects.create(english="Bore", spanish="Agujero")  # the one model of which nothing is seeded
    assert admin_client.get(reverse(f"admin:catalog_{model._meta.model_name}_changelist")).status_code == 200
    assert edit(admin_client, url(model.objects.first()), {}) == ""


def test_a_row_with_three_decimals_saves_unchanged(admin_client):
    assert edit(admin_client, url(row_of("G5")), {}) == ""
    assert snapshot.current().parts["G5"].row.values["dk"].number == 11.112


def test_editing_a_row_changes_all_its_hubs(admin_client):
    assert edit(admin_client, url(row_of("105V")), {"D": "25,5"}) == ""
    assert [snapshot.current().parts[code].outer_diameter_mm for code in ("105V", "105V-H")] == [25.5, 25.5]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"D": "wide"}, "is not a number"),
        ({"D": "-25"}, "above 0"),
        ({"l1": "1.500"}, "can be read two ways"),
        ({"d": "30"}, "must be below the outer diameter"),
        ({"keyed": ""}, "can be withdrawn, but not removed"),
        ({"keyed": "106v"}, "already has the code"),
        ({"keyed": "105V", "round": "105V-K"}, "already has the code"),
    ],
)
def test_a_bad_row_is_refused(admin_client, changes, message):
    assert message in edit(admin_client, url(row_of("105V")), changes)
    assert Part.objects.get(code="105V-K").outer_diameter_mm == 25


def test_a_new_row_makes_parts_that_are_sized(admin_client, size):
    assert "Which table" in admin_client.get("/admin/catalog/row/add/").text
    address = f"/admin/catalog/row/add/?table={row_of('105V').table_id}"
    assert edit(admin_client, address, {"size": "105V", "round": "105V2", "d": "13", "D": "25"}) == ""
    assert size(torque_nm=1, speed_rpm=2000, angle_deg=5, bore_mm=13)["105V2"]["rated_torque_nm"] == 22


def test_a_part_is_withdrawn_but_not_deleted(admin_client):
    part = Part.objects.get(code="105V")
    assert admin_client.post(url(part, "delete"), {"post": "yes"}).status_code == 403
    assert admin_client.post(url(part.row, "delete"), {"post": "yes"}).status_code == 403
    admin_client.post("/admin/catalog/part/", {"action": "withdraw", "_selected_action": part.pk})
    assert snapshot.current().parts["105V"].withdrawn


def test_a_rating_is_edited_with_validation(admin_client):
    address = url(Rating.objects.get(sizes__startswith="105V "))
    assert "above 0" in edit(admin_client, address, {"points-3-torque_nm": "0"})
    assert "already has a rating" in edit(admin_client, address, {"sizes": "105V 106V"})
    assert edit(admin_client, address, {"points-3-torque_nm": "21"}) == ""
    assert (2000, 21) in snapshot.current().parts["105V"].row.rating.points


def test_a_factor_that_eases_with_angle_is_refused(admin_client):
    address = url(Table.objects.get(series__slug="rotar-v", slug="angle-factor"))
    assert "asks less of a joint" in edit(admin_client, address, {"factor_points-2-factor": "7.5"})


def test_a_changed_column_is_checked_against_its_cells_and_reaches_its_parts(admin_client):
    address = url(row_of("105V").table)
    assert "needs the unit mm" in edit(admin_client, address, {"columns-4-unit": "in"})
    assert "Two columns have the role" in edit(admin_client, address, {"columns-6-role": "bore"})
    assert "below the outer" in edit(admin_client, address, {"columns-4-role": "", "columns-6-role": "bore"})
    assert edit(admin_client, address, {"columns-6-role": ""}) == ""
    assert snapshot.current().parts["105V"].length_mm is None


def test_a_method_needs_its_limits(admin_client):
    address = url(Series.objects.get(slug="rotar-v"))
    assert "need this one" in edit(admin_client, address, {"method-0-speed_angle_source": ""})
    assert "less than or equal to 1" in edit(admin_client, address, {"method-0-double_factor": "9"})


def test_the_list_of_tables_names_each_series_in_the_editors_language(admin_client):
    listed = admin_client.get("/admin/catalog/table/", headers={"Accept-Language": "es"}).text
    assert '<td class="field-series_name">ROTAR tipo V</td>' in listed
    assert "ROTAR type V" not in listed
