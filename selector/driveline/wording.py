"""A driveline's angles and swings as rounded text."""

from django.utils.translation import gettext as _

from catalog.figures import listed, percent, rounded, written
from selector.driveline.study import is_smooth
from selector.engineering.kinematics import SMOOTH_ANGLE_DEG
from selector.engineering.swing import Swing


def places(number: float, count: int = 2) -> str:
    """
    >>> places(-73.5823), places(-1e-14), places(12.0)
    ('−73.58', '0', '12')
    """
    return written(round(number, count)).replace("-", "−")


def degrees(*angles: float) -> str:
    return listed(f"{places(angle)}°" for angle in angles)


def equivalent(swing: Swing) -> str:
    """Write the equivalent angle. One that is over the smooth limit is never rounded down onto it."""
    angle = swing.equivalent_angle_deg
    return degrees(angle if is_smooth(swing) else max(angle, SMOOTH_ANGLE_DEG + 0.01))


def swing_percent(swing: Swing) -> str:
    return percent(rounded(round(100 * swing.non_uniformity, 3), 3))


def between(ends: tuple[float, float], unit: str) -> str:
    low, high = (rounded(end, 5) for end in ends)
    span = low if low == high else _("%(low)s to %(high)s") % {"low": low, "high": high}
    return f"{span}\u00a0{unit}".strip()
