"""Checks of speed, angle, temperature and kind of load."""

from dataclasses import replace

from selector.sizing.data import Joint, Method
from selector.sizing.duty import Duty
from selector.sizing.envelope import largest_angle, largest_bend, top_speed
from selector.sizing.working import Check, Step, Verdict, gettext_noop, text, within

_ = gettext_noop

ROOM_TEMPERATURE_C = (0.0, 40.0)  # taken as safe where a maker prints no range


def is_near_top_speed(joint: Joint, duty: Duty) -> bool:
    """Whether it runs above the share of its top speed that its maker advises."""
    share = joint.method.top_speed_share
    return share is not None and (top := top_speed(joint)) is not None and not within(duty.speed_rpm, share * top[0])


def is_too_bent_near_top_speed(joint: Joint, duty: Duty) -> bool:
    """Whether it runs near its top speed at a larger angle than that speed is stated for."""
    return is_near_top_speed(joint, duty) and not within(duty.cross_angle_deg, joint.method.top_speed_angle_deg or 0)


def speed_check(joint: Joint, duty: Duty) -> Check:
    method, speed = joint.method, duty.speed_rpm
    top, source = top_speed(joint) or (None, "")
    if top is not None and not within(speed, top):
        message = text(_("{speed} rpm is above its top speed of {top} rpm."), speed=speed, top=top)
        return Check("speed", Verdict.FAIL, message, source=source)
    if (larger := joint.next_rating) and method.basis == "table" and not within(speed, larger.points[-1][0]):
        template = _("This size has no rating, and that of the larger {size} ends at {top} rpm.")
        return Check(
            "speed", Verdict.FAIL, text(template, size=larger.name, top=larger.points[-1][0]), (), larger.source
        )
    if joint.rating and method.basis == "lower_bound":
        proven = joint.rating.points[-1][0]
        if within(speed, proven):
            verdict, template = Verdict.PASS, _("{speed} rpm is within the proven {proven} rpm.")
        else:
            verdict, template = Verdict.CONFIRM, _("{speed} rpm is above the proven {proven} rpm.")
        return Check("speed", verdict, text(template, speed=speed, proven=proven), source=joint.rating.source)
    if top is None and joint.kin_speed_rpm is not None and within(speed, joint.kin_speed_rpm):
        template = _("No top speed is published for this size; {speed} rpm is within the {top} rpm of its series.")
        return Check("speed", Verdict.PASS, text(template, speed=speed, top=joint.kin_speed_rpm))
    if top is None:
        return Check("speed", Verdict.CONFIRM, text(_("No top speed is published for this size.")))
    if is_too_bent_near_top_speed(joint, duty):
        message = text(
            _("{speed} rpm is above {share}% of its top speed of {top} rpm, which is stated only for {angle}°."),
            speed=speed,
            share=100 * (method.top_speed_share or 0),
            top=top,
            angle=method.top_speed_angle_deg or 0,
        )
        return Check("speed", Verdict.CONFIRM, message, source=method.source)
    message = text(_("{speed} rpm is within its top speed of {top} rpm."), speed=speed, top=top)
    return Check("speed", Verdict.PASS, message, source=source)


def is_angle_on_request(joint: Joint, duty: Duty) -> bool:
    """Whether a joint bends past its own limits, but within what its maker offers and its series allows."""
    extra, own, bend = joint.method.extra_angle_deg, joint.max_angle_deg, joint.max_bend_deg
    if extra is None or own is None or joint.shaft or duty.angle_deg <= min(own, bend or own):
        return False
    if _bends_within(joint, duty):
        return False
    return _bends_within(replace(joint, max_angle_deg=own + extra, max_bend_deg=bend and bend + 2 * extra), duty)


def _bends_within(joint: Joint, duty: Duty) -> bool:
    limits = (duty.cross_angle_deg, largest_angle(joint)), (duty.angle_deg, largest_bend(joint))
    return all(limit is None or within(angle, limit[0]) for angle, limit in limits)


def angle_check(joint: Joint, duty: Duty) -> Check:
    angle = duty.cross_angle_deg
    if is_angle_on_request(joint, duty):
        template = _("{angle}° is past its printed limit, but the maker may make it for that on request.")
        return Check("angle", Verdict.CONFIRM, text(template, angle=duty.angle_deg), source=joint.method.source)
    limit, source = largest_angle(joint) or (None, "")
    if limit is not None and not within(angle, limit):
        message = text(_("{angle}° at one cross is above its limit of {limit}°."), angle=angle, limit=limit)
        return Check("angle", Verdict.FAIL, message, source=source)
    if (bend := largest_bend(joint)) and not within(duty.angle_deg, bend[0]):
        message = text(
            _("A bend of {angle}° is above its limit of {limit}° in all."), angle=duty.angle_deg, limit=bend[0]
        )
        return Check("angle", Verdict.FAIL, message, source=bend[1])
    if joint.kin_angle_deg is not None:
        if within(angle, joint.kin_angle_deg):
            verdict = Verdict.PASS
            template = _("It has no printed limit of its own, but {angle}° is within the lowest of its size, {limit}°.")
        else:
            verdict = Verdict.CONFIRM
            template = _("It has no printed limit of its own, and {angle}° is above the lowest of its size, {limit}°.")
        return Check("angle", verdict, text(template, angle=angle, limit=joint.kin_angle_deg), source=joint.source)
    if limit is None:
        return Check("angle", Verdict.CONFIRM, text(_("No limit of angle is published.")))
    message = text(_("{angle}° at one cross is within its limit of {limit}°."), angle=angle, limit=limit)
    return Check("angle", Verdict.PASS, message, source=source)


