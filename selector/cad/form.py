"""The form in which a reader types a part's bores, length and bend, in any unit, and chooses a file."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import drawings
from catalog.figures import rounded
from catalog.lengths import Lengths
from catalog.models.checks import LARGEST
from catalog.snapshot import Catalog, PartData
from catalog.terms import JOINT_FORMS, Form, Hub, Role
from catalog.web.fields import NumberField, SwitchField, show_inches
from selector.cad import availability
from selector.cad.fitting import Fitting, described, largest_angle

_ROUTES = {"step": "cad-step", "glb": "cad-glb", "dxf": "drawing-dxf", "svg": "drawing-svg"}
_LENGTHS = ("bore_mm", "second_bore_mm", "length_mm", "travel_mm")


class OrderForm(forms.Form):
    """It has only the fields that its part leaves a choice of. A blank one leaves the figure as it is printed."""

    bore_mm = NumberField(0.1, 1000, unit="mm", label=gettext_lazy("Bore"))
    second_bore_mm = NumberField(0.1, 1000, unit="mm", label=gettext_lazy("Second bore"))
    length_mm = NumberField(10, LARGEST, unit="mm", label=gettext_lazy("Closed length"))
    travel_mm = NumberField(0, LARGEST, unit="mm", label=gettext_lazy("Travel"))
    angle_deg = NumberField(0, 180, unit="°", label=gettext_lazy("Bend"))
    arrangement = forms.ChoiceField(
        label=gettext_lazy("Arrangement"),
        required=False,
        choices=[("Z", gettext_lazy("Z: parallel shafts")), ("W", gettext_lazy("W: shafts that meet"))],
    )
    keyed = SwitchField(label=gettext_lazy("With keyways"))

    def __init__(self, catalog: Catalog, part: PartData, lengths: Lengths, query: QueryDict | None = None) -> None:
        super().__init__(query, auto_id="cad_%s", label_suffix="")
        self.catalog, self.part, self.lengths = catalog, part, lengths
        self.has_solid = availability.has_kernel()
        self.fields = {name: field for name, field in self.fields.items() if self._has_choice(name)}
        if lengths.inches:
            show_inches(self.fields)
        if "angle_deg" in self.fields and (largest := largest_angle(catalog, part)):
            self.fields["angle_deg"].widget.attrs["placeholder"] = f"0–{rounded(largest)}"
        self.file = query.get("file", "") if query else ""

    def _has_choice(self, name: str) -> bool:
        part = self.part
        is_shaft, has_bore = part.table.form == Form.SHAFT, part.bores_mm and not part.value(Role.FLANGE_DIAMETER)
        choices = {
            "bore_mm": has_bore,
            "second_bore_mm": has_bore,
            "length_mm": is_shaft,
            "travel_mm": is_shaft and any(opened > closed for closed, opened in part.row.stock_lengths),
            "angle_deg": self.has_solid,
            "arrangement": self.has_solid and is_shaft,
            "keyed": part.hub != Hub.KEYED and Hub.KEYED in part.hubs,
        }
        return part.table.form in JOINT_FORMS and bool(choices[name])

    def clean(self) -> dict[str, Any] | None:
        if self.errors:
            return None
        if self.cleaned_data.get("second_bore_mm") and not self.cleaned_data.get("bore_mm"):
            self.add_error("bore_mm", _("Give this bore too."))
            return None
        try:
            if self._wants_solid():
                described(self.catalog, self.part, self.fitting())
            else:
                drawings.draw(self.part, self.fitting().ordered)
        except drawings.BadOrder as error:
            reason = str(error).removeprefix(f"{error.parameter}: ")
            self.add_error(error.parameter if error.parameter in self.fields else None, reason[:1].upper() + reason[1:])
        return None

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
