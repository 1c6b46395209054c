"""The duty form's first step: power or torque, and speed."""

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.web.fields import NumberField
from selector.engineering import units
from selector.forms.base import StepForm
from selector.forms.phases import MAX_SPEED_RPM, MAX_TORQUE_NM, MIN_TORQUE_NM, PhasesField
from selector.forms.value_fields import AmountField
from selector.sizing.duty import Amount, highest
from selector.sizing.working import within


class LoadForm(StepForm):
    power = AmountField(1e-4, 1e8, unit="kW", menu="power_unit", units=units.WATTS, label=_("Power"))
    power_unit = forms.ChoiceField(label=_("Unit of power"), choices=[(unit, unit) for unit in units.WATTS])
    torque = AmountField(
        1e-4, MAX_TORQUE_NM, unit="Nm", menu="torque_unit", units=units.NEWTON_METRES, label=_("Torque")
    )
    torque_unit = forms.ChoiceField(label=_("Unit of torque"), choices=[(unit, unit) for unit in units.NEWTON_METRES])
    speed_rpm = NumberField(
        0, MAX_SPEED_RPM, unit="rpm", label=_("Speed"), help_text=_("0 for a hand-turned or stalled shaft.")
    )
    phases = PhasesField(
        required=False,
        label=_("Phases: share %, Nm, rpm, angle °"),
        help_text=_("One phase a line, up to 20, typed or pasted from a spreadsheet. Leave the fields above empty."),
    )
    peak_torque_nm = NumberField(1e-4, MAX_TORQUE_NM, unit="Nm", label=_("Peak torque"))
    stall_torque_nm = NumberField(1e-4, MAX_TORQUE_NM, unit="Nm", label=_("Stall torque"))

    # The load and the speed. Known as soon as this step is right, whatever the others hold. With phases, the highest
    # among them.
    running: tuple[Amount, float] | None = None

    @property
    def stated_torque_nm(self) -> float | None:
        return self.running[0].torque_nm(self.running[1]) if self.running else None

    @property
    def torque_nm(self) -> float | None:
        """The torque that the joint sees, behind any gearbox."""
        stated = self.stated_torque_nm
        return stated and stated * (self.cleaned_data.get("gear_ratio") or 1)

    def check_load(self) -> None:
        if self.given("phases"):
            self._check_cycle()
        else:
            self._check_steady()
        peak, torque = self.cleaned_data.get("peak_torque_nm"), self.stated_torque_nm
        if peak and torque and not within(torque, peak):
            message = gettext("A peak cannot be below the running torque, %s Nm.")
            self.refuse("peak_torque_nm", message % figures.rounded(torque))

    def _check_cycle(self) -> None:
        for name in filter(self.given, ("power", "torque", "speed_rpm")):
            self.refuse(name, gettext("The phases give this. Leave it empty, or remove them."))
        if phases := self.cleaned_data.get("phases"):
            self.running = Amount(highest(phases).torque_nm, "Nm"), highest(phases).speed_rpm

    def _check_steady(self) -> None:
        if not self.given("speed_rpm"):
            self.refuse("speed_rpm", gettext("Enter the speed."), "required")
        names = list(filter(self.given, ("power", "torque")))
        if len(names) == 2:
            for name in names:
                self.refuse(name, gettext("Give a power or a torque, not both."))
        elif not names:
            self.refuse("power", gettext("Enter a power or a torque."), "required")
        elif not {names[0], f"{names[0]}_unit", "speed_rpm"} & self.errors.keys():
            self._check_torque(names[0], self.cleaned_data["speed_rpm"])

    def _check_torque(self, name: str, speed: float) -> None:
        field = self.fields[name]
        assert isinstance(field, AmountField)
        amount = Amount(self.cleaned_data[name], field.typed_unit(self.data[name]) or self.cleaned_data[field.menu])
        if amount.is_power and speed < 1e-9:
            self.refuse("speed_rpm", gettext("A power needs a speed above 0. For a shaft at rest, give the torque."))
        elif not MIN_TORQUE_NM <= (torque := amount.torque_nm(speed)) <= MAX_TORQUE_NM:
            message = gettext("That makes a torque of %s Nm, which no joint is made for. Check the unit and the speed.")
            self.refuse(name, message % figures.rounded(torque))
        else:
            self.running = amount, speed
