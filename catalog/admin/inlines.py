"""Number fields and inline lists that read and check what staff type as the grid does."""

import math
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import admin
from django.db import models
from django.utils.translation import gettext as _

from catalog import figures
from catalog.rows import read_number
from catalog.values.money import amount_in, read_price
from catalog.values.reading import read
from catalog.values.units import unit_named
from catalog.web.fields import NumberField


class _AsTyped(forms.Field):
    """A number field that is read from plain text.

    A browser's own number input drops a decimal comma, and Django reads 4.000 as 4. A field whose name ends in a unit,
    such as `max_speed_rpm`, takes any unit of that quantity.
    """

    unit = ""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{**kwargs, "widget": forms.TextInput({"size": 10})})

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        unit = unit_named(field_name.rpartition("_")[2]) if "_" in field_name else None
        self.unit = unit.symbol if unit else ""
        return super().get_bound_field(form, field_name)

    def to_python(self, value: Any) -> Any:
        is_typed = isinstance(value, str) and value.strip()
        return super().to_python(figures.exact(self.number_in(value)) if is_typed else value)

    def number_in(self, text: str) -> float:
        if self.unit and not figures.readings(text) and read(text):
            return NumberField(-math.inf, math.inf, unit=self.unit).understand(text).number
        return read_number(text)

    def prepare_value(self, value: Any) -> Any:
        return figures.to_type(float(value)) if isinstance(value, float | Decimal) else value


class FigureField(_AsTyped, forms.FloatField):
    pass


class WholeField(_AsTyped, forms.IntegerField):
    pass


class AmountField(_AsTyped, forms.DecimalField):
    """A decimal field that is exact up to 15 digits, which a float gives back as they were typed.

    With a `currency` it is a price, which may name that currency and no other.
    """

    def __init__(self, *, currency: str = "", **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.currency = currency

    def number_in(self, text: str) -> float:
        if self.currency and not figures.readings(text) and read_price(text, self.currency):
            return float(amount_in(text, self.currency))
        return super().number_in(text)


NUMBER_FIELDS: Any = {
    models.FloatField: {"form_class": FigureField},
    models.IntegerField: {"form_class": WholeField},
    models.DecimalField: {"form_class": AmountField},
}


class Lines(forms.BaseInlineFormSet):
    """Lines that are told apart by `key`, and must make sense together."""

    key: str

    def add_fields(self, form: Any, index: int | None) -> None:
        """Name each box for screen readers, since only its column has a heading."""
        super().add_fields(form, index)
        for field in form.fields.values():
            if field.label and not field.widget.is_hidden:
                field.widget.attrs["aria-label"] = field.label

    def clean(self) -> None:
        if any("id" in errors for errors in self.errors):
            raise forms.ValidationError(_("Someone has removed one of these lines. Note your changes, and reload."))
        super().clean()
        if not any(self.errors):
            filled = [form for form in self.forms if form.cleaned_data and not form.cleaned_data.get("DELETE")]
            self._check_keys(filled)
            self.check([form.instance for form in filled])

    def _check_keys(self, filled: list[Any]) -> None:
        # Collect the keys in use. Lines are saved one by one, so none can take a key that another still holds.
        held = {form.initial.get(self.key) for form in self.initial_forms}
        unseen = {getattr(record, self.key) for record in self.get_queryset()} - held
        for form in filled:
            key = form.cleaned_data[self.key]
            if key in unseen:
                message = _("Someone has added a line for %s. Note your changes, and reload.")
                raise forms.ValidationError(message % key)
            if self.key in form.changed_data and key in held:
                message = _("Another line holds %s until this form is saved. Make the change in two saves.")
                raise forms.ValidationError(message % key)

    def check(self, records: list[Any]) -> None:
        """Check the lines as a whole. Subclasses override this."""


class LinesInline(admin.TabularInline):
    formfield_overrides = NUMBER_FIELDS
    extra = 0
