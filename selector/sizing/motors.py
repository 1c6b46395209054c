"""Standard motors: the frame that a power and a speed point to, and its shaft."""

import re

from selector.sizing.data import Variant
from selector.sizing.duty import Duty, Motor
from selector.sizing.rules import Frame, Rules
from selector.sizing.working import within

__all__ = ["BY_POWER", "by_name", "by_power", "poles_at"]

BY_POWER = "iec"  # asked for in place of a frame's name
MOTOR_HUBS = frozenset({"round", "keyed", "flange"})  # those that can go on a motor's shaft
LEAST_SPEEDS_RPM = {2: 2400, 4: 1200, 6: 800}  # by the number of poles


def suits_motor(variant: Variant, duty: Duty) -> bool:
    """Whether its hub can go on the motor's round shaft, if it is to. A square bore of that figure cannot."""
    return not duty.is_on_motor_shaft or not MOTOR_HUBS.isdisjoint(variant.hubs)


def poles_at(speed_rpm: float) -> int | None:
    """
    >>> poles_at(2900), poles_at(1450), poles_at(960), poles_at(700)
    (2, 4, 6, None)
    """
    return next((poles for poles, least in LEAST_SPEEDS_RPM.items() if within(least, speed_rpm)), None)


def listed_powers(rules: Rules, speed_rpm: float) -> dict[float, Frame]:
    """The powers in kW that motors of this speed are built for, each with its frame."""
    poles = poles_at(speed_rpm)
    return {power: frame for frame in rules.frames if poles and frame.poles == poles for power in frame.powers_kw}


def by_power(rules: Rules, power_kw: float, speed_rpm: float) -> Motor | None:
    """The standard motor of this speed whose power is nearest, if that is near enough."""
    powers = listed_powers(rules, speed_rpm)
    nearest = min(powers, key=lambda listed: abs(power_kw / listed - 1), default=None)
    if nearest is None or not within(abs(power_kw - nearest), rules.motor_power_share * nearest):
        return None
    return _motor(rules, powers[nearest], BY_POWER)


def by_name(rules: Rules, name: str, speed_rpm: float) -> Motor | None:
    """The motor of a named frame. Some have a thinner shaft with two poles; a slow one is taken to have six."""
    named = [frame for frame in rules.frames if plain(frame.name) == plain(name)]
    poles = poles_at(speed_rpm) or max(LEAST_SPEEDS_RPM)
    frame = next((one for one in named if one.poles in (poles, None)), None)
    return _motor(rules, frame, frame.name) if frame else None


def plain(name: str) -> str:
    """A frame's name without its case and spacing.

    >>> plain("IEC 132"), plain("nema-184t")
    ('iec132', 'nema184t')
    """
    return re.sub(r"[\s_-]", "", name).lower()


def _motor(rules: Rules, frame: Frame, asked: str) -> Motor:
    return Motor(asked, frame, rules.direct_start_ratio, rules.soft_start_ratio)
