"""The output over one turn of the input."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import percent, rounded
from catalog.web import charts
from selector.driveline.study import Study
from selector.duty.sketches import turn_axis
from selector.engineering.swing import Swing

MIDDLE_COLOUR = "#8793a1"
FLAT_DEG = 1.5  # of equivalent angle, at which the speed swings by 0.07%


class Picture(NamedTuple):
    svg: SafeString
    caption: str
    keys: Sequence[tuple[str, str]] = ()  # each line's style and name


def is_flat(swing: Swing) -> bool:
    return swing.equivalent_angle_deg < FLAT_DEG


def over_a_turn(study: Study) -> list[Picture]:
    """The plots that show something. Those of an output that is all but steady are left out."""
    output = study.output
    if is_flat(output):
        return [] if all(map(is_flat, study.swings)) else [_speeds(study)]
    curves = study.curves(turns_of(output))
    lead = _("Lead and lag, against an evenly turning shaft")
    if curves.acceleration_rad_s2 and any(curves.acceleration_rad_s2):
        acceleration = plot(_("Output acceleration"), "rad/s²", curves.turn_deg, curves.acceleration_rad_s2, 1e-6)
    else:
        acceleration = plot(_("Output acceleration"), "ω²", curves.turn_deg, curves.acceleration_ratio, 1e-4)
    if curves.torque_nm:
        torque = plot(_("Output torque"), "Nm", curves.turn_deg, curves.torque_nm, max(curves.torque_nm) / 200)
    else:
        torque = plot(_("Output torque"), _("% of input"), curves.turn_deg, [100 / one for one in curves.ratio], 0.5)
    return [_speeds(study), plot(lead, "°", curves.turn_deg, curves.lead_deg, 0.05), acceleration, torque]


def turns_of(swing: Swing) -> list[float]:
    """Return the input rotations to plot: every 4° of half a turn, after which all repeats, and the peaks.

    The peaks are narrow at sharp bends, and would be missed.
    """
    peaks = (swing.fastest_deg + past for past in (0, 90, swing.hardest_deg, -swing.hardest_deg))
    return sorted({*map(float, range(0, 181, 4)), *(turn % 180 for turn in peaks)})


def _whole_turn(turns: list[float], values: list[float]) -> list[charts.Point]:
    half = list(zip(turns, values, strict=True))
    return half + [(turn + 180, value) for turn, value in half[1:]]


def plot(title: str, unit: str, turns: list[float], values: list[float], least_span: float) -> Picture:
    axis = charts.linear_axis(f"{title}, {unit}", values, least_span)
    svg = charts.chart(title, turn_axis(), axis, [charts.Line(_whole_turn(turns, values))], height=220)
    return Picture(svg, _extremes(values, unit, least_span))


def _extremes(values: list[float], unit: str, least_span: float) -> str:
    low, high = (
        rounded(end if abs(end) > least_span / 1e4 else 0).replace("-", "−") for end in (min(values), max(values))
    )
    spaced = percent("") + unit[1:] if unit[0] == "%" else unit if unit == "°" else f" {unit}"
    shown = {"low": low, "high": high, "unit": spaced}
    return (_("Steady at %(low)s%(unit)s.") if low == high else _("From %(low)s to %(high)s%(unit)s.")) % shown


def _speed_curve(swing: Swing) -> list[charts.Point]:
    turns = turns_of(swing)
    return _whole_turn(turns, [100 * ratio for ratio in swing.ratios(turns)])


def _speeds(study: Study) -> Picture:
    """Plot the output's speed, with the least even middle shaft's, and the worst result of one shaft a quarter turn
    out.
    """
    drawn = [(study.output, "output", _("Output"), charts.COLOURS[0])]
    if study.quarter_turns:
        several = study.layout.joints > 2
        middle = _("Least even middle shaft") if several else _("Middle shaft")
        wrong = _("Output, with the worst shaft a quarter turn out") if several else _("Output, a quarter turn out")
        drawn.append((max(study.swings[:-1]), "middle", middle, MIDDLE_COLOUR))
        drawn.append((max(map(study.layout.line.swing, study.quarter_turns)), "out", wrong, charts.COLOURS[1]))
    lines = [
        charts.Line(_speed_curve(swing), colour=colour, dashed=style == "out") for swing, style, _name, colour in drawn
    ]
    axis = charts.linear_axis(_("Speed, % of input"), [speed for line in lines for _turn, speed in line.points], 0.5)
    svg = charts.chart(_("Speed over one turn"), turn_axis(), axis, lines[::-1], height=220)
    caption = _extremes([speed for _turn, speed in lines[0].points], _("% of input, at the output"), 2)
    return Picture(svg, caption, [(style, name) for _swing, style, name, _colour in drawn] if len(drawn) > 1 else ())
