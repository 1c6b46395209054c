"""Retaining rings, each with the groove that it sits in. The gap of a ring points up."""

import math

from django.utils.translation import gettext as _

from catalog.drawings.geometry import (
    Box,
    Corner,
    Fill,
    Pen,
    Point,
    Shape,
    Vertex,
    arc,
    area,
    axis,
    both,
    circle,
    crosshair,
    cylinder,
    leg,
    line,
    polar,
    polygon,
    rails,
    rounded,
)
from catalog.drawings.model import Figure, Side, View
from catalog.drawings.reading import Reader, first_size
from catalog.terms import Role


def shaft_circlip(reader: Reader) -> list[View]:
    fits, free = reader.role(Role.FITS_DIAMETER), reader.letter("d3")
    seat = reader.size(fits, first_size(fits.mm, 1.08 * free.mm)) / 2
    radius = reader.size(free, 1.85 * seat, 0.5 * seat, 4 * seat) / 2
    ring = _ring(reader, free, radius, 1)
    return [ring, _edge(reader, ring), _shaft_groove(reader, fits, seat)]


def bore_circlip(reader: Reader) -> list[View]:
    fits, free = reader.role(Role.FITS_DIAMETER), reader.role(Role.OUTER_DIAMETER)
    seat = reader.size(fits, first_size(fits.mm, 0.93 * free.mm)) / 2
    radius = reader.size(free, 2.15 * seat, 0.5 * seat, 4 * seat) / 2
    ring = _ring(reader, free, radius, -1)
    return [ring, _edge(reader, ring), _housing_groove(reader, fits, seat)]


def _ring(reader: Reader, free: Figure, radius: float, way: int) -> View:
    """Draw a ring from its face.

    `radius` is that of the edge that grips. The ring lies outside (1) or inside (-1) it.
    """
    lug_figure, back_figure, hole_figure = map(reader.letter, ("a", "b", "d5"))
    back = reader.size(back_figure, 0.22 * radius, below=(0.7 if way > 0 else 0.4) * radius)
    lug = reader.size(lug_figure, 1.4 * back, 0.6 * back, (1.5 if way > 0 else 0.65) * radius)
    hole = reader.size(hole_figure, 0.4 * lug, below=0.75 * lug) / 2
    reader.caveat(_("The gap, the taper and the outline of the lugs are schematic."))
    # The other edge is eccentric, so that the ring tapers to half its width at the gap.
    other, centre = radius + way * 0.75 * back, (0, -way * 0.25 * back)
    gap = (0.06 if way > 0 else 0.17) * radius
    flank = min(gap + max(0.95 * lug, 3.4 * hole), 0.92 * other)
    grip, root = (gap, leg(radius, gap)), (flank, centre[1] + leg(other, flank))
    tip = grip[1] + way * lug
    heel = tip - 0.5 * (grip[1] - leg(radius, min(flank, 0.8 * radius)))
    corners: list[Corner] = [grip, (gap, tip, 0.12 * lug), (flank, heel, 0.45 * lug), root]
    right = rounded(corners)
    left = rounded([(-c[0], c[1], c[2]) if len(c) == 3 else (-c[0], c[1]) for c in reversed(corners)])
    outer_edge = arc(root, _mirrored(root), centre, clockwise=True)
    view = View(pictured=True)
    view.add(area((*right[:-1], outer_edge, *left[:-1], arc(_mirrored(grip), grip))))
    x = gap + 0.48 * (flank - gap)
    y = (leg(radius, x) + tip + 0.48 * (heel - tip)) / 2
    view.add(circle(hole, (x, y), Fill.HOLE), circle(hole, (-x, y), Fill.HOLE), *crosshair(max(radius, other)))
    view.diameter(free, radius, Side.BOTTOM)
    view.measure(lug_figure, _mirrored(grip), (-gap, tip), Side.LEFT)
    view.measure(back_figure, (0, -radius), (0, -radius - way * back), Side.LEFT)
    view.measure(hole_figure, (x - hole, y), (x + hole, y), Side.TOP, diameter=True)
    return view


