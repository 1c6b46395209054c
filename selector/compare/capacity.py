"""The torque that a part carries at a speed and an angle: the one footing on which makers can be compared."""

from dataclasses import dataclass

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import figures
from catalog.lengths import Lengths, UnitsField
from catalog.snapshot import Catalog, PartData
from catalog.terms import Basis, Form
from catalog.web.fields import NumberField
from selector.joints import joints_of
from selector.sizing import Amount, Duty, Verdict, envelope, limits, lookup
from selector.sizing.data import Joint

# The default speed and angle lie within nearly every table, so that the first view compares something.
DEFAULTS = {"speed_rpm": "200", "angle_deg": "10", "units": "mm"}
_LONGEST_VALUE = 60


@dataclass(frozen=True, slots=True)
class Running:
    speed_rpm: float
    angle_deg: float  # the whole bend of a single or double joint, and the larger joint angle of a shaft


@dataclass(frozen=True, slots=True)
class Capacity:
    torque_nm: float | None = None
    why_unknown: str = ""
    at_least: bool = False

    @property
    def text(self) -> str:
        if self.torque_nm is None:
            return ""
        return ("≥\u00a0" if self.at_least else "") + figures.rounded(self.torque_nm, 3)


class FootingForm(forms.Form):
    """The speed, angle and units at which a page shows and compares parts."""

    speed_rpm = NumberField(0, 100_000, unit="rpm", label=gettext_lazy("Speed"))
    angle_deg = NumberField(0, 180, unit="°", label=gettext_lazy("Angle"))
    units = UnitsField()

    def __init__(self, query: QueryDict) -> None:
        super().__init__({name: query.get(name, "").strip() or usual for name, usual in DEFAULTS.items()})
        self.lengths = Lengths(inches=self.data["units"] == "in")

    def running(self) -> Running | None:
        if self.errors.keys() & {"speed_rpm", "angle_deg"}:
            return None
        return Running(self.cleaned_data["speed_rpm"], self.cleaned_data["angle_deg"])

    def state(self, **changes: str) -> list[tuple[str, str]]:
        """Return the query values of a link that keeps these terms.

        A faulty value stays, so that its message does too.
        """
        values = {**self.data, **changes}
        return [(name, value[:_LONGEST_VALUE]) for name, value in values.items() if value != DEFAULTS[name]]

    def state_in(self, unit: str) -> list[tuple[str, str]]:
        """The query values of a link that chooses a unit. Leaving inches names mm, or they would be remembered."""
        return self.state(units=unit) + [("units", unit)] * (self.lengths.inches and unit == "mm")


def capacity(catalog: Catalog, part: PartData, running: Running) -> Capacity:
    """Return the most torque that sizing passes: the rating over K(β). Unknown past a table or a limit."""
    joint = joints_of(catalog).by_code.get(part.code)
    if joint is None:
        return Capacity(why_unknown=_("withdrawn") if part.withdrawn else _("not sized"))
    rating, factors = joint.rating, joint.method.angle_factors
    if rating is None or joint.is_share_unknown:
        return Capacity(why_unknown=_("no rating"))
    if factors is None:
        return Capacity(why_unknown=_("no angle factor"))
    duty = Duty(Amount(0, "Nm"), running.speed_rpm, running.angle_deg, joint.form)
    rated = envelope.rating_at(joint, running.speed_rpm)
    if rated is None:
        return Capacity(why_unknown=_("rated to %s rpm") % figures.rounded(envelope.rated_speed(joint) or 0))
    if reason := _past_angle(joint, duty, last_factor_deg=factors.points[-1][0]):
        return Capacity(why_unknown=reason)
    factor = lookup.angle_factor(factors, duty.cross_angle_deg, cautious=False).value
    torque = min(rated.value * envelope.slimness(joint) / factor, envelope.highest_rating(joint) or 0)
    return Capacity(torque, at_least=joint.method.basis == Basis.LOWER_BOUND)


def _past_angle(joint: Joint, duty: Duty, last_factor_deg: float) -> str:
    """Why the joint has no rating at this angle, or nothing if it has one."""
    method, angle, bend = joint.method, envelope.largest_angle(joint), envelope.largest_bend(joint)
    at_one_cross = min(filter(None, (last_factor_deg, angle and angle[0], joint.kin_angle_deg)), default=0)
    in_all = at_one_cross * (2 if joint.form == Form.DOUBLE else 1)
    if duty.angle_deg > (most := min(in_all, bend[0]) if bend else in_all):
        return _("rated to %s°") % figures.rounded(most)
    if (heat := limits.speed_angle_check(method, duty)) and heat.verdict != Verdict.PASS:
        return _("rated to %s rpm × °") % figures.rounded(method.speed_angle_limit or 0)
    if limits.is_too_bent_near_top_speed(joint, duty):
        return _("rated to %s° at one cross at this speed") % figures.rounded(method.top_speed_angle_deg or 0)
    return ""
