"""Torques that a joint must survive, whatever they do to its life."""

from selector.engineering import kinematics
from selector.sizing.data import Joint
from selector.sizing.demand import Demand
from selector.sizing.duty import Duty
from selector.sizing.envelope import highest_rating, slimness
from selector.sizing.working import Check, Step, Verdict, gettext_noop, text, within

_ = gettext_noop


def max_torque_check(joint: Joint, duty: Duty) -> Check | None:
    torque = duty.service_torque_nm
    if joint.max_torque_nm is None and not _is_above_its_size(joint, torque):
        return None
    formula = text("T · Ks = {t} · {ks} = {torque} Nm", t=duty.torque_nm, ks=duty.service.factor, torque=torque)
    return _against_maximum("max_torque", joint, torque, Step(_("Torque in service"), formula))


def _is_above_its_size(joint: Joint, torque: float) -> bool:
    """Whether a part with no maximum torque of its own sees more than any part of its size may."""
    return joint.kin_max_torque_nm is not None and not within(torque, joint.kin_max_torque_nm)


def _against_maximum(name: str, joint: Joint, torque: float, step: Step) -> Check:
    limit = joint.max_torque_nm or joint.kin_max_torque_nm or 0
    if joint.max_torque_nm is None:
        verdict = Verdict.FAIL
        template = _("It has no printed maximum torque, and {torque} Nm is above the highest of its size, {limit} Nm.")
    elif within(torque, limit):
        verdict, template = Verdict.PASS, _("{torque} Nm is within its maximum of {limit} Nm.")
    else:
        verdict, template = Verdict.FAIL, _("{torque} Nm is above its maximum of {limit} Nm.")
    return Check(name, verdict, text(template, torque=torque, limit=limit), (step,), joint.source)


def peak_check(name: str, joint: Joint, demand: Demand, peak_nm: float | None) -> Check | None:
    if peak_nm is None:
        return None
    angle = demand.duty.cross_angle_deg
    output = peak_nm * kinematics.ratio_range(angle)[1]
    step = Step(
        _("Highest over a turn"), text("{peak} / cos {beta}° = {output} Nm", peak=peak_nm, beta=angle, output=output)
    )
    if joint.max_torque_nm is not None or _is_above_its_size(joint, output):
        return _against_maximum(name, joint, output, step)
    if joint.breaking_torque_nm is not None and within(joint.breaking_torque_nm, output):
        message = text(
            _("It sees {torque} Nm, and may break at {limit} Nm."), torque=output, limit=joint.breaking_torque_nm
        )
        return Check(name, Verdict.FAIL, message, (step,), joint.source)
    highest = highest_rating(joint)
    if joint.rating is None or highest is None:
        return Check(name, Verdict.CONFIRM, text(_("Neither a maximum torque nor a rating is published for it.")))
    load, limit = peak_nm * max(demand.angle_factor, 1), highest * slimness(joint)
    formula = text(
        "{peak} · max(K, 1) = {peak} · {k} = {load} Nm", peak=peak_nm, k=max(demand.angle_factor, 1), load=load
    )
    verdict, template = (
        Verdict.PASS,
        _("No maximum torque is published, but {load} Nm is within its highest rating, {limit} Nm."),
    )
    if not within(load, limit):
        verdict = Verdict.CONFIRM
        template = _("No maximum torque is published, and {load} Nm is above its highest rating, {limit} Nm.")
    message = text(template, load=load, limit=limit)
    if limit < highest:
        message = text(_("{message} That rating is reduced, as it is slimmer than its single joint."), message=message)
    if demand.angle_doubt:
        verdict, message = Verdict.CONFIRM, text("{message} {doubt}", message=message, doubt=demand.angle_doubt)
    return Check(name, verdict, message, (Step(_("With the angle factor"), formula),), joint.rating.source)


def peak_used(joint: Joint, demand: Demand) -> float | None:
    """The share of what passes that the higher of the peak and the stall torque takes."""
    duty, highest = demand.duty, highest_rating(joint)
    peak = max(duty.peak_nm or 0, duty.stall_torque_nm or 0)
    if peak and joint.max_torque_nm:
        return peak * kinematics.ratio_range(duty.cross_angle_deg)[1] / joint.max_torque_nm
    return peak * max(demand.angle_factor, 1) / (highest * slimness(joint)) if peak and highest else None
