"""When nothing passes: the smallest changes to a duty that give a part whose connection passes too."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from selector.sizing.data import Joint
from selector.sizing.drives import passing_drives, suitable
from selector.sizing.duty import Amount, Duty, Fit, Span
from selector.sizing.ends import fitted_ends
from selector.sizing.judge import judge_all
from selector.sizing.working import Text, Verdict, gettext_noop, text

_ = gettext_noop

MOST = 4
_OF_LENGTH = ("length", "critical_speed")
_ROUND_NUMBERS = (9, 8, 7, 6, 5, 4.5, 4, 3.5, 3, 2.5, 2, 1.5, 1.2, 1)
_LIFTED = {
    "second_bore_mm": _("Use the same shaft at both ends"),
    "to_order": _("Allow bores and companion flanges made to order"),
    "flange_mm": _("Allow any flange"),
    "hub": _("Allow any hub"),
    "quick_release": _("Allow joints with or without quick release"),
    "stainless": _("Allow ordinary steel"),
    "makers": _("Allow every maker"),
    "series": _("Allow every series"),
}

Change = tuple[Text, Duty]


@dataclass(frozen=True)
class Remedy:
    changes: tuple[Text, ...]
    duty: Duty


def remedies(joints: Sequence[Joint], duty: Duty) -> list[Remedy]:
    """Single changes, the mildest first. If none is enough, the fewest that are enough together."""
    joints = [joint for joint in joints if joint.rating or joint.life_torque_nm]  # nothing else can pass
    found = _single_changes(joints, duty, (), MOST)
    made: tuple[Text, ...] = ()
    for give_up in (
        _drop_fit,
        _drop_conditions,
        _drop_conditions,
        _halve_angle,
        _halve_angle,
        _halve_angle,
        _slow_down,
    ):
        if found:
            break
        if change := give_up(duty):
            made, duty = _after(made, change[0]), change[1]
            found = [Remedy(made, duty)] if _has_pass(joints, duty) else _single_changes(joints, duty, made, 1)
    return found


def _single_changes(joints: Sequence[Joint], duty: Duty, made: tuple[Text, ...], most: int) -> list[Remedy]:
    working = ((change, changed) for change, changed in _changes(joints, duty) if _has_pass(joints, changed))
    return [Remedy(_after(made, change), changed) for change, changed in islice(working, most)]


def _after(made: tuple[Text, ...], change: Text) -> tuple[Text, ...]:
    """A further change of the same thing replaces the earlier one."""
    return (*(earlier for earlier in made if earlier.template != change.template), change)


def _fitting(joints: Sequence[Joint], fit: Fit) -> Sequence[Joint]:
    return [joint for joint in joints if any(fitted_ends(joint, one, fit) for one in suitable(joint, fit))]


def _has_pass(joints: Sequence[Joint], duty: Duty) -> bool:
    return any(passing_drives(joints, duty))


def _changes(joints: Sequence[Joint], duty: Duty) -> Iterator[Change]:
    yield from _fit_changes(joints, duty)
    if duty.form == "single":
        yield text(_("Use a double joint")), replace(duty, form="double")
    elif duty.form == "double" and duty.angle_deg < 90:
        yield text(_("Use a single joint")), replace(duty, form="single")
    if duty.cautious:
        yield text(_("Read the tables between their printed points")), replace(duty, cautious=False)
    fitting = _fitting(joints, duty.fit)
    if duty.form == "shaft":
        yield from _shaft_changes(fitting, duty)
    whole_degrees = [float(angle) for angle in range(math.ceil(duty.angle_deg) - 1, -1, -1)]
    yield from _largest(fitting, whole_degrees, lambda angle: _at_angle(duty, angle))
    if duty.life_h is not None:
        yield from _largest(fitting, _below(duty.life_h, 1000), lambda life: _for_life(duty, life))
    if change := _drop_conditions(duty):
        yield change
    if duty.motor and duty.start != "soft" and not duty.peak_torque_nm:
        yield text(_("Start the motor softly, or by an inverter")), replace(duty, start="soft")
    if peak := max(duty.peak_nm or 0, duty.stall_torque_nm or 0):
        peaks = [torque for torque in _below(peak, 0.01) if torque >= duty.torque_nm]
        yield from _largest(fitting, peaks, lambda torque: _with_peak(duty, torque))
    if duty.motor:  # another power or speed may be no standard motor's, so the frame is named
        duty = replace(duty, motor=duty.motor._replace(asked=duty.motor.frame.name))
    yield from _other_speed(fitting, duty)
    yield from _largest(fitting, _below(duty.amount.value, 0.01), lambda value: _with_amount(duty, value))


def _fit_changes(joints: Sequence[Joint], duty: Duty) -> Iterator[Change]:
    """Changes to one filter, or to the shafts. The caller keeps those that give a pass."""
    fit = duty.fit
    for name, words in _LIFTED.items():
        if getattr(fit, name) is not None:
            yield text(words), duty.with_fit(fit.without(name))
    if fit.max_diameter_mm is not None:
        freed = passing_drives(joints, duty.with_fit(fit.without("max_diameter_mm")))
        if room := min((drive.judgement.joint.outer_diameter_mm for drive in freed), default=None):
            roomier = duty.with_fit(replace(fit, max_diameter_mm=room))
            yield text(_("Make room for an outer diameter of {room} mm"), room=room), roomier
    if (wanted := fit.bore_mm) is not None:
        freed = passing_drives(joints, duty.with_fit(fit.without("bore_mm")))
        bores = {first.bore_mm for first, other in (one.ends for one in freed) if first.bore_mm == other.bore_mm}
        if bore := min(filter(None, bores), key=lambda bore: (abs(bore - wanted), -bore), default=None):
            changed = duty.with_fit(replace(fit.without("bore_mm"), bore_mm=bore))
            yield text(_("Use shafts of {bore} mm"), bore=bore), changed


def _shaft_changes(joints: Sequence[Joint], duty: Duty) -> Iterator[Change]:
    if not duty.larger_tubes:
        yield text(_("Allow a larger tube")), replace(duty, larger_tubes=True)
    if duty.span is None or duty.positions:  # positions fix the lengths
        return
    shortest, longest = duty.span
    stock = [
        length
        for judgement in judge_all(joints, duty)
        if judgement.joint.shaft and all(c.verdict == Verdict.PASS or c.name in _OF_LENGTH for c in judgement.checks)
        for length in judgement.joint.shaft.lengths_mm
    ]
    stroke = longest - shortest
    spans = {
        Span(max(shortest, closed), max(shortest, closed) + min(stroke, opened - closed)) for closed, opened in stock
    }
    for span in sorted(spans - {duty.span}, key=lambda span: math.dist(span, (shortest, longest)))[:MOST]:
        if _has_pass(joints, changed := replace(duty, span=span)):
            yield text(_("Lay it out for {shortest} to {longest} mm"), shortest=span[0], longest=span[1]), changed
            return
    if shortest > stroke:
        half = replace(duty, span=Span(shortest / 2, shortest / 2 + stroke))
        yield text(_("Split it in two with a bearing, and size a section of {length} mm"), length=shortest / 2), half


def _passing(joints: Sequence[Joint], duty: Duty) -> list[Joint]:
    return list(dict.fromkeys(drive.judgement.joint for drive in passing_drives(joints, duty)))


def _largest(joints: Sequence[Joint], falling: list[float], change: Callable[[float], Change]) -> Iterator[Change]:
    """The largest of these values that passes. A smaller one never does worse, so what fails is not tried again."""
    failed, tried, best = -1, len(falling) - 1, None
    passed = len(falling)
    while failed < tried < passed:
        if still_passing := _passing(joints, change(falling[tried])[1]):
            joints, passed, best = still_passing, tried, change(falling[tried])
        else:
            failed = tried
        tried = (failed + passed) // 2
    if best:
        yield best


def _other_speed(joints: Sequence[Joint], duty: Duty) -> Iterator[Change]:
    speeds = _below(duty.speed_rpm, 10)
    if not duty.amount.is_power:
        yield from _largest(joints, speeds, lambda speed: _at_speed(duty, speed))
        return
    # With a power, a lower speed means more torque, so every speed is tried in turn.
    for speed in speeds:
        if _has_pass(joints, (change := _at_speed(duty, speed))[1]):
            yield change
            return


def _below(value: float, least: float) -> list[float]:
    """Round numbers under a value, falling.

    >>> _below(320, 100)
    [300.0, 250.0, 200.0, 150.0, 120.0, 100.0]
    """
    powers = range(math.floor(math.log10(max(value, least))), round(math.log10(least)) - 1, -1)
    return [number for power in powers for digits in _ROUND_NUMBERS if (number := float(f"{digits}e{power}")) < value]


def _at_angle(duty: Duty, angle: float) -> Change:
    return text(_("Lower the bend to {angle}°"), angle=angle), duty.up_to("angle_deg", angle)


def _at_speed(duty: Duty, speed: float) -> Change:
    return text(_("Lower the speed to {speed} rpm"), speed=speed), duty.up_to("speed_rpm", speed)


def _for_life(duty: Duty, life: float) -> Change:
    return text(_("Ask for a life of {life} h"), life=life), replace(duty, life_h=life)


def _with_peak(duty: Duty, torque: float) -> Change:
    peak, stall = (given and min(given, torque) for given in (duty.peak_nm, duty.stall_torque_nm))
    return text(_("Limit the peaks to {torque} Nm"), torque=torque), replace(
        duty, peak_torque_nm=peak, stall_torque_nm=stall
    )


def _with_amount(duty: Duty, value: float) -> Change:
    if duty.phases:
        capped = duty.with_phases(phase._replace(torque_nm=min(phase.torque_nm, value)) for phase in duty.phases)
        return text(_("Lower the torque to at most {value} Nm in every phase"), value=value), capped
    template = (
        _("Lower the power to {value} {unit}") if duty.amount.is_power else _("Lower the torque to {value} {unit}")
    )
    return text(template, value=value, unit=duty.amount.unit), replace(duty, amount=Amount(value, duty.amount.unit))


def _drop_fit(duty: Duty) -> Change | None:
    return None if duty.fit == Fit() else (text(_("Lift the limits on fit")), duty.with_fit(Fit()))


def _drop_conditions(duty: Duty) -> Change | None:
    if duty.temperature_c is not None and not 0 <= duty.temperature_c <= 40:
        degrees = min(max(duty.temperature_c, 0.0), 40.0)
        return text(_("Keep the joint at {t} °C"), t=degrees), replace(duty, temperature_c=degrees)
    if duty.life_h is not None:
        return text(_("Do without a stated life")), replace(duty, life_h=None)
    return None


def _halve_angle(duty: Duty) -> Change | None:
    return _at_angle(duty, float(duty.angle_deg // 2)) if duty.cross_angle_deg > 10 else None


def _slow_down(duty: Duty) -> Change | None:
    return _at_speed(duty, 1000.0) if duty.speed_rpm > 1000 else None
