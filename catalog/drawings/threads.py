"""Screw threads along the x axis, in the usual simplified form: a second line marks the root."""

from catalog.drawings.geometry import Pen, Point, Shape, line, rails, turned

_ROOT = 0.82


def stud_outline(start: float, tip: float, radius: float) -> list[Point]:
    """The upper outline of a threaded stud, with a chamfer at its tip."""
    root = _ROOT * radius
    chamfer = tip + (start - tip) * min((radius - root) / abs(start - tip), 0.5)
    return [(start, radius), (chamfer, radius), (tip, root)]


def threaded(start: float, tip: float, radius: float) -> list[Shape]:
    return [turned(*stud_outline(start, tip, radius)), *rails(start, tip, _ROOT * radius, Pen.THIN)]


def tapped_hole(face: float, floor: float, radius: float) -> list[Shape]:
    outline = line((face, radius), (floor, radius), (floor, -radius), (face, -radius), pen=Pen.HIDDEN)
    return [outline, *rails(face, floor, _ROOT * radius, Pen.HIDDEN)]
