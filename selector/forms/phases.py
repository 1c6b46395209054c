"""A duty cycle: typed, pasted from a spreadsheet, or sent as JSON."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext, gettext_lazy

from catalog import figures
from catalog.values.reading import read
from catalog.values.units import UNITS, split_heading, unit_named
from catalog.web.fields import NumberField
from catalog.web.unit_choice import with_unit
from selector.sizing.duty import Phase

MOST_PHASES = 20
MAX_TORQUE_NM = 1e7
MIN_TORQUE_NM = 1e-6
MAX_SPEED_RPM = 100_000
_SHARE_TOLERANCE = 0.001 + 1e-9  # lets three phases of 33.3% through

_CELLS = {
    "share": NumberField(1e-9, 100, unit="%", label=gettext_lazy("share")),
    "torque_nm": NumberField(0, MAX_TORQUE_NM, unit="Nm", label=gettext_lazy("torque")),
    "speed_rpm": NumberField(0, MAX_SPEED_RPM, unit="rpm", label=gettext_lazy("speed")),
    "angle_deg": NumberField(0, 180, unit="°", label=gettext_lazy("angle")),
}
# The words that each column's heading may consist of, besides a unit. Any other is refused, so that a column in an
# unknown unit is never read as Nm or rpm.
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
    has_header = bool(lines) and not any(read(cell) and not unit_named(cell) for cell in lines[0])
    columns = [_column(heading) for heading in lines.pop(0)] if has_header else [(name, "") for name in _CELLS]
    names = [name for name, _unit in columns]
    if sorted(filter(None, names)) != sorted(_CELLS):
        raise ValidationError(gettext("The headings must name share, torque, speed and angle, once each."))
    for number, cells in enumerate(lines, start=1):
        if len(cells) != len(names):
            message = gettext("Phase %(n)s has %(count)s values. It needs a share, a torque, a speed and an angle.")
            raise ValidationError(message % {"n": number, "count": len(cells)})
    return [
        {name: with_unit(cell, unit) if unit else cell for (name, unit), cell in zip(columns, cells, strict=True)}
        for cells in lines
    ]


def _cells(line: str) -> list[str]:
    """Split a line into cells. A comma parts them only where nothing else does, since it may be a decimal mark.

    >>> _cells("50 %\\t1,5\\t900\\t5"), _cells("50, 1.5, 900, 5"), _cells("50 1,5 900 5"), _cells("50,1.5,900,5")
    (['50%', '1,5', '900', '5'], ['50', '1.5', '900', '5'], ['50', '1,5', '900', '5'], ['50', '1.5', '900', '5'])
    """
    line = re.sub(r"(?<=[0-9])\s(?=[%°º])", "", line).strip(" \t;")
    separator = next((mark for mark in (r"\t", ";", r",\s+", r" +") if re.search(mark, line)), ",")
    cells = [cell.strip().strip('"') for cell in re.split(separator, line)]
    return _with_their_units(cells) if separator == " +" else cells


def _with_their_units(words: list[str]) -> list[str]:
    """
    >>> _with_their_units("60 200 lb in 1450 1/min 5".split())
    ['60', '200 lb in', '1450 1/min', '5']
    """
    cells: list[str] = []
    for word in words:
        if cells and unit_named(word) and read(f"{cells[-1]} {word}"):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _column(heading: str) -> tuple[str, str]:
    """The name of a heading's column, and its unit if that is not the usual one."""
    title, unit = split_heading(heading)
    for name, field in _CELLS.items():
        usual = UNITS[field.unit]
        if unit and unit != usual and unit.quantity == usual.quantity and _named(title) == name:
            return name, unit.symbol
    if (named := _named(heading)) is None:
        message = gettext("“%s” is not a number, nor a heading for share, torque in Nm, speed in rpm or angle.")
        raise ValidationError(message % heading[:40])
    return named, ""


def _named(heading: str) -> str | None:
    plain = re.sub(r"n[·.* ]m", "nm", heading.lower()).replace("r.p.m", "rpm").replace("º", "°")
    words = set(re.findall(r"[^\W\d_]+|[%°#]", plain)) - _FILLERS
    return next((name for name, known in _HEADINGS.items() if words and words <= known), None)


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
