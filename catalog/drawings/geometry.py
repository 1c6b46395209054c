"""Shapes of straight lines and arcs, in millimetres with y upwards."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]
Corner = tuple[float, float] | tuple[float, float, float]  # a third number rounds the corner to that radius


class Pen(Enum):
    OUTLINE = auto()
    THIN = auto()  # thread roots, knurls and other marks on a surface
    HIDDEN = auto()
    CENTRE = auto()
    PHANTOM = auto()  # another position, or an envelope
    NONE = auto()  # a fill without an edge, which only a page can show


class Fill(Enum):
    NONE = auto()
    BODY = auto()
    SHADE = auto()
    HOLE = auto()
    SECTION = auto()


class Vertex(NamedTuple):
    """A corner of a shape.

    As in DXF, `bulge` bends the edge that starts here: the tangent of a quarter of its angle, anticlockwise.
    """

    x: float
    y: float
    bulge: float = 0.0


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def union(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @staticmethod
    def between(one: Point, other: Point) -> "Box":
        (x1, y1), (x2, y2) = one, other
        if x2 < x1:
            x1, x2 = x2, x1
        return Box(x1, y1, x2, y2) if y1 <= y2 else Box(x1, y2, x2, y1)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


@dataclass(frozen=True, slots=True)
class Shape:
    vertices: tuple[Vertex, ...]
    closed: bool = False
    pen: Pen = Pen.OUTLINE
    fill: Fill = Fill.NONE

    @property
    def edges(self) -> Iterator[tuple[Vertex, Vertex]]:
        return pairwise(self.vertices + self.vertices[:1] if self.closed else self.vertices)

    @property
    def is_circle(self) -> bool:
        return self.closed and [vertex.bulge for vertex in self.vertices] == [1, 1]

    def points(self) -> list[Point]:
        """The shape as a polygon, close enough for bounds and hatching."""
        found = [self.vertices[0][:2]]
        for start, end in self.edges:
            if start.bulge:
                chord, sweep = complex(end.x - start.x, end.y - start.y), 4 * math.atan(start.bulge)
                arm = chord / (cmath.rect(1, sweep) - 1)
                steps = 2 * math.ceil(abs(sweep) / 0.4)
                turns = [arm * (cmath.rect(1, sweep * step / steps) - 1) for step in range(1, steps)]
                found += [(start.x + turn.real, start.y + turn.imag) for turn in turns]
            found.append(end[:2])
        return found

    def placed(self, scale: float = 1, x: float = 0, y: float = 0) -> "Shape":
        return self._with([Vertex(v.x * scale + x, v.y * scale + y, v.bulge) for v in self.vertices])

    def flipped(self) -> "Shape":
        """Its mirror image across the x axis."""
        return self._with([Vertex(v.x, -v.y, -v.bulge) for v in self.vertices])

    def _with(self, vertices: list[Vertex]) -> "Shape":
        return Shape(tuple(vertices), self.closed, self.pen, self.fill)


def polar(radius: float, angle: float) -> Point:
    return radius * math.cos(angle), radius * math.sin(angle)


def leg(hypotenuse: float, other: float) -> float:
    """The remaining side of a right triangle, or 0 if there is none.

    >>> leg(5, 3), leg(3, 5)
    (4.0, 0.0)
    """
    return math.sqrt(max(hypotenuse**2 - other**2, 0))


def arc(start: Point, end: Point, centre: Point = (0, 0), *, clockwise: bool = False) -> Vertex:
    """The vertex at `start` whose edge runs round `centre` to `end`."""
    first, last = (math.atan2(y - centre[1], x - centre[0]) for x, y in (start, end))
    sweep = -((first - last) % math.tau) if clockwise else (last - first) % math.tau
    return Vertex(*start, math.tan(sweep / 4))


def rounded(corners: Sequence[Corner], *, closed: bool = False) -> list[Vertex]:
    """A polygon with its marked corners rounded, each as far as the edges beside it allow."""
    kept = [corner for index, corner in enumerate(corners) if not index or corner[:2] != corners[index - 1][:2]]
    vertices = []
    for index, corner in enumerate(kept):
        if len(corner) == 3 and (closed or 0 < index < len(kept) - 1):
            vertices += _fillet(kept[index - 1], corner, kept[(index + 1) % len(kept)])
        else:
            vertices.append(Vertex(corner[0], corner[1]))
    return vertices


def _fillet(before: Corner, corner: tuple[float, float, float], after: Corner) -> list[Vertex]:
    here = complex(*corner[:2])
    arriving, leaving = here - complex(*before[:2]), complex(*after[:2]) - here
    change = leaving * arriving.conjugate()
    turn = math.atan2(change.imag, change.real)
    if abs(turn) < 1e-6 or not change:
        return [Vertex(*corner[:2])]
    cut = min(corner[2] * math.tan(abs(turn) / 2), abs(arriving) / 2, abs(leaving) / 2)
    start, end = here - arriving / abs(arriving) * cut, here + leaving / abs(leaving) * cut
    return [Vertex(start.real, start.imag, math.tan(turn / 4)), Vertex(end.real, end.imag)]


def line(*corners: Corner, pen: Pen = Pen.OUTLINE, fill: Fill = Fill.NONE) -> Shape:
    return Shape(tuple(rounded(corners)), False, pen, fill)


def area(vertices: Iterable[Vertex], fill: Fill = Fill.BODY, pen: Pen = Pen.OUTLINE) -> Shape:
    return Shape(tuple(vertices), True, pen, fill)


def polygon(*corners: Corner, fill: Fill = Fill.BODY) -> Shape:
    return area(rounded(corners, closed=True), fill)


def turned(*half: Corner, fill: Fill = Fill.BODY) -> Shape:
    """A body that is symmetric about the x axis, from the corners of its upper half."""
    lower: list[Corner] = [(c[0], -c[1], c[2]) if len(c) == 3 else (c[0], -c[1]) for c in reversed(half)]
    return polygon(*half, *lower, fill=fill)


def cylinder(start: float, end: float, radius: float, fill: Fill = Fill.BODY) -> Shape:
    return turned((start, radius), (end, radius), fill=fill)


def circle(radius: float, at: Point = (0, 0), fill: Fill = Fill.NONE, pen: Pen = Pen.OUTLINE) -> Shape:
    return area((Vertex(at[0] + radius, at[1], 1), Vertex(at[0] - radius, at[1], 1)), fill, pen)


def both(shape: Shape) -> tuple[Shape, Shape]:
    """A shape above the x axis, and its twin below."""
    return shape, shape.flipped()


def rails(start: float, end: float, radius: float, pen: Pen) -> tuple[Shape, Shape]:
    """The two lines that a cylinder along the x axis shows from the side."""
    return both(line((start, radius), (end, radius), pen=pen))


def axis(start: float, end: float, overhang: float, y: float = 0) -> Shape:
    return line((start - overhang, y), (end + overhang, y), pen=Pen.CENTRE)


def upright(x: float, reach: float) -> Shape:
    return line((x, -reach), (x, reach), pen=Pen.CENTRE)


def crosshair(radius: float) -> tuple[Shape, Shape]:
    return axis(-radius, radius, 0.12 * radius), upright(0, 1.12 * radius)


def hatching(shape: Shape, pitch: float) -> Iterator[tuple[Point, Point]]:
    """Lines at 45° that fill a closed shape."""
    points = shape.points()
    levels = [(y - x) / pitch for x, y in points]
    for level in range(math.ceil(min(levels)), math.floor(max(levels)) + 1):
        crossings = sorted(
            (a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share)
            for (a, b), (low, high) in zip(pairwise(points), pairwise(levels), strict=True)
            if (low < level) != (high < level)
            for share in [(level - low) / (high - low)]
        )
        yield from zip(crossings[::2], crossings[1::2], strict=True)
