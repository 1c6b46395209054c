"""An offer's own lines, addressee, number and terms, and the customer's answers."""

import catalog.models.checks
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import quotes.models.stored
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('quotes', '0006_price_lists'),
    ]

    operations = [
        migrations.CreateModel(
            name='OfferCount',
            fields=[
                ('year', models.PositiveIntegerField(primary_key=True, serialize=False)),
                ('last', models.PositiveIntegerField(default=0)),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.AddField(
            model_name='company',
            name='delivery_terms',
            field=models.CharField(blank=True, help_text='Each offer starts with this, and you can change it there.', max_length=200, validators=[catalog.models.checks.one_line], verbose_name='delivery terms'),
        ),
        migrations.AddField(
            model_name='company',
            name='offer_prefix',
            field=models.CharField(blank=True, default='OF', help_text='The year and a count follow it, as in OF-2026-0001. The count starts again each year.', max_length=12, validators=[django.core.validators.RegexValidator('\\A[A-Za-z0-9./-]*\\Z', 'Use only letters, digits, points, hyphens and slashes.')], verbose_name='prefix of offer numbers'),
        ),
        migrations.AddField(
            model_name='company',
            name='payment_terms',
            field=models.CharField(blank=True, help_text='Each offer starts with this, and you can change it there.', max_length=200, validators=[catalog.models.checks.one_line], verbose_name='payment terms'),
        ),
        migrations.AddField(
            model_name='company',
            name='tax_name',
            field=models.CharField(blank=True, help_text='Such as VAT or IGIC. Left empty, it is IVA in Spanish.', max_length=20, validators=[catalog.models.checks.one_line], verbose_name='name of the tax'),
        ),
        migrations.AddField(
            model_name='offer',
            name='address',
            field=models.TextField(blank=True, max_length=300, verbose_name='postal address'),
        ),
        migrations.AddField(
            model_name='offer',
            name='addressee',
            field=models.CharField(blank=True, max_length=150, validators=[catalog.models.checks.one_line], verbose_name='addressee'),
        ),
        migrations.AddField(
            model_name='offer',
            name='delivery_terms',
            field=models.CharField(blank=True, max_length=200, validators=[catalog.models.checks.one_line], verbose_name='delivery terms'),
        ),
        migrations.AddField(
            model_name='offer',
            name='number',
            field=models.CharField(blank=True, db_index=True, max_length=40),
        ),
        migrations.AddField(
            model_name='offer',
            name='payment_terms',
            field=models.CharField(blank=True, max_length=200, validators=[catalog.models.checks.one_line], verbose_name='payment terms'),
        ),
        migrations.AddField(
            model_name='offer',
            name='reference',
            field=models.CharField(blank=True, max_length=80, validators=[catalog.models.checks.one_line], verbose_name="customer's reference"),
        ),
        migrations.AddField(
            model_name='offer',
            name='secret',
            field=models.CharField(blank=True, editable=False, max_length=64),
        ),
        migrations.AddField(
            model_name='offer',
            name='sized_lines',
            field=quotes.models.stored.SizedLinesField(default=list, editable=False),
        ),
        migrations.AddField(
            model_name='offer',
            name='snapshot',
            field=quotes.models.stored.CompressedJSONField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name='offer',
            name='tax_name',
            field=models.CharField(blank=True, max_length=20, validators=[catalog.models.checks.one_line], verbose_name='name of the tax'),
        ),
        migrations.AddField(
            model_name='offer',
            name='tax_number',
            field=models.CharField(blank=True, max_length=40, validators=[catalog.models.checks.one_line], verbose_name='tax number'),
        ),
        migrations.CreateModel(
            name='Answer',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('accepted', 'Accepted'), ('declined', 'Declined'), ('change', 'Change requested')], max_length=8)),
                ('made', models.DateTimeField(default=django.utils.timezone.now)),
                ('order_number', models.CharField(blank=True, max_length=60, validators=[catalog.models.checks.one_line], verbose_name='order number')),
                ('message', models.TextField(blank=True, max_length=2000, verbose_name='message')),
                ('recorded_by', models.CharField(blank=True, max_length=150)),
                ('offer', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='answers', to='quotes.offer')),
            ],
            options={
                'ordering': ['pk'],
                'default_permissions': (),
            },
        ),
        migrations.AddField(
            model_name='mail',
            name='answer',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='quotes.answer'),
        ),
        migrations.CreateModel(
            name='OfferLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveIntegerField()),
                ('requested', models.PositiveIntegerField(blank=True, null=True)),
                ('frozen', models.PositiveIntegerField(blank=True, null=True)),
                ('description', models.CharField(blank=True, max_length=300, validators=[catalog.models.checks.one_line], verbose_name='description')),
                ('quantity', models.PositiveIntegerField(verbose_name='quantity')),
                ('discount_percent', models.DecimalField(decimal_places=2, default=Decimal('0'), max_digits=5, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)], verbose_name='discount, %')),
                ('lead_time', models.CharField(blank=True, max_length=60, validators=[catalog.models.checks.one_line], verbose_name='lead time')),
                ('item_number', models.CharField(blank=True, max_length=60, validators=[catalog.models.checks.one_line], verbose_name='item number')),
                ('offer', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lines', to='quotes.offer')),
            ],
            options={
                'ordering': ['position'],
                'default_permissions': (),
            },
        ),
        migrations.AddConstraint(
            model_name='answer',
            constraint=models.UniqueConstraint(models.F('offer'), condition=models.Q(('kind', 'change'), _negated=True), name='one_final_answer'),
        ),
        migrations.AddConstraint(
            model_name='offerline',
            constraint=models.UniqueConstraint(fields=('offer', 'position'), name='one_line_per_position'),
        ),
    ]
