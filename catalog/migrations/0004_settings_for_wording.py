"""Settings for what used to follow from a table's slug or a column's meaning."""

import tomllib

import tomli_w
from django.db import migrations, models

from catalog.tables import format_1

IMPLIED = {"Table": format_1.table_settings, "Column": format_1.column_settings}


def set_from_wording(apps, schema_editor):
    """In the catalogue, in the shipped texts that upgrades compare with, and in the history that undos put back."""
    for name, implied in IMPLIED.items():
        records = apps.get_model("catalog", name).objects
        for values in list(records.values()):
            if any((settings := implied(values)).values()):
                records.filter(pk=values["id"]).update(**settings)
    shipped = apps.get_model("catalog", "Shipped").objects
    for values in list(shipped.values()):
        shipped.filter(pk=values["id"]).update(**shipped_text(values))
    changes = apps.get_model("catalog", "Change").objects
    for pk in list(changes.values_list("pk", flat=True)):
        deltas = changes.get(pk=pk).deltas
        updated = [[key, with_settings(key[0], old), with_settings(key[0], new)] for key, old, new in deltas]
        if updated != deltas:
            changes.filter(pk=pk).update(deltas=updated)


def shipped_text(values):
    """Only a table's definition, named `series/table`, gains settings."""
    slug, text = values["name"].partition("/")[2], values["text"]
    if slug and not slug.endswith(".csv"):
        text = tomli_w.dumps(format_1.with_settings(slug, tomllib.loads(text)))
    return {"text": text}


def with_settings(model, values):
    implied = {**IMPLIED, "Shipped": shipped_text}.get(model)
    return values | implied(values) if implied and values else values


class Migration(migrations.Migration):

    dependencies = [
        ('catalog', '0003_plural_names'),
    ]

    operations = [
        migrations.AddField(
            model_name='column',
            name='feature',
            field=models.CharField(blank=True, choices=[('cross_to_end', 'Cross centre to the end of the hub'), ('cross_spacing', 'Distance between the cross centres'), ('spigot_depth', "Depth of a flange's spigot"), ('spline_width', "Width of a spline's tooth"), ('cover_bore', 'Inner diameter of a cover'), ('shaft_keyway_depth', 'Keyway depth in the shaft'), ('hub_keyway_depth', 'Keyway depth in the hub'), ('housing_bore', 'Bore that a circlip sits in'), ('square_ends', 'Codes of keys with square ends')], help_text='What drawings and search take the column for, where no role says it.', max_length=30, verbose_name='feature'),
        ),
        migrations.AddField(
            model_name='column',
            name='inferred',
            field=models.BooleanField(default=False, help_text='The source does not define it, and drawings say so.', verbose_name='meaning inferred'),
        ),
        migrations.AddField(
            model_name='table',
            name='shank',
            field=models.CharField(blank=True, choices=[('female', 'Female thread'), ('male', 'Male thread')], help_text='If empty, as in the drawing.', max_length=10, verbose_name='shank of its rod ends'),
        ),
        migrations.AddField(
            model_name='table',
            name='special_lengths',
            field=models.BooleanField(default=False, verbose_name='keys of special length'),
        ),
        migrations.RunPython(set_from_wording, migrations.RunPython.noop),
    ]
