"""The duty form's third step: service factor, life and temperature."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.web.fields import NumberField, SwitchField
from selector.forms.base import DEFAULTS, StepForm
from selector.sizing.duty import DRIVER_FACTORS, LOAD_FACTORS

_DRIVERS = {
    "electric": _("Electric motor"),
    "petrol": _("Petrol engine, 4 or more cylinders"),
    "diesel": _("Diesel engine, 4 or more cylinders"),
}
# The machines are grouped as in JB 5513.
_LOADS = {
    "steady": _("Steady"),
    "light": _("Light shock: fans, centrifugal pumps, belt conveyors"),
    "medium": _("Medium shock: multi-cylinder compressors"),
    "heavy": _("Heavy shock: presses, mixers, cranes"),
    "reversing": _("Reversing or extra heavy: crushers, roller tables"),
}


def _presets(labels: dict[str, Any], factors: dict[str, float]) -> Any:
    return lambda: [(name, f"{label} (× {figures.rounded(factors[name])})") for name, label in labels.items()]


class ServiceForm(StepForm):
    driver = forms.ChoiceField(label=_("Driver"), choices=_presets(_DRIVERS, DRIVER_FACTORS))
    load = forms.ChoiceField(
        label=_("Kind of load"),
        choices=_presets(_LOADS, LOAD_FACTORS),
        help_text=_("Crushers and reversing roller tables may need up to 5: type your own factor for those."),
    )
    service_factor = NumberField(
        1, 10, label=_("Your own service factor"), help_text=_("From 1 to 10, in place of the two above.")
    )
    life_h = NumberField(1, 1e6, unit="h", label=_("Wanted life"), help_text=_("Not every maker publishes life data."))
    temperature_c = NumberField(-273, 1000, unit="°C", label=_("Temperature"))
    cautious = SwitchField(label=_("Read tables at the next printed speed, angle and life up"))

    def check_service(self) -> None:
        preset = any(self.cleaned_data.get(name, DEFAULTS[name]) != DEFAULTS[name] for name in ("driver", "load"))
        if preset and self.given("service_factor"):
            self.refuse("service_factor", gettext("Choose a driver and a kind of load, or type a factor, not both."))
