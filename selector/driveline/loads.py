"""A layout's bearing loads with their working, or the reason why there are none."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from selector.driveline.layout import Layout
from selector.engineering import bearings
from selector.engineering.bearings import Arrangement, Support
from selector.sizing.working import Step, gettext_noop, text

TITLES = {
    "input_near": gettext_noop("Input, near the joint"),
    "input_far": gettext_noop("Input, far"),
    "output_near": gettext_noop("Output, near the joint"),
    "output_far": gettext_noop("Output, far"),
}

_SIDE_FORCE = (
    "Q = T · cos β₁ · |tan β₁ {sign} tan β₂| / L"
    " = {torque} Nm · cos {first}° · |tan {first}° {sign} tan {second}°| / {length} m = {force} N"
)
_NEAR = "Q · (a + b) / a = {force} N · ({span} + {overhang}) / {span} = {load} N"
_FAR = "Q · b / a = {force} N · {overhang} / {span} = {load} N"
_INPUT_COUPLE = "T · tan β₁ / a = {torque} Nm · tan {first}° / {span} m = {load} N"
_OUTPUT_COUPLE = "T · sin β₂ / (a · cos β₁) = {torque} Nm · sin {second}° / ({span} m · cos {first}°) = {load} N"


@dataclass(frozen=True)
class BearingLoad:
    name: str
    in_plane_n: float  # with the input yoke in the plane of the bend
    quarter_turn_n: float
    peak_n: float


@dataclass(frozen=True)
class Loads:
    arrangement: Arrangement
    side_force_n: float
    bearings: list[BearingLoad]
    steps: tuple[Step, ...]


def obstacle(layout: Layout) -> str:
    """Return why the bearing loads cannot be worked out, or "" if they can."""
    if layout.joints != 2:
        return _("Bearing loads are worked out for two joints only.")
    if layout.doubles:
        return _("The formulas for bearing loads do not hold for a double cardan.")
    if bearings.arrangement(layout.line) is None:
        return _("The two bends are not in one plane, so the formulas for bearing loads do not hold.")
    if not bearings.in_line(layout.phases_deg[0]):
        return _("The yokes are not in line, so the formulas for bearing loads do not hold. Set the phase to 0°.")
    needed = {
        _("the input torque"): layout.extras.torque_nm,
        _("the length between the joints"): layout.length_mm,
        _("the input span"): layout.extras.bearing_span_mm,
        _("the input overhang"): layout.extras.overhang_mm,
    }
    missing = [name for name, value in needed.items() if value is None]
    return _("For the bearing loads, give %s.") % ", ".join(missing) if missing else ""


def _supports(layout: Layout) -> tuple[Support, Support]:
    """Return the bearings of the input and the output. The output's stand like the input's, unless they are given."""
    extras = layout.extras
    assert extras.bearing_span_mm and extras.overhang_mm is not None
    overhang = extras.overhang_mm if extras.output_overhang_mm is None else extras.output_overhang_mm
    return (
        Support(extras.bearing_span_mm, extras.overhang_mm),
        Support(extras.output_bearing_span_mm or extras.bearing_span_mm, overhang),
    )


def loads(layout: Layout) -> Loads:
    """Work out the bearing loads of a layout for which `obstacle` finds nothing."""
    kind, torque, length = bearings.arrangement(layout.line), layout.extras.torque_nm, layout.length_mm
    assert kind and torque and length
    (first, second), (driving, driven) = layout.line.angles_deg, _supports(layout)
    force = bearings.side_force_n(torque, first, second, length, kind)
    before = bearings.input_couple_n(torque, first, driving.span_mm)
    after = bearings.output_couple_n(torque, first, second, driven.span_mm)
    ratio = math.cos(math.radians(second)) / math.cos(math.radians(first))
    shares = (*bearings.shared_n(force, driving), *bearings.shared_n(force, driven))
    found = [
        BearingLoad(name, share, couple, bearings.peak_n(share, couple, swing))
        for name, share, (couple, swing) in zip(TITLES, shares, [(before, 1)] * 2 + [(after, ratio)] * 2, strict=True)
    ]
    given = {"torque": torque, "first": first, "second": second}
    sign = "−" if kind == "Z" else "+"
    steps = (
        Step(gettext_noop("Side force"), text(_SIDE_FORCE, **given, sign=sign, length=length / 1000, force=force)),
        *(
            Step(TITLES[one.name], text(formula, force=force, span=span, overhang=overhang, load=one.in_plane_n))
            for one, formula, (span, overhang) in zip(
                found, (_NEAR, _FAR) * 2, (driving, driving, driven, driven), strict=True
            )
        ),
        Step(
            gettext_noop("Input, a quarter turn on"),
            text(_INPUT_COUPLE, **given, span=driving.span_mm / 1000, load=before),
        ),
        Step(
            gettext_noop("Output, a quarter turn on"),
            text(_OUTPUT_COUPLE, **given, span=driven.span_mm / 1000, load=after),
        ),
    )
    return Loads(kind, force, found, steps)
