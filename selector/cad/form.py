"""The form in which a reader types a part's bores, length and bend, in any unit, and chooses a file."""

import functools
import math
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import drawings
from catalog.figures import rounded
from catalog.lengths import Lengths
from catalog.snapshot import Catalog, PartData
from catalog.terms import JOINT_FORMS, Form, Hub, Role
from catalog.values.units import MM_PER_INCH
from catalog.web.fields import NumberField, SwitchField, show_inches
from selector.cad import availability
from selector.cad.fitting import Fitting, described, largest_angle

_ROUTES = {"step": "cad-step", "glb": "cad-glb", "dxf": "drawing-dxf", "svg": "drawing-svg"}
_LENGTHS = ("bore_mm", "second_bore_mm", "length_mm", "travel_mm")
_KEPT_FORMS = 128
_LONGEST_MM = 20_000  # as on a list; short enough that 20.866 in cannot be read as 20866


class Choices(NamedTuple):
    names: frozenset[str]  # of the fields
    largest_deg: float | None
    has_solid: bool
    is_bar: bool = False  # it is cut to length, and does not close


def choices_of(catalog: Catalog, part: PartData) -> Choices:
    has_solid, is_shaft = availability.has_kernel(), part.table.form == Form.SHAFT
    has_bore = part.bores_mm and not part.value(Role.FLANGE_DIAMETER)
    offered = {
        "bore_mm": has_bore,
        "second_bore_mm": has_bore,
        "length_mm": is_shaft,
        "travel_mm": is_shaft and any(opened > closed for closed, opened in part.row.stock_lengths),
        "angle_deg": has_solid,
        "arrangement": has_solid and is_shaft,
        "keyed": part.hub != Hub.KEYED and Hub.KEYED in part.hubs,
    }
    names = frozenset(name for name, is_offered in offered.items() if is_offered and part.table.form in JOINT_FORMS)
    if is_bar := part.table.form == Form.SPLINE_SHAFT:
        names = frozenset({"length_mm"})
    return Choices(names, largest_angle(catalog, part), has_solid, is_bar)


class OrderForm(forms.Form):
    """It has only the fields that its part leaves a choice of. A blank one leaves the figure as it is printed."""

    bore_mm = NumberField(0.1, 1000, unit="mm", label=gettext_lazy("Bore"))
    second_bore_mm = NumberField(0.1, 1000, unit="mm", label=gettext_lazy("Second bore"))
    length_mm = NumberField(10, _LONGEST_MM, unit="mm", label=gettext_lazy("Closed length"))
    travel_mm = NumberField(0, _LONGEST_MM, unit="mm", label=gettext_lazy("Travel"))
    angle_deg = NumberField(0, 180, unit="°", label=gettext_lazy("Bend"))
    arrangement = forms.ChoiceField(
        label=gettext_lazy("Arrangement"),
        required=False,
        choices=[("Z", gettext_lazy("Z: parallel shafts")), ("W", gettext_lazy("W: shafts that meet"))],
    )
    keyed = SwitchField(label=gettext_lazy("With keyways"))

    def __init__(self, choices: Choices, lengths: Lengths, query: QueryDict | None = None) -> None:
        super().__init__(query, auto_id="cad_%s", label_suffix="")
        self.choices, self.lengths = choices, lengths
        self.fields = {name: field for name, field in self.fields.items() if name in choices.names}
        if choices.is_bar:
            self.fields["length_mm"].label = _("Length")
        if lengths.inches:
            show_inches(self.fields)
        if "angle_deg" in self.fields and choices.largest_deg:
            self.fields["angle_deg"].widget.attrs["placeholder"] = f"0–{rounded(choices.largest_deg)}"

    def html(self) -> SafeString:
        return SafeString(render_to_string("cad/fields.html", {"order_form": self}))


@functools.lru_cache(_KEPT_FORMS)
def blank_fields(choices: Choices, lengths: Lengths, language: str | None) -> str:
    """The empty form's HTML, which many parts share, or nothing if it has no field. `language` is the active one."""
    return OrderForm(choices, lengths).html() if choices.names else ""


class FileForm(OrderForm):
    """The form as it is sent: it checks that the part can be so, and knows the address of the chosen file."""

    def __init__(self, catalog: Catalog, part: PartData, lengths: Lengths, query: QueryDict) -> None:
        super().__init__(choices_of(catalog, part), lengths, query)
        self.catalog, self.part, self.file = catalog, part, query.get("file", "")

    def clean(self) -> dict[str, Any] | None:
        if self.errors:
            return None
        if self.cleaned_data.get("second_bore_mm") and not self.cleaned_data.get("bore_mm"):
            self.add_error("bore_mm", _("Give this bore too."))
            return None
        if self.lengths.inches:
            self._restore_printed()
        try:
            if self._wants_solid():
                described(self.catalog, self.part, self.fitting())
            else:
                drawings.draw(self.part, self.fitting().ordered)
        except drawings.BadOrder as error:
            reason = str(error).removeprefix(f"{error.parameter}: ")
            if self.lengths.inches and error.limits_mm:
                reason = f"{reason.removesuffix('.')} ({self._in_inches(*error.limits_mm)})."
            self.add_error(error.parameter if error.parameter in self.fields else None, reason[:1].upper() + reason[1:])
        return None

    def _restore_printed(self) -> None:
        """Take a figure that is typed as the page rounds it, such as 0.709 in, for the printed one, 18 mm."""
        stock = self.part.row.stock_lengths
        bores = (*self.part.bores_mm, self.part.release_bore_mm)
        printed = (bores, bores, [closed for closed, _opened in stock], [opened - closed for closed, opened in stock])
        for name, sizes in zip(_LENGTHS, printed, strict=True):
            for mm in filter(None, sizes):
                if math.isclose(self.cleaned_data.get(name) or 0, round(mm / MM_PER_INCH, 3) * MM_PER_INCH):
                    self.cleaned_data[name] = mm

    def _in_inches(self, low: float, high: float | None = None) -> str:
        """A range, rounded inwards so that both its ends can be typed."""
        if low == high:
            return self.lengths.written(low)
        step = MM_PER_INCH / 1000
        low = math.ceil(round(low / step, 6)) * step
        if high is None:
            return self.lengths.written(low)
        return f"{self.lengths.number(low)}–{self.lengths.written(math.floor(round(high / step, 6)) * step)}"

    def _wants_solid(self) -> bool:
        return self.file in ("step", "glb")

    def fitting(self) -> Fitting:
        typed = self.cleaned_data
        ordered = drawings.Ordered(**{name: typed.get(name) for name in _LENGTHS}, keyed=typed.get("keyed", False))
        bend = (typed.get("angle_deg") or 0, typed.get("arrangement") or "Z") if self._wants_solid() else (0, "Z")
        return Fitting(None if ordered == drawings.Ordered() else ordered, *bend)

    def file_url(self) -> str | None:
        """The address of the file that was asked for, once the form is valid."""
        if self.file not in _ROUTES or not self.is_valid():
            return None
        query = self.fitting().query()
        if self.file == "svg" and self.lengths.inches:
            query += f"{'&' if query else '?'}units=in"
        return reverse(_ROUTES[self.file], args=[self.part.code]) + query
