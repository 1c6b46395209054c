"""What is worth knowing about a part in a duty. Advice changes no verdict."""

from collections.abc import Iterator

from selector.engineering import kinematics
from selector.sizing import limits, smoothness
from selector.sizing.duty import Duty
from selector.sizing.judge import Judgement
from selector.sizing.shafts import Build
from selector.sizing.wear import ROLLING_ANGLE_DEG
from selector.sizing.whirl import half_speed_advice
from selector.sizing.working import Text, gettext_noop, text

_ = gettext_noop

PRACTICAL_ANGLE_DEG = 35.0


def advice(judgement: Judgement) -> Iterator[Text]:
    joint, duty, method = judgement.joint, judgement.duty, judgement.joint.method
    angle = duty.cross_angle_deg
    straightest = min(run.demand.duty.cross_angle_deg for run in judgement.runs)
    if duty.form == "single" and angle > kinematics.SMOOTH_ANGLE_DEG:
        swing = 100 * kinematics.non_uniformity(angle)
        yield text(
            _("A single joint at {angle}° turns unevenly: its speed swings by {swing}%."), angle=angle, swing=swing
        )
    if warning := smoothness.warning(duty):
        yield warning
    if duty.form == "double":
        yield text(_("A double joint runs evenly only while its two crosses share the bend equally."))
    if judgement.build:
        yield from _shaft_advice(judgement.build, duty)
    if joint.shaft and joint.shaft.lengths_mm and all(closed == opened for closed, opened in joint.shaft.lengths_mm):
        yield text(_("Its length is fixed, so one of its ends must be free to float along its shaft."))
    if angle > PRACTICAL_ANGLE_DEG:
        yield text(_("In practice, keep each cross under {angle}°."), angle=PRACTICAL_ANGLE_DEG)
    if method.bearing == "needle" and straightest < ROLLING_ANGLE_DEG:
        yield text(
            _("Needle bearings want at least {angle}° to roll, or they dent their races."), angle=ROLLING_ANGLE_DEG
        )
    if limits.is_near_top_speed(joint, duty):
        share = 100 * (method.top_speed_share or 0)
        yield text(_("For a longer life, the maker advises at most {share}% of the size's top speed."), share=share)
    if method.lubrication:
        yield text("{advice}", advice=method.lubrication)


def _shaft_advice(build: Build, duty: Duty) -> Iterator[Text]:
    yield text(_("Fit it with its inner yokes in line and its two joint angles equal, or it turns unevenly."))
    if duty.span is None:
        yield text(_("You gave no length, so it is judged at its longest stock length."))
        if build.longest_mm:
            yield text(_("At this speed it would whirl if made longer than {longest} mm."), longest=build.longest_mm)
    if build.balanced_at_rpm:
        yield text(_("At {speed} rpm a tube shaft needs balancing, as the order line says."), speed=duty.speed_rpm)
    for speed in {phase.speed_rpm for phase in duty.phases} or {duty.speed_rpm}:
        if remark := half_speed_advice(speed, build.critical_speed_rpm or 0):
            yield remark
