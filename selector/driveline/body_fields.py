"""The fields for what a driveline's shafts are made of, and for the limits of vibration."""

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.figures import rounded
from catalog.web.fields import NumberField
from selector.driveline.layout import Body
from selector.engineering import vibration

# A row's field, and the name of the same figure in `Body` and in the API.
BODY_COLUMNS = {
    "inertia": "inertia_kgm2",
    "tube_outer": "tube_outer_mm",
    "tube_wall": "tube_wall_mm",
    "length": "length_mm",
}
TUBE_COLUMNS = ("tube_outer", "tube_wall", "length")


def _tube_outer() -> NumberField:
    return NumberField(1, 2000, unit="mm", label=_("Outer diameter"))


def _tube_wall() -> NumberField:
    return NumberField(0.01, 1000, unit="mm", label=_("Wall"))


def length_field() -> NumberField:
    return NumberField(1, 100_000, unit="mm", label=_("Between the joints, L"))


def body_field(column: str) -> NumberField:
    if column == "inertia":
        return NumberField(1e-12, 1e6, unit="kg·m²", label=_("Inertia"))
    return {"tube_outer": _tube_outer, "tube_wall": _tube_wall, "length": length_field}[column]()


def _limit(low: float, high: float, usual: float, unit: str, label: object) -> NumberField:
    field = NumberField(low, high, unit=unit, label=label)
    field.widget.attrs["placeholder"] = rounded(usual, comma=False)
    return field


class BodyFields(forms.Form):
    """The tube and the length here hold for each middle shaft that has none of its own."""

    length_mm = length_field()
    tube_outer_mm = _tube_outer()
    tube_wall_mm = _tube_wall()
    output_limit_rad_s2 = _limit(0.1, 1e7, vibration.OUTPUT_LIMIT_RAD_S2, "rad/s²", _("At the output"))
    middle_limit_rad_s2 = _limit(0.1, 1e7, vibration.MIDDLE_LIMIT_RAD_S2, "rad/s²", _("At a middle shaft"))
    resonance_margin_percent = _limit(1, 90, 100 * vibration.RESONANCE_MARGIN, "%", _("Clear of resonance by"))

    def _refuse(self, name: str, message: str, code: str) -> None:
        self.add_error(name, forms.ValidationError(message, code=code))

    def _body(self, row: int) -> Body:
        return Body(**{name: self.cleaned_data.get(f"{column}_{row}") for column, name in BODY_COLUMNS.items()})

    def _clean_tubes(self, joints: int, *, has_lengths: bool) -> None:
        if joints == 1:
            message = gettext("A tube lies between two joints. Add a shaft, or leave this blank.")
            for name in ("tube_outer_mm", "tube_wall_mm"):
                if self.cleaned_data.get(name):
                    self._refuse(name, message, "invalid")
        for row in range(1, joints):
            self._clean_tube(row, has_lengths=has_lengths)

    def _clean_tube(self, row: int, *, has_lengths: bool) -> None:
        if any(name in self.errors for column in TUBE_COLUMNS for name in (f"{column}_{row}", f"{column}_mm")):
            return
        # A fault is shown beside the figure in use. A missing one is asked for beside the others that were given.
        own = any(self.cleaned_data.get(f"{column}_{row}") for column in ("tube_outer", "tube_wall"))
        names = [
            f"{column}_{row}"
            if self.cleaned_data.get(f"{column}_{row}") or (own and not self.cleaned_data.get(f"{column}_mm"))
            else f"{column}_mm"
            for column in TUBE_COLUMNS
        ]
        outer, wall, length = map(self.cleaned_data.get, names)
        if outer is None and wall is None:
            return
        if outer is None:
            self._refuse(names[0], gettext("Give the tube's outer diameter too."), "required")
        elif wall is None:
            self._refuse(names[1], gettext("Give the tube's wall too."), "required")
        elif 2 * wall >= outer:
            message = gettext("A wall must be less than half the diameter, %s mm.")
            self._refuse(names[1], message % rounded(outer / 2), "range")
        if length is None and not has_lengths:
            self._refuse(names[2], gettext("A tube needs its length, from joint to joint."), "required")
