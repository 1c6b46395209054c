"""Settings for what a maker offers on request."""

import catalog.models.checks
import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('catalog', '0004_settings_for_wording'),
    ]

    operations = [
        migrations.AddField(
            model_name='method',
            name='bores_to_order',
            field=models.BooleanField(default=False, verbose_name='smaller bores made to order'),
        ),
        migrations.AddField(
            model_name='method',
            name='companion_flanges',
            field=models.BooleanField(default=False, verbose_name='companion flanges supplied on request'),
        ),
        migrations.AddField(
            model_name='method',
            name='extra_angle_deg',
            field=models.FloatField(blank=True, help_text="Past a single or double joint's own limit, and never past the largest angle at one cross.", null=True, validators=[catalog.models.checks.positive, django.core.validators.MaxValueValidator(45)], verbose_name='further angle on request, °'),
        ),
        migrations.AddField(
            model_name='method',
            name='extra_temperature_k',
            field=models.FloatField(blank=True, help_text='Below the lowest temperature and above the highest.', null=True, validators=[catalog.models.checks.positive, django.core.validators.MaxValueValidator(100)], verbose_name='further temperature on request, K'),
        ),
        migrations.AddField(
            model_name='method',
            name='shorter_on_request',
            field=models.BooleanField(default=False, verbose_name='shafts made shorter on request, with less travel'),
        ),
        migrations.AddField(
            model_name='method',
            name='travel_ratio',
            field=models.FloatField(blank=True, null=True, validators=[catalog.models.checks.finite, django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(10)], verbose_name='travel on request, as a multiple of the longest printed'),
        ),
    ]
