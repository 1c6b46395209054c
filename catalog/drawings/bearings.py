"""Spherical bearings, and the rod ends that hold the same ball. The centre of the ball is the origin."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.drawings.geometry import (
    Corner,
    Fill,
    Pen,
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
    rounded,
    turned,
    upright,
)
from catalog.drawings.model import Figure, Place, Side, View
from catalog.drawings.reading import Reader, first_size
from catalog.drawings.threads import tapped_hole, threaded
from catalog.terms import Role

_SOCKET_LETTERS = ("d4", "d5", "L3", "L5", "L7", "W")


@dataclass(frozen=True, slots=True)
class Ball:
    """The ball of a bearing and its ring, as radii and half widths."""

    outer: float  # of the ring or head round the ball
    ring: float
    radius: float
    bore: float
    flat: float
    half: float

    @classmethod
    def read(cls, reader: Reader, ring: Figure) -> "Ball":
        diameter, bore = reader.role(Role.OUTER_DIAMETER), reader.role(Role.BORE)
        outer = reader.size(diameter, first_size(diameter.mm, 2.6 * bore.mm)) / 2
        inner = reader.size(bore, 0.8 * outer, below=1.8 * outer) / 2
        radius = reader.size(reader.letter("dk"), inner + outer, 2 * inner, 2 * outer) / 2
        half = reader.size(reader.role(Role.WIDTH), 1.6 * leg(radius, inner), below=2.02 * leg(radius, inner)) / 2
        true_flat = max(leg(radius, half), inner)
        # Use the printed face only if it is near the one that follows from the ball and its width.
        flat = reader.size(reader.letter("d1"), 2 * true_flat, 1.94 * true_flat, 2.06 * true_flat) / 2
        return cls(outer, reader.size(ring, 1.5 * half, below=2.001 * half) / 2, radius, inner, flat, half)

    def face(self) -> list[Shape]:
        seat = leg(self.radius, self.ring)
        return [circle(seat, fill=Fill.SHADE), circle(self.flat, pen=Pen.THIN), circle(self.bore, fill=Fill.HOLE)]

    def section(self) -> list[Shape]:
        """The ball in section, with the bore along x."""
        right, left = (self.half, self.flat), (-self.half, self.flat)
        wall = Vertex(-self.half, self.bore), Vertex(self.half, self.bore), arc(right, left), Vertex(*left)
        return [cylinder(-self.half, self.half, self.bore, Fill.HOLE), *both(area(wall, Fill.SHADE))]


def read_spherical_bearing(reader: Reader) -> tuple[Ball, float]:
    """Return the ball with its ring, and the size of the ring's chamfer."""
    ball, chamfer = Ball.read(reader, reader.letter("C")), reader.letter("r")
    reader.caveat(_("The outer ring is drawn in one piece: any liner in it is not shown."))
    return ball, chamfer.mm if chamfer.mm < min(ball.ring, ball.outer - leg(ball.radius, ball.ring)) else 0


def spherical_bearing(reader: Reader) -> list[View]:
    ring, chamfer = reader.letter("C"), reader.letter("r")
    ball, cut = read_spherical_bearing(reader)
    seat, half = leg(ball.radius, ball.ring), ball.ring
    top = rounded(
        [(half, ball.outer - cut), (half - cut, ball.outer), (cut - half, ball.outer), (-half, ball.outer - cut)]
    )
    wall = area((arc((-half, seat), (half, seat), clockwise=True), Vertex(half, seat), *top), Fill.SECTION)
    side = View(pictured=True)
    side.add(*both(wall), *ball.section(), axis(-ball.half, ball.half, 0.15 * ball.outer))
    side.diameter(reader.role(Role.BORE), ball.bore, Side.LEFT, -ball.half)
    side.diameter(reader.role(Role.OUTER_DIAMETER), ball.outer, Side.LEFT, -half)
    side.diameter(reader.letter("d1"), ball.flat, Side.RIGHT, ball.half)
    side.diameter(reader.letter("dk"), ball.radius, Side.RIGHT)
    side.width(ring, half, Side.TOP, ball.outer - cut)
    side.width(reader.role(Role.WIDTH), ball.half, Side.BOTTOM, -ball.flat)
    if cut:
        side.point_out(chamfer, (half - cut / 2, ball.outer - cut / 2))
    face = View(pictured=True)
    face.add(circle(ball.outer, fill=Fill.BODY), *ball.face(), *crosshair(ball.outer))
    return [side, face]


class RodEnd(NamedTuple):
    ball: Ball
    to_end: Figure
    end: float
    screw: float  # the radius of its thread


def read_rod_end(reader: Reader, *, female: bool) -> RodEnd:
    overall, thread = reader.role(Role.LENGTH), reader.thread()
    ball, to_end = Ball.read(reader, reader.letter("C1")), reader.letter("h1" if female else "h")
    head = ball.outer
    end = overall.mm - head if overall.mm > 2.6 * head else reader.size(to_end, 3.2 * head, above=1.6 * head)
    screw = reader.size(thread, 2 * ball.bore, below=1.5 * head) / 2
    reader.caveat(_("The blend from the head into the shank, and the seat of the ball, are schematic."))
    return RodEnd(ball, to_end, end, screw)


