"""Form fields that read values as people type them."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.values.reading import Reading, read
from catalog.values.units import UNITS, Quantity, Unit, convert, unit_named

_MM, _INCH = UNITS["mm"], UNITS["in"]
_FIT = re.compile(r"(.{1,30}?[0-9m]) ?(?:js|[fghjkmnp])(?:[5-9]|1[01])", re.IGNORECASE)  # the H7 of 20 H7
_STRANGE_UNIT = re.compile(r"[0-9][0-9.,]{0,12} ?([^\W\d_]{2,12})\.?")


def read_size(typed: str) -> Reading | None:
    """Read a length. A diameter may be followed by its fit, as on a drawing, which does not change its size.

    >>> read_size("Ø20 H7").number, read_size("25 mm k6").number
    (20.0, 25.0)
    """
    fitted = _FIT.fullmatch(typed.strip())
    if fitted and (size := read(fitted[1])) and size.unit in (None, _MM):
        return replace(size, unit=_MM, is_diameter=True)
    return read(typed, Quantity.LENGTH)


def as_shown(typed: str, low: float = -math.inf, high: float = math.inf) -> str:
    """Return a typed number with the reader's decimal mark, as links always carry a point.

    What is in doubt stays as it was typed.
    """
    if "." not in typed or "," in typed or not figures.uses_comma():
        return typed
    if (value := read(typed)) and value.unit:
        return typed if value.is_fraction or value.number is None else figures.localised(typed)
    found = figures.readings(typed)
    possible = {number for number in found.values() if low <= number <= high}
    return typed.replace(".", ",") if typed.count(".") == 1 and possible == {found.get(".")} else typed


def with_symbol(figure: str, symbol: str) -> str:
    """
    >>> with_symbol("10", "°"), with_symbol("10", "°C"), with_symbol("10", "")
    ('10°', '10 °C', '10')
    """
    return f"{figure}{symbol}" if symbol in ("°", "") else f"{figure} {symbol}"


@dataclass(frozen=True, slots=True)
class Understood:
    """What a field makes of a text: `number` is in `unit`, which is None for a pure number."""

    number: float
    unit: Unit | None
    typed_unit: Unit | None  # as typed, or else the one that was showing
    has_unit: bool
    is_plain: bool  # a bare decimal number, which needs no explaining


class NumberField(forms.Field):
    """A value within a range, given as a number of `unit`. It may be typed in any unit of that quantity.

    `1,5` and `1.5` are the same. `1.500` is asked about if both readings are in range, and so is a bare fraction of mm.

    >>> [NumberField(1, 5000, unit="mm").clean(typed) for typed in ("Ø20", '3/4"', "1,2 m")]
    [20.0, 19.05, 1200.0]
    """

    def __init__(self, low: float, high: float, *, unit: str = "", **kwargs: Any) -> None:
        self.low, self.high, self.unit, self.inches = low, high, unit, False
        # A phone's keypad for numbers has no letters, slash or minus sign.
        widget = forms.TextInput({"inputmode": "decimal" if low >= 0 and not unit else "text", "class": "number"})
        super().__init__(**{"required": False, "widget": widget, **kwargs})

    @property
    def shown_unit(self) -> str:
        """The unit of a bare number. With `inches` set, a field that gives mm shows inches."""
        return "in" if self.inches and self.unit == "mm" else self.unit

    def to_python(self, value: str | float | None) -> float | None:
        if value is None or (isinstance(value, str) and not value.strip()):
            return None
        return self.understand(value).number

    def understand(self, value: str | float) -> Understood:
        """Read a value that is not blank, or raise the ValidationError that says what is wrong with it."""
        shown = UNITS.get(self.shown_unit) or unit_named(self.shown_unit)
        found = self.reading(value, shown)
        typed_unit, unit = found.unit or shown, self.unit_for(found)
        typed = sorted(set(found.numbers.values()))
        numbers = {one: convert(one, typed_unit, unit) if typed_unit and unit else one for one in typed}
        possible = [one for one in typed if self.low <= numbers[one] <= self.high]
        if not possible:
            raise ValidationError(self._range_message(numbers[typed[-1]], unit, typed_unit), code="range")
        if len(possible) > 1:
            one, other = (with_symbol(figures.to_type(n), found.unit.symbol if found.unit else "") for n in possible)
            message = _("This can be read two ways. Type %(other)s or %(one)s.") % {"one": one, "other": other}
            raise ValidationError(message, code="ambiguous")
        is_plain = not (found.unit or found.is_fraction or found.is_diameter)
        return Understood(numbers[possible[0]] + 0.0, unit, typed_unit, bool(found.unit), is_plain)  # + 0.0 mends −0

    def unit_for(self, found: Reading) -> Unit | None:
        """The unit that the field gives this reading in."""
        return UNITS.get(self.unit) or unit_named(self.unit)

    def reading(self, value: str | float, shown: Unit | None) -> Reading:
        """The reading of a value, which must be of the quantity that `shown` measures."""
        quantity = shown.quantity if shown else None
        message = _("This cannot be in %(typed)s. Give it in %(unit)s.")
        if not isinstance(value, str):
            found: Reading | None = Reading({".": float(value)})
        else:
            found = read_size(value) if quantity == Quantity.LENGTH else read(value, quantity)
            if not found and shown and (strange := _STRANGE_UNIT.fullmatch(value.strip())):
                raise ValidationError(message % {"typed": strange[1], "unit": self.shown_unit}, "unit")
        if not found or not all(map(math.isfinite, found.numbers.values())):
            raise ValidationError(_("Enter a number, such as 12.5."), code="invalid")
        if found.unit and found.unit.quantity != quantity:
            names = {"typed": found.unit.symbol, "unit": self.shown_unit}
            raise ValidationError((message if shown else _("Give a plain number, without %(typed)s.")) % names, "unit")
        if found.is_diameter and quantity != Quantity.LENGTH:
            raise ValidationError(_("Enter a number, such as 12.5."), code="invalid")
        if found.is_fraction and found.unit is None and shown == _MM:
            raise ask_about_inches(str(value), found)
        return found

    def explain(self, understood: Understood, form: forms.BaseForm | None = None) -> str:
        """What was understood, to show beside the field. Nothing for a plain number, unless it is of inches."""
        number, unit = understood.number, understood.unit
        if unit and self.shown_unit == "in":
            metric, inches = (figures.rounded(convert(number, unit, to), 6) for to in (_MM, _INCH))
            return f"= {metric} mm" if understood.is_plain else f"= {inches} in ({metric} mm)"
        return "" if understood.is_plain else f"= {with_symbol(figures.rounded(number, self._digits), self.unit)}"

    @property
    def _digits(self) -> int:
        return 6 if self.unit in ("mm", "rpm") else 4

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        return _BoundNumber(form, self, field_name)

    def prepare_value(self, value: Any) -> Any:
        return as_shown(value, self.low, self.high) if isinstance(value, str) else value

    def _range_message(self, number: float, unit: Unit | None, typed_unit: Unit | None) -> str:
        if number <= 0 < self.low < 1:
            return _("Enter a number above 0.")
        low, high = (figures.rounded(limit) for limit in (self.low, self.high))
        if unit and typed_unit and typed_unit.symbol != self.unit:
            low, high = (figures.rounded(convert(limit, unit, typed_unit)) for limit in (self.low, self.high))
            high = with_symbol(high, typed_unit.symbol)
        return _("Enter a number from %(low)s to %(high)s.") % {"low": low, "high": high}


def ask_about_inches(typed: str, found: Reading) -> ValidationError:
    """The question that a fraction raises where mm are showing."""
    number = found.numbers["."]
    names = {
        "typed": typed.strip().removesuffix("mm").strip(),
        "metric": figures.rounded(convert(number, _INCH, _MM), 6),
        "decimal": figures.to_type(round(number, 4)),
    }
    message = _("Is that in inches? Type %(typed)s in for %(metric)s mm, or else %(decimal)s mm.")
    return ValidationError(message % names, code="ambiguous")


class _BoundNumber(forms.BoundField):
    field: NumberField

    @property
    def understood(self) -> str:
        typed = self.data
        if not isinstance(typed, str) or not typed.strip() or (typed.isdigit() and self.field.shown_unit != "in"):
            return ""
        try:
            understood = self.field.understand(typed)
        except ValidationError:
            return ""
        if len(set(figures.readings(typed).values())) > 1:  # only the range has told 1.500 from 1500
            understood = replace(understood, is_plain=False)
        return self.field.explain(understood, self.form)


def show_inches(form_fields: dict[str, forms.Field]) -> None:
    """Make these fields show inches, where they give mm."""
    for field in form_fields.values():
        if isinstance(field, NumberField):
            field.inches = True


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
