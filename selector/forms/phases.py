"""A duty cycle: typed, pasted from a spreadsheet, or sent as JSON."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext, gettext_lazy

from catalog import figures
from catalog.web.fields import NumberField
from selector.sizing.duty import Phase

MOST_PHASES = 20
MAX_TORQUE_NM = 1e7
MIN_TORQUE_NM = 1e-6
MAX_SPEED_RPM = 100_000
_SHARE_TOLERANCE = 0.001 + 1e-9  # lets three phases of 33.3% through

_CELLS = {
    "share": NumberField(1e-9, 100, label=gettext_lazy("share")),
    "torque_nm": NumberField(0, MAX_TORQUE_NM, label=gettext_lazy("torque")),
    "speed_rpm": NumberField(0, MAX_SPEED_RPM, label=gettext_lazy("speed")),
    "angle_deg": NumberField(0, 180, label=gettext_lazy("angle")),
}
# The words that each column's heading may consist of. Any other is refused, so that a column in another unit is never
# read as Nm or rpm.
_HEADINGS = {
    "share": {"share", "time", "tiempo", "q", "percent", "porcentaje", "fraction", "%"},
    "torque_nm": {"torque", "par", "momento", "torsor", "t", "m", "nm"},
    "speed_rpm": {"speed", "velocidad", "n", "rpm", "min", "revoluciones"},
    "angle_deg": {"angle", "angulo", "ángulo", "β", "beta", "deg", "degrees", "grados", "°"},
    "": {"phase", "fase", "name", "nombre", "step", "no", "#"},  # a column of labels
}
_FILLERS = {"of", "in", "de", "del", "en", "the"}


class PhasesField(forms.Field):
    widget = forms.Textarea({"rows": 4, "wrap": "off", "placeholder": "60  100  1000  5\n40  150  500  8"})

    def to_python(self, value: str | Sequence[Mapping[str, Any]] | None) -> tuple[Phase, ...] | None:
        if value is None or (isinstance(value, str) and not value.strip()):
            return None
        is_table = isinstance(value, str) and not value.lstrip().startswith("[")
        lines = _table(value) if isinstance(value, str) and is_table else _records(value)
        if not 0 < len(lines) <= MOST_PHASES:
            message = gettext("A duty cycle has 1 to %(most)s phases, and this has %(count)s.")
            raise ValidationError(message % {"most": MOST_PHASES, "count": len(lines)})
        phases = _phases(lines)
        if not any(phase.torque_nm for phase in phases):
            raise ValidationError(gettext("At least one phase needs a torque above 0."))
        shares = sum(phase.share for phase in phases)
        # Typed shares are percentages, unless they are plainly fractions.
        in_percent = is_table and (shares > 2 or any("%" in line["share"] for line in lines))
        if abs((share := shares / 100 if in_percent else shares) - 1) > _SHARE_TOLERANCE:
            raise ValidationError(
                gettext("The shares sum to %s%%, and must sum to 100%%.") % figures.rounded(100 * share, 6)
            )
        return tuple(phase._replace(share=phase.share / shares) for phase in phases)


def _records(value: Any) -> list[Mapping[str, Any]]:
    try:
        records = json.loads(value, parse_int=float) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        records = None
    if isinstance(records, list) and all(_is_record(record) for record in records):
        return records
    raise ValidationError(gettext("As JSON, each phase has the numbers %s.") % ", ".join(_CELLS))


def _is_record(record: object) -> bool:
    return isinstance(record, dict) and record.keys() == _CELLS.keys() and set(map(type, record.values())) == {float}


def _table(text: str) -> list[Mapping[str, Any]]:
    lines = [_cells(line) for line in text.splitlines() if line.strip(" \t;,")]
    has_header = bool(lines) and not any(figures.readings(cell.rstrip("%°º")) for cell in lines[0])
    names = [_column(heading) for heading in lines.pop(0)] if has_header else list(_CELLS)
    if sorted(filter(None, names)) != sorted(_CELLS):
        raise ValidationError(gettext("The headings must name share, torque, speed and angle, once each."))
    for number, cells in enumerate(lines, start=1):
        if len(cells) != len(names):
            message = gettext("Phase %(n)s has %(count)s values. It needs a share, a torque, a speed and an angle.")
            raise ValidationError(message % {"n": number, "count": len(cells)})
    return [dict(zip(names, cells, strict=True)) for cells in lines]


def _cells(line: str) -> list[str]:
    """Split a line into cells. A comma parts them only where nothing else does, since it may be a decimal mark.

    >>> _cells("50 %\\t1,5\\t900\\t5"), _cells("50, 1.5, 900, 5"), _cells("50 1,5 900 5"), _cells("50,1.5,900,5")
    (['50%', '1,5', '900', '5'], ['50', '1.5', '900', '5'], ['50', '1,5', '900', '5'], ['50', '1.5', '900', '5'])
    """
    line = re.sub(r"(?<=[0-9])\s(?=[%°º])", "", line).strip(" \t;")
    separator = next((mark for mark in (r"\t", ";", r",\s+", r" +") if re.search(mark, line)), ",")
    return [cell.strip().strip('"') for cell in re.split(separator, line)]


def _column(heading: str) -> str:
    plain = re.sub(r"n[·.* ]m", "nm", heading.lower()).replace("r.p.m", "rpm").replace("º", "°")
    words = set(re.findall(r"[^\W\d_]+|[%°#]", plain)) - _FILLERS
    name = next((name for name, known in _HEADINGS.items() if words and words <= known), None)
    if name is None:
        message = gettext("“%s” is not a number, nor a heading for share, torque in Nm, speed in rpm or angle.")
        raise ValidationError(message % heading[:40])
    return name


def _phases(lines: Sequence[Mapping[str, Any]]) -> list[Phase]:
    phases, errors = [], []
    for number, line in enumerate(lines, start=1):
        values = {}
        for name, field in _CELLS.items():
            try:
                values[name] = _number(name, line[name])
            except ValidationError as error:
                place = gettext("Phase %(n)s, %(column)s:") % {"n": number, "column": field.label}
                errors.append(f"{place} {error.messages[0]}")
        if not errors:
            phases.append(Phase(**values))
    if errors:
        raise ValidationError(errors)
    return phases


def _number(name: str, cell: str | float) -> float:
    if isinstance(cell, str):
        cell = cell.rstrip({"share": "%", "angle_deg": "°º"}.get(name, " "))
    number = _CELLS[name].to_python(cell)
    if number is None:
        raise ValidationError(gettext("Enter a number."))
    if name == "torque_nm" and 0 < number < MIN_TORQUE_NM:
        raise ValidationError(gettext("Enter 0 for a phase with no load."))
    return number


def phases_text(phases: Sequence[Phase]) -> str:
    """Write phases as text that the field reads back."""
    shown = [phase._replace(share=float(f"{100 * phase.share:.12g}")) for phase in phases]
    return "\n".join(" ".join(map(figures.unambiguous, phase)) for phase in shown)
