"""Snapshots are stored compressed, each in its own format as before, and their sized lines beside them."""

import django.core.validators
from django.db import migrations, models

import quotes.models.stored


def compress(apps, schema_editor):
    stored = apps.get_model("quotes", "Quote").objects
    for pk in list(stored.values_list("pk", flat=True)):  # one at a time, since one may hold 20 MB
        snapshot = stored.values_list("plain_snapshot", flat=True).get(pk=pk)
        stored.filter(pk=pk).update(snapshot=snapshot, sized_lines=quotes.models.stored.sized_lines(snapshot))


def expand(apps, schema_editor):
    stored = apps.get_model("quotes", "Quote").objects
    for pk in list(stored.values_list("pk", flat=True)):
        stored.filter(pk=pk).update(plain_snapshot=stored.values_list("snapshot", flat=True).get(pk=pk))


class Migration(migrations.Migration):
    dependencies = [("quotes", "0004_outbox")]

    operations = [
        migrations.RenameField("quote", "snapshot", "plain_snapshot"),
        migrations.AddField("quote", "sized_lines", quotes.models.stored.SizedLinesField(editable=False, null=True)),
        migrations.AddField("quote", "snapshot", quotes.models.stored.CompressedJSONField(editable=False, null=True)),
        migrations.RunPython(compress, expand),
        # Going backwards, the column needs a default until `expand` has filled it.
        migrations.SeparateDatabaseAndState(
            state_operations=[migrations.AlterField("quote", "plain_snapshot", models.JSONField(default=dict))]
        ),
        migrations.RemoveField("quote", "plain_snapshot"),
        migrations.AlterField("quote", "sized_lines", quotes.models.stored.SizedLinesField(editable=False)),
        migrations.AlterField("quote", "snapshot", quotes.models.stored.CompressedJSONField(editable=False)),
        migrations.AddField(
            "company",
            "keep_links_days",
            models.PositiveIntegerField(
                blank=True,
                help_text=(
                    "A link with no request for prices and no offer is deleted for good this many days after it was "
                    "made. This applies to existing links too. Leave it empty to keep them for ever."
                ),
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(36500),
                ],
                verbose_name="days to keep links",
            ),
        ),
        migrations.CreateModel(
            name="DeletedLink",
            fields=[("digest", models.CharField(max_length=32, primary_key=True, serialize=False))],
            options={"default_permissions": ()},
        ),
    ]
