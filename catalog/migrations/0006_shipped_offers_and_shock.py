"""The shipped series gain their new settings, except where staff have decided otherwise."""

import tomllib
import uuid

import tomli_w
from django.db import migrations
from django.db.models import F

from catalog.tables.format_2 import GAINED, NEW_SETTINGS


def give_settings(apps, schema_editor):
    """In the catalogue, in the shipped texts that upgrades compare with, and in the history that undos put back.

    A setting that staff have edited is left out of all three, so the upgrade page offers it.
    """
    series, methods, shipped, changes, revisions = (
        apps.get_model("catalog", name).objects for name in ("Series", "Method", "Shipped", "Change", "Revision")
    )
    refused = set(switched_off(changes))
    by_series, by_text = {}, {}
    for slug, gained in GAINED.items():
        if (record := shipped.filter(name=f"{slug}:method").first()) is None:
            continue
        pk = series.filter(slug=slug).values_list("pk", flat=True).first()
        method, was_shipped = methods.filter(series_id=pk), tomllib.loads(record.text)
        own = method.values().first() or was_shipped
        given = {
            name: value
            for name, value in gained.items()
            if own.get(name) == value or not (own.get(name) or was_shipped.get(name) or (pk, name) in refused)
        }
        if given:
            by_series[pk] = by_text[record.name] = given
            method.update(**given)
            shipped.filter(pk=record.pk).update(text=text_with(record.text, given))

    def with_settings(model, values):
        if values and model == "Method":
            return NEW_SETTINGS | values | by_series.get(values["series_id"], {})
        if values and model == "Shipped" and values["name"] in by_text:
            return values | {"text": text_with(values["text"], by_text[values["name"]])}
        return values

    for pk in list(changes.values_list("pk", flat=True)):
        deltas = changes.get(pk=pk).deltas
        updated = [[key, with_settings(key[0], old), with_settings(key[0], new)] for key, old, new in deltas]
        if updated != deltas:
            changes.filter(pk=pk).update(deltas=updated)
    revisions.update(number=F("number") + 1, stamp=uuid.uuid4())


def switched_off(changes):
    """Each series' id and setting that staff have ever switched off. An undo takes an edit back, and is none itself."""
    for deltas in changes.exclude(way="undo").values_list("deltas", flat=True).iterator(chunk_size=20):
        for key, old, new in deltas:
            if key[0] == "Method" and new:
                yield from ((new["series_id"], name) for name in old if old[name] is True and new.get(name) is False)


def text_with(text, settings):
    return tomli_w.dumps(tomllib.loads(text) | settings)


class Migration(migrations.Migration):
    dependencies = [("catalog", "0005_offers_on_request")]

    operations = [migrations.RunPython(give_settings, migrations.RunPython.noop)]
