"""A shaft's diameter, typed in mm or in inches."""

import re
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.web.fields import NumberField
from selector.sizing.duty import MM_PER_INCH

_UNIT = re.compile(r"""\s*(mm|in|inch|inches|pulg|pulgadas?|"|”|″|'')\.?$""", re.IGNORECASE)
_FRACTION = re.compile(r"(?:([0-9]{1,2})[ -]+)?([0-9]{1,2})\s*/\s*(2|4|8|16|32|64)")


class FromInches(float):
    """A length in mm that was typed in inches."""


class ShaftField(NumberField):
    """Gives mm. A number alone is in mm, and a fraction or a number marked `in` or `"` is in inches.

    >>> [ShaftField().clean(typed) for typed in ("28", "28 mm", "1 1/8", '1-1/8"', "1.125 in")]
    [28.0, 28.0, 28.575, 28.575, 28.575]
    """

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(0.1, 1000, unit="mm", **kwargs)
        self.widget.attrs["inputmode"] = "text"  # a phone's keypad for numbers has no slash and no letters

    def to_python(self, value: str | float | None) -> float | None:
        if not isinstance(value, str):
            return super().to_python(value)
        unit = _UNIT.search(typed := value.strip()[:100])
        number, is_mm = typed[: unit.start()] if unit else typed, unit is not None and unit[1].lower() == "mm"
        fraction = None if is_mm else _FRACTION.fullmatch(number)
        if fraction and int(fraction[2]) < int(fraction[3]):
            return self._from_inches([int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])])
        if typed and (len(value) > 100 or not figures.readings(number)):
            raise ValidationError(_("Enter mm, such as 28, or inches, such as 1 1/8 in."), code="invalid")
        if unit is None or is_mm:
            return super().to_python(number)
        return self._from_inches(sorted(figures.readings(number).values()))

    def _from_inches(self, readings: list[float]) -> FromInches:
        """Of the two readings of 1.125, the larger is no shaft's."""
        return FromInches(super().to_python(round(readings[0] * MM_PER_INCH, 9)) or 0)
