"""Slips that would let a part pass wrongly, by whichever way they are typed."""

import pytest

from catalog import snapshot
from catalog.models import Column, Method, Rating, Series
from tests.catalog.editing.pages import AT_2000, Page, grid, rating, table


def form(client, record):
    return Page(client, f"/admin/catalog/{record._meta.model_name}/{record.pk}/change/")


def warnings_of(page):
    assert not page.is_saved
    return " ".join(page.review.warnings)


def test_a_new_rating_needs_a_reason_and_is_held_against_larger_sizes(admin_client):
    page = grid(admin_client).send(_add="rows").type("Row 13, column size", "102V").type("Row 13, column 1000", "35")
    warned = warnings_of(page.send().save())
    assert "There is now a rating for 102V. 35 Nm @ 1000 rpm" in warned
    assert "35 Nm is more than the 5.8 Nm of the larger size 103V" in warned


def test_a_figure_in_a_gap_needs_a_reason(admin_client):
    assert "at 250 rpm is new: 21" in warnings_of(grid(admin_client).type("Row 1, column 250", "21").send().save())


def test_a_load_factor_that_moves_tenfold_is_warned_of(admin_client):
    page = grid(admin_client, "rod-ends/load-factors").type("Row 3, column Kf", "2.5")
    assert "Kf of alternating in rod-ends/load-factors rises tenfold" in warnings_of(page.send().save())


@pytest.mark.parametrize(("name", "cells"), [("tecnopower-02", ("0", "0.3")), ("rotar-v", ("1", "4.9"))])
def test_a_factor_that_takes_most_of_the_torque_off_is_warned_of(admin_client, name, cells):
    row = table(f"{name}/angle-factor").factor_points.count()
    page = grid(admin_client, f"{name}/angle-factor").send(_add="rows").fill_row(row, *cells)
    assert "more than a quarter of the torque" in warnings_of(page.send().save())


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [("temperature_min_c", "-200", "from -20 to -200"), ("basis", "breaking", "from table to breaking")],
)
def test_a_setting_that_changes_verdicts_is_warned_of(admin_client, name, typed, said):
    page = form(admin_client, Series.objects.get(slug="tecnopower-07")).type(f"method-0-{name}", typed)
    assert said in warnings_of(page.save())


def test_a_switch_or_a_tables_form_is_warned_of(admin_client):
    series = form(admin_client, Series.objects.get(slug="tecnopower-02"))
    del series.field("method-0-ask_on_shock")["checked"]
    assert "from yes to no" in warnings_of(series.save())
    doubles = form(admin_client, table("rotar-v/double")).type("form", "single")
    assert "from double to single" in warnings_of(doubles.save())


def test_plain_forms_read_numbers_as_the_grid_does(admin_client):
    page = form(admin_client, Rating.objects.get(sizes__startswith="105V "))
    assert page.field("points-3-torque_nm")["type"] == "text"
    assert page.type("points-3-torque_nm", "21,5").save().is_saved
    assert rating() == 21.5
    series = form(admin_client, Series.objects.get(slug="rotar-v")).type("method-0-max_speed_rpm", "4.000")
    assert "can be read two ways" in series.save("Reason").text
    assert Method.objects.get(series__slug="rotar-v").max_speed_rpm is None


def test_a_plain_form_can_still_be_saved_after_a_grid_save(admin_client):
    opened = form(admin_client, Rating.objects.get(sizes__startswith="105V ")).type("points-0-torque_nm", "33")
    assert grid(admin_client).type(AT_2000, "21").send().save().is_saved
    told = opened.save()
    assert (told.is_saved, told.save().is_saved, rating(250)) == (False, True, 33)


def test_a_grid_follows_a_column_that_was_renamed_meanwhile(admin_client):
    opened = grid(admin_client, "rotar-v/single").type("Row 4, column l2", "21")
    Column.objects.filter(table=table("rotar-v/single"), letter="l2").update(letter="L2")
    assert opened.send().send().save().is_saved
    assert snapshot.current().parts["105V"].row.values["L2"].number == 21


def test_lines_that_take_each_others_keys_are_refused(admin_client):
    page = form(admin_client, Rating.objects.get(sizes__startswith="105V "))
    refused = page.type("points-0-speed_rpm", "500").type("points-1-speed_rpm", "600").save("Reason")
    assert "Another line holds 500" in refused.text


def test_a_joints_size_that_reads_as_two_others_is_refused(admin_client):
    page = grid(admin_client, "rotar-v/single").type("Row 1, column size", "105V 106V").send()
    assert "could not tell the size 105V 106V" in " ".join(page.review.errors)
