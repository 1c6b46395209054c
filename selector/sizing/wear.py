"""Life: of one phase, of a whole cycle, and whether it is enough."""

from collections.abc import Sequence

from selector.engineering import life
from selector.sizing.data import Joint
from selector.sizing.demand import Demand
from selector.sizing.duty import Duty, Phase
from selector.sizing.working import Check, Figure, Step, Text, Verdict, gettext_noop, hours, text, total, within

_ = gettext_noop

ROLLING_ANGLE_DEG = 1.0  # below this, needle bearings dent their races and do not roll
USUAL_LIFE_H = 5000.0  # what a cycle or a life torque must reach when no life is asked for


def goes_by_life_torque(joint: Joint) -> bool:
    """Whether its life torque judges it, which it does only where there is no rating table."""
    return joint.rating is None and joint.life_torque_nm is not None and joint.max_torque_nm is not None


def has_life_data(joint: Joint) -> bool:
    return goes_by_life_torque(joint) or bool(joint.rating and joint.method.life_factors and joint.method.base_life_h)


def expected_life(joint: Joint, demand: Demand, rating: Figure | None) -> Figure | None:
    """The life in hours under one steady load. None where it is unknown, and for a phase with no load."""
    method, duty = joint.method, demand.duty
    if duty.torque_nm == 0:
        return None
    if goes_by_life_torque(joint) and joint.life_torque_nm:
        value = life.life_torque_life_h(
            joint.life_torque_nm, duty.service_torque_nm, duty.speed_rpm, duty.cross_angle_deg
        )
        formula = text(
            "L = 1.5e6 / (β · n) · (TL / (T · Ks))^(10/3) = 1.5e6 / ({beta} · {n}) · ({tl} / {load})^(10/3) = {life}",
            beta=max(duty.cross_angle_deg, life.LEAST_ANGLE_DEG),
            n=max(duty.speed_rpm, 1),
            tl=joint.life_torque_nm,
            load=duty.service_torque_nm,
            life=hours(value),
        )
        return Figure(value, (Step(_("Life, at 90% survival"), formula),))
    if rating is None or method.life_factors is None or method.base_life_h is None:
        return None
    value = life.rated_life_h(method.base_life_h, rating.value, demand.load_nm)
    formula = text(
        "L = {base} h · (M / (T · Ks · K))^(10/3) = {base} · ({rated} / {load})^(10/3) = {life}",
        base=method.base_life_h,
        rated=rating.value,
        load=demand.load_nm,
        life=hours(value),
    )
    return Figure(value, (Step(_("Life, at 90% survival"), formula, method.life_factors.source),), demand.angle_doubt)


def cycle_life(phases: Sequence[Phase], lives: Sequence[Figure | None]) -> Figure | None:
    loaded = [(phase.share, one) for phase, one in zip(phases, lives, strict=True) if phase.torque_nm]
    known = [(share, one) for share, one in loaded if one]
    if len(known) < len(loaded):
        return None
    value = life.combined_life_h((share, one.value) for share, one in known)
    damage = total(text("{q} / {life}", q=share, life=one.value) for share, one in known)
    formula = text("L = 1 / Σ(q / L) = 1 / ({damage}) = {life}", damage=damage, life=hours(value))
    doubt = next((one.doubt for _share, one in known if one.doubt), None)
    return Figure(value, (Step(_("Life over the cycle"), formula),), doubt)


def life_check(wanted_h: float, expected: Figure | None, table_doubt: Text | None) -> Check:
    if expected is None:
        message = text(
            _("A life of {wanted} h is needed, but no life data is published for this duty."), wanted=wanted_h
        )
        return Check("life", Verdict.CONFIRM, message)
    if not within(wanted_h, expected.value):
        message = text(_("It lasts {life} h, short of the {wanted} h needed."), life=expected.value, wanted=wanted_h)
        return Check("life", Verdict.FAIL, message, expected.steps)
    if doubt := expected.doubt or table_doubt:
        message = text(_("By the formula it reaches the {wanted} h needed. {doubt}"), wanted=wanted_h, doubt=doubt)
        return Check("life", Verdict.CONFIRM, message, expected.steps)
    message = text(_("It lasts {life}, and {wanted} h is needed."), life=hours(expected.value), wanted=wanted_h)
    return Check("life", Verdict.PASS, message, expected.steps)


def rolling_doubt(joint: Joint, duty: Duty) -> Text | None:
    """Why no life can be promised for needle bearings that carry a load while they stand almost straight."""
    loaded = [duty.in_phase(phase) for phase in duty.phases if phase.torque_nm] or [duty]
    if joint.method.bearing != "needle" or all(within(ROLLING_ANGLE_DEG, one.cross_angle_deg) for one in loaded):
        return None
    return text(_("Below {angle}° its needles do not roll, so the formula does not hold."), angle=ROLLING_ANGLE_DEG)


def estimated_life_torque(joint: Joint) -> float | None:
    ratio = joint.method.life_torque_ratio
    if joint.rating or goes_by_life_torque(joint) or ratio is None or joint.max_torque_nm is None:
        return None
    return ratio * joint.max_torque_nm


def needed_life_torque(duty: Duty) -> float:
    """The TL at which the duty's life is just reached. Life grows with TL^(10/3), so it follows from that at 1 Nm."""
    runs = [(phase.share, duty.in_phase(phase)) for phase in duty.phases if phase.torque_nm] or [(1.0, duty)]
    at_one_nm = life.combined_life_h(
        (share, life.life_torque_life_h(1, run.service_torque_nm, run.speed_rpm, run.cross_angle_deg))
        for share, run in runs
    )
    return float(((duty.life_h or USUAL_LIFE_H) / at_one_nm) ** (1 / life.EXPONENT))


def life_torque_question(joint: Joint, duty: Duty, needed_nm: float, estimate_nm: float) -> Check:
    """What to ask the maker of a size whose life is not published. The estimate decides nothing."""
    wanted = duty.life_h or USUAL_LIFE_H
    template = "TL = (L · Σ q · β · n · (T · Ks)^(10/3) / 1.5e6)^0.3 = {tl} Nm"
    if not duty.phases:
        template = "TL = T · Ks · (L · β · n / 1.5e6)^0.3 = {load} · ({life} · {beta} · {n} / 1.5e6)^0.3 = {tl} Nm"
    angle, speed = max(duty.cross_angle_deg, life.LEAST_ANGLE_DEG), max(duty.speed_rpm, 1)
    needed = text(template, tl=needed_nm, load=duty.service_torque_nm, life=wanted, beta=angle, n=speed)
    estimate = text(
        _("TL ≈ {ratio} · {limit} = {estimate} Nm, which only orders the list"),
        ratio=joint.method.life_torque_ratio or 0,
        limit=joint.max_torque_nm or 0,
        estimate=estimate_nm,
    )
    if within(needed_nm, estimate_nm):
        template = _("Ask the maker for a life torque TL of {tl} Nm, for {life} h. Our estimate is {estimate} Nm.")
    else:
        template = _("Ask the maker for a life torque TL of {tl} Nm, for {life} h. Our estimate is only {estimate} Nm.")
    message = text(template, tl=needed_nm, life=wanted, estimate=estimate_nm)
    return Check(
        "life", Verdict.CONFIRM, message, (Step(_("Life torque needed"), needed), Step(_("Estimate"), estimate))
    )
