"""What the steps of the duty form share."""

from django import forms

DEFAULTS = {
    "power_unit": "kW",
    "torque_unit": "Nm",
    "form": "single",
    "driver": "electric",
    "load": "steady",
    "start": "direct",
}


class StepForm(forms.Form):
    """The fields of one step. `DutyForm` joins the steps, so each may read what the others hold."""

    def given(self, name: str) -> bool:
        return name in self.errors or self.cleaned_data.get(name) is not None

    def refuse(self, name: str, message: str, code: str = "invalid") -> None:
        if name not in self.errors:
            self.add_error(name, forms.ValidationError(message, code=code))
