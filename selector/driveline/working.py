"""How a study's figures were reached, and the advice that follows from them."""

import math

from django.utils.translation import gettext as _

from catalog.figures import rounded
from selector.driveline.study import Study, is_smooth
from selector.engineering.kinematics import non_uniformity
from selector.engineering.phasing import yoke_phase
from selector.sizing.advice import PRACTICAL_ANGLE_DEG
from selector.sizing.wear import ROLLING_ANGLE_DEG
from selector.sizing.working import Step, Text, gettext_noop, text, within

_JOINT = gettext_noop("Joint {joint} bends β = {angle}°, so its step is −ln cos β = {step}")
_TURN = gettext_noop("After joint {joint}, the next bend's plane is turned by {twist}°, and the yokes by {phase}°")
_CHAIN = gettext_noop(
    "Each joint maps its pin's direction by a 2×2 matrix. "
    "The singular values of their product are {high} and {low}, which makes a step of s = {step}"
)
_DOUBLE = gettext_noop("Joint {joint} is a double cardan: its two crosses bend {half}° each, and cancel each other")
_ALONE = gettext_noop(
    "Joint {joint} bends β = {angle}°. Alone it would swing the speed by tan β · sin β = {swing}%, twice in each turn"
)
_OPPOSED = gettext_noop("The yokes are set so that the joints cancel: β = √|β₁² − β₂²| ≈ {rough}°, exactly {angle}°")
_ADDED = gettext_noop("The yokes are set so that the joints add up: β = √(β₁² + β₂²) ≈ {rough}°, exactly {angle}°")
_TOGETHER = gettext_noop(
    "Swings add or cancel, by the planes of the bends and the phases. Together they act as one joint at {angle}°"
)
_ALIGNED_DEG = 1.0


def plain_steps(study: Study) -> tuple[Step, ...]:
    """The working as an engineer would do it on paper. `steps` has the exact method."""
    line, output = study.layout.line, study.output
    joints = [
        _shown(_DOUBLE, joint=str(joint), half=angle / 2)
        if joint in study.layout.doubles
        else _shown(_ALONE, joint=str(joint), angle=angle, swing=100 * non_uniformity(angle))
        for joint, angle in enumerate(line.angles_deg, 1)
    ]
    figures = {"angle": output.equivalent_angle_deg, "low": output.ratio_min, "high": output.ratio_max}
    ratio = _shown("cos β … 1 / cos β = cos {angle}° … 1 / cos {angle}° = {low} … {high}", **figures)
    together = [Step(gettext_noop("Equivalent angle"), _together(study))] if len(joints) > 1 else []
    return (*(Step(gettext_noop("Joint"), one) for one in joints), *together, Step(gettext_noop("Speed ratio"), ratio))


def _together(study: Study) -> Text:
    """The rule of thumb for two joints, where their yokes let it apply."""
    layout, angle = study.layout, round(study.output.equivalent_angle_deg, 6)
    if layout.joints == 2 and not layout.doubles:
        first, second = layout.line.angles_deg
        out_of_line = abs(yoke_phase(layout.phases_deg[0] - layout.line.twists_deg[0]))
        if out_of_line <= _ALIGNED_DEG:
            return _shown(_OPPOSED, rough=round(abs(first**2 - second**2) ** 0.5, 1), angle=angle)
        if out_of_line >= 90 - _ALIGNED_DEG:
            return _shown(_ADDED, rough=round(math.hypot(first, second), 1), angle=angle)
    return _shown(_TOGETHER, angle=angle)


def steps(study: Study) -> tuple[Step, ...]:
    return (*_chain_steps(study), *_output_steps(study))


def _shown(template: str, **values: float | str) -> Text:
    """Make a text with its numbers rounded to 12 places, so that floating-point noise is not printed."""
    return text(template, **{name: one if isinstance(one, str) else round(one, 12) for name, one in values.items()})


def _chain_steps(study: Study) -> list[Step]:
    line, output = study.layout.line, study.output
    joints = [
        Step(
            gettext_noop("Joint"),
            _shown(_DOUBLE, joint=str(joint), half=angle / 2)
            if joint in study.layout.doubles
            else _shown(_JOINT, joint=str(joint), angle=angle, step=step),
        )
        for joint, (angle, step) in enumerate(zip(line.angles_deg, line.steps, strict=True), 1)
    ]
    turns = [
        Step(gettext_noop("Middle shaft"), _shown(_TURN, joint=str(joint), twist=yoke_phase(twist), phase=phase))
        for joint, (twist, phase) in enumerate(zip(line.twists_deg, study.layout.phases_deg, strict=True), 1)
    ]
    chain = _shown(_CHAIN, high=output.ratio_max**0.5, low=output.ratio_min**0.5, step=output.step)
    in_order = [step for pair in zip(joints, turns, strict=False) for step in pair]
    return [*in_order, joints[-1], Step(gettext_noop("Whole chain"), chain)]


def _output_steps(study: Study) -> list[Step]:
    output, extras = study.output, study.layout.extras
    low, high, peak = output.ratio_min, output.ratio_max, output.largest_acceleration
    found = {
        gettext_noop("Speed ratio"): _shown("i = exp(∓s) = {low} … {high}", low=low, high=high),
        gettext_noop("Non-uniformity"): _shown("U = i max − i min = {swing}", swing=output.non_uniformity),
        gettext_noop("Equivalent angle"): _shown("acos(i min) = {angle}°", angle=output.equivalent_angle_deg),
        gettext_noop("Lead and lag"): _shown("atan(sinh(s / 2)) = {lead}°", lead=output.largest_lead_deg),
        gettext_noop("Acceleration"): _shown("α = ω² · max |di/dθ| = ω² · {peak}", peak=peak),
    }
    if (acceleration := study.acceleration_rad_s2(peak)) is not None and extras.speed_rpm:
        formula = "α = ω² · max |di/dθ| = ({speed} rpm · π / 30)² · {peak} = {acceleration} rad/s²"
        found["Acceleration"] = _shown(formula, speed=extras.speed_rpm, peak=peak, acceleration=acceleration)
    if study.torque_range_nm and extras.torque_nm:
        least, most = study.torque_range_nm
        formula = "T / i = {torque} Nm / i = {least} … {most} Nm"
        found[gettext_noop("Output torque")] = _shown(formula, torque=extras.torque_nm, least=least, most=most)
    return [Step(label, formula) for label, formula in found.items()]


def advice(study: Study) -> list[str]:
    found = []
    for joint, angle in enumerate(study.layout.line.cross_angles_deg, 1):
        values = {"joint": joint, "angle": rounded(round(angle, 4))}
        if joint in study.layout.doubles:
            if not (within(angle, PRACTICAL_ANGLE_DEG) and within(ROLLING_ANGLE_DEG, angle)):
                found.append(_("Each cross of joint %(joint)s bends %(angle)s°. Keep it from 1° to 35°.") % values)
        elif not within(angle, PRACTICAL_ANGLE_DEG):
            found.append(_("Joint %(joint)s bends %(angle)s°. In practice, keep a joint under 35°.") % values)
        elif not within(ROLLING_ANGLE_DEG, angle):
            found.append(_("Joint %(joint)s bends %(angle)s°. Needle bearings need at least 1° to roll.") % values)
    if is_smooth(study.output) and not all(map(is_smooth, study.swings)):
        found.append(_("A middle shaft still turns unevenly, and its inertia loads both ends. Keep it light."))
    return found
