"""A shaft's diameter, typed in mm or in inches."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.values.reading import Reading
from catalog.values.units import UNITS, Unit
from catalog.web.fields import NumberField, ask_about_inches, read_size

_INCH = UNITS["in"]
_SMALLEST_SHAFT_MM = 6


class FromInches(float):
    """A length in mm that was typed in inches."""


class ShaftField(NumberField):
    """Gives mm, and marks a size in inches, since such a shaft takes an inch key.

    A size such as `1 1/8` is in inches even without its unit: as mm, it is too small for a shaft.

    >>> [ShaftField().clean(typed) for typed in ("28", "28 mm", "1 1/8", '1-1/8"', "1.125 in")]
    [28.0, 28.0, 28.575, 28.575, 28.575]
    """

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(0.1, 1000, unit="mm", **kwargs)

    def to_python(self, value: str | float | None) -> float | None:
        if not isinstance(value, str) or not value.strip():
            return super().to_python(value)
        understood = self.understand(value)
        return FromInches(understood.number) if understood.typed_unit == _INCH else understood.number

    def reading(self, value: str | float, shown: Unit | None) -> Reading:
        if isinstance(value, str):
            if (found := read_size(value)) is None:
                raise ValidationError(_("Enter mm, such as 28, or inches, such as 1 1/8 in."), code="invalid")
            if found.is_fraction and found.unit == UNITS["mm"]:
                raise ask_about_inches(value, found)
            if found.is_fraction and found.unit is None and 1 < found.numbers["."] < _SMALLEST_SHAFT_MM:
                return replace(found, unit=_INCH)
        return super().reading(value, shown)
