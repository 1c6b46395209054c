"""Signs that a part to confirm is probably too weak. They only order such parts, and decide no verdict."""

from selector.engineering import kinematics
from selector.sizing import wear
from selector.sizing.case import Case
from selector.sizing.envelope import highest_rating

USABLE_BREAKING_SHARE = 0.5
LIKELY_PEAK_RATIO = 2.0  # of the highest rating


def overload(case: Case) -> float:
    """The load over what the part can probably bear, by the worst sign. 0 where there is none to go by."""
    joint, duty = case.joint, case.duty
    peak, signs = max(duty.peak_nm or 0, duty.stall_torque_nm or 0), [0.0]
    if joint.breaking_torque_nm:
        output = max(duty.service_torque_nm, peak) * kinematics.ratio_range(duty.cross_angle_deg)[1]
        signs.append(output / (USABLE_BREAKING_SHARE * joint.breaking_torque_nm))
    if peak and (highest := highest_rating(joint)):
        signs.append(peak / (LIKELY_PEAK_RATIO * highest))
    if estimate := wear.estimated_life_torque(joint):
        signs.append(wear.needed_life_torque(duty) / estimate)
    if joint.method.basis == "lower_bound" and (proven := highest_rating(joint)):
        signs.append(case.whole.required_nm / (proven * (joint.method.unproven_torque_ratio or 1)))
    if case.in_stainless:  # stainless steel is the weaker, so it needs a reserve on the rating in ordinary steel
        in_steel = [one.required_nm / rating.value for one in case.each if (rating := case.rating(one))]
        signs += [used / joint.method.rules.most_rating_used for used in in_steel]
    return max(signs)
