"""Model fields that several of the quotes' models share."""

from decimal import Decimal
from typing import Any

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.checks import one_line


def price_field() -> "models.DecimalField[Decimal, Decimal]":
    # Four decimals, since a circlip may cost a fraction of a cent more or less.
    return models.DecimalField(_("unit price"), max_digits=11, decimal_places=4, validators=[MinValueValidator(0)])


def percent_field(name: Any) -> "models.DecimalField[Decimal, Decimal]":
    limits = [MinValueValidator(0), MaxValueValidator(100)]
    return models.DecimalField(name, max_digits=5, decimal_places=2, default=Decimal(0), validators=limits)


def phrase_field(name: Any, longest: int, help_text: Any = "") -> "models.CharField[str, str]":
    """Optional text of one line."""
    return models.CharField(name, max_length=longest, blank=True, validators=[one_line], help_text=help_text)


def language_field(name: Any, help_text: Any = "") -> "models.CharField[str, str]":
    choices, default = settings.LANGUAGES, settings.LANGUAGE_CODE
    return models.CharField(name, max_length=8, choices=choices, default=default, help_text=help_text)


def currency_field() -> "models.CharField[str, str]":
    code = RegexValidator(r"\A[A-Z]{3}\Z", _("Enter three capital letters, such as EUR."))
    return models.CharField(_("currency"), max_length=3, default="EUR", validators=[code])
