"""A shaft's length, balancing and sliding force."""

import math
from dataclasses import replace
from typing import NamedTuple

from selector.engineering import shafts
from selector.sizing.data import Joint, Method, Section, Shaft
from selector.sizing.duty import Duty, Position, Span
from selector.sizing.whirl import whirl
from selector.sizing.working import Check, Step, Text, Verdict, gettext_noop, text, within

_ = gettext_noop

FRICTION = (0.10, 0.15)  # of a greased steel spline


class Length(NamedTuple):
    closed_mm: float
    travel_mm: float
    to_order: bool = False


class Build(NamedTuple):
    """The shaft to order for a duty. None is unknown, or does not apply."""

    length: Length | None
    larger_tube: Section | None
    critical_speed_rpm: float | None
    longest_mm: float | None  # that its critical speed allows
    balanced_at_rpm: float | None
    sliding_force_n: tuple[float, float] | None
    checks: tuple[Check, ...]
    steps: tuple[Step, ...]  # of what is worked out but not checked

    def check(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.name == name), None)


def own_duty(shaft: Shaft, duty: Duty) -> Duty:
    """The duty as one shaft sees it, given where its crosses must stand.

    Without overall lengths, these follow from the positions and its hubs. With them, long hubs may bring its
    crosses closer than the positions say, and then the same offset bends it more.
    """
    if duty.positions and duty.span is None:
        lengths = [round(at.length_mm + (shaft.ends_mm[0] if shaft.ends_mm else 0), 1) for at in duty.positions]
        return replace(duty, span=Span(min(lengths), max(lengths)))
    if not (duty.positions and duty.span and shaft.ends_mm):
        return duty
    lost = min(position.length_mm for position in duty.positions) - (duty.span.shortest_mm - shaft.ends_mm[1])
    if lost <= 0:
        return duty
    # A shaft that cannot span the offset at all is left standing almost across it.
    return duty.with_positions(
        Position(at.offset_mm, math.sqrt(max(max(at.length_mm - lost, 0) ** 2 - at.offset_mm**2, 1)))
        for at in duty.positions
    )


def build(joint: Joint, shaft: Shaft, duty: Duty) -> Build:
    """Choose the shaft's length and tube for the duty, and check both."""
    length, length_check = _length(joint, shaft, duty.span)
    force, steps = _sliding(shaft.pitch_diameter_mm, duty)
    speed_check, section, critical, longest = whirl(joint, shaft, duty, _extended_mm(shaft, length, duty.span))
    has_tube = section is not None and section.inner_mm > 0
    return Build(
        length=length,
        larger_tube=section if section in shaft.sections[1:] else None,
        critical_speed_rpm=critical,
        longest_mm=longest,
        balanced_at_rpm=duty.speed_rpm if has_tube and duty.speed_rpm > joint.method.balance_above_rpm else None,
        sliding_force_n=force,
        checks=(length_check, speed_check) if length_check else (speed_check,),
        steps=steps,
    )


def _extended_mm(shaft: Shaft, length: Length | None, span: Span | None) -> float:
    """The length at which its critical speed is taken. With no length to go by, that is the longest in stock."""
    if length:
        return length.closed_mm + length.travel_mm
    return span.longest_mm if span else max((opened for _closed, opened in shaft.lengths_mm), default=0)


def _length(joint: Joint, shaft: Shaft, span: Span | None) -> tuple[Length | None, Check | None]:
    if not shaft.lengths_mm:
        if span and shaft.ends_mm and within(span.shortest_mm, shaft.ends_mm[0]):
            template = _("Its hubs alone take {ends} mm, and the space is {shortest} mm.")
            message = text(template, ends=shaft.ends_mm[0], shortest=span.shortest_mm)
            return None, Check("length", Verdict.FAIL, message, source=joint.source)
        return None, Check("length", Verdict.CONFIRM, text(_("No length is published for it.")))
    if span is None:
        return None, None
    verdict, length, message = _choose_length(joint.method, shaft, span)
    if verdict is Verdict.FAIL:
        verdict, length, message = _on_request(joint.method, shaft, span) or (verdict, length, message)
    stroke = span.longest_mm - span.shortest_mm
    formula = text(
        "{longest} − {shortest} = {stroke} mm", longest=span.longest_mm, shortest=span.shortest_mm, stroke=stroke
    )
    stock = [
        Step(_("Stock length"), text("{closed} + {travel} mm", closed=closed, travel=opened - closed))
        for closed, opened in shaft.lengths_mm
    ]
    return length, Check("length", verdict, message, (Step(_("Travel needed"), formula), *stock), joint.source)


