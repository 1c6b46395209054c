"""The duty form's fourth step: what the joint must fit."""

import math
from dataclasses import fields
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.terms import Hub
from catalog.web.fields import NumberField, SwitchField
from selector.forms.base import StepForm
from selector.forms.shaft_field import FromInches, ShaftField
from selector.sizing.duty import Fit, Motor
from selector.sizing.motors import MOTOR_HUBS

_SHAFTS = ("bore_mm", "second_bore_mm")


class FitForm(StepForm):
    bore_mm = ShaftField(
        label=_("First shaft"), help_text=_("Such as 28 mm or 1 1/8 in. Across flats for a square or hexagon.")
    )
    second_bore_mm = ShaftField(label=_("Second shaft"), help_text=_("If it differs from the first."))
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
    to_order = forms.TypedChoiceField(
        label=_("Bores and companion flanges made to order"),
        choices=[("", _("Where needed")), ("true", _("Yes")), ("false", _("No, only stock bores"))],
        coerce=lambda value: value == "true",
        empty_value=None,
        required=False,
    )
    shaft_yield_mpa = NumberField(
        10, 3000, unit="MPa", label=_("Yield strength of your shafts"), help_text=_("If they are not of C45 steel.")
    )
    makers = forms.MultipleChoiceField(label=_("Makers"), required=False, widget=forms.CheckboxSelectMultiple)
    series = forms.MultipleChoiceField(label=_("Series"), required=False, widget=forms.CheckboxSelectMultiple)

    def check_fit(self, motor: Motor | None = None) -> None:
        """`motor` is one whose shaft is the first."""
        if motor:
            self._check_motor_shaft(motor)
        elif self.given("second_bore_mm") and not self.given("bore_mm") and "motor" not in self.errors:
            self.refuse("bore_mm", gettext("Give the bore of the first end too."))

    def _check_motor_shaft(self, motor: Motor) -> None:
        shaft, typed = motor.frame.shaft_mm, self.cleaned_data.get("bore_mm")
        if typed and not math.isclose(typed, shaft):
            values = {"frame": motor.frame.name, "shaft": figures.rounded(shaft, 6), "typed": figures.rounded(typed, 6)}
            message = gettext(
                "The motor %(frame)s has a %(shaft)s mm shaft, and not %(typed)s mm. "
                "Clear this, choose another frame, or choose no standard motor."
            )
            self.refuse("bore_mm", message % values)
        if self.cleaned_data.get("hub") not in (None, "", *MOTOR_HUBS):
            self.refuse("hub", gettext("A standard motor's shaft is round and keyed, so this hub cannot take it."))

    def fit(self, motor: Motor | None = None) -> Fit:
        """A field of `Fit` takes the form's field of its name."""
        data: dict[str, Any] = self.cleaned_data | ({"bore_mm": motor.frame.shaft_mm} if motor else {})
        names = [field.name for field in fields(Fit) if field.name != "typed_in_inches"]
        values: dict[str, Any] = {name: None if data[name] == "" else data[name] for name in names}
        values |= {name: frozenset(data[name]) or None for name in ("makers", "series")}
        values |= {name: data[name] and float(data[name]) for name in _SHAFTS}
        inches = tuple(float(data[name]) for name in _SHAFTS if isinstance(data[name], FromInches))
        values["stainless"] = data["stainless"] or None
        return Fit(**values, typed_in_inches=inches)
