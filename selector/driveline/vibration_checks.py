"""A layout's vibration as checks with their working, and the advice that follows, for the page and the API alike."""

from collections.abc import Iterator

from django.utils.translation import gettext

from catalog.figures import rounded
from selector.driveline.layout import shaft_name
from selector.driveline.vibration import Shaken, Torsion, Vibration, Whirling
from selector.engineering import vibration
from selector.report import WorkedCheck, worked_checks
from selector.sizing.data import CRITICAL_SPEED_SHARE
from selector.sizing.whirl import critical_speed_step, half_speed_advice
from selector.sizing.working import Check, Step, Text, Verdict, gettext_noop, text, within
from selector.wording import say

_ = gettext_noop

TITLES = {
    "output_acceleration": _("Output acceleration"),
    "middle_acceleration": _("Middle shaft's acceleration"),
    "critical_speed": _("Critical speed"),
    "resonance": _("Torsional resonance"),
}
_STIFFNESS = "k = G · π (D⁴ − d⁴) / (32 L) = 80 GPa · π · ({outer}⁴ − {inner}⁴) mm⁴ / (32 · {length} mm) = {k} Nm/rad"
_FREQUENCY = "f = √(k · (1/J₁ + 1/J₂)) / 2π = √({k} · (1/{first} + 1/{second})) / 2π = {f} Hz"
_INERTIA = "J = ρ · L · π (D⁴ − d⁴) / 32 = 7850 kg/m³ · {length} mm · π · ({outer}⁴ − {inner}⁴) mm⁴ / 32 = {j} kg·m²"


def checks(found: Vibration) -> list[WorkedCheck]:
    """The worst first. Every limit is guidance, so none fails. There are none without a speed."""
    return worked_checks(_checks(found), TITLES)


def _checks(found: Vibration) -> list[Check]:
    if (speed := found.speed_rpm) is None:
        return []
    made = [_acceleration(found, one, speed) for one in found.shafts]
    made += [_whirling(found, one, speed) for one in found.whirlings]
    return [*made, _resonance(found, found.torsion, speed)] if found.torsion else made


def steps(found: Vibration) -> list[Step]:
    """The working of every check, or with no speed, that of the tubes."""
    if found.speed_rpm is not None:
        return [step for check in _checks(found) for step in check.steps]
    whirling = [critical_speed_step(*one.tube) for one in found.whirlings]
    return [*whirling, *(_torsion_steps(found, found.torsion) if found.torsion else ())]


def figures(found: Vibration) -> list[tuple[str, str]]:
    shown = []
    if torques := found.inertia_torques_nm:
        shown.append((gettext("Inertia torque"), f"±{rounded(round(max(torques), 6), 3)} Nm"))
    if whirling := found.first_to_whirl:
        shown.append((gettext("Whirling speed"), f"{rounded(whirling.critical_rpm)} rpm"))
        shown.append((gettext("Half of it"), f"{rounded(whirling.critical_rpm / 2)} rpm"))
    if torsion := found.torsion:
        shown.append((gettext("Torsional frequency"), f"{rounded(torsion.frequency_hz, 3)} Hz"))
        shown.append((gettext("Resonant speed"), f"{rounded(torsion.resonant_rpm)} rpm"))
    return shown


def _verdict(holds: bool) -> Verdict:
    return Verdict.PASS if holds else Verdict.CONFIRM


def _acceleration(found: Vibration, one: Shaken, speed: float) -> Check:
    template = _("{shaft}: {peak} rad/s² is over the limit of {limit} rad/s².")
    if one.holds:
        template = _("{shaft}: {peak} rad/s² is within the limit of {limit} rad/s².")
    joints, peak, ratio = found.layout.joints, round(one.peak_rad_s2 or 0, 9), round(one.swing.largest_acceleration, 12)
    formula = "α = ω² · max |di/dθ| = ({speed} rpm · π / 30)² · {ratio} = {peak} rad/s²"
    label = text(_("{shaft}: acceleration"), shaft=shaft_name(one.shaft, joints))
    worked = [Step(label, text(formula, speed=speed, ratio=ratio, peak=peak))]
    if (tube := found.layout.tube(one.shaft)) and found.layout.body(one.shaft).inertia_kgm2 is None:
        values = {"outer": tube.outer_mm, "inner": tube.inner_mm, "length": tube.length_mm}
        worked.append(Step(_("Inertia of the tube alone"), text(_INERTIA, j=one.inertia_kgm2 or 0, **values)))
    if one.inertia_kgm2:
        torque = text(
            "J · α = {j} · {peak} = {torque} Nm", j=one.inertia_kgm2, peak=peak, torque=one.inertia_kgm2 * peak
        )
        worked.append(Step(_("Inertia torque"), torque))
    return Check(
        "output_acceleration" if one.shaft == joints else "middle_acceleration",
        _verdict(one.holds),
        text(template, shaft=shaft_name(one.shaft, joints), peak=peak, limit=one.limit_rad_s2),
        tuple(worked),
    )


