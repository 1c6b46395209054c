"""Our general guidance, which stands in for a limit that a maker does not state."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.models import Method
from catalog.terms import Basis, Bearing

PLAIN_SPEED_ANGLE = 15_000  # trade guidance for plain joints (Curtis, Machine Design)
NEEDLE_SPEED_ANGLE = 17_000  # the lowest of Dana's guide values for cardan shafts
UNPROVEN_TORQUE_RATIO = 1.4  # ours


class SpeedAngle(NamedTuple):
    """A limit of rpm × degrees."""

    limit: float
    source: str
    is_guidance: bool = False


def speed_angle(method: Method, bearing: str) -> SpeedAngle | None:
    """The series' own limit, or else ours for its bearing. One with only a breaking torque needs none."""
    if method.speed_angle_limit:
        return SpeedAngle(method.speed_angle_limit, method.speed_angle_source)
    if method.basis == Basis.BREAKING:
        return None
    if bearing == Bearing.NEEDLE:
        source = _("our general guidance for needle bearings (after Dana), as the maker states no limit")
        return SpeedAngle(NEEDLE_SPEED_ANGLE, source, is_guidance=True)
    source = _("our general guidance for plain bearings (after Curtis, Machine Design), as the maker states no limit")
    return SpeedAngle(PLAIN_SPEED_ANGLE, source, is_guidance=True)


def one_temperature(method: Method) -> str:
    """The range in words where the maker states only one of its ends, and nothing where it states neither."""
    if method.temperature_max_c is not None:
        return _("up to %s °C; no lowest is published") % rounded(method.temperature_max_c).replace("-", "−")
    if method.temperature_min_c is not None:
        return _("from %s °C; no highest is published") % rounded(method.temperature_min_c).replace("-", "−")
    return ""
