"""Quantity breaks, stock, the history of prices, and the switch that makes prices public."""

import catalog.models.checks
import django.db.models.deletion
import django.utils.timezone
import quotes.models.stored
from django.db import migrations, models


def keep_showing_prices(apps, schema_editor):
    """A site whose links show list prices goes on showing them, until its staff choose."""
    stored = apps.get_model("quotes", "Quote").objects
    snapshots = (stored.values_list("snapshot", flat=True).get(pk=pk) for pk in list(stored.values_list("pk", flat=True)))
    in_links = (line.get("list_price") for snapshot in snapshots for line in snapshot.get("lines", ()))
    if apps.get_model("quotes", "ListPrice").objects.exists() or any(in_links):
        inherited = {"public_prices": True, "public_prices_inherited": True}
        apps.get_model("quotes", "Company").objects.update_or_create(pk=1, defaults=inherited)


class Migration(migrations.Migration):

    dependencies = [
        ('catalog', '0006_shipped_offers_and_shock'),
        ('quotes', '0005_compressed_snapshots'),
    ]

    operations = [
        migrations.AddField(
            model_name='company',
            name='public_prices',
            field=models.BooleanField(default=False, help_text='Anyone then sees prices, stock and lead times on part pages, results, lists and links. Otherwise a customer sees prices only in an offer that you issue.', verbose_name='show list prices to visitors'),
        ),
        migrations.AddField(
            model_name='company',
            name='public_prices_inherited',
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.AddField(
            model_name='listprice',
            name='breaks',
            field=models.JSONField(blank=True, default=list, verbose_name='quantity breaks'),
        ),
        migrations.CreateModel(
            name='PriceChange',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('made', models.DateTimeField(default=django.utils.timezone.now, verbose_name="when")),
                ('author', models.CharField(blank=True, max_length=150, verbose_name="who")),
                ('file_name', models.CharField(blank=True, max_length=255, verbose_name='file')),
                ('count', models.PositiveIntegerField(verbose_name='parts')),
                ('entries', quotes.models.stored.CompressedJSONField(editable=False)),
                ('undoes', models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='undone_by', to='quotes.pricechange')),
            ],
            options={
                'verbose_name': 'change of prices',
                'verbose_name_plural': 'history of prices',
                'ordering': ['-pk'],
                'default_permissions': ('view',),
            },
        ),
        migrations.CreateModel(
            name='StockItem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('item_number', models.CharField(blank=True, max_length=60, validators=[catalog.models.checks.one_line], verbose_name='item number')),
                ('stock', models.PositiveIntegerField(blank=True, null=True, verbose_name='stock')),
                ('lead_time', models.CharField(blank=True, max_length=60, validators=[catalog.models.checks.one_line], verbose_name='lead time')),
                ('part', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='catalog.part', verbose_name='part')),
            ],
            options={
                'verbose_name': 'item number and stock',
                'verbose_name_plural': 'item numbers and stock',
                'ordering': ['part__code'],
            },
        ),
        migrations.RunPython(keep_showing_prices, migrations.RunPython.noop),
    ]
