"""The one validation of each calculator's input, for its page and the API alike."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.figures import localised, rounded
from catalog.lengths import Lengths
from catalog.snapshot import Catalog
from catalog.web.fields import NumberField, SwitchField, show_inches
from catalog.web.unit_choice import in_inches
from selector.companions import rod_ends, splines, stock
from selector.companions.key_checks import DIN_6892
from selector.engineering.keys import ALLOWED_PRESSURE_MPA

LEAST_KEY_TORQUE_NM = 1e-4
_KEY_LOADS = {"steady": _("Steady"), "light": _("Light shock"), "heavy": _("Heavy shock or reversing")}


class OptionField(forms.ChoiceField):
    """A choice field whose error lists the options, where Django's repeats whatever was sent."""

    def __init__(self, *, missing: Any = "", **kwargs: Any) -> None:
        super().__init__(required=bool(missing), error_messages={"required": missing}, **kwargs)

    def validate(self, value: str) -> None:
        if value and not self.valid_value(value):
            options = ", ".join(str(option) for option, _label in self.widget.choices if option)
            raise forms.ValidationError(gettext("Choose one of: %s.") % options, code="invalid_choice")
        super().validate(value)


class DesignationField(OptionField):
    """A thread or profile that the catalogue lists. `10x1,25` is `10×1.25`."""

    def __init__(self, listed: Callable[[Catalog], list[str]], blank: Any, **kwargs: Any) -> None:
        self.listed, self.blank = listed, blank
        super().__init__(**kwargs)

    def stock_up(self, catalog: Catalog) -> None:
        self.choices = [("", self.blank), *((name, localised(name)) for name in self.listed(catalog))]

    def to_python(self, value: Any) -> str:
        return stock.designation(super().to_python(value) or "")

    def prepare_value(self, value: Any) -> str:
        return self.to_python(value)


class Radios(forms.RadioSelect):
    """Radio buttons that are not marked invalid one by one.

    The group's message says what is wrong, and marks would outlast it, as typing swaps only messages.
    """

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(
            name, value, {key: one for key, one in (attrs or {}).items() if key != "aria-invalid"}
        )


def _radios(label: Any, options: Mapping[str, Any], **kwargs: Any) -> OptionField:
    return OptionField(label=label, choices=list(options.items()), widget=Radios, **kwargs)


def _needed(low: float, high: float, missing: Any, **kwargs: Any) -> NumberField:
    return NumberField(low, high, required=True, error_messages={"required": missing}, **kwargs)


class CalculatorForm(forms.Form):
    defaults: ClassVar[dict[str, str]] = {}

    def __init__(self, data: Mapping[str, Any], catalog: Catalog) -> None:
        given = {name: value for name, value in data.items() if value not in ("", None)}
        super().__init__(self.defaults | given, use_required_attribute=False, label_suffix="")
        self.lengths = Lengths(inches=in_inches(data))
        if self.lengths.inches:
            show_inches(self.fields)
        for field in self.fields.values():
            if isinstance(field, DesignationField):
                field.stock_up(catalog)