def speed_angle_check(method: Method, duty: Duty) -> Check | None:
    if method.speed_angle_limit is None:
        return None
    product = duty.speed_rpm * duty.cross_angle_deg
    formula = text("n · β = {n} · {beta} = {product}", n=duty.speed_rpm, beta=duty.cross_angle_deg, product=product)
    if within(product, method.speed_angle_limit):
        verdict, template = Verdict.PASS, _("{product} rpm × degrees is within the limit of {limit}.")
    else:
        verdict = Verdict.CONFIRM
        template = _("{product} rpm × degrees is above the limit of {limit}, so it may run hot.")
    message = text(template, product=product, limit=method.speed_angle_limit)
    if method.speed_angle_is_guidance:
        message = text(_("{message} The maker states no such limit, so this is our general guidance."), message=message)
    return Check("speed_angle", verdict, message, (Step(_("Speed × angle"), formula),), method.speed_angle_source)


def is_temperature_on_request(method: Method, duty: Duty) -> bool:
    """Whether the temperature is outside the printed range, by no more than its maker offers on request."""
    degrees, low, extra = duty.temperature_c, method.temperature_min_c, method.extra_temperature_k
    high = method.temperature_max_c if method.temperature_ask_c is None else method.temperature_ask_c
    if degrees is None or low is None or high is None or extra is None:
        return False
    return low - extra <= degrees <= high + extra and not low <= degrees <= high


def temperature_check(method: Method, duty: Duty) -> Check | None:
    if duty.temperature_c is None:
        return None
    degrees, low, high = duty.temperature_c, method.temperature_min_c, method.temperature_max_c
    if (low is None) != (high is None):
        return _against_one_end(method, degrees)
    if low is None or high is None:
        low, high = ROOM_TEMPERATURE_C
        if low <= degrees <= high:
            verdict, template = Verdict.PASS, _("No range is published, but {t} °C is within {low} to {high} °C.")
        else:
            verdict, template = Verdict.CONFIRM, _("No range is published, and {t} °C is outside {low} to {high} °C.")
        return Check("temperature", verdict, text(template, t=degrees, low=low, high=high))
    ask = high if method.temperature_ask_c is None else method.temperature_ask_c
    if low <= degrees <= high:
        verdict, template = Verdict.PASS, _("{t} °C is within its range of {low} to {high} °C.")
    elif high < degrees <= ask:
        verdict, template = (
            Verdict.CONFIRM,
            _("Its highest temperature is given as {high} to {ask} °C; you have {t} °C."),
        )
    elif is_temperature_on_request(method, duty):
        verdict = Verdict.CONFIRM
        template = _("{t} °C is outside its range of {low} to {ask} °C, but near enough to ask the maker (ours).")
    else:
        verdict, template = Verdict.FAIL, _("{t} °C is outside its range of {low} to {ask} °C.")
    return Check("temperature", verdict, text(template, t=degrees, low=low, high=high, ask=ask), source=method.source)


def _against_one_end(method: Method, degrees: float) -> Check:
    """Where a maker prints only the lowest or only the highest temperature, a room's stands in for the other."""
    low, high = method.temperature_min_c, method.temperature_max_c
    if (low is not None and degrees < low) or (high is not None and degrees > high):
        may_ask = method.temperature_ask_c is not None and degrees <= method.temperature_ask_c
        message = text(_("{t} °C is past its limit of {limit} °C."), t=degrees, limit=low or high or 0)
        return Check("temperature", Verdict.CONFIRM if may_ask else Verdict.FAIL, message, source=method.source)
    low, high = ROOM_TEMPERATURE_C[0] if low is None else low, ROOM_TEMPERATURE_C[1] if high is None else high
    if low <= degrees <= high:
        verdict, template = Verdict.PASS, _("Only one limit is published, but {t} °C is within {low} to {high} °C.")
    else:
        verdict, template = Verdict.CONFIRM, _("Only one limit is published, and {t} °C is outside {low} to {high} °C.")
    return Check("temperature", verdict, text(template, t=degrees, low=low, high=high), source=method.source)


def load_check(method: Method, duty: Duty) -> Check | None:
    if method.ask_on_shock and duty.service.has_shock:
        message = text(_("Its ratings are for a steady load, and the maker does not cover shock."))
    elif method.ask_on_engine and duty.service.has_engine:
        message = text(_("The maker wants to be asked about petrol and diesel engines."))
    else:
        return None
    return Check("load", Verdict.CONFIRM, message, source=method.source)
