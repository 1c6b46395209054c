"""The checks of a joint. To add one, write a function of a `Case` and put it in `CHECKS`.

A check returns None where it does not apply. Its name needs a title in `working.CHECK_TITLES`.
"""

from collections.abc import Callable, Sequence

from selector.engineering.life import rated_life_h
from selector.sizing import limits, peaks, strength, wear
from selector.sizing.case import Case
from selector.sizing.duty import Duty
from selector.sizing.working import RANK, Check, Step, Text, Verdict, gettext_noop, text

__all__ = ["CHECKS", "over_phases"]

_ = gettext_noop


def torque(case: Case) -> Check | None:
    """A double of unknown share fails where its single joint does, and never passes."""
    check = _against_rating(case)
    if not case.joint.is_share_unknown or (check and check.verdict is not Verdict.PASS):
        return check
    message = text(_("The rating is that of a single joint. The maker does not say how much of it a double carries."))
    return Check("torque", Verdict.CONFIRM, message, check.steps if check else (), case.method.source)


def _against_rating(case: Case) -> Check | None:
    if case.in_stainless:
        in_steel = [strength.torque_check(case.joint, one, case.rating(one)) for one in case.each]
        return _for_material(case, over_phases(case.duty, in_steel))
    if _life_judges_the_cycle(case) or wear.goes_by_life_torque(case.joint):
        return None
    return over_phases(case.duty, [strength.torque_check(case.joint, run.demand, run.rating) for run in case.runs])


def max_torque(case: Case) -> Check | None:
    if not _life_judges_the_cycle(case):
        return peaks.max_torque_check(case.joint, case.duty)
    each = [peaks.peak_check("max_torque", case.joint, one, one.duty.service_torque_nm) for one in case.each]
    return over_phases(case.duty, each)


def _for_material(case: Case, check: Check | None) -> Check | None:
    """A stainless version made on request fails where the steel one does, and passes on none of its figures."""
    if check is None or check.verdict is not Verdict.PASS or not case.in_stainless:
        return check
    message = text(_("In ordinary steel: {message} No rating is published for stainless."), message=check.message)
    return check._replace(verdict=Verdict.CONFIRM, message=message)


def _life_judges_the_cycle(case: Case) -> bool:
    """If so, the combined life judges the wear, and a phase may exceed the rating as long as it breaks nothing."""
    return bool(case.duty.phases) and wear.has_life_data(case.joint)


def peak(case: Case) -> Check | None:
    return _for_material(case, peaks.peak_check("peak", case.joint, case.whole, case.duty.peak_nm))


def stall(case: Case) -> Check | None:
    return _for_material(case, peaks.peak_check("stall", case.joint, case.whole, case.duty.stall_torque_nm))


def life(case: Case) -> Check | None:
    joint, duty, whole = case.joint, case.duty, case.whole
    if estimate := wear.estimated_life_torque(joint):
        return wear.life_torque_question(joint, duty, wear.needed_life_torque(duty), estimate)
    life_decides = wear.goes_by_life_torque(joint) or _life_judges_the_cycle(case)
    wanted = duty.life_h or (wear.USUAL_LIFE_H if life_decides else None)
    if wanted is None:
        return None
    if duty.phases and joint.rating and whole.life_factor > 1:
        # No torque check applies D to a cycle, so the life that D stands for must be reached too.
        wanted = max(wanted, rated_life_h(case.method.base_life_h or 0, whole.life_factor, 1))
    doubt = (whole.life_doubt if joint.rating else None) or (wear.rolling_doubt(joint, duty) if duty.life_h else None)
    return wear.life_check(wanted, case.life, doubt)


def speed(case: Case) -> Check | None:
    return over_phases(case.duty, [limits.speed_check(case.joint, one.duty) for one in case.each])


def angle(case: Case) -> Check | None:
    return over_phases(case.duty, [limits.angle_check(case.joint, one.duty) for one in case.each])


def speed_angle(case: Case) -> Check | None:
    return over_phases(case.duty, case.demands.checked(limits.speed_angle_check))


def temperature(case: Case) -> Check | None:
    return limits.temperature_check(case.method, case.duty)


def load(case: Case) -> Check | None:
    return limits.load_check(case.method, case.duty)


def material(case: Case) -> Check | None:
    if not case.in_stainless:
        return None
    return Check("material", Verdict.CONFIRM, text(_("It is made in stainless steel on request, with no rating.")))


def length(case: Case) -> Check | None:
    return case.build.check("length") if case.build else None


def critical_speed(case: Case) -> Check | None:
    return case.build.check("critical_speed") if case.build else None


# In the order in which the API lists them.
CHECKS: list[Callable[[Case], Check | None]] = [
    torque,
    max_torque,
    peak,
    stall,
    life,
    speed,
    angle,
    speed_angle,
    temperature,
    load,
    material,
    length,
    critical_speed,
]


def over_phases(duty: Duty, checks: Sequence[Check | None]) -> Check | None:
    """One check from the same check of every phase: the worst decides, and all show in the working."""
    if not duty.phases:
        return checks[0]
    numbered = [(phase_name(number), check) for number, check in enumerate(checks, start=1) if check]
    if not numbered:
        return None
    phase, decisive = max(numbered, key=lambda pair: RANK[pair[1].verdict])
    message = text("{phase}: {message}", phase=phase, message=decisive.message)
    if decisive.verdict == Verdict.PASS:
        message = text(_("Every phase passes."))
    steps = tuple(step for label, check in numbered for step in (Step(label, check.message), *check.steps))
    return decisive._replace(message=message, steps=steps)


def phase_name(number: int) -> Text:
    return text(_("Phase {n}"), n=number)
