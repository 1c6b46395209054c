"""What the results say of the motor: the figures taken from it, or an offer of the one that the duty points to."""

from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.figures import rounded
from selector.duty import links
from selector.duty.links import Link
from selector.engineering import units
from selector.sizing import motors
from selector.sizing.duty import Duty
from selector.sizing.rules import Rules
from selector.wording import shaft_size


def matching_motor(rules: Rules, duty: Duty) -> Link | None:
    """The same duty on the standard motor of its power and speed, for a user who has named no shaft."""
    is_open = duty.motor is None and duty.fit.bore_mm is None and duty.gear_ratio is None
    if (
        not (is_open and duty.amount.is_power)
        or duty.service.has_engine
        or duty.fit.hub not in (None, *motors.MOTOR_HUBS)
    ):
        return None
    motor = motors.by_power(rules, units.power_w(duty.torque_nm, duty.speed_rpm) / 1000, duty.speed_rpm)
    if motor is None:
        return None
    values = {"frame": motor.frame.name, "shaft": rounded(motor.frame.shaft_mm, 6)}
    words = _("Use motor %(frame)s, shaft %(shaft)s mm") % values
    return Link(words, links.results_url(replace(duty, motor=motor)))


def motor_taken(duty: Duty) -> Link | None:
    """The frame, shaft and peak that were assumed, as the detail of a link that lets the user change them."""
    if duty.motor is None:
        return None
    frame, fit = duty.motor.frame, duty.fit
    values = {"frame": frame.name, "shaft": shaft_size(frame.shaft_mm, inch=fit.is_inch(frame.shaft_mm))}
    if not duty.is_on_motor_shaft:
        said = _("Motor %(frame)s. The joint sits behind the gearbox, so the motor's shaft is not used.")
    elif fit.second_bore_mm or fit.flange_mm:
        said = _("Motor %(frame)s, with its usual shaft of %(shaft)s.")
    else:
        said = _("Motor %(frame)s, with its usual shaft of %(shaft)s. The machine's shaft is taken to be the same.")
    peak = _("The peak is your own, %(peak)s Nm.")
    if not duty.peak_torque_nm:
        peak = _("A peak of %(peak)s Nm is assumed at the start: %(ratio)s times the running torque.")
    values |= {"peak": rounded(duty.peak_nm or 0), "ratio": rounded((duty.peak_nm or 0) / duty.torque_nm)}
    editable = duty.without_motor() if duty.is_on_motor_shaft else duty
    return Link(_("Change the shaft"), f"{links.results_url(editable)}#id_bore_mm", f"{said} {peak}" % values)
