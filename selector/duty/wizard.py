"""The selector's steps, and which one a request shows."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from selector.forms import DutyForm
from selector.forms.fit import FitForm
from selector.forms.geometry import GeometryForm
from selector.forms.motor import MotorForm
from selector.forms.service import ServiceForm


@dataclass(frozen=True)
class WizardStep:
    number: int
    title: Any
    question: Any
    fields: tuple[str, ...]


_SHAFTS = ("bore_mm", "second_bore_mm", "flange_mm")  # asked for early, with the motor
STEPS = (
    WizardStep(1, _("Duty"), _("What does the shaft carry?"), (*MotorForm.base_fields, *_SHAFTS)),
    WizardStep(2, _("Geometry"), _("How far does it bend?"), tuple(GeometryForm.base_fields)),
    WizardStep(3, _("Service"), _("How hard does it work?"), tuple(ServiceForm.base_fields)),
    WizardStep(4, _("Fit"), _("What must it fit?"), tuple(name for name in FitForm.base_fields if name not in _SHAFTS)),
    WizardStep(5, _("Results"), _("Results"), tuple(DutyForm.base_fields)),
)
RESULTS = STEPS[-1]


def step_to_show(form: DutyForm, asked: str) -> WizardStep:
    """The step asked for, unless an earlier one has an error.

    With none asked for, this is the results page once the required fields have been sent, right or wrong:
    it holds every field, so any error can be mended in place.
    """
    wanted = next((step for step in STEPS if str(step.number) == asked), None)
    if wanted is None and not any(_is_unseen(form, name) for name in form.errors):
        return RESULTS
    wanted = wanted or RESULTS
    return next((step for step in STEPS[: wanted.number] if form.errors.keys() & set(step.fields)), wanted)


def _is_unseen(form: DutyForm, name: str) -> bool:
    """Whether this is a required field that the visitor has not yet been shown."""
    return form.has_error(name, "required") and not {name, "torque" if name == "power" else name} & form.data.keys()


def hide_early_errors(form: DutyForm, *, typing: bool) -> None:
    """Remove the errors of required fields that the visitor has not reached, or is still to fill in."""
    for name in list(form.errors):
        if _is_unseen(form, name) or (typing and form.has_error(name, "required")):
            del form.errors[name]
