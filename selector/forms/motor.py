"""The fields for what drives the joint: a standard motor, its start and a gearbox."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog import figures
from selector.engineering import units
from selector.forms.load import LoadForm
from selector.forms.phases import MAX_SPEED_RPM, MAX_TORQUE_NM, MIN_TORQUE_NM
from selector.forms.value_fields import RatioField
from selector.sizing import motors
from selector.sizing.duty import Motor
from selector.sizing.rules import Rules


class FrameField(forms.ChoiceField):
    """A choice that is matched whatever its case and spacing: `nema184t` is "NEMA 184T"."""

    def to_python(self, value: Any) -> str:
        typed = super().to_python(value) or ""
        names = (str(name) for name, _label in self.choices)  # type: ignore[misc, union-attr]
        return next((name for name in names if motors.plain(name) == motors.plain(typed)), typed) if typed else ""

    def prepare_value(self, value: Any) -> Any:
        return self.to_python(value)


def frame_choices(rules: Rules) -> list[tuple[str, str]]:
    frames = dict.fromkeys(frame.name for frame in rules.frames)
    by_power = (motors.BY_POWER, gettext("IEC, by its power and speed"))
    return [("", gettext("None, or not standard")), by_power, *((name, name) for name in frames)]


class MotorForm(LoadForm):
    motor = FrameField(
        label=_("Standard motor"),
        required=False,
        help_text=_("Gives the first shaft, and a typical peak at the start."),
        error_messages={"invalid_choice": _("No motor frame has this name. Give iec, or one such as IEC 132.")},
    )
    start = forms.ChoiceField(
        label=_("How the motor starts"),
        choices=[("direct", _("Direct on line")), ("soft", _("Soft start or inverter"))],
    )
    gear_ratio = RatioField(
        0.001,
        10_000,
        label=_("Gearbox ratio"),
        help_text=_("If the joint sits behind a gearbox: 5 for 5:1. Give the load, speed and peaks at the motor."),
    )

    rules = Rules()
    found_motor: Motor | None = None

    def check_motor(self) -> None:
        """Call it after `check_load`."""
        if self.running is None:
            return
        ratio, speed = self.cleaned_data.get("gear_ratio"), self.running[1]
        if ratio and not (MIN_TORQUE_NM <= (self.torque_nm or 0) <= MAX_TORQUE_NM and speed / ratio <= MAX_SPEED_RPM):
            values = {"torque": figures.rounded(self.torque_nm or 0), "speed": figures.rounded(speed / ratio)}
            message = gettext("That makes %(torque)s Nm at %(speed)s rpm, which no joint is made for.")
            self.refuse("gear_ratio", message % values)
        if not (asked := self.cleaned_data.get("motor")):
            return
        if self.cleaned_data.get("driver", "electric") != "electric":
            self.refuse(
                "motor", gettext("A standard motor is electric, but the driver is an engine. Clear one of them.")
            )
        elif asked == motors.BY_POWER:
            self._find_by_power(speed)
        else:
            self.found_motor = motors.by_name(self.rules, asked, speed)
            if self.found_motor is None:
                self.refuse("motor", gettext("That frame is not listed for this speed. Give the shaft instead."))

    def _find_by_power(self, speed: float) -> None:
        power = units.power_w(self.stated_torque_nm or 0, speed) / 1000
        listed = motors.listed_powers(self.rules, speed)
        values = {"power": figures.rounded(power), "speed": figures.rounded(speed)}
        if self.given("phases"):
            self.refuse("motor", gettext("A duty cycle does not tell the motor's power. Name its frame."))
        elif not listed:
            message = gettext(
                "No standard motor runs at %(speed)s rpm. Give the motor's own speed and a gearbox ratio."
            )
            self.refuse("motor", message % values)
        elif found := motors.by_power(self.rules, power, speed):
            self.found_motor = found
        else:
            below, above = [one for one in listed if one < power], [one for one in listed if one > power]
            nearest = [*sorted(below)[-1:], *sorted(above)[:1]]
            message = gettext(
                "%(power)s kW is no standard motor's power at %(speed)s rpm. The nearest: %(nearest)s kW. "
                "Change the power, name the frame, or give the shaft instead."
            )
            self.refuse("motor", message % (values | {"nearest": figures.listed(map(figures.rounded, nearest))}))
