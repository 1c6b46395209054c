"""The one validation of a duty, for the pages and the API alike."""

import copy
from collections.abc import Callable
from dataclasses import fields
from typing import Any

from django.forms import BoundField

from catalog.lengths import Lengths
from catalog.snapshot import Catalog, per_language
from catalog.web.fields import show_inches
from catalog.web.unit_choice import in_inches
from selector.forms.base import DEFAULTS
from selector.forms.fit import FitForm
from selector.forms.geometry import GeometryForm
from selector.forms.motor import MotorForm, frame_choices
from selector.forms.service import ServiceForm
from selector.joints import joints_of
from selector.rule_tables import rules_of
from selector.sizing.duty import Duty, Motor, Service


class DutyForm(FitForm, ServiceForm, GeometryForm, MotorForm):  # Django lists the last base's fields first
    def __init__(self, data: dict[str, Any], catalog: Catalog) -> None:
        given = {name: value for name, value in data.items() if not (name in DEFAULTS and value in ("", None))}
        # Django deep-copies `base_fields` for each form. Hide them, and use the fields that all forms share.
        vars(self)["base_fields"] = {}
        super().__init__(DEFAULTS | given, use_required_attribute=False, label_suffix="")
        self.lengths = Lengths(inches=in_inches(data))
        self.fields = dict(_inch_fields(catalog) if self.lengths.inches else _fields(catalog))
        self.rules = rules_of(catalog)

    def written(self, write: Callable[[BoundField], str], name: str) -> str:
        """Return `write(self[name])`. Kept for callers of earlier releases."""
        return write(self[name])

    def clean(self) -> None:
        self.check_load()
        self.check_motor()
        self.check_geometry()
        self.check_service()
        self.check_fit(self._coupled_motor())

    def _coupled_motor(self) -> Motor | None:
        """The motor whose shaft the joint sits on. Behind a gearbox there is none."""
        return None if self.given("gear_ratio") else self.found_motor

    def duty(self) -> Duty:
        """The duty of a valid form. What is not worked out here is the form's field of the same name."""
        assert self.is_valid() and self.running
        data, (amount, speed) = self.cleaned_data, self.running
        worked_out: dict[str, Any] = {
            "amount": amount,
            "speed_rpm": speed,
            "angle_deg": self.bend_deg(),
            "planes_deg": self.planes(),
            "positions": self.positions(),
            "phases": data["phases"] or (),
            "span": self.span(),
            "service": Service(data["driver"], data["load"], data["service_factor"]),
            "fit": self.fit(self._coupled_motor()),
            "motor": self.found_motor,
        }
        duty = Duty(**worked_out, **{one.name: data[one.name] for one in fields(Duty) if one.name not in worked_out})
        return duty.geared(duty.gear_ratio) if duty.gear_ratio else duty


@per_language
def _fields(catalog: Catalog) -> dict[str, Any]:
    """Return the fields, translated and with the catalogue's makers and series as choices. Never change one.

    Every form shares them. With a copy for each, a wizard step takes 17% longer and results 13%.
    """
    shared: dict[str, Any] = copy.deepcopy(DutyForm.base_fields)
    for field in shared.values():
        field.label, field.help_text = str(field.label), str(field.help_text)
        if hasattr(field, "choices"):
            field.choices = [(value, str(label)) for value, label in field.choices]
    methods = joints_of(catalog).methods
    shared["makers"].choices = {method.maker: method.maker for method in methods}
    shared["series"].choices = {method.slug: method.name for method in methods}
    shared["motor"].choices = frame_choices(rules_of(catalog))
    return shared


@per_language
def _inch_fields(catalog: Catalog) -> dict[str, Any]:
    shared = copy.deepcopy(_fields(catalog))
    show_inches(shared)
    return shared
