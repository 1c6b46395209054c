"""The verdict on a layout in a few sentences, and whether a change is worth offering."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum

from django.utils.translation import gettext as _

from catalog.figures import rounded
from selector.driveline.layout import Layout, shaft_name
from selector.driveline.study import Study, Variant, is_smooth
from selector.driveline.vibration import Vibration
from selector.driveline.wording import degrees, equivalent, swing_percent
from selector.engineering.kinematics import SMOOTH_ANGLE_DEG, non_uniformity
from selector.sizing.advice import PRACTICAL_ANGLE_DEG
from selector.sizing.working import gettext_noop, text
from selector.wording import say

SAME_ANGLE_DEG = 0.01
# A gain is felt if it is a quarter of the swing that counts as smooth, and a twentieth of the swing that there is.
_LEAST_GAIN = non_uniformity(SMOOTH_ANGLE_DEG) / 4
_LEAST_GAIN_SHARE = 0.05
_FASTEST_RPM = 100_000  # that the form takes
_TOO_HARD = gettext_noop("At this speed the {shaft} sees {peak} rad/s², where the limit is {limit}.")


class Runs(StrEnum):
    SMOOTH = "smooth"
    ROUGH = "rough"  # the output is even enough, but a limit of vibration is passed
    UNEVEN = "uneven"


def runs(found: Vibration) -> Runs:
    if not is_smooth(found.shafts[-1].swing):
        return Runs.UNEVEN
    return Runs.SMOOTH if found.holds else Runs.ROUGH


def is_felt(before: Layout, after: Layout) -> bool:
    """Whether anyone would notice that the output runs better after a change."""
    old, new = Vibration(before), Vibration(after)
    swing = old.shafts[-1].swing.non_uniformity
    gain = swing - new.shafts[-1].swing.non_uniformity
    is_cured = runs(new) is Runs.SMOOTH and runs(old) is not Runs.SMOOTH
    return is_cured or gain >= max(_LEAST_GAIN, _LEAST_GAIN_SHARE * swing)


@dataclass(frozen=True)
class Summary:
    study: Study

    @property
    def runs(self) -> Runs:
        return runs(self.study.vibration)

    @property
    def headline(self) -> str:
        return " ".join(filter(None, [self._evenness(), *self._excesses()]))

    @property
    def gist(self) -> str:
        """The headline for where it stands alone. With no speed, it must say up to what speed it holds."""
        return self.headline if self.study.vibration.speed_rpm else f"{self.headline} {self.reach}".strip()

    def _evenness(self) -> str:
        output = self.study.output
        if output.equivalent_angle_deg < SAME_ANGLE_DEG:
            return _("The output turns evenly.")
        values = {"swing": swing_percent(output), "angle": equivalent(output)}
        return _("The output's speed swings by %(swing)s, like one joint at %(angle)s.") % values

    def _excesses(self) -> list[str]:
        found, said = self.study.vibration, []
        if not found.accelerates_gently:
            worst = max(found.shafts, key=lambda one: (one.peak_rad_s2 or 0) / one.limit_rad_s2)
            name = shaft_name(worst.shaft, found.layout.joints).lower()
            said.append(say(text(_TOO_HARD, shaft=name, peak=worst.peak_rad_s2 or 0, limit=worst.limit_rad_s2)))
        if found.whirls:
            said.append(_("The tube is too near its whirling speed, or past it."))
        if found.resonates:
            said.append(_("It runs close to its torsional resonance."))
        return said

    @property
    def reach(self) -> str:
        """The highest speed, and the largest angle, that stay within the limits."""
        found = self.study.vibration
        speed, said = found.highest_speed_rpm, []
        if speed is not None and speed < _FASTEST_RPM:
            message = _("The limits of vibration hold up to %s rpm.")
            if self.runs is Runs.UNEVEN:
                message = _("It is uneven at any speed. The other limits hold up to %s rpm.")
            said.append(message % rounded(_down(speed, 0 if speed > 10 else 2)))
        if found.torsion and (speed is None or found.torsion.band_rpm[0] < speed):
            low, high = found.torsion.band_rpm
            values = {"low": rounded(math.floor(low)), "high": rounded(math.ceil(high))}
            said.append(_("Keep out of %(low)s to %(high)s rpm, where it resonates.") % values)
        return " ".join([*said, *self._largest_angle()])

    def _largest_angle(self) -> list[str]:
        """The angle at which evenness or acceleration, whichever comes first, reaches its limit."""
        found = self.study.vibration
        gentle, even = found.largest_angle_deg, found.largest_angle_where(lambda shafts: is_smooth(shafts[-1].swing))
        if gentle is None or even is None or min(gentle, even) >= PRACTICAL_ANGLE_DEG:
            return []
        angle = degrees(_down(min(gentle, even) + 1e-6, 2))
        if even < gentle:
            return [_("The output is even enough up to a joint angle of %s.") % angle]
        message = _("At %(speed)s rpm, acceleration allows a joint angle of up to %(angle)s.")
        return [message % {"speed": rounded(found.speed_rpm or 0), "angle": angle}]

    @property
    def next_step(self) -> str:
        """What to change. Phases and double cardans are tried before they are called a cure."""
        if self.runs is Runs.SMOOTH:
            return _("An equivalent angle of up to 3° counts as smooth.")
        layout = self.study.layout
        at_best = runs(Vibration(replace(layout, phases_deg=self.study.best_phases_deg)))
        if self.runs is Runs.ROUGH:
            return _("Turning the yokes cures it.") if at_best is Runs.SMOOTH else " ".join(self._remedies())
        if layout.joints == 1:
            return _("That is over the 3° that counts as smooth. A second joint at the same angle can cancel it.")
        if at_best is Runs.SMOOTH:
            return _("That is over the 3° that counts as smooth. Turning the yokes cures it.")
        if at_best is Runs.ROUGH:
            return _("That is over the 3° that counts as smooth. Turning the yokes evens it, but it may still vibrate.")
        return _("That is over the 3° that counts as smooth, and no phase cures it: a shaft must be tilted.")

    def _remedies(self) -> list[str]:
        found, said = self.study.vibration, []
        if not found.accelerates_gently:
            said += [_("Smaller angles or a lower speed bring the acceleration down."), self._double_cardans()]
        if found.whirls:
            said.append(_("A shorter or wider tube whirls at a higher speed."))
        if found.resonates:
            said.append(_("Change the speed, or move the resonance with another tube or inertia."))
        return said

    def _double_cardans(self) -> str:
        """One double cardan is not always enough: the joint that it replaces may have been cancelling another."""
        layout = self.study.layout
        sharpest = layout.line.steps.index(max(layout.line.steps)) + 1
        doubled = Vibration(replace(layout, doubles=layout.doubles | {sharpest}))
        if doubled.accelerates_gently and runs(doubled) is not Runs.UNEVEN:
            return _("So does a double cardan at joint %s.") % sharpest
        return _("So does a double cardan at every joint.")

    @property
    def flipped(self) -> Variant | None:
        """The layout with its last slope the other way up, if that would cancel a swing which is too large.

        Fitters call a pinion “up” when its nose is, and that is a shaft which falls towards the output.
        """
        layout, found = self.study.layout, self.study.vibration
        if layout.joints == 1 or not layout.slopes or (is_smooth(self.study.output) and found.shafts[-1].holds):
            return None
        other = Variant(layout.with_last_slope_flipped())
        cancels = is_smooth(other.swing) and 4 * other.swing.step <= self.study.output.step
        return other if cancels and other.can_be_typed else None


def _down(number: float, places: int) -> float:
    """Round a limit down, so that what is shown is within it."""
    return float(math.floor(number * 10**places) / 10**places)