def rod_end(reader: Reader, *, female: bool) -> list[View]:
    """Draw a rod end's head from its face, and under it from its edge, with the shank to the right."""
    width, overall, thread = reader.letter("C1"), reader.role(Role.LENGTH), reader.thread()
    ball, to_end, end, screw = read_rod_end(reader, female=female)
    head = ball.outer
    face, edge = View(pictured=True), View(Place.UNDER)
    shank = _socket if female else _stud
    neck, start = shank(reader, (face, edge), thread, head, screw, end)

    join = (leg(head, min(1.25 * neck, 0.9 * head)), min(1.25 * neck, 0.9 * head))
    below = (join[0], -join[1])
    outline = Vertex(start, neck), arc(join, below), Vertex(*below), Vertex(start, -neck)
    face.shapes[:0] = [area(outline), *ball.face()]
    face.add(axis(-head, end, 0.15 * head), upright(0, 1.15 * head))
    face.diameter(reader.role(Role.BORE), ball.bore, Side.LEFT)
    face.diameter(reader.role(Role.OUTER_DIAMETER), head, Side.LEFT)
    face.measure(to_end, (0, -head), (end, -neck), Side.BOTTOM)
    face.measure(overall, (-head, 0), (end, -neck), Side.BOTTOM)

    seat, blend = leg(ball.radius, ball.ring), 0.3 * ball.ring
    cheek: list[Corner] = [(-head, ball.ring, blend), (join[0], ball.ring), (start, neck)]
    cap = arc((seat, ball.ring), (ball.flat, ball.half)), Vertex(ball.flat, ball.half)
    cap_end = arc((-ball.flat, ball.half), (-seat, ball.ring)), Vertex(-seat, ball.ring)
    edge.shapes[:0] = [turned(*cheek), *both(area((*cap, *cap_end), Fill.SHADE))]
    edge.add(*(line((x, -ball.half), (x, ball.half), pen=Pen.HIDDEN) for x in (-ball.bore, ball.bore)))
    for way in (1, -1):
        ends = (way * seat, -way * ball.ring), (way * seat, way * ball.ring)
        edge.add(Shape((arc(*ends), Vertex(*ends[1])), pen=Pen.HIDDEN))
    edge.add(axis(-head, end, 0.15 * head), upright(0, ball.half + 0.15 * head))
    edge.width(width, ball.ring, Side.LEFT, blend - head)
    edge.width(reader.role(Role.WIDTH), ball.half, Side.LEFT, -ball.flat)
    edge.diameter(reader.letter("d1"), ball.flat, Side.BOTTOM, -ball.half)
    edge.diameter(reader.letter("dk"), ball.radius, Side.BOTTOM)
    return [face, edge]


def read_stud(reader: Reader, head: float, end: float) -> tuple[float, float]:
    """Return where a male shank leaves the head, and where its thread starts."""
    start = 1.15 * head
    return start, end - reader.size(reader.letter("L1"), 0.8 * (end - start), below=end - start)


def _stud(
    reader: Reader, views: tuple[View, View], thread: Figure, head: float, screw: float, end: float
) -> tuple[float, float]:
    """Draw a male shank. Returns its radius, and where it leaves the head."""
    figure, (start, runout) = reader.letter("L1"), read_stud(reader, head, end)
    for view in views:
        view.add(cylinder(start, runout, screw), *threaded(runout, end, screw))
    views[0].length(figure, runout, end, screw, Side.TOP)
    views[0].diameter(thread, screw, Side.RIGHT, end)
    return screw, start


class Socket(NamedTuple):
    """A female shank: its radius, its collar's, and half the width over the collar's flats; then places along x."""

    radius: float
    rim: float
    across: float
    start: float
    cone: float
    step: float
    floor: float


def read_socket(reader: Reader, head: float, screw: float, end: float) -> Socket:
    shank, collar, depth, collar_length, to_shank, flats = map(reader.letter, _SOCKET_LETTERS)
    radius = reader.size(shank, 2.6 * screw, 2 * screw, 2 * head) / 2
    rim = reader.size(collar, 2.5 * radius, above=2 * radius) / 2
    start = reader.size(to_shank, 1.1 * head, head, 1.5 * head)
    step = end - reader.size(collar_length, 0.2 * (end - start), below=0.7 * (end - start))
    floor = end - reader.size(depth, 0.6 * (end - head), below=end - 0.7 * head)
    across = reader.size(flats, 1.8 * rim, 2 * screw, 2 * rim) / 2
    cone = step - min(rim - radius, 0.3 * (step - start))
    return Socket(radius, rim, across, start, cone, step, floor)


def _socket(
    reader: Reader, views: tuple[View, View], thread: Figure, head: float, screw: float, end: float
) -> tuple[float, float]:
    """Draw a female shank. Returns its radius, and where it leaves the head."""
    shank, collar, depth, collar_length, to_shank, flats = map(reader.letter, _SOCKET_LETTERS)
    radius, rim, across, start, cone, step, floor = read_socket(reader, head, screw, end)
    face, edge = views
    for view, reach in ((face, rim), (edge, across)):
        view.add(turned((start, radius), (cone, radius), (step, reach)), cylinder(step, end, reach))
        view.add(*tapped_hole(end, floor, screw))
    face.add(*both(line((step, leg(rim, across)), (end, leg(rim, across)), pen=Pen.THIN)))
    face.diameter(shank, radius, Side.RIGHT, cone)
    face.diameter(collar, rim, Side.RIGHT, end)
    face.length(collar_length, step, end, rim, Side.TOP)
    face.measure(depth, (floor, screw), (end, rim), Side.TOP)
    face.measure(to_shank, (0, -head), (start, -radius), Side.BOTTOM)
    edge.diameter(thread, screw, Side.RIGHT, end)
    edge.width(flats, across, Side.RIGHT, end)
    return radius, start
