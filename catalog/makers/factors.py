"""A maker's table of factors as our points."""

import math
import re
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog import figures
from catalog.makers import words
from catalog.makers.cells import Figures, readings_of, typical
from catalog.makers.columns import AT, FACTOR
from catalog.makers.proposals import ANGLE, CAPACITY, LOAD, Reading
from catalog.models.ratings import check_factors
from catalog.sheets.cells import is_unknown
from catalog.tables.report import Report
from catalog.terms import Kind
from catalog.values.units import UNITS

Points = list[tuple[float, float]]

_RANGE = re.compile(r"(?:(?:de|from|>) ?)?([0-9][0-9.,]*) ?[°h]? ?(?:-|–|a|to|…|\.\.\.) ?([0-9].*)")
_UP_TO = re.compile(r"(?:up to|hasta|≤|<=?) ?([0-9].*)")
_STEP = 0.01  # how far into a range its factor is taken to start
_LARGEST_FACTOR = 20  # larger figures are percentages


def read_factors(reading: Reading, reader: Figures, report: Report) -> tuple[str, Points]:
    """The kind of table and its points. Raises if the table as a whole cannot be read."""
    table, keys, values = reading.table, reading.having(AT), reading.having(FACTOR)
    if len(keys) != 1 or len(values) != 1:
        raise ValidationError(_("Choose one column for the angle or life, and one for the factor."))
    if reading.multiplies not in (LOAD, CAPACITY):
        raise ValidationError(_("Choose what the factor multiplies."))
    is_percent = table.units[values[0]] == UNITS["%"] or (typical(table.column(values[0])) or 0) > _LARGEST_FACTOR
    spans = []
    for line in (line for line in table.lines if not is_unknown(cell := line.cells[values[0]])):
        with report.checking(table.cell_place(line, values[0])):
            cell = line.cells[values[0]]
            scale = 100 if is_percent or any(one.unit for one in readings_of(cell)) else 1
            factor = reader.number(cell, UNITS["%"], UNITS["%"]) / scale
            if factor <= 0:
                raise ValidationError(_("Enter a number above 0."))
            spans.append((*_span(line.cells[keys[0]], reading.use, reader), factor))
    points = _points(sorted(spans))
    if reading.use == ANGLE:
        kind = Kind.ANGLE_K if reading.multiplies == LOAD else Kind.ANGLE_F
    else:
        kind = Kind.LIFE_D
        if reading.multiplies == CAPACITY:  # sizing knows only life factors that multiply the load
            points = [(at, math.ceil(round(1e4 / factor, 6)) / 1e4) for at, factor in points]
    try:
        check_factors(kind, points)
    except ValidationError as error:
        raise ValidationError(f"{error.messages[0]} {_('Check what the factor multiplies.')}") from error
    return kind, points


def _span(cell: str, use: str, reader: Figures) -> tuple[float, bool]:
    """A factor's angle or life, and whether it holds for all the range below that."""
    found = _RANGE.fullmatch(words.plain(cell)) or _UP_TO.fullmatch(words.plain(cell))
    text = found.groups()[-1] if found else cell
    unit = UNITS["°" if use == ANGLE else "h"]
    if use != ANGLE and (hours := readings_of(text)) and hours[0].number is None:
        return max(hours[0].numbers.values()), bool(found)  # “5.000” hours is never five
    return reader.number(text, unit, unit), bool(found)


def _points(spans: list[tuple[float, bool, float]]) -> Points:
    """Sizing draws a line between points, so a factor for a range needs one at each end."""
    points = [(at, factor) for at, _is_range, factor in spans]
    steps = ((low[0] + _STEP, high[2]) for low, high in pairwise(spans) if high[1] and high[0] > low[0] + _STEP)
    return sorted([*points, *steps])


def check_rated_angle(angle: float, kind: str, points: Points) -> None:
    """Raise if the factors would let a rating through at a larger angle than it is stated for."""
    factor = points[0][1] if angle <= points[0][0] else points[-1][1]
    for (start, low), (end, high) in pairwise(points):
        if start <= angle <= end and start < end:
            factor = low + (high - low) * (angle - start) / (end - start)
    multiplier = round(1 / factor if kind == Kind.ANGLE_F else factor, 6)
    if multiplier < 1 or (multiplier == 1 and angle < points[0][0]):
        message = _(
            "The ratings hold at %(angle)s°, but the angle factors start from a larger angle. "
            "Correct the angle, or leave it empty if the maker applies the factors as they are printed."
        )
        raise ValidationError(message % {"angle": figures.written(angle)})