class KeyForm(CalculatorForm):
    defaults = {"load": "steady", "kind": "parallel", "form": "A", "method": "cautious", "steel": "c45"}

    shaft_mm = _needed(0.1, 1000, _("Enter the shaft's diameter."), unit="mm", label=_("Shaft diameter"))
    torque_nm = NumberField(
        LEAST_KEY_TORQUE_NM,
        1e7,
        unit="Nm",
        label=_("Torque"),
        help_text=_(
            "The highest in service. Include a service factor for DIN 6892, but not for the cautious pressures. "
            "Leave it empty for the keyway alone."
        ),
    )
    method = _radios(
        _("Method"), {"cautious": _("Cautious pressures"), DIN_6892: _("DIN 6892, method C, as the selector")}
    )
    load = _radios(_("Kind of load"), _KEY_LOADS)
    kind = _radios(
        _("Key"),
        {"parallel": _("Parallel"), "woodruff": _("Woodruff"), "locating": _("Woodruff, only to locate the hub")},
    )
    form = _radios(
        _("Ends of a parallel key"),
        {"A": _("Round (form A)"), "B": _("Square (form B)"), "C": _("One of each (form C, made to order)")},
    )
    hub_length_mm = NumberField(0.1, 5000, unit="mm", label=_("Hub length"), help_text=_("Optional."))
    stainless = SwitchField(label=_("Stainless steel key"))
    steel = _radios(_("Steel of the shaft and hub"), {"c45": _("C45 steel"), "stainless": _("Stainless shaft or hub")})
    yield_mpa = NumberField(
        10,
        3000,
        unit="MPa",
        label=_("Yield strength"),
        help_text=_("Optional, for a shaft or hub of another steel. The weakest of shaft, hub and key decides."),
    )
    keyway_depth_mm = NumberField(
        0.001,
        100,
        unit="mm",
        label=_("Depth of the hub's keyway"),
        help_text=_("Optional, if it is shallower than the standard's."),
    )

    def __init__(self, data: Mapping[str, Any], catalog: Catalog) -> None:
        super().__init__(data, catalog)
        # Name each load's cautious pressure. The page always holds it, and its style hides it under the other method.
        load: Any = self.fields["load"]
        loads = [(name, _KEY_LOADS[name], f"({rounded(p)} MPa)") for name, p in ALLOWED_PRESSURE_MPA.items()]
        if self.data["method"] != DIN_6892:
            load.choices = [(name, f"{label} {pressure}") for name, label, pressure in loads]
        marked = '<span>{} <span class="cautious">{}</span></span>'
        load.widget.choices = [(name, format_html(marked, label, pressure)) for name, label, pressure in loads]

    def clean(self) -> None:
        self._check_torque()
        method = self.cleaned_data.get("method")
        if method == DIN_6892 and self.cleaned_data.get("kind", "parallel") != "parallel":
            message = gettext("DIN 6892 is for parallel keys only. Choose the cautious pressures for a Woodruff key.")
            self.add_error("method", message)
        elif method == "cautious":
            self._leave_out_din_6892()

    def _leave_out_din_6892(self) -> None:
        """Refuse what only that method reads, since to ignore a weak steel or a shallow keyway could pass a key."""
        for name in ("steel", "yield_mpa", "keyway_depth_mm"):
            if self.cleaned_data.get(name) not in (None, self.defaults.get(name)):
                self.add_error(name, gettext("The cautious pressures cannot allow for this. Choose DIN 6892."))
        self.cleaned_data |= {"method": None, "steel": None}  # so that a quote's line states neither

    def _check_torque(self) -> None:
        if "torque_nm" in self.errors:
            return
        has_torque, locating = self.cleaned_data["torque_nm"] is not None, self.cleaned_data.get("kind") == "locating"
        if has_torque and locating:
            self.add_error("torque_nm", gettext("A key that only locates carries no torque. Leave this empty."))


class CirclipForm(CalculatorForm):
    defaults = {"seat": "shaft"}

    seat = _radios(_("The ring sits"), {"shaft": _("On a shaft"), "bore": _("In a bore")})
    diameter_mm = _needed(
        0.1,
        1000,
        _("Enter the diameter."),
        unit="mm",
        label=_("Diameter"),
        help_text=_("Of the shaft or bore, not of the groove."),
    )


class RodEndForm(CalculatorForm):
    defaults = {"hand": "right"}

    load_n = _needed(
        1e-3, 1e8, _("Enter the load."), unit="N", label=_("Load"), help_text=_("The highest, along the shank.")
    )
    # The kind of load has no default: assuming the mildest would overrate a rod end in a reversing link four times.
    load = _radios(
        _("Kind of load"),
        {
            "constant": _("Constant"),
            "pulsating": _("Pulsating, in one direction"),
            "alternating": _("Alternating, push and pull"),
        },
        missing=_("Choose the kind of load."),
    )
    tilt_deg = _needed(
        0,
        90,
        _("Enter the tilt; 0 if the pin stays square."),
        unit="°",
        label=_("Tilt"),
        help_text=_("Of the pin, to one side of square."),
    )
    shank = OptionField(label=_("Shank"), choices=[("", _("Either")), ("female", _("Female")), ("male", _("Male"))])
    hand = _radios(_("Hand of the thread"), {"right": _("Right"), "left": _("Left")})
    bore_mm = NumberField(0.1, 1000, unit="mm", label=_("Bore"), help_text=_("Optional."))
    thread = DesignationField(rod_ends.threads, _("Any"), label=_("Thread"))


class SplineForm(CalculatorForm):
    profile = DesignationField(
        splines.profiles,
        _("Choose…"),
        missing=_("Choose a profile."),
        label=_("Profile"),
        help_text=_("Root diameter × outer diameter, in mm."),
    )
    stainless = SwitchField(label=_("Stainless steel only"))