def _choose_length(method: Method, shaft: Shaft, span: Span) -> tuple[Verdict, Length | None, Text]:
    shortest, longest = span
    stock = [Length(closed, opened - closed) for closed, opened in shaft.lengths_mm]
    closing = [length for length in stock if within(length.closed_mm, shortest)]
    if not closing:
        message = _("It closes only to {closed} mm, and the space is {shortest} mm.")
        return Verdict.FAIL, None, text(message, closed=min(one.closed_mm for one in stock), shortest=shortest)
    sliding = [length for length in closing if within(longest, shortest + length.travel_mm)]
    if not sliding:
        most = max(length.travel_mm for length in closing)
        message = _("{stroke} mm of travel is needed, and at this length it has {travel} mm.")
        return Verdict.FAIL, None, text(message, stroke=longest - shortest, travel=most)
    if fitting := [length for length in sliding if within(longest, length.closed_mm + length.travel_mm)]:
        length = min(fitting, key=lambda one: abs(one.closed_mm - _ideal_closed(span, one.travel_mm)))
        verdict, message = Verdict.PASS, _("The stock length of {closed} + {travel} mm fits.")
    else:
        travel = min(length.travel_mm for length in sliding)
        length = Length(min(max(round(_ideal_closed(span, travel)), longest - travel), shortest), travel, to_order=True)
        verdict, message = Verdict.PASS, _("No stock length fits, but it is made to order at {closed} + {travel} mm.")
        if not shaft.longer_to_order:
            verdict, message = Verdict.CONFIRM, _("No stock length fits. Ask the maker for {closed} + {travel} mm.")
        elif not within(longest, method.rules.longest_to_order_mm) or _is_overlong(method, shaft, length):
            verdict = Verdict.CONFIRM
            message = _("{closed} + {travel} mm is far longer than it is stocked (ours). Ask whether it can be made.")
    return verdict, length, text(message, closed=length.closed_mm, travel=length.travel_mm)


def _is_overlong(method: Method, shaft: Shaft, length: Length) -> bool:
    """Whether a shaft with no tube would be made to many times its longest stock length."""
    has_tube = any(section.inner_mm for section in shaft.sections)
    longest = max(closed for closed, _opened in shaft.lengths_mm)
    return not has_tube and not within(length.closed_mm, method.rules.bare_length_ratio * longest)


def _on_request(method: Method, shaft: Shaft, span: Span) -> tuple[Verdict, Length, Text] | None:
    """A length that no printed travel gives, but that the maker offers: shortened, or with more travel."""
    shortest, longest = span
    stock = [Length(closed, opened - closed) for closed, opened in shaft.lengths_mm]
    # Each mm by which a shaft is shortened costs it a mm of travel.
    longer = [one for one in stock if one.closed_mm > shortest]
    cut = [Length(shortest, one.travel_mm - (one.closed_mm - shortest), to_order=True) for one in longer]
    enough = [one for one in cut if within(longest, shortest + one.travel_mm)]
    most_travel = (method.travel_ratio or 0) * max(one.travel_mm for one in stock)
    if method.shorter_on_request and enough:
        length = max(enough, key=lambda one: one.travel_mm)
        message = _("It is shortened on request, by giving up as much travel. Ask for {closed} + {travel} mm.")
    elif len(cut) < len(stock) and most_travel and within(longest, shortest + most_travel):
        length = Length(shortest, longest - shortest, True)
        message = _("Other travel is made on request. Ask the maker for {closed} + {travel} mm.")
    else:
        return None
    return Verdict.CONFIRM, length, text(message, closed=length.closed_mm, travel=length.travel_mm)


def _ideal_closed(span: Span, travel_mm: float) -> float:
    """The closed length at which it would work a third of its travel out, as a shaft does best."""
    return (span.shortest_mm + span.longest_mm) / 2 - travel_mm / 3


def _sliding(pitch: float | None, duty: Duty) -> tuple[tuple[float, float] | None, tuple[Step, ...]]:
    if pitch is None:
        return None, ()
    # The force is highest where the shaft runs straightest.
    angle = min((one.angle_deg for one in duty.phases or duty.positions), default=duty.angle_deg)
    low, high = (shafts.sliding_force_n(duty.torque_nm, friction, angle, pitch) for friction in FRICTION)
    formula = text(
        _("2 · T · μ · cos β / D = 2 · {t} · ({least} to {most}) · cos {beta}° / {pitch} m = {low} to {high} N"),
        t=duty.torque_nm,
        least=FRICTION[0],
        most=FRICTION[1],
        beta=angle,
        pitch=pitch / 1000,
        low=low,
        high=high,
    )
    return (low, high), (Step(_("Sliding force on the bearings"), formula),)
