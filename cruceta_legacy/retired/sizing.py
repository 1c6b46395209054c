"""Former names of sizing and of the data sheet."""

from catalog.snapshot import PartData
from selector.joints import joint_of
from selector.parts.published_ratings import printed_limits
from selector.sizing import envelope, shafts
from selector.sizing.data import Joint, Shaft
from selector.sizing.duty import Duty
from selector.sizing.rules import Rules
from selector.sizing.working import Figure

LEAST_BORE_SHARE = Rules().least_bore_share
UNJUDGED = ("size", "outer_diameter_mm", "variants", "quick_release", "stainless", "flange_mm", "mixed_bores_to_order")
OF_ANGLE = ("max_angle_deg", "kin_angle_deg", "max_bend_deg")


class Likeness:
    """A bare token. Joints no longer share the outcomes of their checks, so nothing reads it."""


class Builder:
    def __init__(self, duty: Duty) -> None:
        self.duty = duty

    def build(self, joint: Joint, shaft: Shaft) -> shafts.Build:
        return shafts.build(joint, shaft, self.duty)


def rated(joint: Joint, duty: Duty) -> Figure | None:
    return envelope.rating_at(joint, duty.speed_rpm, cautious=duty.cautious)


def top_speed(part: PartData) -> float | None:
    return printed_limits(joint_of(part))[0]


def largest_angle(part: PartData) -> float | None:
    return printed_limits(joint_of(part))[1]