def e_clip(reader: Reader) -> list[View]:
    diameter, groove, mouth = reader.role(Role.OUTER_DIAMETER), reader.letter("d2"), reader.letter("a1")
    outer = reader.size(diameter, first_size(diameter.mm, 2 * groove.mm)) / 2
    inner = groove.mm / 2 if 0.4 * outer < groove.mm < 1.6 * outer else outer / 2
    half = reader.size(mouth, 1.68 * inner, 0.8 * inner, 2 * inner) / 2
    reader.caveat(_("The outline between the three points that grip is schematic."))
    relief, jaw = (inner + outer) / 2 + 0.05 * outer, math.acos(half / inner)
    lip = (1.3 * half, leg(outer, 1.3 * half)) if 1.3 * half < 0.9 * outer else (half, leg(outer, half))
    # The right half of the inside, from the lip down to the middle tooth. True marks an arc to the next point.
    inside = [
        (lip, False),
        (polar(inner, jaw), True),
        (polar(inner, jaw - 0.5), False),
        (polar(relief, jaw - 0.55), True),
        (polar(relief, -1.15), False),
        (polar(inner, -1.1), True),
    ]
    points = [point for point, _bends in inside] + [_mirrored(point) for point, _bends in reversed(inside)]
    bends = [bends for _point, bends in inside] + [bends for _point, bends in reversed(inside[:-1])]
    vertices = [
        arc(a, b, clockwise=True) if bent else Vertex(*a) for a, b, bent in zip(points, points[1:], bends, strict=False)
    ]
    view = View(pictured=True)
    view.add(area((*vertices, arc(points[-1], lip))), *crosshair(outer))
    view.diameter(diameter, outer, Side.BOTTOM)
    view.width(mouth, half, Side.TOP, leg(inner, half))
    smallest, largest = reader.role(Role.SHAFT_FROM), reader.role(Role.SHAFT_TO)
    seat = reader.size(smallest, 2.4 * inner, above=2 * inner) / 2
    shaft = _shaft_groove(reader, smallest, seat)
    if largest.mm > 2 * seat:
        shaft.add(*rails(-0.5 * seat, 0, largest.mm / 2, Pen.PHANTOM))
        shaft.diameter(largest, largest.mm / 2, Side.LEFT, -0.5 * seat)
    return [view, _edge(reader, view), shaft]


def _mirrored(point: Point) -> Point:
    return -point[0], point[1]


def _edge(reader: Reader, ring: View) -> View:
    figure, box = reader.role(Role.WIDTH), Box.around(ring.shapes[0].points())
    half = reader.size(figure, 0.05 * box.width) / 2
    view = View()
    view.add(polygon((-half, box.bottom), (half, box.bottom), (half, box.top), (-half, box.top)))
    view.width(figure, half, Side.TOP, box.top)
    return view


def _groove(reader: Reader, view: View, seat: float, floor: float, level: float) -> tuple[float, float]:
    """Dimension a groove that starts at x = 0. Returns where it ends, and where the shaft or housing does."""
    width, margin = reader.letter("m"), reader.letter("n")
    end = reader.size(width, 0.1 * seat)
    face = end + reader.size(margin, 0.2 * seat)
    view.diameter(reader.letter("d2"), floor, Side.RIGHT, end)
    view.length(width, 0, end, level, Side.TOP)
    view.length(margin, end, face, level, Side.BOTTOM)
    view.add(axis(-0.5 * seat, face, 0.1 * seat))
    return end, face


def _shaft_groove(reader: Reader, fits: Figure, seat: float) -> View:
    view, start = View(caption=_("Shaft")), -0.5 * seat
    floor = reader.size(reader.letter("d2"), 1.88 * seat, below=2 * seat) / 2
    end, face = _groove(reader, view, seat, floor, seat)
    view.shapes[:0] = [cylinder(start, 0, seat), cylinder(0, end, floor, Fill.SHADE), cylinder(end, face, seat)]
    view.diameter(fits, seat, Side.LEFT, start)
    return view


def _housing_groove(reader: Reader, fits: Figure, seat: float) -> View:
    view, start = View(caption=_("Housing")), -0.5 * seat
    floor = reader.size(reader.letter("d2"), 2.12 * seat, above=2 * seat) / 2
    end, face = _groove(reader, view, seat, floor, seat)
    outside = floor + 0.2 * seat
    slot = (0, seat), (0, floor), (end, floor), (end, seat)
    wall = polygon((start, seat), *slot, (face, seat), (face, outside), (start, outside), fill=Fill.SECTION)
    edges: list[Shape] = [line((x, -seat), (x, seat)) for x in (0, end, face)]
    view.shapes[:0] = [*both(wall), *edges]
    view.diameter(fits, seat, Side.LEFT, start)
    return view
