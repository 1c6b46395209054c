"""A layout from the side and from above, with true angles and both views to one scale."""

import math
from itertools import pairwise

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded
from catalog.web.charts import COLOURS, INK, MUTED, Point
from selector.driveline.layout import Layout
from selector.driveline.plots import Picture

WIDTH, MARGIN, HEADROOM, TALLEST, LOWEST = 480, 40, 50, 240, 30
STEEL = "#9aa5b1"
SHORTEST_LABELLED = 44


def views(layout: Layout) -> list[Picture]:
    positions = layout.positions()
    xs, ys, zs = ([point[axis] for point in positions] for axis in range(3))
    length, height = max(xs) - min(xs), max(max(ys) - min(ys), max(zs) - min(zs))
    scale = 1 / max(length / (WIDTH - 2 * MARGIN), height / TALLEST)
    frame = round(max(height * scale, LOWEST)) + 2 * HEADROOM
    across = _centred(xs, scale, WIDTH)
    side, top = (list(zip(across, _centred(values, -scale, frame), strict=True)) for values in (zs, ys))
    return [
        Picture(_view(_("Side view"), _("z, up"), side, _seen(xs, zs), frame), _("From the side, with each slope.")),
        Picture(_view(_("Top view"), _("y, left"), top, _seen(xs, ys), frame), _("From above, with each side angle.")),
    ]


def _centred(values: list[float], scale: float, room: float) -> list[float]:
    middle = (max(values) + min(values)) / 2
    return [round(room / 2 + (value - middle) * scale, 1) for value in values]


def _seen(along: list[float], across: list[float]) -> list[float]:
    """Each shaft's angle in one view."""
    ends = pairwise(zip(along, across, strict=True))
    return [math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])) for start, end in ends]


def _view(title: str, upwards: str, points: list[Point], angles: list[float], height: int) -> SafeString:
    return format_html(
        '<svg class="view" viewBox="0 0 {width} {height}" role="img" aria-label="{title}" font-size="14">'
        '<text x="8" y="18" fill="{muted}" font-size="13">↑ {upwards} · → {forwards}</text>'
        '<polyline points="{points}" fill="none" stroke="{steel}" stroke-width="9" stroke-linejoin="round"/>'
        '<g text-anchor="middle">{ends}<g fill="{accent}" font-weight="600">{angles}</g>{joints}</g></svg>',
        width=WIDTH,
        height=height,
        title=title,
        upwards=upwards,
        forwards=_("x, forward"),
        muted=MUTED,
        steel=STEEL,
        accent=COLOURS[0],
        points=" ".join(f"{x},{y}" for x, y in points),
        ends=format_html_join(
            "",
            '<text x="{}" y="{}" fill="{}" font-size="13">{}</text>',
            [(x, y + 22, MUTED, name) for (x, y), name in ((points[0], _("Input")), (points[-1], _("Output")))],
        ),
        angles=format_html_join("", '<text x="{}" y="{}">{}°</text>', _angle_labels(points, angles)),
        joints=format_html_join(
            "",
            '<circle cx="{0}" cy="{1}" r="10" fill="#fff" stroke="{2}" stroke-width="1.6"/>'
            '<text x="{0}" y="{1}" dy="4.5" font-size="13" font-weight="600" fill="{2}">{3}</text>',
            [(x, y, INK, joint) for joint, (x, y) in enumerate(points[1:-1], 1)],
        ),
    )


def _angle_labels(points: list[Point], angles: list[float]) -> list[tuple[float, float, str]]:
    """Place an angle's label beside the middle of each shaft that is drawn long enough to carry one."""
    labels = []
    for (start, end), angle in zip(pairwise(points), angles, strict=True):
        if math.dist(start, end) >= SHORTEST_LABELLED:
            x = (start[0] + end[0]) / 2 - 30 * math.sin(math.radians(angle))
            y = (start[1] + end[1]) / 2 - 19 * math.cos(math.radians(angle)) + 5
            labels.append((round(x, 1), round(y, 1), rounded(round(angle, 2)).replace("-", "−")))
    return labels
