"""The duty form's fourth step: what the joint must fit."""

from dataclasses import fields
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.terms import Hub
from catalog.web.fields import NumberField, SwitchField
from selector.forms.base import StepForm
from selector.sizing.duty import Fit


class FitForm(StepForm):
    bore_mm = NumberField(0.1, 1000, unit="mm", label=_("Bore"), help_text=_("Across flats for a square or hexagon."))
    second_bore_mm = NumberField(0.1, 1000, unit="mm", label=_("Other end"), help_text=_("If its bore differs."))
    hub = forms.ChoiceField(label=_("Hub"), choices=[("", _("Any")), *Hub.choices], required=False)
    flange_mm = NumberField(1, 5000, unit="mm", label=_("Flange diameter"))
    max_diameter_mm = NumberField(1, 5000, unit="mm", label=_("Largest outer diameter"))
    quick_release = forms.TypedChoiceField(
        label=_("Quick release"),
        choices=[("", _("With or without")), ("true", _("With")), ("false", _("Without"))],
        coerce=lambda value: value == "true",
        empty_value=None,
        required=False,
    )
    stainless = SwitchField(label=_("Stainless steel only"))
    makers = forms.MultipleChoiceField(label=_("Makers"), required=False, widget=forms.CheckboxSelectMultiple)
    series = forms.MultipleChoiceField(label=_("Series"), required=False, widget=forms.CheckboxSelectMultiple)

    def check_fit(self) -> None:
        if self.given("second_bore_mm") and not self.given("bore_mm"):
            self.refuse("bore_mm", gettext("Give the bore of the first end too."))

    def fit(self) -> Fit:
        data = self.cleaned_data
        values: dict[str, Any] = {field.name: data[field.name] or None for field in fields(Fit)}
        values |= {name: frozenset(data[name]) or None for name in ("makers", "series")}
        values["quick_release"] = data["quick_release"]  # here False is a choice too
        return Fit(**values)
