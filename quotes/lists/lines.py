"""A line of a list, and its one validation."""

from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from catalog.figures import exact, rounded, unambiguous
from catalog.models.checks import is_control, one_line
from catalog.search import near_codes
from catalog.snapshot import Catalog, PartData
from catalog.terms import JOINT_FORMS, Form
from catalog.values.reading import read
from catalog.values.units import UNITS
from catalog.web.fields import NumberField

MOST_LINES = 200
MOST_QUANTITY = 100_000
LONGEST_NOTE = 500
LONGEST_DESCRIPTION = 300
LONGEST_MESSAGE = 2000
DETAILS = ("bore_mm", "length_mm", "balance_rpm")


@dataclass(frozen=True)
class Line:
    """A part by its code. Or, with an empty code, something that the catalogue does not list, by its description."""

    code: str
    quantity: int = 1
    note: str = ""
    bore_mm: float | None = None
    length_mm: float | None = None
    balance_rpm: float | None = None
    duty: str = ""  # a query string: the selector's, or else that of the companion calculator named below
    calculator: str = ""
    description: str = ""
    # The description by language, if we worded it. One that has none is the customer's own text.
    translations: dict[str, str] = field(default_factory=dict, hash=False)

    @property
    def name(self) -> str:
        """Its code, or its description in the reader's language."""
        return self.code or self.translations.get(get_language() or "", self.description)

    @property
    def duty_url(self) -> str:
        return f"{reverse(self.calculator or 'select')}?{self.duty}&{urlencode({'code': self.code})}"


def check_room(count: int) -> None:
    if count > MOST_LINES:
        message = gettext("A list holds at most %(most)s lines, and this would make %(count)s.")
        raise ValidationError(message % {"most": MOST_LINES, "count": count})


def offered_part(catalog: Catalog, code: str) -> PartData:
    part = catalog.find(code)
    if part is None:
        raise no_such_code(code, near_codes(catalog, code, 3))
    if part.withdrawn:
        raise ValidationError(gettext("%s has been withdrawn.") % part.code)
    return part


def no_such_code(code: str, suggested: list[PartData]) -> ValidationError:
    near = ", ".join(one.code for one in suggested)
    unknown = gettext("No part has the code “%s”.") % "".join(filter(str.isprintable, code[:60]))
    return ValidationError(f"{unknown} {gettext('Did you mean %s?') % near}" if near else unknown)


class PlainText(forms.CharField):
    """Text with line breaks, but none of the other invisible characters that a PDF or a spreadsheet cannot hold."""

    def to_python(self, value: Any) -> str:
        text = (super().to_python(value) or "").replace("\r\n", "\n").replace("\t", " ")
        if any(map(is_control, text.replace("\n", ""))):
            raise ValidationError(gettext("Remove the invisible control character."))
        return text


class QuantityField(forms.IntegerField):
    def to_python(self, value: Any) -> int | None:
        if isinstance(value, str) and (found := read(value)) and found.unit == UNITS["pcs"] and found.number:
            value = exact(found.number)
        # Refuse decimal marks, as Django would read 1.000 as 1.
        if isinstance(value, str) and not set(".,").isdisjoint(value):
            raise ValidationError(gettext("Enter a whole number, with no point or comma."))
        return super().to_python(value)


class DescriptionForm(forms.Form):
    description = PlainText(
        max_length=LONGEST_DESCRIPTION,
        validators=[one_line],
        error_messages={"required": _("A line needs a code or a description.")},
    )


class LineForm(forms.Form):
    """What a visitor may set on a line whose part and duty are given."""

    quantity = QuantityField(label=_("Quantity"), min_value=1, max_value=MOST_QUANTITY)
    note = PlainText(label=_("Note"), required=False, max_length=LONGEST_NOTE, widget=forms.Textarea({"rows": 1}))
    bore_mm = NumberField(0.1, 1000, unit="mm", label=_("Bore"))
    length_mm = NumberField(1, 20_000, unit="mm", label=_("Length"))
    balance_rpm = NumberField(1, 100_000, unit="rpm", label=_("Balanced at"))

    def __init__(self, catalog: Catalog, line: Line, data: Any = None, prefix: str | None = None) -> None:
        details = {name: unambiguous(value) for name in DETAILS if (value := getattr(line, name))}
        initial = {"quantity": line.quantity, "note": line.note, **details}
        super().__init__(data, prefix=prefix, initial=initial, use_required_attribute=False, label_suffix="")
        self.catalog, self.given = catalog, line
        self.part = catalog.find(line.code) if line.code else None

    @property
    def open_details(self) -> tuple[str, ...]:
        """Return the names of the details that the visitor may still set.

        Those that a duty settles are left out, or the verdict would be for another part.
        """
        if not self.given.code:
            return ()
        if self.given.calculator and self.part and self.part.table.form != Form.SPLINE_SHAFT:
            return ()
        form = self.part.table.form if self.part else ""
        if form == Form.SHAFT:
            return ("bore_mm",) if self.given.duty else DETAILS
        return ("bore_mm", "length_mm") if form in JOINT_FORMS or form == Form.SPLINE_HUB else ("length_mm",)

    def detail_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.open_details]

    def has_details(self) -> bool:
        return any(one.value() for one in self.detail_fields())

    def clean(self) -> None:
        for name in DETAILS:
            if name not in self.open_details and self.cleaned_data.get(name):
                self.add_error(name, gettext("This part does not take that detail, or its duty already gives it."))
        bore, outer = self.cleaned_data.get("bore_mm"), self.part and self.part.outer_diameter_mm
        if bore and outer and bore >= outer:
            self.add_error("bore_mm", gettext("A bore must be below the outer diameter, %s mm.") % rounded(outer))

    def line(self) -> Line:
        """Return the given line, updated with those of the typed values that are valid."""
        self.is_valid()
        return replace(self.given, **self.cleaned_data)
