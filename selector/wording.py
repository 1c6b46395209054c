"""Sizing's messages and formulas as text in the reader's language."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from django.utils.translation import gettext, ngettext

from catalog import figures
from catalog.lengths import MILLIMETRES, Lengths
from catalog.terms import Form
from catalog.values.units import MM_PER_INCH
from selector.sizing.duty import Duty
from selector.sizing.working import LONGEST_LIFE_H, Figure, Text


def say(text: Text) -> str:
    """Fill a text in, with enough digits that two different numbers never read the same.

    >>> say(Text("{a} Nm is above {b} Nm", {"a": 22.0004, "b": 22.0}))
    '22.0004 Nm is above 22 Nm'
    """
    return Voice().say(text)


class Voice:
    """Does what `say` does for many texts in one language, and remembers each sentence, template and number.

    Most of them recur from joint to joint, so /api/v1/size takes over a fifth longer with plain `say`.
    """

    def __init__(self) -> None:
        self._sentences: dict[tuple, str] = {}
        self._templates: dict[str, str] = {}
        self._numbers: dict[float, str] = {}
        self._comma = figures.uses_comma()

    def say(self, text: Text) -> str:
        template, values = text
        try:
            key = (template, *values.items())
            return self._sentences.get(key) or self._sentences.setdefault(key, self._fill(template, values))
        except TypeError:  # a text within a text cannot be a key
            said = {name: self.say(value) if isinstance(value, Text) else value for name, value in values.items()}
            return self._fill(template, said)

    def _fill(self, template: str, values: Mapping[str, Any]) -> str:
        shown, numbers = dict(values), {}
        for name, value in values.items():
            if not isinstance(value, str):
                shown[name] = numbers[value] = self._numbers.get(value) or self._number(value)
        if len(set(numbers.values())) < len(numbers):
            shown |= _told_apart({name: value for name, value in values.items() if not isinstance(value, str)})
        if template not in self._templates:
            self._templates[template] = figures.localised(gettext(template))  # a formula has constants
        return self._templates[template].format_map(shown)

    def _number(self, number: float) -> str:
        return self._numbers.setdefault(number, figures.rounded(number, comma=self._comma))


def _told_apart(numbers: dict[str, float]) -> dict[str, str]:
    distinct = len({f"{number:.9g}" for number in numbers.values()})
    for digits in range(4, 10):
        shown = {name: figures.rounded(number, digits) for name, number in numbers.items()}
        if len(set(shown.values())) >= distinct:
            break
    return shown


def life(hours: Figure) -> str:
    """
    >>> life(Figure(11132.3)), life(Figure(250_000))
    ('11,132 h', 'over 100,000 h')
    """
    shown = figures.rounded(min(hours.value, LONGEST_LIFE_H), 3)
    if hours.doubt:  # the angle factor was held at the end of its table, so the true life is shorter
        return gettext("under %s h") % figures.rounded(hours.value, 3)
    return gettext("over %s h") % shown if hours.value > LONGEST_LIFE_H else f"{shown} h"


def summary(duty: Duty, lengths: Lengths = MILLIMETRES) -> str:
    """The duty in one line."""
    parts = [*_running(duty), str(Form(duty.form).label).lower()]
    if duty.span:
        parts.append(gettext(" to ").join(dict.fromkeys(map(lengths.number, duty.span))) + f" {lengths.unit}")
    parts += _shafts(duty, lengths)
    if duty.peak_nm:
        parts.append(gettext("peak %s Nm") % figures.rounded(duty.peak_nm))
    if duty.stall_torque_nm:
        parts.append(gettext("stall %s Nm") % figures.rounded(duty.stall_torque_nm))
    parts.append(gettext("service factor %s") % figures.rounded(duty.service.factor))
    if duty.life_h is not None:
        parts.append(gettext("life %s h") % figures.rounded(duty.life_h))
    if duty.temperature_c is not None:
        parts.append(f"{figures.rounded(duty.temperature_c)} °C")
    return " · ".join(parts)


def shaft_size(size_mm: float, *, inch: bool = False) -> str:
    """
    >>> shaft_size(28), shaft_size(28.575, inch=True), shaft_size(17.78, inch=True)
    ('28 mm', '1 1/8 in (28.575 mm)', '0.7 in (17.78 mm)')
    """
    metric = f"{figures.rounded(size_mm, 6)} mm"
    if not inch:
        return metric
    inches = size_mm / MM_PER_INCH
    if abs(64 * inches - round(64 * inches)) > 1e-6:
        return f"{figures.rounded(inches, 6)} in ({metric})"
    whole, part = divmod(Fraction(round(64 * inches), 64), 1)
    return f"{' '.join(str(term) for term in (whole, part) if term)} in ({metric})"


def _shafts(duty: Duty, lengths: Lengths) -> list[str]:
    """The motor, the gearbox and the shafts."""
    fit, parts = duty.fit, []
    if duty.motor:
        starts = gettext("motor %s, soft start") if duty.start == "soft" else gettext("motor %s, direct start")
        parts.append(starts % duty.motor.frame.name)
    if duty.gear_ratio:
        stated = {"ratio": duty.gear_ratio, "speed": duty.before_gearbox().speed_rpm}
        message = gettext("behind a gearbox of %(ratio)s:1 from %(speed)s rpm")
        parts.append(message % {name: figures.rounded(value, 6) for name, value in stated.items()})
    if sizes := dict.fromkeys(filter(None, (fit.bore_mm, fit.second_bore_mm))):
        named = gettext(" and ").join(shaft_size(size, inch=lengths.inches or fit.is_inch(size)) for size in sizes)
        parts.append(gettext("shafts %s") % named)
    if fit.flange_mm:
        parts.append(gettext("flange Ø %s") % lengths.marked(fit.flange_mm))
    if duty.shaft_yield_mpa:
        parts.append(gettext("shaft steel %s MPa") % figures.rounded(duty.shaft_yield_mpa))
    return parts


def _running(duty: Duty) -> list[str]:
    amount = f"{figures.rounded(duty.amount.value, 6)} {duty.amount.unit}"
    if duty.amount.unit != "Nm":
        amount += f" ({figures.rounded(duty.torque_nm)} Nm)"
    parts = [amount, f"{figures.rounded(duty.speed_rpm, 6)} rpm", f"{figures.rounded(duty.angle_deg)}°"]
    if not duty.phases:
        return parts
    cycle = ngettext("%(count)s phase, up to %(highest)s", "%(count)s phases, up to %(highest)s", len(duty.phases))
    return [cycle % {"count": len(duty.phases), "highest": figures.listed(parts)}]