def _whirling(found: Vibration, one: Whirling, speed: float) -> Check:
    holds = within(speed, one.limit_rpm)
    template = _("{shaft}: {speed} rpm is above {limit} rpm, {share}% of the {critical} rpm at which it whirls.")
    if holds:
        template = _("{shaft}: {speed} rpm is within {limit} rpm, {share}% of the {critical} rpm at which it whirls.")
    values = {"speed": speed, "limit": one.limit_rpm, "share": 100 * CRITICAL_SPEED_SHARE, "critical": one.critical_rpm}
    message = text(template, shaft=shaft_name(one.shaft, found.layout.joints), **values)
    return Check("critical_speed", _verdict(holds), message, (critical_speed_step(*one.tube),))


def _resonance(found: Vibration, torsion: Torsion, speed: float) -> Check:
    template = _("{speed} rpm is clear of the band from {low} to {high} rpm, around the resonance at {resonant} rpm.")
    if found.resonates:
        template = _("{speed} rpm is in the band from {low} to {high} rpm, around the resonance at {resonant} rpm.")
    low, high = torsion.band_rpm
    message = text(template, speed=speed, low=low, high=high, resonant=torsion.resonant_rpm)
    return Check("resonance", _verdict(not found.resonates), message, _torsion_steps(found, torsion))


def _torsion_steps(found: Vibration, torsion: Torsion) -> tuple[Step, ...]:
    layout, stiffness, frequency = found.layout, torsion.stiffness_nm_rad, torsion.frequency_hz
    worked = []
    for _shaft, tube, _critical in found.whirlings:
        values = {"outer": tube.outer_mm, "inner": tube.inner_mm, "length": tube.length_mm}
        worked.append(Step(_("Stiffness"), text(_STIFFNESS, k=vibration.torsional_stiffness_nm_rad(*tube), **values)))
    if len(worked) > 1:
        worked.append(Step(_("The tubes in series"), text("k = 1 / Σ (1/k) = {k} Nm/rad", k=stiffness)))
    first, second = (layout.body(shaft).inertia_kgm2 or 0 for shaft in (0, layout.joints))
    return (
        *worked,
        Step(_("Natural frequency"), text(_FREQUENCY, k=stiffness, first=first, second=second, f=frequency)),
        Step(_("Resonant speed"), text("n = 30 · f = 30 · {f} = {n} rpm", f=frequency, n=torsion.resonant_rpm)),
    )


def advice(found: Vibration) -> list[str]:
    """Remarks that change no verdict."""
    return [*map(say, _remarks(found)), *_gaps(found)]


def _remarks(found: Vibration) -> Iterator[Text]:
    speed, torsion = found.speed_rpm or 0, found.torsion
    for critical in dict.fromkeys(one.critical_rpm for one in found.whirlings):
        if remark := half_speed_advice(speed, critical):
            yield remark
    if torsion:
        yield text(_("The joints, splines and couplings give a little too, so the real frequency is lower than this."))
    if torsion and speed > torsion.band_rpm[1]:
        yield text(_("It passes through the resonance at each start and stop. Do not dwell there."))
    if found.layout.doubles:
        yield text(_("A double cardan's centre piece turns unevenly, but is short and light, and is not judged."))


def _gaps(found: Vibration) -> Iterator[str]:
    """Say what is missing to someone who has given some of what a figure needs."""
    layout = found.layout
    if found.speed_rpm is None and any(body.inertia_kgm2 for body in layout.bodies):
        yield gettext("The inertia torque is not shown. It needs the speed.")
    has_end = any(layout.body(shaft).inertia_kgm2 for shaft in (0, layout.joints))
    if layout.joints > 1 and not found.torsion and (found.whirlings or has_end):
        yield gettext("Resonance is not checked. It needs the inertia at both ends, and each middle shaft's tube.")
