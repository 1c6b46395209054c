"""A shaft's critical speed."""

import math
from typing import NamedTuple

from selector.engineering.shafts import critical_speed_rpm
from selector.engineering.vibration import HALF_CRITICAL_BAND
from selector.sizing.data import Joint, Section, Shaft
from selector.sizing.duty import Duty
from selector.sizing.working import Check, Step, Text, Verdict, gettext_noop, text, within

_ = gettext_noop


class Whirl(NamedTuple):
    check: Check
    section: Section | None = None  # its own, where that is printed
    critical_speed_rpm: float | None = None
    longest_mm: float | None = None  # the overall length at which the duty's speed would reach the limit


def whirl(joint: Joint, shaft: Shaft, duty: Duty, extended_mm: float) -> Whirl:
    sections = shaft.sections or shaft.kin_sections
    if not sections or not extended_mm:
        message = text(_("Its critical speed is unknown, as its length or its tube or spline is not published."))
        return Whirl(Check("critical_speed", Verdict.CONFIRM, message), next(iter(shaft.sections), None))
    ends, share = shaft.ends_mm[0] if shaft.ends_mm else 0.0, joint.method.critical_speed_share
    between = between_crosses_mm(shaft, extended_mm)
    limits = {one: share * critical_speed_rpm(one.outer_mm, one.inner_mm, between) for one in sections}
    enough = next((one for one in sections if within(duty.speed_rpm, limits[one])), None)
    section = enough if enough and duty.larger_tubes and shaft.sections else sections[0]
    critical = limits[section] / share
    span = text("L = {extended} − {ends} = {between} mm", extended=extended_mm, ends=ends, between=between)
    steps = (
        Step(_("Between the crosses, fully extended"), span),
        Step(_("Section") if shaft.sections else _("Thinnest section of its size"), _section_text(section)),
        critical_speed_step(section.outer_mm, section.inner_mm, between),
    )
    values = {"speed": duty.speed_rpm, "share": 100 * share, "limit": limits[section]}
    if not shaft.sections:
        verdict, template = _by_kin(section, enough)
        return Whirl(Check("critical_speed", verdict, text(template, **values), steps))
    verdict, message = (
        Verdict.PASS,
        text(_("{speed} rpm is within {limit} rpm, {share}% of its critical speed."), **values),
    )
    if section != enough:
        template = _("{speed} rpm is above {limit} rpm, {share}% of its critical speed. {cure}")
        verdict, message = Verdict.FAIL, text(template, cure=_cure(enough, limits), **values)
    longest = ends + between * math.sqrt(limits[section] / duty.speed_rpm) if duty.speed_rpm >= 1 else None
    return Whirl(Check("critical_speed", verdict, message, steps, joint.source), section, critical, longest)


def between_crosses_mm(shaft: Shaft, overall_mm: float) -> float:
    """The most that can lie between a shaft's crosses at an overall length."""
    return max(overall_mm - (shaft.ends_mm[0] if shaft.ends_mm else 0), 1)


def critical_speed_step(outer_mm: float, inner_mm: float, between_mm: float) -> Step:
    formula = "1.21e8 · √(D² + d²) / L² = 1.21e8 · √({outer}² + {inner}²) / {between}² = {critical} rpm"
    critical = critical_speed_rpm(outer_mm, inner_mm, between_mm)
    return Step(
        _("Critical speed"), text(formula, outer=outer_mm, inner=inner_mm, between=between_mm, critical=critical)
    )


def half_speed_advice(speed_rpm: float, critical_rpm: float) -> Text | None:
    half = critical_rpm / 2
    if not half or abs(speed_rpm - half) > HALF_CRITICAL_BAND * half:
        return None
    template = _("{speed} rpm is near {half} rpm, half its critical speed, where the joints can set it shaking.")
    return text(template, speed=speed_rpm, half=half)


def _by_kin(thinnest: Section, enough: Section | None) -> tuple[Verdict, str]:
    if enough is None:
        return Verdict.FAIL, _(
            "Its section is not published, and every section of its size would whirl at {speed} rpm."
        )
    if enough != thinnest:
        return Verdict.CONFIRM, _("Its section is not published, and the thinnest of its size allows only {limit} rpm.")
    return Verdict.PASS, _("Its section is not published, but even the thinnest of its size allows {limit} rpm.")


def _cure(larger: Section | None, limits: dict[Section, float]) -> Text:
    if larger is None:
        return text(_("Split it into two sections, with a bearing between them."))
    template = _("Its larger {tube} tube would allow {limit} rpm; or split it in two, with a bearing between.")
    return text(template, tube=tube_name(larger), limit=limits[larger])


def tube_name(tube: Section) -> Text:
    return text("{outer} × {wall}", outer=tube.outer_mm, wall=tube.wall_mm)


def _section_text(section: Section) -> Text:
    if section.inner_mm:
        return text(_("a {tube} mm tube"), tube=tube_name(section))
    return text(_("a spline, as a solid bar of {minor} mm"), minor=section.outer_mm)
