"""Form fields that read numbers as people type them."""

import math
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures


def as_shown(typed: str, low: float = -math.inf, high: float = math.inf) -> str:
    """Return a typed number with the reader's decimal mark, as links always carry a point.

    What is in doubt stays as it was typed.
    """
    if "." not in typed or "," in typed or not figures.uses_comma():
        return typed
    found = figures.readings(typed)
    possible = {number for number in found.values() if low <= number <= high}
    return typed.replace(".", ",") if typed.count(".") == 1 and possible == {found.get(".")} else typed


class NumberField(forms.Field):
    """A number within a range. `1,5` and `1.5` are the same; `1.500` is asked about if both readings are in range."""

    def __init__(self, low: float, high: float, *, unit: str = "", **kwargs: Any) -> None:
        self.low, self.high, self.unit = low, high, unit
        # Ask for a phone's decimal keypad only if no value is negative, since it has no minus sign.
        widget = forms.TextInput({"inputmode": "decimal" if low >= 0 else "text", "class": "number"})
        super().__init__(**{"required": False, "widget": widget, **kwargs})

    def to_python(self, value: str | float | None) -> float | None:
        if value is None or (isinstance(value, str) and not value.strip()):
            return None
        found = set(figures.readings(value).values()) if isinstance(value, str) else {float(value)}
        if not found or not all(map(math.isfinite, found)):
            raise ValidationError(_("Enter a number, such as 12.5."), code="invalid")
        possible = sorted(number for number in found if self.low <= number <= self.high)
        if not possible:
            raise ValidationError(self._range_message(max(found)), code="range")
        if len(possible) > 1:
            one, other = map(figures.to_type, possible)
            message = _("This can be read two ways. Type %(other)s or %(one)s.") % {"one": one, "other": other}
            raise ValidationError(message, code="ambiguous")
        return possible[0] + 0.0  # which turns −0 into 0

    def prepare_value(self, value: Any) -> Any:
        return as_shown(value, self.low, self.high) if isinstance(value, str) else value

    def _range_message(self, number: float) -> str:
        if number <= 0 < self.low < 1:
            return _("Enter a number above 0.")
        limits = {"low": figures.rounded(self.low), "high": figures.rounded(self.high)}
        return _("Enter a number from %(low)s to %(high)s.") % limits


class SwitchField(forms.BooleanField):
    """A checkbox in an address: a value that is neither yes nor no is an error, and not taken for yes."""

    class Box(forms.CheckboxInput):
        def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
            return data.get(name)

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(required=False, widget=self.Box(check_test=lambda value: _switch(value) is True), **kwargs)

    def to_python(self, value: Any) -> bool:
        if (on := _switch(value)) is None:
            raise ValidationError(_("Enter true or false."), code="invalid")
        return on


def _switch(value: object) -> bool | None:
    word = str(value or "").lower()
    return True if word in ("true", "on", "1", "yes") else False if word in ("", "false", "off", "0", "no") else None
