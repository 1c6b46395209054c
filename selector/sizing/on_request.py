"""What a judged part must be asked for with, beyond its code: an angle, a temperature or a material."""

from collections.abc import Iterator

from selector.sizing import limits
from selector.sizing.data import Joint
from selector.sizing.duty import Duty, Fit
from selector.sizing.working import Text, gettext_noop, text

_ = gettext_noop


def in_stainless(joint: Joint, fit: Fit) -> bool:
    """Whether the user wants stainless steel, in which this part is made only on request."""
    return bool(fit.stainless and not joint.stainless and joint.method.stainless_on_request)


def requests(joint: Joint, duty: Duty) -> Iterator[Text]:
    """The words for the order line."""
    if limits.is_angle_on_request(joint, duty):
        yield text(_("made for an angle of {angle}°"), angle=duty.angle_deg)
    if limits.is_temperature_on_request(joint.method, duty):
        yield text(_("made for {t} °C"), t=duty.temperature_c or 0)
    if in_stainless(joint, duty.fit):
        yield text(_("in stainless steel"))
