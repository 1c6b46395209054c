"""Shortening a long shaft for the page, with a break where a plain stretch is left out. A DXF keeps it whole."""

from dataclasses import replace
from itertools import pairwise

from catalog.drawings.geometry import Fill, Pen, Point, Shape, Vertex, area, line
from catalog.drawings.model import Drawing, View

# A stretch without an edge is broken if it is longer than this, and is then drawn as long as this, in view heights.
_LONGEST, _KEPT = 1.2, 0.8
_LONGEST_TRAVEL = 4  # nothing but blank paper lies before the extended position, so a break there is hard to read


def shortened(drawing: Drawing) -> Drawing:
    if not any(view.breakable for view in drawing.views):
        return drawing
    return replace(drawing, views=tuple(_broken(view) if view.breakable else view for view in drawing.views))


def _broken(view: View) -> View:
    height = view.box.height
    edges = sorted({vertex.x for shape in view.shapes for vertex in shape.vertices})
    stretches = [
        (start, end)
        for start, end in pairwise(edges)
        if end - start > height * (_LONGEST if _radius(view, (start + end) / 2) else _LONGEST_TRAVEL)
    ]

    def moved(x: float) -> float:
        return x - sum((min(max(x, a), b) - a) * (1 - _KEPT * height / (b - a)) for a, b in stretches)

    def point(at: Point) -> Point:
        return moved(at[0]), at[1]

    shapes = [replace(one, vertices=tuple(v._replace(x=moved(v.x)) for v in one.vertices)) for one in view.shapes]
    for start, end in stretches:
        # Stand the break off the middle, where a leader may point.
        shapes += _break(moved(0.72 * start + 0.28 * end), _radius(view, (start + end) / 2) + 0.1 * height, height)
    dimensions = [replace(one, start=point(one.start), end=point(one.end)) for one in view.dimensions]
    return replace(view, shapes=shapes, dimensions=dimensions)


def _radius(view: View, x: float) -> float:
    edges = (edge for shape in view.shapes for edge in shape.edges)
    return max((abs(start.y) for start, end in edges if min(start.x, end.x) < x < max(start.x, end.x)), default=0)


def _break(x: float, reach: float, height: float) -> list[Shape]:
    """Two zigzag lines across the axis, with blank paper between them."""
    step = 0.05 * height
    zigzag = ((0, reach), (0, 0.3 * reach), (step, 0.1 * reach), (-step, -0.1 * reach), (0, -0.3 * reach), (0, -reach))
    left, right = ([(x + side + across, y) for across, y in zigzag] for side in (-step, step))
    gap = area((Vertex(*corner) for corner in (*left, *reversed(right))), Fill.HOLE, Pen.NONE)
    return [gap, line(*left, pen=Pen.THIN), line(*right, pen=Pen.THIN)]
