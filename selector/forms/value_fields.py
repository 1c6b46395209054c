"""The duty's fields that read more than a value in a fixed unit: a load with its menu, an offset and a ratio."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.values.reading import LONGEST, Reading
from catalog.values.units import UNITS, Unit, convert
from catalog.web.fields import NumberField, Understood

_RATIO = re.compile(r"(?:i ?= ?)?([0-9.,]+)(?: ?: ?1)?", re.IGNORECASE)


class AmountField(NumberField):
    """A power or torque, beside the field `menu` that offers `units`. A typed unit wins over the menu.

    One that the menu lacks is converted to `unit`.
    """

    def __init__(self, low: float, high: float, *, menu: str, units: Collection[str], **kwargs: Any) -> None:
        super().__init__(low, high, **kwargs)
        self.menu, self.units = menu, units

    def unit_for(self, found: Reading) -> Unit | None:
        return found.unit if found.unit and found.unit.symbol in self.units else UNITS[self.unit]

    def typed_unit(self, value: str | float) -> str | None:
        """The unit of the field's number, unless it is the menu's."""
        found = self.reading(value, UNITS[self.unit])
        unit = self.unit_for(found)
        return unit.symbol if found.unit and unit else None

    def explain(self, understood: Understood, form: forms.BaseForm | None = None) -> str:
        menu = str(form.data.get(self.menu)) if form else self.unit
        if understood.is_plain or menu not in self.units or not (unit := understood.unit):
            return ""
        unit = unit if understood.has_unit else UNITS[menu]
        stated = f"= {figures.rounded(understood.number, 6)} {unit.symbol}"
        other = figures.rounded(convert(understood.number, unit, UNITS[menu]))
        return stated if unit.symbol == menu else f"{stated} ({other} {menu})"


class OffsetField(NumberField):
    """An offset to either side. A program gives its size alone."""

    def __init__(self, longest: float, **kwargs: Any) -> None:
        super().__init__(-longest, longest, unit="mm", **kwargs)
        self._size = NumberField(0, longest)

    def to_python(self, value: str | float | None) -> float | None:
        return super().to_python(value) if isinstance(value, str) else self._size.to_python(value)

    def explain(self, understood: Understood, form: forms.BaseForm | None = None) -> str:
        if understood.number >= 0:
            return super().explain(understood)
        size = super().explain(replace(understood, number=-understood.number, is_plain=False))
        return _("%s to the other side") % size


class RatioField(NumberField):
    """A gearbox's ratio. `1:5` and `1/5` are refused, as people write both a reduction and its opposite so.

    >>> [RatioField(0.1, 100).clean(typed) for typed in ("5", "7,5:1", "i = 20")]
    [5.0, 7.5, 20.0]
    """

    def __init__(self, low: float, high: float, **kwargs: Any) -> None:
        super().__init__(low, high, **kwargs)
        self.widget.attrs["inputmode"] = "text"

    def reading(self, value: str | float, shown: Unit | None) -> Reading:
        ratio = _RATIO.fullmatch(value.strip()) if isinstance(value, str) and len(value) <= LONGEST else None
        if not ratio and re.match(r"\s*1 ?[:/] ?[0-9]", str(value)):
            raise ValidationError(_("Does it slow the shaft? Type 5 for five times slower, or 0.2 for faster."))
        return super().reading(ratio[1] if ratio else value, shown)
