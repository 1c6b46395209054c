"""How a joint's end meets its shaft: a bore of some profile, or a bolted flange."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.drawings.geometry import Fill, Pen, Shape, Vertex, arc, area, axis, both, circle, leg, line, polar, rails
from catalog.drawings.model import Figure, Side, View
from catalog.drawings.reading import Reader
from catalog.terms import Hub, Role

_CORNERS: dict[str, int] = {Hub.SQUARE: 4, Hub.HEXAGON: 6}


@dataclass(frozen=True, slots=True)
class Bore:
    """A hub's bore. `half` is the radius, or half the distance across the flats of a square or hexagon."""

    hub: str
    figure: Figure
    half: float
    outline: Shape
    keyway: tuple[Figure, Figure] = (Figure(""), Figure(""))

    @property
    def top(self) -> float:
        return self.half if self.outline.is_circle else max(y for _x, y in self.outline.points())

    def from_side(self, face: float, bottom: float) -> list[Shape]:
        low = self.top if self.hub in _CORNERS else self.half
        shapes = [line((face, self.top), (bottom, self.top), (bottom, -low), (face, -low), pen=Pen.HIDDEN)]
        if self.hub == Hub.KEYED:
            edge = self.outline.vertices[0].y
            shapes.append(line((face, edge), (bottom, edge), pen=Pen.HIDDEN))
        if self.hub == Hub.HEXAGON:
            shapes += rails(face, bottom, self.top / 2, Pen.HIDDEN)
        return shapes

    def dimension(self, end_view: View) -> None:
        side = Side.RIGHT if self.hub == Hub.FLATS else Side.BOTTOM
        end_view.width(self.figure, self.half, side, diameter=self.hub not in _CORNERS)
        if self.hub == Hub.KEYED:
            half_width = -self.outline.vertices[0].x
            end_view.width(self.keyway[0], half_width, Side.TOP, self.top)
            end_view.measure(self.keyway[1], (0, -self.half), (half_width, self.top), Side.RIGHT)


def bore_figure(reader: Reader) -> Figure:
    return reader.role(Role.ACROSS_FLATS if reader.part.hub in _CORNERS else Role.BORE)


def read_bore(reader: Reader, hub: str, figure: Figure, wall: float) -> Bore:
    """A bore that stays inside a hub of radius `wall`."""
    corners = _CORNERS.get(hub)
    to_corner = 1 / math.cos(math.pi / corners) if corners else 1
    half = reader.size(figure, 1.1 * wall / to_corner, below=2 * wall / to_corner) / 2
    if corners:
        points = (polar(half * to_corner, math.pi * (2 * index + 1) / corners) for index in range(corners))
        return Bore(hub, figure, half, area((Vertex(*point) for point in points), Fill.HOLE))
    if hub == Hub.KEYED:
        return keyed_bore(reader, figure, half, wall, (reader.role(Role.KEYWAY_WIDTH), reader.role(Role.KEYWAY_HEIGHT)))
    if hub == Hub.FLATS:
        reader.caveat(_("The flats in the bore are schematic."))
        x, y = 0.74 * half, leg(half, 0.74 * half)
        flats = (arc((x, y), (-x, y)), Vertex(-x, y), arc((-x, -y), (x, -y)), Vertex(x, -y))
        return Bore(hub, figure, half, area(flats, Fill.HOLE))
    if hub == Hub.SERRATED:
        reader.caveat(_("The serration is schematic: it does not show the number or form of the teeth."))
        teeth = (polar(half * (0.88 if index % 2 else 1), math.pi * index / 28) for index in range(56))
        return Bore(hub, figure, half, area((Vertex(*point) for point in teeth), Fill.HOLE))
    return Bore(Hub.ROUND, figure, half, circle(half, fill=Fill.HOLE))


def keyed_bore(reader: Reader, figure: Figure, half: float, wall: float, keyway: tuple[Figure, Figure]) -> Bore:
    """A bore of radius `half` with a keyway, given as its width and as the height across bore and keyway."""
    x = reader.size(keyway[0], 0.6 * half, below=2 * half) / 2
    top = reader.size(keyway[1], half + min(1.25 * half, (half + wall) / 2), 2 * half, half + wall) - half
    y = leg(half, x)
    outline = area((arc((-x, y), (x, y)), Vertex(x, y), Vertex(x, top), Vertex(-x, top)), Fill.HOLE)
    return Bore(Hub.KEYED, figure, half, outline, keyway)


@dataclass(frozen=True, slots=True)
class BoltCircle:
    figure: Figure
    radius: float
    hole: Figure
    hole_radius: float
    count: Figure
    holes: int

    @classmethod
    def read(cls, reader: Reader, rim: float, hole: Figure) -> "BoltCircle":
        figure = reader.role(Role.BOLT_CIRCLE)
        radius = reader.size(figure, 1.65 * rim, 0.5 * rim, 2 * rim) / 2
        room = min(rim - radius, radius / 3)
        hole_radius = reader.size(hole, room, below=2 * room) / 2
        return cls(figure, radius, hole, hole_radius, reader.role(Role.HOLE_COUNT), reader.count(Role.HOLE_COUNT, 4))

    def from_side(self, start: float, end: float) -> list[Shape]:
        """The bolt holes seen from the side. By convention they are turned into the plane of the view."""
        low, high = sorted((start, end))
        edges = (self.radius - self.hole_radius, self.radius + self.hole_radius)
        shapes = [shape for edge in edges for shape in rails(low, high, edge, Pen.HIDDEN)]
        return [*shapes, *both(axis(low, high, 0.6 * self.hole_radius, self.radius))]

    @property
    def centres(self) -> list[tuple[float, float]]:
        step = math.tau / self.holes
        return [polar(self.radius, math.pi / 2 + step * (index + 0.5)) for index in range(self.holes)]

    def draw(self, end_view: View) -> None:
        centres = self.centres
        end_view.add(*(circle(self.hole_radius, at, Fill.HOLE) for at in centres), circle(self.radius, pen=Pen.CENTRE))
        end_view.diameter(self.figure, self.radius, Side.BOTTOM)
        x, y = centres[0]
        if self.hole.designation:
            end_view.point_out(self.hole, (x, y + self.hole_radius))
        else:
            end_view.measure(self.hole, (x - self.hole_radius, y), (x + self.hole_radius, y), Side.TOP, diameter=True)
        x, y = centres[-1]
        end_view.point_out(self.count, (x, y + self.hole_radius))
