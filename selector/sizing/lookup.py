"""Reading the makers' rating and factor tables."""

from bisect import bisect_left

from selector.engineering import interpolation
from selector.sizing.data import Curve
from selector.sizing.working import Cells, Figure, Points, Step, Text, gettext_noop, text, within

_ = gettext_noop


def _around(points: Points, x: float) -> tuple[int, ...]:
    """The point at x, the two around it, or the nearest end of the table."""
    above = bisect_left(points, (x,))
    if above == len(points) or (above and within(x, points[above - 1][0])):
        return (above - 1,)
    return (above,) if above == 0 or within(points[above][0], x) else (above - 1, above)


def _one_point(symbol: str, x: float, point: tuple[float, float], unit: str, value_unit: str = "") -> Text:
    at, value = point
    if not within(x, at):
        template = _("{symbol} = {value}, the last printed value, at {at}{unit}")
    elif within(at, x):
        template = _("{symbol} = {value}, as printed at {at}{unit}")
    else:
        template = _("{symbol} = {value}, the next printed value up, at {at}{unit}")
    return text(template, symbol=symbol, value=text("{value}{unit}", value=value, unit=value_unit), at=at, unit=unit)


def _between(template: str, symbol: str, x: float, points: Points, read: tuple[int, ...], value: float) -> Text:
    (x1, y1), (x2, y2) = points[read[0]], points[read[1]]
    return text(template, symbol=symbol, x=x, x1=x1, y1=y1, x2=x2, y2=y2, value=value)


def _factor(curve: Curve, x: float, label: str, heading: str, unit: str, *, cautious: bool) -> tuple[float, Step]:
    read = _around(curve.points, x)
    if cautious or len(read) == 1:
        read = read[-1:]
        value = curve.points[read[0]][1]
        formula = _one_point(curve.name, x, curve.points[read[0]], unit)
    else:
        value = interpolation.linear(x, curve.points[read[0]], curve.points[read[1]])
        template = "{symbol} = {y1} + ({y2} − {y1}) · ({x} − {x1}) / ({x2} − {x1}) = {value}"
        formula = _between(template, curve.name, x, curve.points, read, value)
    return value, Step(label, formula, curve.source, Cells(heading, curve.name, curve.points, read))


def angle_factor(curve: Curve, angle_deg: float, *, cautious: bool) -> Figure:
    """K. A table of F is read first and inverted after."""
    value, step = _factor(curve, angle_deg, _("Angle factor"), _("Angle, °"), "°", cautious=cautious)
    steps: tuple[Step, ...] = (step,)
    if curve.name == "F":
        steps += (Step(_("As a multiplier"), text("K = 1 / F = 1 / {f} = {k}", f=value, k=1 / value)),)
        value = 1 / value
    last = curve.points[-1][0]
    doubt = text(_("No angle factor is published above {last}°."), last=last)
    return Figure(value, steps, None if within(angle_deg, last) else doubt)


def life_factor(curve: Curve, life_h: float, *, cautious: bool) -> Figure:
    """D."""
    value, step = _factor(curve, life_h, _("Life factor"), _("Life, h"), " h", cautious=cautious)
    last = curve.points[-1][0]
    doubt = text(_("No life factor is published above {last} h."), last=last)
    return Figure(value, (step,), None if within(life_h, last) else doubt)


def rated_torque(curve: Curve, speed_rpm: float, *, cautious: bool) -> Figure:
    """The rating at a speed. Past the row's end this is its last value, which the caller must not rely on."""
    read = _around(curve.points, speed_rpm)
    if cautious:
        # Up in speed, unless a row that rises there would make that the bolder reading.
        read = (min(reversed(read), key=lambda index: curve.points[index][1]),)
    if len(read) == 1:
        at, value = curve.points[read[0]]
        formula = _one_point("M", speed_rpm, (at, value), " rpm", " Nm")
    else:
        value = interpolation.log_log(speed_rpm, curve.points[read[0]], curve.points[read[1]])
        template = "{symbol} = {y1} · ({y2} / {y1})^(ln({x} / {x1}) / ln({x2} / {x1})) = {value} Nm"
        formula = _between(template, "M", speed_rpm, curve.points, read, value)
    cells = Cells(_("Speed, rpm"), _("Torque, Nm"), curve.points, read)
    return Figure(value, (Step(_("Rating at this speed"), formula, curve.source, cells),))
