"""Pictures of a duty: the bend, and how a single joint's output turns."""

import math

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.web import charts
from selector.engineering import kinematics

_SHAFT, _MIDDLE, _TUBE = 110, 46, 130


def bend_sketch(angle_deg: float, form: str) -> SafeString:
    """The two shafts in the plane of the bend."""
    bend = math.radians(angle_deg)
    first = (130.0, 160.0)
    if form == "shaft":  # parallel shafts, with the angle marked at the first joint
        first = (75.0, 160.0)
        crosses = [first, _towards(first, bend, _TUBE)]
        points = [(20, first[1]), *crosses, _towards(crosses[-1], 0, _SHAFT - 15)]
    else:
        crosses = [first, _towards(first, bend / 2, _MIDDLE)] if form == "double" else [first]
        points = [(first[0] - _SHAFT, first[1]), *crosses, _towards(crosses[-1], bend, _SHAFT)]
    x, y = first if form == "shaft" else crosses[-1]
    top = min(points[-1][1], y - 30) - 18
    label = _towards((x, y), min(bend / 2, math.pi / 4) if angle_deg >= 24 else -0.25, 78)
    return format_html(
        '<svg class="sketch" viewBox="0 {top} 320 {height}" role="img" aria-label="{title}" font-size="14">'
        '<polyline points="{points}" fill="none" stroke="#9aa5b1" stroke-width="14" stroke-linejoin="round"/>'
        '<path d="M{x} {y}h125" stroke="#52606d" stroke-dasharray="8 3 2 3"/>'
        '<path d="M{x} {y}m72 0A72 72 0 0 0 {arc}" fill="none" stroke="#0b5cad" stroke-width="1.5"/>'
        '{crosses}<text x="{label_x}" y="{label_y}" fill="#0b5cad" font-weight="600">{angle}°</text></svg>',
        top=round(top),
        height=round(196 - top),
        title=_("Two shafts at %s°") % rounded(angle_deg),
        points=" ".join(f"{px},{py}" for px, py in points),
        x=x,
        y=y,
        arc="{} {}".format(*_towards((x, y), bend, 72)),
        crosses=format_html_join(
            "",
            '<circle cx="{0}" cy="{1}" r="13" fill="#fff" stroke="#1c2733" stroke-width="2"/>'
            '<path d="M{0} {1}m-8 0h16m-8 -8v16" stroke="#1c2733" stroke-width="3"/>',
            crosses,
        ),
        label_x=label[0],
        label_y=label[1] + 5,
        angle=rounded(angle_deg),
    )


def _towards(start: charts.Point, angle: float, length: float) -> charts.Point:
    return round(start[0] + length * math.cos(angle), 1), round(start[1] - length * math.sin(angle), 1)


def turn_axis() -> charts.Axis:
    return charts.Axis(_("Input rotation, °"), [0, 90, 180, 270, 360])


def speed_swing_chart(angle_deg: float) -> SafeString:
    points = [(turn, 100 * kinematics.speed_ratio(angle_deg, turn)) for turn in range(0, 361, 5)]
    y = charts.linear_axis(_("Output speed, % of input"), [speed for _turn, speed in points], least_span=2)
    return charts.chart(_("Output speed over one turn"), turn_axis(), y, [charts.Line(points)], height=200)
