"""Settings decide, and prose only reads. Files and databases of format 1 get the settings that their prose implied."""

import tomllib
from importlib import import_module

import pytest
import tomli_w
from django.apps import apps

from catalog import snapshot
from catalog.drawings import draw
from catalog.editing import state
from catalog.editing.importing import import_tables
from catalog.editing.review import Intent, reviewing
from catalog.editing.undo import undo
from catalog.editing.upgrades import offered
from catalog.models import Change, Column, Series, Shipped, Table, Way
from catalog.search.features import table_features
from catalog.tables.definitions import definition_text
from catalog.terms import Kind
from selector.companions import rod_ends

pytestmark = pytest.mark.django_db

NEW = ("format", "special_lengths", "shank", "inferred", "feature")
SPIGOT = {"table__series__slug": "tecnopower-flanged", "table__slug": "single", "letter": "F"}
migration = import_module("catalog.migrations.0004_settings_for_wording")


def as_of_old(value):
    if isinstance(value, dict):
        return {name: as_of_old(one) for name, one in value.items() if name not in NEW}
    return [as_of_old(one) for one in value] if isinstance(value, list) else value


def old_text(text):
    return tomli_w.dumps(as_of_old(tomllib.loads(text)))


def clear_settings():
    Table.objects.update(special_lengths=False, shank="")
    Column.objects.update(inferred=False, feature="")


def settings_now():
    return {key: values for key, values in state.read().items() if key[0] in ("Table", "Column")}


def behaviour():
    catalog = snapshot.current()
    tables = [table for series in catalog.series.values() for table in series.of_kind(Kind.PARTS)]
    drawings = [draw(part) for table in tables for part in table.rows[-1].parts]
    male = rod_ends.solve(catalog, rod_ends.RodEndNeed(1000, "constant", 5, shank="male"))
    return {
        "drawn": [one and (one.caveats, [dimension.figure for dimension in one.dimensions]) for one in drawings],
        "internal": [str(table.record.series.slug) for table in tables if "is:internal" in dict(table_features(table))],
        "male": [offer.part.code for offer in male.offers],
    }


def test_rewording_changes_nothing_and_the_settings_do():
    Table.objects.filter(form="rod_end").update(drawing="")
    before = behaviour()
    Column.objects.update(meaning="Probably a square spigot in the housing bore")
    for table in Table.objects.filter(form="rod_end"):
        Table.objects.filter(pk=table.pk).update(slug=f"table-{table.pk}")
    assert behaviour() == before
    clear_settings()
    assert [name for name, found in behaviour().items() if found == before[name]] == []


def test_a_special_length_goes_by_its_setting(client):
    def special():
        need = {"shaft_mm": 12, "torque_nm": 150}
        found = client.post("/api/v1/key", need, "application/json").json()["candidates"]
        return {one["code"] for one in found if one["special_length"]}

    before = special()
    Table.objects.filter(slug="special-length").update(slug="odd")
    assert special() == before != set()
    clear_settings()
    assert special() == set()


def test_old_definitions_give_the_shipped_settings(tmp_path):
    shipped = settings_now()
    for series in Series.objects.all():
        (tmp_path / f"{series.slug}.toml").write_text(old_text(definition_text(series)))
    clear_settings()
    assert (import_tables([tmp_path]).errors, settings_now()) == ([], shipped)


def test_an_export_keeps_a_setting_that_its_wording_belies(tmp_path):
    Column.objects.filter(**SPIGOT).update(inferred=False, feature="")
    text = definition_text(Series.objects.get(slug="tecnopower-flanged"))
    (path := tmp_path / "series.toml").write_text(text)
    assert (review := import_tables([path])).errors + review.changes == []
    path.write_text(text.replace("format = 3", "format = 4"))
    assert import_tables([path]).errors == [f"{path}, format: This release reads the formats 1 to 3."]


def test_an_old_database_gets_its_settings_with_no_upgrade_pending_and_its_history_undoes():
    shipped = settings_now()
    with reviewing(Intent(Way.FORM)):
        Column.objects.filter(**SPIGOT).update(meaning="A depth")
    clear_settings()
    Change.objects.update(deltas=as_of_old(Change.objects.get().deltas))
    for record in Shipped.objects.exclude(name__endswith=".csv"):
        Shipped.objects.filter(pk=record.pk).update(text=old_text(record.text))
    assert offered()
    migration.set_from_wording(apps, None)
    assert (offered(), Column.objects.values_list("inferred", "feature").get(**SPIGOT)) == ({}, (False, ""))
    with reviewing(Intent(Way.UNDO)) as review:
        undo(Change.objects.get(), review)
    assert (review.errors, review.warnings, settings_now()) == ([], [], shipped)
