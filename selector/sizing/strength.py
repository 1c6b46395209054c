"""The running torque against a joint's rating."""

from selector.engineering import kinematics, units
from selector.sizing.data import Curve, Joint
from selector.sizing.demand import Demand
from selector.sizing.envelope import carried, highest_rating, slimness
from selector.sizing.working import Check, Figure, Step, Verdict, gettext_noop, text, within

_ = gettext_noop


def torque_check(joint: Joint, demand: Demand, rating: Figure | None) -> Check:
    if joint.method.basis == "breaking":
        return _against_breaking(joint, demand)
    if joint.rating is None:
        return _unrated(joint, demand)
    if joint.method.basis == "lower_bound":
        return _against_proof(joint, joint.rating, demand, at_proven_speed=rating is not None)
    if rating is None:
        message = text(_("No rating is published at {speed} rpm."), speed=demand.duty.speed_rpm)
        return Check("torque", Verdict.CONFIRM, message, demand.steps, joint.rating.source)
    steps = demand.steps + rating.steps
    values = {"required": demand.required_nm, "rated": rating.value}
    if not within(demand.required_nm, rating.value):
        message = text(_("{required} Nm is required, but it is rated for only {rated} Nm."), **values)
        return Check("torque", Verdict.FAIL, message, steps)
    if doubt := demand.angle_doubt or demand.life_doubt:
        template = _("At least {required} Nm is required, and it is rated for {rated} Nm. {doubt}")
        return Check("torque", Verdict.CONFIRM, text(template, doubt=doubt, **values), steps)
    if check := _above_all_ratings(joint, demand, steps) or _slimmer_than_its_single(joint, demand, rating, steps):
        return check
    message = text(_("{required} Nm is required, and it is rated for {rated} Nm."), **values)
    return Check("torque", Verdict.PASS, message, steps)


def _above_all_ratings(joint: Joint, demand: Demand, steps: tuple[Step, ...]) -> Check | None:
    """A factor below 1 spares the bearings, but it must not lift the torque above all that the size is rated for."""
    torque, highest = demand.duty.service_torque_nm, highest_rating(joint)
    if highest is None or within(torque, highest):
        return None
    template = _("With its angle factor it is within its rating, but {torque} Nm is above its highest, {highest} Nm.")
    return Check("torque", Verdict.CONFIRM, text(template, torque=torque, highest=highest), steps)


def _slimmer_than_its_single(joint: Joint, demand: Demand, rating: Figure, steps: tuple[Step, ...]) -> Check | None:
    trusted = rating.value * slimness(joint)
    if within(demand.required_nm, trusted):
        return None
    formula = text(
        _("{rated} · ({own} / {single})³ = {trusted} Nm (ours)"),
        rated=rating.value,
        own=joint.outer_diameter_mm,
        single=joint.single_diameter_mm or 0,
        trusted=trusted,
    )
    template = _("{required} Nm is required. It is rated for {rated} Nm, but is slimmer than its single joint.")
    message = text(template, required=demand.required_nm, rated=rating.value)
    return Check("torque", Verdict.CONFIRM, message, (*steps, Step(_("For its own diameter"), formula)))


def _unrated(joint: Joint, demand: Demand) -> Check:
    if joint.next_rating is None:
        return Check("torque", Verdict.CONFIRM, text(_("No rating is published for this size.")), demand.steps)
    larger = carried(joint, joint.next_rating, demand.duty.speed_rpm, cautious=demand.duty.cautious)
    if within(demand.required_nm, larger.value * (joint.method.unproven_torque_ratio or 1)):
        verdict = Verdict.CONFIRM
        template = _(
            "No rating is published for this size. {required} Nm is required; the larger {size} has {rated} Nm."
        )
    else:
        verdict = Verdict.FAIL
        template = _(
            "{required} Nm is required. This size has no rating, and even the larger {size} has only {rated} Nm."
        )
    message = text(template, required=demand.required_nm, size=joint.next_rating.name, rated=larger.value)
    return Check("torque", verdict, message, demand.steps + larger.steps)


def _against_proof(joint: Joint, curve: Curve, demand: Demand, *, at_proven_speed: bool) -> Check:
    """The check against ratings that are only lower bounds: a little more than them is unknown, and no failure."""
    required, speed = demand.required_nm, demand.duty.speed_rpm
    proof = carried(joint, curve, speed, cautious=demand.duty.cautious)
    power = text(
        "{required} · 2π · {speed} / 60 = {power} kW",
        required=required,
        speed=speed,
        power=units.power_w(required, speed) / 1000,
    )
    steps = (*demand.steps, Step(_("Indicative power, for the maker's chart"), power), *proof.steps)
    ratio = joint.method.unproven_torque_ratio or 1
    values = {"required": required, "proven": proof.value, "ratio": ratio, "speed": curve.points[-1][0]}
    # A slower joint carries more, so below the proven speed the proven torque bounds nothing.
    if within(curve.points[-1][0], speed) and not within(required, proof.value * ratio):
        template = _("{required} Nm is required, more than {ratio} times the {proven} Nm that is proven for this size.")
        return Check("torque", Verdict.FAIL, text(template, **values), steps)
    if not (at_proven_speed and within(required, proof.value)):
        template = _("{required} Nm is required. Only {proven} Nm up to {speed} rpm is proven: see the maker's chart.")
        return Check("torque", Verdict.CONFIRM, text(template, **values), steps)
    if doubt := demand.angle_doubt or demand.life_doubt:
        template = _("At least {required} Nm is required, and {proven} Nm is proven. {doubt}")
        return Check("torque", Verdict.CONFIRM, text(template, doubt=doubt, **values), steps)
    if check := _above_all_ratings(joint, demand, steps):
        return check
    message = text(_("{required} Nm is required, and it is proven to carry at least {proven} Nm."), **values)
    return Check("torque", Verdict.PASS, message, steps)


def _against_breaking(joint: Joint, demand: Demand) -> Check:
    if joint.breaking_torque_nm is None:
        return _unrated(joint, demand)
    angle = demand.duty.cross_angle_deg
    output = demand.required_nm * kinematics.ratio_range(angle)[1]
    formula = text("{peak} / cos {beta}° = {output} Nm", peak=demand.required_nm, beta=angle, output=output)
    if within(joint.breaking_torque_nm, output):
        verdict, template = Verdict.FAIL, _("It sees {torque} Nm, and may break at {limit} Nm.")
    else:
        verdict = Verdict.CONFIRM
        template = _("It sees {torque} Nm. Only a breaking torque of {limit} Nm is published, and no rating.")
    message = text(template, torque=output, limit=joint.breaking_torque_nm)
    return Check("torque", verdict, message, (*demand.steps, Step(_("Highest over a turn"), formula)), joint.source)
