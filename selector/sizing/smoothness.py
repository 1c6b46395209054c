"""Whether a duty runs smoothly, whichever part carries it. The limits are those of the driveline page."""

import functools
import math
from typing import NamedTuple

from selector.engineering import vibration
from selector.engineering.swing import Swing, step_of
from selector.sizing.duty import Duty
from selector.sizing.working import Text, gettext_noop, text, within

_ = gettext_noop

# A double joint's centre piece is too short and light for either limit to apply.
_LIMITS = {
    "single": (
        vibration.OUTPUT_LIMIT_RAD_S2,
        _("At {angle}° and {speed} rpm the output sees {peak} rad/s², over the guide value of {limit}. {cure}"),
    ),
    "shaft": (
        vibration.MIDDLE_LIMIT_RAD_S2,
        _("At {angle}° and {speed} rpm the middle shaft sees {peak} rad/s², over the guide value of {limit}. {cure}"),
    ),
}


class Running(NamedTuple):
    angle_deg: float
    speed_rpm: float


def roughest(duty: Duty) -> Running:
    """The angle and speed of the phase that accelerates the shaft behind the first joint most."""
    runs = [Running(one.angle_deg, one.speed_rpm) for one in duty.phases or (duty,)]
    return max(runs, key=_peak) if len(runs) > 1 else runs[0]


def warning(duty: Duty) -> Text | None:
    """What to say if the duty is over the limit of acceleration."""
    return _warning(duty.form, roughest(duty))


def _peak(running: Running) -> float:
    return vibration.acceleration_rad_s2(Swing(step_of(running.angle_deg)), running.speed_rpm)


@functools.lru_cache(maxsize=256)  # every part of one duty asks the same
def _warning(form: str, running: Running) -> Text | None:
    if form not in _LIMITS or within(_peak(running), _LIMITS[form][0]):
        return None
    (limit, template), (angle, speed) = _LIMITS[form], running
    cure = text(
        _("It may vibrate, unless kept to {speed} rpm or to {angle}°."),
        speed=math.floor(vibration.highest_speed_rpm(Swing(step_of(angle)), limit)),
        angle=math.floor(100 * vibration.largest_angle_deg(speed, limit)) / 100,
    )
    return text(template, angle=angle, speed=speed, peak=_peak(running), limit=limit, cure=cure)
